"""From the terms that rules see, back to the rows that stated them."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cache
from pathlib import PurePath
from typing import NamedTuple

from efrbr.kb import terms
from efrbr.kb.sql import Database, registered, text_table
from efrbr.kb.terminology import Triple
from efrbr.kb.vocabulary import Vocabulary

_COLUMNS = "subject, property, value, qualifiers, sources.name, record, field"


class Statement(NamedTuple):
    """A row of the stored facts, as it was loaded."""

    subject: str
    property: str
    value: str
    qualifiers: str | None
    source: str
    record: str | None
    field: str | None

    def place(self, with_source: bool = True) -> str:
        parts = [PurePath(self.source).name * with_source, self.record, self.field and f"field {self.field}"]
        return ", ".join(filter(None, parts))


class Provenance:
    def __init__(self, database: Database, vocabulary: Vocabulary) -> None:
        self._connection = database
        self._vocabulary = vocabulary
        self._ids: dict[str, list[str]] = defaultdict(list)
        self._spellings: dict[str, list[str]] = defaultdict(list)
        for identifier, concept in vocabulary.concept_ids.items():
            self._ids[concept].append(identifier)
        for spelling, property_ in vocabulary.properties.items():
            self._spellings[property_].append(spelling)

    def of(self, facts: Collection[Triple]) -> dict[Triple, list[Statement]]:
        """In the order of loading. A fact of the built-in terminology has none."""
        found = self.about({fact[:2] for fact in facts})
        return {fact: found.get(fact, []) for fact in facts}

    def about(self, pairs: Iterable[tuple[str, str]]) -> dict[Triple, list[Statement]]:
        """The facts that have one of these subjects and properties."""
        wanted = {
            (identifier, spelling)
            for subject, property_ in pairs
            for identifier in self._ids_of(subject)
            for spelling in self._spellings.get(property_, ())
        }
        found: dict[Triple, list[Statement]] = defaultdict(list)
        vocabulary, value_term = self._vocabulary, cache(self._vocabulary.value_term)
        for row in self._select(wanted, ["subject", "property"]):
            property_ = vocabulary.property_term(row.property)
            found[vocabulary.id_term(row.subject), property_, value_term(row.value, property_)].append(row)
        return found

    def all_about(self, things: Collection[str]) -> dict[str, list[Statement]]:
        found: dict[str, list[Statement]] = defaultdict(list)
        for row in self.having("subject", things):
            found[self._vocabulary.id_term(row.subject)].append(row)
        return found

    def having(self, column: str, things: Collection[str]) -> list[Statement]:
        """One of these things as their `subject`, or as their `value`."""
        return self._select({(name,) for thing in things for name in self._ids_of(thing)}, [column])

    def first_mentions(self, things: Collection[str]) -> dict[str, Statement]:
        """The first statement about each thing, else the first that refers to it."""
        found: dict[str, Statement] = {}
        for column in ("subject", "value"):
            wanted = {(name,) for thing in things if thing not in found for name in self._ids_of(thing)}
            for row in self._select(wanted, [column], most=1, of_each=column):
                found.setdefault(self._vocabulary.id_term(getattr(row, column)), row)
        return found

    def beside(self, statements: Collection[Statement], most: int) -> dict[Statement, list[Statement]]:
        """The first few facts of each one's record. Where a record is one fact, those of its subject."""
        found: dict[tuple[str, str, str], list[Statement]] = defaultdict(list)
        keys = {
            s: ("record", s.source, s.record) if s.field and s.record else ("subject", s.source, s.subject)
            for s in statements
        }
        for column in ("record", "subject"):
            wanted = {key[2:] for key in keys.values() if key[0] == column}
            for row in self._select(wanted, [column], most, of_each=f"source, {column}"):
                found[column, row.source, getattr(row, column)].append(row)
        return {statement: found[key] for statement, key in keys.items()}

    def _ids_of(self, thing: str) -> list[str]:
        return [terms.text_of(thing)] if terms.is_string(thing) else self._ids.get(thing, [])

    def _select(
        self, wanted: Collection[tuple[str, ...]], columns: list[str], most: int = 0, of_each: str = ""
    ) -> list[Statement]:
        """In the order of loading."""
        if not wanted:
            return []
        rank = f"row_number() OVER (PARTITION BY {of_each} ORDER BY facts.rowid)" if most else "0"
        with registered(self._connection, wanted=text_table(columns, wanted)):
            rows = self._connection.execute(
                f"""SELECT {_COLUMNS}
                    FROM (SELECT source, subject, property, value, qualifiers, record, field,
                                 facts.rowid AS place, {rank} AS nth
                          FROM facts SEMI JOIN wanted USING ({", ".join(columns)})) found
                    JOIN sources ON source = sources.id WHERE nth <= {most} ORDER BY place"""
            ).fetchall()
        return list(map(Statement._make, rows))
