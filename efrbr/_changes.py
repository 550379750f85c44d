"""What differs between two states of the facts and rules."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd
import pyarrow as pa

from efrbr._findings import Names, find, findings_frame, in_words, selection_of
from efrbr._predicates import rows_frame
from efrbr.kb.errors import Error, QueryError
from efrbr.kb.sql import registered
from efrbr.reasoning.checks.findings import Finding
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.redirect_heads import HOLDS, INSTANCE
from efrbr.reasoning.language.syntax import general_atom
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.query.frames import query_frame

ADDED, REMOVED = "added", "removed"
States = tuple[Prepared, Prepared]
"""Before and after."""


@dataclass(frozen=True, eq=False, repr=False)
class Changes:
    """What a change would do. In each DataFrame, `change` is `added` or `removed`."""

    facts: pd.DataFrame
    """change, subject, property, value: all that holds, with the classes that things belong to."""
    answers: pd.DataFrame
    """change, query, id, name, class"""
    findings: pd.DataFrame
    """change, then the columns of `check`."""

    def _summary(self) -> list[tuple[str, str, pd.DataFrame]]:
        frames = {"facts": self.facts, "answers": self.answers, "findings": self.findings}
        return [
            (name, ", ".join(f"{(frame['change'] == way).sum():,} {way}" for way in (ADDED, REMOVED)), frame)
            for name, frame in frames.items()
        ]

    def _repr_html_(self) -> str:
        from efrbr._notebook import displays

        return displays.changes(self)

    def __repr__(self) -> str:
        return "\n".join(f"{name}: {counts}" for name, counts, _ in self._summary())


def changed_facts(states: States, deadline: Deadline) -> pd.DataFrame:
    def all_that_holds(prepared: Prepared) -> pa.Table:
        holds, classes = (
            prepared.table(general_atom(signature), deadline) for signature in (HOLDS, INSTANCE)
        )
        as_facts = [classes["c0"], pa.repeat("class", classes.num_rows), classes["c1"]]
        return pa.concat_tables([holds, pa.table(as_facts, schema=holds.schema)])

    (before, after), connection = map(all_that_holds, states), states[0].backend.database
    with registered(connection, held_before=before, held_after=after):
        added, removed = (
            rows_frame(connection.execute(select).fetchall(), ["subject", "property", "value"])
            for select in (
                "FROM held_after EXCEPT FROM held_before",
                "FROM held_before EXCEPT FROM held_after",
            )
        )
    return _marked([(ADDED, added), (REMOVED, removed)])


def changed_answers(states: States, queries: Sequence[str], deadline: Deadline) -> pd.DataFrame:
    parts = [(ADDED, pd.DataFrame(columns=["query", "id", "name", "class"]))]
    for query in queries:
        before, after = (_answers(prepared, query, deadline) for prepared in states)
        # A query may name what only one of the two states has.
        if isinstance(before, Error) and isinstance(after, Error):
            raise after
        old, new = (parts[0][1] if isinstance(each, Error) else each for each in (before, after))
        parts += [(ADDED, new[~new["id"].isin(old["id"])]), (REMOVED, old[~old["id"].isin(new["id"])])]
    return _marked(parts)


def changed_findings(states: States, checks: Names, deadline: Deadline) -> pd.DataFrame:
    before, after = (_findings(prepared, checks, deadline) for prepared in states)
    if isinstance(before, Error) and isinstance(after, Error):
        raise after
    old, new = ({} if isinstance(each, Error) else dict.fromkeys(each) for each in (before, after))
    sides = (ADDED, states[1], new, old), (REMOVED, states[0], old, new)
    return _marked(
        [
            (change, findings_frame(in_words(prepared, [f for f in these if f not in those], deadline)))
            for change, prepared, these, those in sides
        ]
    )


def _answers(prepared: Prepared, text: str, deadline: Deadline) -> pd.DataFrame | Error:
    try:
        query = prepared.compile(text, (), deadline)
    except QueryError as error:
        return error
    frame = query_frame(query, prepared.answers(query, "auto", deadline), prepared.vocabulary.terminology)
    frame.insert(0, "query", text)
    return frame


def _findings(prepared: Prepared, checks: Names, deadline: Deadline) -> list[Finding] | Error:
    try:
        selection = selection_of(prepared, checks, None)
    except Error as error:
        return error
    return find(prepared, selection, "auto", deadline)


def _marked(parts: Sequence[tuple[str, pd.DataFrame]]) -> pd.DataFrame:
    frames = [frame.assign(change=change)[["change", *frame.columns]] for change, frame in parts]
    return pd.concat([frame for frame in frames if len(frame)] or frames[:1], ignore_index=True)
