"""Bring what a user gives to `load` to the loaders, and what they yield to the store."""

import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from io import IOBase, TextIOBase
from os import PathLike
from pathlib import Path
from typing import IO, Any, NamedTuple

import pandas as pd

from efrbr._arguments import as_choice, as_encoding, as_path, as_paths_by_address
from efrbr._given_facts import as_fact_table
from efrbr._progress import with_progress
from efrbr.kb.columns import Conventions, settle_columns
from efrbr.kb.errors import LoadError
from efrbr.kb.facts import Rejected
from efrbr.kb.fusing import mark_as_fused
from efrbr.kb.ingest import Account, ingest
from efrbr.kb.store import Store
from efrbr.kb.terminology import Terminology
from efrbr.kb.vocabulary import Vocabulary, read_vocabulary
from efrbr.loaders import entity_tables, formats, locations, tables
from efrbr.loaders.limits import LimitError
from efrbr.loaders.source import InputFile, LoadOptions

Loadable = str | PathLike[str] | pd.DataFrame | IO[bytes] | IO[str]
NOT_LOADED = "not loaded"
NOTHING_TO_LOAD = "there is nothing to load: give a path or a DataFrame"
ONE_NAME = "a name is for one file or DataFrame, not for several or for a folder"
_STANDARD_INPUT = "-"


class _Input(NamedTuple):
    name: str
    content: InputFile | pd.DataFrame
    folder: Path | None = None
    is_copy: bool = False


def load_options(
    copies: bool = False,
    fused: bool = False,
    input_format: object = None,
    mapping: object = None,
    encoding: object = None,
    date_order: object = None,
    decimal_mark: object = None,
    contexts: object = None,
) -> LoadOptions:
    return LoadOptions(
        copies=bool(copies),
        fused=bool(fused),
        input_format=as_choice(input_format, "input_format", list(formats.FORMATS)),
        mapping=mapping if mapping is None or isinstance(mapping, Mapping) else as_path(mapping, "mapping"),
        encoding=as_encoding(encoding),
        contexts=as_paths_by_address(contexts),
        conventions=Conventions(
            as_choice(date_order, "date_order", ["dmy", "mdy"]),
            as_choice(decimal_mark, "decimal_mark", [".", ","]),
        ),
    )


def flattened(sources: Iterable[Any]) -> Iterator[Loadable]:
    for source in sources:
        if isinstance(source, (str, PathLike, pd.DataFrame)) or (
            isinstance(source, IOBase) and not source.closed
        ):
            yield source  # type: ignore[misc]
        elif isinstance(source, Iterable) and not isinstance(source, (bytes, Mapping, IOBase)):
            yield from flattened(source)
        else:
            raise LoadError(
                f"a {type(source).__name__} cannot be loaded: give a path, an open file or a DataFrame"
            )


def load_all(
    store: Store, sources: Sequence[Loadable], name: str | None, options: LoadOptions
) -> list[Account]:
    if not sources:
        raise LoadError(NOTHING_TO_LOAD)
    with ExitStack() as copies:
        load = _Load(store, options, copies)
        for source in sources:
            load.add(source)
        if name is not None:
            if len(load.inputs) > 1 or any(given.folder for given in load.inputs.values()):
                raise LoadError(ONE_NAME)
            load.inputs = dict(
                zip([name], (g._replace(name=name) for g in load.inputs.values()), strict=False)
            )
        return load.run()


def finish(store: Store, accounts: Sequence[Account], options: LoadOptions) -> Vocabulary:
    """The steps that need to know what each property is, and so wait until every file is in."""
    vocabulary = read_vocabulary(store.connection)
    loaded = {account.source: account for account in accounts if account.format != NOT_LOADED}
    for source, note in settle_columns(store, loaded, vocabulary, options.conventions):
        loaded[source].notes.append(note)
    if not options.fused:
        return vocabulary
    for account in loaded.values():
        account.facts += mark_as_fused(store, account.source, vocabulary)
    return read_vocabulary(store.connection)


def passed_over(name: str, file: InputFile, error: LoadError, is_in_folder: bool) -> Account:
    """A file that is no data, such as a README, does not stop the others in its folder."""
    if not is_in_folder or isinstance(error, LimitError):
        raise error
    return Account(name, NOT_LOADED, rejected=[Rejected(formats.WHOLE_FILE, formats.cause_of(error, file))])


def require_any_loaded(folder: object, found: Sequence[Account]) -> None:
    if all(account.format == NOT_LOADED for account in found):
        causes = [f"\n  {Path(a.source).name}: {a.rejected[0].cause}" for a in found[:10]]
        raise LoadError(f"{folder}: no file in this folder can be loaded{''.join(causes)}")


class _Load:
    def __init__(self, store: Store, options: LoadOptions, copies: ExitStack) -> None:
        self.inputs: dict[str, _Input] = {}
        self._store = store
        self._options = options
        self._copies = copies
        self._folders: list[Path] = []
        self._terminology: Terminology | None = None

    def add(self, source: Loadable) -> None:
        if isinstance(source, pd.DataFrame):
            self._add(_Input(self._unused_name("DataFrame"), source))
        elif isinstance(source, str) and source == _STANDARD_INPUT:
            self._add_stream(sys.stdin.buffer, "standard input")
        elif isinstance(source, (str, PathLike)):
            for path in locations.matching(source):
                self._add_path(path)
        else:
            self._add_stream(source, "stream")

    def _add(self, given: _Input) -> None:
        self.inputs[given.name] = given

    def _add_path(self, path: Path) -> None:
        if path.is_dir():
            self._folders.append(path)
            for inner in locations.files_in(path):
                if not self._store.owns(inner):
                    self._add(_Input(locations.source_name(inner), InputFile(inner), folder=path))
        elif path.is_fifo() or path.is_socket():
            with path.open("rb") as pipe:
                self._add_stream(pipe, "pipe")
        else:
            self._add(_Input(locations.source_name(path), InputFile(path)))

    def _add_stream(self, stream: IO[Any], stem: str) -> None:
        """Formats are told apart by reading twice, which a stream does not allow."""
        name, own_name = self._unused_name(stem), getattr(stream, "name", None)
        folder = self._copies.enter_context(tempfile.TemporaryDirectory(prefix="efrbr-"))
        copy = Path(folder, Path(own_name).name if isinstance(own_name, str) and stem == "stream" else name)
        try:
            with (
                copy.open("w", encoding="utf-8", newline="")
                if isinstance(stream, TextIOBase)
                else copy.open("wb") as file
            ):
                shutil.copyfileobj(stream, file)
        except (OSError, ValueError) as error:
            raise LoadError(f"{name}: it cannot be read ({error})") from error
        self._add(_Input(name, InputFile(copy), is_copy=True))

    def _unused_name(self, stem: str) -> str:
        taken = {*self._store.source_ids(), *self.inputs}
        return next(name for n in range(1, len(taken) + 2) if (name := f"{stem} {n}") not in taken)

    def run(self) -> list[Account]:
        accounts: dict[str, Account] = {}
        # Headers are matched to the terminology, to which any of the other files may add.
        for tables_turn in (False, True):
            for name, given in self.inputs.items():
                if name not in accounts and (account := self._load(given, tables_turn)):
                    accounts[name] = account
                    self._terminology = self._terminology if tables_turn else None
        for folder in self._folders:
            found = [accounts[name] for name, given in self.inputs.items() if given.folder == folder]
            if found or not accounts:
                require_any_loaded(folder, found)
        return [accounts[name] for name in self.inputs]

    def _current_terminology(self) -> Terminology:
        self._terminology = (
            self._terminology or read_vocabulary(self._store.connection, with_headings=True).declared
        )
        return self._terminology

    def _load(self, given: _Input, tables_turn: bool) -> Account | None:
        if isinstance(given.content, pd.DataFrame):
            return self._load_frame(given.name, given.content, tables_turn)
        try:
            return self._load_file(given, given.content, tables_turn)
        except LoadError as error:
            if given.is_copy:
                raise formats.renamed(error, given.content, given.name) from None
            raise

    def _load_frame(self, name: str, frame: pd.DataFrame, tables_turn: bool) -> Account | None:
        chosen = self._options.input_format
        if chosen not in (None, "facts", "table"):
            raise LoadError(f"{name}: a DataFrame is read as 'facts' or as a 'table', not as '{chosen}'")
        if chosen == "facts" or (chosen is None and tables.is_fact_frame(frame)):
            events = tables.read_frame(as_fact_table(frame), name)
            return ingest(self._store, name, formats.FACT_TABLE, events)
        if not tables_turn:
            return None
        rows = entity_tables.read_frame(frame, name, self._current_terminology(), self._options.mapping)
        return ingest(self._store, name, formats.ENTITY_TABLE, rows)

    def _load_file(self, given: _Input, file: InputFile, tables_turn: bool) -> Account | None:
        try:
            format_ = formats.choose(file, self._options)
            if format_.label == formats.ENTITY_TABLE and not tables_turn:
                return None
            events = formats.started(
                format_.read(formats.Request(file, self._options, self._current_terminology))
            )
        except LoadError as error:
            return passed_over(given.name, file, error, is_in_folder=bool(given.folder))
        return ingest(self._store, given.name, format_.label, with_progress(events, file))
