"""Ground and solve one program, and write its answer sets as JSON.

Run as a script, in a process of its own: grounding cannot be interrupted, and clingo never frees symbols.
Usage: worker.py PROGRAM RESULT MODELS [--scripts] [CLINGO OPTION...], where MODELS is a number or one of:

cautious, brave   one answer set with what all of them have, or some
core              one with an _example/2 for each of a least set of _enforced/1 atoms that cannot all hold
cheapest          PROGRAM is a JSON object of several problems; see `process.cheapest_first`
agreed            likewise; see `process.agreed_on`
timed             PROGRAM is a JSON list of parts; see `process.timed`
minimal           one with the settled/1 atoms of all minimal repairs; see `rules/repairs.lp`
"""

import json
import os
import sys
import threading
import time
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import clingo
import clingo.script

# The other ways to relax cores get lost among the many equal repairs of a large group.
_BY_CORES = "--opt-strategy=usc,k,4"
_HEURISTIC = "--heuristic=Domain"
_SCRIPTS = "--scripts"

Found = tuple[list[clingo.Symbol], list[int]]


def solve(program: str, models: str, options: list[str]) -> dict[str, Any]:
    messages: list[str] = []
    if _SCRIPTS in options:
        options.remove(_SCRIPTS)
        clingo.script.enable_python()

    def grounded(text: str, *more_options: str, part: str = "") -> clingo.Control:
        arguments = ["--warn=none", *options, *more_options]
        control = clingo.Control(arguments, logger=lambda _, message: messages.append(message))
        control.add("base", [], text) if text else control.load(program)
        control.ground([(name, []) for name in ("base", part) if name])
        return control

    try:
        if models == "cheapest":
            job = json.loads(Path(program).read_text(encoding="utf-8"))
            controls = (grounded(job["shared"] + each, _BY_CORES, _HEURISTIC) for each in job["problems"])
            return {"answers": [_cheapest_first(control, job["limit"]) for control in controls]}
        if models == "agreed":
            job = json.loads(Path(program).read_text(encoding="utf-8"))
            controls = (grounded(job["shared"] + each, _BY_CORES) for each in job["problems"])
            return {"answers": [_answers(control, "cautious") for control in controls]}
        if models == "timed":
            return {"answers": _timed(grounded(" "), json.loads(Path(program).read_text(encoding="utf-8")))}
        if models == "minimal":
            smaller = cache(lambda: grounded("", _BY_CORES, part="smaller"))
            return {"answers": _settled(grounded("", _HEURISTIC, part="minimal"), smaller)}
        return {"answers": _core(grounded("")) if models == "core" else _answers(grounded(""), models)}
    except (RuntimeError, MemoryError) as error:
        return {"error": " ".join(messages) or str(error) or "out of memory"}


def _answers(control: clingo.Control, models: str) -> list[dict[str, Any]]:
    settings: Any = control.configuration.solve
    best: list[list[int]] = []
    # By default this stops at the first answer set, or goes on to the best if there is anything to minimise.
    control.solve(on_model=lambda model: best.append(list(model.cost)))
    if not best:
        return []
    if best[-1]:
        settings.opt_mode = ",".join(["enum", *map(str, best[-1])])
    settings.models = models if models.isdigit() else 0
    if not models.isdigit():
        settings.enum_mode = models
    answers: list[list[clingo.Symbol]] = []

    def keep(model: clingo.Model) -> None:
        if not models.isdigit():
            answers.clear()
        answers.append(list(model.symbols(shown=True)))

    control.solve(on_model=keep)
    return [{"atoms": list(map(str, symbols)), "cost": best[-1]} for symbols in answers]


def _timed(control: clingo.Control, parts: list[str]) -> list[tuple[int, float]]:
    steps = []
    for number, part in enumerate(parts):
        known, start = len(control.symbolic_atoms), time.perf_counter()
        control.add(f"part{number}", [], part)
        control.ground([(f"part{number}", [])])
        steps.append((len(control.symbolic_atoms) - known, time.perf_counter() - start))
    start = time.perf_counter()
    return [*steps, (len((_best(control) or ([], []))[0]), time.perf_counter() - start)]


def _best(control: clingo.Control, assumed: Sequence[tuple[clingo.Symbol, bool]] = ()) -> Found | None:
    found: list[Found] = []
    control.solve(
        assumed,
        on_model=lambda model: found.append((list(model.symbols(shown=True)), list(model.cost))),
    )
    return found[-1] if found else None


def _cheapest_first(control: clingo.Control, limit: int) -> list[dict[str, Any]]:
    answers: list[dict[str, Any]] = []
    while not 0 < limit <= len(answers) and (best := _best(control)):
        answers.append({"atoms": list(map(str, best[0])), "cost": best[1]})
        with control.backend() as backend:
            backend.add_rule([], list(map(backend.add_atom, best[0])))
    return answers


def _core(control: clingo.Control) -> list[dict[str, Any]]:
    """A constraint is needed if the others can hold without it, and their answer set shows it broken."""
    if _best(control) is None:
        return []
    enforced = sorted(atom.symbol for atom in control.symbolic_atoms.by_signature("_enforced", 1))
    examples = []
    for switch in reversed(enforced.copy()):
        if found := _best(control, [(other, True) for other in enforced if other != switch]):
            examples.append(min(atom for atom in found[0] if atom.arguments[0] == switch.arguments[0]))
        else:
            enforced.remove(switch)
    return [{"atoms": list(map(str, examples)), "cost": []}]


def _settled(control: clingo.Control, smaller: Callable[[], clingo.Control]) -> list[dict[str, Any]]:
    tangled = [atom.symbol.arguments for atom in control.symbolic_atoms.by_signature("tangled", 2)]
    group_of = {clingo.Function("withdrawn", [fact]): group for group, fact in tangled}
    settled: list[clingo.Symbol] = []
    while found := _best(control):
        withdrawn = {atom for atom in found[0] if atom in group_of}
        assumed = [(clingo.Function("was_withdrawn", atom.arguments), atom in withdrawn) for atom in group_of]
        least = withdrawn.intersection(((withdrawn and _best(smaller(), assumed)) or found)[0])
        if needless := withdrawn - least:
            with control.backend() as backend:
                for atom in needless:
                    enough = [other for other in least if group_of[other] == group_of[atom]]
                    backend.add_rule([], list(map(backend.add_atom, [atom, *enough])))
            continue
        for atom in (atom for atom in found[0] if atom.name == "settled"):
            settled.append(atom)
            control.release_external(clingo.Function("open", atom.arguments))
    has_repair = bool(settled) or _best(smaller()) is not None
    return [{"atoms": list(map(str, settled)), "cost": []}] * has_repair


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_end_with_parent, daemon=True).start()
    Path(sys.argv[2]).write_text(json.dumps(solve(sys.argv[1], sys.argv[3], sys.argv[4:])), encoding="utf-8")
    # Taking a large ground program apart takes seconds, and nobody needs it done.
    os._exit(0)
