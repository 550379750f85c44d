"""A fact table of the generated catalogue as N-Triples, typed by the built-in terminology."""

import csv
import json
import re
from functools import cache
from pathlib import Path

from efrbr.kb import terms
from efrbr.kb.terminology import Kind, built_in, built_in_facts, spelling

PREFIXES = {
    "": "urn:x:",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}
DATATYPES = {
    Kind.DATE: {"date": re.compile(r"\d{4}-\d\d-\d\d"), "gYear": re.compile(r"\d{4}")},
    Kind.NUMBER: {"integer": re.compile(r"\d+"), "decimal": re.compile(r"\d+\.\d+")},
}


def iri(name: str, prefix: str = "") -> str:
    return f"<{PREFIXES[prefix]}{name}>"


def write_triples(fact_table: Path, path: Path) -> set[str]:
    """Writes the hierarchy of classes too. Returns the properties that the facts use, as terms."""
    used = set()
    with fact_table.open(encoding="utf-8", newline="") as source, path.open("w", encoding="utf-8") as file:
        for lower, property_, upper in built_in_facts():
            if property_ == "is_a" and "thing" in built_in().above(upper):
                file.write(f"{iri(spelling(lower))} {iri('subClassOf', 'rdfs')} {iri(spelling(upper))} .\n")
        rows = csv.reader(source)
        next(rows)
        for subject, property_, value in rows:
            used.add(property_)
            predicate = iri("type", "rdf") if property_ == "class" else iri(property_)
            file.write(f"{iri(subject)} {predicate} {_object(_kind(property_), value)} .\n")
    return set(map(terms.concept, used))


@cache
def _kind(property_: str) -> Kind:
    return built_in().kind(terms.concept(property_))


def _object(kind: Kind, value: str) -> str:
    if kind in (Kind.THING, Kind.CONCEPT):
        return iri(value.lower())
    for datatype, form in DATATYPES.get(kind, {}).items():
        if form.fullmatch(value):
            return f'"{value}"^^{iri(datatype, "xsd")}'
    return json.dumps(value, ensure_ascii=False)
