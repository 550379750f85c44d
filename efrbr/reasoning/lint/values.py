"""Values of different types that are compared, and integers that clingo cannot hold."""

import operator
from collections.abc import Callable, Iterator, Mapping

from efrbr.kb import terms
from efrbr.kb.catalogue_dates import read_date
from efrbr.kb.terminology import Kind, Terminology, spelling
from efrbr.reasoning.language.catalogue_values import (
    ANY_PROPERTY,
    WRITTEN_DECIMAL,
    CatalogueValues,
    is_decimal,
)
from efrbr.reasoning.language.diagnostics import Diagnostic
from efrbr.reasoning.language.syntax import (
    Atom,
    Comparison,
    Constant,
    Function,
    Literal,
    Operation,
    Rule,
    Term,
    Variable,
    walk,
)
from efrbr.reasoning.lint.concepts import FACT_PREDICATES
from efrbr.reasoning.lint.context import Context

NUMBER, DATE, TEXT, THING = "a number", "a date", "text", "a thing"
_TYPES = {Kind.NUMBER: NUMBER, Kind.DATE: DATE, Kind.TEXT: TEXT, Kind.THING: THING, Kind.CONCEPT: THING}
_EXACT: dict[str, Callable[[int, int], int]] = {"+": operator.add, "-": operator.sub, "*": operator.mul}
_EXACT["**"] = lambda base, exponent: int(base ** min(max(exponent, 0), 64))
_KIND = "mixed-types"


def mixed_types(context: Context) -> Iterator[Diagnostic]:
    values = CatalogueValues(context.program.written)
    for rule in context.reviewed.rules:
        types = _Types(context, _of_variables(rule, values, context.terminology) if rule.body else {})
        for part in walk(rule):
            if isinstance(part, Comparison):
                yield from types.in_comparison(rule, part)
            elif isinstance(part, Atom) and part.signature in FACT_PREDICATES:
                yield from types.in_fact(rule, part)
            elif isinstance(part, Operation) and not part.is_call:
                yield from types.in_arithmetic(rule, part)


def long_integers(context: Context) -> Iterator[Diagnostic]:
    for rule in context.reviewed.rules:
        for part in walk(rule):
            if isinstance(part, Function) and is_decimal(part):
                message = f"this integer is past 32 bits, and is read as {part}"
                hint = f"it compares by value, but arithmetic skips it; write {part} if that is meant"
                warning = context.warning(rule, part, "long-integer", message, hint)
                if not warning.code[warning.column - 1 :].lstrip("-( ").startswith("decimal"):
                    yield warning
            elif isinstance(part, Operation) and _overflows(part) and not any(map(_overflows, part.operands)):
                message = "this is past 32 bits, and clingo's arithmetic wraps round"
                hint = 'to compare with a long number, write it as decimal("5000000000")'
                yield context.warning(rule, part, "long-integer", message, hint)


def _exact_value(term: Term) -> int | None:
    if isinstance(term, Constant):
        return None if (number := terms.number_of(term.text)) is None else int(number)
    if not isinstance(term, Operation) or term.operator not in _EXACT or len(term.operands) != 2:
        return None
    left, right = map(_exact_value, term.operands)
    return (
        None
        if left is None or right is None
        else max(-(2**64), min(2**64, _EXACT[term.operator](left, right)))
    )


def _overflows(term: Term) -> bool:
    return not terms.SMALLEST_INTEGER <= (_exact_value(term) or 0) <= terms.LARGEST_INTEGER


def _of_variables(rule: Rule, values: CatalogueValues, terminology: Terminology) -> dict[str, str]:
    """A variable has the type of the property that gives it its values, if they all have one."""
    found: dict[str, str | None] = {}
    for name, sources in values.in_rule(rule).items():
        kinds = {NUMBER if s == WRITTEN_DECIMAL else _TYPES.get(terminology.kind(s)) for s in sources}
        found[name] = kinds.pop() if len(kinds) == 1 and ANY_PROPERTY not in sources else None
    for part in reversed(list(walk(rule))):
        if isinstance(part, Function) and part.name == "date":
            found |= {a.name: NUMBER for a in part.arguments if isinstance(a, Variable)}
        elif isinstance(part, Literal) and not part.negations and part.atom.signature in FACT_PREDICATES:
            subject, property_, value, *_ = part.atom.arguments
            if isinstance(subject, Variable):
                found.setdefault(subject.name, THING)
            if isinstance(value, Variable) and (type_ := _TYPES.get(terminology.kind(str(property_)))):
                found[value.name] = type_
    return {name: type_ for name, type_ in found.items() if type_ and name != "_"}


class _Types:
    def __init__(self, context: Context, of_variables: Mapping[str, str]) -> None:
        self._context = context
        self._of_variables = of_variables

    def in_comparison(self, rule: Rule, comparison: Comparison) -> Iterator[Diagnostic]:
        for left, right in zip(comparison.terms, comparison.terms[1:], strict=False):
            types = self._of(left), self._of(right)
            if (
                types[0]
                and types[1]
                and not self._can_meet(types[0], right)
                and not self._can_meet(types[1], left)
            ):
                message = f"{left} is {types[0]} and {right} is {types[1]}, so comparing them means nothing"
                hint = _hint(types[1], left) if isinstance(right, Variable) else _hint(types[0], right)
                yield self._context.warning(rule, left, _KIND, message, hint)

    def in_fact(self, rule: Rule, atom: Atom) -> Iterator[Diagnostic]:
        _, property_, value, *_ = atom.arguments
        expected = _TYPES.get(self._context.terminology.kind(str(property_)))
        is_constant_for_text = expected == TEXT and isinstance(value, Constant) and self._of(value) == THING
        if expected and (is_constant_for_text or not self._can_meet(expected, value)):
            found = "a concept" if is_constant_for_text else self._of(value)
            message = f"each {spelling(str(property_))} is {expected}, and {value} is {found}"
            yield self._context.warning(rule, value, _KIND, message, _hint(expected, value))

    def in_arithmetic(self, rule: Rule, operation: Operation) -> Iterator[Diagnostic]:
        for operand in operation.operands:
            if isinstance(operand, Variable) and (type_ := self._of(operand)) not in (None, NUMBER):
                hint = "take its year with date(Year, _, _)" if type_ == DATE else "arithmetic is on integers"
                message = f"{operand} is {type_}, so this arithmetic is undefined"
                yield self._context.warning(rule, operand, _KIND, message, hint)

    def _can_meet(self, type_: str, term: Term) -> bool:
        """Ids are strings like text. So is a date that is only a span of time, such as "19uu"."""
        own = self._of(term)
        if type_ == DATE and isinstance(term, Constant) and own == TEXT:
            return read_date(terms.text_of(term.text)) is None
        return own in (None, type_) or {own, type_} == {TEXT, THING}

    def _of(self, term: Term) -> str | None:
        if isinstance(term, Variable):
            return self._of_variables.get(term.name)
        if isinstance(term, Operation):
            is_arithmetic = not term.is_call and not any(self._of(o) == THING for o in term.operands)
            return NUMBER if is_arithmetic else None
        if isinstance(term, Function):
            return {"date": DATE, "decimal": NUMBER}.get(term.name)
        if terms.number_of(term.text) is not None:
            return NUMBER
        is_name = term.text[:1].islower() and term.text not in self._context.constants
        return TEXT if terms.is_string(term.text) else THING if is_name else None


def _hint(expected: str, term: Term) -> str:
    text = spelling(term.text) if isinstance(term, Constant) else ""
    if expected == DATE:
        date = read_date(text)
        return f"write {terms.date(date) if date else 'date(Y,M,D)'}, or take the year with date(Year, _, _)"
    if expected == NUMBER:
        return f"write {number}" if (number := terms.number(text)) else "a number meets only numbers"
    return f"write {terms.string(text)}" if text else "text and ids meet only each other"
