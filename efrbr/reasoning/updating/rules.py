"""From the packs, rules that find the rows which a change may have put in or taken out.

For each predicate p that the facts bear on there are two more. `_may p` has all that was true before the
change or is true after it: it has p's rules without their negations. `_changed p` has all that is true on
one side only, and some more: such a row has a derivation in which some literal has changed and the rest may
hold. Where p is stored, both are given as tables once p is up to date, and its rules define `_fresh p`.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache

from efrbr.kb.inputs import QUALIFIER, STATED
from efrbr.reasoning.building import TIE
from efrbr.reasoning.language.syntax import Atom, Comparison, Literal, Rule, Signature, atoms, transform
from efrbr.reasoning.packs import Packs, built_in_packs

FRESH, MAY, CHANGED = "_fresh", "_may", "_changed"


def variant(prefix: str, signature: Signature) -> Signature:
    return prefix + signature[0], signature[1]


@cache
def updating_packs() -> Packs:
    packs = built_in_packs()
    rules = [_with_fresh_head(rule, packs) for rule in packs.rules]
    varying = _varying(packs)
    varying |= {variant(FRESH, signature) for signature in varying}
    added = [new for rule in rules if _head(rule).signature in varying for new in _variants(rule, varying)]
    positions = packs.key_positions | {variant(FRESH, s): n for s, n in packs.key_positions.items()}
    positions |= {variant(prefix, s): n for prefix in (MAY, CHANGED) for s, n in positions.items()}
    return replace(packs, rules=(*rules, *added), key_positions=positions)


@cache
def terminology_properties() -> frozenset[str]:
    """Those whose facts make the terminology, which every rule is planned with."""
    packs = built_in_packs()
    below = _reached(set(packs.terminology), lambda signature: packs.reads.get(signature, []))
    read = atoms(tuple(rule.body for signature in below for rule in packs.rules_by_head.get(signature, ())))
    return frozenset(str(atom.arguments[1]) for atom in read if atom.signature == STATED)


def _varying(packs: Packs) -> set[Signature]:
    def readers(signature: Signature) -> list[Signature]:
        return [
            head for head, read in packs.reads.items() if signature in read and head not in packs.terminology
        ]

    return _reached({STATED, QUALIFIER, TIE}, readers)


def _reached(found: set[Signature], step: Callable[[Signature], list[Signature]]) -> set[Signature]:
    newest = found
    while newest := {other for signature in newest for other in step(signature)} - found:
        found |= newest
    return found


def _head(rule: Rule) -> Atom:
    assert isinstance(rule.head, Atom), "the packs of the closure have no choices and no constraints"
    return rule.head


def _named(prefix: str, atom: Atom) -> Atom:
    return Atom(prefix + atom.predicate, atom.arguments)


def _with_fresh_head(rule: Rule, packs: Packs) -> Rule:
    own = _head(rule).signature
    if own not in packs.stored:
        return rule
    return transform(rule, lambda p: _named(FRESH, p) if isinstance(p, Atom) and p.signature == own else None)


def _variants(rule: Rule, varying: set[Signature]) -> Iterator[Rule]:
    assert all(isinstance(part, (Literal, Comparison)) for part in rule.body), "an aggregate has no variants"
    changing = {
        n: p for n, p in enumerate(rule.body) if isinstance(p, Literal) and p.atom.signature in varying
    }
    constant = [part for n, part in enumerate(rule.body) if n not in changing]
    may = {n: Literal(_named(MAY, part.atom)) for n, part in changing.items() if not part.negations}
    yield Rule(_named(MAY, _head(rule)), (*may.values(), *constant), rule.origin)
    for place, part in changing.items():
        others = (literal for n, literal in may.items() if n != place)
        body = (Literal(_named(CHANGED, part.atom)), *others, *constant)
        yield Rule(_named(CHANGED, _head(rule)), body, rule.origin)
