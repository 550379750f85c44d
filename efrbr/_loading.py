"""Bring what a user gives to `load`, `add` and `withdraw` to the loaders."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from io import IOBase
from itertools import chain, islice
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from efrbr.kb.errors import LoadError
from efrbr.kb.facts import FactBatch, Rejected
from efrbr.kb.ingest import Account, ingest
from efrbr.kb.stated import WITH_SOURCES
from efrbr.kb.store import Store
from efrbr.loaders import formats, tables
from efrbr.loaders.source import LoadOptions

Loadable = str | PathLike[str] | pd.DataFrame


def flattened(sources: Iterable[Loadable | Iterable[Loadable]]) -> Iterator[Loadable]:
    for source in sources:
        if isinstance(source, (str, PathLike, pd.DataFrame)):
            yield source
        elif isinstance(source, Iterable) and not isinstance(source, (bytes, Mapping, IOBase)):
            yield from flattened(source)
        else:
            raise LoadError(f"a {type(source).__name__} cannot be loaded: give a path or a DataFrame")


def load_all(
    store: Store, sources: Sequence[Loadable], name: str | None, options: LoadOptions
) -> list[Account]:
    if not sources:
        raise LoadError("there is nothing to load: give a path or a DataFrame")
    if name is not None and len(sources) > 1:
        raise LoadError("a name is for one file or DataFrame")
    accounts: dict[str, Account] = {}
    for source in sources:
        if isinstance(source, pd.DataFrame):
            label = name or _unused_name(store)
            events = tables.read_frame(_as_fact_table(source), label)
            accounts[label] = ingest(store, label, formats.FACT_TABLE, events)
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
        if store.owns(path):
            continue
        try:
            format_, events = formats.read(path, options)
            first = list(islice(events, 1))
        except LoadError as error:
            cause = str(error).removeprefix(f"{path}: ")
            accounts.append(Account(name, "not loaded", rejected=[Rejected("the whole file", cause)]))
        else:
            accounts.append(ingest(store, name, format_, chain(first, events)))
    if all(account.format == "not loaded" for account in accounts):
        causes = [f"\n  {Path(a.source).name}: {a.rejected[0].cause}" for a in accounts[:10]]
        raise LoadError(f"{folder}: no file in this folder can be loaded{''.join(causes)}")
    return accounts


def _as_fact_table(frame: pd.DataFrame) -> pd.DataFrame:
    """Rows of `KnowledgeBase.facts` get a column for each qualifier. Their provenance is no qualifier."""
    if tuple(frame.columns) != WITH_SOURCES:
        return frame
    cells = frame["qualifiers"].tolist()
    if any(isinstance(cell, str) for cell in cells):
        return frame
    qualifiers = pd.DataFrame([cell if isinstance(cell, dict) else {} for cell in cells], dtype=object)
    return pd.concat([frame.iloc[:, :3].reset_index(drop=True), qualifiers], axis=1)


def _rows_of(facts: Any, name: str) -> list[Sequence[Any]]:
    is_several = isinstance(facts, Iterable) and not isinstance(facts, (str, bytes, Mapping))
    rows = list(facts) if is_several else [facts]
    if is_several and rows and not isinstance(facts, Set) and not isinstance(rows[0], (tuple, list)):
        rows = [tuple(rows)]
    for number, row in enumerate(rows, 1):
        # A table's blank rows are skipped, but here one is a slip.
        if not isinstance(row, (tuple, list)) or len(row) != 3 or all(map(_is_blank, row)):
            raise LoadError(f"{name}, row {number}: a fact is (subject, property, value), not {row!r:.200}")
    return rows


def _is_blank(cell: Any) -> bool:
    return not cell if isinstance(cell, str) else pd.isna(cell) is True


def batches_of(arguments: Sequence[Any], name: str) -> list[FactBatch]:
    """Facts given in Python. Unlike a file, they are all right or none is taken."""
    facts = arguments[0] if len(arguments) == 1 else arguments
    if not isinstance(facts, pd.DataFrame):
        facts = pd.DataFrame(_rows_of(facts, name), columns=["subject", "property", "value"], dtype=object)
    events = list(tables.read_frame(_as_fact_table(facts), name))
    for event in events:
        if isinstance(event, Rejected):
            raise LoadError(f"{name}, {event.label}: {event.cause}")
    return [event for event in events if isinstance(event, FactBatch)]
