"""Users' rules, made ready to run on a closure, wherever that lies."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace

from efrbr.kb.errors import RuleWarning
from efrbr.kb.vocabulary import Vocabulary
from efrbr.reasoning.backend import Backend
from efrbr.reasoning.closure import Closure
from efrbr.reasoning.engine import Engine
from efrbr.reasoning.given import Frames, Given
from efrbr.reasoning.language.statements import SHOWN_TERM, Parsed
from efrbr.reasoning.language.syntax import Atom, Rule, Signature, atoms, general_atom
from efrbr.reasoning.lint.decimals import decimals_in_arithmetic
from efrbr.reasoning.mapping import mapped_qualifier_names
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.program import VIOLATION, Program
from efrbr.reasoning.rulebook import Rulebook


class Preparer(ABC):
    def __init__(self, backend: Backend) -> None:
        self.backend = backend
        self._rulebook = Rulebook()
        self._prepared: dict[tuple[bool, bool], Prepared] = {}

    @property
    def rulebook(self) -> Rulebook:
        return self._rulebook

    def use(self, rulebook: Rulebook) -> None:
        self._rulebook, self._prepared = rulebook, {}

    @abstractmethod
    def closure(self) -> Closure:
        """Of the facts as they are now."""

    @abstractmethod
    def stated_vocabulary(self) -> Vocabulary:
        """Without what rules bring in, and without inferring anything."""

    def _with_frames(self, closure: Closure, frames: Frames) -> Given:
        return Given(closure.stored, [])

    def prepared(self, with_checks: bool = False, with_automatic: bool = True) -> Prepared:
        self.closure()
        rulebook = self.rulebook
        if (key := (with_checks, with_automatic)) not in self._prepared:
            extra = [] if with_automatic else [Rule(Atom("_without_automatic", ()), ())]
            self._prepared[key] = self.prepared_for(rulebook, with_checks, extra)
        return self._prepared[key]

    def prepared_with(self, program: Parsed) -> tuple[Prepared, list[Atom]]:
        """With a further program for one run, and the predicates that they show."""
        rulebook = self.rulebook.with_rules({"": program})
        parts = list(rulebook.parts.values())
        prepared = self.prepared_for(rulebook, VIOLATION in mentioned_in(parts))
        return prepared, _shown(parts, prepared.program)

    def prepared_for(self, rulebook: Rulebook, with_checks: bool, extra: Sequence[Rule] = ()) -> Prepared:
        closure, connection = self.closure(), self.backend.database
        stored, samples = self._with_frames(closure, rulebook.frames)
        program = rulebook.program(samples)
        program = replace(program, rules=(*program.rules, *extra))
        program = program.with_checks() if with_checks else program
        for message in decimals_in_arithmetic([*program.written, *samples], connection, stored):
            warnings.warn(message, RuleWarning, stacklevel=2)
        terminology = program.extend(closure.vocabulary.terminology)
        if qualifiers := mapped_qualifier_names(connection, stored):
            terminology = terminology.extended(properties=qualifiers)
        engine = Engine(self.backend, stored, program.rules)
        terminology = terminology.with_headings(engine.headings)
        return Prepared(self.backend, program, engine, replace(closure.vocabulary, terminology=terminology))


def mentioned_in(parts: Sequence[Parsed]) -> set[Signature]:
    shown = {signature for part in parts for signature in part.shown or ()}
    return shown | {atom.signature for part in parts for atom in atoms(tuple(part.rules))}


def _shown(parts: Sequence[Parsed], program: Program) -> list[Atom]:
    defined = program.defined()
    if all(part.shown is None for part in parts):
        return defined
    listed = dict.fromkeys(signature for part in parts for signature in part.shown or ())
    return [*map(general_atom, listed), *(atom for atom in defined if atom.signature == SHOWN_TERM)]
