"""Bring what a user gives to `load`, `add` and `withdraw` to the loaders."""

from collections.abc import Iterable, Iterator, Sequence
from io import IOBase
from itertools import chain, islice
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from efrbr.kb.errors import LoadError
from efrbr.kb.facts import FactBatch, Rejected
from efrbr.kb.ingest import Account, ingest
from efrbr.kb.store import Store
from efrbr.loaders import formats, tables
from efrbr.loaders.source import LoadOptions

Loadable = str | PathLike[str] | pd.DataFrame
Facts = pd.DataFrame | Iterable[Sequence[Any]] | Sequence[Any]


def flattened(sources: Iterable[Loadable | Iterable[Loadable]]) -> Iterator[Loadable]:
    for source in sources:
        if isinstance(source, (str, PathLike, pd.DataFrame)):
            yield source
        elif isinstance(source, Iterable) and not isinstance(source, (bytes, dict, IOBase)):
            yield from flattened(source)
        else:
            raise LoadError(f"a {type(source).__name__} cannot be loaded: give a path or a DataFrame")


def load_all(
    store: Store, sources: Sequence[Loadable], name: str | None, options: LoadOptions
) -> list[Account]:
    if not sources:
        raise LoadError("there is nothing to load: give a path or a DataFrame")
    if name is not None and (len(sources) > 1 or not name):
        raise LoadError("a name is for one file or DataFrame, and cannot be empty")
    accounts: dict[str, Account] = {}
    for source in sources:
        if isinstance(source, pd.DataFrame):
            label = name or _unused_name(store)
            accounts[label] = ingest(store, label, formats.FACT_TABLE, tables.read_frame(source, label))
        elif (path := formats.locate(source)).is_dir():
            if name is not None:
                raise LoadError(f"{path}: a name is for one file, and this is a folder")
            accounts |= {account.source: account for account in _load_folder(store, path, options)}
        else:
            label = name or formats.source_name(path)
            accounts[label] = ingest(store, label, *formats.read(path, options))
    return list(accounts.values())


def _unused_name(store: Store) -> str:
    taken = store.source_ids()
    return next(name for n in range(1, len(taken) + 2) if (name := f"DataFrame {n}") not in taken)


def _load_folder(store: Store, folder: Path, options: LoadOptions) -> list[Account]:
    """A file that is no data, such as a README, is reported and does not stop the others."""
    accounts = []
    for path in formats.files_in(folder):
        name = formats.source_name(path)
        try:
            format_, events = formats.read(path, options)
            first = list(islice(events, 1))
        except LoadError as error:
            cause = str(error).removeprefix(f"{path}: ")
            accounts.append(Account(name, "not loaded", rejected=[Rejected("the whole file", cause)]))
        else:
            accounts.append(ingest(store, name, format_, chain(first, events)))
    if all(account.format == "not loaded" for account in accounts):
        raise LoadError(f"{folder}: no file in this folder can be loaded")
    return accounts


def batches_of(facts: Facts, name: str) -> list[FactBatch]:
    """Facts given in Python. Unlike a file, they are all right or none is taken."""
    if not isinstance(facts, pd.DataFrame):
        rows: list[Any] = (
            list(facts) if isinstance(facts, Iterable) and not isinstance(facts, str) else [facts]
        )
        rows = [rows] if len(rows) == 3 and not isinstance(rows[0], (tuple, list)) else rows
        for number, row in enumerate(rows, 1):
            if not isinstance(row, (tuple, list)) or len(row) != 3:
                raise LoadError(f"{name}, row {number}: a fact is (subject, property, value), not {row!r}")
        facts = pd.DataFrame(rows, columns=["subject", "property", "value"], dtype=object)
    events = list(tables.read_frame(facts, name))
    for event in events:
        if isinstance(event, Rejected):
            raise LoadError(f"{name}, {event.label}: {event.cause}")
    return [event for event in events if isinstance(event, FactBatch)]
