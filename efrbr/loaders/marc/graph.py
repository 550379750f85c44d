"""The facts of one record, as they are gathered."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, lru_cache, wraps
from typing import Any, TypeVar, cast

from efrbr.kb.facts import Fact
from efrbr.loaders.marc import tables
from efrbr.loaders.marc.record import Field, MarcRecord

Qualifiers = tuple[tuple[str, str], ...]
Span = tuple[str, int, int]
"""An entity's origin, and where among a record's facts those that state it start and end."""
_Maker = TypeVar("_Maker", bound=Callable[..., "Entity | None"])

# Half the cost of calling `Fact`, whose constructor is written in Python.
_new = tuple.__new__


@dataclass(eq=False, slots=True)
class Entity:
    """What a heading says about a thing, whichever record it is in. Cached and shared, so never changed."""

    id: str
    statements: tuple[tuple[str, str], ...]
    links: tuple[tuple[str, "Entity"], ...] = ()
    origin: str = field(default="", init=False, repr=False)
    """The heading that it was made from, by which any process knows it, whatever its caches hold."""

    def made_from(self, *heading: object) -> "Entity":
        """Give a new entity its origin. One that was only looked up keeps its own."""
        self.origin = self.origin or repr(heading)
        return self


def once_per_heading(make: _Maker) -> _Maker:
    """Cache a function that makes an entity, and take its arguments for the entity's origin."""

    @lru_cache(maxsize=2**16)
    @wraps(make)
    def made(*heading: Any, **options: Any) -> Entity | None:
        entity = make(*heading, **options)
        return entity and entity.made_from(make.__name__, *heading, *options.items())

    return cast(_Maker, made)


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
        for alternate in record.all("880"):
            self._alternates.setdefault(alternate.first("6").partition("/")[0], []).append(alternate)

    def add(self, subject: str, name: str, value: str, tag: str, qualifiers: Qualifiers = ()) -> None:
        """State a fact, unless its value is empty."""
        if value:
            self.facts.append(_new(Fact, (subject, name, value, tag, qualifiers)))

    def describe(self, name: str, value: str, tag: str, qualifiers: Qualifiers = ()) -> None:
        """State a fact about the product, under a wider property if its class cannot have this one."""
        if value:
            name = self._fallbacks.get(name, name)
            self.facts.append(_new(Fact, (self.product, name, value, tag, qualifiers)))

    def mention(self, entity: Entity, tag: str) -> str:
        if entity not in self._described:
            self._described.add(entity)
            self._state(entity, tag)
        return entity.id

    def _state(self, entity: Entity, tag: str) -> None:
        for name, value in entity.statements:
            if value:
                self.facts.append(_new(Fact, (entity.id, name, value, tag, ())))
        for name, other in entity.links:
            self.add(entity.id, name, self.mention(other, tag), tag)

    def alternates(self, field: Field) -> list[Field]:
        """The 880s that give a field in other scripts."""
        if not self._alternates:
            return []
        link = field.first("6").partition("/")[0]
        return self._alternates.get(field.tag + link[3:], []) if link.startswith("880") else []

    def add_other_script(self, subject: str, name: str, value: str, alternate: Field) -> None:
        self.add(subject, name, value, alternate.tag, script_of(alternate))


class TracedGraph(Graph):
    """Knows entities by their origins, and which facts state each, so that those can be taken out again."""

    def __init__(self, record: MarcRecord, product: str, product_class: str, origins: set[str]) -> None:
        super().__init__(record, product, product_class, set())
        self.spans: list[Span] = []
        self._origins = origins

    def mention(self, entity: Entity, tag: str) -> str:
        origin = entity.origin or repr(entity)
        if origin not in self._origins:
            self._origins.add(origin)
            start = len(self.facts)
            self._state(entity, tag)
            self.spans.append((origin, start, len(self.facts)))
        return entity.id

    def remove(self, fact: Fact) -> None:
        at = self.facts.index(fact)
        del self.facts[at]
        self.spans = [(origin, start - (start > at), end - (end > at)) for origin, start, end in self.spans]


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
