"""Users' DataFrames, as relations that rules read beside the stored ones."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import pyarrow as pa

from efrbr.kb import inputs, terms
from efrbr.kb.cells import cell_term
from efrbr.kb.sql import Connection, registered, text_table
from efrbr.kb.vocabulary import Vocabulary
from efrbr.reasoning.language.syntax import Atom, Rule, Signature, ground_term
from efrbr.reasoning.stored import WHOLE, Size, Stored, StoredRelation, combined


class Column(NamedTuple):
    heading: str
    values: Sequence[tuple[object, str]]
    """Each distinct one, with its text."""
    codes: pa.Array
    """For each row, the number of its value."""


Frames = Mapping[str, Sequence[Column]]


class Given(NamedTuple):
    stored: Stored
    """The closure's relations, with the frames and what there is to know of their values."""
    samples: list[Rule]
    """A fact for each frame, which has a decimal wherever one of its rows has."""


def signatures_of(frames: Frames) -> list[Signature]:
    return [(name, len(columns)) for name, columns in frames.items()]


def with_frames(connection: Connection, stored: Stored, frames: Frames, vocabulary: Vocabulary) -> Given:
    """They are typed anew for each state of the facts, since those say which ids are concepts."""
    if not frames:
        return Given(stored, [])
    result, values = Given(dict(stored), []), set[str]()
    for number, (name, columns) in enumerate(frames.items()):
        typed = [_terms(column, vocabulary) for column in columns]
        arrays = [
            pa.array(t, pa.string()).take(column.codes) for t, column in zip(typed, columns, strict=True)
        ]
        table = pa.table(arrays, names=[f"c{n}" for n in range(len(columns))])
        sizes = {WHOLE: Size(table.num_rows, tuple(map(len, typed)))} if table.num_rows else {}
        written = _write(connection, f"given_{number}", table)
        result.stored[name, len(columns)] = StoredRelation(written, None, sizes, is_users=True)
        sample = (next(filter(inputs.decimal_row, column), "0") for column in typed)
        result.samples.append(Rule(Atom(name, tuple(map(ground_term, sample))), ()))
        values.update(*typed)
    _add_rows(
        connection, result.stored, inputs.FOLDED, map(inputs.folded_row, filter(terms.is_string, values))
    )
    _add_rows(connection, result.stored, inputs.DECIMAL, filter(None, map(inputs.decimal_row, values)))
    return result


def _terms(column: Column, vocabulary: Vocabulary) -> list[str]:
    """Only a property's id types a column: its synonyms, such as `date` and `type`, are everyday headings."""
    property_ = terms.concept(column.heading)
    is_property = property_ in vocabulary.declared.concepts and vocabulary.declared.is_property(property_)
    return [cell_term(*value, property_ if is_property else None, vocabulary) for value in column.values]


def _write(connection: Connection, name: str, table: pa.Table) -> str:
    with registered(connection, given_rows=table):
        connection.execute(f"CREATE OR REPLACE TEMP TABLE {name} AS SELECT DISTINCT * FROM given_rows")
    return name


def _add_rows(
    connection: Connection, stored: Stored, signature: Signature, rows: Iterable[Sequence[str]]
) -> None:
    (name, arity), relation = signature, stored[signature]
    table = text_table([f"c{n}" for n in range(arity)], rows)
    if table.num_rows:
        added = Size(table.num_rows, (table.num_rows,) * arity)
        written = _write(connection, f"given_{name}", table)
        stored[signature] = combined(relation, StoredRelation(written, None, {WHOLE: added}))
