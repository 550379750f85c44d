"""Make what users derive for holds/3 and instance/2 flow through the built-in rules."""

from collections.abc import Collection, Iterator

from efrbr.reasoning.language.diagnostics import refusal
from efrbr.reasoning.language.syntax import (
    Atom,
    Constant,
    Literal,
    Rule,
    Signature,
    Term,
    Variable,
    head_atoms,
)

HOLDS, INSTANCE = ("holds", 3), ("instance", 2)


def redirect_heads(rule: Rule, reserved: Collection[Signature]) -> Iterator[Rule]:
    heads = head_atoms(rule)
    for atom in heads:
        if atom.signature in reserved:
            cause = f"{atom.predicate}/{len(atom.arguments)} can be read, but not derived"
            raise refusal(rule.origin, cause, "give the head another name")
    if isinstance(rule.head, Atom):
        yield Rule(redirected(rule.head), rule.body, rule.origin)
        return
    # Bounds and minimality must count the facts that already hold, so a choice keeps its atoms
    # and a further rule passes on what was chosen.
    yield rule
    for atom in heads:
        if atom.signature in (HOLDS, INSTANCE):
            general = Atom(atom.predicate, tuple(_generalised(atom, n) for n in range(len(atom.arguments))))
            yield Rule(redirected(general), (Literal(general),), rule.origin)


def _generalised(atom: Atom, position: int) -> Term:
    argument = atom.arguments[position]
    return argument if position == 1 and isinstance(argument, Constant) else Variable(f"X{position}")


def redirected(atom: Atom) -> Atom:
    if atom.signature == INSTANCE:
        return Atom("_derived_class", atom.arguments)
    if atom.signature != HOLDS:
        return atom
    subject, property_, value = atom.arguments
    if property_ == Constant("class"):
        return Atom("_derived_class", (subject, value))
    return Atom("_derived", atom.arguments)
