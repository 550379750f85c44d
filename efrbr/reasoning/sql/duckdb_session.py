"""Working tables in DuckDB. They also go when the transaction round them is rolled back."""

from collections.abc import Collection, Sequence
from concurrent.futures import Future, wait
from threading import Thread

from efrbr.kb.sql import Connection, registered, text_table
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.sql.duckdb_dialect import DuckDbDialect
from efrbr.reasoning.sql.session import Session, Table


def _recursive_select(name: str, start: str, steps: Sequence[str]) -> str:
    step = " UNION ALL ".join(steps)
    return f"WITH RECURSIVE {name} AS (SELECT * FROM {start} UNION ({step})) SELECT * FROM {name}"


class DuckDbSession(Session):
    def __init__(self, connection: Connection, dialect: DuckDbDialect, deadline: Deadline) -> None:
        super().__init__(connection, dialect, deadline)
        self.fixpoint = _recursive_select
        self._tables: set[str] = set()

    def count_written(self, statement: str) -> int:
        """DuckDB does not look for Ctrl-C during a recursion, so this thread waits while another runs it."""
        if "WITH RECURSIVE" not in statement:
            return int(self.execute(statement).fetchall()[0][0])
        running: Future[int] = Future()

        def run() -> None:
            if running.set_running_or_notify_cancel():
                try:
                    running.set_result(int(self.execute(statement).fetchall()[0][0]))
                except Exception as error:
                    running.set_exception(error)

        try:
            # Ctrl-C can come while the thread starts, and the statement must not outlive that either.
            Thread(target=run).start()
            while wait([running], timeout=0.2).not_done:
                pass
            return running.result()
        except KeyboardInterrupt:
            while not running.cancel() and wait([running], timeout=0.01).not_done:
                self._database.interrupt()
            raise

    def materialise(self, select: str) -> Table:
        self._tables.add(name := self.new_name())
        return Table(name, self.count_written(f"CREATE TEMP TABLE {name} AS {select}"))

    def upload(self, rows: Collection[Sequence[str]], arity: int) -> Table:
        with registered(self._database, uploaded=text_table([f"c{n}" for n in range(arity)], rows)):
            return self.materialise("SELECT * FROM uploaded")

    def insert(self, table: Table, rows: Table) -> Table:
        self.execute(f"INSERT INTO {table.name} SELECT * FROM {rows.name}")
        return Table(table.name, table.rows + rows.rows)

    def drop(self, table: Table) -> None:
        self._tables.remove(table.name)
        self.execute(f"DROP TABLE {table.name}")

    def clear(self) -> None:
        while self._tables:
            self.execute(f"DROP TABLE {self._tables.pop()}")
