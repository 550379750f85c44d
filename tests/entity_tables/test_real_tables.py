from functools import cache

import pandas as pd
import pytest
from entity_tables.row_samples import MONDIAL, read, real_file

import efrbr
from efrbr.kb import terms
from efrbr.kb.terminology import Kind, built_in

COUNTS = {
    "tables/gutenberg-catalog-start.csv.gz": 7660,
    "tables/gpo-covid19.csv": 1062,
    "tables/doaj-articles.csv": 1001,
    "tables/zotero-export.csv": 106,
    "places/mondial-rivers.csv": 463,
    "places/mondial-river-provinces.csv": 1532,
    "places/mondial-provinces.csv": 1638,
    "places/mondial-countries.csv": 245,
    "places/mondial-country-continents.csv": 250,
}


@cache
def loaded(name):
    return read(real_file(name), mapping=MONDIAL if "mondial" in name else None)


@pytest.mark.parametrize("name", COUNTS)
def test_every_row_is_read_within_the_terminology(name):
    outcome, known = loaded(name), built_in()
    assert (len({record.label for record in outcome.records}), outcome.rejected) == (COUNTS[name], {})
    classes = {fact.subject: terms.concept(fact.value) for fact in outcome.facts if fact.property == "class"}
    assert set(classes.values()) <= known.concepts
    for of, spelt, to in {(classes.get(f.subject), f.property, classes.get(f.value)) for f in outcome.facts}:
        property_ = terms.concept(spelt)
        assert known.is_property(property_)
        assert not of or known.domain(property_) & set(known.above(of)), (of, spelt)
        if to and known.kind(property_) is Kind.THING:
            assert known.range(property_) & set(known.above(to)), (spelt, to)


def test_roles_in_brackets_are_roles():
    outcome = loaded("tables/gutenberg-catalog-start.csv.gz")
    assert len(outcome.values("translator")) == 1052
    assert not [name for name in outcome.names("author") if "[" in name]


def test_the_table_with_a_markdown_header_has_its_columns_in_place():
    outcome = loaded("tables/gpo-covid19.csv")
    assert all(len(year) == 4 and year.isdigit() for year in outcome.values("date-of-publication"))
    assert all(number.isdigit() for number in outcome.values("control-number"))
    assert all(title.count('"') % 2 == 0 for title in outcome.values("title"))
    assert len(outcome.values("author")) == 1062 - 274


def test_articles_are_part_of_their_journals_and_class_numbers_are_not_topics():
    outcome = loaded("tables/doaj-articles.csv")
    assert outcome.values("class").count("article") == len(outcome.values("host-volume")) == 1001
    assert "QD1-999" in outcome.values("lcc")
    assert "QD1-999" not in outcome.values("name")


def test_zotero_lists_of_identifiers_are_split():
    outcome = loaded("tables/zotero-export.csv")
    assert [len(isbn) for isbn in outcome.values("isbn")] == [13] * 9
    assert {len(issn) for issn in outcome.values("issn")} == {9}


def test_the_longest_river_in_the_united_states():
    with efrbr.open() as kb:
        for name in (name for name in COUNTS if "mondial" in name):
            kb.load(pd.DataFrame(sorted(loaded(name).triples), columns=["subject", "property", "value"]))

        def ids(query):
            return list(kb.query(query)["id"])

        for place in ("USA", "United States", "North America"):
            assert ids(f'type = river and part-of = "{place}" and max(length)') == ["mondial-river:Missouri"]
        assert ids('type = state and name = "Missouri"') == ["mondial-province:USA/Missouri"]
        assert "mondial-river:Mississippi" in ids('type = river and part-of = "Missouri"')
