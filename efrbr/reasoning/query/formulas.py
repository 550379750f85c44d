"""`and`, `or`, `not`, `max` and `min`, as rules."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import TypeGuard

from efrbr.kb.terminology import Kind
from efrbr.reasoning.language.syntax import (
    ANYTHING,
    BodyLiteral,
    Comparison,
    Literal,
    Variable,
    variables,
    walk,
)
from efrbr.reasoning.query.draft import Body, Draft, atom, gives_values, true, untrue
from efrbr.reasoning.query.extremes import conditions_on, rank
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
    spelt,
    variables_in,
)

_LONGEST_BODY = 10
_MOST_SUMMED_UP = 80  # Each builds on the last, and engines follow that by recursion.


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
        summed_up = count(1)
        uses = Counter(name for part in parts for name in variables_in(part))
        outside = scope.shared | {name for name, times in uses.items() if times > 1}
        for part in _in_order(parts, outside, _bound_by(scope.context)):
            if len(body) >= _LONGEST_BODY:
                body = self._summed_up(body, outside | {*needed})
                if next(summed_up) > _MOST_SUMMED_UP:
                    cause = "too many conditions are joined by 'and'; those before this one can be answered"
                    raise MeaninglessError(cause, next(leaves(part)).path.span)
            others = [other for other in parts if other is not part]
            shared = frozenset(outside & variables_in(part))
            context = [*scope.context, *_giving_values(body)]
            body += self._literals(part, Scope(shared, context, [*scope.beside, *others], known))
        unbound = ({*needed} | variables(tuple(body))) - _bound_by(body)
        if unbound & _bound_by(scope.context):
            body = [*scope.context, *body]
        for name in sorted(unbound):
            if name not in _bound_by(body):
                body.insert(0, true("_described", Variable(name)))
        return body

    def _summed_up(self, body: Body, kept: Collection[str]) -> Body:
        """One literal for many: in a single rule, the values that meet each condition would multiply."""
        used = variables(tuple(body))
        if not used <= _bound_by(body):
            return body
        name = self._draft.commented("so_far", "The conditions up to here.")
        head = atom(name, *map(Variable, sorted(used.intersection(kept), reverse=True)))
        self._draft.add(head, body)
        return [Literal(head)]

    def _literals(self, part: Formula, scope: Scope) -> Body:
        if isinstance(part, Condition):
            return self.paths.condition(part, scope.known)
        if isinstance(part, Extreme):
            return [true(self._extreme(part, scope), Variable(part.path.root))]
        shared = [Variable(name) for name in sorted(scope.shared, reverse=True)]
        name = self._draft.predicate("excluded" if isinstance(part, Not) else "either")
        self._draft.meanings[name] = f"meets {spelt(part.part if isinstance(part, Not) else part)}"
        for branch in [part.part] if isinstance(part, Not) else part.parts:
            self._draft.add(atom(name, *shared), self.body(branch, scope, scope.shared))
        return [(untrue if isinstance(part, Not) else true)(name, *shared)]

    def _extreme(self, extreme: Extreme, scope: Scope) -> str:
        """A predicate for the things with the extreme value among those that meet their own conditions."""
        if extreme in self._extremes:
            return self._extremes[extreme]
        draft, path = self._draft, self.paths.resolve(extreme.path, scope.known)
        type_ = path.end.type
        if type_.kind not in (Kind.NUMBER, Kind.DATE, Kind.UNDECLARED) or not path.steps:
            cause = f"{extreme.function} needs a path to numbers or dates, and {type_.described()}"
            raise MeaninglessError(cause, extreme.path.span)
        root = extreme.path.root
        conditions = And(tuple(conditions_on(extreme, scope.beside)))
        value, to_value = self.paths.to_variable(path)
        inner = replace(scope, shared=frozenset([root]), context=to_value, beside=())
        meets_conditions = [*self.body(conditions, inner, ()), *to_value]
        name = self._extremes[extreme] = draft.predicate("greatest" if extreme.function == "max" else "least")
        draft.meanings[name] = f"meets {spelt(extreme)}"
        rank(draft, atom(name, path.root), extreme.function, (value, type_), meets_conditions)
        return name


def _in_order(parts: Sequence[Formula], shared: Collection[str], given: set[str]) -> Iterator[Formula]:
    """Those that give values to variables come first, so that the others can build on them."""
    plain = [part for part in parts if not isinstance(part, (Or, Not))]
    yield from plain
    given = given.union(*map(_given_by, plain))
    # For each `or`, the variables that some branch leaves open.
    waiting = {
        part: variables_in(part).intersection(shared) - _given_by(part)
        for part in parts
        if isinstance(part, Or)
    }
    while waiting:
        chosen = min(waiting, key=lambda part: len(waiting[part] - given))
        del waiting[chosen]
        given |= _given_by(chosen)
        yield chosen
    yield from (part for part in parts if isinstance(part, Not))


def _given_by(formula: Formula) -> set[str]:
    if isinstance(formula, Not):
        return set()
    if isinstance(formula, (And, Or)):
        given = [_given_by(part) for part in formula.parts]
        return set.union(*given) if isinstance(formula, And) else set.intersection(*given)
    return variables_in(formula) if formula.path.steps else set()


def _giving_values(body: Body) -> Body:
    bound = _bound_by(body)
    return [part for part in body if gives_values(part) or (_is_equality(part) and variables(part) <= bound)]


def _is_equality(part: BodyLiteral) -> TypeGuard[Comparison]:
    return isinstance(part, Comparison) and part.operators == ("=",)


def _bound_by(body: Body) -> set[str]:
    bound = variables(tuple(filter(gives_values, body)))
    equalities = [part.terms for part in body if _is_equality(part)]
    for _ in equalities:
        for left, right in equalities:
            if any(ANYTHING not in walk(side) and variables(side) <= bound for side in (left, right)):
                bound |= variables((left, right))
    return bound
