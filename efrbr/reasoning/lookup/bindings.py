"""Terms, comparisons and aggregates under one assignment of values to variables."""

import operator
from collections.abc import Collection, Iterable, Sequence

from efrbr.kb import terms
from efrbr.kb.arithmetic import calculate, integer_of, wrapped
from efrbr.kb.term_order import order_key
from efrbr.reasoning.language.syntax import Comparison, Constant, Function, Operation, Term, Variable
from efrbr.reasoning.planning.normal_form import is_evaluable

Binding = dict[str, str]

_LONGEST_TERM = 100_000
_COMPARISONS = {"=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt}
_COMPARISONS[">="] = operator.ge


class TooMuchWorkError(Exception):
    """The question is not a selective one, and is better answered in bulk."""


def value_of(term: Term, binding: Binding) -> str:
    """Of a term without arithmetic, whose variables all have values."""
    if isinstance(term, Variable):
        return binding[term.name]
    if isinstance(term, Constant):
        return term.text
    assert isinstance(term, Function)
    built = str(
        Function(term.name, tuple(Constant(value_of(argument, binding)) for argument in term.arguments))
    )
    if len(built) > _LONGEST_TERM:
        raise TooMuchWorkError
    return built


def values_of(term: Term, binding: Binding, limit: int) -> Sequence[str]:
    """None if its arithmetic is undefined, and several if it is an interval."""
    if not isinstance(term, Operation):
        return [value_of(term, binding)]
    operands = [value for operand in term.operands for value in values_of(operand, binding, limit)]
    if len(operands) < len(term.operands):
        return []
    if term.operator != "..":
        return list(filter(None, [calculate(term.operator, operands)]))
    low, high = map(integer_of, operands)
    if low is None or high is None:
        return []
    if high - low > limit:
        raise TooMuchWorkError
    return list(map(str, range(low, high + 1)))


def matched(patterns: Iterable[Term], values: Iterable[str], binding: Binding) -> Binding | None:
    """The binding, extended so that the patterns have these values."""
    extended = dict(binding)
    return extended if _match(patterns, values, extended) else None


def all_matched(patterns: Sequence[Term], rows: Iterable[Sequence[str]], binding: Binding) -> list[Binding]:
    return [found for row in rows if (found := matched(patterns, row, binding)) is not None]


def compared(step: Comparison, bindings: list[Binding], limit: int) -> list[Binding]:
    """Those that pass a test, or each extended by an assignment, as long as that gives at most `limit`."""
    if step.operators != ("=",) or step.negations:
        return [binding for binding in bindings if passes(step, binding)]
    pattern, given = step.terms if is_evaluable(step.terms[1], bindings[0]) else step.terms[::-1]
    found: list[Binding] = []
    for binding in bindings:
        found += all_matched([pattern], zip(values_of(given, binding, limit - len(found))), binding)
    return found


def _match(patterns: Iterable[Term], values: Iterable[str], binding: Binding) -> bool:
    for pattern, value in zip(patterns, values, strict=True):
        if isinstance(pattern, Variable):
            if pattern.name != "_" and binding.setdefault(pattern.name, value) != value:
                return False
        elif isinstance(pattern, Function):
            name, arguments = terms.split(value)
            fits = name == pattern.name and len(arguments) == len(pattern.arguments)
            if not fits or not _match(pattern.arguments, arguments, binding):
                return False
        elif str(pattern) != value:
            return False
    return True


def passes(comparison: Comparison, binding: Binding) -> bool:
    keys = [order_key(value_of(term, binding)) for term in comparison.terms]
    links = zip(comparison.operators, keys, keys[1:], strict=False)
    return all(_COMPARISONS[symbol](left, right) for symbol, left, right in links) != bool(
        comparison.negations
    )


def aggregate(function: str, tuples: Collection[tuple[str, ...]]) -> str:
    if function == "#count":
        return str(len(tuples))
    weights = [row[0] for row in tuples if row]
    if function == "#min":
        return min(weights, key=order_key, default="#sup")
    if function == "#max":
        return max(weights, key=order_key, default="#inf")
    integers = filter(None, map(integer_of, weights))
    return str(wrapped(sum(weight for weight in integers if function == "#sum" or weight > 0)))
