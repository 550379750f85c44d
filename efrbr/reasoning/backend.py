"""Where the facts and their closure lie, and where SQL runs."""

import math
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Protocol

from efrbr.kb.sql import Database
from efrbr.kb.store import Store
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.sql.duckdb_dialect import DuckDbDialect
from efrbr.reasoning.sql.duckdb_session import DuckDbSession
from efrbr.reasoning.sql.session import Session

_BYTES_PER_INDEXED_ROW = 80
_SHARE_OF_MEMORY = 0.15


class Backend(Protocol):
    database: Database
    """It has the tables `facts` and `sources`, and those of the closure."""
    most_indexed_rows: float
    looks_up_answers: bool
    """Whether a selective question is quicker row by row than in SQL."""

    def session(self, deadline: Deadline) -> AbstractContextManager[Session]: ...

    def find_source(self, name: str) -> str: ...


class Embedded:
    def __init__(self, store: Store) -> None:
        self.database: Database = store.connection
        self.most_indexed_rows = (store.memory_limit or math.inf) * _SHARE_OF_MEMORY / _BYTES_PER_INDEXED_ROW
        self.looks_up_answers = True
        self.dialect = DuckDbDialect(store.connection)
        self._store = store

    @contextmanager
    def session(self, deadline: Deadline) -> Iterator[Session]:
        with self._store.transaction(keep=False), deadline.interrupting(self.database):
            yield DuckDbSession(self._store.connection, self.dialect, deadline)

    def find_source(self, name: str) -> str:
        return self._store.find_source(name)
