"""Run a plan, and note the rows and the time of each of its rules."""

import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import groupby

from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.engine import Engine
from efrbr.reasoning.language.syntax import SCRIPT_DIRECTIVE, Atom, has_directive, head_atoms
from efrbr.reasoning.planning.graph import Component, Node
from efrbr.reasoning.planning.normal_form import NormalRule
from efrbr.reasoning.planning.split import Split
from efrbr.reasoning.profiling.plan import CLINGO, SQL, Entry
from efrbr.reasoning.solver import process, text
from efrbr.reasoning.sql.body import Demand
from efrbr.reasoning.sql.evaluator import Evaluator


class _MeasuringEvaluator(Evaluator):
    def __init__(self, plain: Evaluator, entries: Sequence[Entry]) -> None:
        super().__init__(plain.planner, plain.session)
        self._by_cause: dict[NormalRule | Component, list[Entry]] = defaultdict(list)
        self._seconds_inside = 0.0
        for entry in entries:
            if entry.engine == SQL and entry.normal:
                entry.rows, entry.seconds = 0, 0.0
                self._by_cause[entry.recursion or entry.normal].append(entry)

    def apply(self, rule: NormalRule, demand: Demand | None) -> str | None:
        apply = super().apply
        return self._measured(self._by_cause[rule], lambda: apply(rule, demand))

    def recur(self, node: Node, demand: Demand | None) -> str | None:
        recur = super().recur
        return self._measured(self._by_cause[self.planner.graph.component(node)], lambda: recur(node, demand))

    def _measured(self, entries: list[Entry], run: Callable[[], str | None]) -> str | None:
        """A rule's time is without that of the rules that it calls on, and without this counting."""
        if not entries:
            return run()
        outer, self._seconds_inside, start = self._seconds_inside, 0.0, time.perf_counter()
        relation = run()
        seconds = time.perf_counter() - start - self._seconds_inside
        rows = self.session.execute(f"SELECT count(*) FROM {relation}").fetchall()[0][0] if relation else 0
        _note(entries, rows, seconds)
        self._seconds_inside = outer + time.perf_counter() - start
        return relation


def measure(
    engine: Engine,
    plain: Evaluator,
    goals: Sequence[Atom],
    split: Split,
    entries: list[Entry],
    deadline: Deadline,
) -> list[Entry]:
    evaluator = _MeasuringEvaluator(plain, entries)
    for goal in goals:
        if goal not in split.goals and (select := evaluator.select(goal)):
            evaluator.session.materialise(select)
    if not split.rules:
        return entries
    solved = [entry for entry in entries if entry.engine == CLINGO and entry.rule]
    solved.sort(key=lambda entry: not has_directive(filter(None, [entry.rule]), SCRIPT_DIRECTIVE))
    groups = [list(group) for _, group in groupby(solved, lambda entry: entry.recursion or entry)]
    parts = ["".join(text.rules(entry.rule for entry in group if entry.rule)) for group in groups]
    reading, search = Entry("", CLINGO, "reading the facts that it is given"), Entry("", CLINGO, "the search")
    facts = "".join(engine.facts_for_solver(evaluator, split))
    steps = process.timed([facts, *parts], engine.solver_options, deadline)
    for group, (rows, seconds) in zip([[reading], *groups, [search]], steps, strict=True):
        _note(group, rows, seconds)
    for entry in solved:
        entry.rows = entry.rows if entry.rule and head_atoms(entry.rule) else None
    first = min(map(entries.index, solved))
    return [*entries[:first], reading, *entries[first:], search]


def _note(entries: list[Entry], rows: int, seconds: float) -> None:
    for entry in entries:
        entry.rows, entry.seconds = (entry.rows or 0) + rows, (entry.seconds or 0) + seconds / len(entries)
