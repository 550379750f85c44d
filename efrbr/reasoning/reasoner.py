"""Users' rules over a store, with everything derived from the two kept up to date."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import pandas as pd

from efrbr.kb.errors import NoAnswerSetError, RuleWarning
from efrbr.kb.store import Store
from efrbr.kb.vocabulary import Vocabulary, read_vocabulary
from efrbr.reasoning.closure import Closure, build_closure, read_closure, stamp_of
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.engine import Engine, Solution
from efrbr.reasoning.language.parser import SHOWN_TERM, Parsed, parse
from efrbr.reasoning.language.source_text import SourceText
from efrbr.reasoning.language.syntax import (
    Atom,
    Rule,
    Signature,
    atoms,
    general_atom,
    ground_term,
    head_atoms,
)
from efrbr.reasoning.lint import decimals_in_arithmetic
from efrbr.reasoning.program import Program
from efrbr.reasoning.query.compiler import CompiledQuery, compile_query, errors_in
from efrbr.reasoning.query.results import query_frame
from efrbr.reasoning.sql.dialect import DuckDbDialect


@dataclass
class _Prepared:
    """For one state of the facts and the rules."""

    engine: Engine
    vocabulary: Vocabulary
    predicates: set[str]


class Reasoner:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._dialect = DuckDbDialect(store.connection)
        self._rule_files: dict[str, Parsed] = {}
        self._program = Program()
        self._closure: Closure | None = None
        self._prepared: _Prepared | None = None

    def add_rules(self, sources: Sequence[SourceText]) -> None:
        """Rules under a name that is in use replace the earlier ones. If any are refused, nothing changes."""
        files = self._rule_files | {source.name: parse(source) for source in sources}
        self._program = Program.of(list(files.values()))
        self._rule_files, self._prepared = files, None

    def rebuild(self, vocabulary: Vocabulary) -> Closure:
        """Call it in the transaction that changed the facts. If that is rolled back, the stamps differ."""
        self._closure, self._prepared = build_closure(self._store, self._dialect, vocabulary), None
        return self._closure

    def closure(self) -> Closure:
        # Another connection in this process may have changed the file.
        if self._closure is None or self._closure.stamp != stamp_of(self._store):
            self._closure, self._prepared = read_closure(self._store), None
        if self._closure is not None:
            return self._closure
        try:
            with self._store.transaction():
                return self.rebuild(read_vocabulary(self._store.connection))
        except BaseException:
            self._closure = None
            raise

    def _prepare(self) -> _Prepared:
        closure = self.closure()
        if self._prepared is None:
            self._prepared = _Prepared(
                self._engine(self._program),
                replace(closure.vocabulary, terminology=self._program.extend(closure.vocabulary.terminology)),
                {atom.predicate for atom in atoms(self._program.rules)},
            )
        return self._prepared

    def _engine(self, program: Program) -> Engine:
        stored = self.closure().stored
        for message in decimals_in_arithmetic(program.written, self._store.connection, stored):
            warnings.warn(message, RuleWarning, stacklevel=2)
        return Engine(self._store, self._dialect, stored, program.rules)

    def vocabulary(self) -> Vocabulary:
        return self._prepare().vocabulary

    def compile(self, text: str) -> str:
        return _compile(self._prepare(), text, (), Deadline()).program()

    def query(self, text: str, select: Sequence[str], engine: str, timeout: float | None) -> pd.DataFrame:
        prepared, deadline = self._prepare(), Deadline(timeout)
        query = _compile(prepared, text, select, deadline)
        run = partial(prepared.engine.run, engine=engine, models=None, deadline=deadline)
        rules = [*query.rules, *query.display_rules]
        if engine == "auto" and prepared.engine.needs_solver(query.answer, rules, deadline):
            # Solved together, the columns would take the name of everything in the catalogue to clingo.
            found = run([query.answer], query_rules=query.rules)
            answers = found[0].rows[query.answer.signature] if found else []
            known = (Rule(Atom(query.answer.predicate, (ground_term(row[0]),)), ()) for row in answers)
            rules = [*known, *(rule for rule in rules if rule.head != query.answer)]
        found = run(query.goals, query_rules=rules)
        return query_frame(query, self._only(found), prepared.vocabulary.terminology)

    def consequences(self, rule_file: Path) -> dict[Signature, list[tuple[str, ...]]]:
        """The rows, in every answer set, of each predicate that one of our own rule files defines."""
        rules = parse(SourceText(rule_file.name, rule_file.read_text("utf-8")), built_in=True).rules
        goals = list(dict.fromkeys(general_atom(a.signature) for rule in rules for a in head_atoms(rule)))
        engine = self._prepare().engine
        return self._only(
            engine.run(goals, engine="auto", models=None, deadline=Deadline(), query_rules=rules)
        ).rows

    def _only(self, found: list[Solution]) -> Solution:
        if not found:
            constraints = [str(rule.origin) for rule in self._program.written if rule.head is None]
            hint = f" The constraints are at: {'; '.join(dict.fromkeys(constraints))}." if constraints else ""
            raise NoAnswerSetError(f"the added rules have no answer set on these facts.{hint}")
        return found[0]

    def solve(
        self, source: SourceText, engine: str, models: int, deadline: Deadline
    ) -> tuple[list[Solution], list[Signature]]:
        """The answer sets, and the predicates that they show."""
        parts = [*self._rule_files.values(), parse(source)]
        program = Program.of(parts)
        goals = _shown(parts, program)
        found = self._engine(program).run(goals, engine=engine, models=models, deadline=deadline)
        return found, [goal.signature for goal in goals]

    def program_text(self) -> Iterator[str]:
        return self._prepare().engine.program_text()


def _compile(prepared: _Prepared, text: str, select: Sequence[str], deadline: Deadline) -> CompiledQuery:
    query = compile_query(text, select, prepared.vocabulary, prepared.predicates)

    def rows_of(goal: Atom) -> list[tuple[str, ...]]:
        found = prepared.engine.run([goal], engine="auto", models=None, deadline=deadline)
        return found[0].rows[goal.signature] if found else []

    for rule, error in query.probes:
        if not prepared.engine.may_hold(head_atoms(rule)[0], [*query.rules, rule], deadline):
            with errors_in(text):
                raise error(rows_of)
    return query


def _shown(parts: Sequence[Parsed], program: Program) -> list[Atom]:
    defined = program.defined()
    if all(part.shown is None for part in parts):
        return defined
    listed = dict.fromkeys(signature for part in parts for signature in part.shown or ())
    return [*map(general_atom, listed), *(atom for atom in defined if atom.signature == SHOWN_TERM)]
