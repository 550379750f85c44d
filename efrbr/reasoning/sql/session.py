"""Running statements for one evaluation, under its time limit."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Sequence
from itertools import count
from typing import NamedTuple

from efrbr.kb.sql import Database, Result
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import Atom
from efrbr.reasoning.sql.dialect import Dialect

# One evaluation can begin inside another, when a function that a rule calls asks a question.
_numbers = count()


class Table(NamedTuple):
    name: str
    rows: int


class Session(ABC):
    """Its working tables last until `clear`."""

    worth_settling: float = 20_000
    """Up to this many rows it pays to stop and count before choosing a rule's next literal."""
    most_demands = 4
    """A predicate that is asked for more often is computed whole, or the calls could multiply."""
    fixpoint: Callable[[str, str, Sequence[str]], str] | None = None
    """From a name, a start and steps that read the newest rows by that name, a statement that iterates."""

    def __init__(self, database: Database, dialect: Dialect, deadline: Deadline) -> None:
        self.dialect = dialect
        self._database = database
        self._deadline = deadline

    def execute(self, statement: str) -> Result:
        self._deadline.check()
        return self._database.execute(statement)

    def new_name(self) -> str:
        return f"work_{next(_numbers)}"

    def admit_to_solver(self, atom: Atom, select: str) -> None:  # noqa: B027 (there may be no limit)
        """Refuses rows that would be too many for clingo."""

    @abstractmethod
    def materialise(self, select: str) -> Table: ...

    @abstractmethod
    def upload(self, rows: Collection[Sequence[str]], arity: int) -> Table: ...

    @abstractmethod
    def insert(self, table: Table, rows: Table) -> Table:
        """The table, under the same name, with those rows too."""

    @abstractmethod
    def drop(self, table: Table) -> None: ...

    @abstractmethod
    def clear(self) -> None: ...


def union(relations: list[str | None]) -> str | None:
    """None stands for a relation that is known to be empty. Rows may repeat."""
    parts = [relation for relation in relations if relation]
    if len(parts) <= 1:
        return parts[0] if parts else None
    return f"({' UNION ALL '.join(f'SELECT * FROM {part}' for part in parts)})"
