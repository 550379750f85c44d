"""`max` and `min`: which things compete, and which of them win."""

from collections.abc import Sequence

from efrbr.kb.terminology import Kind
from efrbr.reasoning.language.syntax import (
    ANYTHING,
    Aggregate,
    Atom,
    Constant,
    Element,
    Function,
    Guard,
    Term,
    Variable,
    compare,
)
from efrbr.reasoning.query.comparisons import ValueType, period
from efrbr.reasoning.query.draft import Body, Draft, atom, true
from efrbr.reasoning.query.tree import Condition, Extreme, Formula, leaves, variables_in

_BEST = Variable("Best")


def rank(draft: Draft, winner: Atom, function: str, by: tuple[Variable, ValueType], competes: Body) -> None:
    """Rules for `winner`. A property of no declared type may have numbers or dates, so both are ranked."""
    value, type_ = by
    if type_.kind is not Kind.DATE:
        _rank_numbers(draft, winner, function, value, competes)
    if type_.kind is not Kind.NUMBER:
        first, last, bounds = period(draft, value, type_)
        _rank_dates(draft, winner, function, (first, last), [*competes, *bounds])


def _rank_numbers(draft: Draft, winner: Atom, function: str, value: Variable, competes: Body) -> None:
    """Integers and decimals; text that stands where a number should is left out."""
    (thing,), floor, rest = winner.arguments, Variable("Floor"), Variable("Rest")
    name = draft.commented("candidate", f"What competes for the {function}, with its number.")
    draft.add(atom(name, thing, value), competes)
    candidate = true(name, ANYTHING, value)
    is_integer, is_decimal = compare(value, "<", Constant("()")), true("_decimal", value, floor, rest)
    elements = (
        Element((_triple(value, Constant('"0"'), value),), None, (candidate, is_integer)),
        Element((_triple(floor, rest, value),), None, (candidate, is_decimal)),
    )
    best = _best(draft, function, elements, _triple(ANYTHING, ANYTHING, _BEST))
    draft.add(winner, [true(best, _BEST), true(name, thing, _BEST)])


def _rank_dates(
    draft: Draft, winner: Atom, function: str, days: tuple[Variable, Variable], competes: Body
) -> None:
    """A date is among the latest unless another is certainly later."""
    (thing,), (first, last) = winner.arguments, days
    name = draft.commented("candidate", f"What competes for the {function}, with its first and last day.")
    draft.add(atom(name, thing, first, last), competes)
    weight, reach, operator = (first, last, ">=") if function == "max" else (last, first, "<=")
    best = _best(draft, function, (Element((weight,), None, (true(name, ANYTHING, first, last),)),), _BEST)
    draft.add(winner, [true(best, _BEST), true(name, thing, first, last), compare(reach, operator, _BEST)])


def _best(draft: Draft, function: str, elements: tuple[Element, ...], result: Term) -> str:
    name = draft.predicate("best")
    draft.add(atom(name, _BEST), [Aggregate(f"#{function}", elements, (Guard("=", result),))])
    return name


def _triple(*terms: Term) -> Term:
    return Function("", terms)


def conditions_on(extreme: Extreme, beside: Sequence[Formula]) -> list[Formula]:
    """Those that start at the extreme's variable or at one reached from it, without later extremes."""

    def is_later(leaf: Condition | Extreme) -> bool:
        return isinstance(leaf, Extreme) and leaf.path.span >= extreme.path.span

    earlier = [part for part in beside if not any(map(is_later, leaves(part)))]
    reached, chosen = {extreme.path.root}, set()
    while new := [part for part in earlier if part not in chosen and _starts_within(part, reached)]:
        chosen.update(new)
        reached |= variables_in(*new)
    return [part for part in earlier if part in chosen]


def _starts_within(formula: Formula, reached: set[str]) -> bool:
    inside, waiting = set(reached), list(leaves(formula))
    while started := [leaf for leaf in waiting if leaf.path.root in inside]:
        inside |= variables_in(*started)
        waiting = [leaf for leaf in waiting if leaf not in started]
    return not waiting
