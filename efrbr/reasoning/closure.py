"""The stored closure: the input relations, and what the built-in rules infer from them in bulk."""

import json
import uuid
from dataclasses import dataclass, replace

import pyarrow as pa

from efrbr.kb.sql import one_of, registered, text_table
from efrbr.kb.store import CHANGED, Store
from efrbr.kb.vocabulary import Vocabulary
from efrbr.reasoning.building import TABLE_PREFIX, EmbeddedBuilder
from efrbr.reasoning.mapping import Reader, models_in
from efrbr.reasoning.packs import MODEL, built_in_packs, fingerprint
from efrbr.reasoning.sql.duckdb_dialect import DuckDbDialect
from efrbr.reasoning.stored import Size, Stored, StoredRelation

_STAMP = "closure_stamp"
_WITH_MODELS, _SINCE = " with models", " since "
_DESCRIPTION = f'"{TABLE_PREFIX}description"'


@dataclass
class Closure:
    stamp: str | None
    """What `stamp_of` gives for as long as this closure is true."""
    stored: Stored
    vocabulary: Vocabulary
    unread: pa.Table | None = None
    """The values that were kept as text, among the facts that were just typed."""
    updated_rows: int = 0
    """How many have been put in or taken out since it was built."""


def stamp_of(store: Store) -> str | None:
    return store.setting(_STAMP)


def mark_stale(store: Store) -> None:
    last = _last_true_stamp(store)
    store.notes_changes = last is not None
    store.set(_STAMP, f"stale {uuid.uuid4()}{_SINCE + last if last else ''}")


def _last_true_stamp(store: Store) -> str | None:
    stamp = (stamp_of(store) or "").rpartition(_SINCE)[2]
    return stamp if stamp.startswith(fingerprint(stamp.endswith(_WITH_MODELS))) else None


def read_closure(store: Store, may_be_stale: bool = False) -> Closure | None:
    """None if there is none for these built-in rules and, unless it may be stale, these facts."""
    stamp = _last_true_stamp(store)
    if stamp is None or not (may_be_stale or stamp == stamp_of(store)):
        return None
    parts = dict(store.connection.execute(f"FROM {_DESCRIPTION}").fetchall())
    updated_rows, relations = json.loads(parts["relations"])
    stored = {
        (name, arity): StoredRelation(table, key, {k: Size(rows, tuple(d)) for k, (rows, d) in sizes.items()})
        for name, arity, table, key, sizes in relations
    }
    return Closure(stamp, stored, Vocabulary.from_json(parts["vocabulary"]), updated_rows=updated_rows)


def stamped(store: Store, closure: Closure, has_new_vocabulary: bool = True) -> Closure:
    """Record that the tables are true, with what the next process needs to read them."""
    described = [(*signature, r.table, r.key_position, r.sizes) for signature, r in closure.stored.items()]
    parts = {"relations": json.dumps([closure.updated_rows, described])}
    if has_new_vocabulary:
        parts["vocabulary"] = closure.vocabulary.as_json()
    store.connection.execute(f"CREATE TABLE IF NOT EXISTS {_DESCRIPTION} (part VARCHAR, content VARCHAR)")
    store.connection.execute(f"DELETE FROM {_DESCRIPTION} WHERE {one_of('part', parts)}")
    with registered(store.connection, parts=text_table(["part", "content"], parts.items())):
        store.connection.execute(f"INSERT INTO {_DESCRIPTION} FROM parts")
    store.connection.execute(f"CREATE OR REPLACE TABLE {CHANGED} (subject VARCHAR)")
    has_models = MODEL in closure.stored
    store.set(_STAMP, stamp := f"{fingerprint(has_models)} {uuid.uuid4()}{_WITH_MODELS * has_models}")
    return replace(closure, stamp=stamp)


def build_closure(store: Store, dialect: DuckDbDialect, vocabulary: Vocabulary, reader: Reader) -> Closure:
    """Call it in a transaction. A file that cannot be written gets its closure in temporary tables."""
    _drop_old_tables(store)
    packs = built_in_packs(models_in(store.connection, vocabulary))
    builder = EmbeddedBuilder(store, dialect, packs, vocabulary, reader)
    builder.write_all()
    closure = Closure(stamp_of(store), builder.stored, vocabulary, builder.unread)
    return closure if store.read_only else stamped(store, closure)


def _drop_old_tables(store: Store) -> None:
    found = store.connection.execute(
        f"""SELECT table_name FROM duckdb_tables()
            WHERE starts_with(table_name, '{TABLE_PREFIX}') AND temporary = {store.read_only}"""
    )
    for (table,) in found.fetchall():
        store.connection.execute('DROP TABLE "{}"'.format(table.replace('"', '""')))
