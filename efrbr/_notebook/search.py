"""What the search form offers, and the query that it builds. It knows no widget."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import pyarrow as pa

from efrbr._entities import is_key
from efrbr._facade.handle import Handle
from efrbr.kb import terms
from efrbr.kb.sql import registered
from efrbr.kb.terminology import LITERAL_KINDS, SOURCE_TRIPLE, Kind, Terminology, spelling
from efrbr.kb.text import fold
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import ANYTHING, Rule, Variable, general_atom, head_atoms
from efrbr.reasoning.query.draft import atom, true, untrue

HAS_VALUE, HAS_NONE = "has a value", "has none"
_ORDERED = ["=", "!=", "<", "<=", ">", ">="]
_OPERATORS = {Kind.NUMBER: _ORDERED, Kind.DATE: _ORDERED, Kind.UNDECLARED: [*_ORDERED, "~"]}
_MOST_COMPLETIONS = 20
_THING, _PROPERTY, _VALUE, _TEXT = map(Variable, ("Thing", "Property", "Value", "Text"))


class Criterion(NamedTuple):
    """A row of the form. With a type and a second property, it is about the thing that the first leads to."""

    property: str
    type: str
    second: str
    operator: str
    value: str


class Search:
    """Concepts are given as terms. What is offered is as the knowledge base was when first asked."""

    def __init__(self, kb: Handle) -> None:
        self._kb = kb
        self._tables: dict[tuple[Rule, ...], pa.Table] = {}
        with kb._using():
            self._terminology = kb._reasoner.vocabulary().terminology
        members = self._table(Rule(atom("_offered", _VALUE, _THING), (true("instance", _THING, _VALUE),)))
        self._members = {row["values"]: row["counts"] for row in members["c0"].value_counts().to_pylist()}

    def types(self, roots: Sequence[str] = ("entity", "concept")) -> list[tuple[str, str]]:
        """The lines of the tree, each with its class. A class with no members is left out."""
        below = defaultdict(list)
        for class_ in sorted(self._members, key=lambda c: (c not in ("work", "product"), spelling(c))):
            parents = [upper for upper in self._terminology.above(class_)[1:2] if upper in self._members]
            below[parents[0] if parents else "thing"].append(class_)
        if "entity" in roots:
            roots = [*roots, *(class_ for class_ in below["thing"] if class_ not in (*roots, "thing"))]
        lines, waiting = {}, [(root, 0) for root in reversed(roots) if root in self._members]
        while waiting:
            class_, depth = waiting.pop()
            if class_ not in lines:
                lines[class_] = f"{'    ' * depth}{spelling(class_)} ({self._members[class_]:,})"
                waiting += [(lower, depth + 1) for lower in reversed(below[class_]) if lower != class_]
        return [(line, class_) for class_, line in lines.items()]

    def types_for(self, property_: str) -> list[tuple[str, str]]:
        """Empty for a property whose values are no things."""
        terminology = self._terminology
        if terminology.kind(property_) in LITERAL_KINDS or terminology.has_listed_values(property_):
            return []
        ranges = sorted(terminology.range(property_) - {"thing"})
        return [] if property_ == "class" else self.types(ranges) if ranges else self.types()

    def properties(self, class_: str) -> list[tuple[str, str]]:
        """Those that the schema gives the class or one below it. Those that its members have come first."""
        terminology, has = self._terminology, true("_known", _THING, _PROPERTY, ANYTHING)
        found = self._table(Rule(atom("_offered", _PROPERTY), (true("instance", _THING, class_), has)))
        used = {upper for each in found["c0"].to_pylist() for upper in terminology.above(each)}
        offered = [p for p in terminology.concepts if _can_have(class_, p, terminology, p in used)]
        offered.sort(key=lambda p: (p not in used, spelling(p)))
        return [(spelling(p) + " (unused)" * (p not in used), p) for p in offered]

    def operators(self, property_: str) -> list[str]:
        return [*_OPERATORS.get(self._terminology.kind(property_), ["=", "!=", "~"]), HAS_VALUE, HAS_NONE]

    def completions(self, class_: str, property_: str, typed: str) -> list[str]:
        """The commonest values that have what was typed, and things by their names."""
        is_known = (true("instance", _THING, class_), true("holds", _THING, property_, _VALUE))
        rules = [Rule(atom("_offered", _THING, _VALUE), is_known)]
        if self._terminology.kind(property_) not in LITERAL_KINDS and not self._terminology.has_listed_values(
            property_
        ):
            rules = [
                Rule(atom("_offered", _THING, _TEXT), (*is_known, true("holds", _VALUE, "name", _TEXT))),
                Rule(
                    atom("_offered", _THING, _VALUE), (*is_known, untrue("holds", _VALUE, "name", ANYTHING))
                ),
            ]
        key = fold(typed).replace("-", " ")
        with (
            self._kb._using(),
            registered(connection := self._kb._store.connection, offered=self._table(*rules)),
        ):
            found = connection.execute(
                """SELECT c1 FROM (SELECT c1, count(*) AS uses FROM offered GROUP BY c1),
                       LATERAL (SELECT translate(strip_accents(lower(c1)), '_-"', '  ') AS key)
                   WHERE contains(key, $1) ORDER BY starts_with(key, $1) DESC, uses DESC, c1 LIMIT $2""",
                [key, _MOST_COMPLETIONS],
            ).fetchall()
        return [spelling(term) for (term,) in found]

    def _table(self, *rules: Rule) -> pa.Table:
        if rules not in self._tables:
            with self._kb._using():
                goal = general_atom(head_atoms(rules[0])[0].signature)
                self._tables[rules] = self._kb._reasoner.prepared().table(goal, Deadline(), rules)
        return self._tables[rules]


def _can_have(class_: str, property_: str, terminology: Terminology, is_used: bool) -> bool:
    if not terminology.is_property(property_) or is_key(property_, terminology) or SOURCE_TRIPLE in property_:
        return False
    domain = terminology.domain(property_)
    fits = any(owner in terminology.above(class_) or class_ in terminology.above(owner) for owner in domain)
    return fits or (is_used and not domain)


def query_text(class_: str, criteria: Sequence[Criterion]) -> str:
    """Rows with the same property and type are about one thing.

    >>> born = Criterion("subject", "person", "place_of_birth", "=", "Stagira")
    >>> print(query_text("product", [born, born._replace(second="gender", operator=HAS_VALUE)]))
    type = product and subject = $1 and $1.type = person and $1.place-of-birth = "Stagira" and $1.gender
    """
    parts = [f"type = {_class(class_)}"]
    variables: dict[tuple[str, str], str] = {}
    for property_, type_, second, operator, value in criteria:
        path = _name(property_)
        if type_:
            if (property_, type_) not in variables:
                variable = variables[property_, type_] = f"${len(variables) + 1}"
                parts += [f"{path} = {variable}", f"{variable}.type = {_class(type_)}"]
            path = ".".join([variables[property_, type_], *[_name(second)] * bool(second)])
        if operator in (HAS_VALUE, HAS_NONE):
            parts += ["not " * (operator == HAS_NONE) + path] * bool(second or not type_)
        elif value.strip():
            parts.append(f"{path} {operator} {terms.string(value.strip())}")
    return " and ".join(parts)


def _is_plain(text: str) -> bool:
    return bool(re.fullmatch(r"\w[\w:-]*", text)) and text.lower() not in ("and", "or", "not")


def _name(property_: str) -> str:
    return text if _is_plain(text := spelling(property_)) else f"`{text}`"


def _class(class_: str) -> str:
    return text if _is_plain(text := spelling(class_)) else terms.string(text)
