"""One state of the facts with one set of rules, ready to be asked."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import pyarrow as pa

from efrbr.kb.errors import NoAnswerSetError
from efrbr.kb.provenance import Provenance
from efrbr.kb.sql import text_table
from efrbr.kb.store import Store
from efrbr.kb.vocabulary import Vocabulary
from efrbr.reasoning.checks.catalogue import Catalogue
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.engine import Engine, Solution
from efrbr.reasoning.language.syntax import Atom, Rule, atoms, ground_term, head_atoms
from efrbr.reasoning.packs import check_rules
from efrbr.reasoning.program import Program
from efrbr.reasoning.proofs.clash import clash
from efrbr.reasoning.proofs.steps import tree_lines
from efrbr.reasoning.query.compiler import CompiledQuery, compile_query, errors_in


@dataclass
class Prepared:
    store: Store
    program: Program
    engine: Engine
    vocabulary: Vocabulary
    findings: dict[tuple[str, Atom], list[tuple[str, ...]]] = field(default_factory=dict)
    """The rows of the checks that have been run, by engine and goal."""

    @cached_property
    def predicates(self) -> set[str]:
        return {atom.predicate for atom in atoms(self.program.rules)} | {
            name for name, _ in self.program.given
        }

    @cached_property
    def catalogue(self) -> Catalogue:
        return Catalogue([*check_rules(), *self.program.written])

    @cached_property
    def provenance(self) -> Provenance:
        return Provenance(self.store, self.vocabulary)

    def compile(self, text: str, select: Sequence[str], deadline: Deadline) -> CompiledQuery:
        query = compile_query(text, select, self.vocabulary, self.predicates)

        def rows_of(goal: Atom) -> list[tuple[str, ...]]:
            found = self.engine.run([goal], engine="auto", models="cautious", deadline=deadline)
            return found[0].rows[goal.signature] if found else []

        for rule, error in query.probes:
            if not self.engine.may_hold(head_atoms(rule)[0], [*query.rules, rule], deadline):
                with errors_in(text):
                    raise error(rows_of)
        return query

    def consequences(
        self, goals: Sequence[Atom], engine: str, deadline: Deadline, rules: Sequence[Rule] = ()
    ) -> Solution:
        """The rows that the goals have in every answer set."""
        found = self.engine.run(goals, engine=engine, models="cautious", deadline=deadline, query_rules=rules)
        if not found:
            cause = "\n".join(tree_lines(clash(self.program, self.engine, deadline)))
            raise NoAnswerSetError(f"with the added rules, {cause}")
        return found[0]

    def table(self, goal: Atom, deadline: Deadline, rules: Sequence[Rule] = ()) -> pa.Table:
        """`consequences` for one goal that may have millions of rows, in the columns c0, c1…"""
        needs_solver = self.engine.needs_solver(goal, rules, deadline)
        rows = self.consequences([goal] * needs_solver, "auto", deadline, rules).rows[goal.signature]
        with self.engine.evaluator(deadline, rules) as in_bulk:
            if not needs_solver and (select := in_bulk.select(goal)):
                return self.store.connection.sql(select).to_arrow_table()
        return text_table([f"c{n}" for n in range(len(goal.arguments))], rows)

    def answers(self, query: CompiledQuery, engine: str, deadline: Deadline) -> Solution:
        rules = [*query.rules, *query.display_rules]
        if engine == "auto" and self.engine.needs_solver(query.answer, rules, deadline):
            # Solved together, the columns would take the name of everything in the catalogue to clingo.
            answers = self.consequences([query.answer], engine, deadline, query.rules).rows[
                query.answer.signature
            ]
            known = (Rule(Atom(query.answer.predicate, (ground_term(row[0]),)), ()) for row in answers)
            rules = [*known, *(rule for rule in rules if rule.head != query.answer)]
        return self.consequences(query.goals, engine, deadline, rules)
