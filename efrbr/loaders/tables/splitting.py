"""Lines of delimited text into cells: in bulk where the text is regular, else row by row.

Python's `csv` module is not used. It either refuses spaces after a closing quote or lets an unclosed quote
swallow rows, and its limit on the size of a cell can only be raised for the whole process.
"""

import codecs
import re
from collections import deque
from collections.abc import Iterator
from functools import reduce

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from efrbr.kb.facts import Rejected
from efrbr.loaders.tables.rows import Block, NumberedRow, blocks, excerpt, labels

LONGEST_QUOTED_CELL = 1 << 24

_QUOTED_TEXT = re.compile(r'[^"]*+(?:""[^"]*+)*+')
_UP_TO_QUOTATION = re.compile(r'[^"]*+(?<=[\s"(\[/\'-])"(?!\s)[^"]++"')
_UNDECODED = re.compile("[\udc80-\udcff]")


class _BadQuoteError(Exception):
    pass


class Splitter:
    """Reads rows from chunks of whole lines in UTF-8, and counts the lines."""

    def __init__(self, chunks: Iterator[bytes], separator: str, mends_quotes: bool = False) -> None:
        self.mended: list[int] = []
        """The line of each cell whose inner quotes were not doubled."""
        self._mends_quotes = mends_quotes
        self._chunks = chunks
        self._separator = separator
        self._lines: deque[bytes] = deque()
        self._line_number = 1
        padding = " *" if separator == "\t" else "[ \t]*"
        self._opening = re.compile(f'{padding}"')
        self._closing = re.compile(f'"{padding}(?=[{separator}\r\n]|\\Z)')
        self._bare = re.compile(f"[^{separator}\r\n]*")

    def rows(self) -> Iterator[NumberedRow | Rejected]:
        while self._lines or self._fetch():
            yield self._row()

    def blocks(self, width: int) -> Iterator[Block | Rejected]:
        """All the rows that are left."""
        while chunk := b"".join(self._lines) or next(self._chunks, b""):
            self._lines.clear()
            if regular := split_regular(chunk, self._separator, width):
                columns, line_counts = regular
                ends = pc.cumulative_sum(line_counts, start=self._line_number)
                self._line_number = ends[-1].as_py()
                yield Block(labels("line", pc.subtract(ends, line_counts)), columns)
            else:
                self._lines.extend(chunk.splitlines(True))
                yield from blocks(self._rows_before(self._line_number + len(self._lines)), width, "line")

    def _rows_before(self, line_number: int) -> Iterator[NumberedRow | Rejected]:
        while self._line_number < line_number:
            yield self._row()

    def _fetch(self) -> bool:
        self._lines.extend(next(self._chunks, b"").splitlines(True))
        return bool(self._lines)

    def _row(self) -> NumberedRow | Rejected:
        number = self._line_number
        taken = [self._lines.popleft()]
        line = taken[0].decode("utf-8", "surrogateescape")
        try:
            cells = self._cells(line, taken) if '"' in line else line.rstrip("\r\n").split(self._separator)
        except _BadQuoteError:
            # The lines that the quote ran into are read again, as rows of their own.
            self._lines.extendleft(reversed(taken[1:]))
            self._line_number += 1
            return Rejected(
                f"line {number}",
                f"has a quote that is not closed at the end of its cell: {excerpt(line.strip())}",
            )
        self._line_number += len(taken)
        if (len(taken) > 1 or not line.isascii()) and _UNDECODED.search("".join(cells)):
            shown = excerpt(_UNDECODED.sub("\ufffd", self._separator.join(cells)))
            return Rejected(f"line {number}", f"has bytes that are not valid in the file's encoding: {shown}")
        return number, cells

    def _cells(self, line: str, taken: list[bytes]) -> list[str]:
        cells, position = [], 0
        while True:
            bare = _matched(self._bare, line, position)
            opening = self._opening.match(line, position)
            if opening and (end := self._end_of_undoubled(line, opening.end())):
                self.mended.append(self._line_number)
                cell, position = line[opening.end() : end.start()], end.end()
            elif opening and not self._starts_with_quotation(bare, line, opening.end()):
                cell, line, position = self._quoted(line, opening.end(), taken)
            else:
                cell, position = bare, position + len(bare)
            cells.append(cell)
            if not line.startswith(self._separator, position):
                return cells
            position += 1

    def _end_of_undoubled(self, line: str, inside: int) -> re.Match[str] | None:
        """The closing quote of a cell whose inner quotes pair up as quotations: "The "Huck" papers" """
        if not self._mends_quotes:
            return None
        end = inside + len(_matched(_QUOTED_TEXT, line, inside))
        if end == len(line) or self._closing.match(line, end):
            return None
        while quotation := _UP_TO_QUOTATION.match(line, inside):
            inside = quotation.end()
            if closing := self._closing.match(line, max(inside, line.find('"', inside))):
                return closing
        return None

    def _starts_with_quotation(self, bare: str, line: str, inside: int) -> bool:
        """Whether the quotes belong to the text of a cell that is not quoted, as in: "Huck" Finn"""
        end = inside + len(_matched(_QUOTED_TEXT, line, inside))
        if end == len(line) or self._closing.match(line, end):
            return False
        return bare.count('"') % 2 == 0 and not bare.rstrip().endswith('"')

    def _quoted(self, line: str, position: int, taken: list[bytes]) -> tuple[str, str, int]:
        """A quoted cell's text, the line on which it ends, and the position after it."""
        parts = [_matched(_QUOTED_TEXT, line, position)]
        size = 0
        while position + len(parts[-1]) == len(line):
            size += len(parts[-1])
            if size > LONGEST_QUOTED_CELL or not (self._lines or self._fetch()):
                raise _BadQuoteError
            taken.append(self._lines.popleft())
            line, position = taken[-1].decode("utf-8", "surrogateescape"), 0
            parts.append(_matched(_QUOTED_TEXT, line, 0))
        closing = self._closing.match(line, position + len(parts[-1]))
        if not closing:
            raise _BadQuoteError
        return "".join(parts).replace('""', '"'), line, closing.end()


def split_regular(chunk: bytes, separator: str, width: int) -> tuple[list[pa.Array], pa.Array] | None:
    """The columns of a chunk and each row's number of lines, or None if Arrow might read it otherwise."""
    has_quotes = b'"' in chunk
    if chunk.startswith(codecs.BOM_UTF8) or (has_quotes and not _quotes_are_regular(chunk, separator)):
        return None
    columns = _parse(chunk, separator, width)
    if columns is None:
        # Filling up short rows is sound only if no line ends inside a cell.
        columns = _parse(_filled_up(chunk, separator.encode(), width), separator, width)
        if columns is None or len(columns[0]) != _count_lines(chunk):
            return None
    line_counts = pa.repeat(1, len(columns[0]))
    if has_quotes and _count_lines(chunk) != len(line_counts):
        breaks = (pc.count_substring_regex(column, r"\r\n|\r|\n") for column in columns)
        line_counts = reduce(pc.add, breaks, line_counts)
    return columns, line_counts


def _parse(chunk: bytes, separator: str, width: int) -> list[pa.Array] | None:
    names = [str(place) for place in range(width)]
    try:
        table = csv.read_csv(
            pa.BufferReader(chunk),
            csv.ReadOptions(column_names=names, use_threads=False, block_size=len(chunk) + 1),
            csv.ParseOptions(delimiter=separator, newlines_in_values=b'"' in chunk, ignore_empty_lines=False),
            csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
    except pa.ArrowInvalid:  # a row of another width, or invalid UTF-8
        return None
    return [
        column.chunk(0) if column.num_chunks == 1 else column.combine_chunks() for column in table.columns
    ]


def _filled_up(chunk: bytes, separator: bytes, width: int) -> bytes:
    """Each line with separators added to reach `width` cells. A miscount gives a width that Arrow refuses."""
    unquoted = re.sub(rb'"[^"\r\n]*"', b"q", chunk).splitlines()
    endings = (separator * (width - 1 - line.count(separator)) + b"\n" for line in unquoted)
    return b"".join(map(bytes.__add__, chunk.splitlines(), endings))


def _quotes_are_regular(chunk: bytes, separator: str) -> bool:
    """Whether each cell is quoted from end to end, or else does not start with a quote."""
    cell = rf'(?:"(?:[^"]|"")*"|[ \t]*(?:[^" \t{separator}\r\n][^{separator}\r\n]*)?)'
    whole = rf"\A(?:{cell}[{separator}\r\n])*{cell}\z"
    return bool(pc.match_substring_regex(pa.scalar(chunk), whole).as_py())


def _count_lines(chunk: bytes) -> int:
    lone_returns = chunk.count(b"\r") - chunk.count(b"\r\n") if b"\r" in chunk else 0
    return chunk.count(b"\n") + lone_returns + (not chunk.endswith((b"\r", b"\n")))


def _matched(pattern: re.Pattern[str], line: str, position: int) -> str:
    match = pattern.match(line, position)
    return match[0] if match else ""
