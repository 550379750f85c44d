"""Rows of text as facts: subject, property, value, and a qualifier for each further column."""

import json
import re
from collections.abc import Generator, Iterable, Iterator, Sequence
from functools import reduce

import pyarrow as pa
import pyarrow.compute as pc

from efrbr.kb.errors import LoadError, nearest
from efrbr.kb.facts import BATCH_SCHEMA, FactBatch, Note, Rejected
from efrbr.loaders.tables.rows import Block, Table, excerpt, may_contain

FACT_COLUMNS = ("subject", "property", "value")

_USUAL_NAMES = {"subject": ("id", "entity"), "property": ("predicate", "attribute"), "value": ("object",)}
_SLIP_SIMILARITY = 75
_PANDAS_UNNAMED = re.compile(r"unnamed: \d+")
_json = json.JSONEncoder(ensure_ascii=False).encode


def column_name(cell: str) -> str:
    name = cell.strip().lstrip("\ufeff").lower()
    return "" if _PANDAS_UNNAMED.fullmatch(name) else name


def is_header(cells: Sequence[str]) -> bool:
    return set(FACT_COLUMNS) <= set(map(column_name, cells))


def likeness(cells: Sequence[str]) -> int:
    """2 for the header of a fact table, and 1 for what was surely meant as one: `subjet,property,value`."""
    if is_header(cells):
        return 2
    names = [name for name in map(column_name, cells) if name]
    exact = [wanted for wanted in FACT_COLUMNS if wanted in names]
    if not exact and len(names) != len(FACT_COLUMNS):
        return 0
    spare = [name for name in names if name not in FACT_COLUMNS]
    meant = {
        wanted for wanted in FACT_COLUMNS if wanted in exact or _stand_ins(wanted, spare, _SLIP_SIMILARITY)
    }
    # A table of documents may well have an id, a subject and a value, but hardly a property.
    return int("property" in meant and (len(meant) == 3 or (len(meant) == 2 and len(names) <= 3)))


def _stand_ins(wanted: str, names: Sequence[str], similarity: int = 0) -> list[str]:
    from rapidfuzz.fuzz import ratio

    near = [name for name in nearest(wanted, names) if ratio(wanted, column_name(name)) >= similarity]
    return near or [name for name in names if column_name(name) in _USUAL_NAMES[wanted]]


def read(tables: Iterable[Table], source: str) -> Iterator[FactBatch | Rejected | Note]:
    """The facts of those tables of `source` that are fact tables. There must be one."""
    found = False
    others = []
    for table in tables:
        if is_header(table.header):
            found = True
            yield from _read_table(table, source)
        else:
            others.append((table.sheet, _missing_columns(table.header)))
    if not found:
        causes = [f"sheet '{sheet}' {cause}" if sheet else f"it {cause}" for sheet, cause in others]
        raise LoadError(
            f"{source}: not a fact table, which has the columns subject, property and value: "
            + ("; ".join(causes) or "it has no header")
        )
    for sheet, cause in others:
        yield Note(sheet, f"the sheet was skipped, since it is not a fact table: it {cause}")


def _missing_columns(header: Sequence[str]) -> str:
    names = [cell for cell in header if column_name(cell)]
    spare = [name for name in names if column_name(name) not in FACT_COLUMNS]
    missing = []
    for wanted in FACT_COLUMNS:
        if wanted not in map(column_name, names):
            near = _stand_ins(wanted, spare)
            missing.append(f"'{wanted}'" + (f" (nearest: {', '.join(map(excerpt, near))})" if near else ""))
    shown = ", ".join(map(excerpt, names[:20])) + (", …" if len(names) > 20 else "")
    return f"has {f'the columns {shown}' if names else 'no columns'} and lacks {', '.join(missing)}"


def _read_table(table: Table, source: str) -> Iterator[FactBatch | Rejected | Note]:
    names = [column_name(cell) for cell in table.header]
    if repeated := [name for name in names if name and names.count(name) > 1]:
        where = f"{source}, sheet '{table.sheet}'" if table.sheet else source
        raise LoadError(f"{where}: more than one column is named '{repeated[0]}'")
    # Programs put row numbers in front, with no header. Further right such a cell has slipped out of place.
    leading = next(place for place, name in enumerate(names) if name)
    noted = False
    for part in table.body:
        if not isinstance(part, Block):
            yield part
            continue
        block = yield from _one_text_to_a_cell(part, names)
        if not noted and any(_filled(cells).true_count for cells in block.columns[:leading]):
            noted = True
            yield Note(table.sheet, "the cells before the first column that has a header were skipped")
        block = Block(block.labels, block.columns[leading:])
        block = yield from _sound_rows(block, names[leading:])
        if len(block.labels):
            yield _batch(block, names[leading:])


def _one_text_to_a_cell(block: Block, names: Sequence[str]) -> Generator[Rejected, None, Block]:
    """Repeat a row for each item of a list of values."""
    listed = [place for place, cells in enumerate(block.columns) if pa.types.is_list(cells.type)]
    for place in sorted(listed, key=lambda place: names[place] == "value"):
        if names[place] != "value":
            several = pc.greater(pc.list_value_length(block.columns[place]), 1)
            block = yield from _reject(block, several, f"has a list under '{names[place]}'")
        lists = block.columns[place]
        block = block.take(pc.list_parent_indices(lists))
        block.columns[place] = lists.flatten()
    return block


def _sound_rows(block: Block, names: Sequence[str]) -> Generator[Rejected, None, Block]:
    not_blank = reduce(pc.or_, map(_filled, block.columns))
    if not_blank.false_count:
        block = block.filter(not_blank)
    for place, name in enumerate(names):
        if not name:
            cause = "has more cells than the header has names"
            block = yield from _reject(block, _filled(block.columns[place]), cause)
        elif may_contain(block.columns[place], b"\0"):
            has_nul = pc.match_substring(block.columns[place], "\0")
            block = yield from _reject(block, has_nul, f"has a NUL character under '{name}'")
    for name in FACT_COLUMNS:
        empty = pc.invert(_filled(block.columns[names.index(name)]))
        block = yield from _reject(block, empty, f"has no {name}")
    return block


def _reject(block: Block, bad: pa.Array, cause: str) -> Generator[Rejected, None, Block]:
    if not bad.true_count:
        return block
    for label in block.labels.filter(bad).to_pylist():
        yield Rejected(label, cause)
    return block.filter(pc.invert(bad))


def _filled(cells: pa.Array) -> pa.Array:
    return pc.binary_length(cells).cast(pa.bool_())


def _batch(block: Block, names: Sequence[str]) -> FactBatch:
    columns = {name: cells for name, cells in zip(names, block.columns, strict=True) if name}
    facts = [columns.pop(name) for name in FACT_COLUMNS]
    nulls = pa.nulls(len(block.labels), pa.string())
    qualifiers = _json_objects(columns) if columns else nulls
    return FactBatch(pa.Table.from_arrays([*facts, qualifiers, block.labels, nulls], schema=BATCH_SCHEMA))


def _json_objects(columns: dict[str, pa.Array]) -> pa.Array:
    members = []
    for name in sorted(columns):
        coded, key = columns[name].dictionary_encode(), _json(name)
        distinct = [f",{key}:{_json(text)}" if text else "" for text in coded.dictionary.to_pylist()]
        members.append(pa.array(distinct, pa.string()).take(coded.indices))
    joined = pc.binary_join_element_wise(*members, "}", "")
    return pc.if_else(pc.equal(joined, "}"), None, pc.binary_replace_slice(joined, 0, 1, "{"))
