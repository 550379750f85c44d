"""Reading and withdrawing stated facts."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import pyarrow as pa

from efrbr.kb.errors import did_you_mean, nearest
from efrbr.kb.facts import Note
from efrbr.kb.sql import Database, one_of, registered, text_table
from efrbr.kb.store import Store
from efrbr.kb.vocabulary import Vocabulary

WITH_SOURCES = ("subject", "property", "value", "qualifiers", "source", "record", "field")
_JOINED = "facts JOIN sources ON source = sources.id"
Row = tuple[str, str, str, str | None]
"""Subject, property, value and qualifiers, as text. As qualifiers, None matches any and "" none."""


@contextmanager
def distinct_facts(store: Store) -> Iterator[pa.RecordBatchReader]:
    """A result that is left half read would block the connection, so it is closed whatever happens."""
    result = store.connection.sql(
        "SELECT DISTINCT subject, property, value, qualifiers FROM facts ORDER BY ALL"
    )
    with result.to_arrow_reader(100_000) as batches:
        yield batches


def facts_with_sources(store: Store, subject: str | None) -> pa.Table:
    return store.connection.sql(
        f"""SELECT subject, property, value, qualifiers, sources.name AS source, record, field
            FROM facts JOIN sources ON source = sources.id
            WHERE {"true" if subject is None else one_of("subject", [subject])}
            ORDER BY sources.id, facts.rowid"""
    ).to_arrow_table()


def withdraw(store: Store, vocabulary: Vocabulary, rows: Sequence[Row]) -> int:
    """Returns how many different facts were stated."""
    with with_rows_of(store, vocabulary, rows) as (are_rows, absent):
        store.remove_facts(are_rows)
    return len({vocabulary.typed(*row[:3]) for row in set(rows).difference(absent)})


@contextmanager
def with_rows_of(
    store: Store, vocabulary: Vocabulary, rows: Sequence[Row]
) -> Iterator[tuple[str, list[Row]]]:
    """A condition for the statements of some facts, and those of the facts that have none.

    They are found however spelt and whoever stated them; with qualifiers, only those that have them.
    """
    asked = {row: (vocabulary.typed(*row[:3]), row[3]) for row in rows}
    concepts = {fact[0] for fact, _ in asked.values()}
    subjects = {row[0] for row in rows} | {
        name for name, c in vocabulary.concept_ids.items() if c in concepts
    }
    with registered(store.connection, subjects=text_table(["id"], zip(subjects))):
        candidates = store.connection.execute(
            "SELECT rowid, subject, property, value, qualifiers FROM facts WHERE subject IN (FROM subjects)"
        ).fetchall()
    wanted, found, ids = set(asked.values()), set(), []
    for rowid, *fact, qualifiers in candidates:
        if matched := wanted & {(vocabulary.typed(*fact), each) for each in (None, qualifiers or "")}:
            found |= matched
            ids.append(rowid)
    with registered(store.connection, chosen=pa.table({"id": pa.array(ids, pa.int64())})):
        yield "rowid IN (FROM chosen)", [row for row in asked if asked[row] not in found]


def doubts(database: Database, vocabulary: Vocabulary, unread: pa.Table | None) -> Iterator[tuple[str, Note]]:
    """By source: the values that were kept as text, and the names that the terminology does not have."""
    yield from kept_as_text(database, unread)
    yield from _undeclared(database, vocabulary)


def kept_as_text(database: Database, unread: pa.Table | None) -> Iterator[tuple[str, Note]]:
    if unread is not None and unread.num_rows:
        with registered(database, unread=unread):
            found = database.execute(
                f"""SELECT name, record, property, value, expected
                    FROM {_JOINED} JOIN unread USING (property, value) ORDER BY facts.rowid"""
            ).fetchall()
        for source, record, property_, value, expected in found:
            yield source, Note(record or "", f"{property_}: '{value}' is not {expected}, and is kept as text")


def _undeclared(database: Database, vocabulary: Vocabulary) -> Iterator[tuple[str, Note]]:
    class_spellings = [name for name, property_ in vocabulary.properties.items() if property_ == "class"]
    terminology = vocabulary.declared
    for what, column, names, also, fits in (
        ("property", "property", vocabulary.undeclared_properties, "true", terminology.is_property),
        (
            "class",
            "value",
            vocabulary.undeclared_classes,
            one_of("property", class_spellings),
            terminology.is_class,
        ),
    ):
        if not names:
            continue
        known = terminology.spellings(fits)
        for source, record, name, count in database.execute(
            f"""SELECT name, min_by(record, facts.rowid), {column}, count(*) FROM {_JOINED}
                WHERE {one_of(column, names)} AND {also} GROUP BY name, {column} ORDER BY min(facts.rowid)"""
        ).fetchall():
            message = f"the {what} '{name}' is not in the terminology (facts that use it, all kept: {count})"
            yield source, Note(record or "", f"{message}. {did_you_mean(nearest(name, known))}".strip(". "))
