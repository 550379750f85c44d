"""Running statements for one evaluation, under its time limit."""

from collections.abc import Collection, Sequence
from concurrent.futures import Future, wait
from itertools import count
from threading import Thread
from typing import NamedTuple

from efrbr.kb.sql import Connection, registered, text_table
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.sql.dialect import DuckDbDialect

# One evaluation can begin inside another, when a function that a rule calls asks a question.
_numbers = count()


class Table(NamedTuple):
    name: str
    rows: int


class Session:
    """Its working tables last until `clear`, or until the transaction round it is rolled back."""

    def __init__(self, connection: Connection, dialect: DuckDbDialect, deadline: Deadline) -> None:
        self.dialect = dialect
        self._connection = connection
        self._deadline = deadline
        self._tables: set[str] = set()

    def execute(self, statement: str) -> Connection:
        self._deadline.check()
        return self._connection.execute(statement)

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
                self._connection.interrupt()
            raise

    def new_name(self) -> str:
        return f"work_{next(_numbers)}"

    def materialise(self, select: str) -> Table:
        self._tables.add(name := self.new_name())
        return Table(name, self.count_written(f"CREATE TEMP TABLE {name} AS {select}"))

    def upload(self, rows: Collection[Sequence[str]], arity: int) -> Table:
        with registered(self._connection, uploaded=text_table([f"c{n}" for n in range(arity)], rows)):
            return self.materialise("SELECT * FROM uploaded")

    def drop(self, table: Table) -> None:
        self._tables.remove(table.name)
        self.execute(f"DROP TABLE {table.name}")

    def clear(self) -> None:
        while self._tables:
            self.execute(f"DROP TABLE {self._tables.pop()}")


def union(relations: list[str | None]) -> str | None:
    """None stands for a relation that is known to be empty. Rows may repeat."""
    parts = [relation for relation in relations if relation]
    if len(parts) <= 1:
        return parts[0] if parts else None
    return f"({' UNION ALL '.join(f'SELECT * FROM {part}' for part in parts)})"
