"""`cell_guard`, for whole columns."""

from collections.abc import Callable, Iterable, Iterator

import pyarrow as pa
import pyarrow.compute as pc

from efrbr.kb.facts import Note, Rejected
from efrbr.loaders.cell_guard import guard_cell, unguard_cell
from efrbr.loaders.tables.rows import Block


def guard_column(texts: pa.Array) -> pa.Array:
    padded = pc.not_equal(texts, pc.utf8_trim_whitespace(texts))
    return _change(texts, pc.or_(padded, pc.match_substring_regex(texts, "^['=+@-]")), guard_cell)


def trim_and_unguard(body: Iterable[Block | Rejected | Note]) -> Iterator[Block | Rejected | Note]:
    for part in body:
        if isinstance(part, Block):
            trimmed = map(pc.utf8_trim_whitespace, part.columns)
            part.columns = [_change(cells, pc.starts_with(cells, "'"), unguard_cell) for cells in trimmed]
        yield part


def _change(cells: pa.Array, chosen: pa.Array, change: Callable[[str], str]) -> pa.Array:
    if not chosen.true_count:
        return cells
    changed = [change(cell) for cell in cells.filter(chosen).to_pylist()]
    return pc.replace_with_mask(cells, chosen, pa.array(changed, pa.string()))
