"""Rows that describe documents, as statements for the builder of their graph."""

import re
from collections.abc import Iterator

from efrbr.kb.facts import Record
from efrbr.kb.terminology import Terminology, built_in, spelling
from efrbr.loaders.description import Describer, Statement, dublin_core_statements, kinds, role_of_relator
from efrbr.loaders.entity_tables import classes, headers
from efrbr.loaders.entity_tables.entities import Entities, Row, Value
from efrbr.loaders.marc.wording import digest

_NEW_IN_DSPACE = "+"
_WITH_AUTHORITY = re.compile(r"(.+?)::(.*)::-?\d+", re.DOTALL)
_WITH_ROLE = re.compile(r"(.*\S)\s*(?:\[([^\[\]]+)\]|\(([^()]+)\))")
_LONGEST_NAME = 500


class Documents:
    def __init__(self, terminology: Terminology, entities: Entities) -> None:
        self._terminology = terminology
        self._entities = entities
        self._describer = Describer()

    def record(self, row: Row) -> Record:
        values = [value for value in row.values if value.means != headers.ID]
        statements = [each for value in values if _is_described(value) for each in self._statements(value)]
        types = [each for each in statements if each.property == "class"]
        if row.class_name != classes.PRODUCT and kinds.kind_of(types).product_class == "publication":
            statements.append(self._class_statement(spelling(row.class_name), ""))
        key = row.first(headers.ID)
        record = self._describer.describe(row.label, "" if key == _NEW_IN_DSPACE else key, statements, row.id)
        if others := [value for value in values if not _is_described(value)]:
            self._add_others(record, others, row)
        return record

    def _statements(self, value: Value) -> Iterator[Statement]:
        column, text = value
        meaning = column.meaning
        if meaning.dublin_core:
            controlled = _WITH_AUTHORITY.fullmatch(text)
            text, authority = controlled.groups() if controlled else (text, "")
            found = dublin_core_statements(
                meaning.dublin_core, text, column.header, column.language, authority
            )
            yield from found or []
        elif meaning.property == "class":
            yield self._class_statement(text, column.header)
        else:
            property_ = "title" if meaning.property == "name" else spelling(meaning.property)
            if not {"creator", "contributor"}.isdisjoint(self._terminology.above(meaning.property)):
                property_, text = _credit(property_, text)
            kind = spelling(column.class_name) if column.class_name else meaning.kind
            yield Statement(property_, text, column.header, column.language, kind=kind)

    def _class_statement(self, word: str, field: str) -> Statement:
        named = self._terminology.class_named(word)
        if named and classes.is_product(named, self._terminology):
            return Statement(
                "class", spelling(named), field, kind="" if named in built_in().concepts else "class"
            )
        return Statement("class", word, field)

    def _add_others(self, record: Record, values: list[Value], row: Row) -> None:
        product, _, work = next(fact for fact in record.facts if fact.property == "manifestation-of")[:3]
        if of_work := [value for value in values if self._is_of_work(value.means)]:
            # The builder has not seen these, and would take two authors' "Poems" for one work.
            own = f"{work}-{digest(' '.join(sorted(value.text for value in of_work)))}"
            record.facts = [
                fact._replace(
                    subject=own if fact.subject == work else fact.subject,
                    value=own if fact.value == work else fact.value,
                )
                for fact in record.facts
                if (fact.subject, fact.property) != (work, "bare-id")
            ]
            work = own
        for value in values:
            self._entities.add(record, work if value in of_work else product, value, row)

    def _is_of_work(self, property_: str) -> bool:
        terminology = self._terminology
        domain = terminology.domain(property_)
        if domain and all("work" in terminology.above(each) for each in domain):
            return True
        return not {"creator", "subject"}.isdisjoint(terminology.above(property_))


def _is_described(value: Value) -> bool:
    """The builder knows neither links to other tables nor a user's own properties and classes."""
    known = built_in().concepts
    return not value.column.link and value.means in known and (value.column.class_name or "thing") in known


def _credit(role: str, text: str) -> tuple[str, str]:
    """
    >>> _credit("author", "Jowett, Benjamin [Translator]"), _credit("author", "Wells, H. G. (Herbert George)")
    (('translator', 'Jowett, Benjamin'), ('author', 'Wells, H. G. (Herbert George)'))
    """
    found = _WITH_ROLE.fullmatch(text) if text.endswith((")", "]")) and len(text) < _LONGEST_NAME else None
    if found and found[2]:
        named = role_of_relator(found[2])
        # Brackets also hold a real name or a date, but "[Unknown role]" is no authorship.
        if named or "role" in found[2].lower():
            return named or "contributor", found[1]
    # A capital starts a fuller name or an occupation: "Smith, A. (Art)", "Smith, Ann (Editor)".
    if found and found[3] and found[3].islower() and (named := role_of_relator(found[3])):
        return named, found[1]
    return role, text
