"""A plan or a profile, as a DataFrame."""

from collections.abc import Sequence

import pandas as pd

from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import Atom, Rule, on_one_line
from efrbr.reasoning.planning.split import split_off
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.profiling.measuring import measure
from efrbr.reasoning.profiling.plan import Entry, idle_entries, plan_entries


def plan_frame(
    prepared: Prepared, goals: Sequence[Atom], rules: Sequence[Rule], to_run: bool, deadline: Deadline
) -> pd.DataFrame:
    with prepared.engine.evaluator(deadline, rules) as evaluator:
        split = split_off(evaluator.planner.graph, goals)
        entries = plan_entries(evaluator.planner, goals, split)
        if to_run:
            entries = measure(prepared.engine, evaluator, goals, split, entries, deadline)
        entries += idle_entries(evaluator.planner.graph, entries)
    written = {rule.origin: rule for rule in reversed(prepared.program.written)}
    # Comparing by value makes several rules of one that its author wrote.
    merged: dict[object, Entry] = {}
    for entry in entries:
        key = (
            (entry.predicate, entry.engine, entry.rule.origin)
            if entry.rule and entry.rule.origin in written
            else entry
        )
        if (first := merged.setdefault(key, entry)) is not entry:
            first.rows = None if first.rows is None else first.rows + (entry.rows or 0)
            first.seconds = None if first.seconds is None else first.seconds + (entry.seconds or 0)

    def row(entry: Entry) -> tuple[object, ...]:
        rule = entry.rule and written.get(entry.rule.origin, entry.rule)
        place = (on_one_line(rule), *rule.origin[:2]) if rule else (None,) * 3
        rows = None if entry.rows is None else round(entry.rows)
        return entry.predicate or None, entry.engine, entry.why, rows, entry.seconds, *place

    columns = ["predicate", "engine", "why", "rows", "seconds", "rule", "file", "line"]
    frame = pd.DataFrame(list(map(row, merged.values())), columns=columns)
    frame = frame.astype({"rows": "Int64", "seconds": "float", "line": "Int64"})
    return frame if to_run else frame.drop(columns="seconds").rename(columns={"rows": "estimate"})
