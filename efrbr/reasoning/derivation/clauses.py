"""Rules in the form in which their instances are looked for."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from efrbr.reasoning.language.syntax import (
    ANYTHING,
    Aggregate,
    Atom,
    Disjunction,
    ForAll,
    Literal,
    Rule,
    Signature,
    fresh_variables,
    head_atoms,
    transform,
)
from efrbr.reasoning.planning.normal_form import NormalRule, to_normal_form


@dataclass(frozen=True, eq=False)
class Clause:
    """One way in which a rule makes an atom true. Every variable of a positive literal has a name."""

    rule: Rule
    normal: NormalRule

    @property
    def is_choice(self) -> bool:
        return not isinstance(self.rule.head, Atom)


class Clauses:
    """By the predicate of their head. A rule that only clingo can ground has none."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self._rules: dict[Signature, list[Rule]] = defaultdict(list)
        self._clauses: dict[Signature, list[Clause]] = {}
        for rule in rules:
            for signature in dict.fromkeys(atom.signature for atom in head_atoms(rule)):
                self._rules[signature].append(rule)

    def __getitem__(self, signature: Signature) -> list[Clause]:
        if signature not in self._clauses:
            self._clauses[signature] = [
                Clause(rule, normal)
                for rule in self._rules.get(signature, ())
                for plain in _with_plain_heads(rule)
                if (normal := _normal_form(plain)) and normal.head.signature == signature
            ]
        return self._clauses[signature]


def _with_plain_heads(rule: Rule) -> Iterator[Rule]:
    if isinstance(rule.head, Atom):
        yield rule
    for element in rule.head.elements if isinstance(rule.head, (Aggregate, Disjunction)) else ():
        if isinstance(element.literal, Literal) and not element.literal.negations:
            yield Rule(element.literal.atom, (*rule.body, *element.condition))


@lru_cache(maxsize=2**12)
def _normal_form(rule: Rule) -> NormalRule | None:
    fresh = fresh_variables(rule)

    def named(part: object) -> object:
        if isinstance(part, ForAll):
            return ForAll(part.literal, transform(part.condition, named))
        if not isinstance(part, Literal):
            return None
        if part.negations == 1:
            return part
        return Literal(transform(part.atom, lambda term: fresh("Any") if term == ANYTHING else None))

    return to_normal_form(transform(rule, named), {})
