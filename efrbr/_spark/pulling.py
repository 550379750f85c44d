"""The answers to a query, with what they rest on, as an embedded knowledge base."""

import warnings
from collections import defaultdict
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from efrbr._knowledge_base import KnowledgeBase
from efrbr._spark.database import TooLargeError
from efrbr.kb import terms
from efrbr.kb.facts import BATCH_SCHEMA, FactBatch
from efrbr.kb.ingest import ingest
from efrbr.kb.provenance import Statement
from efrbr.kb.sql import text_table
from efrbr.kb.terminology import LITERAL_KINDS, SOURCE_TRIPLE
from efrbr.reasoning.checks.places import former_ids
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.derivation.grounder import Grounder
from efrbr.reasoning.derivation.leaves import Leaves, fact_of, is_built_in
from efrbr.reasoning.derivation.model import LazyModel
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.proofs.search import shortest_proofs
from efrbr.reasoning.query.compiler import CompiledQuery
from efrbr.reasoning.rulebook import Rulebook

_MOST_WIDENINGS = 3


class Pull:
    def __init__(
        self,
        prepared: Prepared,
        rulebook: Rulebook,
        formats: Mapping[str, str],
        most: int,
        deadline: Deadline,
    ) -> None:
        self._prepared = prepared
        self._rulebook = rulebook
        self._formats = formats
        self._most = most
        self._deadline = deadline
        self._things: set[str] = set()

    def run(self, query: CompiledQuery, path: Path | None) -> KnowledgeBase:
        """An answer may rest on what is absent. So the part is asked too, and widened where it differs."""
        answers = _answers(self._prepared, query, self._deadline)
        with self._prepared.engine.model(self._deadline, query.rules) as model:
            goals = [(query.answer.predicate, (answer,)) for answer in answers]
            proofs = shortest_proofs(Grounder(model, model.rules), Leaves(model), goals)
            used = [
                fact_of(atom)[0]
                for atom in proofs
                if atom[0] in ("stated", "_qualifier") and not is_built_in(atom)
            ]
            concepts = [row[0] for row in model.rows(("_concept", 1), (), [()])[()]]
            statements = self._with(model, {*answers, *used, *concepts})
            doubted: set[str] = set()
            wrong = self._wrong(statements, query, answers)
            with suppress(TooLargeError):
                for _ in range(_MOST_WIDENINGS):
                    if wrong:
                        doubted |= wrong | self._referred_to(
                            self._prepared.provenance.having("subject", doubted)
                        )
                        known_as = {id_ for ids in former_ids(model, doubted).values() for id_ in ids}
                        referring = self._prepared.provenance.having("value", known_as)
                        doubted |= {self._prepared.vocabulary.id_term(each.subject) for each in referring}
                        statements = self._with(model, doubted)
                        wrong = self._wrong(statements, query, answers)
        if wrong:
            listed = ", ".join(sorted(str(terms.to_python(thing)) for thing in wrong)[:5])
            warnings.warn(
                f"the part does not answer as the whole does for {len(wrong):,} things, such as {listed}: "
                "that rests on more of the catalogue than was pulled",
                stacklevel=3,
            )
        return self._filled(KnowledgeBase(path), statements)

    def _with(self, model: LazyModel, things: set[str]) -> list[Statement]:
        """All that is stated of the things so far, of these, and of whatever they lead to."""
        provenance, count = self._prepared.provenance, 0
        while new := things - self._things:
            replaced = model.rows(("_replaced", 2), (0,), zip(new))
            new |= {row[1] for thing in new for row in replaced[thing,]}
            new |= {id_ for ids in former_ids(model, new).values() for id_ in ids}
            found = provenance.having("subject", new - self._things)
            self._things |= new
            if (count := count + len(found)) > self._most:
                break
            things = self._referred_to(found)
        return provenance.having("subject", self._things)

    def _referred_to(self, statements: Collection[Statement]) -> set[str]:
        vocabulary = self._prepared.vocabulary
        facts = {vocabulary.typed(*each[:3])[1:] for each in statements}
        return {
            value
            for property_, value in facts
            if SOURCE_TRIPLE in property_ or vocabulary.terminology.kind(property_) not in LITERAL_KINDS
        }

    def _wrong(self, statements: list[Statement], query: CompiledQuery, answers: set[str]) -> set[str]:
        with self._filled(KnowledgeBase(), statements) as part:
            return answers ^ _answers(part._reasoner.prepared(), query, self._deadline)

    def _filled(self, kb: KnowledgeBase, statements: list[Statement]) -> KnowledgeBase:
        by_source = defaultdict(list)
        for each in statements:
            by_source[each.source].append((*each[:4], each.record, each.field))
        with kb._changing():
            for source, rows in by_source.items():
                batch = FactBatch(text_table(BATCH_SCHEMA.names, rows), len({row[4] for row in rows}))
                ingest(kb._store, source, self._formats[source], [batch])
        if self._rulebook.saved:
            kb._save_rules(self._rulebook.saved)
        kb._reasoner.use(replace(kb._reasoner.rulebook, added=self._rulebook.added))
        return kb


def _answers(prepared: Prepared, query: CompiledQuery, deadline: Deadline) -> set[str]:
    found = prepared.consequences([query.answer], "auto", deadline, query.rules)
    return {answer for (answer,) in found.rows[query.answer.signature]}
