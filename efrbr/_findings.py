"""Findings as a DataFrame."""

from collections.abc import Sequence

import pandas as pd

from efrbr._arguments import as_names
from efrbr.kb import terms
from efrbr.reasoning.checks.findings import Finding, Selection
from efrbr.reasoning.checks.messages import Described, describe
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.program import VIOLATION

COLUMNS = ["check", "severity", "entity", "message", "source", "record", "field", "key"]
Names = str | Sequence[str] | None


def selection_of(prepared: Prepared, checks: Names, ignore: Names, severity: str = "") -> Selection:
    only = None if checks is None else as_names(checks, "checks")
    return Selection(prepared.catalogue, only, as_names(ignore, "ignore"), severity)


def find(prepared: Prepared, selection: Selection, engine: str, deadline: Deadline) -> list[Finding]:
    found = selection.among(prepared.consequences(selection.goals(), engine, deadline).rows[VIOLATION])
    prepared.findings.update((finding.key, finding) for finding in found)
    return found


def in_words(prepared: Prepared, findings: Sequence[Finding], deadline: Deadline) -> list[Described]:
    if not findings:
        return []
    with prepared.engine.model(deadline) as model:
        return describe(
            findings, prepared.catalogue, model, prepared.provenance, prepared.vocabulary.terminology
        )


def findings_frame(described: Sequence[Described]) -> pd.DataFrame:
    rows = [
        (
            *(each.check.id, each.check.severity, str(terms.to_python(each.finding.entity)), each.message),
            *((each.statement.source, each.statement.record) if each.statement else (None, None)),
            *(each.field, each.finding.key),
        )
        for each in described
    ]
    return pd.DataFrame(rows, columns=COLUMNS)
