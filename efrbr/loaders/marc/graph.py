"""The facts of one record, as they are gathered."""

from dataclasses import dataclass
from functools import cache

from efrbr.kb.facts import Fact
from efrbr.loaders.marc import tables
from efrbr.loaders.marc.record import Field, MarcRecord

Qualifiers = tuple[tuple[str, str], ...]


@dataclass(frozen=True, eq=False, slots=True)
class Entity:
    """What a heading says about a thing, whichever record it is in. Made once per heading, and cached."""

    id: str
    statements: tuple[tuple[str, str], ...]
    links: tuple[tuple[str, "Entity"], ...] = ()


class Graph:
    """`described` holds the entities that earlier records of the file stated, which need no repeating."""

    def __init__(self, record: MarcRecord, product: str, product_class: str, described: set[Entity]) -> None:
        self.record = record
        self.product = product
        self.product_class = product_class
        self.facts: list[Fact] = []
        self.notes = record.notes
        self._described = described
        self._fallbacks = _fallbacks(product_class)
        self._alternates: dict[str, list[Field]] = {}
        for field in record.all("880"):
            self._alternates.setdefault(field.first("6").partition("/")[0], []).append(field)

    def add(self, subject: str, name: str, value: str, tag: str, qualifiers: Qualifiers = ()) -> None:
        """State a fact, unless its value is empty."""
        if value:
            self.facts.append(Fact(subject, name, value, tag, qualifiers))

    def describe(self, name: str, value: str, tag: str, qualifiers: Qualifiers = ()) -> None:
        """State a fact about the product, under a wider property if its class cannot have this one."""
        if value:
            self.facts.append(Fact(self.product, self._fallbacks.get(name, name), value, tag, qualifiers))

    def mention(self, entity: Entity, tag: str) -> str:
        if entity not in self._described:
            self._described.add(entity)
            for name, value in entity.statements:
                self.add(entity.id, name, value, tag)
            for name, other in entity.links:
                self.add(entity.id, name, self.mention(other, tag), tag)
        return entity.id

    def alternates(self, field: Field) -> list[Field]:
        """The 880s that give a field in other scripts."""
        if not self._alternates:
            return []
        link = field.first("6").partition("/")[0]
        return self._alternates.get(field.tag + link[3:], []) if link.startswith("880") else []

    def add_other_script(self, subject: str, name: str, value: str, alternate: Field) -> None:
        self.add(subject, name, value, alternate.tag, script_of(alternate))


def script_of(alternate: Field) -> Qualifiers:
    code = [*alternate.first("6").split("/"), ""][1]
    script = tables.codes("script").get(code, code if code.isalpha() and len(code) == 4 else "")
    return (("script", script),) if script else ()


@cache
def _fallbacks(product_class: str) -> dict[str, str]:
    return {
        row["property"]: row["otherwise"]
        for row in tables.rows("fallbacks")
        if not tables.is_a(product_class, row["needs"])
    }
