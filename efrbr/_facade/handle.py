"""An open knowledge base: its store and reasoner, and whose turn it is to use them."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from typing import Self

from efrbr._arguments import (
    as_bytes,
    as_path,
)
from efrbr._facade.reasoning import Reasoning
from efrbr.kb.errors import StoreError
from efrbr.kb.saved_rules import save_rules
from efrbr.kb.store import Store
from efrbr.loaders import models
from efrbr.reasoning.closure import mark_stale
from efrbr.reasoning.reasoner import Reasoner

_MEMORY_LIMIT = "EFRBR_MEMORY_LIMIT"


class Handle(Reasoning):
    _reasoner: Reasoner

    def __init__(
        self,
        path: str | PathLike[str] | None = None,
        *,
        read_only: bool = False,
        memory_limit: str | int | None = None,
    ) -> None:
        super().__init__()
        file = None if path is None else as_path(path, "a knowledge base")
        self._store = Store(file, bool(read_only), _memory_limit(memory_limit))
        self._reasoner = Reasoner(self._store, models.read)
        self._is_file = path is not None
        self._has_changes_to_infer = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        self._has_changes_to_infer &= error_type is None
        self.close()

    def __repr__(self) -> str:
        where = self._store.name if self._is_file else "in memory"
        return f"<KnowledgeBase {where}{', closed' if self._is_closed else ''}>"

    def close(self) -> None:
        """Every change is saved as it is made; this only lets go of the file."""
        with self._lock:
            if self._is_closed:
                # Ctrl-C may have cut the first closing short.
                self._store.close()
                return
            try:
                # So that readers, who cannot store the closure, need not each compute it.
                if self._is_file and self._has_changes_to_infer:
                    with self._store.plain_errors():
                        self._reasoner.closure()
            finally:
                self._is_closed = True
                self._store.close()

    @contextmanager
    def _using(self) -> Iterator[None]:
        with self._lock:
            if self._is_closed:
                raise StoreError(f"{self._store.name} is closed")
            with self._store.plain_errors():
                yield

    @contextmanager
    def _changing(self) -> Iterator[None]:
        """For a change to the facts or the links."""
        with self._using():
            with self._writing():
                mark_stale(self._store)
                yield
            self._has_changes_to_infer = True

    def _save_rules(self, texts: Mapping[str, str | None]) -> None:
        with self._writing():
            for name, text in texts.items():
                save_rules(self._store, name, text)

    @contextmanager
    def _writing(self) -> Iterator[None]:
        if self._store.read_only:
            raise StoreError(f"{self._store.name} is open for reading only")
        with self._store.transaction():
            yield


def _memory_limit(given: object) -> int | None:
    if given is not None:
        return as_bytes(given, "the memory limit")
    preset = os.environ.get(_MEMORY_LIMIT)
    return as_bytes(preset, _MEMORY_LIMIT) if preset else None
