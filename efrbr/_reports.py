"""What a knowledge base hands back, besides plain DataFrames."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import pandas as pd

from efrbr._output import counted
from efrbr._predicates import headings_of, rows_frame
from efrbr.kb import terms
from efrbr.kb.errors import Error, did_you_mean, nearest
from efrbr.kb.ingest import Account
from efrbr.kb.provenance import Statement
from efrbr.kb.stated import WITH_SOURCES
from efrbr.reasoning.engine import Solution
from efrbr.reasoning.language.statements import SHOWN_TERM
from efrbr.reasoning.language.syntax import Signature

_UNMAPPED = ["source", "kind", "term", "count"]


def with_qualifiers_read(frame: pd.DataFrame) -> pd.DataFrame:
    frame["qualifiers"] = [
        json.loads(text) if isinstance(text, str) else None for text in frame["qualifiers"]
    ]
    return frame


def statements_frame(statements: Iterable[Statement]) -> pd.DataFrame:
    return with_qualifiers_read(pd.DataFrame(list(statements), columns=list(WITH_SOURCES)))


@dataclass(frozen=True, eq=False, repr=False)
class LoadReport:
    """What a load did. Every record of the input is counted in `records` or listed in `rejected`."""

    records: int
    """The records that were loaded. In a fact table each row is one."""
    facts: int
    rejected: pd.DataFrame
    """source, record, cause"""
    warnings: pd.DataFrame
    """source, record, message: what was loaded, but is odd."""
    sources: pd.DataFrame
    """source, format, records, rejected, facts"""
    unmapped: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=_UNMAPPED))
    """source, kind, term, count: the classes and properties of RDF files that were kept under their IRIs."""

    def _repr_html_(self) -> str:
        from efrbr._notebook import displays

        return displays.load_report(self)

    def __repr__(self) -> str:
        return (
            f"{counted(self.records, 'record')} loaded as {counted(self.facts, 'fact')}; "
            f"{len(self.rejected):,} rejected, {counted(len(self.warnings), 'warning')}"
        )


def load_report(accounts: Sequence[Account]) -> LoadReport:
    return LoadReport(
        records=sum(account.records for account in accounts),
        facts=sum(account.facts for account in accounts),
        rejected=pd.DataFrame(
            [(a.source, r.label, r.cause) for a in accounts for r in a.rejected],
            columns=["source", "record", "cause"],
        ),
        warnings=pd.DataFrame(
            [(a.source, n.label, n.message) for a in accounts for n in a.notes],
            columns=["source", "record", "message"],
        ),
        sources=pd.DataFrame(
            [(a.source, a.format, a.records, len(a.rejected), a.facts) for a in accounts],
            columns=["source", "format", "records", "rejected", "facts"],
        ),
        unmapped=pd.DataFrame(
            [
                (a.source, kind, term, count)
                for a in accounts
                for kind, counts in sorted(a.unmapped.items())
                for term, count in counts.most_common()
            ],
            columns=_UNMAPPED,
        ),
    )


@dataclass(frozen=True, eq=False, repr=False)
class Info:
    """What a knowledge base holds. Classes and properties are counted as stated, not as inferred."""

    format_version: int
    sources: pd.DataFrame
    """source, format, records, rejected, facts, loaded (UTC)"""
    classes: pd.DataFrame
    """class, entities"""
    properties: pd.DataFrame
    """property, facts"""

    def _repr_html_(self) -> str:
        from efrbr._notebook import displays

        return displays.knowledge_base("Knowledge base", self, [])

    def __repr__(self) -> str:
        frames = (self.sources, self.classes, self.properties)
        return "\n\n".join(frame.to_string(index=False) for frame in frames if len(frame)) or "No facts."


class UnknownPredicateError(Error, KeyError):
    __str__ = Error.__str__


class AnswerSet(Mapping[str, pd.DataFrame]):
    """A DataFrame for each shown predicate. One that has several arities is `name/arity`."""

    cost: tuple[int, ...]
    """What `#minimize` reached, highest priority first."""

    def __init__(self, solution: Solution, shown: Sequence[Signature]) -> None:
        self.cost = tuple(solution.cost)
        self._rows: dict[Signature, set[tuple[str, ...]]] = defaultdict(set)
        for signature in shown:
            if signature != SHOWN_TERM:
                self._rows[signature].update(solution.rows[signature])
        for (term,) in solution.rows[SHOWN_TERM]:
            name, arguments = terms.split(term)
            if not name.lstrip("-_")[:1].islower():
                name, arguments = "", arguments or [term]
            self._rows[name, len(arguments)].add(tuple(arguments))
        names = [name for name, _ in self._rows]
        self._keys = {f"{s[0]}/{s[1]}" if names.count(s[0]) > 1 else s[0]: s for s in sorted(self._rows)}

    def __getitem__(self, predicate: str) -> pd.DataFrame:
        signature = self._keys.get(predicate) or next(
            (s for s in self._rows if f"{s[0]}/{s[1]}" == predicate), None
        )
        if signature is None:
            hint = (
                did_you_mean(nearest(str(predicate), self._keys))
                or f"It has: {', '.join(self._keys) or 'nothing'}"
            )
            raise UnknownPredicateError(f"this answer set does not show '{predicate}'. {hint}")
        return rows_frame(self._rows[signature], headings_of(signature))

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)

    def _repr_html_(self) -> str:
        from efrbr._notebook import displays

        return displays.answer_set(self)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, AnswerSet) and (self._rows, self.cost) == (other._rows, other.cost)

    def __repr__(self) -> str:
        counts = [f"{key}: {len(self._rows[signature])} rows" for key, signature in self._keys.items()]
        return f"AnswerSet({', '.join([*counts, *([f'cost {self.cost}'] if self.cost else [])])})"
