"""Users' rules, made ready to run beside the built-in packs."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from efrbr.kb import inputs, terms
from efrbr.kb.terminology import Terminology
from efrbr.kb.text import words
from efrbr.reasoning.language.catalogue_values import is_decimal
from efrbr.reasoning.language.compare_by_value import all_by_value
from efrbr.reasoning.language.redirect_heads import HOLDS, INSTANCE, redirect_heads
from efrbr.reasoning.language.statements import Parsed
from efrbr.reasoning.language.syntax import (
    Atom,
    Constant,
    Function,
    Literal,
    Rule,
    Signature,
    Term,
    atoms,
    general_atom,
    ground_term,
    head_atoms,
    transform,
    walk,
    with_argument,
)
from efrbr.reasoning.packs import built_in_packs, check_rules

HAS_WORD = ("has_word", 2)
VALUE_INPUTS = (
    *(inputs.FOLDED, HAS_WORD, inputs.DECIMAL),
    *(inputs.DAYS, inputs.SPAN, inputs.DOUBTFUL, inputs.MALFORMED),
)
INPUTS = (inputs.STATED, inputs.QUALIFIER, *VALUE_INPUTS)
VIOLATION = ("violation", 3)
_DECLARATIONS: dict[Signature, tuple[str, ...]] = {
    **{(f"check_{name}", 2): ("Check", name.title()) for name in ("severity", "summary", "message", "field")},
    **{(f"check_{name}", 1): ("Check",) for name in ("conflict", "missing")},
}
_FACT = ("Subject", "Property", "Value")
PUBLIC_PREDICATES: dict[Signature, tuple[str, ...]] = {
    HOLDS: _FACT,
    inputs.STATED: _FACT,
    INSTANCE: ("Entity", "Class"),
    VIOLATION: ("Check", "Entity", "Detail"),
    ("qualifier", 5): (*_FACT, "Name", "Qualification"),
    inputs.FOLDED: ("Text", "Key"),
    HAS_WORD: ("Text", "Word"),
    **_DECLARATIONS,
}
"""With the names of their arguments."""
_CATALOGUE = (HOLDS, INSTANCE, inputs.STATED)


@dataclass(frozen=True)
class Program:
    written: tuple[Rule, ...] = ()
    """As their authors wrote them, with `#const` applied."""
    rules: tuple[Rule, ...] = ()
    """As every engine runs them."""
    has_checks: bool = False
    given: tuple[Signature, ...] = ()
    """The predicates that are users' DataFrames."""

    @staticmethod
    def of(parts: Sequence[Parsed], samples: Sequence[Rule] = ()) -> "Program":
        """`samples` has a fact for each of the users' DataFrames."""
        given = tuple(atom.signature for sample in samples for atom in head_atoms(sample))
        constants = {name: value for part in parts for name, value in part.constants.items()}
        written = tuple(rule for part in parts for rule in part.rules)
        if constants:
            written = tuple(_with_constants(rule, constants) for rule in written)
        by_value = (case for cases in all_by_value(written, samples) for case in cases)
        reserved = _reserved().union(given)
        rules = [new for rule in by_value for new in redirect_heads(rule, reserved)]
        program = Program(written, (*rules, *_consistency(rules), *_facts_about_values(written)), given=given)
        reads_findings = any(atom.signature == VIOLATION for rule in written for atom in atoms(rule.body))
        return program.with_checks() if reads_findings else program

    def with_checks(self) -> "Program":
        """The built-in checks are left out until something reads violation/3."""
        if self.has_checks:
            return self
        checks = (rule for rule in check_rules() if not is_declaration(rule))
        return replace(self, rules=(*self.rules, *checks), has_checks=True)

    def defined(self) -> list[Atom]:
        """A pattern for each predicate in a head; for those of the catalogue, only the property or class."""
        patterns = []
        for atom in (atom for rule in self.written for atom in head_atoms(rule)):
            pattern = general_atom(atom.signature)
            if atom.signature in _CATALOGUE and isinstance(atom.arguments[1], Constant):
                pattern = with_argument(pattern, 1, atom.arguments[1])
            patterns.append(pattern)
        return list(dict.fromkeys(patterns))

    def extend(self, terminology: Terminology) -> Terminology:
        """Queries can name the properties, classes and other concepts that the rules bring in."""
        facts, concepts, properties = [], set(), set()
        for atom in (a for rule in self.written for a in head_atoms(rule) if a.signature in _CATALOGUE):
            named = [a.text if isinstance(a, Constant) else "" for a in atom.arguments]
            if atom.signature == INSTANCE or named[1] == "class":
                concepts.add(named[-1])
                continue
            properties.add(named[1])
            concepts.update(name for name in named[::2] if name[:1].islower())
            if all(named):
                facts.append((named[0], named[1], named[2]))
        if not concepts and not properties:
            return terminology
        return terminology.extended(facts, concepts - {""}, properties - {""})


def is_declaration(rule: Rule) -> bool:
    return isinstance(rule.head, Atom) and rule.head.signature in _DECLARATIONS


@cache
def _reserved() -> frozenset[Signature]:
    built_in = {atom.signature for atom in atoms(built_in_packs().rules)}
    return frozenset({*built_in, *INPUTS} - {*_CATALOGUE})


def _with_constants(rule: Rule, constants: dict[str, Term]) -> Rule:
    def value_of(part: object, open_names: frozenset[str] = frozenset()) -> Term | None:
        if not isinstance(part, Constant) or part.text not in constants or part.text in open_names:
            return None
        return transform(constants[part.text], lambda inner: value_of(inner, open_names | {part.text}))

    return transform(rule, value_of)


def _consistency(rules: Sequence[Rule]) -> Iterator[Rule]:
    """clingo forbids `p` with `-p` by itself, but the SQL engine must be told."""
    negative = {a.signature: rule for rule in rules for a in head_atoms(rule) if a.predicate.startswith("-")}
    for (predicate, arity), rule in negative.items():
        both = (Literal(general_atom((name, arity))) for name in (predicate, predicate[1:]))
        yield Rule(None, tuple(both), rule.origin)


def _facts_about_values(rules: Sequence[Rule]) -> Iterator[Rule]:
    """The strings and decimals that rules bring in get the facts that those of the catalogue come with."""
    searchable = {HOLDS, inputs.STATED}
    read = {atom.signature for rule in rules for atom in atoms(rule.body)}
    derived = {atom.signature for rule in rules for atom in head_atoms(rule)}
    wants_strings = bool(derived & searchable or read & {inputs.FOLDED, HAS_WORD})
    seen: set[Term] = set()
    for rule in rules:
        for part in walk(rule):
            if isinstance(part, (Constant, Function)) and part not in seen:
                seen.add(part)
                for predicate, row in _rows_about(part, wants_strings):
                    yield Rule(Atom(predicate, tuple(map(ground_term, row))), (), rule.origin)


def _rows_about(term: Term, wants_strings: bool) -> Iterable[tuple[str, Sequence[str]]]:
    if is_decimal(term) and (row := inputs.decimal_row(str(term))):
        return [("_decimal", row)]
    if wants_strings and isinstance(term, Constant) and terms.is_string(term.text):
        text, key = inputs.folded_row(term.text)
        return [("folded", (text, key)), *(("has_word", (text, word)) for word in words_of_key(key))]
    return []


def words_of_key(key: str) -> list[str]:
    """The words, as terms, of the text that is folded to `key`."""
    return [terms.string(word) for word in dict.fromkeys(words(terms.text_of(key)))]
