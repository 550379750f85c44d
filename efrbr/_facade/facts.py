"""Facts in and out."""

from collections.abc import Iterable, Mapping
from itertools import chain
from os import PathLike, fspath
from typing import Any

import pandas as pd

from efrbr._arguments import (
    as_name,
    as_path,
    as_text,
)
from efrbr._exports import EXPORTS
from efrbr._facade.handle import Handle
from efrbr._files import replacing
from efrbr._given_facts import batches_of
from efrbr._info import describe
from efrbr._loading import Loadable, finish, flattened, load_all, load_options
from efrbr._model_exports import TARGETS, check_options, export_model
from efrbr._reports import Info, LoadReport, load_report, with_qualifiers_read
from efrbr.kb import stated
from efrbr.kb.errors import Error
from efrbr.kb.ingest import ingest
from efrbr.loaders import formats
from efrbr.reasoning.mapping_doubts import mapping_doubts

_ADDED = "added from Python"


class Facts(Handle):
    def load(
        self,
        *sources: Loadable | Iterable[Loadable],
        name: str | None = None,
        copies: bool = False,
        fused: bool = False,
        input_format: str | None = None,
        mapping: str | PathLike[str] | Mapping[str, Any] | None = None,
        encoding: str | None = None,
        date_order: str | None = None,
        decimal_mark: str | None = None,
        contexts: Mapping[str, str | PathLike[str]] | None = None,
    ) -> LoadReport:
        """Load files, folders, patterns and DataFrames, all or none. Loading a source again replaces it.

        A file's source is its full path, unless `name` gives another; so is `name` for a DataFrame, which is
        otherwise a new source each time. The format is told from the content unless `input_format` names it.

        `copies` makes a copy for each item field of a MARC record, and `fused` one entity of each product and
        its work. `mapping` says how to read a table with a row per entity. `encoding`, `date_order` (`dmy`,
        `mdy`) and `decimal_mark` settle what a file leaves open. `contexts` gives local copies of JSON-LD
        contexts, by address.
        """
        listed = list(flattened(sources))
        name = None if name is None else as_name(name, "name")
        options = load_options(
            copies, fused, input_format, mapping, encoding, date_order, decimal_mark, contexts
        )
        with self._changing():
            accounts = load_all(self._store, listed, name, options)
            closure = self._reasoner.rebuild(finish(self._store, accounts, options))
            by_source = {account.source: account for account in accounts}
            doubts = stated.doubts(self._store.connection, closure.vocabulary, closure.unread)
            for source, note in chain(
                doubts, mapping_doubts(self._store.connection, closure.stored, closure.vocabulary)
            ):
                if source in by_source:
                    by_source[source].notes.append(note)
        return load_report(accounts)

    def add(self, *facts: Any, source: str = _ADDED) -> None:
        """State facts: `add(subject, property, value)`, such triples, a list of them, or a DataFrame."""
        batches = batches_of(facts, as_name(source, "source"))
        with self._changing():
            ingest(self._store, source, formats.FACT_TABLE, batches, replace=False)

    def withdraw(self, *facts: Any) -> int:
        """Remove stated facts, given as to `add`, from every source. Returns how many of them were stated."""
        columns = ["subject", "property", "value", "qualifiers"]
        batches = [
            batch.table.select(columns).to_pydict() for batch in batches_of(facts, "facts to withdraw")
        ]
        rows = [row for batch in batches for row in zip(*batch.values(), strict=True)]
        with self._using():
            vocabulary = self._reasoner.stated_vocabulary()
            with self._changing():
                return stated.withdraw(self._store, vocabulary, rows)

    def drop(self, source: str | PathLike[str]) -> None:
        """Remove a source and all that it stated."""
        as_path(source, "the source to drop")
        with self._changing():
            self._store.drop_source(fspath(source))

    def facts(self, subject: str | None = None) -> pd.DataFrame:
        """All stated facts, or one id's: subject, property, value, qualifiers, source, record, field."""
        subject = None if subject is None else as_name(subject, "subject")
        with self._using():
            return with_qualifiers_read(stated.facts_with_sources(self._store, subject).to_pandas())

    def info(self) -> Info:
        """The sources, and the counts by class and by property."""
        with self._using():
            return describe(self._store, self._reasoner.stated_vocabulary())

    def export(
        self,
        path: str | PathLike[str],
        to: str,
        *,
        base: str | None = None,
        view: str | None = None,
        pattern: str | None = None,
        profile: str | None = None,
        provider: str | None = None,
        rights: str | None = None,
    ) -> pd.DataFrame:
        """Write `facts`, `asp`, `skos`, `dc`, or the model `frbr`, `frbroo`, `lrmoo`, `bibframe` or `edm`.

        Returns what the format cannot hold: property, facts; for a model also loss and written_as.
        A model's IRIs lie under `base`. FRBRoo and LRMoo have a `view` (dynamic, static) and a `pattern`
        (derivation, realisation). EDM has a `profile` (plain, frbroo), and a `provider` and `rights`.
        """
        target = as_path(path, "the file to write")
        if as_text(to, "to") not in (*EXPORTS, *TARGETS):
            raise Error(f"there is no export to '{to}'; there are: {', '.join([*EXPORTS, *TARGETS])}")
        given = {"base": base, "view": view, "pattern": pattern, "profile": profile}
        given |= {"provider": provider, "rights": rights}
        options = {name: as_text(value, name) for name, value in given.items() if value is not None}
        check_options(to, options)
        suffix = "".join(target.suffixes[-2 if target.suffix.lower() == ".gz" else -1 :]).lower()
        if suffix.endswith(".gz") and to != "facts":
            raise Error(f"{target}: only an export to facts can be compressed")
        with self._using():
            # A fact table can be loaded, changed and written back.
            sources = self._store.source_ids(except_format=formats.FACT_TABLE if to == "facts" else "")
            with replacing(target, sources) as draft:
                if to in TARGETS:
                    return export_model(self._reasoner, to, options, draft, suffix)
                left_out = EXPORTS[to](self._store, self._reasoner, draft, suffix)
        return pd.DataFrame(left_out.most_common(), columns=["property", "facts"])
