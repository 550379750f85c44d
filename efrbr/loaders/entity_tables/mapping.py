"""A user's mapping of tables, read from TOML, JSON or a dict. Here its form is checked, not its names."""

import json
import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from os import PathLike
from pathlib import Path
from typing import Any

from efrbr.kb.errors import LoadError, did_you_mean, nearest
from efrbr.loaders import limits
from efrbr.loaders.source import InputFile
from efrbr.loaders.tables import encoding

MappingSource = str | PathLike[str] | Mapping[str, Any]

_TABLE_KEYS = ("class", "id", "separator", "header", "columns")
_COLUMN_KEYS = ("property", "separator", "language", "class", "link")
_PLACEHOLDER = re.compile(r"\{([^{}]+)\}")
_BARE_KEY = re.compile(r"[\w-]+")
_NOT_TEXT = re.compile("[\0\ud800-\udfff]")


@dataclass(frozen=True)
class Origin:
    """Where something stands in a mapping, for messages."""

    source: str
    keys: tuple[str, ...] = ()

    def __truediv__(self, key: str) -> "Origin":
        return Origin(self.source, (*self.keys, key if _BARE_KEY.fullmatch(key) else json.dumps(key)))

    def __str__(self) -> str:
        return f"{self.source}, key {'.'.join(self.keys)}" if self.keys else self.source

    def says(self, cause: str, name: str = "", valid: Sequence[str] = ()) -> str:
        return f"{self}: {cause}. {did_you_mean(nearest(name, valid))}".rstrip(". ")

    def error(self, cause: str, name: str = "", valid: Sequence[str] = ()) -> LoadError:
        return LoadError(self.says(cause, name, valid))


@dataclass(frozen=True)
class Template:
    """An id with cells in it. `parts` are text and the name of a column in turn."""

    parts: tuple[str, ...]
    origin: Origin

    @property
    def columns(self) -> tuple[str, ...]:
        return self.parts[1::2]


@dataclass(frozen=True)
class ColumnMapping:
    origin: Origin
    property: str = ""
    separator: str | None = None
    language: str = ""
    class_name: str = ""
    link: Template | None = None


@dataclass(frozen=True)
class TableMapping:
    """With no `origin`, it stands for having no mapping. A column with no meanings is to be left out."""

    origin: Origin | None = None
    class_name: str = ""
    id: Template | None = None
    separator: str | None = None
    header: tuple[str, ...] = ()
    columns: dict[str, list[ColumnMapping]] = field(default_factory=dict)

    def column_names(self) -> list[str]:
        links = [meaning.link for meanings in self.columns.values() for meaning in meanings]
        return [*self.columns, *(name for each in [self.id, *links] if each for name in each.columns)]


@dataclass(frozen=True)
class Mappings:
    origin: str = ""
    by_pattern: dict[str, TableMapping] = field(default_factory=dict)
    otherwise: TableMapping = field(default_factory=TableMapping)

    def of_table(self, file_name: str, sheet: str = "") -> TableMapping:
        """The first whose pattern fits the name of the file, of the sheet, or both as `file/sheet`."""
        files = [file_name, file_name.lower().removesuffix(".gz")]
        names = [*files, sheet, *(f"{file}/{sheet}" for file in files)] if sheet else files
        for pattern, mapping in self.by_pattern.items():
            wanted = pattern.lower()
            if any(name.lower() == wanted or fnmatchcase(name.lower(), wanted) for name in names):
                return mapping
        return self.otherwise

    def column_names(self) -> list[str]:
        return [name for each in [self.otherwise, *self.by_pattern.values()] for name in each.column_names()]


def read_mappings(source: MappingSource | None) -> Mappings:
    if source is None:
        return Mappings()
    if isinstance(source, (str, PathLike)):
        origin, content = Origin(str(source)), _parsed(Path(source))
    else:
        origin, content = Origin("the mapping"), source
    settings = _section(content, origin, ("tables", *_TABLE_KEYS))
    if "tables" not in settings:
        return Mappings(origin.source, otherwise=_table(settings, origin))
    if beside := [key for key in settings if key != "tables"]:
        raise (origin / beside[0]).error("with 'tables', this belongs under a table's pattern")
    origin /= "tables"
    patterns = _section(settings["tables"], origin)
    return Mappings(origin.source, {key: _table(table, origin / key) for key, table in patterns.items()})


def _parsed(path: Path) -> object:
    if "\0" in str(path):
        raise LoadError(f"{str(path)!r}: there is no such mapping file")
    content = InputFile(path).head(limits.LARGEST_RECORD + 1)
    if len(content) > limits.LARGEST_RECORD:
        raise limits.LimitError(f"{path}: a mapping may have at most {limits.LARGEST_RECORD // 2**20} MiB")
    found = encoding.declared(content) or encoding.Encoding("utf-8")
    try:
        text = content[len(found.mark) :].decode(found.name)
    except UnicodeDecodeError:
        raise LoadError(f"{path}: a mapping must be saved as UTF-8") from None
    is_json = text.lstrip().startswith("{") or path.suffix.lower() == ".json"
    try:
        return json.loads(text) if is_json else tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        cause = "it is nested too deeply" if isinstance(error, RecursionError) else error
        raise LoadError(
            f"{path}: the mapping is not valid {'JSON' if is_json else 'TOML'}: {cause}"
        ) from None


def _table(content: object, origin: Origin) -> TableMapping:
    settings = _section(content, origin, _TABLE_KEYS)
    header = settings.get("header", [])
    if not isinstance(header, (list, tuple)):
        raise (origin / "header").error('must be a list of the names of the columns, as in ["Title", "Year"]')
    columns = _section(settings.get("columns", {}), origin / "columns")
    return TableMapping(
        origin,
        _setting(settings, "class", origin) or "",
        _template(settings, "id", origin),
        _setting(settings, "separator", origin),
        tuple(_text(name, origin / "header") for name in header),
        {name: _meanings(meaning, origin / "columns" / name) for name, meaning in columns.items()},
    )


def _meanings(content: object, origin: Origin) -> list[ColumnMapping]:
    if content is False or content is None:
        return []
    return [_meaning(each, origin) for each in (content if isinstance(content, (list, tuple)) else [content])]


def _meaning(content: object, origin: Origin) -> ColumnMapping:
    if isinstance(content, str) and content.strip():
        return ColumnMapping(origin, _text(content, origin))
    if not isinstance(content, Mapping):
        raise origin.error("must be a property's name, a table of settings, or false to leave the column out")
    settings = _section(content, origin, _COLUMN_KEYS)
    return ColumnMapping(
        origin,
        _setting(settings, "property", origin) or "",
        _setting(settings, "separator", origin),
        _setting(settings, "language", origin) or "",
        _setting(settings, "class", origin) or "",
        _template(settings, "link", origin),
    )


def _template(settings: Mapping[str, object], key: str, origin: Origin) -> Template | None:
    text = _setting(settings, key, origin)
    if text is None:
        return None
    parts = _PLACEHOLDER.split(text.strip())
    if not text.strip() or any("{" in part or "}" in part for part in parts):
        raise (origin / key).error('must be a column\'s name, or text with names in braces: "river:{name}"')
    return Template(tuple(parts) if len(parts) > 1 else ("", text, ""), origin / key)


def _section(content: object, origin: Origin, keys: Sequence[str] = ()) -> Mapping[str, object]:
    if not isinstance(content, Mapping):
        raise origin.error(f"must be a table of keys and values, not {type(content).__name__}")
    for key in content:
        if not isinstance(key, str) or _NOT_TEXT.search(key):
            raise origin.error(f"the key {key!a:.60} must be text")
        if keys and key not in keys:
            raise (origin / key).error(f"unknown key; the keys here are {', '.join(keys)}", key, keys)
    return content


def _setting(settings: Mapping[str, object], key: str, origin: Origin) -> str | None:
    return _text(settings[key], origin / key) if key in settings else None


def _text(content: object, origin: Origin) -> str:
    if not isinstance(content, str) or _NOT_TEXT.search(content):
        raise origin.error("must be text")
    return content
