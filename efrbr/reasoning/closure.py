"""The stored closure: the input relations, and what the built-in rules infer from them in bulk."""

import json
import uuid
from dataclasses import dataclass, field

import pyarrow as pa

from efrbr.kb.inputs import write_inputs
from efrbr.kb.store import Store
from efrbr.kb.vocabulary import Vocabulary, read_vocabulary
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import Signature, general_atom
from efrbr.reasoning.packs import built_in_packs, fingerprint
from efrbr.reasoning.planning.graph import Graph
from efrbr.reasoning.planning.planner import Planner
from efrbr.reasoning.planning.specialise import SmallRelations
from efrbr.reasoning.sql.dialect import DuckDbDialect
from efrbr.reasoning.sql.evaluator import Evaluator
from efrbr.reasoning.sql.session import Session
from efrbr.reasoning.stored import WHOLE, Size, Stored, StoredRelation

_STAMP, _DESCRIPTION = "closure_stamp", "closure"
_TABLE_PREFIX = "derived:"


@dataclass
class Closure:
    stamp: str | None
    """What `stamp_of` gives for as long as this closure is true."""
    stored: Stored
    vocabulary: Vocabulary
    unread: pa.Table = field(default_factory=lambda: pa.table({}))
    """The values that were kept as text, if it was just built."""


def stamp_of(store: Store) -> str | None:
    return store.setting(_STAMP)


def mark_stale(store: Store) -> None:
    store.set(_STAMP, f"stale {uuid.uuid4()}")


def read_closure(store: Store) -> Closure | None:
    """None if there is none for these facts and these built-in rules."""
    stamp = stamp_of(store)
    if stamp is None or not stamp.startswith(fingerprint()):
        return None
    stored = {
        (name, arity): StoredRelation(table, key, {k: Size(rows, tuple(d)) for k, (rows, d) in sizes.items()})
        for name, arity, table, key, sizes in json.loads(store.setting(_DESCRIPTION) or "[]")
    }
    return Closure(stamp, stored, read_vocabulary(store.connection))


def build_closure(store: Store, dialect: DuckDbDialect, vocabulary: Vocabulary) -> Closure:
    """Call it in a transaction. A file that cannot be written gets its closure in temporary tables."""
    packs = built_in_packs()
    session = Session(store.connection, dialect, Deadline())
    stored: Stored = {}
    _drop_old_tables(store)

    def write(signature: Signature, select: str) -> str:
        stored[signature] = _write(session, signature, select, temporary=store.read_only)
        return stored[signature].table

    unread = write_inputs(store.connection, vocabulary, write)
    small = terminology_relations(store, stored)
    for signature in packs.stored:
        small.signatures = stored.keys() & packs.terminology
        evaluator = Evaluator(Planner(Graph((), stored, small)), session)
        # The large relations have few repeats, and no rule minds them.
        select = evaluator.select(general_atom(signature), distinct=signature not in packs.key_positions)
        write(signature, select or dialect.nothing(signature[1]))
        session.clear()
    if not store.read_only:
        described = [(*signature, r.table, r.key_position, r.sizes) for signature, r in stored.items()]
        store.set(_DESCRIPTION, json.dumps(described))
        store.set(_STAMP, f"{fingerprint()} {uuid.uuid4()}")
    return Closure(stamp_of(store), stored, vocabulary, unread)


def terminology_relations(store: Store, stored: Stored) -> SmallRelations:
    return SmallRelations(
        built_in_packs().terminology,
        lambda signature: store.connection.execute(f"SELECT * FROM {stored[signature].table}").fetchall(),
    )


def _drop_old_tables(store: Store) -> None:
    found = store.connection.execute(
        f"""SELECT table_name FROM duckdb_tables()
            WHERE starts_with(table_name, '{_TABLE_PREFIX}') AND temporary = {store.read_only}"""
    )
    for (table,) in found.fetchall():
        store.connection.execute('DROP TABLE "{}"'.format(table.replace('"', '""')))


def _write(session: Session, signature: Signature, select: str, temporary: bool) -> StoredRelation:
    name, arity = signature
    table = f'"{_TABLE_PREFIX}{name}/{arity}"'
    position = built_in_packs().key_positions.get(signature)
    key = f"'{WHOLE}'" if position is None else f"c{position}"
    order = "" if position is None else f"ORDER BY {key}"
    session.execute(f"CREATE {'TEMP' if temporary else ''} TABLE {table} AS SELECT * FROM ({select}) {order}")
    distinct = ", ".join("1" if n == position else f"approx_count_distinct(c{n})" for n in range(arity))
    counted = session.execute(f"SELECT {key} AS key, count(*), {distinct} FROM {table} GROUP BY key")
    return StoredRelation(table, position, {row[0]: Size(row[1], row[2:]) for row in counted.fetchall()})
