"""Rules in the few shapes that can be evaluated without clingo.

Arithmetic and intervals stand only on the right of `Variable = ...`, an aggregate only gives its value
to a variable, and a conditional literal is a count of its counter-examples.
"""

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

from efrbr.kb import terms
from efrbr.reasoning.language.syntax import (
    ANYTHING,
    MIRRORED,
    Aggregate,
    Atom,
    BodyLiteral,
    Comparison,
    Constant,
    Element,
    ForAll,
    Guard,
    Literal,
    OneOf,
    Operation,
    Rule,
    Term,
    Variable,
    compare,
    fresh_variables,
    global_variables,
    is_ground,
    negated,
    transform,
    variables,
    walk,
)

_Node = TypeVar("_Node")


@dataclass(frozen=True, eq=False)
class Aggregation:
    function: str
    elements: tuple["NormalRule", ...]
    """The head of each has the inputs, then the element's terms."""
    inputs: tuple[str, ...]
    result: Variable


Step = Literal | Comparison | OneOf | Aggregation


@dataclass(frozen=True, eq=False)
class NormalRule:
    head: Atom
    body: tuple[Step, ...]
    key_lists: Mapping[str, Sequence[str]]
    worked_out: dict[Hashable, Any] = field(default_factory=dict)
    """Where an evaluator can keep what should last as long as the rule."""


class _NoTranslationError(Exception):
    pass


def to_normal_form(rule: Rule, key_lists: Mapping[str, Sequence[str]]) -> NormalRule | None:
    """None for a rule that is left to clingo, such as one that finds X from `p(X+1)` or `0 < X < 9`."""
    if not isinstance(rule.head, Atom):
        return None
    if not rule.body and all(map(is_ground, rule.head.arguments)):
        return NormalRule(rule.head, (), key_lists)
    if _is_normal(rule):
        return NormalRule(rule.head, cast(tuple[Step, ...], rule.body), key_lists)
    try:
        head, body = _Normaliser(rule, key_lists).body(rule.head, rule.body, ())
    except _NoTranslationError:
        return None
    return NormalRule(head, body, key_lists)


def _is_normal(rule: Rule) -> bool:
    """Most rules are safe joins of atoms with no compound terms, and this is quicker than rewriting them."""
    bound: set[Term] = set()
    needed: set[Term] = set(rule.head.arguments) if isinstance(rule.head, Atom) else {ANYTHING}
    if ANYTHING in needed:
        return False
    for part in rule.body:
        if isinstance(part, OneOf):
            bound.add(part.variable)
        elif isinstance(part, Literal):
            (needed if part.negations else bound).update(a for a in part.atom.arguments if a != ANYTHING)
        elif isinstance(part, Comparison) and len(part.terms) == 2 and ANYTHING not in part.terms:
            needed.update(part.terms)
        else:
            return False
    return all(
        isinstance(term, Constant) or (isinstance(term, Variable) and term in bound)
        for term in (*bound, *needed)
    )


def is_join(step: Step) -> bool:
    return isinstance(step, Literal) and not step.negations


def is_evaluable(term: Term, bound: Collection[str]) -> bool:
    if isinstance(term, Variable):
        return term.name in bound
    if isinstance(term, Constant):
        return True
    return all(part.name in bound for part in walk(term) if isinstance(part, Variable))


def is_ready(step: Step, bound: Collection[str]) -> bool:
    """Whether a step can be taken once these variables have values."""
    if isinstance(step, Aggregation):
        return all(name in bound for name in step.inputs)
    if isinstance(step, Literal):
        return not step.negations or all(name in bound for name in variables(step))
    if isinstance(step, OneOf):
        return True
    if step.operators == ("=",) and not step.negations:
        left, right = step.terms
        return is_evaluable(right, bound) or (is_evaluable(left, bound) and not isinstance(right, Operation))
    return all(is_evaluable(term, bound) for term in step.terms)


def step_variables(steps: Iterable[Step]) -> set[str]:
    found: set[str] = set()
    for step in steps:
        found |= {*step.inputs, step.result.name} if isinstance(step, Aggregation) else variables(step)
    return found


class _Normaliser:
    def __init__(self, rule: Rule, key_lists: Mapping[str, Sequence[str]]) -> None:
        self._key_lists = key_lists
        self._fresh: Callable[[str], Variable] = fresh_variables(rule)
        self._globals = global_variables(rule)

    def body(
        self, head: _Node, body: Sequence[BodyLiteral], given: Sequence[str]
    ) -> tuple[_Node, tuple[Step, ...]]:
        steps: list[Step] = []
        head = self._hoist(head, steps)
        for part in body:
            if isinstance(part, ForAll):
                part = self._counter_examples(part)
            if isinstance(part, Aggregate):
                self._add_aggregate(part, steps)
            else:
                self._add(self._hoist(part, steps), steps)
        bound, waiting = set(given), steps
        while ready := [step for step in waiting if is_ready(step, bound)]:
            waiting = [step for step in waiting if not is_ready(step, bound)]
            bound |= step_variables(ready)
        if waiting or not variables(head) <= bound or ANYTHING in walk(head):
            raise _NoTranslationError
        return head, tuple(steps)

    @staticmethod
    def _add(part: Literal | Comparison | OneOf, steps: list[Step]) -> None:
        if isinstance(part, Comparison) and not part.negations:
            steps += map(compare, part.terms, part.operators, part.terms[1:])
        else:
            steps.append(part)

    def _hoist(self, node: _Node, steps: list[Step]) -> _Node:
        def named(part: object) -> Variable | None:
            if not isinstance(part, Operation):
                return None
            if any(isinstance(inner, Operation) and inner.is_call for inner in walk(part)):
                raise _NoTranslationError
            operation = Operation(
                part.operator, self._hoist(part.operands, steps) if _is_deep(part) else part.operands
            )
            variable = self._fresh("Computed")
            steps.append(compare(variable, "=", operation))
            return variable

        return transform(node, named)

    @staticmethod
    def _counter_examples(part: ForAll) -> Aggregate:
        if any(isinstance(inner, Operation) for inner in walk(part.literal)):
            raise _NoTranslationError
        element = Element((), None, (*part.condition, negated(part.literal)))
        return Aggregate("#count", (element,), (Guard("=", Constant("0")),))

    def _add_aggregate(self, aggregate: Aggregate, steps: list[Step]) -> None:
        inputs = tuple(sorted(variables(aggregate.elements) & self._globals))
        elements = [_counted(element) if element.terms is None else element for element in aggregate.elements]
        heads = (Atom("element", (*map(Variable, inputs), *(element.terms or ()))) for element in elements)
        bodies = (self.body(head, e.condition, inputs) for head, e in zip(heads, elements, strict=True))
        rules = tuple(NormalRule(head, body, self._key_lists) for head, body in bodies)
        result = self._fresh("Aggregated")
        steps.append(Aggregation(aggregate.function or "#count", rules, inputs, result))
        guards = self._hoist(aggregate.guards, steps)
        if not guards:
            if aggregate.negations == 1:
                raise _NoTranslationError
            return
        chain = Comparison(
            (guards[0].term, result, *(guard.term for guard in guards[1:])),
            (MIRRORED[guards[0].operator], *(guard.operator for guard in guards[1:])),
            aggregate.negations % 2,
        )
        self._add(chain, steps)


def _is_deep(operation: Operation) -> bool:
    """Whether an operand needs a variable of its own. Plain arithmetic nests as SQL does."""
    return any(
        isinstance(part, Operation)
        and (part.operator == ".." or (part.operator, len(part.operands)) == ("-", 1))
        for part in walk(operation.operands)
    )


def _counted(element: Element) -> Element:
    """An element of `{ atom : condition }`, which counts atoms."""
    literal = element.literal
    if not isinstance(literal, Literal) or literal.negations:
        raise _NoTranslationError
    if any(part == ANYTHING or isinstance(part, Operation) for part in walk(literal)):
        raise _NoTranslationError
    counted = (Constant(terms.string(literal.atom.predicate)), *literal.atom.arguments)
    return Element(counted, None, (literal, *element.condition))
