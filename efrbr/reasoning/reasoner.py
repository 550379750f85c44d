"""Users' rules over a store, with everything derived from the two kept up to date."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from pathlib import Path

from efrbr.kb import saved_rules, terms
from efrbr.kb.errors import RuleWarning
from efrbr.kb.inputs import FOLDED
from efrbr.kb.store import Store
from efrbr.kb.vocabulary import Vocabulary, read_vocabulary
from efrbr.reasoning.closure import Closure, build_closure, read_closure, stamp_of
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.engine import Engine
from efrbr.reasoning.given import Frames, Given, with_frames
from efrbr.reasoning.language.parser import parse
from efrbr.reasoning.language.source_text import SourceText
from efrbr.reasoning.language.statements import SHOWN_TERM, Parsed
from efrbr.reasoning.language.syntax import Atom, Rule, Signature, atoms, general_atom, head_atoms
from efrbr.reasoning.lint.decimals import decimals_in_arithmetic
from efrbr.reasoning.mapping import Reader, mapped_qualifier_names
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.program import VIOLATION, Program
from efrbr.reasoning.rulebook import Rulebook
from efrbr.reasoning.sql.dialect import DuckDbDialect
from efrbr.reasoning.updating.update import update_closure
from efrbr.reasoning.workspace import Workspace, workspace


class Reasoner:
    def __init__(self, store: Store, reader: Reader) -> None:
        self._store = store
        self._reader = reader
        self._dialect = DuckDbDialect(store.connection)
        self._rulebook = Rulebook()
        self._rules_stamp: str | None = None
        self._closure: Closure | None = None
        self._given: tuple[Closure, Frames, Given] | None = None
        self._prepared: dict[tuple[bool, bool], Prepared] = {}

    @property
    def rulebook(self) -> Rulebook:
        # Another connection in this process may have saved rules.
        if (stamp := self._store.setting(saved_rules.STAMP)) != self._rules_stamp:
            self.use(replace(self._rulebook, saved=saved_rules.saved_rules(self._store)))
            self._rules_stamp = stamp
        return self._rulebook

    def use(self, rulebook: Rulebook) -> None:
        self._rulebook, self._prepared = rulebook, {}

    def rebuild(self, vocabulary: Vocabulary) -> Closure:
        """Call it in the transaction that changed the facts. If that is rolled back, the stamps differ."""
        updated = update_closure(self._store, self._dialect, vocabulary)
        self._closure = updated or build_closure(self._store, self._dialect, vocabulary, self._reader)
        self._prepared = {}
        return self._closure

    def _fresh_closure(self) -> Closure | None:
        # Another connection in this process may have changed the file.
        if self._closure is None or self._closure.stamp != stamp_of(self._store):
            self._closure, self._prepared = read_closure(self._store), {}
        return self._closure

    def closure(self) -> Closure:
        if closure := self._fresh_closure():
            return closure
        try:
            with self._store.transaction():
                return self.rebuild(read_vocabulary(self._store.connection))
        except BaseException:
            self._closure = None
            raise

    def stated_vocabulary(self) -> Vocabulary:
        """Without what rules bring in, and without inferring anything."""
        closure = self._fresh_closure()
        return closure.vocabulary if closure else read_vocabulary(self._store.connection)

    def prepared(self, with_checks: bool = False, with_automatic: bool = True) -> Prepared:
        self.closure()
        rulebook = self.rulebook
        if (key := (with_checks, with_automatic)) not in self._prepared:
            extra = [] if with_automatic else [Rule(Atom("_without_automatic", ()), ())]
            self._prepared[key] = self.prepared_for(rulebook, with_checks, extra)
        return self._prepared[key]

    def workspace(
        self, closure: Closure, rules: Sequence[Rule], deadline: Deadline
    ) -> AbstractContextManager[Workspace]:
        """For our own rules. What users' rules derive is not stored, and so has no part in what is."""
        return workspace(self._store, self._dialect, closure.stored, rules, deadline)

    def knows(self, identifier: str) -> bool:
        """Whether a fact has this id, as of the last closure."""
        assert self._closure is not None
        term, strings = self._closure.vocabulary.id_term(identifier), self._closure.stored[FOLDED].table
        found = self._store.connection.execute(f"SELECT 1 FROM {strings} WHERE c0 = ?", [term]).fetchall()
        return bool(found) or not terms.is_string(term)

    def prepared_with(self, program: Parsed) -> tuple[Prepared, list[Atom]]:
        """With a further program for one run, and the predicates that they show."""
        rulebook = self.rulebook.with_rules({"": program})
        parts = list(rulebook.parts.values())
        prepared = self.prepared_for(rulebook, VIOLATION in _mentioned(parts))
        return prepared, _shown(parts, prepared.program)

    def prepared_for(self, rulebook: Rulebook, with_checks: bool, extra: Sequence[Rule] = ()) -> Prepared:
        """Only one set of frames can be in use at a time."""
        closure, connection = self.closure(), self._store.connection
        if not self._given or self._given[0] is not closure or self._given[1] is not rulebook.frames:
            self._given = None
            given = with_frames(connection, closure.stored, rulebook.frames, closure.vocabulary)
            self._given = closure, rulebook.frames, given
        stored, samples = self._given[2]
        program = rulebook.program(samples)
        program = replace(program, rules=(*program.rules, *extra))
        program = program.with_checks() if with_checks else program
        for message in decimals_in_arithmetic([*program.written, *samples], connection, stored):
            warnings.warn(message, RuleWarning, stacklevel=2)
        terminology = program.extend(closure.vocabulary.terminology)
        if qualifiers := mapped_qualifier_names(connection, stored):
            terminology = terminology.extended(properties=qualifiers)
        engine = Engine(self._store, self._dialect, stored, program.rules)
        terminology = terminology.with_headings(engine.headings)
        return Prepared(self._store, program, engine, replace(closure.vocabulary, terminology=terminology))

    def vocabulary(self) -> Vocabulary:
        return self.prepared().vocabulary

    def consequences(self, rule_file: Path) -> dict[Signature, list[tuple[str, ...]]]:
        """The rows, in every answer set, of each predicate that one of our own rule files defines."""
        rules = parse(SourceText(rule_file.name, rule_file.read_text("utf-8")), built_in=True).rules
        goals = list(dict.fromkeys(general_atom(a.signature) for rule in rules for a in head_atoms(rule)))
        return self.prepared().consequences(goals, "auto", Deadline(), rules).rows

    def program_text(self) -> Iterator[str]:
        parts = list(self.rulebook.parts.values())
        return self.prepared(with_checks=VIOLATION in _mentioned(parts)).engine.program_text()


def _mentioned(parts: Sequence[Parsed]) -> set[Signature]:
    shown = {signature for part in parts for signature in part.shown or ()}
    return shown | {atom.signature for part in parts for atom in atoms(tuple(part.rules))}


def _shown(parts: Sequence[Parsed], program: Program) -> list[Atom]:
    defined = program.defined()
    if all(part.shown is None for part in parts):
        return defined
    listed = dict.fromkeys(signature for part in parts for signature in part.shown or ())
    return [*map(general_atom, listed), *(atom for atom in defined if atom.signature == SHOWN_TERM)]
