"""The rows of a table as records, with an account of what was not read."""

import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, partial

from efrbr.kb.errors import did_you_mean
from efrbr.kb.facts import Note, Record, Rejected
from efrbr.kb.terminology import Kind, Terminology, spelling
from efrbr.kb.values import read_number
from efrbr.loaders.entity_tables import classes, headers
from efrbr.loaders.entity_tables.columns import Cell, Column, placeholders, text_of
from efrbr.loaders.entity_tables.documents import Documents
from efrbr.loaders.entity_tables.entities import Entities, Row, Value
from efrbr.loaders.entity_tables.plan import Plan
from efrbr.loaders.tables.rows import Block, Table, excerpt, is_blank, is_rule


class RowReader:
    """Reads the tables of one file."""

    def __init__(self, terminology: Terminology) -> None:
        self._terminology = terminology
        self._entities = Entities(terminology)
        self._documents = Documents(terminology, self._entities)
        self._can_have = cache(partial(classes.can_have, terminology=terminology))
        self._kind = cache(terminology.kind)
        self._unread: Counter[int] = Counter()
        self._placeholders: Counter[str] = Counter()

    def read(self, table: Table, plan: Plan) -> Iterator[Record | Rejected | Note]:
        self._unread.clear()
        self._placeholders.clear()
        keys = list(map(headers.key, table.header))
        for part in table.body:
            if not isinstance(part, Block):
                yield part
                continue
            columns = ([_tidy(cell) for cell in column.to_pylist()] for column in part.columns)
            for label, *cells in zip(part.labels.to_pylist(), *columns, strict=True):
                texts = list(map(text_of, cells))
                if is_blank(texts) or is_rule(texts):
                    continue
                if all(key == headers.key(text) for key, text in zip(keys, texts, strict=True)):
                    yield Note(label, "skipped, since it repeats the header")
                elif _is_total(texts):
                    yield Note(label, "skipped, since it only totals the rows above")
                elif "\0" in "".join(texts):
                    yield Rejected(label, "has a NUL character")
                else:
                    self._unread.update(place for place in plan.unmatched if texts[place])
                    yield self._record(label, cells, plan, table.header)
        yield from self._remarks(table, plan)

    def _record(self, label: str, cells: list[Cell], plan: Plan, header: Sequence[str]) -> Record | Rejected:
        id_ = plan.id.fill(cells) if plan.id else ""
        if plan.id and not id_:
            empty = next(place for place in plan.id.places if not text_of(cells[place]))
            return Rejected(label, f"has nothing under {excerpt(header[empty])}, from which its id is made")
        class_name = self._class_of(cells, plan)
        is_product = classes.is_product(class_name, self._terminology)
        values = []
        for column in plan.columns:
            if not (texts := column.values(cells[column.place])):
                continue
            if column.is_mapped or not class_name or self._can_have(class_name, column.meaning.property):
                values += [Value(column, t) for t in texts if not self._is_placeholder(t, column, is_product)]
            else:
                self._unread[column.place] += 1
        if not values and not id_:
            return Rejected(label, "has nothing in the columns that were matched")
        row = Row(label, class_name, id_, values, cells)
        return self._documents.record(row) if is_product else self._entities.record(row)

    def _class_of(self, cells: Sequence[Cell], plan: Plan) -> str:
        """The class that a row names, else its table's. `Documents` knows many more words for documents."""
        terminology = self._terminology
        for column in plan.columns:
            if column.meaning.property == "class" and not column.meaning.dublin_core:
                named = terminology.class_named(text_of(cells[column.place])) or ""
                if classes.is_product(plan.class_name, terminology):
                    is_other = classes.ENTITY in terminology.above(named) and plan.is_class_guessed
                    return (
                        named if is_other and not classes.is_document(named, terminology) else plan.class_name
                    )
                if named:
                    return named
        return plan.class_name

    def _is_placeholder(self, text: str, column: Column, is_product: bool) -> bool:
        """Among places and people, NA may be a name or a code."""
        if text not in placeholders():
            return False
        property_ = column.meaning.property
        if self._kind(property_) in (Kind.NUMBER, Kind.DATE) or (is_product and property_ != "title"):
            self._placeholders[text] += 1
            return True
        return False

    def _remarks(self, table: Table, plan: Plan) -> Iterator[Note]:
        terminology = self._terminology
        has_class = any(column.meaning.property == "class" for column in plan.columns)
        is_product = classes.is_product(plan.class_name, terminology)
        if plan.is_class_guessed and plan.class_name and not has_class and not is_product:
            yield Note(
                table.sheet,
                f"the rows were given the class '{spelling(plan.class_name)}', going by the headers: "
                "a column 'class', or a mapping, can name another",
            )
        if self._placeholders:
            counts = ", ".join(f"'{text}' ({count:,})" for text, count in self._placeholders.items())
            yield Note(table.sheet, f"these values were read as empty: {counts}")
        if self._unread:
            candidates = terminology.spellings(
                lambda each: terminology.is_property(each) and self._can_have(plan.class_name, each)
            )
            columns = "; ".join(
                self._why_unread(table, plan, place, candidates) for place in sorted(self._unread)
            )
            yield Note(table.sheet, f"these columns were not loaded, and need a mapping: {columns}")

    def _why_unread(self, table: Table, plan: Plan, place: int, candidates: Sequence[str]) -> str:
        header, count = table.header[place], self._unread[place]
        name = excerpt(header) if headers.key(header) else f"column {place + 1}"
        matched = next((column.meaning.property for column in plan.columns if column.place == place), None)
        if matched:
            domain = " or ".join(sorted(map(spelling, self._terminology.domain(matched))))
            hint = f"'{spelling(matched)}' is only for the class {domain}"
        else:
            hint = did_you_mean(headers.suggestions(header, self._terminology, candidates))
        return f"{name} ({count:,} {'cell' if count == 1 else 'cells'}{f', {hint}' if hint else ''})"


def _is_total(texts: Sequence[str]) -> bool:
    heading, *figures = filter(None, texts)
    is_headed = heading.lower().rstrip(": ") in ("total", "totals", "grand total", "subtotal")
    # A book called "Total" has a year or an author, and a table of one column has no sums.
    has_gaps = len(figures) + 1 < len(texts)
    return is_headed and has_gaps and bool(figures) and all(map(_is_sum, figures))


def _is_sum(text: str) -> bool:
    return read_number(text) is not None and not (len(text) == 4 and text[:2] in ("18", "19", "20"))


def _tidy(cell: Cell | None) -> Cell:
    if isinstance(cell, list):
        return [text for item in cell if (text := unicodedata.normalize("NFC", item.strip()))]
    return unicodedata.normalize("NFC", cell.strip()) if cell else ""
