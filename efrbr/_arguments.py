"""Checks of what Python callers pass, so that a slip is an `efrbr.Error` that names the argument."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from numbers import Real
from pathlib import Path
from typing import Any

from efrbr.kb.errors import Error
from efrbr.reasoning.language.source_text import PERMISSIONS
from efrbr.reasoning.query.parameters import with_parameters

_LEAST_MEMORY = 500_000_000


def _wrong(what: str, expected: str, value: object) -> Error:
    return Error(f"{what} must be {expected}, not {value!a:.80}")


def as_text(value: object, what: str) -> str:
    if not isinstance(value, str):
        raise _wrong(what, "text", value)
    return value


def as_name(value: object, what: str) -> str:
    """Text that is stored or looked up."""
    text = as_text(value, what)
    if not text or text.encode(errors="replace").decode() != text:
        raise _wrong(what, "valid Unicode and not empty", value)
    return text


def as_path(value: object, what: str) -> Path:
    text = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(text, str) or not text or "\0" in text:
        raise _wrong(what, "a path", value)
    return Path(os.path.expanduser(text))  # noqa: PTH111 (Path refuses a name such as ~$draft.xlsx)


def as_choice(value: object, what: str, choices: Sequence[str]) -> str | None:
    if value is None:
        return None
    if not isinstance(value, str) or value.lower() not in choices:
        raise _wrong(what, f"one of {', '.join(map(repr, choices))}", value)
    return value.lower()


def as_encoding(value: object) -> str | None:
    try:
        if value is not None:
            "".encode(as_text(value, "encoding"))
    except (LookupError, ValueError):
        raise _wrong("encoding", "the name of one, such as 'cp1250'", value) from None
    return None if value is None else str(value)


def as_paths_by_address(value: object) -> dict[str, Path]:
    if value is not None and not isinstance(value, Mapping):
        raise _wrong("contexts", "a dict of paths by address", value)
    return {as_text(url, "an address"): as_path(path, "a context") for url, path in (value or {}).items()}


def as_seconds(value: object) -> float | None:
    if value is None:
        return None
    if not isinstance(value, Real):
        raise _wrong("timeout", "a number of seconds", value)
    return float(value)


def as_bytes(value: object, what: str) -> int:
    """
    >>> [as_bytes(size, "size") for size in ("4GB", "1.5 GiB", "800m", 10**9)]
    [4000000000, 1610612736, 800000000, 1000000000]
    """
    size = re.fullmatch(r"(\d{1,15}(?:\.\d+)?) ?(?:([kmgt])(i?))?b?", str(value).strip().lower())
    number, unit, is_binary = size.groups("") if size else ("0", "", "")
    count = int(float(number) * (1024 if is_binary else 1000) ** " kmgt".index(unit or " "))
    if not _LEAST_MEMORY <= count < 2**60:
        raise _wrong(what, f"a size such as '4GB', and at least {_LEAST_MEMORY // 10**6}MB", value)
    return count


def as_count(value: object, what: str) -> int:
    if not isinstance(value, int) or value < 0:
        raise _wrong(what, "0, for all, or a greater whole number", value)
    return value


def as_limit(value: object) -> int:
    if not isinstance(value, int) or value < 2:
        raise _wrong("limit", "a whole number from 2 up", value)
    return value


def as_names(value: object, what: str) -> list[str]:
    """From a list, or from one text with commas, without repeats."""
    names = value.split(",") if isinstance(value, str) else () if value is None else value
    if not isinstance(names, Iterable):
        raise _wrong(what, "a list of texts", value)
    return list(filter(None, dict.fromkeys(as_text(name, f"each of {what}").strip() for name in names)))


def as_list(value: object) -> list[Any]:
    """One thing, or a list of them."""
    return list(value) if isinstance(value, (list, tuple)) else [value]


def as_query(value: object, parameters: Mapping[str, object]) -> str:
    return with_parameters(as_text(value, "a query"), parameters)


def as_permissions(value: object) -> list[str]:
    return [as_choice(name, "each of allow", PERMISSIONS) or "" for name in as_names(value, "allow")]


def as_sources(value: object, what: str) -> list[str]:
    listed = [] if value is None else [value] if isinstance(value, (str, os.PathLike)) else value
    if not isinstance(listed, Iterable):
        raise _wrong(what, "a list of sources", value)
    return [as_name(os.fspath(s) if isinstance(s, os.PathLike) else s, "a source") for s in listed]


def as_trust(value: object) -> dict[str, float]:
    given = {} if value is None else value
    if not isinstance(given, Mapping) or not all(isinstance(n, Real) and n == n for n in given.values()):
        raise _wrong("trust", "a dict of numbers by source", value)
    return dict(zip(as_sources(list(given), "trust"), map(float, given.values()), strict=True))


def as_fact(value: object) -> tuple[str, str, str]:
    if not isinstance(value, (tuple, list)) or len(value) != 3:
        raise _wrong("a fact", "(subject, property, value)", value)
    subject, property_, text = (as_name(str(part), "each part of a fact") for part in value)
    return subject, property_, text


def as_headings(select: object) -> list[str]:
    """The paths to select, without the columns that every result has."""
    return [path for path in as_names(select, "select") if path not in ("id", "class")]
