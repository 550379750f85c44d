"""A file of cases."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from efrbr.kb.cells import plain_text
from efrbr.kb.errors import Error, did_you_mean, nearest
from efrbr.reasoning.language.source_text import read_text

SUFFIX = ".cases.toml"
Rows = frozenset[tuple[str, ...]]

_SHARED = {"facts": str, "load": list, "rules": list, "checks": list, "link": bool}
_OF_FILE = _SHARED | {"case": list, "covers": list, "must_fire": bool}
_OF_CASE = _SHARED | {"name": str, "answers": dict, "rows": dict, "findings": list, "answer_sets": int}
_NOUNS = {str: "text", list: "a list", dict: "a table", bool: "true or false", int: "a whole number"}


@dataclass
class Setting:
    """What a case starts from. That of the file comes before the case's own."""

    facts: str = ""
    load: list[str] = field(default_factory=list)
    rules: list[str] = field(default_factory=list)
    checks: list[str] = field(default_factory=list)
    link: bool = False


@dataclass
class Case:
    name: str
    settings: tuple[Setting, Setting]
    answers: dict[str, Rows]
    rows: dict[str, Rows]
    findings: Rows | None
    answer_sets: int | None


@dataclass
class CaseFile:
    name: str
    folder: Path
    cases: list[Case]
    covers: list[str]
    """The built-in rule files whose rules are to fire too."""
    must_fire: bool


def case_files(path: Path) -> Iterator[CaseFile]:
    paths = sorted(path.rglob(f"*{SUFFIX}")) if path.is_dir() else [path]
    if not paths:
        raise Error(f"{path}: there is no file named *{SUFFIX} in this folder")
    return (read_cases(read_text(each, "file of cases"), str(each), each.parent) for each in paths)


def read_cases(text: str, name: str, folder: Path) -> CaseFile:
    try:
        table = _checked(tomllib.loads(text), _OF_FILE, name)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise Error(f"{name}: this is not TOML: {error}") from None
    shared = _setting(table)
    cases = [_case(each, shared, number, name) for number, each in enumerate(table.get("case", []), 1)]
    if not cases:
        raise Error(f"{name}: it has no [[case]]")
    return CaseFile(name, folder, cases, table.get("covers", []), table.get("must_fire", False))


def _checked(table: Any, kinds: Mapping[str, type], where: str) -> dict[str, Any]:
    if not isinstance(table, dict):
        raise Error(f"{where}: each case starts with the line [[case]]")
    for key, value in table.items():
        if key not in kinds:
            hint = did_you_mean(nearest(key, kinds)) or f"The keys here are: {', '.join(kinds)}"
            raise Error(f"{where}: unknown key '{key}'. {hint}")
        is_of_texts = key in ("load", "rules", "checks", "covers")
        table[key] = [value] if is_of_texts and isinstance(value, str) else value
        if type(table[key]) is not kinds[key] or (is_of_texts and {*map(type, table[key])} - {str}):
            noun = "text, or a list of texts" if is_of_texts else _NOUNS[kinds[key]]
            raise Error(f"{where}: '{key}' must be {'written [[case]]' if key == 'case' else noun}")
    return table


def _setting(table: Mapping[str, Any]) -> Setting:
    return Setting(**{key: table[key] for key in _SHARED if key in table})


def _case(given: Any, shared: Setting, number: int, file: str) -> Case:
    where = f"{file}, case {number}"
    table = _checked(given, _OF_CASE, where)
    answers, rows = (
        {asked: _rows(expected, f"{where}, '{asked}'") for asked, expected in table.get(key, {}).items()}
        for key in ("answers", "rows")
    )
    findings = _rows(table["findings"], f"{where}, findings") if "findings" in table else None
    if any(len(row) != 2 for row in findings or ()):
        raise Error(f"{where}: each of findings is [check, entity]")
    if not (answers or rows or {"findings", "answer_sets"} & table.keys()):
        raise Error(f"{where}: it expects nothing; give answers, rows, findings or answer_sets")
    name = table.get("name", f"case {number}")
    return Case(name, (shared, _setting(table)), answers, rows, findings, table.get("answer_sets"))


def _rows(expected: Any, where: str) -> Rows:
    if not isinstance(expected, list):
        advice = "; put a query or an atom in quotes" * isinstance(expected, dict)
        raise Error(f"{where}: what is expected must be a list{advice}")
    rows = [tuple(map(plain_text, row if isinstance(row, list) else [row])) for row in expected]
    if any(None in row for row in rows):
        raise Error(f"{where}: a row has only texts, numbers and dates")
    return frozenset(tuple(map(str, row)) for row in rows)
