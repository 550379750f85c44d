"""Looking facts up for pyDatalog, one subgoal at a time, in Python's values."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from typing import Any

from efrbr._datalog.logic import rounded
from efrbr.kb import terms
from efrbr.kb.cells import plain_text
from efrbr.kb.dates import parse_date
from efrbr.kb.errors import RuleError, did_you_mean, nearest
from efrbr.kb.terminology import Terminology
from efrbr.reasoning.derivation.model import LazyModel
from efrbr.reasoning.language.redirect_heads import INSTANCE
from efrbr.reasoning.language.syntax import Signature, general_atom
from efrbr.reasoning.lint.concepts import FACT_PREDICATES
from efrbr.reasoning.lookup.indexes import Row, enter
from efrbr.reasoning.planning.graph import Node
from efrbr.reasoning.prepared import Prepared


class Values:
    """Terms as Python's values, and back."""

    def __init__(self) -> None:
        self._terms: dict[Any, set[str]] = defaultdict(set)
        """For each value that has been handed out, and that its spelling does not lead back from."""

    def of(self, term: str) -> Any:
        value = terms.to_python(term)
        if isinstance(value, float):
            self._terms[value := rounded(value)].add(term)
        return value

    def terms_for(self, value: Any) -> list[str]:
        """Text may be a string, a concept or a date."""
        if (text := plain_text(self.unrounded(value))) is None:
            return []
        if isinstance(value, str):
            date = parse_date(text)
            others = [terms.concept(text), date and terms.date(date), text.endswith(")") and text]
            return [terms.string(text), *(t for t in others if t and terms.to_python(t) == text)]
        return list({*self._terms.get(value, ()), terms.number(text) or text})

    def unrounded(self, value: Any) -> Any:
        """The catalogue's own number, else the shortest that pyDatalog rounds to this."""
        if not isinstance(value, float):
            return value
        if known := self._terms.get(value):
            return terms.to_python(min(known))
        candidates = (float(f"{value:.{digits}g}") for digits in range(1, 10))
        return next((short for short in candidates if rounded(short) == value), value)


class Lookups:
    """For one state of the facts and rules."""

    def __init__(self, prepared: Prepared, model: LazyModel, values: Values) -> None:
        self._prepared = prepared
        self._model = model
        self._values = values
        self._solved: dict[tuple[Node, tuple[int, ...]], dict[Row, list[Row]]] = {}

    def rows(self, signature: Signature, known: Mapping[int, Any]) -> Iterator[Sequence[Any]]:
        positions = tuple(known)
        for wanted in product(*(self._terms_at(signature, n, value) for n, value in known.items())):
            for row in self._find(signature, positions, wanted):
                yield [known[n] if n in known else self._values.of(term) for n, term in enumerate(row)]

    def _terms_at(self, signature: Signature, position: int, value: Any) -> list[str]:
        terminology = self._prepared.vocabulary.terminology
        if position == 1 and signature in FACT_PREDICATES:
            return [
                _concept(value, "property", terminology.property_named, terminology.is_property, terminology)
            ]
        if position == 1 and signature == INSTANCE:
            return [_concept(value, "class", terminology.class_named, terminology.is_class, terminology)]
        return list(dict.fromkeys(self._values.terms_for(value)))

    def _find(self, signature: Signature, positions: tuple[int, ...], wanted: Row) -> list[Row]:
        graph = self._model.graph
        key = graph.key_position(signature)
        node = Node(signature, wanted[positions.index(key)] if key in positions else None)
        if not graph.component(node).needs_solver:
            return self._model.rows(signature, positions, [wanted])[wanted]
        # As for a query, only what holds in every answer set counts.
        if (node, positions) not in self._solved:
            goal = graph.atom_for(node, general_atom(signature))
            rows = self._prepared.consequences([goal], "auto", self._model.deadline).rows[signature]
            enter(self._solved.setdefault((node, positions), {}), positions, rows)
        return self._solved[node, positions].get(wanted, [])


def _concept(
    value: Any,
    noun: str,
    named: Callable[[str], str | None],
    fits: Callable[[str], bool],
    terminology: Terminology,
) -> str:
    if found := named(str(value)):
        return found
    hint = did_you_mean(nearest(str(value), terminology.spellings(fits)))
    raise RuleError(f"unknown {noun} '{value}' in a pyDatalog rule or query. {hint}".strip())
