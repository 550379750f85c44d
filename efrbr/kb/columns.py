"""Values that only their column can settle: 03/04/2001, 4,130, and ISBNs that a spreadsheet made numbers of.

They are written out plainly when their source is loaded, so that each stored value stands by itself.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from stdnum import isbn

from efrbr.kb.catalogue_dates import read_date
from efrbr.kb.dates import Date, readings
from efrbr.kb.facts import Note
from efrbr.kb.sql import literal, one_of, registered, text_table
from efrbr.kb.store import Store
from efrbr.kb.terminology import Kind, Terminology
from efrbr.kb.values import read_number
from efrbr.kb.vocabulary import Vocabulary

_YEAR_LAST = r"(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4})(?: \d\d?:\d\d(?::\d\d)?(?: ?[AaPp][Mm])?)?"
_WITH_MARK = r"[+-]?\d*[.,][\d.,]*\d"
_EITHER_MARK = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_MANGLED_ISBN = r'\d{7,9}|\d{7,13}[.,]0+|\d[.,]\d+[eE]\+?\d\d?|="[-\dXx]+"'


@dataclass(frozen=True)
class Conventions:
    """What the user says of a source. Without it, the values themselves must show it."""

    date_order: str | None = None
    """`dmy` or `mdy`"""
    decimal_mark: str | None = None


Column = dict[str, str]
"""Each distinct value, with the first record that has it."""
Settled = tuple[dict[str, str], list[Note]]


class _Heading(NamedTuple):
    source: str
    property: str
    field: str


def open_to_doubt(vocabulary: Vocabulary) -> list[tuple[list[str], str]]:
    """For dates, numbers and ISBNs: the properties as they are spelt, and the shape of such values."""
    terminology, properties = vocabulary.terminology, vocabulary.properties.items()
    return [
        ([name for name, p in properties if terminology.kind(p) is Kind.DATE], _YEAR_LAST),
        ([name for name, p in properties if terminology.kind(p) is Kind.NUMBER], _WITH_MARK),
        ([name for name, p in properties if "isbn" in terminology.above(p)], _MANGLED_ISBN),
    ]


def settle_columns(
    store: Store, sources: Collection[str], vocabulary: Vocabulary, conventions: Conventions
) -> Iterator[tuple[str, Note]]:
    """Rewrite what can be settled, and give notes, by source, on what cannot."""
    ids = store.source_ids()
    # By number, the scan can skip the facts of all other sources.
    is_loaded = f"source IN ({', '.join(str(ids[name]) for name in sources) or 'NULL'})"

    def columns(names: list[str], shape: str) -> dict[_Heading, Column]:
        found: dict[_Heading, Column] = defaultdict(dict)
        for *heading, value, record in store.connection.execute(
            f"""SELECT name, property, coalesce(field, ''), value, coalesce(min_by(record, facts.rowid), '')
                FROM facts JOIN sources ON source = id
                WHERE {is_loaded} AND {one_of("property", names)}
                    AND regexp_full_match(value, {literal(shape)}) GROUP BY ALL ORDER BY min(facts.rowid)"""
        ).fetchall():
            found[_Heading(*heading)][value] = record
        return found

    dates, numbers, isbns = (columns(*each) for each in open_to_doubt(vocabulary))
    # Whoever saved a file had one decimal mark, even for a column that does not show it.
    marks: dict[str, set[str | None]] = defaultdict(set)
    for heading, column in numbers.items():
        marks[heading.source].update(map(_shown_mark, column))
    settled = [
        *((h, _dates(column, conventions.date_order)) for h, column in dates.items()),
        *(
            (h, _numbers(column, conventions.decimal_mark, _only(marks[h.source])))
            for h, column in numbers.items()
        ),
        *((h, _isbns(column)) for h, column in isbns.items()),
    ]
    changes = [(*heading, old, new) for heading, (rewritten, _) in settled for old, new in rewritten.items()]
    if changes:
        table = text_table(["name", "spelling", "heading", "old", "new"], changes)
        with registered(store.connection, changes=table):
            store.connection.execute(
                """UPDATE facts SET value = new FROM changes JOIN sources USING (name)
                   WHERE source = id AND property = spelling
                       AND coalesce(field, '') = heading AND value = old"""
            )
    for (source, name, field), (_, notes) in settled:
        yield from ((source, Note(note.label, f"{field or name}: {note.message}")) for note in notes)


def unspelt(text: str, property_: str, terminology: Terminology) -> str:
    """The same for each way of saving a date, number or ISBN, so that ids made from a row do not vary.

    >>> from efrbr.kb.terminology import built_in
    >>> {unspelt(text, "start", built_in()) for text in ("2001-04-03", "03/04/2001", "3 April 2001")}
    {'2001 3 4'}
    """
    kind = terminology.kind(property_)
    if kind is Kind.DATE and (date := read_date(text) or next(iter(readings(text)), None)):
        year, *rest = date
        return " ".join(map(str, [year, *sorted(rest)]))
    if kind is Kind.NUMBER:
        return re.sub("[.,]", "", text) if _EITHER_MARK.fullmatch(text) else read_number(text) or text
    if "isbn" in terminology.above(property_) and re.fullmatch(_MANGLED_ISBN, text):
        return _isbns({text: ""})[0].get(text, text)
    return text


def _only(shown: set[str | None]) -> str | None:
    return next(iter(shown - {None})) if len(shown - {None}) == 1 else None


def _dates(column: Column, order: str | None) -> Settled:
    readings: dict[str, dict[str, Date]] = {}
    for value in column:
        one, other, year = map(int, re.findall(_YEAR_LAST, value)[0])
        both = {"dmy": Date(year, other, one), "mdy": Date(year, one, other)}
        readings[value] = {name: date for name, date in both.items() if one and other and date.is_valid()}
    shown: set[str | None] = {next(iter(dates)) for dates in readings.values() if len(dates) == 1}
    if order := order or _only(shown):
        against = [value for value, dates in readings.items() if dates and order not in dates]
        notes = [Note(column[v], f"'{v}' cannot be {order}, and is read the other way") for v in against]
        return {value: str(dates[order]) for value, dates in readings.items() if order in dates}, notes
    plain = {value: str(next(iter(d.values()))) for value, d in readings.items() if len(set(d.values())) == 1}
    open_ones = [value for value, dates in readings.items() if dates and value not in plain]
    cause = "the column has dates in both orders" if shown else "nothing in the column shows which"
    advice = (
        f"may have the day or the month first, and {cause}. Such dates ({len(open_ones)} different) are kept "
        "as text; load the file with --date-order dmy or mdy"
    )
    return plain, [Note(column[value], f"'{value}' {advice}") for value in open_ones[:1]]


def _shown_mark(number: str) -> str | None:
    if _EITHER_MARK.fullmatch(number):
        return None
    last = max(",.", key=number.rfind)
    return last if number.count(last) == 1 else ",.".replace(last, "")


def _numbers(column: Column, given_mark: str | None, mark_of_source: str | None) -> Settled:
    shown = set(map(_shown_mark, column))
    open_ones = [value for value in column if _EITHER_MARK.fullmatch(value)]
    if mark := given_mark or _only(shown) or (mark_of_source if shown == {None} else None):
        grouping = ",.".replace(mark, "")
        # A further 0 leaves no doubt of the fraction, wherever the value goes from here.
        return {
            v: v.replace(grouping, "") if grouping in v else v.replace(",", ".") + "0" for v in open_ones
        }, []
    notes = []
    for mark, outcome in ((",", "It is kept as text"), (".", "It is read as a fraction")):
        for value in [value for value in open_ones if mark in value][:1]:
            advice = "load it with --decimal-mark . or --decimal-mark , to settle it"
            notes.append(
                Note(column[value], f"'{value}' may be thousands or a fraction. {outcome}; {advice}")
            )
    return {}, notes


def _isbns(column: Column) -> Settled:
    rewritten, notes = {}, []
    for value, record in column.items():
        if value.startswith("="):
            rewritten[value] = value[2:-1]
            continue
        digits = str(int(Decimal(value.replace(",", ".")))).zfill(10)
        # One rounded number in ten has a right check digit by chance.
        is_rounded = (
            "e" in value.lower() and len(re.findall(r"\d", re.split("[eE]", value)[0])) < len(digits) - 1
        )
        if not is_rounded and isbn.is_valid(digits):
            rewritten[value] = digits
        else:
            cause = "is an ISBN that lost digits, as in a spreadsheet, and is kept as it is"
            notes.append(Note(record, f"'{value}' {cause}; save the column as text"))
    return rewritten, notes
