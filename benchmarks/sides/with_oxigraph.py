"""Oxigraph in memory. It has no rules, so what efrbr stores of its inferences is inserted beforehand."""

from collections.abc import Iterator

import pandas as pd
from pyoxigraph import RdfFormat, Store

_INFERENCES = (
    "INSERT { ?class :within ?upper } WHERE { { SELECT DISTINCT ?class { ?x a ?class } } "
    "LATERAL { ?class rdfs:subClassOf* ?upper } }",
    "INSERT { ?x :type ?upper } WHERE { ?class :within ?upper . ?x a ?class }",
    "INSERT { ?x :creator ?person } WHERE { ?x :author ?person }",
    "INSERT { ?x :derives ?work } WHERE { ?x :translation|:summary|:adaptation|:revision ?work }",
    "INSERT { ?x ?p ?value } WHERE { VALUES ?p { :subject :creator :title } "
    "LATERAL { ?work ?p ?value } LATERAL { ?x :manifestation-of ?work } }",
)
_RIVERS = ['?country :name "{0}"', "?river :part-of+ ?country", "?river :type :river"]
_LENGTHS = [*_RIVERS, "?river :length ?length"]
_ABOUT = ["?x :subject ?river", "?x :type :product"]
_TITLED = ['?work :title "{0}"', "?work :type :work"]


def _in_order(patterns: list[str]) -> str:
    """LATERAL runs each pattern for the rows of those before it, which the optimiser cannot reorder."""
    return " LATERAL ".join("{{ " + pattern + " }}" for pattern in patterns)


_PATTERNS = {
    "items": [
        *_RIVERS,
        *("?work :subject ?river", "?work :type :work", "?x :manifestation-of ?work", "?x :type :product"),
    ],
    "longest river": [
        "SELECT (MAX(?length) AS ?most) {{ " + _in_order(_LENGTHS) + " }}",
        _in_order(_LENGTHS) + " FILTER(?length = ?most)",
        *_ABOUT,
    ],
    "long rivers": [_in_order(_LENGTHS) + " FILTER(?length > {1})", *_ABOUT],
    "translations": [*_TITLED, "?x :translation ?work", "?x :type :work"],
    "derivatives": [*_TITLED, "?x :derives+ ?work", "?x :type :work"],
    "birth date": [
        *('?person :date-of-birth "{0}"^^xsd:date', "?person :type :person"),
        *("?x :creator ?person", "?x :type :work"),
    ],
    "ISBN": ['?x :isbn "{0}"', "?x :type :product"],
    "birthplace": [
        *('?city :name "{0}"', "?person :place-of-birth ?city", "?person :gender :male"),
        *("?person :type :person", "?x :subject ?person", "?x :type :product"),
    ],
    "subject": ['?wide :name "{0}"', "?topic :broader* ?wide", "?x :subject ?topic", "?x :type :product"],
}
_QUERIES = {
    kind: "SELECT DISTINCT ?x ?name ?class {{ "
    + _in_order([*patterns, "?x :title ?name", "?x a ?class"])
    + " }}"
    for kind, patterns in _PATTERNS.items()
}


def steps(triples: str, prefixes: dict[str, str], questions: list[list]) -> Iterator[pd.DataFrame | None]:
    """A step to load, and one for each question."""
    store, skip = Store(), len(prefixes[""])
    store.bulk_load(path=triples, format=RdfFormat.N_TRIPLES)
    for update in _INFERENCES:
        store.update(update, prefixes=prefixes)
    yield None
    for kind, constants, _ in questions:
        found = store.query(_QUERIES[kind].format(*constants), prefixes=prefixes)
        rows = sorted((x.value[skip:], name.value, class_.value[skip:]) for x, name, class_ in found)
        yield pd.DataFrame(rows, columns=["id", "name", "class"])
