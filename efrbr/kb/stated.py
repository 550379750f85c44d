"""Reading and withdrawing stated facts."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import pyarrow as pa

from efrbr.kb.errors import did_you_mean, nearest
from efrbr.kb.facts import Note
from efrbr.kb.sql import one_of, registered, text_table
from efrbr.kb.store import Store
from efrbr.kb.vocabulary import Vocabulary

WITH_SOURCES = ("subject", "property", "value", "qualifiers", "source", "record", "field")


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


def withdraw(store: Store, vocabulary: Vocabulary, rows: Iterable[tuple[str, str, str, str | None]]) -> int:
    """Delete facts however spelt and whoever stated them; with qualifiers, only those that have them."""

    def typed(subject: str, name: str, value: str) -> tuple[str, str, str]:
        property_ = vocabulary.property_term(name)
        return vocabulary.id_term(subject), property_, vocabulary.value_term(value, property_)

    unwanted: dict[tuple[str, str, str], set[str | None]] = defaultdict(set)
    subjects = set()
    for subject, name, value, qualifiers in rows:
        unwanted[typed(subject, name, value)].add(qualifiers)
        subjects.add(subject)
    concepts = {subject for subject, _, _ in unwanted}
    subjects |= {spelling for spelling, concept in vocabulary.concept_ids.items() if concept in concepts}
    with registered(store.connection, subjects=text_table(["id"], zip(subjects))):
        candidates = store.connection.execute(
            "SELECT rowid, subject, property, value, qualifiers FROM facts WHERE subject IN (FROM subjects)"
        ).fetchall()
    doomed = [row for row in candidates if unwanted.get(typed(*row[1:4]), set()) & {None, row[4]}]
    with registered(
        store.connection, doomed=pa.table({"id": pa.array([row[0] for row in doomed], pa.int64())})
    ):
        store.connection.execute("DELETE FROM facts WHERE rowid IN (FROM doomed)")
    return len({typed(*row[1:4]) for row in doomed})


def doubts(store: Store, vocabulary: Vocabulary, unread: pa.Table) -> Iterator[tuple[str, Note]]:
    """By source: the values that were kept as text, and the names that the terminology does not have."""
    joined = "facts JOIN sources ON source = sources.id"
    if unread.num_rows:
        with registered(store.connection, unread=unread):
            found = store.connection.execute(
                f"""SELECT name, record, property, value, expected
                    FROM {joined} JOIN unread USING (property, value) ORDER BY facts.rowid"""
            ).fetchall()
        for source, record, property_, value, expected in found:
            yield source, Note(record or "", f"{property_}: '{value}' is not {expected}, and is kept as text")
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
        for source, record, name, count in store.connection.execute(
            f"""SELECT name, min_by(record, facts.rowid), {column}, count(*) FROM {joined}
                WHERE {one_of(column, names)} AND {also} GROUP BY name, {column} ORDER BY min(facts.rowid)"""
        ).fetchall():
            message = f"the {what} '{name}' is not in the terminology (facts that use it, all kept: {count})"
            yield source, Note(record or "", f"{message}. {did_you_mean(nearest(name, known))}".strip(". "))
