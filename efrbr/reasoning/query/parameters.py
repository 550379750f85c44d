"""`:name` in a query. Each is replaced by its value in quotes, so that no value can be read as syntax."""

from collections.abc import Iterable, Iterator, Mapping

from efrbr.kb import terms
from efrbr.kb.cells import plain_text
from efrbr.kb.errors import Error, did_you_mean, nearest
from efrbr.reasoning.query.compiler import errors_in
from efrbr.reasoning.query.parser import parse_query
from efrbr.reasoning.query.tree import Condition, MeaninglessError, Path, Span, Text, leaves, parameter_name

MOST_VALUES = 100


def parameters_in(query: str) -> list[str]:
    with errors_in(query):
        return list(dict.fromkeys(parameter_name(text) for _, text in _uses(query)))


def with_parameters(query: str, values: Mapping[str, object]) -> str:
    """
    >>> print(with_parameters("title = :t and ^subject = :s", {"t": 'a "b" or c', "s": [1, 2]}))
    title = "a \\"b\\" or c" and (^subject = "1" or ^subject = "2")
    """
    if not values:
        return query
    with errors_in(query):
        uses = list(_uses(query))
        names = [parameter_name(text) for _, text in uses]
        for name in values.keys() - names:
            raise Error(f"the query has no parameter ':{name}'. {did_you_mean(nearest(name, names))}".strip())
        # From the right, so that the places of those that are left stay true.
        bound = query
        for condition, text in sorted(uses, key=lambda use: use[1].span, reverse=True):
            if (name := parameter_name(text)) not in values:
                raise MeaninglessError("", text.span)
            bound = _replaced(bound, condition, text.span, values[name])
    return bound


def _uses(query: str) -> Iterator[tuple[Condition | None, Text]]:
    """Each with the condition that it ends, or None inside a path's brackets."""
    for leaf in leaves(parse_query(query)):
        operand = leaf.operand if isinstance(leaf, Condition) else None
        if isinstance(leaf, Condition) and isinstance(operand, Text) and parameter_name(operand):
            yield leaf, operand
        for path in [leaf.path, *[operand] * isinstance(operand, Path)]:
            qualifiers = (q for step in getattr(path, "steps", ()) for q in step.qualifiers)
            yield from ((None, q.operand) for q in qualifiers if q.operand and parameter_name(q.operand))


def _replaced(query: str, condition: Condition | None, span: Span, value: object) -> str:
    name = query[span.start : span.end]
    if isinstance(value, (str, bytes, Mapping)) or not isinstance(value, Iterable):
        return query[: span.start] + _quoted(value, name) + query[span.end :]
    listed = list(dict.fromkeys(_quoted(each, name) for each in value))
    if (
        condition is None
        or condition.operator not in ("=", "~")
        or any(s.qualifiers for s in condition.path.steps)
    ):
        raise Error(f"{name} is a list, which can only follow '=' or '~' after a path without brackets")
    if not 0 < len(listed) <= MOST_VALUES:
        advice = "; for more, make a DataFrame a predicate with add_predicate" * bool(listed)
        raise Error(f"{name} has {len(listed):,} values, and a list takes 1 to {MOST_VALUES}{advice}")
    start = len(query[: condition.path.span.start].rstrip().removesuffix("^"))
    alternatives = " or ".join(query[start : span.start].lstrip() + each for each in listed)
    return f"{query[:start].rstrip()} ({alternatives}){query[span.end :]}".lstrip()


def _quoted(value: object, name: str) -> str:
    if (text := plain_text(value)) is None:
        raise Error(f"{name} must be text, a number, a date or a list of those, not {value!a:.80}")
    return terms.string(text)
