"""SHACL Core shapes for some of efrbr's checks, made from the built-in terminology.

They are as cheap as the checks allow: only for properties that the data has, and with each class's
hierarchy listed, so that nothing is inferred.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from efrbr.kb.terminology import LITERAL_KINDS, built_in, spelling
from translations.to_rdf import DATATYPES, PREFIXES, iri

CHECKS = ["domain", "range", "datatype", "value-of", "cardinality", "product-without-work"]
_TERMINOLOGY = built_in()


def shapes(properties: Collection[str]) -> str:
    """As Turtle. The message of each is the id of its check."""
    prefixes = PREFIXES | {"sh": "http://www.w3.org/ns/shacl#"}
    lines = [f"@prefix {prefix}: <{address}> ." for prefix, address in prefixes.items()]
    for check, constraint in _constraints(sorted(set(properties) - {"class"})):
        lines.append(f'[] a sh:PropertyShape ; sh:message "{check}" ; {constraint} .')
    return "\n".join(lines)


def _constraints(properties: list[str]) -> Iterator[tuple[str, str]]:
    by_domain = defaultdict(list)
    for property_ in properties:
        path, kind = iri(spelling(property_)), _TERMINOLOGY.kind(property_)
        by_domain[_TERMINOLOGY.domain(property_)].append(path)
        users = f"sh:targetSubjectsOf {path}"
        if kind in DATATYPES:
            choices = " ".join(f"[ sh:datatype xsd:{name} ]" for name in DATATYPES[kind])
            yield "datatype", f"{users} ; sh:path {path} ; sh:or ({choices})"
        if _TERMINOLOGY.has_listed_values(property_):
            values = (each for each in _TERMINOLOGY.concepts if _TERMINOLOGY.is_value_of(each, property_))
            yield "value-of", f"{users} ; sh:path {path} ; sh:in {_listed(values)}"
        elif kind not in LITERAL_KINDS and _limits(range_ := _TERMINOLOGY.range(property_)):
            yield "range", f"{users} ; sh:path ({path} rdf:type) ; sh:in {_suiting(range_)}"
        if _TERMINOLOGY.is_single_valued(property_):
            yield "cardinality", f"{users} ; sh:path {path} ; sh:maxCount 1"
    for domain, paths in by_domain.items():
        if _limits(domain):
            yield (
                "domain",
                f"sh:targetSubjectsOf {', '.join(paths)} ; sh:path rdf:type ; sh:in {_suiting(domain)}",
            )
    yield "product-without-work", "sh:targetClass :product ; sh:path :manifestation-of ; sh:minCount 1"


def _limits(classes: frozenset[str]) -> bool:
    return bool(classes) and "thing" not in classes


def _suiting(classes: frozenset[str]) -> str:
    """The classes below these and, as a vaguer class is no breach, those above."""
    below = {each for each in _TERMINOLOGY.concepts if not classes.isdisjoint(_TERMINOLOGY.above(each))}
    return _listed(below.union(*map(_TERMINOLOGY.above, classes)))


def _listed(concepts: Iterable[str]) -> str:
    return f"({' '.join(iri(spelling(concept)) for concept in sorted(concepts))})"
