"""Findings as a DataFrame."""

from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter

import pandas as pd

from efrbr._arguments import as_names
from efrbr.kb import terms
from efrbr.reasoning.checks.findings import Finding, Selection
from efrbr.reasoning.checks.messages import Described, describe
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import is_ground
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.program import VIOLATION

COLUMNS = ["check", "severity", "entity", "message", "source", "record", "field", "key"]
Names = str | Sequence[str] | None


def selection_of(prepared: Prepared, checks: Names, ignore: Names, severity: str = "") -> Selection:
    only = None if checks is None else as_names(checks, "checks")
    return Selection(prepared.catalogue, only, as_names(ignore, "ignore"), severity)


def find(prepared: Prepared, selection: Selection, engine: str, deadline: Deadline) -> list[Finding]:
    """A check is run once for each state of the facts and rules."""
    goals, known = selection.goals(), prepared.findings
    if new := [goal for goal in goals if (engine, goal) not in known]:
        rows = prepared.consequences(new, engine, deadline).rows[VIOLATION]
        by_check = {check: list(found) for check, found in groupby(sorted(rows), itemgetter(0))}
        for goal in new:
            known[engine, goal] = (
                by_check.get(str(goal.arguments[0]), []) if is_ground(goal.arguments[0]) else rows
            )
    return selection.among([row for goal in goals for row in known[engine, goal]])


def with_key(prepared: Prepared, key: str) -> Finding | None:
    """Among the findings of the checks that have been run."""
    found = (Finding(*row) for rows in prepared.findings.values() for row in rows)
    return next((finding for finding in found if finding.key == key), None)


def in_words(prepared: Prepared, findings: Sequence[Finding], deadline: Deadline) -> list[Described]:
    if not findings:
        return []
    with prepared.engine.model(deadline) as model:
        return describe(
            findings, prepared.catalogue, model, prepared.provenance, prepared.vocabulary.terminology
        )


def findings_frame(described: Sequence[Described]) -> pd.DataFrame:
    return pd.DataFrame(list(map(finding_row, described)), columns=COLUMNS)


def finding_row(each: Described) -> tuple[str | None, ...]:
    return (
        *(each.check.id, each.check.severity, str(terms.to_python(each.finding.entity)), each.message),
        *((each.statement.source, each.statement.record) if each.statement else (None, None)),
        *(each.field, each.finding.key),
    )
