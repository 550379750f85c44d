"""Users' rules over a store, with everything derived from the two kept up to date."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from pathlib import Path

from efrbr.kb import saved_rules, terms
from efrbr.kb.inputs import FOLDED
from efrbr.kb.store import Store
from efrbr.kb.vocabulary import Vocabulary, read_vocabulary
from efrbr.reasoning.backend import Embedded
from efrbr.reasoning.closure import Closure, build_closure, read_closure, stamp_of
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.given import Frames, Given, with_frames
from efrbr.reasoning.language.parser import parse
from efrbr.reasoning.language.source_text import SourceText
from efrbr.reasoning.language.syntax import Rule, Signature, general_atom, head_atoms
from efrbr.reasoning.mapping import Reader
from efrbr.reasoning.preparer import Preparer, mentioned_in
from efrbr.reasoning.program import VIOLATION
from efrbr.reasoning.rulebook import Rulebook
from efrbr.reasoning.updating.update import update_closure
from efrbr.reasoning.workspace import Workspace, workspace


class Reasoner(Preparer):
    def __init__(self, store: Store, reader: Reader) -> None:
        super().__init__(backend := Embedded(store))
        self._store = store
        self._reader = reader
        self._dialect = backend.dialect
        self._rules_stamp: str | None = None
        self._closure: Closure | None = None
        self._given: tuple[Closure, Frames, Given] | None = None

    @property
    def rulebook(self) -> Rulebook:
        # Another connection in this process may have saved rules.
        if (stamp := self._store.setting(saved_rules.STAMP)) != self._rules_stamp:
            self.use(replace(self._rulebook, saved=saved_rules.saved_rules(self._store)))
            self._rules_stamp = stamp
        return self._rulebook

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
        closure = self._fresh_closure()
        return closure.vocabulary if closure else read_vocabulary(self._store.connection)

    def _with_frames(self, closure: Closure, frames: Frames) -> Given:
        """Only one set of frames can be in use at a time."""
        if not self._given or self._given[0] is not closure or self._given[1] is not frames:
            self._given = None
            given = with_frames(self._store.connection, closure.stored, frames, closure.vocabulary)
            self._given = closure, frames, given
        return self._given[2]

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

    def vocabulary(self) -> Vocabulary:
        return self.prepared().vocabulary

    def consequences(self, rule_file: Path) -> dict[Signature, list[tuple[str, ...]]]:
        """The rows, in every answer set, of each predicate that one of our own rule files defines."""
        rules = parse(SourceText(rule_file.name, rule_file.read_text("utf-8")), built_in=True).rules
        goals = list(dict.fromkeys(general_atom(a.signature) for rule in rules for a in head_atoms(rule)))
        return self.prepared().consequences(goals, "auto", Deadline(), rules).rows

    def program_text(self) -> Iterator[str]:
        parts = list(self.rulebook.parts.values())
        return self.prepared(with_checks=VIOLATION in mentioned_in(parts)).engine.program_text()
