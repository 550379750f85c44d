"""Which rules for findings say that something is missing, which no withdrawal can mend."""

from collections.abc import Iterator, Sequence

from efrbr.reasoning.checks.catalogue import Catalogue
from efrbr.reasoning.language.syntax import (
    MIRRORED,
    Aggregate,
    Atom,
    BodyLiteral,
    Comparison,
    Constant,
    ForAll,
    Literal,
    Rule,
    Signature,
    Variable,
    atoms,
    compare,
    head_atoms,
)
from efrbr.reasoning.lookup.bindings import passes
from efrbr.reasoning.program import VALUE_INPUTS, VIOLATION


def conflict_rules(rules: Sequence[Rule], catalogue: Catalogue) -> list[Rule]:
    """Without those for findings that need something not to be known, unless declared to be conflicts."""
    own = [rule for rule in rules if not rule.origin.built_in and isinstance(rule.head, Atom)]
    defined = {atom.signature for rule in own for atom in head_atoms(rule)}
    from_facts = {atom.signature for rule in own for atom in atoms(rule.body)} - defined - set(VALUE_INPUTS)
    from_facts |= defined & {("stated", 3), VIOLATION}
    while new := _heads([rule for rule in own if _reads(rule.body, from_facts)]) - from_facts:
        from_facts |= new
    absent: set[Signature] = set()

    def is_about_absence(rule: Rule) -> bool:
        return _reads(rule.body, absent) or _reads(tuple(_unmet(rule.body)), from_facts)

    while new := _heads(list(filter(is_about_absence, own))) - absent - {VIOLATION, ("stated", 3)}:
        absent |= new

    def is_conflict(rule: Rule) -> bool:
        declared = catalogue.check(str(head_atoms(rule)[0].arguments[0])).is_conflict
        return (rule.origin.built_in or not is_about_absence(rule)) if declared is None else declared

    return [rule for rule in rules if VIOLATION not in _heads([rule]) or is_conflict(rule)]


def _heads(rules: Sequence[Rule]) -> set[Signature]:
    return {atom.signature for rule in rules for atom in head_atoms(rule)}


def _reads(parts: object, predicates: set[Signature]) -> bool:
    return any(atom.signature in predicates for atom in atoms(parts))


def _unmet(body: Sequence[BodyLiteral]) -> Iterator[object]:
    """The parts of a body that more facts can make false."""
    for part in body:
        if isinstance(part, Literal) and part.negations == 1:
            yield part
        elif isinstance(part, ForAll):
            yield part.condition
        elif isinstance(part, Aggregate):
            if part.function not in ("#min", "#max") and _allows_none(part, body):
                yield part
            yield from _unmet([condition for element in part.elements for condition in element.condition])


def _allows_none(count: Aggregate, body: Sequence[BodyLiteral]) -> bool:
    """As `#count{...} < 2`, `#count{...} = 0` and `N = #count{...}, N < 2` do, but not `#count{...} = 2`."""
    results = [g.term for g in count.guards if g.operator == "=" and isinstance(g.term, Variable)]
    bounds = [(guard.operator, guard.term) for guard in count.guards if guard.term not in results]
    for part in body:
        if isinstance(part, Comparison):
            for left, operator, right in zip(part.terms, part.operators, part.terms[1:], strict=False):
                bounds += [(operator, right)] * (left in results) + [(MIRRORED[operator], left)] * (
                    right in results
                )
    # A bound that is not a constant is taken to be more than none.
    tests = (
        compare(Constant("0"), op, term if isinstance(term, Constant) else Constant("1"))
        for op, term in bounds
    )
    return bool(bounds) and all(passes(test, {}) for test in tests) != (count.negations == 1)
