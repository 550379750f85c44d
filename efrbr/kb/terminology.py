"""The concepts that can be named: classes, properties and the values of attributes.

This is the dictionary that reads users' spellings and finds a property's range before any rule runs.
What follows from the terminology is inferred by the rule packs.
"""

import csv
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from copy import copy
from enum import Enum
from functools import cache
from pathlib import Path
from typing import Any

from efrbr.kb import terms
from efrbr.kb.text import name_key

RULES_FOLDER = Path(__file__).parent.parent / "rules"
BETWEEN_PROPERTIES = ("inverse_of", "first_step", "second_step")
DECLARING = (
    *("is_a", "value_of", "domain", "range", "fixes", "broader"),
    *("rdfs_domain", "rdfs_range", "disjoint_with", *BETWEEN_PROPERTIES),
)
"""The properties whose subject and value are both concepts."""
_LOOKED_UP = {*DECLARING, "characteristic"} - {"broader"}
_NONE = frozenset[str]()

Triple = tuple[str, str, str]
Headings = Callable[[str], tuple[Collection[str], Collection[str]]]
"""From the key of a name, to the headings (`headings.py`) that have it as their id and as their name."""


class Kind(Enum):
    """What the values of a property are."""

    THING = "thing"
    CONCEPT = "concept"
    TEXT = "text"
    NUMBER = "number"
    DATE = "date"
    UNDECLARED = "undeclared"


SOURCE_TRIPLE = "triple:"
"""Before its predicate's IRI, this marks a triple that the rules of a bibliographic model are to read."""
LITERAL_KINDS = (Kind.TEXT, Kind.NUMBER, Kind.DATE)
_KIND_OF_RANGE = {"string": Kind.TEXT, "integer": Kind.NUMBER, "float": Kind.NUMBER, "date": Kind.DATE}


@cache
def built_in_facts() -> tuple[Triple, ...]:
    """The built-in terminology, as terms. Each file has a row per concept and a column per property."""
    facts = []
    for path in sorted((RULES_FOLDER / "terminology").glob("*.csv")):
        with path.open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                subject = terms.concept(row.pop("id"))
                for column, cell in row.items():
                    property_ = terms.concept(column)
                    read = terms.concept if property_ in (*DECLARING, "characteristic") else terms.string
                    facts += [(subject, property_, read(value)) for value in (cell or "").split("|") if value]
    return tuple(facts)


@cache
def built_in() -> "Terminology":
    return Terminology().extended(built_in_facts())


class Terminology:
    """Concepts are known by their terms, in the sense of `efrbr.kb.terms`."""

    def __init__(self) -> None:
        self.concepts: set[str] = set()
        self.used_properties: set[str] = set()
        """Those that are known only from their use."""
        self._links: dict[tuple[str, str], frozenset[str]] = {}
        self._by_id: dict[str, list[str]] = {}
        self._by_synonym: dict[str, list[str]] = {}
        self._with_values: set[str] = set()
        self._synonyms: list[tuple[str, str]] = []
        self._above: dict[str, list[str]] = {}
        self._kinds: dict[str, Kind] = {}
        self._properties: dict[str, str] = {}
        self._headings: Headings = lambda _: ((), ())

    def extended(
        self, facts: Iterable[Triple] = (), concepts: Iterable[str] = (), properties: Iterable[str] = ()
    ) -> "Terminology":
        """A copy that also knows these facts, and concepts and properties that are merely in use."""
        wider = Terminology()
        wider.used_properties = self.used_properties | set(properties)
        wider._synonyms, wider._headings = list(self._synonyms), self._headings
        named = {*concepts, *wider.used_properties}
        links, synonyms, ids = defaultdict(set), defaultdict(set), defaultdict(set)
        for subject, property_, value in facts:
            if property_ in DECLARING:
                named.update((subject, value))
            if property_ in _LOOKED_UP:
                links[subject, property_].add(value)
            elif property_ == "term" and terms.is_string(value):
                synonyms[name_key(terms.text_of(value))].add(subject)
                wider._synonyms.append((terms.text_of(value), subject))
        for concept in named - self.concepts:
            ids[name_key(spelling(concept))].add(concept)
        wider.concepts = self.concepts | named
        wider._links = self._links | {key: self._links.get(key, _NONE) | new for key, new in links.items()}
        wider._with_values = self._with_values.union(*(v for (_, p), v in links.items() if p == "value_of"))
        wider._by_id = _merged(self._by_id, ids)
        wider._by_synonym = _merged(self._by_synonym, synonyms)
        return wider

    def with_headings(self, headings: Headings) -> "Terminology":
        wider = copy(self)
        wider._headings = headings
        return wider

    def as_data(self) -> list[Any]:
        """For JSON. Equal terminologies give equal data."""
        links = sorted([*key, sorted(values)] for key, values in self._links.items())
        sets = map(sorted, (self.concepts, self.used_properties, self._with_values))
        return [links, self._by_id, self._by_synonym, self._synonyms, *sets]

    @staticmethod
    def from_data(data: list[Any]) -> "Terminology":
        read = Terminology()
        links, read._by_id, read._by_synonym, read._synonyms, *sets = data
        read._links = {(subject, link): frozenset(values) for subject, link, values in links}
        read.concepts, read.used_properties, read._with_values = map(set, sets)
        return read

    def named(self, name: str, fits: Callable[[str], bool] = lambda _: True) -> list[str]:
        """The fitting concepts that a name may mean. An exact id beats a loose one, and that a synonym."""
        return self._named(name, fits, *self._headings(name_key(name)))

    def declared_named(self, name: str, fits: Callable[[str], bool]) -> list[str]:
        """`named`, where no mere heading can fit."""
        return self._named(name, fits, (), ())

    def _named(
        self, name: str, fits: Callable[[str], bool], with_id: Collection[str], with_name: Collection[str]
    ) -> list[str]:
        key, concept = name_key(name), terms.concept(name)
        exact = {concept} if concept in self.concepts or concept in with_id else set()
        loose, synonymous = (
            {*self._by_id.get(key, ()), *with_id},
            {*self._by_synonym.get(key, ()), *with_name},
        )
        for candidates in (exact, loose, synonymous):
            # An imported ontology's synonyms come after those of constants, such as the built-in ones.
            if fitting := sorted(filter(fits, candidates), key=lambda c: (terms.is_string(c), c)):
                return fitting
        return []

    def property_named(self, name: str) -> str | None:
        if name not in self._properties and (found := self.declared_named(name, self.is_property)):
            self._properties[name] = found[0]
        return self._properties.get(name)

    def class_named(self, name: str) -> str | None:
        found = self.declared_named(name, lambda c: "thing" in self.above(c)) or self.named(
            name, self.is_class
        )
        return next(iter(found), None)

    def above(self, concept: str) -> list[str]:
        """The concept and all that it is a kind of, nearest first."""
        if concept not in self._above:
            line = [concept]
            seen = {concept}
            for lower in line:
                parents = sorted(self._links.get((lower, "is_a"), frozenset()) - seen)
                seen.update(parents)
                line += parents
            self._above[concept] = line
        return self._above[concept]

    def with_several_parents(self) -> list[str]:
        return [lower for (lower, link), uppers in self._links.items() if len(uppers) > 1 and link == "is_a"]

    def is_property(self, concept: str) -> bool:
        if concept in self.used_properties:
            return True
        line = self.above(concept)
        return any(root in line[1:] for root in ("relation", "attribute")) or any(
            (above, "range") in self._links or (above, "domain") in self._links for above in line
        )

    def is_class(self, concept: str) -> bool:
        if "thing" in self.above(concept):
            return True
        is_value = any((above, "value_of") in self._links for above in self.above(concept))
        return not is_value and not self.is_property(concept) and concept not in ("relation", "attribute")

    def is_value_of(self, concept: str, attribute: str) -> bool:
        attributes = self.above(attribute)
        return any(
            not self._links.get((above, "value_of"), frozenset()).isdisjoint(attributes)
            for above in self.above(concept)
        )

    def is_single_valued(self, property_: str) -> bool:
        return "single_valued" in self._links.get((property_, "characteristic"), ())

    def is_transitive(self, property_: str) -> bool:
        return "transitive" in self._links.get((property_, "characteristic"), ())

    def domain(self, property_: str) -> frozenset[str]:
        return self._nearest(property_, "domain")

    def range(self, property_: str) -> frozenset[str]:
        return self._nearest(property_, "range")

    def kind(self, property_: str) -> Kind:
        if property_ not in self._kinds:
            self._kinds[property_] = self._kind(property_)
        return self._kinds[property_]

    def _kind(self, property_: str) -> Kind:
        if property_.startswith(f'"{SOURCE_TRIPLE}'):
            return Kind.TEXT
        kinds = {self._kind_of_range(range_) for range_ in self.range(property_)}
        if len(kinds) == 1:
            return kinds.pop()
        if kinds:
            return Kind.THING if kinds <= {Kind.THING, Kind.CONCEPT} else Kind.UNDECLARED
        if "relation" in self.above(property_):
            return Kind.THING
        return Kind.CONCEPT if self.has_listed_values(property_) else Kind.UNDECLARED

    def has_listed_values(self, attribute: str) -> bool:
        return not self._with_values.isdisjoint(self.above(attribute))

    def spellings(self, fits: Callable[[str], bool]) -> list[str]:
        """The ids and synonyms of the fitting concepts, to suggest."""
        fitting = set(filter(fits, self.concepts))
        return [*map(spelling, fitting), *(text for text, concept in self._synonyms if concept in fitting)]

    def _kind_of_range(self, range_: str) -> Kind:
        line = self.above(range_)
        for concept in line:
            if concept in _KIND_OF_RANGE:
                return _KIND_OF_RANGE[concept]
        return Kind.CONCEPT if "concept" in line else Kind.THING

    def _nearest(self, property_: str, link: str) -> frozenset[str]:
        stated = (self._links.get((above, link)) for above in self.above(property_))
        return next(filter(None, stated), frozenset())


def spelling(concept: str) -> str:
    return str(terms.to_python(concept))


def _merged(old: dict[str, list[str]], new: dict[str, set[str]]) -> dict[str, list[str]]:
    return old | {key: sorted(new[key].union(old.get(key, ()))) for key in sorted(new)}
