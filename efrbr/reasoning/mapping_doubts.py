"""For the load report: what the rules of the models could not read, or had no place for."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from efrbr.kb import terms
from efrbr.kb.facts import Note
from efrbr.kb.inputs import EXPECTED, SPAN, as_string_term
from efrbr.kb.sql import Database, literal, one_of
from efrbr.kb.terminology import SOURCE_TRIPLE, Kind, spelling
from efrbr.kb.vocabulary import Vocabulary
from efrbr.kb.wording import counted
from efrbr.reasoning.stored import Stored

_PLACED, _UNPLACED = ("_placed", 6), ("_unplaced", 2)
_RECORDS = f"""(
    SELECT {as_string_term("subject")} AS node, min_by(name, facts.rowid) AS source,
           min_by(record, facts.rowid) AS record
    FROM facts JOIN sources ON source = sources.id
    WHERE starts_with(property, {literal(SOURCE_TRIPLE)}) GROUP BY subject)"""


def mapping_doubts(database: Database, stored: Stored, vocabulary: Vocabulary) -> Iterator[tuple[str, Note]]:
    """By source."""
    if _PLACED not in stored:
        return
    terminology = vocabulary.terminology
    typed = [
        p for p in terminology.concepts if terminology.is_property(p) and terminology.kind(p) in EXPECTED
    ]
    # A concept that is no listed value, such as a broader one, has a string as its id.
    typed = [p for p in typed if terminology.kind(p) is not Kind.CONCEPT or terminology.has_listed_values(p)]
    for source, record, property_, value in database.execute(
        f"""SELECT DISTINCT source, record, c4, c5 FROM {stored[_PLACED].table} JOIN {_RECORDS} ON c0 = node
            WHERE {one_of("c4", typed)} AND starts_with(c5, '"')
                AND c5 NOT IN (SELECT c0 FROM {stored[SPAN].table}) ORDER BY ALL"""
    ).fetchall():
        expected = EXPECTED[terminology.kind(property_)]
        message = f"{spelling(property_)}: '{terms.text_of(value)}' is not {expected}, and is kept as text"
        yield source, Note(record, message)
    unplaced: dict[str, Counter[str]] = defaultdict(Counter)
    for source, property_, count in database.execute(
        f"""SELECT source, c1, count(*) FROM {stored[_UNPLACED].table} JOIN {_RECORDS} ON c0 = node
            GROUP BY ALL"""
    ).fetchall():
        unplaced[source][spelling(property_)] = count
    for source, counts in unplaced.items():
        remark = "statements about what is no work, product, agent, place, event or concept, kept as triples"
        yield source, Note("", f"{remark}: {counted(counts)}")
