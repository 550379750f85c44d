"""The mapping tables in `rules/marc`, and what the mapping needs to know of the terminology."""

import csv
from functools import cache
from importlib.resources import files

Row = dict[str, str]


@cache
def rows(name: str, folder: str = "marc") -> list[Row]:
    table = files("efrbr") / "rules" / folder / f"{name}.csv"
    return list(csv.DictReader(table.read_text(encoding="utf-8").splitlines()))


def several(cell: str) -> list[str]:
    return cell.split("|") if cell else []


@cache
def codes(name: str) -> dict[str, str]:
    return {row["code"]: row["value"] for row in rows("codes") if row["list"] == name}


@cache
def is_a(concept: str, ancestor: str) -> bool:
    """Whether a built-in class or role is, or is below, another."""
    return concept == ancestor or any(is_a(parent, ancestor) for parent in _parents().get(concept, []))


@cache
def _parents() -> dict[str, list[str]]:
    names = ("classes", "relations", "roles")
    return {row["id"]: several(row["is-a"]) for name in names for row in rows(name, "terminology")}
