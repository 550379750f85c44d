"""From a table's header and its mapping to a plan for reading its rows."""

import json
from collections.abc import Sequence
from dataclasses import dataclass

from efrbr.kb import terms
from efrbr.kb.errors import did_you_mean
from efrbr.kb.terminology import LITERAL_KINDS, Terminology, spelling
from efrbr.loaders.description.values import primary_subtag
from efrbr.loaders.entity_tables import classes, headers
from efrbr.loaders.entity_tables.columns import Column, IdTemplate, separators
from efrbr.loaders.entity_tables.headers import Meaning
from efrbr.loaders.entity_tables.mapping import ColumnMapping, Origin, TableMapping, Template
from efrbr.loaders.tables.rows import excerpt

_COLUMNS_SHOWN = 20


class UnfitTableError(Exception):
    """Nothing can be made of a table, though another sheet of its file may load."""


@dataclass
class Plan:
    """`class_name` is the class of rows that give none. It is empty if the rows only add to known things."""

    class_name: str
    is_class_guessed: bool
    id: IdTemplate | None
    columns: list[Column]
    unmatched: list[int]


def make_plan(header: Sequence[str], mapping: TableMapping, terminology: Terminology) -> Plan:
    return _Planner(header, mapping, terminology).plan()


class _Planner:
    def __init__(self, header: Sequence[str], mapping: TableMapping, terminology: Terminology) -> None:
        self._header = [name.strip() for name in header]
        self._mapping = mapping
        self._origin = mapping.origin or Origin("")
        self._terminology = terminology
        self._export = headers.export_of(header)
        of_export = self._export.separator if self._export else None
        self._separator = of_export if mapping.separator is None else mapping.separator

    def plan(self) -> Plan:
        mapping, terminology = self._mapping, self._terminology
        class_name = self._class(mapping.class_name, self._origin / "class")
        id_ = self._template(mapping.id)
        meanings = {
            place: meanings
            for name, meanings in mapping.columns.items()
            for place in self._places(name, self._origin / "columns" / name)
        }
        mapped = [self._mapped(place, each) for place in meanings for each in meanings[place]]
        free = [place for place in range(len(self._header)) if place not in meanings]

        is_guessed = not class_name
        if self._export and is_guessed:
            class_name = terms.concept(self._export.class_name or classes.PRODUCT)
        properties = {column.meaning.property for column in mapped + self._matched(free, [headers.ANY])}
        class_name = class_name or classes.class_from(properties - {headers.ID}, terminology)
        scopes = [self._export.name] if self._export else []
        scopes += [headers.DOCUMENT] if classes.is_product(class_name, terminology) else []
        columns = sorted(mapped + self._matched(free, [*scopes, headers.ANY]), key=lambda each: each.place)

        if not id_ and not any(headers.names_rows(each.meaning.property, terminology) for each in columns):
            raise UnfitTableError(self._how_to_map())
        is_named = any("name" in terminology.above(each.meaning.property) for each in columns)
        declares = not properties.isdisjoint(("is_a", "value_of", "domain", "range"))
        if is_guessed and (declares or (id_ and not is_named)):
            class_name = ""
        templates = [each for each in [id_, *(column.link for column in columns)] if each]
        used = {column.place for column in columns}.union(*(each.places for each in templates))
        return Plan(class_name, is_guessed, id_, columns, [place for place in free if place not in used])

    def _matched(self, places: Sequence[int], scopes: Sequence[str]) -> list[Column]:
        columns = []
        for place in places:
            name, language = headers.untagged(self._header[place], self._terminology)
            for meaning in headers.meanings(name, self._terminology, scopes):
                parting = separators(meaning, self._separator, self._terminology)
                columns.append(Column(place, self._header[place], meaning, parting, language))
        return columns

    def _mapped(self, place: int, mapping: ColumnMapping) -> Column:
        terminology, origin = self._terminology, mapping.origin
        name, language = headers.untagged(self._header[place], terminology)
        if mapping.property:
            meaning = Meaning(self._property(mapping.property, origin))
        elif found := headers.meanings(name, terminology, (headers.ANY, headers.DOCUMENT)):
            meaning = found[0]._replace(pattern=None)
        else:
            raise origin.error("needs a 'property', since the header names none", name, self._properties())
        meaning = meaning._replace(separator=mapping.separator)
        kind = terminology.kind(meaning.property)
        if (mapping.link or mapping.class_name) and kind in LITERAL_KINDS:
            raise origin.error(
                f"'link' and 'class' are for relations, and '{spelling(meaning.property)}' is none"
            )
        if mapping.language and not primary_subtag(mapping.language):
            raise (origin / "language").error("must be a language tag, such as 'en' or 'fi'")
        return Column(
            place,
            self._header[place],
            meaning,
            separators(meaning, self._separator, terminology),
            primary_subtag(mapping.language) or language,
            self._class(mapping.class_name, origin / "class"),
            self._template(mapping.link),
            is_mapped=True,
        )

    def _property(self, name: str, origin: Origin) -> str:
        if name == headers.ID:
            return name
        if found := self._terminology.property_named(name):
            return found
        raise origin.error(f"unknown property {excerpt(name)}", name, self._properties())

    def _properties(self) -> list[str]:
        return self._terminology.spellings(self._terminology.is_property)

    def _class(self, name: str, origin: Origin) -> str:
        found = self._terminology.class_named(name) if name else ""
        if found is None:
            known = self._terminology.spellings(self._terminology.is_class)
            raise origin.error(f"unknown class {excerpt(name)}", name, known)
        return found

    def _template(self, template: Template | None) -> IdTemplate | None:
        if template is None:
            return None
        parts = [
            self._places(part, template.origin)[0] if position % 2 else part
            for position, part in enumerate(template.parts)
        ]
        return IdTemplate(tuple(part for part in parts if part != ""))

    def _places(self, name: str, origin: Origin) -> list[int]:
        places = [place for place, header in enumerate(self._header) if header == name.strip()]
        key = headers.key(name)
        places = places or [
            place for place, each in enumerate(self._header) if key and headers.key(each) == key
        ]
        if not places:
            cause = f"the table has no column {excerpt(name)}, only {self._shown()}"
            raise UnfitTableError(origin.says(cause, name, self._header))
        return places

    def _shown(self) -> str:
        names = [excerpt(name) for name in self._header if name]
        return ", ".join(names[:_COLUMNS_SHOWN]) + (", …" if len(names) > _COLUMNS_SHOWN else "")

    def _how_to_map(self) -> str:
        names = [name for name in self._header if headers.key(name)] or ["Column"]
        naming = self._terminology.spellings(lambda each: headers.names_rows(each, self._terminology))
        hints = [
            f" For {excerpt(name)}, {did_you_mean(near)}"
            for name in names[:_COLUMNS_SHOWN]
            if (near := headers.suggestions(name, self._terminology, naming))
        ]
        return (
            f"no header says what the rows are, as title, name or id would. It has {self._shown() or 'none'}."
            f"{''.join(hints[:3])}\n"
            "Write a mapping in a TOML file and give it with --mapping (in Python, mapping=), for example:\n"
            '  class = "book"\n'
            "  [columns]\n"
            f'  {json.dumps(names[0][:60], ensure_ascii=False)} = "title"\n'
            'If the table has no header, name its columns there: header = ["Title", "Author"]'
        )
