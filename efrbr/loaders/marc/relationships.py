"""What a linking field's tag, indicator and $i say about two things."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from efrbr.loaders.marc import tables
from efrbr.loaders.marc.record import Field
from efrbr.loaders.marc.wording import slug

_LEVEL = re.compile(r"\((?:work|expression|manifestation|item)\)", re.IGNORECASE)


class Relationship(NamedTuple):
    """`outward` is true if the record's own work or product is the subject of the relation."""

    relation: str
    outward: bool

    @property
    def between(self) -> str:
        """'works', 'products' or 'either'."""
        return _levels().get(self.relation, "products")

    def order(self, own: str, other: str) -> tuple[str, str, str]:
        return (own, self.relation, other) if self.outward else (other, self.relation, own)


def by_phrase(field: Field) -> Relationship | None:
    return next(filter(None, map(_phrase, field.values("i"))), None) if field.has("i") else None


def by_tag(field: Field) -> Relationship:
    return _tags().get((field.tag, field.indicators[1])) or _tags()[field.tag, ""]


@cache
def linking_tags() -> tuple[str, ...]:
    return tuple(dict.fromkeys(tag for tag, _ in _tags()))


@lru_cache(maxsize=2**12)
def _phrase(text: str) -> Relationship | None:
    key = slug(_LEVEL.sub("", text.partition(":")[0]))
    if key in _phrases():
        return _phrases()[key]
    # "Motion picture adaptation of" is a kind of "adaptation of", and "Adapted as opera" of "adapted as".
    for phrase, relationship in _phrases().items():
        is_narrower = key.endswith(f"-{phrase}") if relationship.outward else key.startswith(f"{phrase}-")
        if is_narrower and phrase.endswith(("-of", "-on", "-as")) and relationship.between == "works":
            return relationship
    return None


@cache
def _phrases() -> dict[str, Relationship]:
    """Longest first."""
    found = {
        slug(phrase): Relationship(row["relation"], direction == "to")
        for row in tables.rows("relationships")
        for direction in ("to", "from")
        for phrase in tables.several(row[direction])
    }
    return dict(sorted(found.items(), key=lambda item: -len(item[0])))


@cache
def _levels() -> dict[str, str]:
    return {row["relation"]: row["between"] for row in tables.rows("relationships")}


@cache
def _tags() -> dict[tuple[str, str], Relationship]:
    return {
        (row["tag"], row["second-indicator"]): Relationship(row["relation"], row["direction"] == "to")
        for row in tables.rows("linking-fields")
    }
