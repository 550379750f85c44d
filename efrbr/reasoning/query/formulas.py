"""`and`, `or`, `not`, `max` and `min`, as rules."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from efrbr.kb.terminology import Kind
from efrbr.reasoning.language.syntax import (
    ANYTHING,
    Aggregate,
    Comparison,
    Constant,
    Element,
    Function,
    Guard,
    Literal,
    Term,
    Variable,
    compare,
    variables,
    walk,
)
from efrbr.reasoning.query.comparisons import period
from efrbr.reasoning.query.draft import Body, Draft, atom, gives_values, true, untrue
from efrbr.reasoning.query.paths import Known, Paths
from efrbr.reasoning.query.tree import (
    And,
    Condition,
    Extreme,
    Formula,
    MeaninglessError,
    Not,
    Or,
    conjuncts,
    leaves,
    variables_in,
)


@dataclass(frozen=True)
class Scope:
    """What lies round a part of a query."""

    shared: frozenset[str]
    """The variables that also occur outside it."""
    context: Body = field(default_factory=list)
    """Literals that hold wherever it is tested, and so may give values to its variables."""
    beside: Sequence[Formula] = ()
    """The conditions joined to it by `and`."""
    known: Mapping[str, Known] = field(default_factory=dict)


class Formulas:
    def __init__(self, draft: Draft) -> None:
        self.paths = Paths(draft)
        self._draft = draft
        self._extremes: dict[Extreme, str] = {}

    def body(self, formula: Formula, scope: Scope, needed: Collection[str]) -> Body:
        """A safe body that holds when the formula does, and gives values to the `needed` variables."""
        parts = conjuncts(formula)
        known = self.paths.learn(parts, scope.known)
        body: Body = []
        # Those that give values come first, so that the others can build on them.
        for part in sorted(
            parts, key=lambda part: (Or, Not).index(type(part)) if isinstance(part, (Or, Not)) else -1
        ):
            others = [other for other in parts if other is not part]
            shared = frozenset((scope.shared | variables_in(*others)) & variables_in(part))
            context = [*scope.context, *(literal for literal in body if gives_values(literal))]
            body += self._literals(part, Scope(shared, context, [*scope.beside, *others], known))
        unbound = ({*needed} | variables(tuple(body))) - _bound_by(body)
        if unbound & _bound_by(scope.context):
            body = [*scope.context, *body]
        for name in sorted(unbound):
            if name not in _bound_by(body):
                body.insert(0, true("_described", Variable(name)))
        return body

    def _literals(self, part: Formula, scope: Scope) -> Body:
        if isinstance(part, Condition):
            return self.paths.condition(part, scope.known)
        if isinstance(part, Extreme):
            return [true(self._extreme(part, scope), Variable(part.path.root))]
        shared = [Variable(name) for name in sorted(scope.shared, reverse=True)]
        name = self._draft.predicate("excluded" if isinstance(part, Not) else "either")
        for branch in [part.part] if isinstance(part, Not) else part.parts:
            self._draft.add(atom(name, *shared), self.body(branch, scope, scope.shared))
        return [(untrue if isinstance(part, Not) else true)(name, *shared)]

    def _extreme(self, extreme: Extreme, scope: Scope) -> str:
        """A predicate for the things that have the extreme value among those that meet their own conditions."""
        if extreme in self._extremes:
            return self._extremes[extreme]
        draft, path = self._draft, self.paths.resolve(extreme.path, scope.known)
        type_ = path.end.type
        if type_.kind not in (Kind.NUMBER, Kind.DATE, Kind.UNDECLARED) or not path.steps:
            cause = f"{extreme.function} needs a path to numbers or dates, and {type_.described()}"
            raise MeaninglessError(cause, extreme.path.span)
        root = extreme.path.root
        conditions = And(tuple(_conditions_on(extreme, scope.beside)))
        value, to_value = self.paths.to_variable(path)
        inner = replace(scope, shared=frozenset([root]), context=to_value, beside=())
        meets_conditions = [*self.body(conditions, inner, ()), *to_value]
        candidate, best = draft.predicate("candidate"), draft.predicate("best")
        name = self._extremes[extreme] = draft.predicate("greatest" if extreme.function == "max" else "least")
        thing, result = path.root, Variable("Best")
        if type_.kind is Kind.DATE:
            # A date is among the latest unless another is certainly later.
            first, last, bounds = period(draft, value, type_)
            draft.add(atom(candidate, thing, first, last), [*meets_conditions, *bounds])
            weight, reach, operator = (
                (first, last, ">=") if extreme.function == "max" else (last, first, "<=")
            )
            elements = [Element((weight,), None, (true(candidate, ANYTHING, first, last),))]
            assigned: Term = result
            wins: Body = [true(candidate, thing, first, last), compare(reach, operator, result)]
        else:
            draft.add(atom(candidate, thing, value), meets_conditions)
            elements, assigned = (
                _numbers_by_rank(true(candidate, ANYTHING, value), value),
                _triple(ANYTHING, ANYTHING, result),
            )
            wins = [true(candidate, thing, result)]
        draft.add(
            atom(best, result), [Aggregate(f"#{extreme.function}", tuple(elements), (Guard("=", assigned),))]
        )
        draft.add(atom(name, thing), [true(best, result), *wins])
        return name


def _triple(*terms: Term) -> Term:
    return Function("", terms)


def _numbers_by_rank(candidate: Literal, value: Variable) -> list[Element]:
    """Integers and decimals; text that stands where a number should is left out."""
    floor, rest = Variable("Floor"), Variable("Rest")
    return [
        Element(
            (_triple(value, Constant('"0"'), value),), None, (candidate, compare(value, "<", Constant("()")))
        ),
        Element((_triple(floor, rest, value),), None, (candidate, true("_decimal", value, floor, rest))),
    ]


def _conditions_on(extreme: Extreme, beside: Sequence[Formula]) -> list[Formula]:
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


def _bound_by(body: Body) -> set[str]:
    bound = variables(tuple(filter(gives_values, body)))
    equalities = [part.terms for part in body if isinstance(part, Comparison) and part.operators == ("=",)]
    for _ in equalities:
        for left, right in equalities:
            if any(ANYTHING not in walk(side) and variables(side) <= bound for side in (left, right)):
                bound |= variables((left, right))
    return bound
