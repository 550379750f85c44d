"""One state of the facts with one set of rules, ready to be asked."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property

import pyarrow as pa

from efrbr.kb.errors import NoAnswerSetError
from efrbr.kb.provenance import Provenance
from efrbr.kb.vocabulary import Vocabulary
from efrbr.reasoning.backend import Backend
from efrbr.reasoning.checks.catalogue import Catalogue
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.engine import Engine, Solution
from efrbr.reasoning.language.syntax import Atom, Rule, atoms, ground_term, head_atoms, is_ground
from efrbr.reasoning.packs import check_rules
from efrbr.reasoning.program import Program
from efrbr.reasoning.proofs.clash import clash
from efrbr.reasoning.proofs.steps import tree_lines
from efrbr.reasoning.query.compiler import CompiledQuery, compile_query, errors_in
from efrbr.reasoning.sql.session import Session


@dataclass
class Prepared:
    backend: Backend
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
        return Provenance(self.backend.database, self.vocabulary)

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

    @contextmanager
    def selects(
        self, goals: Sequence[Atom], deadline: Deadline, rules: Sequence[Rule] = ()
    ) -> Iterator[tuple[Session, list[str | None]]]:
        """`consequences` for goals that may have millions of rows: a statement for each that can have any."""
        searched = [goal for goal in goals if self.engine.needs_solver(goal, rules, deadline)]
        solved = self.consequences(searched, "auto", deadline, rules).rows
        with self.engine.evaluator(deadline, rules) as in_bulk:

            def select(goal: Atom) -> str | None:
                if goal not in searched:
                    return in_bulk.select(goal)
                fixed = [(n, str(term)) for n, term in enumerate(goal.arguments) if is_ground(term)]
                rows = [row or ("",) for row in solved[goal.signature] if all(row[n] == c for n, c in fixed)]
                return f"SELECT * FROM {in_bulk.session.upload(rows, len(rows[0])).name}" if rows else None

            yield in_bulk.session, list(map(select, goals))

    def table(self, goal: Atom, deadline: Deadline, rules: Sequence[Rule] = ()) -> pa.Table:
        """In the columns c0, c1…"""
        with self.selects([goal], deadline, rules) as (session, [select]):
            select = select or session.dialect.nothing(len(goal.arguments))
            return self.backend.database.sql(select).to_arrow_table()

    def answers(self, query: CompiledQuery, engine: str, deadline: Deadline) -> Solution:
        return self.consequences(query.goals, engine, deadline, self.rules_of(query, engine, deadline))

    def rules_of(self, query: CompiledQuery, engine: str, deadline: Deadline) -> list[Rule]:
        """For the answers and their columns."""
        rules = [*query.rules, *query.display_rules]
        if engine != "auto" or not self.engine.needs_solver(query.answer, rules, deadline):
            return rules
        # Solved together, the columns would take the name of everything in the catalogue to clingo.
        answers = self.consequences([query.answer], engine, deadline, query.rules).rows[
            query.answer.signature
        ]
        known = (Rule(Atom(query.answer.predicate, (ground_term(row[0]),)), ()) for row in answers)
        return [*known, *(rule for rule in rules if rule.head != query.answer)]
