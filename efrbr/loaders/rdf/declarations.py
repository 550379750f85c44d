"""The classes and properties that a file brings, declared so that they can be queried."""

from collections import defaultdict
from collections.abc import Iterator

from efrbr.kb.facts import Fact
from efrbr.kb.models import term_of
from efrbr.kb.terminology import built_in
from efrbr.loaders.marc.tables import several
from efrbr.loaders.rdf.graph import Literal, Node, is_blank
from efrbr.loaders.rdf.tables import local_name, short, table


class Declarations:
    """Only the whole file tells what values a property takes, so terms are collected first."""

    def __init__(self) -> None:
        self.new: list[str] = []
        """The terms met for the first time since this was last emptied."""
        self._roles: defaultdict[str, set[str]] = defaultdict(set)
        self._used_ranges: defaultdict[str, set[str]] = defaultdict(set)
        self._stated_ranges: defaultdict[str, set[str]] = defaultdict(set)
        self._in_axioms: set[str] = set()

    def add(self, term: str, role: str, in_axiom: bool = False) -> None:
        """The role is `class`, `relation`, `attribute`, or `property` where it may be either of those two."""
        if term not in self._roles:
            self.new.append(term)
        self._roles[term].add(role)
        if in_axiom:
            self._in_axioms.add(term)

    def add_use(self, predicate: str, value: Node) -> None:
        self.add(predicate, "property")
        if isinstance(value, Literal):
            self._used_ranges[predicate].add(
                table("datatypes").get(value.datatype, {}).get("range") or "string"
            )
        else:
            self._used_ranges[predicate].add("thing")

    def add_range(self, predicate: str, range_: str) -> None:
        self.add(predicate, "attribute")
        if range_:
            self._stated_ranges[predicate].add(range_)

    def facts(self, term: str) -> Iterator[Fact]:
        roles = self._roles[term]
        if "class" in roles:
            yield Fact(term, "is-a", table("classes").get(term, {}).get("class") or "thing")
        if roles - {"class"}:
            yield from self._property_facts(term)
        if not is_blank(term):
            yield from (Fact(term, "term", name) for name in _names(term, "class" in roles))

    def _property_facts(self, term: str) -> Iterator[Fact]:
        roles, used = self._roles[term], self._used_ranges[term]
        if "thing" in used or not (used or "attribute" in roles):
            yield Fact(term, "is-a", "relation")
        else:
            yield Fact(term, "is-a", "attribute")
            if ranges := self._stated_ranges[term] or used:
                yield Fact(term, "range", _common_range(ranges))
        # What an ontology puts below a mapped term, such as skos:prefLabel, is read as that term is.
        if term in self._in_axioms and (row := table("properties").get(term)):
            link = {"inverse": "inverse-of", "inverse list": "", "label resource": ""}.get(
                row["reading"], "is-a"
            )
            if link:
                yield Fact(term, link, several(row["property"])[-1])


def is_supplied(term: str, property_: str, value: str, is_mapped: bool) -> bool:
    """Whether a load says this by itself of a term of a vocabulary that it knows, such as frbr:Work."""
    if not term_of(term)[0]:
        return False
    if property_ == "range":
        # A mapped term's values stay text. Any other takes the range of its values.
        return value == "string" or not is_mapped
    for role in ("class", "relation", "attribute"):
        declarations = Declarations()
        declarations.add(term, role, in_axiom=True)
        if Fact(term, property_, value) in declarations.facts(term):
            return True
    return False


def _common_range(ranges: set[str]) -> str:
    if len(ranges) == 1:
        return min(ranges)
    return "float" if ranges == {"integer", "float"} else "string"


def _names(term: str, is_class: bool) -> Iterator[str]:
    name = local_name(term)
    # dcterms:type must not take over `type = ...`.
    taken = built_in().class_named(name) if is_class else built_in().property_named(name)
    if name and not taken:
        yield name
    if short(term) != term:
        yield short(term)
