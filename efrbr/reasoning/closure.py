"""The stored closure: the input relations, and what the built-in rules infer from them in bulk."""

import json
import uuid
from dataclasses import dataclass, replace

import pyarrow as pa

from efrbr.kb.headings import write_headings
from efrbr.kb.inputs import QUALIFIER, STATED, write_inputs, write_values
from efrbr.kb.links import SAME, ties
from efrbr.kb.sql import one_of, registered, text_table
from efrbr.kb.store import CHANGED, Store
from efrbr.kb.terminology import SOURCE_TRIPLE
from efrbr.kb.vocabulary import Vocabulary
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import Signature, general_atom
from efrbr.reasoning.mapping import MAPPED, MAPPED_QUALIFIER, Reader, Rows, listed_relations, models_in
from efrbr.reasoning.packs import MODEL, built_in_packs, fingerprint, packs_for
from efrbr.reasoning.planning.graph import Graph
from efrbr.reasoning.planning.planner import Planner
from efrbr.reasoning.planning.specialise import SmallRelations
from efrbr.reasoning.sql.dialect import DuckDbDialect
from efrbr.reasoning.sql.evaluator import Evaluator
from efrbr.reasoning.sql.session import Session
from efrbr.reasoning.stored import WHOLE, Size, Stored, StoredRelation

_STAMP = "closure_stamp"
_WITH_MODELS, _SINCE = " with models", " since "
_TABLE_PREFIX = "derived:"
_DESCRIPTION = f'"{_TABLE_PREFIX}description"'
TIE = ("_tie", 5)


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
    builder = _Builder(store, dialect, vocabulary, reader)
    closure = Closure(stamp_of(store), builder.stored, vocabulary, builder.write_all())
    return closure if store.read_only else stamped(store, closure)


def with_scores(qualifiers: str, ties_table: str) -> str:
    """The score of a link is a qualifier too."""
    scores = f"SELECT c0, c1, c2, c3, c3, c3 FROM {ties_table} WHERE c1 != '{SAME}'"
    return f"(FROM {qualifiers} UNION ALL {scores})"


def measured_sizes(session: Session, table: str, arity: int, key_position: int | None) -> dict[str, Size]:
    key = f"'{WHOLE}'" if key_position is None else f"c{key_position}"
    distinct = ", ".join("1" if n == key_position else f"approx_count_distinct(c{n})" for n in range(arity))
    counted = session.execute(f"SELECT {key} AS key, count(*), {distinct} FROM {table} GROUP BY key")
    return {row[0]: Size(row[1], row[2:]) for row in counted.fetchall()}


class _Builder:
    def __init__(self, store: Store, dialect: DuckDbDialect, vocabulary: Vocabulary, reader: Reader) -> None:
        self.stored: Stored = {}
        self._store = store
        self._vocabulary = vocabulary
        self._reader = reader
        self._session = Session(store.connection, dialect, Deadline())
        self._packs = built_in_packs(models_in(store.connection, vocabulary))
        self._small = terminology_relations(store, self.stored)

    def write_all(self) -> pa.Table:
        connection = self._store.connection
        unread = write_inputs(connection, self._vocabulary, self._write)
        for signature, rows in listed_relations(self._packs, self._vocabulary).items():
            self._write_rows(signature, rows)
        self._write_rows(TIE, ties(self._store, self._vocabulary))
        for signature in self._packs.lowest_first:
            if signature in self._packs.stored:
                self._infer(signature)
            if signature in self._packs.asked_by.values():
                self._answer(signature)
        facts, qualifiers = self.stored[STATED].table, self.stored[QUALIFIER].table
        if self._packs.models:
            facts = f"""(SELECT * FROM {facts} WHERE NOT starts_with(c1, '"{SOURCE_TRIPLE}')
                         UNION ALL SELECT * FROM {self.stored[MAPPED].table})"""
            qualifiers = f"(FROM {qualifiers} UNION ALL FROM {self.stored[MAPPED_QUALIFIER].table})"
        qualifiers = with_scores(qualifiers, self.stored[TIE].table)
        write_values(connection, self._vocabulary, facts, qualifiers, self._write)
        write_headings(connection, self.stored[STATED].table, self._write)
        return unread

    def _evaluator(self) -> Evaluator:
        """It reads from their tables all the predicates that are stored so far."""
        self._small.signatures = self.stored.keys() & self._packs.terminology
        return Evaluator(Planner(Graph((), self.stored, self._small)), self._session)

    def _infer(self, signature: Signature) -> None:
        # The large relations have few repeats, and no rule minds them.
        distinct = signature not in self._packs.key_positions or signature not in built_in_packs().stored
        select = self._evaluator().select(general_atom(signature), distinct=distinct)
        self._write(signature, select or self._session.dialect.nothing(signature[1]))
        self._session.clear()

    def _answer(self, request: Signature) -> None:
        readings = self._reader(request[0], self._evaluator().rows(general_atom(request)), self._vocabulary)
        self._session.clear()
        for signature in (given for given, asker in self._packs.asked_by.items() if asker == request):
            self._write_rows(signature, readings[signature[0]])

    def _write_rows(self, signature: Signature, rows: Rows) -> None:
        columns = [f"c{n}" for n in range(signature[1])]
        with registered(self._store.connection, given_rows=text_table(columns, rows)):
            self._write(signature, "SELECT DISTINCT * FROM given_rows")

    def _write(self, signature: Signature, select: str) -> None:
        name, arity = signature
        table = f'"{_TABLE_PREFIX}{name}/{arity}"'
        position = self._packs.key_positions.get(signature)
        order = "" if position is None else f"ORDER BY c{position}"
        kind = "TEMP TABLE" if self._store.read_only else "TABLE"
        self._session.execute(f"CREATE {kind} {table} AS SELECT * FROM ({select}) {order}")
        sizes = measured_sizes(self._session, table, arity, position)
        self.stored[signature] = StoredRelation(table, position, sizes)


def terminology_relations(store: Store, stored: Stored) -> SmallRelations:
    return SmallRelations(
        packs_for(stored).terminology,
        lambda signature: store.connection.execute(f"SELECT * FROM {stored[signature].table}").fetchall(),
    )


def _drop_old_tables(store: Store) -> None:
    found = store.connection.execute(
        f"""SELECT table_name FROM duckdb_tables()
            WHERE starts_with(table_name, '{_TABLE_PREFIX}') AND temporary = {store.read_only}"""
    )
    for (table,) in found.fetchall():
        store.connection.execute('DROP TABLE "{}"'.format(table.replace('"', '""')))
