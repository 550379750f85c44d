"""How many answers a query has for each combination of values."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import product

import pandas as pd

from efrbr.kb import terms
from efrbr.kb.catalogue_dates import read_span
from efrbr.kb.errors import Error
from efrbr.kb.term_order import value_order
from efrbr.kb.terminology import Kind
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import Signature
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.query.compiler import CompiledQuery
from efrbr.reasoning.query.frames import exact_series
from efrbr.reasoning.query.results import without_vaguer_dates

_YEARS = {"year": 1, "decade": 10, "century": 100}
_PERIOD = re.compile(rf"({'|'.join(_YEARS)})\s*\((.*)\)", re.IGNORECASE | re.DOTALL)


def count_frame(
    prepared: Prepared, text: str, by: Sequence[str], engine: str, deadline: Deadline
) -> pd.DataFrame:
    query, years = counting_query(prepared, text, by, deadline)
    goals = [query.answer, *(column.goal for column in query.columns)]
    rows = prepared.consequences(goals, engine, deadline, [*query.rules, *query.display_rules]).rows
    counts = count_rows(query, years, rows)
    keys = sorted(counts, key=lambda key: [(term is None, value_order(term or "0")) for term in key])
    columns = [
        exact_series([key[n] and terms.to_python(key[n] or "") for key in keys]) for n in range(len(by))
    ]
    counted = pd.Series([counts[key] for key in keys], dtype="int64")
    return pd.DataFrame(dict(enumerate([*columns, counted]))).set_axis([*by, "count"], axis=1)


def counting_query(
    prepared: Prepared, text: str, by: Sequence[str], deadline: Deadline
) -> tuple[CompiledQuery, list[int]]:
    """With a column for each path, and the years in its period, or 0."""
    periods = list(map(_PERIOD.fullmatch, by))
    paths = [period[2] if period else heading for period, heading in zip(periods, by, strict=True)]
    query = prepared.compile(text, paths, deadline)
    for period, column in zip(periods, query.columns, strict=True):
        if period and column.kind not in (Kind.DATE, Kind.UNDECLARED):
            raise Error(f"{period[0]}: {period[1]} needs a path to dates")
    return query, [_YEARS[period[1].lower()] if period else 0 for period in periods]


def count_rows(
    query: CompiledQuery, years: Sequence[int], rows: Mapping[Signature, Sequence[tuple[str, ...]]]
) -> Counter[tuple[str | None, ...]]:
    groups = [_groups(rows[c.goal.signature], each) for c, each in zip(query.columns, years, strict=True)]
    counts: Counter[tuple[str | None, ...]] = Counter({(): 0} if not groups else {})
    for (answer,) in rows[query.answer.signature]:
        counts.update(product(*(group.get(answer) or [None] for group in groups)))
    return counts


def _groups(pairs: Sequence[tuple[str, ...]], years: int) -> dict[str, set[str]]:
    values = defaultdict(list)
    for answer, value in pairs:
        values[answer].append(value)
    if not years:
        return {
            answer: set(without_vaguer_dates(each) if each[1:] else each) for answer, each in values.items()
        }
    starts = {value: _start_of_period(value, years) for value in {value for _, value in pairs}}
    return {answer: set(filter(None, map(starts.get, each))) for answer, each in values.items()}


def _start_of_period(term: str, years: int) -> str | None:
    """None unless the date, or all of a span of time, lies in one.

    >>> [_start_of_period(term, 10) for term in ("date(1835,11,0)", "date(-384,0,0)", '"195u"', '"19uu"')]
    ['1830', '-390', '1950', None]
    """
    if date := terms.date_of(term):
        return str(date.year // years * years)
    span = read_span(terms.text_of(term)) if terms.is_string(term) else None
    starts = {day // 10000 // years * years for day in span or ()}
    return str(starts.pop()) if len(starts) == 1 else None
