"""Type the facts of the changed subjects again, and follow the difference up through the stored relations."""

from functools import partial

import pyarrow as pa

from efrbr.kb.headings import HEADING_PROPERTIES, write_headings
from efrbr.kb.inputs import MALFORMED, QUALIFIER, STATED, as_string_term, write_inputs, write_values
from efrbr.kb.links import ties
from efrbr.kb.sql import registered, text_table
from efrbr.kb.store import CHANGED as CHANGED_SUBJECTS
from efrbr.kb.store import Store
from efrbr.kb.terminology import SOURCE_TRIPLE
from efrbr.kb.vocabulary import Vocabulary, types_alike
from efrbr.reasoning.building import TIE, terminology_relations, with_scores
from efrbr.reasoning.closure import Closure, read_closure, stamped
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import Signature, general_atom
from efrbr.reasoning.packs import built_in_packs
from efrbr.reasoning.planning.graph import Graph, Node
from efrbr.reasoning.planning.planner import Planner
from efrbr.reasoning.sql.body import Demand
from efrbr.reasoning.sql.duckdb_dialect import DuckDbDialect
from efrbr.reasoning.sql.duckdb_session import DuckDbSession
from efrbr.reasoning.sql.evaluator import Evaluator
from efrbr.reasoning.sql.session import Session, Table
from efrbr.reasoning.sql.tabling import TablingEvaluator
from efrbr.reasoning.stored import Stored, StoredRelation, combined
from efrbr.reasoning.updating.rules import (
    CHANGED,
    FRESH,
    MAY,
    terminology_properties,
    updating_packs,
    variant,
)
from efrbr.reasoning.updating.splicing import Difference, splice

# An update takes more statements than a build, so it pays only where those have much to read.
FEWEST_FACTS = 100_000
# Past this share of the facts building anew is as quick, and it sorts the tables again.
LARGEST_SHARE = 0.25
# A relation this small beside the facts is derived whole in fewer scans than it takes to find its changes.
SHARE_DERIVED_WHOLE = 0.1


class _BuildAnewError(Exception):
    pass


def update_closure(store: Store, dialect: DuckDbDialect, vocabulary: Vocabulary) -> Closure | None:
    """Call it in a transaction. After None, the closure must be built anew in that transaction."""
    old = None if store.read_only else read_closure(store, may_be_stale=True)
    if old is None or old.stored[STATED].size(None, 3).rows < FEWEST_FACTS:
        return None
    # The rules of the bibliographic models ask Python for readings, and work only in bulk.
    if any(name.startswith(SOURCE_TRIPLE) for name in old.vocabulary.properties | vocabulary.properties):
        return None
    has_new_vocabulary = vocabulary.as_json() != old.vocabulary.as_json()
    if has_new_vocabulary and not types_alike(store.connection, old.vocabulary, vocabulary):
        return None
    session = DuckDbSession(store.connection, dialect, Deadline())
    update = _Update(store, session, old, vocabulary)
    try:
        unread = update.run()
    except _BuildAnewError:
        session.clear()
        return None
    session.clear()
    return stamped(store, Closure(None, update.stored, vocabulary, unread, update.rows), has_new_vocabulary)


class _Update:
    def __init__(self, store: Store, session: Session, old: Closure, vocabulary: Vocabulary) -> None:
        self.stored = dict(old.stored)
        self.rows = old.updated_rows
        self._store = store
        self._session = session
        self._vocabulary = vocabulary
        self._most_rows = LARGEST_SHARE * old.stored[STATED].size(None, 3).rows - old.updated_rows
        self._few_rows = SHARE_DERIVED_WHOLE * old.stored[STATED].size(None, 3).rows
        self._differences: dict[Signature, Difference] = {}
        self._readable: Stored = dict(old.stored)

    def run(self) -> pa.Table:
        unread = self._type_again()
        changed = self._readable[variant(CHANGED, STATED)].sizes
        if not terminology_properties().isdisjoint(changed):
            raise _BuildAnewError
        links = self._session.upload(ties(self._store, self._vocabulary), TIE[1])
        self._splice(TIE, f"FROM {links.name}", None)
        packs, small = built_in_packs(), terminology_relations(self._store.connection, self.stored)
        graph = Graph((), self._readable, small, packs=updating_packs())
        evaluator = TablingEvaluator(Planner(graph), self._session)
        for signature in packs.lowest_first:
            if signature in packs.stored and signature not in packs.terminology:
                self._infer_again(evaluator, signature)
        self._read_values_again()
        if not HEADING_PROPERTIES.isdisjoint(changed):
            write_headings(
                self._store.connection, self.stored[STATED].table, partial(self._splice, outdated=None)
            )
        return unread

    def _within_limit(self, table: Table) -> Table:
        if table.rows > self._most_rows:
            raise _BuildAnewError
        return table

    def _type_again(self) -> pa.Table:
        connection, materialise = self._store.connection, self._session.materialise
        with registered(connection, ids=text_table(["id", "term"], self._vocabulary.concept_ids.items())):
            subjects = self._within_limit(
                materialise(
                    f"""SELECT DISTINCT coalesce(term, {as_string_term("subject")})
                        FROM {CHANGED_SUBJECTS} LEFT JOIN ids ON subject = id"""
                )
            )
            # A concept can be spelt in several ways.
            spelt = f"FROM {CHANGED_SUBJECTS} UNION SELECT id FROM ids WHERE term IN (FROM {subjects.name})"
            facts = self._within_limit(
                materialise(
                    f"SELECT subject, property, value, qualifiers FROM facts WHERE subject IN ({spelt})"
                )
            )

        def write(signature: Signature, select: str) -> None:
            self._splice(signature, f"FROM ({select}) WHERE c0 IN (FROM {subjects.name})", subjects.name)

        unread = write_inputs(connection, self._vocabulary, write, facts.name)
        self.rows += int(self._readable[variant(CHANGED, STATED)].size(None, 3).rows)
        return unread

    def _infer_again(self, evaluator: Evaluator, signature: Signature) -> None:
        fresh = variant(FRESH, signature)
        is_reached = evaluator.planner.plan(Node(variant(CHANGED, fresh), None)).size.rows
        if is_reached and self.stored[signature].size(None, signature[1]).rows <= self._few_rows:
            select = Evaluator(evaluator.planner, self._session).select(general_atom(fresh), distinct=False)
            self._splice(signature, select or self._session.dialect.nothing(signature[1]), None)
            return
        changed = evaluator.relation(general_atom(variant(CHANGED, fresh)), {})
        subjects = changed and self._within_limit(
            self._session.materialise(f"SELECT DISTINCT c0 FROM {changed}")
        )
        if not subjects or not subjects.rows:
            self._readable[variant(MAY, signature)] = self.stored[signature]
            return
        found = evaluator.relation(general_atom(fresh), {}, Demand((0,), subjects.name, subjects.rows))
        found = found or self._session.dialect.nothing(signature[1])
        self._splice(signature, f"FROM {found} WHERE c0 IN (FROM {subjects.name})", subjects.name)

    def _splice(self, signature: Signature, select: str, outdated: str | None, column: int = 0) -> None:
        relation, difference = splice(
            self._session, self.stored[signature], signature[1], select, outdated, column
        )
        self.stored[signature] = self._readable[signature] = relation
        self._differences[signature] = difference
        self._readable[variant(CHANGED, signature)] = combined(*difference)
        self._readable[variant(MAY, signature)] = combined(relation, difference.removed)

    def _read_values_again(self) -> None:
        """A value that has lost a fact keeps its rows if some other fact still has it."""

        def with_values(
            facts: StoredRelation, qualifiers: StoredRelation, links: StoredRelation
        ) -> list[str]:
            return [facts.table, with_scores(qualifiers.table, links.table)]

        added, removed = zip(*(self._differences[each] for each in (STATED, QUALIFIER, TIE)), strict=True)
        lost = self._session.materialise(
            "SELECT c0 FROM {0} UNION SELECT c2 FROM {0} UNION SELECT c5 FROM {1}".format(
                *with_values(*removed)
            )
        )
        facts, qualifiers = with_values(*added)
        if lost.rows:
            all_facts, all_qualifiers = with_values(*(self.stored[each] for each in (STATED, QUALIFIER, TIE)))
            is_lost = f"IN (FROM {lost.name})"
            facts = self._session.materialise(
                f"""FROM {facts} UNION SELECT c0, '', '' FROM {all_facts} WHERE c0 {is_lost}
                    UNION SELECT '', c1, c2 FROM {all_facts} WHERE c2 {is_lost}"""
            ).name
            qualifiers = (
                f"(SELECT c5 FROM {qualifiers} UNION SELECT c5 FROM {all_qualifiers} WHERE c5 {is_lost})"
            )

        def write(signature: Signature, select: str) -> None:
            self._splice(signature, select, lost.name, column=int(signature == MALFORMED))

        write_values(self._store.connection, self._vocabulary, facts, qualifiers, write)
