"""The findings that are known already, from an earlier report."""

import json
from os import PathLike

import pandas as pd

from efrbr._arguments import as_path
from efrbr.kb.errors import Error, LoadError
from efrbr.kb.facts import Rejected
from efrbr.loaders import tables
from efrbr.loaders.source import InputFile
from efrbr.loaders.tables.rows import Block, Reading

Baseline = str | PathLike[str] | pd.DataFrame | None
_KEY = "key"
_WHAT_IT_IS = "a baseline is an earlier report of check, as JSON or as a table with its column 'key'"


def known_keys(baseline: Baseline) -> set[str]:
    if baseline is None:
        return set()
    if isinstance(baseline, pd.DataFrame):
        if _KEY not in baseline:
            raise Error(_WHAT_IT_IS)
        return set(baseline[_KEY])
    file = InputFile(as_path(baseline, "baseline"))
    is_json = file.head(64).translate(None, b"\0\xef\xbb\xbf\xfe\xff").lstrip().startswith((b"[", b"{"))
    keys = _in_json(file) if is_json else _in_table(file)
    if keys is None:
        raise LoadError(f"{file.path}: {_WHAT_IT_IS}")
    return {key.strip().lower() for key in keys}


def _in_json(file: InputFile) -> list[str] | None:
    with file.open() as stream:
        try:
            return [str(finding[_KEY]) for finding in json.load(stream)]
        except (ValueError, RecursionError) as error:
            raise LoadError(f"{file.path}: its JSON is broken ({error})") from None
        except (KeyError, TypeError):
            return None


def _in_table(file: InputFile) -> list[str] | None:
    def names(header: list[str]) -> list[str]:
        return [name.strip().lower() for name in header]

    for table in tables.read_tables(file, Reading(lambda header: _KEY in names(list(header)))):
        if _KEY in names(table.header):
            keys = []
            for part in table.body:
                if isinstance(part, Rejected):
                    raise LoadError(f"{file.path}, {part.label}: it {part.cause}")
                if isinstance(part, Block):
                    keys += part.columns[names(table.header).index(_KEY)].to_pylist()
            return keys
    return None
