"""A loss report leaves out what the load declared of a model's terms, and keeps what the user said."""

import pytest

import efrbr

BOOK = """
@prefix frbr: <http://purl.org/vocab/frbr/core#> . @prefix dcterms: <http://purl.org/dc/terms/> .
@prefix : <http://example.org/> .
:work a frbr:Work; dcterms:title "Tides"; frbr:realization :text .
:text a frbr:Expression; frbr:embodiment :book .
:book a frbr:Manifestation; dcterms:issued "1990"; dcterms:audience :sailors .
"""
TERMINOLOGY = ["is-a", "term", "range"]


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    path = tmp_path_factory.mktemp("declared") / "book.ttl"
    path.write_text(BOOK)
    return path


def lost_terminology(kb, folder, to):
    losses = kb.export(folder / "out.ttl", to=to)
    return {row.property: row.facts for row in losses.itertuples() if row.property in TERMINOLOGY}


@pytest.mark.parametrize("to", ["edm", "frbr"])
def test_the_terms_of_the_source_are_no_loss(book, tmp_path, to):
    with efrbr.open() as kb:
        kb.load(book)
        assert set(TERMINOLOGY) <= set(kb.facts()["property"])
        assert lost_terminology(kb, tmp_path, to) == {}


def test_the_users_terminology_is_a_loss_even_where_it_is_about_those_terms(book, tmp_path):
    with efrbr.open() as kb:
        kb.load(book)
        kb.add(
            ("depth", "is-a", "attribute"),
            ("depth", "range", "integer"),
            ("http://example.org/Saga", "is-a", "http://purl.org/vocab/frbr/core#Work"),
            ("http://purl.org/vocab/frbr/core#Expression", "is-a", "http://example.org/Saga"),
            ("http://purl.org/vocab/frbr/core#Expression", "term", "Fassung"),
        )
        assert lost_terminology(kb, tmp_path, "edm") == {"is-a": 3, "range": 1, "term": 1}
