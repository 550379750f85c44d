"""What the builder needs to know of the built-in terminology, and its own tables in `rules/dublin-core`."""

from functools import cache
from importlib.resources import files

from efrbr.kb.text import name_key
from efrbr.loaders.marc.tables import Row, rows, several
from efrbr.loaders.marc.wording import slug


def table(name: str) -> list[Row]:
    return rows(name, "dublin-core")


@cache
def word_list(name: str) -> frozenset[str]:
    """The slugs of a list in words.csv."""
    return frozenset(
        slug(word) for row in table("words") if row["list"] == name for word in several(row["words"])
    )


@cache
def lineage(term: str) -> tuple[str, ...]:
    """A term and all above it, the nearest first."""
    parents = several(_declared().get(term, {}).get("is-a", ""))
    return (term, *(above for parent in parents for above in lineage(parent)))


def is_a(term: str, ancestor: str) -> bool:
    return ancestor in lineage(term)


@cache
def inherited(term: str, column: str) -> list[str]:
    """The `domain`, `range` or `value-of` of a term, or of the nearest above it that has one."""
    cells = (_declared().get(each, {}).get(column, "") for each in lineage(term))
    return several(next(filter(None, cells), ""))


def class_named(text: str) -> str | None:
    found = _by_name().get(name_key(text))
    return found if found and is_a(found, "thing") else None


def value_named(attribute: str, text: str) -> str | None:
    found = _by_name().get(name_key(text))
    return found if found and attribute in inherited(found, "value-of") else None


@cache
def _declared() -> dict[str, Row]:
    names = sorted(entry.name for entry in (files("efrbr") / "rules" / "terminology").iterdir())
    tables = [rows(name.removesuffix(".csv"), "terminology") for name in names if name.endswith(".csv")]
    declared: dict[str, Row] = {}
    for row in (row for each in tables for row in each):
        merged = declared.setdefault(row["id"], {})
        for column, cell in row.items():
            if cell and column != "id":
                merged[column] = "|".join(filter(None, [merged.get(column), cell]))
    return declared


@cache
def _by_name() -> dict[str, str]:
    synonyms = {
        name_key(term): key for key, row in _declared().items() for term in several(row.get("term", ""))
    }
    return synonyms | {name_key(key): key for key in _declared()}
