"""Documents in Dublin Core, as products with works, agents and subjects."""

import pytest
from rdf.samples import Loaded, found, turtle
from support.knowledge import loaded as knowledge_base

EBOOK = """
    :e1 a pgterms:ebook ; dcterms:title "Tides and Harbours" ; dcterms:issued "2004-07-01"^^xsd:date ;
        dcterms:creator :a1 ; marcrel:trl :a2 ; dcterms:language [ rdf:value "fi"^^dcterms:RFC4646 ] ;
        dcterms:subject [ rdf:value "Tides" ; dcam:memberOf dcterms:LCSH ],
            [ rdf:value "GC" ; dcam:memberOf dcterms:LCC ] ;
        pgterms:bookshelf [ rdf:value "Seafaring" ] ; pgterms:marc010 "01020304" ; dcterms:hasFormat :f1 .
    :f1 a pgterms:file ; dcterms:extent 1200 ; dcterms:isFormatOf :e1 ;
        dcterms:format [ rdf:value "text/html"^^dcterms:IMT ] .
    :a1 a pgterms:agent ; pgterms:name "Pytheas" ; pgterms:birthdate -350 ; pgterms:deathdate -285 ;
        pgterms:alias "Pytheas of Massalia" .
    :a2 a pgterms:agent ; pgterms:name "Salo, Aino" ; pgterms:deathdate 1931 .
"""


def test_an_ebook_is_one_record_with_its_agents_values_and_files(tmp_path):
    loaded = Loaded(turtle(tmp_path, EBOOK))
    assert loaded.labels == ["book http://example.org/e1"]
    (work,) = loaded.values("e1", "manifestation-of")
    (author,) = loaded.values(work, "author")
    (translator,) = loaded.values("e1", "translator")
    assert loaded.values(work, "subject") == {"topic:tides"}
    assert "Pytheas of Massalia" in loaded.values(author, "variant-name")
    assert loaded.values(translator, "date-of-death") == {"1931"}
    assert not loaded.values(translator, "date-of-birth")
    assert loaded.triples >= {
        ("e1", "class", "book"),
        ("e1", "language", "finnish"),
        ("e1", "lcc", "GC"),
        ("e1", "lccn", "01020304"),
        ("e1", "http://www.gutenberg.org/2009/pgterms/bookshelf", "Seafaring"),
    }
    assert loaded.qualifiers("url", "http://example.org/f1") == [{"size": "1200", "media-type": "text/html"}]


def test_an_agent_is_the_same_in_a_file_that_has_only_the_iri(tmp_path):
    other = turtle(tmp_path, ':e2 dcterms:title "The Far North" ; dcterms:creator :a1 .', "other.ttl")
    with knowledge_base(other, turtle(tmp_path, EBOOK)) as kb:
        assert found(kb, 'type = Product and creator = "Pytheas of Massalia"') == {"e1", "e2"}
        assert found(kb, 'type = Product and creator.birthdate = "350 B.C."') == {"e1", "e2"}


def test_books_of_one_title_by_nameless_creators_are_different_works(tmp_path):
    text = "".join(f':b{n} a bibo:Book ; dc:title "Northern Tides" ; dcterms:creator :a{n} .' for n in "12")
    loaded = Loaded(turtle(tmp_path, text))
    (one,), (other,) = (loaded.values(book, "manifestation-of") for book in ("b1", "b2"))
    assert (loaded.values(one, "author"), loaded.values(other, "author")) == ({"a1"}, {"a2"})
    assert not any(subject.startswith("organization:") for subject, _, _ in loaded.triples)


def test_the_order_of_triples_changes_nothing(tmp_path):
    said = [
        'dc:title "Vuorovesi"@fi',
        'dc:title "Tides"@en',
        'dc:creator "Berg, Ola"',
        'dc:creator "Aho, Ilta"',
    ]
    one, other = (Loaded(turtle(tmp_path, f":b {' ; '.join(each)} .")) for each in (said, said[::-1]))
    assert one.facts == other.facts
    assert one.values("b", "title") == {"Tides"}


@pytest.mark.parametrize(
    "creators",
    [
        '[ a rdf:Seq ; rdf:_2 "Aho, Ilta" ; rdf:_1 "Berg, Ola" ]',
        '( "Berg, Ola" "Aho, Ilta" )',
        '[ a foaf:Person ; foaf:name "Ola Berg" ], [ foaf:familyName "Aho" ; foaf:givenName "Ilta" ]',
        '[ rdfs:label "Berg, Ola" ], [ rdf:value "Aho, Ilta" ]',
    ],
)
def test_creators_are_read_however_they_are_wrapped(tmp_path, creators):
    loaded = Loaded(turtle(tmp_path, f':b dc:title "Northern Tides" ; dc:creator {creators} .'))
    (work,) = loaded.values("b", "manifestation-of")
    assert loaded.values(work, "creator") == {"person:berg-ola", "person:aho-ilta"}
    assert len(loaded.labels) == 1


def test_links_between_documents_are_followed(tmp_path):
    text = """:whole a bibo:Book ; dcterms:title "Northern Waters" .
        :part a bibo:Chapter ; dcterms:title "Tides" ; dcterms:isPartOf :whole ;
            dc:subject "http://example.org/c" ;
            dcterms:language <http://id.loc.gov/vocabulary/iso639-2/swe> .
        :c skos:prefLabel "ebb" ."""
    with knowledge_base(turtle(tmp_path, text)) as kb:
        assert found(kb, "type = Product and ^part-of.language = Swedish") == {"whole"}
        assert found(kb, 'type = chapter and subject = "ebb"') == {"part"}


@pytest.mark.parametrize(
    "text",
    [
        ':v a skos:ConceptScheme ; dcterms:title "Words" ; dcterms:subject "Physics" .',
        ':v dcterms:title "Words" . :c skos:inScheme :v .',
        '<http://example.org/> dcterms:title "Words" . :C a rdfs:Class .',
        '<> dcterms:title "Words" . :c a skos:Concept .',
        ':c dcterms:creator "Us" ; skos:broader :d .',
        ':c skos:changeNote [ rdf:value "Moved" ; dcterms:creator "Us" ] .',
        ":p a foaf:Person ; dcterms:subject :poets .",
    ],
)
def test_the_metadata_of_a_vocabulary_does_not_make_it_a_book(tmp_path, text):
    loaded = Loaded(turtle(tmp_path, text))
    assert loaded.labels
    assert loaded.count("book") == 0
