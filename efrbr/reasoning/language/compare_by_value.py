"""Rewrite order comparisons, `#min` and `#max` on catalogue values so that stock clingo gets them right.

To clingo, `decimal("9.5")`, `"10"` and every date are greater than any integer. After this pass numbers
compare by value, and a number is neither less nor greater than anything else but `#inf` and `#sup`.
A comparison is split into a case for each way in which its sides may be decimals or not:

    L > 2000    becomes    not _decimal(L, _, _), L > 2000, not () < L < #sup
                    and    _decimal(L, Floor, Rest), (Floor,Rest) > (2000,"0")

`() < L < #sup` says that L is no integer, since `()` is the least term above the integers.
Every engine runs the rewritten rules.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple, TypeVar

from efrbr.kb import terms
from efrbr.reasoning.language.catalogue_values import CatalogueValues, is_decimal, sources_of, weights
from efrbr.reasoning.language.diagnostics import refusal
from efrbr.reasoning.language.syntax import (
    ANYTHING,
    FALSE,
    MIRRORED,
    Aggregate,
    Atom,
    BodyLiteral,
    Comparison,
    Condition,
    Constant,
    Disjunction,
    Element,
    ForAll,
    Function,
    Guard,
    Literal,
    Operation,
    Rule,
    Term,
    Variable,
    compare,
    fresh_variables,
    negated,
    walk,
)

_Part = TypeVar("_Part", bound=BodyLiteral)
_INF, _SUP, _ABOVE_INTEGERS, _NO_REST = map(Constant, ("#inf", "#sup", "()", '"0"'))
_MOST_COMPARED = 8  # Each doubles the cases.
_ORDERS = ("<", "<=", ">", ">=")


class _Case(NamedTuple):
    """One thing that a side of a comparison may be."""

    conditions: tuple[Condition, ...]
    term: Term
    decimal_rank: tuple[Term, Term] | None = None

    @property
    def rank(self) -> tuple[Term, Term]:
        return self.decimal_rank or (self.term, _NO_REST)


def all_by_value(rules: Sequence[Rule], samples: Sequence[Rule] = ()) -> list[list[Rule]]:
    """The cases of each rule. `samples` are further facts that they may read."""
    values = CatalogueValues([*rules, *samples]) if any(map(_may_order, rules)) else None
    return [_Rewriter(rule, values).rewritten() if values and _may_order(rule) else [rule] for rule in rules]


def _may_order(rule: Rule) -> bool:
    return isinstance(rule.head, (Aggregate, Disjunction)) or not all(
        isinstance(part, Literal) or (isinstance(part, Comparison) and part.operators in (("=",), ("!=",)))
        for part in rule.body
    )


class _Rewriter:
    def __init__(self, rule: Rule, values: CatalogueValues) -> None:
        self._rule = rule
        self._fresh = fresh_variables(rule)
        self._sources = values.in_rule(rule)
        # A rule that tests for decimals has been rewritten already: a compiled query can be solved again.
        for part in walk(rule):
            if isinstance(part, Atom) and part.predicate == "_decimal":
                self._sources.pop(str(part.arguments[0]), None)

    def rewritten(self) -> list[Rule]:
        head = self._rule.head
        if isinstance(head, (Aggregate, Disjunction)):
            head = replace(head, elements=self._elements(head.elements))
        body = [new for part in self._rule.body for new in self._nested(part)]
        return [Rule(head, case, self._rule.origin) for case in self._conjunctions(body)]

    def _is_value(self, term: Term) -> bool:
        return is_decimal(term) or (isinstance(term, Variable) and term.name in self._sources)

    def _nested(self, part: BodyLiteral) -> Sequence[BodyLiteral]:
        if isinstance(part, ForAll):
            if isinstance(part.literal, Comparison) and self._needs_rewrite(part.literal):
                part = ForAll(FALSE, (*part.condition, negated(part.literal)))
            return [ForAll(part.literal, case) for case in self._conjunctions(part.condition)]
        if isinstance(part, Aggregate):
            return self._aggregate(replace(part, elements=self._elements(part.elements)))
        return [part]

    def _elements(self, elements: Sequence[Element]) -> tuple[Element, ...]:
        return tuple(replace(e, condition=case) for e in elements for case in self._conjunctions(e.condition))

    def _aggregate(self, aggregate: Aggregate) -> list[BodyLiteral]:
        ranks_values = aggregate.function in ("#min", "#max") and any(map(self._is_value, weights(aggregate)))
        bounded_by_value = any(g.operator in _ORDERS and self._is_value(g.term) for g in aggregate.guards)
        if not aggregate.guards or not (ranks_values or bounded_by_value):
            return [aggregate]
        first = aggregate.guards[0]
        only_assigns = len(aggregate.guards) == 1 and first.operator == "=" and not aggregate.negations
        result = first.term if only_assigns else self._fresh("Result")
        assigned, elements = result, aggregate.elements
        if ranks_values:
            if not only_assigns:
                self._sources[str(result)] = sources_of(weights(aggregate), self._sources)
            assigned = Function("", (ANYTHING, ANYTHING, result))
            elements = tuple(self._ranked_elements(aggregate))
        assignment = Aggregate(aggregate.function, elements, (Guard("=", assigned),))
        return [assignment] if only_assigns else [assignment, _guards_on(result, aggregate)]

    def _ranked_elements(self, aggregate: Aggregate) -> Iterator[Element]:
        of_nothing = _INF if aggregate.function == "#max" else _SUP
        yield Element((Function("", (of_nothing, _NO_REST, of_nothing)),), None, ())
        for element in aggregate.elements:
            for case in self._cases(element.terms[0]) if element.terms else ():
                ranked = Function("", (*case.rank, case.term))
                yield Element((ranked,), None, element.condition + case.conditions)

    def _conjunctions(self, parts: Sequence[_Part]) -> list[tuple[_Part | Condition, ...]]:
        """The conjunctions of which one holds just when all of `parts` hold by value."""
        links = [link for part in parts for link in self._split_chain(part)]
        compared = [part for part in links if isinstance(part, Comparison) and self._needs_rewrite(part)]
        sides = list(dict.fromkeys(term for part in compared for term in part.terms))
        if sum(isinstance(side, Variable) and self._is_value(side) for side in sides) > _MOST_COMPARED:
            cause = f"one body can compare at most {_MOST_COMPARED} values from the catalogue with < and >"
            raise refusal(self._rule.origin, cause, "split this rule")
        conjunctions: list[tuple[_Part | Condition, ...]] = []
        for chosen in product(*map(self._cases, sides)):
            cases = dict(zip(sides, chosen, strict=True))
            options: list[Sequence[tuple[_Part | Condition, ...]]] = [
                _alternatives(part, cases) if isinstance(part, Comparison) and part in compared else [(part,)]
                for part in links
            ]
            tests = tuple(condition for case in chosen for condition in case.conditions)
            conjunctions += [
                (*(p for option in picked for p in option), *tests) for picked in product(*options)
            ]
        return conjunctions

    def _split_chain(self, part: _Part) -> Sequence[_Part | Condition]:
        if isinstance(part, Comparison) and not part.negations and self._needs_rewrite(part):
            return list(_links(part))
        return [part]

    def _needs_rewrite(self, comparison: Comparison) -> bool:
        return any(
            link.operators[0] in _ORDERS and any(map(self._is_value, link.terms))
            for link in _links(comparison)
        )

    def _cases(self, term: Term) -> list[_Case]:
        if is_decimal(term) and (value := terms.number_of(str(term))) is not None:
            floor_text, rest_text = terms.decimal_rank(value)
            return [_Case((), term, (Constant(floor_text), Constant(rest_text)))]
        if not self._is_value(term):
            return [_Case((), term)]
        floor, rest = self._fresh("Floor"), self._fresh("Rest")
        return [
            _Case((Literal(Atom("_decimal", (term, ANYTHING, ANYTHING)), 1),), term),
            _Case((Literal(Atom("_decimal", (term, floor, rest))),), term, (floor, rest)),
        ]


def _guards_on(result: Term, aggregate: Aggregate) -> Comparison:
    from_left = Comparison((result, aggregate.guards[0].term), (aggregate.guards[0].operator,))
    if len(aggregate.guards) == 2:
        first, second = aggregate.guards
        from_left = Comparison((first.term, result, second.term), (MIRRORED[first.operator], second.operator))
    return replace(from_left, negations=aggregate.negations % 2)


def _links(chain: Comparison) -> Iterator[Comparison]:
    return map(compare, chain.terms, chain.operators, chain.terms[1:])


def _alternatives(comparison: Comparison, cases: dict[Term, _Case]) -> list[tuple[Condition, ...]]:
    required = [test for link in _links(comparison) for test in _by_value(link, cases)]
    if comparison.negations:
        return [(negated(test),) for test in required]
    return [] if FALSE in required else [tuple(required)]


def _by_value(link: Comparison, cases: dict[Term, _Case]) -> list[Condition]:
    operator = link.operators[0]
    if operator not in _ORDERS:
        return [link]
    left, right = (cases[term] for term in link.terms)
    low, high = (left, right) if operator.startswith("<") else (right, left)
    if left.decimal_rank or right.decimal_rank:
        ranked = compare(Function("", left.rank), operator, Function("", right.rank))
        # What is no number sorts above all numbers, so only the high side can be wrongly so.
        return [ranked, *([] if high.decimal_rank else _is_number(high.term))]
    if _is_integer(low.term):
        return [link, *_is_number(high.term)]
    if _is_integer(high.term) or isinstance(low.term, Function) or terms.is_string(str(low.term)):
        return [link]
    return [link, Comparison((_INF, low.term, _ABOVE_INTEGERS, high.term, _SUP), ("<",) * 4, 1)]


def _is_number(term: Term) -> list[Condition]:
    """That a term which is no decimal is an integer, `#inf` or `#sup`."""
    if _is_integer(term):
        return []
    if isinstance(term, Function) or terms.is_string(str(term)):
        return [FALSE]
    return [Comparison((_ABOVE_INTEGERS, term, _SUP), ("<", "<"), 1)]


def _is_integer(term: Term) -> bool:
    if isinstance(term, Operation):
        return not term.is_call and (len(term.operands) == 2 or term.operator != "-")
    return isinstance(term, Constant) and terms.number_of(term.text) is not None
