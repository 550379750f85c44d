"""Thesauri as concepts and their names, in and out."""

import json

import pyarrow as pa
import pytest
from rdf.samples import EX, Loaded, found, real, turtle
from support.knowledge import loaded as knowledge_base

from efrbr.loaders.rdf import skos_writer

THESAURUS = """
    :s a skos:ConceptScheme ; dcterms:title "Sciences"@en ; dcterms:creator "Us" ;
        skos:hasTopConcept :physics .
    :physics a skos:Concept ; skos:prefLabel "physique"@fr, "physics"@en-GB ; skos:narrower :optics ;
        skos:notation "53"^^:udc ; skos:narrowMatch <http://other.example/waves> ;
        dcterms:created "2001-02-03"^^xsd:date ; :seen "http://example.org/as-text", :link .
    :optics a skos:Concept, :Field ; skos:prefLabel "optique"@fr, "optics"@en ; skos:altLabel "valo-oppi"@fi ;
        skos:hiddenLabel "optiks", "" ; skos:inScheme :s ; skos:related :vision ; skos:scopeNote "Light."@en ;
        skos:definition "The study of light."@en ; skos:exactMatch <http://other.example/optics> .
    :lasers a skos:Concept ; skosxl:prefLabel :l1 ; skos:broader :optics .
    :l1 a skosxl:Label ; skosxl:literalForm "Laser"@de .
    :masers a skos:Concept ; isothes:broaderGeneric :lasers ; rdfs:label "Masers" .
    :lasers isothes:narrowerPartitive :cavities ; isothes:narrowerInstantial :nif .
    :vision a skos:Concept ; skos:prefLabel "vision "@en ; skos:colour "red" .
    :group a skos:OrderedCollection ; skos:memberList ( :optics :lasers ) .
"""


def test_labels_keep_their_kind_and_language(tmp_path):
    loaded = Loaded(turtle(tmp_path, THESAURUS))
    assert loaded.values("optics", "preferred-name") == {"optique", "optics"}
    assert loaded.values("optics", "name") == {"optics"}
    assert loaded.values("optics", "alternative-name") == {"valo-oppi"}
    assert loaded.values("optics", "hidden-name") == {"optiks"}
    assert loaded.qualifiers("preferred-name", "physics") == [{"language": "en", "language-tag": "en-gb"}]
    assert loaded.qualifiers("preferred-name", "Laser") == [{"language": "de", "label-id": f"{EX}l1"}]
    assert loaded.values("lasers", "name") == {"Laser"}


def test_links_point_one_way(tmp_path):
    loaded = Loaded(turtle(tmp_path, THESAURUS))
    assert loaded.triples >= {
        ("optics", "broader", "physics"),
        ("physics", "top-concept-of", "s"),
        ("http://other.example/waves", "broad-match", "physics"),
        ("masers", "is-a", "lasers"),
        ("cavities", "part-of", "lasers"),
        ("nif", "class", "lasers"),
        ("nif", "broader", "lasers"),
    }
    assert [each["list-position"] for each in loaded.qualifiers("in-concept-collection", f"{EX}group")] == [
        "1",
        "2",
    ]
    assert [loaded.count(kind) for kind in ("concept", "scheme", "collection", "book")] == [5, 1, 1, 0]


def test_what_rules_cannot_see_is_a_qualifier(tmp_path):
    text = r':vision skos:altLabel "Optics"@en, "si\tght"@zz ; rdfs:seeAlso <http://other.example/eye> .'
    loaded = Loaded(turtle(tmp_path, THESAURUS + text))
    assert {each["stated-as"] for each in loaded.qualifiers("broader", f"{EX}physics")} == {"skos:narrower"}
    assert loaded.qualifiers("preferred-name", "vision") == [{"language": "en", "padding": "_%20"}]
    assert loaded.qualifiers("hidden-name", "optiks") == [{"language-fault": "missing"}]
    assert loaded.qualifiers("alternative-name", "Optics") == [{"language": "en", "lower-case": "optics"}]
    [faulty] = loaded.qualifiers("alternative-name", "si\tght")
    assert (faulty["language-fault"], faulty["unprintable"]) == ("invalid", "U+0009")
    see_also = "http://www.w3.org/2000/01/rdf-schema#seeAlso"
    assert loaded.qualifiers(see_also, "http://other.example/eye") == [{"other-namespace": "yes"}]


def test_faults_are_kept_for_checks(tmp_path):
    loaded = Loaded(turtle(tmp_path, THESAURUS + ':vision skos:broader "senses" .'))
    assert loaded.values("optics", "empty-label") == {"hidden-name"}
    assert loaded.values("vision", "undefined-term") == {"http://www.w3.org/2004/02/skos/core#colour"}
    assert not loaded.values("vision", "broader")
    assert "SKOS does not define: skos:colour (1)" in loaded.notes
    assert "wrong kind, kept under the IRI of their property: skos:broader (1)" in loaded.notes


@pytest.mark.parametrize("order", [1, -1])
def test_a_subject_is_found_under_broader_concepts_in_any_language(tmp_path, order):
    books = "".join(
        f':on-{topic} dcterms:title "About {topic}" ; dcterms:subject :{topic} .'
        for topic in ("physics", "lasers", "nif", "vision")
    )
    files = [turtle(tmp_path, THESAURUS), turtle(tmp_path, books, "books.ttl")]
    with knowledge_base(*files[::order]) as kb:
        for name in ("optique", "valo-oppi", "optiks", f"{EX}optics"):
            assert found(kb, f'type = Product and subject = "{name}"') == {"on-lasers", "on-nif"}
        assert found(kb, 'related-concept = "optique" and name = "vision"') == {"vision"}
        assert list(kb.query('notation = "53"')["name"]) == ["physics"]


def exported(folder, facts, concepts, suffix=".ttl"):
    rows = [
        {"subject": s, "property": p, "value": v, "qualifiers": json.dumps(dict(rest[-1])) if rest else None}
        for s, p, v, *rest in facts
    ]
    path = folder / f"exported{suffix}"
    lost = skos_writer.write([pa.RecordBatch.from_pylist(rows)], concepts, path, suffix)
    return Loaded(path), lost


def round_trip(folder, source, suffix):
    """What is said of the concepts before and after, and what the writer could not hold."""
    before = Loaded(source)
    kinds = ("concept ", "scheme ", "collection ", "label ")
    concepts = {label.partition(" ")[2] for label in before.labels if label.startswith(kinds)}
    concepts |= {end for fact in before.facts if fact.property == "broader" for end in fact[:3:2]}

    def about(loaded):
        return [fact for fact in loaded.facts if fact.subject in concepts or fact.value in concepts]

    def compared(loaded):
        # A SKOS-XL label is also written as a plain one, and a member of a list as a plain member.
        # A link is written from both ends.
        return {
            (*fact[:3], tuple(q for q in fact.qualifiers if q[0] not in extra and not is_direction(fact, q)))
            for fact in about(loaded)
        }

    def is_direction(fact, qualifier):
        return qualifier[0] == "stated-as" and fact.property not in ("name", "class", "empty-label")

    extra = ("label-id", "list-position")
    after, lost = exported(folder, about(before), concepts, suffix)
    assert {(*f[:3], f.qualifiers) for f in about(before)} <= {(*f[:3], f.qualifiers) for f in after.facts}
    return compared(before), compared(after), lost


@pytest.mark.parametrize("suffix", [".ttl", ".rdf", ".nt", ".jsonld", ".trig", ""])
def test_a_thesaurus_survives_export(tmp_path, suffix):
    before, after, lost = round_trip(tmp_path, turtle(tmp_path, THESAURUS), suffix)
    assert before == after
    assert not lost


def test_a_real_thesaurus_survives_export(tmp_path):
    before, after, lost = round_trip(tmp_path, real("skos/yso-excerpt.ttl"), ".ttl")
    assert before == after
    assert not lost


def test_concepts_from_other_formats_get_iris_and_one_preferred_label(tmp_path):
    facts = [
        ("topic:art é", "class", "topic"),
        ("topic:art é", "name", "Art"),
        ("topic:art é", "name", "Arts"),
        ("topic:art é", "name", "Kunst", {"language": "German"}),
        ("topic:art é", "variant-name", "Fine art"),
        ("topic:art é", "date-statement", "1900"),
        ("etching", "is-a", "topic:art é"),
    ]
    loaded, lost = exported(tmp_path, facts, {"topic:art é", "etching"})
    assert "<urn:efrbr:topic:art%20%C3%A9>" in (tmp_path / "exported.ttl").read_text()
    assert loaded.values("topic:art é", "preferred-name") == {"Art", "Kunst"}
    assert loaded.values("topic:art é", "alternative-name") == {"Arts", "Fine art"}
    assert loaded.qualifiers("preferred-name", "Kunst") == [{"language": "de"}]
    assert {("etching", "is-a", "topic:art é"), ("etching", "name", "etching")} <= loaded.triples
    assert loaded.count("concept") == 2
    assert lost == {"date-statement": 1}
