"""A table as rows of text cells, whatever its format and whatever the rows mean."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import pyarrow as pa
import pyarrow.compute as pc

from efrbr.kb.facts import Note, Rejected

BLOCK_ROWS = 65536

HeaderTest = Callable[[Sequence[str]], int]
"""Says how much a row looks like the header that the caller expects. Zero or false is not at all."""

NumberedRow = tuple[int, list[str]]

_RULE = re.compile(r"[\s|:+]*+[-=][-=\s|:+]{2,}")


@dataclass(frozen=True)
class Reading:
    """How a caller wants its tables read."""

    is_header: HeaderTest
    encoding: str | None = None
    names: Callable[[str], Sequence[str]] = lambda sheet: ()
    """The names of the columns, for a table that has no header."""
    is_lenient: bool = False
    """Whether to read Markdown headers, and quotes that were not doubled inside a quoted cell."""


@dataclass
class Block:
    """Some rows of a table. A column holds texts or lists of texts, and a missing value is the empty text."""

    labels: pa.Array
    columns: list[pa.Array]

    def filter(self, keep: pa.Array) -> "Block":
        return Block(self.labels.filter(keep), [column.filter(keep) for column in self.columns])

    def take(self, positions: pa.Array) -> "Block":
        return Block(self.labels.take(positions), [column.take(positions) for column in self.columns])


@dataclass
class Table:
    """`body` must be read, or given up, before the next table of the file is asked for."""

    header: list[str]
    body: Iterator[Block | Rejected | Note]
    sheet: str = ""


def may_contain(cells: pa.Array, characters: bytes) -> bool:
    """A quick first check for rare characters: one scan of a column's bytes, not a search of each cell."""
    buffer = cells.buffers()[2]
    content = buffer.to_pybytes() if buffer else b""
    return any(character in content for character in characters)


def labels(unit: str, numbers: pa.Array) -> pa.Array:
    return pc.binary_replace_slice(numbers.cast(pa.string()), 0, 0, f"{unit} ")


def count_from(first: int, length: int) -> pa.Array:
    return pc.cumulative_sum(pa.repeat(1, length), start=first - 1)


def is_blank(cells: Iterable[str]) -> bool:
    return not "".join(cells).strip()


def is_rule(cells: Iterable[str]) -> bool:
    """Whether a row is only a drawn line, as under a Markdown header."""
    return bool(_RULE.fullmatch("".join(cells)))


def excerpt(text: str) -> str:
    return repr(text if len(text) <= 60 else text[:60] + "…")


def blocks(rows: Iterable[NumberedRow | Rejected], width: int, unit: str) -> Iterator[Block | Rejected]:
    """Gather rows into blocks of `width` columns. Short rows are filled up with empty cells."""
    remaining = iter(rows)
    while some := list(islice(remaining, BLOCK_ROWS)):
        numbers, kept = [], []
        for row in some:
            if isinstance(row, Rejected):
                yield row
                continue
            number, cells = row
            if len(cells) > width and _overflows(cells, width):
                yield Rejected(f"{unit} {number}", f"has {len(cells)} cells, but the header has {width}")
                continue
            numbers.append(number)
            kept.append(cells if len(cells) == width else (cells + [""] * width)[:width])
        if kept:
            columns = [pa.array(column, pa.string()) for column in zip(*kept, strict=True)]
            yield Block(labels(unit, pa.array(numbers)), columns)


def _overflows(cells: list[str], width: int) -> bool:
    # An unquoted comma, as in `Twain, Mark`, may push only empty cells over the edge. The space shows it.
    padded = {cell.startswith(" ") for cell in cells[1:] if cell.strip()}
    return len(padded) > 1 or not is_blank(cells[width:])
