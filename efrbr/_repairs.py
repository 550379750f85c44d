"""Repairs as users see them."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from typing import Any, overload

import pandas as pd

from efrbr._arguments import as_sources
from efrbr._findings import Names, find, findings_frame, selection_of
from efrbr._output import counted, printable
from efrbr._reports import statements_frame
from efrbr.kb.errors import Error
from efrbr.kb.provenance import Statement
from efrbr.kb.stated import Row
from efrbr.reasoning.checks.findings import Finding, Selection
from efrbr.reasoning.checks.messages import Described
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.engine import Solution
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.query.compiler import CompiledQuery
from efrbr.reasoning.repairs.conflicts import Conflicts
from efrbr.reasoning.repairs.solving import minimal_repairs, under_repairs
from efrbr.reasoning.repairs.withdrawable import Withdrawable

Sources = str | PathLike[str] | Iterable[str | PathLike[str]] | None
MISSING = "something is missing, which no withdrawal can mend"
FIXED = "it rests on no fact that may be withdrawn"
_PRINTED_GROUPS, _PRINTED_IN_A_GROUP = 20, 5


class Repair:
    """Stated facts to withdraw, of which none could stay. `KnowledgeBase.apply` withdraws them."""

    id: str
    """The same for as long as these facts are a repair."""

    def __init__(self, statements: Mapping[tuple[str, ...], list[Statement]], conflict: Finding) -> None:
        self._conflict = conflict
        self._statements = statements
        content = "\n".join(term for fact in sorted(statements) for term in fact)
        self.id = "r" + hashlib.blake2b(content.encode(), digest_size=5).hexdigest()

    @property
    def facts(self) -> pd.DataFrame:
        """As `KnowledgeBase.facts` gives them. A fact that several records state has a row for each."""
        return statements_frame(each for listed in self._statements.values() for each in listed)

    def __len__(self) -> int:
        return len(self._statements)

    def __repr__(self) -> str:
        return f"{self.id}: withdraw {'; '.join(_some(self._worded(), len(self), _PRINTED_IN_A_GROUP))}"

    def _repr_html_(self) -> str:
        from efrbr._notebook import displays

        return displays.repair(self)

    def _worded(self) -> Iterator[str]:
        for first, *others in self._statements.values():
            place = first.place() + f", and {len(others):,} more" * bool(others)
            language = json.loads(first.qualifiers or "{}").get("language")
            value = first.value + f" ({language})" * bool(language)
            yield printable(f"{first.subject}, {first.property}, {value} [{place}]")


class Conflict:
    """Findings that must be repaired together. Any one of its repairs mends them all."""

    repairs: list[Repair]
    """The best first."""
    is_complete: bool
    """False if there are more repairs than were asked for."""

    def __init__(self, described: list[Described], repairs: list[Repair], is_complete: bool) -> None:
        self._described = described
        self.repairs = repairs
        self.is_complete = is_complete

    @property
    def findings(self) -> pd.DataFrame:
        return findings_frame(self._described)

    def _repr_html_(self) -> str:
        from efrbr._notebook import displays

        return displays.conflict(self)

    def __repr__(self) -> str:
        found = (printable(f"{each.check.id}: {each.message}") for each in self._described)
        repairs = list(_some(map(repr, self.repairs), len(self.repairs), _PRINTED_IN_A_GROUP))
        repairs += ["and others, past the limit"] * (not self.is_complete)
        indented = (f"  {line}" for line in repairs or ["every withdrawal brings another conflict"])
        return "\n".join([*_some(found, len(self._described), _PRINTED_IN_A_GROUP), *indented])


class Repairs(Sequence[Conflict]):
    """Independent conflicts. One repair of each leaves none."""

    def __init__(self, conflicts: list[Conflict], unmendable: list[tuple[Described, str]]) -> None:
        self._conflicts = conflicts
        self._unmendable = unmendable

    @property
    def unmendable(self) -> pd.DataFrame:
        """The errors that no withdrawal mends, with the further column `reason`."""
        frame = findings_frame([each for each, _ in self._unmendable])
        return frame.assign(reason=[reason for _, reason in self._unmendable])

    def to_frame(self) -> pd.DataFrame:
        """A row per statement in each repair: conflict, rank, repair, then the columns of `facts`."""
        rows = [
            ((number, rank, repair.id), statement)
            for number, conflict in enumerate(self._conflicts)
            for rank, repair in enumerate(conflict.repairs)
            for listed in repair._statements.values()
            for statement in listed
        ]
        heads = pd.DataFrame([head for head, _ in rows], columns=["conflict", "rank", "repair"])
        return pd.concat([heads, statements_frame(statement for _, statement in rows)], axis=1)

    @overload
    def __getitem__(self, index: int) -> Conflict: ...
    @overload
    def __getitem__(self, index: slice) -> list[Conflict]: ...
    def __getitem__(self, index: int | slice) -> Conflict | list[Conflict]:
        return self._conflicts[index]

    def __len__(self) -> int:
        return len(self._conflicts)

    def __repr__(self) -> str:
        return self._text(_PRINTED_GROUPS)

    def _repr_html_(self) -> str:
        from efrbr._notebook import displays

        return displays.repairs(self)

    def _text(self, most: int | None = None) -> str:
        left = (printable(f"{d.check.id}: {d.message}") + f"\n  {reason}" for d, reason in self._unmendable)
        summary = f"{counted(len(self), 'conflict')}, {counted(len(self._unmendable), 'other error')}"
        parts = [*_some(map(repr, self), len(self), most), *_some(left, len(self._unmendable), most), summary]
        return "\n\n".join(parts)


def _some(lines: Iterable[str], count: int, most: int | None) -> Iterator[str]:
    yield from (line for _, line in zip(range(most or count), lines, strict=False))
    if most and count > most:
        yield f"and {count - most:,} more"


@dataclass
class Repairing:
    prepared: Prepared
    selection: Selection
    withdrawable: Withdrawable
    deadline: Deadline

    @staticmethod
    def of(
        prepared: Prepared, checks: Names, ignore: Names, keep: Sources, deadline: Deadline
    ) -> "Repairing":
        kept = set(map(prepared.backend.find_source, as_sources(keep, "keep")))
        return Repairing(
            prepared,
            selection_of(prepared, checks, ignore, "error"),
            Withdrawable(prepared.provenance, kept),
            deadline,
        )

    def repairs(self, errors: Sequence[Described], trust: Mapping[str, float], limit: int) -> Repairs:
        described, stated = {each.finding: each for each in errors}, self.withdrawable.statements
        with self.prepared.engine.model(self.deadline) as model:
            found = Conflicts(model, self.selection, list(described), self.withdrawable)
        named = {each.statement for each in errors if each.field}
        suspects = {fact for fact, statements in stated.items() if not named.isdisjoint(statements)}
        # A fact is as trusted as the best source that states it.
        levels = {fact: max(trust.get(each.source, 0) for each in stated[fact]) for fact in stated}
        solved = minimal_repairs(found.groups, levels.__getitem__, suspects, limit, self.deadline)
        conflicts = [
            Conflict(
                [described[finding] for finding in group.findings],
                [
                    Repair({fact[1]: stated[fact] for fact in each}, group.findings[0])
                    for each in repairs.listed
                ],
                repairs.is_complete,
            )
            for group, repairs in zip(found.groups, solved, strict=True)
        ]
        left = [
            *((described[f], MISSING) for f in found.missing),
            *((described[f], FIXED) for f in found.fixed),
        ]
        return Repairs(conflicts, left)

    def answers(self, query: CompiledQuery, is_certain: bool, engine: str) -> Solution:
        findings = find(self.prepared, self.selection, engine, self.deadline)
        now = self.prepared.answers(query, engine, self.deadline)
        with self.prepared.engine.model(self.deadline, [*query.rules, *query.display_rules]) as model:
            conflicts = Conflicts(model, self.selection, findings, self.withdrawable, query.goals)
            return under_repairs(conflicts, query.goals, now, is_certain, self.deadline)


def rows_to_withdraw(given: Iterable[Any]) -> list[Row]:
    by_conflict: dict[Finding, Repair] = {}
    for repair in _flattened(given):
        if (other := by_conflict.setdefault(repair._conflict, repair)).id != repair.id:
            raise Error(f"{other.id} and {repair.id} mend the same conflict; choose one")
    firsts = (listed[0] for repair in by_conflict.values() for listed in repair._statements.values())
    return [(first.subject, first.property, first.value, first.qualifiers or "") for first in firsts]


def _flattened(given: Iterable[Any]) -> Iterator[Repair]:
    for each in given:
        if isinstance(each, Repair):
            yield each
        elif isinstance(each, Iterable) and not isinstance(each, (str, bytes, pd.DataFrame)):
            yield from _flattened(each)
        else:
            raise Error(
                f"a {type(each).__name__} cannot be applied: give a repair, such as repairs[0].repairs[0]"
            )
