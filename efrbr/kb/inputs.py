"""The relations that rules start from, made from the stored text.

stated(S, P, V)                          every fact, typed, the built-in terminology included
_qualifier(S, P, V, Group, Name, Value)  its qualifiers; Group is all those of a statement, as JSON
folded(Text, Key)                        every string, with the key under which it matches
_decimal(Number, Floor, Rest)            every number that clingo cannot hold, with its rank
_stated_days(Date, First, Last)          every date, with the first and last day that it may mean
_span(Text, First, Last)                 every date that is only a span of time, such as "19uu"
_doubtful(S, P, Date)                    every date that is stated only with a doubt, such as "ca. 1884"
_malformed(Property, Text, Fault)        every ISBN, ISSN and ISMN with a wrong check_digit or form
"""

import json
from collections.abc import Callable
from functools import cache

import pyarrow as pa

from efrbr.kb import terms
from efrbr.kb.catalogue_dates import is_doubtful, read_span
from efrbr.kb.sql import Connection, literal, one_of, registered, text_table
from efrbr.kb.standard_numbers import malformed_numbers
from efrbr.kb.terminology import Kind, built_in_facts
from efrbr.kb.text import END_PUNCTUATION, ISBN_SHAPE, fold
from efrbr.kb.values import EVIDENT_DATE, EVIDENT_NUMBER, read_value
from efrbr.kb.vocabulary import Vocabulary, distinct_qualifiers

Signature = tuple[str, int]
STATED, QUALIFIER, FOLDED, DECIMAL = ("stated", 3), ("_qualifier", 6), ("folded", 2), ("_decimal", 3)
DAYS, SPAN, DOUBTFUL, MALFORMED = ("_stated_days", 3), ("_span", 3), ("_doubtful", 3), ("_malformed", 3)

WriteRelation = Callable[[Signature, str], None]
"""Stores the rows of a statement, with the columns c0, c1…"""

EXPECTED = {Kind.NUMBER: "a number", Kind.DATE: "a date", Kind.CONCEPT: "a known value"}


def write_inputs(
    connection: Connection,
    vocabulary: Vocabulary,
    write: WriteRelation,
    facts: str = "facts",
    with_built_in: bool = True,
) -> pa.Table:
    """Returns the values that were kept as text: property, value, expected."""
    kinds = {name: vocabulary.terminology.kind(term) for name, term in vocabulary.properties.items()}
    read, unread = _read_values(connection, vocabulary, kinds, facts)
    takes_ids = one_of("property", (n for n, kind in kinds.items() if kind in (Kind.THING, Kind.UNDECLARED)))
    typed = f"""
        SELECT coalesce(subjects.term, {as_string_term("subject")}) AS c0, property_terms.term AS c1,
               coalesce(read_values.term, CASE WHEN {takes_ids} THEN objects.term END,
                        {as_string_term("value")}) AS c2,
               qualifiers, read_values.doubt
        FROM {facts} JOIN property_terms ON property = property_terms.name
        LEFT JOIN concept_ids subjects ON subject = subjects.id
        LEFT JOIN concept_ids objects ON value = objects.id
        LEFT JOIN read_values ON property = read_values.name AND value = read_values.text"""
    with registered(
        connection,
        property_terms=text_table(["name", "term"], vocabulary.properties.items()),
        concept_ids=text_table(["id", "term"], vocabulary.concept_ids.items()),
        read_values=read,
        built_in=_typed_built_in().slice(0, None if with_built_in else 0),
        qualifier_terms=_read_qualifiers(connection, vocabulary, facts),
    ):
        write(STATED, f"SELECT c0, c1, c2 FROM ({typed}) UNION SELECT * FROM built_in")
        write(
            QUALIFIER,
            f"""SELECT DISTINCT c0, c1, c2, c3, c4, c5
                FROM ({typed} WHERE qualifiers IS NOT NULL) JOIN qualifier_terms USING (qualifiers)""",
        )
        in_doubt = read.filter(read["doubt"].is_valid())["name"].unique().to_pylist()
        write(
            DOUBTFUL,
            f"""SELECT c0, c1, c2 FROM ({typed} WHERE {one_of("property", in_doubt)})
                GROUP BY c0, c1, c2 HAVING count(doubt) = count(*)""",
        )
    return unread


def write_values(
    connection: Connection, vocabulary: Vocabulary, facts: str, qualifiers: str, write: WriteRelation
) -> None:
    """What there is to know of the values in two relations, which are like `stated` and `_qualifier`."""
    values = f"SELECT c2 AS term FROM {facts} UNION ALL SELECT c5 FROM {qualifiers}"
    _write_folded(connection, f"{values} UNION ALL SELECT c0 FROM {facts}", write)
    _write_decimals(connection, values, write)
    _write_days(facts, write)
    spans, malformed = _spans(connection, vocabulary, facts), malformed_numbers(connection, vocabulary, facts)
    with registered(connection, spans=spans, malformed=malformed):
        write(SPAN, "SELECT * FROM spans")
        write(MALFORMED, "SELECT * FROM malformed")


def decimal_row(term: str) -> tuple[str, str, str] | None:
    value = terms.number_of(term)
    return (term, *terms.decimal_rank(value)) if value is not None and term.startswith("decimal") else None


def folded_row(term: str) -> tuple[str, str]:
    return term, terms.string(fold(terms.text_of(term)))


def as_string_term(column: str) -> str:
    """`terms.string`, in bulk."""
    escaped = rf"""replace(replace(replace({column}, '\', '\\'), '"', '\"'), chr(10), '\n')"""
    return f"""'"' || {escaped} || '"'"""


@cache
def _typed_built_in() -> pa.Table:
    return text_table(["c0", "c1", "c2"], built_in_facts())


def _read_values(
    connection: Connection, vocabulary: Vocabulary, kinds: dict[str, Kind], facts: str
) -> tuple[pa.Table, pa.Table]:
    evident = literal(f"{EVIDENT_NUMBER}|{EVIDENT_DATE}")
    distinct = connection.execute(
        f"""SELECT DISTINCT property, value FROM {facts}
            WHERE {one_of("property", (name for name, kind in kinds.items() if kind in EXPECTED))}
               OR ({one_of("property", (name for name, kind in kinds.items() if kind is Kind.UNDECLARED))}
                   AND regexp_full_match(value, {evident}))"""
    ).fetchall()
    read, unread = [], []
    for name, text in distinct:
        term = read_value(text, vocabulary.properties[name], kinds[name], vocabulary.terminology)
        if term is not None:
            read.append((name, text, term, "yes" if kinds[name] is Kind.DATE and is_doubtful(text) else None))
        elif kinds[name] in EXPECTED and not (kinds[name] is Kind.DATE and read_span(text)):
            unread.append((name, text, EXPECTED[kinds[name]]))
    return (
        text_table(["name", "text", "term", "doubt"], read),
        text_table(["property", "value", "expected"], unread),
    )


def _spans(connection: Connection, vocabulary: Vocabulary, facts: str) -> pa.Table:
    properties = {*vocabulary.properties.values(), *(subject for subject, _, _ in built_in_facts())}
    dated = one_of("c1", (p for p in properties if vocabulary.terminology.kind(p) is Kind.DATE))
    texts = connection.execute(f"SELECT DISTINCT c2 FROM {facts} WHERE {dated} AND starts_with(c2, '\"')")
    spans = ((term, read_span(terms.text_of(term))) for (term,) in texts.fetchall())
    return text_table(["c0", "c1", "c2"], [(term, *map(str, span)) for term, span in spans if span])


def _read_qualifiers(connection: Connection, vocabulary: Vocabulary, facts: str) -> pa.Table:
    rows = []
    for qualifiers in distinct_qualifiers(connection, facts):
        group = terms.string(qualifiers)
        for name, text in json.loads(qualifiers).items():
            property_ = vocabulary.property_term(name)
            rows.append((qualifiers, group, property_, vocabulary.value_term(text, property_)))
    return text_table(["qualifiers", "c3", "c4", "c5"], rows)


def _write_folded(connection: Connection, all_terms: str, write: WriteRelation) -> None:
    # Most strings are ASCII with single spaces, and for those `fold` comes down to lower and rtrim.
    word = r"[!#-\[\]-~]+"
    connection.execute(
        f"""CREATE TEMP TABLE strings AS
            SELECT term, CASE WHEN regexp_full_match(term, '"{word}(?: {word})*"')
                THEN nullif(rtrim(lower(term[2:-2]), {literal(END_PUNCTUATION)}), '') END AS key
            FROM (SELECT DISTINCT term FROM ({all_terms}) WHERE starts_with(term, '"'))"""
    )
    is_plain = f"coalesce(NOT regexp_full_match(key, {literal(ISBN_SHAPE)}), false)"
    is_isbn_13 = "coalesce(regexp_full_match(key, '97[89](?:-?[0-9]){10}'), false)"
    others = connection.execute(f"SELECT term FROM strings WHERE NOT ({is_plain} OR {is_isbn_13})").fetchall()
    with registered(connection, folded_others=text_table(["c0", "c1"], (folded_row(t) for (t,) in others))):
        write(
            FOLDED,
            f"""SELECT term AS c0,
                       '"' || CASE WHEN {is_isbn_13} THEN replace(key, '-', '') ELSE key END || '"' AS c1
                FROM strings WHERE {is_plain} OR {is_isbn_13} UNION ALL SELECT * FROM folded_others""",
        )
    connection.execute("DROP TABLE strings")


def _write_decimals(connection: Connection, values: str, write: WriteRelation) -> None:
    found = connection.execute(f"SELECT DISTINCT term FROM ({values}) WHERE starts_with(term, 'decimal(')")
    rows = filter(None, (decimal_row(term) for (term,) in found.fetchall()))
    with registered(connection, decimals=text_table(["c0", "c1", "c2"], rows)):
        write(DECIMAL, "SELECT * FROM decimals")


def _write_days(facts: str, write: WriteRelation) -> None:
    """`Span.between`, in bulk."""
    write(
        DAYS,
        f"""SELECT c2 AS c0, (year * 10000 + coalesce(month, 1) * 100 + coalesce(day, 1))::VARCHAR AS c1,
                   (year * 10000 + coalesce(month, 12) * 100 + coalesce(day, 31))::VARCHAR AS c2
            FROM (SELECT c2, string_split(c2[6:-2], ',')::INTEGER[] AS parts,
                         parts[1] AS year, nullif(parts[2], 0) AS month, nullif(parts[3], 0) AS day
                  FROM (SELECT DISTINCT c2 FROM {facts} WHERE starts_with(c2, 'date(')))""",
    )
