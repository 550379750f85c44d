"""Rows that are plain entities, such as people and places, and the things that their cells refer to."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from efrbr.kb.columns import unspelt
from efrbr.kb.facts import Fact, Record, Rejected
from efrbr.kb.terminology import Kind, Terminology, built_in, spelling
from efrbr.loaders.description import Statement, entity_id, names
from efrbr.loaders.entity_tables import headers
from efrbr.loaders.entity_tables.columns import Cell, Column
from efrbr.loaders.marc.graph import Entity, Graph
from efrbr.loaders.marc.places import place
from efrbr.loaders.marc.record import MarcRecord
from efrbr.loaders.marc.wording import digest, make_id, slug
from efrbr.loaders.tables.rows import excerpt


class Value(NamedTuple):
    column: Column
    text: str

    @property
    def means(self) -> str:
        return self.column.meaning.property


class Row(NamedTuple):
    """`id` is the one that the mapping makes, if it does."""

    label: str
    class_name: str
    id: str
    values: list[Value]
    cells: Sequence[Cell]

    def first(self, property_: str) -> str:
        return next((value.text for value in self.values if value.means == property_), "")

    @property
    def own_id(self) -> str:
        """The mapping's id, or the cell under `id` unless it is a number: every table has a row 1."""
        key = self.first(headers.ID)
        return self.id or ("" if key.isdigit() else key)


class Entities:
    def __init__(self, terminology: Terminology) -> None:
        self._terminology = terminology
        self._kind = cache(terminology.kind)
        self._described: set[Entity] = set()

    def record(self, row: Row) -> Record | Rejected:
        terminology = self._terminology
        naming = [value.text for value in row.values if headers.names_rows(value.means, terminology)]
        name = row.first("name") or row.first("title") or next(iter(naming), "")
        if not (subject := row.own_id or (name and _made_id(row, name, self._terminology))):
            return Rejected(row.label, "has neither a name nor an id")
        record = Record(row.label, [])
        if row.class_name and not terminology.class_named(row.first("class")):
            record.facts.append(Fact(subject, "class", spelling(row.class_name)))
        if not row.own_id and "agent" in terminology.above(row.class_name):
            # So that the documents that name an agent find it, unless it has namesakes.
            heading = entity_id(
                Statement("creator", name, "", kind=_built_in_class(row.class_name, terminology))
            )
            record.facts += [Fact(subject, "bare-id", heading)] if heading else []
        has_ids = not row.id and bool(row.own_id)
        for value in row.values:
            if value.means != headers.ID:
                self.add(record, subject, value, row, has_ids)
            elif value.text != subject:
                record.facts.append(Fact(subject, "identifier", value.text, value.column.header))
        record.facts = list(dict.fromkeys(record.facts))
        return record

    def add(self, record: Record, subject: str, value: Value, row: Row, has_ids: bool = False) -> None:
        """State a value. A relation's cell is a name, unless the table `has_ids` or the mapping links it."""
        column, text = value
        qualifiers = (("language", column.language),) if column.language else ()
        if column.link:
            target = column.link.fill(row.cells, column.place, text)
            if not target:
                record.notes.append(f"{excerpt(text)} was not linked: another cell of its link is empty")
                return
            if column.class_name:
                record.facts.append(Fact(target, "class", spelling(column.class_name), column.header))
                record.facts.append(Fact(target, "name", text, column.header, qualifiers))
            text, qualifiers = target, ()
        elif column.class_name or (self._kind(value.means) is Kind.THING and not has_ids):
            entity = self._named(text, column.class_name or self._range(value.means, row.class_name))
            if entity is None:
                record.notes.append(
                    f"{excerpt(text)} under {excerpt(column.header)} is no name, and was not loaded: "
                    "if it is an id, give the column a 'link' in a mapping"
                )
                return
            graph = Graph(MarcRecord("", [], record.notes), subject, row.class_name, self._described)
            text, qualifiers = graph.mention(entity, column.header), ()
            record.facts += graph.facts
        record.facts.append(Fact(subject, spelling(value.means), text, column.header, qualifiers))

    def _range(self, property_: str, of_class: str) -> str:
        ranges = sorted(self._terminology.range(property_) - {"thing"})
        if ranges:
            return ranges[0]
        if "subject" in self._terminology.above(property_):
            return "topic"
        line = self._terminology.above(of_class)
        return "location" if "location" in line else "organization" if "agent" in line else "entity"

    def _named(self, name: str, class_name: str) -> Entity | None:
        """Agents and places get the ids that a catalogue's headings give them."""
        if not slug(name) or name.isdigit():
            return None
        if class_name in ("agent", "person", "organization", "family"):
            agent = names.agent(Statement("creator", name, "", kind=class_name))
            return agent.entity if agent else None
        if class_name == "location":
            return place(name)
        kind = spelling(class_name)
        return Entity(make_id(slug(kind), slug(name)), (("class", kind), ("name", name)))


def _made_id(row: Row, name: str, terminology: Terminology) -> str:
    """Namesakes differ in some other cell, and so stay apart."""
    content = "\n".join(sorted(f"{v.means} {unspelt(v.text, v.means, terminology)}" for v in row.values))
    return make_id(slug(spelling(row.class_name or "thing")), f"{slug(name)}-{digest(content)}")


def _built_in_class(class_name: str, terminology: Terminology) -> str:
    return spelling(next(each for each in terminology.above(class_name) if each in built_in().concepts))
