"""The class of a product and of its work, from a record's words for its type."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from efrbr.kb.text import name_key
from efrbr.loaders.description import terms
from efrbr.loaders.description.statement import Statement
from efrbr.loaders.marc.tables import several

_PICTORIAL = ("cartographic-work", "artistic-work")


class Kind(NamedTuple):
    """`main_role` is what a plain "creator" of such a thing is."""

    product_class: str = "publication"
    work_class: str = "work"
    main_role: str = "creator"


def kind_of(types: Sequence[Statement]) -> Kind:
    """The first type that is known, or a later one that is more exact."""
    chosen = None
    for statement in types:
        kind = Kind(statement.value) if statement.kind == "class" else _kind(type_word(statement.value))
        if kind and (chosen is None or _is_more_exact(kind, chosen)):
            chosen = kind
    return chosen or Kind()


def type_word(text: str) -> str:
    """A type without its vocabulary: "info:eu-repo/semantics/article" is "article"."""
    is_iri = ":" in text and " " not in text
    return text.rstrip("/").replace("#", "/").rpartition("/")[2] if is_iri else text


def _is_more_exact(kind: Kind, other: Kind) -> bool:
    is_below = other.product_class in terms.lineage(kind.product_class)[1:]
    # A text that is also said to be maps or pictures has some in it.
    is_illustration = other.main_role == "author" and kind.work_class in _PICTORIAL
    return (is_below or other.product_class == "publication" != kind.product_class) and not is_illustration


@lru_cache(maxsize=2**12)
def _kind(word: str) -> Kind | None:
    if found := _types().get(name_key(word)):
        return found
    named = terms.class_named(word) or ""
    nearest = next(filter(None, (_types().get(name_key(each)) for each in terms.lineage(named))), Kind())
    if terms.is_a(named, "product"):
        return nearest._replace(product_class=named)
    return nearest if terms.is_a(named, "work") else None


@cache
def _types() -> dict[str, Kind]:
    return {
        name_key(word): Kind(row["class"], row["work-class"], row["main-role"])
        for row in terms.table("types")
        for word in several(row["types"])
    }
