"""From a fact table to the first answer, and warm queries. One run of efrbr and of clingo serves both."""

import statistics
from collections.abc import Iterator
from functools import cache

from harness.answers import ids, require_equal
from harness.processes import Run, Time, run_side
from harness.setting import Setting
from harness.table import Line, Target
from questions import KINDS, skewed
from translations.to_clingo import Programs, write_programs
from translations.to_nemo import nemo_programs
from translations.to_rdf import PREFIXES, write_triples

_BEFORE_QUESTIONS = 2


def first_answer(setting: Setting) -> Iterator[Line]:
    ours = setting.in_memory.time(stop=_BEFORE_QUESTIONS + 1)
    work = f"Fact table to first answer: {setting.fact_table[1]:,} facts"
    clingo = setting.why_not("clingo") or _clingo(setting).time(stop=1)
    yield Line(work, "whole-program clingo", ours, clingo, Target(8, is_speed=True))
    same, by_hand = (reason, reason) if (reason := setting.why_not("nemo")) else _nemo(setting)
    yield Line(work, "Nemo, the same rules", ours, same, Target(2, is_speed=True))
    yield Line(work, "Nemo, fewer rules by hand", ours, by_hand)


def warm_queries(setting: Setting) -> Iterator[Line]:
    ours = _by_kind(setting, setting.in_memory.seconds[_BEFORE_QUESTIONS:], setting.in_memory)
    if not (shots := setting.why_not("clingo")):
        run = _clingo(setting)
        grounding, solving = run.seconds[::2], run.seconds[1::2]
        shots = _by_kind(setting, [sum(pair) for pair in zip(grounding, solving, strict=True)], run)
    if not (grounded := setting.why_not("clingo")):
        grounded = _by_kind(setting, grounding, run)
    oxigraph = setting.why_not("oxigraph") or _oxigraph(setting)

    def line(name: str, beside: str, theirs: dict[str, Time] | str, target: Target | None = None) -> Line:
        time = theirs if isinstance(theirs, str) else theirs[name]
        return Line(f"Warm query: {name}", beside, ours[name], time, target)

    mean, *others = ours
    yield line(mean, "multi-shot clingo", shots, Target(10, is_speed=True))
    yield line(mean, "clingo, grounding alone", grounded)
    yield line(mean, "Oxigraph", oxigraph, Target(3))
    yield from (line(name, "Oxigraph", oxigraph) for name in others)


def _by_kind(setting: Setting, seconds: list[float], run: Run) -> dict[str, Time]:
    """The geometric mean of the medians of the kinds, those medians, and each skewed question."""
    medians = {kind: statistics.median(seconds[n] for n in setting.warm(kind)) for kind in KINDS}
    names = list(skewed(setting.catalogue))
    each = medians | dict(zip(names, seconds[-len(names) :], strict=True))
    mean = Time(statistics.geometric_mean(medians.values()), run.time().peak)
    return {f"geometric mean of {len(KINDS)} kinds": mean} | {name: Time(each[name], 0) for name in each}


def _require_ours(setting: Setting, peer: str, answers: list, only_ids: bool) -> None:
    ours = setting.in_memory.answers[_BEFORE_QUESTIONS:]
    texts = [question.text for question in setting.questions]
    require_equal(peer, texts, list(map(ids, ours)) if only_ids else ours, answers)


@cache
def _programs(setting: Setting) -> Programs:
    return write_programs(setting.fact_table[0], setting.questions, setting.folder / "catalogue.lp")


@cache
def _clingo(setting: Setting) -> Run:
    whole, queries = _programs(setting)
    shots = [
        (each.answer.predicate, "\n".join(map(str, (*each.rules, *each.display_rules)))) for each in queries
    ]
    run = run_side("with_clingo", whole=whole, queries=shots)
    _require_ours(setting, "clingo", run.answers[::2], only_ids=True)
    return run


def _nemo(setting: Setting) -> Iterator[Time]:
    whole, queries = _programs(setting)
    ours = ids(setting.in_memory.answers[_BEFORE_QUESTIONS])
    for program, answer in nemo_programs(whole, queries[0], setting.folder):
        run = run_side("with_nemo", program=program, answer=answer)
        require_equal("Nemo", [setting.questions[0].text], [ours], run.answers)
        yield run.time()


def _oxigraph(setting: Setting) -> dict[str, Time]:
    write_triples(setting.fact_table[0], triples := setting.folder / "catalogue.nt")
    run = run_side("with_oxigraph", triples=triples, prefixes=PREFIXES, questions=setting.questions)
    _require_ours(setting, "Oxigraph", run.answers[1:], only_ids=False)
    return _by_kind(setting, run.seconds[1:], run)
