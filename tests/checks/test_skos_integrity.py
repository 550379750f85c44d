"""The integrity conditions of SKOS."""

import pytest
from rdf.samples import EX, real, turtle
from support.knowledge import loaded

FAULTS = {
    ":a a skos:Concept, skos:ConceptScheme .": "skos-s9 a",
    ":a skos:inScheme :b . :c skos:broader :b .": "skos-s9 b",
    ":a a skos:ConceptScheme ; skos:exactMatch :b .": "skos-s9 a",
    ":a a skos:Concept ; skos:member :b .": "skos-s37 a",
    ":a a skos:OrderedCollection . :b skos:inScheme :a .": "skos-s37 a",
    ":Group rdfs:subClassOf skos:Collection . :a a :Group ; skos:related :b .": "skos-s37 a",
    ':a skos:prefLabel "tin"@en ; skos:altLabel "tin"@EN .': "skos-s13 a",
    ':a skos:altLabel "tin", "tin"@en ; skos:hiddenLabel "tin" .': "skos-s13 a",
    ':a skos:prefLabel "tin"@en ; skosxl:hiddenLabel [ skosxl:literalForm "tin"@en ] .': "skos-s13 a",
    ':a skos:prefLabel "tin"@en-GB, "stannum"@en-gb .': "skos-s14 a",
    ':a skos:prefLabel "tin", "tin"@en, "stannum" .': "skos-s14 a",
    ':heading rdfs:subPropertyOf skos:prefLabel . :a :heading "tin" ; skos:prefLabel "Sn" .': "skos-s14 a",
    ":a skos:broader :b ; skos:related :c . :c skos:narrower :b ; skos:related :a .": "skos-s27 a",
    ":over rdfs:subPropertyOf skos:narrower . :b :over :a ; skos:relatedMatch :a .": "skos-s27 a",
    ":a skos:exactMatch :b . :c skos:exactMatch :b ; skos:narrowMatch :a .": "skos-s46 a",
    ":a skos:exactMatch :b ; skos:relatedMatch :b . :b skos:relatedMatch :a .": "skos-s46 a",
}
CONSISTENT = """
    :a skos:prefLabel "tin"@en, "Tin"@en-US, "Sn", "tina"@fi, "stanniumi"@fin ;
        skos:altLabel "tin"@sv, "tin "@en ; skos:broader :b ; skos:related :c ;
        skos:closeMatch :d ; skos:broadMatch :d .
    :c skos:broader :b ; skos:inScheme :s .
    :s a skos:ConceptScheme ; skos:definition "Metals."@en .
    :g a skos:Collection ; skos:member :a, :h ; skos:inScheme :s ; skos:definition "Soft ones."@en .
    :h a skos:Collection .
    :book dcterms:title "Tin" ; dcterms:creator :ann .
    :ann a foaf:Person ; foaf:name "Ann Lee" ; skos:exactMatch <http://other.example/ann> .
"""
W3C = {
    "skos-s14": [12],
    "skos-s13": [13, 14, 15],
    "skos-s27": [26, 27, 28, 29, 59, 60, 61],
    "skos-s37": [45, 46, 47],
    "skos-s46": [52, 53],
}


def errors_in(kb, engine):
    found = kb.check(ignore="terminologies, sense", engine=engine).query("severity == 'error'")
    return [f"{row.check} {row.entity.removeprefix(EX)}" for row in found.itertuples()]


def errors(path, engine):
    with loaded(path) as kb:
        return errors_in(kb, engine)


@pytest.fixture(scope="module", params=FAULTS)
def breach(request, tmp_path_factory):
    with loaded(turtle(tmp_path_factory.mktemp("breach"), request.param)) as kb:
        yield kb, FAULTS[request.param]


def test_a_breach_is_one_error(breach, engine):
    kb, expected = breach
    assert errors_in(kb, engine) == [expected]


def test_what_skos_allows_is_no_error(tmp_path, engine):
    assert errors(turtle(tmp_path, CONSISTENT), engine) == []


@pytest.mark.slow
def test_the_inconsistent_examples_of_the_reference(engine):
    found = {
        path.stem: [error.split()[0] for error in errors(path, engine)]
        for path in real("skos/w3c-reference/not-consistent").iterdir()
    }
    assert found == {f"ex{number}": [check] for check, numbers in W3C.items() for number in numbers}


@pytest.mark.slow
def test_the_consistent_examples_of_the_reference(engine):
    paths = list(real("skos/w3c-reference/consistent").iterdir())
    assert len(paths) == 35
    assert {path.stem: found for path in paths if (found := errors(path, engine))} == {}
