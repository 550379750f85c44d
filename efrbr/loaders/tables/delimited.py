"""Delimited text: CSV, TSV and their kin."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, filterfalse, islice

import pyarrow.compute as pc

from efrbr.kb.facts import Note, Rejected
from efrbr.loaders.source import InputFile
from efrbr.loaders.tables import encoding
from efrbr.loaders.tables.guard import trim_and_unguard
from efrbr.loaders.tables.header import HEADER_SEARCH_ROWS, read_top
from efrbr.loaders.tables.rows import (
    Block,
    HeaderTest,
    Reading,
    Table,
    blocks,
    is_blank,
    is_rule,
    may_contain,
)
from efrbr.loaders.tables.splitting import Splitter

SEPARATORS = ",\t;|"

_DECLARED_SEPARATOR = re.compile(rb'"?sep=([,\t;|:~#])"?[,\t; ]*(?=[\r\n])', re.IGNORECASE)
_XML_OR_JSON = re.compile(rb'\s*(?:<[?!]|<[\w:.-]+(?:[\s>]|/>)|\{\s*["}]|\[\s*[-\[\]{"\d])')
_MARC_FIELD_END = b"\x1e"
_CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x1f]")


def is_delimited(file: InputFile, is_header: HeaderTest) -> bool:
    """Whether the file is text with the expected header, or with rows that mostly have one width."""
    head = encoding.utf8_head(file)
    if _XML_OR_JSON.match(head) or _CONTROL_BYTES.search(head[:16]):
        return False
    rows = _first_rows(head, _separator(head, is_header))
    if any(map(is_header, rows)):
        return True
    if _MARC_FIELD_END in head or len(_CONTROL_BYTES.findall(head)) > len(head) / 100:
        return False
    return _rows_of_one_width(rows) > len(rows) / 2


def read(file: InputFile, reading: Reading) -> Iterator[Table]:
    """The file's one table, or none if the file is blank."""
    separator = _separator(encoding.utf8_head(file), reading.is_header)
    found = encoding.detect(file, reading.encoding)
    with file.open() as stream:
        chunks = encoding.utf8_chunks(stream, found, str(file.path))
        first = next(chunks, b"")
        if declaration := _DECLARED_SEPARATOR.match(first):
            first = b" " + first[declaration.end() :]  # a blank line, so that it still counts
        splitter = Splitter(chain([first], chunks), separator, reading.is_lenient)
        top = read_top(splitter.rows(), reading, "line")
        if top is None:
            return
        body = chain(
            [Note("", found.guess)] if found.guess else [],
            top.remarks,
            blocks(top.below, len(top.header), "line"),
            splitter.blocks(len(top.header)),
            _noting_mended_quotes(splitter.mended),
        )
        yield Table(top.header, _noting_swallowed_rows(trim_and_unguard(body), separator))


def _noting_mended_quotes(lines: list[int]) -> Iterator[Note]:
    if lines:
        yield Note(
            f"line {lines[0]}",
            f"quotes inside a quoted cell are not doubled, and were read as text ({len(lines):,} such cells)",
        )


def _noting_swallowed_rows(
    body: Iterator[Block | Rejected | Note], separator: str
) -> Iterator[Block | Rejected | Note]:
    """A stray quote that a later one happens to close makes valid CSV, so it can only be pointed out."""
    row = rf"(?:[^{separator}\r\n]+[{separator}]){{2}}[^ \r\n][^\r\n]*"  # unlike prose, with no space
    for part in body:
        if isinstance(part, Block):
            for cells in (cells for cells in part.columns if may_contain(cells, b"\r\n")):
                suspect = pc.match_substring_regex(cells, rf"\A[^\r\n]*(?:[\r\n]+{row})+\z")
                for label in part.labels.filter(suspect).to_pylist():
                    yield Note(label, "has a quoted cell whose lines look like rows: is a quote astray?")
        yield part


def _separator(head: bytes, is_header: HeaderTest) -> str:
    if declaration := _DECLARED_SEPARATOR.match(head):
        return declaration[1].decode()

    def fit(separator: str) -> tuple[int, int]:
        rows = _first_rows(head, separator)
        likeness = list(map(is_header, rows))
        if not any(likeness):
            return 0, _rows_of_one_width(rows)
        header, *below = rows[likeness.index(max(likeness)) :]
        if len(header) == 1:
            return max(likeness), 0
        # A Markdown header may stand above rows with another separator.
        is_alone = separator == "|" and sum(len(row) > 1 for row in below) < len(below) / 2
        return 0 if is_alone else max(likeness), _rows_of_one_width(rows)

    return max(SEPARATORS, key=fit)


def _first_rows(head: bytes, separator: str) -> list[list[str]]:
    rows = Splitter(iter([head]), separator, mends_quotes=True).rows()
    cells = (row[1] for row in rows if not isinstance(row, Rejected) and not is_blank(row[1]))
    return list(islice(filterfalse(is_rule, cells), HEADER_SEARCH_ROWS + 1))


def _rows_of_one_width(rows: list[list[str]]) -> int:
    widths = Counter(len(cells) for cells in rows if not is_blank(cells[1:]))
    return max(widths.values(), default=0)
