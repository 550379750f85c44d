"""The builder keeps to the terminology: its properties, their domains and ranges, and single values."""

import unicodedata
from collections import defaultdict

import pytest
from dublin_core.samples import Loaded, load_file, real_file

from efrbr.loaders.description import Describer, Statement, dublin_core_statements
from efrbr.loaders.description.terms import inherited, is_a, lineage, table
from efrbr.loaders.marc.tables import rows, several

TEXTS = ("string", "date", "integer", "float", "concept")


def breaches(loaded):
    classes = defaultdict(set)
    for subject, name, value in loaded.triples:
        if name == "class":
            classes[subject].update(lineage(value))
    for subject, name, value in loaded.triples:
        if ":" not in subject or classes[subject].isdisjoint(inherited(name, "domain")):
            yield "domain", subject, name
        if not value or "\0" in value or not unicodedata.is_normalized("NFC", value):
            yield "text", subject, name
        if classes[value].union(TEXTS).isdisjoint(inherited(name, "range")):
            yield "range", subject, name, value
        if name == "date-of-publication" and len(loaded.values(subject, name)) > 1:
            yield "cardinality", subject, name
        if name == "class" and not any(classes[subject] <= set(lineage(each)) for each in classes[subject]):
            yield "one-class", subject


def test_the_tables_name_only_declared_terms():
    named = [row["property"] for row in table("terms") + rows("elements", "mods")]
    named += [name for row in table("export") for name in several(row["properties"])]
    named += [row["main-role"] for row in table("types")]
    assert [name for name in filter(None, named) if not inherited(name.removeprefix("^"), "domain")] == []
    assert all(is_a(row["class"], "product") and is_a(row["work-class"], "work") for row in table("types"))


def test_every_term_on_every_type_keeps_to_the_terminology():
    said = [
        statement
        for row in table("terms")
        for statement in dublin_core_statements(several(row["terms"])[0], "Tide 0378-5955", "field") or []
    ]
    said += [Statement(row["property"], "Oslo", "") for row in rows("elements", "mods") if row["property"]]
    said += [Statement(name, "7", "") for name in ("volume", "number", "presented-at", "proceedings-of")]
    describer = Describer()
    types = [Statement("class", several(row["types"])[0], "") for row in table("types")]
    assert list(breaches(Loaded(describer.describe("", "", [each, *said]) for each in types)))[:10] == []


@pytest.mark.parametrize("name", ["erasmus-dspace-2004.xml", "wayne-state-mods.xml.gz"])
def test_real_records_keep_to_the_terminology(name):
    assert list(breaches(load_file(real_file(f"dublin-core/{name}"))))[:10] == []
