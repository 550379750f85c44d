"""RDFS and OWL axioms, and triples that have no mapping."""

from urllib.parse import urlparse
from urllib.request import url2pathname

import pyoxigraph as ox
import pytest
from rdf.samples import EX, Loaded, found, real, turtle
from support.knowledge import loaded as knowledge_base

from efrbr.kb import terms
from efrbr.kb.terminology import built_in
from efrbr.loaders.marc.tables import several
from efrbr.loaders.rdf.tables import iri, short, table

FAMILY = """
    :Parent owl:equivalentClass :Progenitor ; rdfs:subClassOf :Adult ; owl:disjointWith :Stone .
    :hasChild owl:inverseOf :hasParent ; rdfs:domain :Parent ; rdfs:range :Child .
    :hasParent rdfs:subPropertyOf :hasAncestor . :hasAncestor a owl:TransitiveProperty .
    :marriedTo a owl:SymmetricProperty, owl:FunctionalProperty .
    :greatGrandchildOf owl:propertyChainAxiom ( :hasParent :hasParent [ owl:inverseOf :hasChild ] ) .
    :nickname rdfs:subPropertyOf skos:altLabel . :Poet rdfs:subClassOf foaf:Person .
    :ann :hasChild :bo ; :marriedTo :eli ; rdfs:label "Ann" ; :height 1.82 ; :code "007" .
    :bo :hasChild :cy ; :height 1.7 ; :baptised "1901-02-03"^^xsd:date ; :nickname "Bobo" .
    :di :hasParent :cy ; owl:sameAs :diana ; a :Poet ; dcterms:type "x" .
    dcterms:type rdfs:label "Type" .
"""


@pytest.fixture(scope="module")
def family(tmp_path_factory):
    with knowledge_base(turtle(tmp_path_factory.mktemp("family"), FAMILY)) as kb:
        yield kb


@pytest.mark.parametrize(
    ("query", "answers"),
    [
        ("type = Progenitor", "ann bo cy"),
        (f'type = "{EX}Adult"', "ann bo cy"),
        ('has-ancestor = "Ann"', "bo cy di diana"),
        (f'`{EX}marriedTo` = "Ann"', "eli"),
        ('greatGrandchildOf.name = "Ann"', "di diana"),
        ("height > 1.75", "ann"),
        ("baptised < 1902", "bo"),
        ('code = "007"', "ann"),
        ('name = "Bobo"', "bo"),
        ("type = person", "di diana"),
        ('`dcterms:type` = "x"', "di diana"),
    ],
)
def test_an_ontology_can_be_queried_by_its_own_names(family, query, answers):
    assert found(family, query) == set(answers.split())


def test_axioms_become_facts(tmp_path):
    more = "[] a owl:AllDisjointClasses ; owl:members ( :A :B :C ) . :age rdfs:range xsd:int ."
    assert Loaded(turtle(tmp_path, FAMILY + more)).triples >= {
        ("Parent", "disjoint-with", "Stone"),
        ("marriedTo", "characteristic", "single-valued"),
        ("A", "disjoint-with", "C"),
        ("age", "is-a", "attribute"),
        ("age", "range", "integer"),
        ("height", "range", "float"),
        ("code", "range", "string"),
    }


def test_axioms_that_are_not_used_are_counted_and_leave_nothing_behind(tmp_path):
    text = """:o a owl:Ontology ; owl:imports <http://other.example/o> ; dcterms:title "An ontology" .
        :A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :B ] .
        :p a owl:InverseFunctionalProperty ; rdfs:domain [ owl:unionOf ( :A :B ) ] .
        :q owl:propertyChainAxiom _:loop . _:loop rdf:first :p ; rdf:rest _:loop .
        [] a owl:AllDifferent ; owl:members ( :x :y ) ."""
    loaded = Loaded(turtle(tmp_path, text))
    for axiom in ("someValuesFrom", "unionOf", "InverseFunctionalProperty", "members"):
        assert f"owl:{axiom} (1)" in loaded.notes
    assert "a broken list (1)" in loaded.notes
    assert "imports http://other.example/o, which is never fetched: load a local copy" in loaded.notes
    assert not loaded.values("p", "rdfs-domain")
    assert not any(value.startswith("blank:") for value in loaded.values("A", "is-a"))
    assert loaded.count("book") == 0


def test_the_tables_use_only_declared_terms():
    used = {each for name in ("properties", "axioms", "documents") for each in table(name)}
    rows = table("properties") | table("axioms") | table("documents")
    names = {name for term in used for name in several(rows[term]["property"])}
    assert [name for name in names if built_in().property_named(name) != terms.concept(name)] == []
    classes = {row["class"] for row in table("classes").values() if row["class"]}
    assert [name for name in classes if built_in().class_named(name) != terms.concept(name)] == []


MANIFEST = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"
ATOMS = {
    "rdf:type": "instance({0}, {1})",
    "rdfs:subClassOf": "holds({0}, is_a, {1})",
    "rdfs:subPropertyOf": "holds({0}, is_a, {1})",
    "rdfs:domain": "holds({0}, rdfs_domain, {1})",
    "rdfs:range": "holds({0}, rdfs_range, {1})",
}
# These two classes are the roots of the terminology here.
ROOTS = {iri("rdfs:Class"): "thing", iri("rdf:Property"): "(relation; attribute)"}


def w3c_case(name):
    """Whether the conclusion follows, the premise's path, and the conclusion's triples."""
    folder = real("rdf/w3c-rdf-mt")
    said = {
        quad.predicate.value.removeprefix(MANIFEST): quad.object.value
        for manifest in (folder / "manifest.ttl", folder / "az-tests" / "manifest.ttl")
        for quad in ox.parse(path=manifest, base_iri=manifest.resolve().as_uri())
        if quad.subject.value.endswith(f"#{name}")
    }
    premise, conclusion = (url2pathname(urlparse(said[key]).path) for key in ("action", "result"))
    triples = [] if conclusion == "false" else list(ox.parse(path=conclusion))
    return said[iri("rdf:type")].endswith("PositiveEntailmentTest"), premise, triples


def atom(triple):
    subject, value = terms.string(triple.subject.value), triple.object.value
    if value in ROOTS:
        return f"holds({subject}, is_a, {ROOTS[value]})"
    return ATOMS[short(triple.predicate.value)].format(subject, terms.string(value))


@pytest.mark.parametrize(
    "name",
    [
        "rdfs-no-cycles-in-subClassOf-test001",
        "rdfs-no-cycles-in-subPropertyOf-test001",
        "rdfs-subPropertyOf-semantics-test001",
        "rdfs-subClassOf-a-Property-test001",
        "rdfs-domain-and-range-intensionality-domain",
        "rdfs-domain-and-range-intensionality-range",
        "horst-01-subClassOf-intensional",
        "horst-01-subPropertyOf-intensional",
        "horst-complete-rules",
    ],
)
def test_w3c_entailment(name):
    follows, premise, conclusion = w3c_case(name)
    program = "".join(f"met({number}) :- {atom(triple)}." for number, triple in enumerate(conclusion))
    with knowledge_base(premise) as kb:
        for engine in ("auto", "clingo"):
            # A negative case without a conclusion says only that the premise is consistent.
            (answer,) = kb.solve(f"{program} met(-1). #show met/1.", engine=engine)
            met = set(answer["met"].iloc[:, 0])
            missing = [
                short(each.predicate.value) for number, each in enumerate(conclusion) if number not in met
            ]
            assert len(missing) == (0 if follows or not conclusion else 1), missing
            assert "rdf:type" not in missing
