"""A check says "unless they agree", and agreeing "unless that is stated". Withdrawing that mends it too."""

from collections.abc import Iterable, Iterator

from efrbr.reasoning.derivation.grounder import Absence, Grounder, Instance, row_of
from efrbr.reasoning.derivation.model import GroundAtom, by_signature
from efrbr.reasoning.language.syntax import Literal, Origin
from efrbr.reasoning.lookup.bindings import all_matched
from efrbr.reasoning.planning.normal_form import is_evaluable


def obstacles(grounder: Grounder, instances: Iterable[Instance]) -> Iterator[GroundAtom]:
    """The true atoms that alone keep something false which these instances need to be false."""
    absent = {
        (premise.atom.predicate, row_of(premise.atom.arguments, premise.binding))
        for clause, body in instances
        if _is_of_a_check(clause.rule.origin)
        for premise in body
        if isinstance(premise, Absence)
        and all(is_evaluable(a, premise.binding) for a in premise.atom.arguments)
    }
    for signature, rows in by_signature(sorted(absent)).items():
        for clause in grounder.clauses[signature]:
            negated = [step for step in clause.normal.body if isinstance(step, Literal) and step.negations]
            if negated and _is_of_a_check(clause.rule.origin):
                others = [step for step in clause.normal.body if step not in negated]
                found = grounder.solutions(others, all_matched(clause.normal.head.arguments, rows, {}))
                for atom in (step.atom for step in negated if found):
                    yield from (
                        (atom.predicate, row) for each in grounder.matches(atom, found) for row, _ in each
                    )


def _is_of_a_check(origin: Origin) -> bool:
    """The packs' own negations only route facts, and a repair should not work by rerouting them."""
    return not origin.built_in or origin.source.startswith("checks/")
