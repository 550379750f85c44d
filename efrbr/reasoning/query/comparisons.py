"""Comparing the value at the end of a path with what a query says, by the property's type."""

import re
from typing import NamedTuple

from efrbr.kb import terms
from efrbr.kb.catalogue_dates import Span as Days
from efrbr.kb.dates import Date, readings
from efrbr.kb.terminology import Kind, spelling
from efrbr.kb.text import fold
from efrbr.kb.values import EVIDENT_DATE, EVIDENT_NUMBER, read_number
from efrbr.reasoning.language.syntax import (
    ANYTHING,
    FALSE,
    Constant,
    ForAll,
    Term,
    Variable,
    compare,
    ground_term,
)
from efrbr.reasoning.query.draft import Body, Draft, true, untrue
from efrbr.reasoning.query.matching import containing, require_text, things_called
from efrbr.reasoning.query.tree import MeaninglessError, Qualifier, Span, Text, parameter_name

ORDERS = ("<", "<=", ">", ">=")
_NOUNS = {
    Kind.NUMBER: "numbers",
    Kind.DATE: "dates",
    Kind.TEXT: "text",
    Kind.THING: "things",
    Kind.CONCEPT: "concepts",
}


class ValueType(NamedTuple):
    kind: Kind
    property: str | None = None
    """None for a thing that is not known as the value of a property."""

    def described(self) -> str:
        owner = f"the values of '{spelling(self.property)}'" if self.property else "these"
        return f"{owner} are {_NOUNS.get(self.kind, 'of no declared type')}"


def against_text(draft: Draft, type_: ValueType, operator: str, operand: Text) -> tuple[Term, Body]:
    """A pattern for the value, and what must hold of it."""
    kind = _evident_kind(operator, operand) if type_.kind is Kind.UNDECLARED else type_.kind
    value = draft.variable("Value")
    if parameter_name(operand):
        require_text(draft, operand)
    if operator == "~" and kind not in (Kind.NUMBER, Kind.DATE):
        return value, containing(draft, value, kind, operand)
    if operator == "~" or (operator in ORDERS and kind in (Kind.THING, Kind.CONCEPT)):
        raise MeaninglessError(f"'{operator}' cannot be used here: {type_.described()}", operand.span)
    if kind is Kind.NUMBER:
        number = read_number(operand.text)
        if number is None:
            raise MeaninglessError(f"'{operand.text}' is not a number, and {type_.described()}", operand.span)
        return (
            (ground_term(number), [])
            if operator == "="
            else (value, [compare(value, operator, ground_term(number))])
        )
    if kind is Kind.DATE:
        return _date_test(draft, value, type_, operator, _date_asked(operand, type_))
    key = terms.string(fold(operand.text))
    if operator in ORDERS:
        own_key = draft.variable("Key")
        return value, [true("folded", value, own_key), compare(own_key, operator, Constant(key))]
    holds = true if operator == "=" else untrue
    if kind is Kind.TEXT:
        return value, [holds("folded", value, key)]
    return value, [holds(things_called(draft, type_.kind, type_.property, operand), value)]


def between_values(
    draft: Draft,
    left: tuple[Variable, ValueType],
    operator: str,
    right: tuple[Variable, ValueType],
    span: Span,
) -> Body:
    (one, one_type), (other, other_type) = left, right
    kinds = {Kind.THING if t.kind is Kind.CONCEPT else t.kind for t in (one_type, other_type)} - {
        Kind.UNDECLARED
    }
    if len(kinds) > 1:
        raise MeaninglessError(f"{one_type.described()}, but {other_type.described()}", span)
    if operator == "~" or (operator in ORDERS and Kind.THING in kinds):
        raise MeaninglessError(f"'{operator}' cannot be used here: {one_type.described()}", span)
    if Kind.TEXT in kinds:
        keys = draft.variable("Key"), draft.variable("Key")
        return [
            true("folded", one, keys[0]),
            true("folded", other, keys[1]),
            compare(keys[0], operator, keys[1]),
        ]
    if Kind.DATE in kinds and operator != "=":
        first, last, bounds = period(draft, one, one_type)
        other_first, other_last, other_bounds = period(draft, other, other_type)
        return _periods_compared([*bounds, *other_bounds], (first, last), operator, (other_first, other_last))
    return [compare(one, operator, other)]


def period(draft: Draft, value: Variable, type_: ValueType) -> tuple[Variable, Variable, Body]:
    first, last = draft.variable("First"), draft.variable("Last")
    return first, last, [true("_period", type_.property or ANYTHING, value, first, last)]


def meeting_date(draft: Draft, at: Qualifier) -> tuple[Variable, Variable, Body]:
    """The first and last day of a period, and the tests that it has a day that meets `at = 1955`."""
    if at.operator not in ("=", *ORDERS) or at.operand is None:
        raise MeaninglessError(
            "'at' takes '=', '<', '<=', '>' or '>=' and a date, as in 'at = 1955'", at.name.span
        )
    date = _date_asked(at.operand, ValueType(Kind.DATE, "at"))
    # A period may begin or end on a day that no calendar has, such as 31 June, so only real days test it.
    first_day, last_day = date._replace(month=date.month or 1, day=date.day or 1), _last_day(date)
    begun_by = {"=": last_day, "<=": last_day, "<": _day_before(first_day)}
    lasts_till = {"=": first_day, ">=": first_day, ">": _day_after(last_day)}
    first, last = draft.variable("First"), draft.variable("Last")
    tests: Body = [
        compare(end, order, Constant(str(Days.between(day, day).first)))
        for end, order, days in ((first, "<=", begun_by), (last, ">=", lasts_till))
        if (day := days.get(at.operator))
    ]
    return first, last, tests


def _last_day(date: Date) -> Date:
    month = Date(date.year, date.month or 12)
    return month._replace(day=date.day or month.days_in_month())


def _day_before(day: Date) -> Date:
    if day.day > 1:
        return day._replace(day=day.day - 1)
    return _last_day(Date(day.year, day.month - 1) if day.month > 1 else Date(day.year - 1))


def _day_after(day: Date) -> Date:
    if day.day < day.days_in_month():
        return day._replace(day=day.day + 1)
    return Date(day.year, day.month + 1, 1) if day.month < 12 else Date(day.year + 1, 1, 1)


def _evident_kind(operator: str, operand: Text) -> Kind:
    if operator != "~" and re.fullmatch(EVIDENT_DATE, operand.text):
        return Kind.DATE
    if operator in ORDERS:
        return Kind.NUMBER if re.fullmatch(EVIDENT_NUMBER, operand.text) else Kind.TEXT
    return Kind.THING


def _date_asked(operand: Text, type_: ValueType) -> Date:
    dates = readings(operand.text)
    if len(dates) == 1:
        return dates[0]
    if dates:
        cause = f"'{operand.text}' is a different day in different countries"
    else:
        cause = f"'{operand.text}' is not a date such as 1835 or 1835-11-30, and {type_.described()}"
    raise MeaninglessError(cause, operand.span, list(map(str, dates)))


def _date_test(
    draft: Draft, value: Variable, type_: ValueType, operator: str, date: Date
) -> tuple[Term, Body]:
    if operator == "=" and date.day:
        return ground_term(terms.date(date)), []
    ends_month = not date.day or date.day == date.days_in_month()
    asked_first = date.year * 10000 + (date.month or 1) * 100 + (date.day or 1)
    asked_last = date.year * 10000 + (date.month or 12) * 100 + (31 if ends_month else date.day)
    first, last, bounds = period(draft, value, type_)
    asked = Constant(str(asked_first)), Constant(str(asked_last))
    # `<=` is `<` or `=`, and `=` holds at the precision asked.
    if operator == "=":
        return value, [*bounds, compare(first, ">=", asked[0]), compare(last, "<=", asked[1])]
    if operator == "<=":
        return value, [*bounds, compare(last, "<=", asked[1])]
    if operator == ">=":
        return value, [*bounds, compare(first, ">=", asked[0])]
    return value, _periods_compared(bounds, (first, last), operator, asked)


def _periods_compared(bounds: Body, one: tuple[Term, Term], operator: str, other: tuple[Term, Term]) -> Body:
    """For every reading of both."""
    if operator.startswith("<"):
        return [*bounds, compare(one[1], operator, other[0])]
    if operator.startswith(">"):
        return [*bounds, compare(one[0], operator, other[1])]
    # They overlap unless one starts after the other has ended.
    overlap = compare(one[0], "<=", other[1]), compare(other[0], "<=", one[1])
    return [*bounds, ForAll(FALSE, overlap)]
