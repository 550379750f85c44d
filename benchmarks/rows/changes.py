"""Add and withdraw a hundredth of the records of a saved knowledge base, beside building it anew."""

import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from catalogue import write_facts
from harness.answers import require_equal
from harness.marc_files import why_no_marc, write_records
from harness.processes import Run, run_side
from harness.setting import Setting
from harness.table import Line, Target
from questions import skewed

import efrbr

MARC_RECORDS = 100_000
_BESIDE, _TARGET = "building it anew", Target(0.1)
_TRIPLE = ["subject", "property", "value"]


class Case(NamedTuple):
    name: str
    size: int
    base: Path
    more: Path
    queries: list[str]
    """The first is timed, and has other answers after the change. The rest are only compared."""


def generated_changes(setting: Setting) -> Iterator[Line]:
    return _measured(_generated(setting))


def marc_changes(setting: Setting) -> Iterator[Line]:
    if reason := why_no_marc():
        yield Line("Add, drop or withdraw MARC records, then query", _BESIDE, None, reason, _TARGET)
    else:
        yield from _measured(_marc(setting))


def _generated(setting: Setting) -> Case:
    catalogue, more = setting.catalogue, setting.folder / "more.csv"
    size = catalogue.products
    write_facts(more, catalogue.records(range(size, size + size // 100)))
    authors = (catalogue.name(catalogue.authors(n)[0]) for n in (0, size))
    queries = [
        'type = Product and (creator = "{}" or creator = "{}")'.format(*authors),
        "type = Product",
        *(question.text for question in skewed(catalogue).values()),
    ]
    return Case("generated", size, setting.fact_table[0], more, queries)


def _marc(setting: Setting) -> Case:
    size = setting.scaled(MARC_RECORDS, least=100)
    base, more = setting.folder / "base.mrc", setting.folder / "more.mrc"
    numbers = write_records(base, 0, size), write_records(more, size, size + size // 100)
    queries = [
        'type = Product and (control-number = "{}" or control-number = "{}")'.format(*numbers),
        "type = Thing",
        'type = Product and subject.name ~ "history"',
    ]
    return Case("MARC", size, base, more, queries)


def _measured(case: Case) -> Iterator[Line]:
    small, large, changed = (case.more.with_name(f"{name}.kb") for name in ("small", "large", "changed"))
    without = _then_query(case, small, ("load", case.base))
    with_more = _then_query(case, large, ("load", [case.base, case.more]))
    if without.answers[2] == with_more.answers[2]:
        sys.exit(f"The change makes no difference to: {case.queries[0]}")
    _write_own_facts(large, case.more, facts := case.more.with_suffix(".parquet"))

    for verb, before, change, anew in (
        ("Add", small, ("load", case.more), with_more),
        ("Drop", large, ("drop", case.more), without),
        ("Withdraw", large, ("withdraw", facts), without),
    ):
        run = _then_query(case, shutil.copyfile(before, changed), change)
        require_equal("one built anew", case.queries, _answers(run), _answers(anew))
        work = f"{verb} {case.size // 100:,} {case.name} records beside {case.size:,}, then query"
        yield Line(work, _BESIDE, run.time(stop=4), anew.time(stop=4), _TARGET)
    for path in (small, large, changed):
        path.unlink()


def _then_query(case: Case, path: Path, change: tuple[str, Any]) -> Run:
    """Closing is among the four timed steps, so that no work can be put off until then."""
    first, *others = (("query", text) for text in case.queries)
    return run_side("ours", calls=[("open", path), change, first, ("close",), ("open", path), *others])


def _answers(run: Run) -> list[Any]:
    return [run.answers[2], *run.answers[5:]]


def _write_own_facts(saved: Path, source: Path, path: Path) -> None:
    """`withdraw` takes a fact from every source, so those stay that other records state too."""
    with efrbr.open(saved, read_only=True) as kb:
        facts = kb.facts()
    is_own = facts["source"].str.endswith(source.name)
    both = facts.loc[is_own, _TRIPLE].merge(facts.loc[~is_own, _TRIPLE], how="left", indicator=True)
    both.loc[both["_merge"] == "left_only", _TRIPLE].drop_duplicates().to_parquet(path, index=False)
