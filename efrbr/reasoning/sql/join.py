"""One SELECT, built up a literal at a time."""

from collections.abc import Iterable, Sequence
from itertools import takewhile
from typing import NamedTuple

from efrbr.kb import terms
from efrbr.kb.sql import literal, one_of
from efrbr.kb.term_order import compound_prefix, order_key
from efrbr.reasoning.language.syntax import (
    ANYTHING,
    Comparison,
    Constant,
    Function,
    OneOf,
    Operation,
    Term,
    Variable,
    is_ground,
)
from efrbr.reasoning.planning.normal_form import is_evaluable
from efrbr.reasoning.sql.dialect import Dialect

_LANDMARKS = {"#inf": -(2**40), "()": 2**40, "#sup": 2**42}
_ALL_OTHER_TERMS = 2**41


class Value(NamedTuple):
    """An SQL expression for a term, or for a BIGINT."""

    sql: str
    is_integer: bool = False


class Join:
    def __init__(self, dialect: Dialect) -> None:
        self.bound: dict[str, Value] = {}
        self._dialect = dialect
        self._sources: list[str] = []
        self._conditions: list[str] = []

    def select(self, columns: Iterable[str], distinct: bool = False) -> str:
        named = ", ".join(f"{sql} AS c{n}" for n, sql in enumerate(list(columns) or ["''"]))
        source = f" FROM {' '.join(self._sources)}" if self._sources else ""
        where = f" WHERE {' AND '.join(self._conditions)}" if self._conditions else ""
        return f"SELECT {'DISTINCT ' if distinct else ''}{named}{source}{where}"

    def select_terms(self, selected: Iterable[Term], distinct: bool = False) -> str:
        return self.select(map(self.term, selected), distinct)

    def add(self, relation: str, patterns: Sequence[Term]) -> None:
        """Join the rows that match the patterns."""
        alias, earlier = f"t{len(self._sources)}", len(self._conditions)
        for n, pattern in enumerate(patterns):
            self._match(pattern, Value(f"{alias}.c{n}"))
        if self._sources:
            self._add_source("JOIN", f"{relation} {alias}", self._conditions[earlier:])
            del self._conditions[earlier:]
        else:
            self._sources.append(f"{relation} {alias}")

    def filter(self, relation: str, patterns: Sequence[Term], if_found: bool) -> None:
        """Keep the rows so far for which the relation has, or has not, a row that matches."""
        matched = Join(self._dialect)
        matched.add(relation, patterns)
        alias, shared = f"f{len(self._sources)}", list(map(Variable, matched.bound))
        equal = [f"{self.term(variable)} = {alias}.c{n}" for n, variable in enumerate(shared)]
        self._add_source(
            "SEMI JOIN" if if_found else "ANTI JOIN", f"({matched.select_terms(shared)}) {alias}", equal
        )

    def _add_source(self, kind: str, source: str, conditions: Sequence[str] | None) -> None:
        if not self._sources:
            self._sources.append("(SELECT 1) one_row")
        on = "" if conditions is None else f" ON {' AND '.join(conditions) or 'true'}"
        self._sources.append(f"{kind} {source}{on}")

    def restrict(self, step: OneOf) -> None:
        if step.variable.name in self.bound:
            self._conditions.append(one_of(self.term(step.variable), step.values))
        else:
            self.add(self._dialect.listed([[value] for value in step.values]), [step.variable])

    def compare(self, comparison: Comparison) -> None:
        if comparison.operators == ("=",) and not comparison.negations:
            left, right = comparison.terms
            pattern, given = (left, right) if is_evaluable(right, self.bound) else (right, left)
            self._assign(pattern, given)
            return
        links = map(self._test, comparison.terms, comparison.operators, comparison.terms[1:])
        self._conditions.append(f"{'NOT ' if comparison.negations else ''}({' AND '.join(links)})")

    def _assign(self, pattern: Term, given: Term) -> None:
        if not isinstance(given, Operation):
            self._match(pattern, self._value(given))
        elif given.operator != "..":
            value = self._value(given)
            self._conditions.append(f"{value.sql} IS NOT NULL")
            self._match(pattern, value)
        elif is_evaluable(pattern, self.bound):
            low, high = map(self.integer, given.operands)
            self._conditions.append(f"{self.integer(pattern)} BETWEEN {low} AND {high}")
        else:
            alias = f"t{len(self._sources)}n"
            low, high = map(self.integer, given.operands)
            self._add_source("CROSS JOIN", self._dialect.integers(low, high, alias), None)
            self._match(pattern, Value(f"{alias}.c0", is_integer=True))

    def _test(self, left: Term, operator: str, right: Term) -> str:
        if operator in ("=", "!="):
            side = self.term
        elif any(self._value(term).is_integer or str(term) in _LANDMARKS for term in (left, right)):
            side = self._place_among_integers
        else:
            side = self.order_key
        return f"{side(left)} {operator} {side(right)}"

    def _place_among_integers(self, term: Term) -> str:
        """Far cheaper than an order key, and enough where the other side is an integer or a landmark."""
        value = self._value(term)
        if value.is_integer:
            return value.sql
        if is_ground(term):
            return str(_LANDMARKS.get(str(term), _ALL_OTHER_TERMS))
        cases = " ".join(f"WHEN '{landmark}' THEN {place}" for landmark, place in _LANDMARKS.items())
        return f"coalesce({self.integer(term)}, CASE {value.sql} {cases} ELSE {_ALL_OTHER_TERMS} END)"

    def _match(self, pattern: Term, value: Value) -> None:
        if pattern == ANYTHING:
            return
        if is_evaluable(pattern, self.bound):
            self._conditions.append(f"{self._as_term(value)} = {self.term(pattern)}")
        elif isinstance(pattern, Variable):
            self.bound[pattern.name] = value
        elif isinstance(pattern, Function):
            self._take_apart(pattern, self._as_term(value))

    def _take_apart(self, pattern: Function, term: str) -> None:
        leading = list(takewhile(is_ground, pattern.arguments))
        starts = f"starts_with({term}, {literal(pattern.name + '(' + ''.join(f'{a},' for a in leading))})"
        # Filters run in any order, so the costly part guards itself.
        arguments = f"CASE WHEN {starts} THEN {self._dialect.arguments(term)} END"
        self._conditions += [starts, self._dialect.has_arity(arguments, len(pattern.arguments))]
        for position in range(len(leading), len(pattern.arguments)):
            self._match(pattern.arguments[position], Value(self._dialect.argument(arguments, position)))

    def term(self, term: Term) -> str:
        return literal(str(term)) if is_ground(term) else self._as_term(self._value(term))

    def integer(self, term: Term) -> str:
        value = self._value(term)
        return value.sql if value.is_integer else self._dialect.integer_of(value.sql)

    def order_key(self, term: Term) -> str:
        if is_ground(term):
            return literal(order_key(str(term)))
        if isinstance(term, Function):
            prefix = literal(compound_prefix(term.name, len(term.arguments)))
            return f"({' || '.join([prefix, *map(self.order_key, term.arguments)])})"
        value = self._value(term)
        return (self._dialect.integer_order_key if value.is_integer else self._dialect.order_key)(value.sql)

    def _as_term(self, value: Value) -> str:
        return self._dialect.term_of(value.sql) if value.is_integer else value.sql

    def _value(self, term: Term) -> Value:
        if isinstance(term, Variable):
            return self.bound[term.name]
        if isinstance(term, Constant):
            is_integer = terms.number_of(term.text) is not None
            return Value(f"CAST({term.text} AS BIGINT)", True) if is_integer else Value(literal(term.text))
        if isinstance(term, Function):
            closing = ",)" if not term.name and len(term.arguments) == 1 else ")"
            arguments = " || ',' || ".join(map(self.term, term.arguments))
            return Value(f"({literal(term.name + '(')} || {arguments} || '{closing}')")
        if term.operator == "-" and len(term.operands) == 1 and not self._value(term.operands[0]).is_integer:
            return Value(self._dialect.negated(self.term(term.operands[0])))
        return Value(self._dialect.arithmetic(term.operator, list(map(self.integer, term.operands))), True)
