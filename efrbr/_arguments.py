"""Checks of what Python callers pass, so that a slip is an `efrbr.Error` that names the argument."""

import os
from collections.abc import Iterable, Mapping, Sequence
from numbers import Real
from pathlib import Path

from efrbr.kb.errors import Error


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


def as_headings(select: object) -> list[str]:
    """The paths to select, without repeats and without the columns that every result has."""
    paths = select.split(",") if isinstance(select, str) else () if select is None else select
    if not isinstance(paths, Iterable):
        raise _wrong("select", "a list of paths", select)
    trimmed = dict.fromkeys(as_text(path, "a selected path").strip() for path in paths)
    return [path for path in trimmed if path not in ("", "id", "class")]
