"""Warnings about thesauri."""

import random
import re
from collections import Counter
from pathlib import Path

import pytest
from rdf.samples import EX, real, turtle
from support.knowledge import loaded
from support.rounds import seeds, slow

from efrbr.kb.terminology import RULES_FOLDER

FAMILIES = ["skos", "terminologies"]


def concept(name, broader="metal", label=None, note="skos:definition", out="skos:exactMatch"):
    """A faultless concept, but for what is changed."""
    label = f'"{name}"@en, "le {name}"@fr' if label is None else label
    said = ["a skos:Concept", "skos:inScheme :s", label and f"skos:prefLabel {label}"]
    said += [note and f'{note} "A metal."@en', out and f"{out} <http://other.example/{name}>"]
    links = f":{name} skos:broader :{broader} . :{broader} skos:narrower :{name} ." if broader else ""
    return f":{name} {' ; '.join(filter(None, said))} . {links}\n"


def below(lower, upper):
    return f":{lower} skos:broader :{upper} . :{upper} skos:narrower :{lower} ."


CLEAN = (
    ':s a skos:ConceptScheme ; dcterms:title "Metals"@en ; skos:hasTopConcept :metal .'
    + ":metal skos:topConceptOf :s ."
    + concept("metal", None)
    + "".join(map(concept, ["tin", "iron", "zinc"]))
    + concept("steel", "iron")
    + ":steel skos:related :tin . :tin skos:related :steel ."
)
FAULTS = [
    ("broader-cycle x", concept("x", "tin") + concept("y", "x") + below("x", "y")),
    ("redundant-broader x", concept("x", "steel") + below("x", "metal")),
    (
        "solitary-transitive-link zinc",
        ":zinc skos:broaderTransitive :tin, :metal . :tin skos:narrowerTransitive :zinc ."
        ":metal skos:narrowerTransitive :zinc .",
    ),
    ("top-concept-with-broader tin", ":tin skos:topConceptOf :s . :s skos:hasTopConcept :tin ."),
    ("scheme-without-top-concept t", ':t a skos:ConceptScheme ; rdfs:label "Alloys"@en .'),
    ("orphan-concept x", concept("x", None, out="rdfs:seeAlso")),
    ("disconnected-cluster x", concept("x", None) + concept("y", "x")),
    ("undescribed-concept x", ":tin skos:narrower :x ."),
    ("undescribed-concept urn:example:x", ":tin skos:related <urn:example:x> ."),
    ("reflexive-link tin", ":tin skos:related :tin ."),
    ("related-siblings tin", ":tin skos:related :zinc . :zinc skos:related :tin ."),
    ("mapping-misuse tin", ":tin skos:closeMatch :zinc . :zinc skos:closeMatch :tin ."),
    ("omitted-inverse zinc", ":zinc skos:related :steel ."),
    ("omitted-inverse tin", concept("x", None) + ":tin skos:narrower :x ."),
    ("missing-label x", concept("x", label="")),
    ("empty-label x", concept("x", label='" "@en')),
    ("unprintable-label tin", r':tin skos:altLabel "stan\u200bnum"@en .'),
    ("unprintable-label tin", ':tin skos:altLabel "tin "@en .'),
    ("ambiguous-nomen zinc", ':zinc skos:altLabel "tin"@en, "iron"@fr .'),
    ("overlapping-label zinc", ':zinc skos:altLabel "TIN"@en, "íron"@en .'),
    ("ambiguous-notation zinc", ':tin skos:notation "5" . :zinc skos:notation "5", "6"^^:code .'),
    ("ambiguous-notation tin", ':tin skos:notation "5"^^:code, "6"^^:code .'),
    ("language-tag tin", ':tin skos:scopeNote "Soft." .'),
    ("language-tag tin", ':tin skos:altLabel "a"@zz, "b"@zz . :zinc skos:altLabel "c"@zz .'),
    ("language-coverage x", concept("x", label='"x"@en-GB')),
    ("language-coverage tin", ':tin skos:altLabel "Zinn"@de .'),
    ("undocumented-concept x", concept("x", note=None)),
    ("missing-out-link x", concept("x", out=None)),
    ("non-http-iri urn:example:x", re.sub(r"(?<!\w):x\b", "<urn:example:x>", concept("x"))),
    ("undefined-skos-term tin", ':tin skos:colour "grey" . :zinc skos:colour "blue" .'),
    ("undefined-skos-term tin", ":tin rdfs:seeAlso skos:Metal, skos:Concept ."),
]


def findings(path, checks=None, engine="auto"):
    with loaded(path) as kb:
        return kb.check(checks, engine=engine)


def brief(found):
    return [f"{row.check} {row.entity.removeprefix(EX)}" for row in found.itertuples()]


def test_a_clean_thesaurus_has_no_findings(tmp_path, engine):
    assert brief(findings(turtle(tmp_path, CLEAN), engine=engine)) == []


@pytest.fixture(scope="module", params=FAULTS, ids=[expected for expected, _ in FAULTS])
def fault(request, tmp_path_factory):
    expected, text = request.param
    with loaded(turtle(tmp_path_factory.mktemp("fault"), CLEAN + text)) as kb:
        yield kb, expected


def test_a_fault_is_one_warning(fault, engine):
    kb, expected = fault
    # On so small an input clingo is the quicker to show that no other check fires.
    checks = [*FAMILIES, "dangling-reference"] if engine == "clingo" else expected.split()[:1]
    found = kb.check(checks, engine=engine)
    assert brief(found) == [expected]
    assert list(found["severity"]) == ["warning"]
    assert "{" not in found["message"][0]


def test_no_common_language(tmp_path, engine):
    text = CLEAN + concept("x", label='"x"@en') + concept("y", label='"y"@fr')
    found = findings(turtle(tmp_path, text), FAMILIES, engine)
    assert brief(found) == ["language-coverage x", "language-coverage y", "no-common-language iron"]


def test_a_habit_is_one_finding(tmp_path, engine):
    text = "".join(
        f'<urn:a:{n}> skos:prefLabel "{n} " ; skos:broader <urn:a:0> ; skos:related <urn:b:{n}>, <urn:a:1> ;'
        f'skos:notation "{n}", "{n}.0" . <urn:c:{n}> a skos:Concept .'
        for n in range(2, 32)
    )
    found = findings(turtle(tmp_path, text + "<urn:a:1> skos:broader <urn:a:0> ."), engine=engine)
    assert Counter(found["check"]) == {"omitted-inverse": 1} | dict.fromkeys(
        [
            *("orphan-concept", "undescribed-concept", "related-siblings", "missing-label", "language-tag"),
            *("unprintable-label", "ambiguous-notation", "undocumented-concept", "missing-out-link"),
            "non-http-iri",
        ],
        1,
    )
    assert "is one of 30 concepts" in found.set_index("check")["message"]["orphan-concept"]


def test_two_thesauri_are_judged_apart(tmp_path, engine):
    other = re.sub(r"(?<!\w):(\w+)", r"<http://second.example/\1>", CLEAN).replace("@fr", "@it")
    assert brief(findings(turtle(tmp_path, CLEAN + other), engine=engine)) == []


def test_deprecated_and_borrowed_concepts_and_classes_are_left_alone(tmp_path, engine):
    text = """
        :old a skos:Concept ; skos:inScheme :s ; skos:prefLabel "tin"@en ; owl:deprecated true .
        :book dcterms:title "Ores" ; dcterms:subject :ores . :ores a skos:Concept ; skos:inScheme :elsewhere .
        :Mine a owl:Class ; skos:definition "A pit." ; skos:closeMatch :Pit ; rdfs:label "" .
    """
    assert brief(findings(turtle(tmp_path, CLEAN + text), FAMILIES, engine)) == []


def test_headings_from_other_formats_are_left_alone(kb_with, engine):
    kb = kb_with("""
        topic:a,class,topic
        topic:b,broader,topic:c
        topic:c,broader,topic:b
        http://example.org/d,class,concept
        http://example.org/d,related-concept,topic:a
        canal,is-a,location""")
    assert brief(kb.check(FAMILIES, engine=engine)) == []


@pytest.mark.parametrize("seed", seeds(3, one_in=3))
def test_clusters_are_the_connected_components(tmp_path, engine, seed):
    chance = random.Random(seed)
    names = [f"c{n:04}" for n in range(900)]
    chance.shuffle(names)
    # Long paths in no order outlast the rounds that shrink the graph.
    parts = [names[:400], names[400:750], names[750:898], names[898:]]
    links = [
        (part[n], part[max(0, n - chance.choice([1, 1, 1, 2]))]) for part in parts for n in range(len(part))
    ]
    text = "".join(f":{one} skos:related :{other} ." for one, other in links)
    found = findings(turtle(tmp_path, text), "disconnected-cluster", engine)
    sizes = {row.entity: int(re.search(r"of (\d+) concepts", row.message)[1]) for row in found.itertuples()}
    assert sizes == {EX + min(part): len(part) for part in parts}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        (
            "components_1",
            {"broader-cycle": 3, "orphan-concept": 2, "disconnected-cluster": 7, "overlapping-label": 2},
        ),
        slow("components_2", {"disconnected-cluster": 0}),
        ("concepts", {"orphan-concept": 7, "undefined-skos-term": 3}),
        slow("deprecatedAndIllegalTerms", {"undefined-skos-term": 12}),
        slow("languageTags", {"language-tag": 2}),
        # qSKOS counts these seven together.
        slow("missingLabels", {"missing-label": 5, "undescribed-concept": 2}),
        slow("missingTopConcepts", {"scheme-without-top-concept": 2}),
        slow("omittedInverseRelations", {"omitted-inverse": 8}),
        slow("emptyLabels", {"empty-label": 3}),
        slow("mappingRelationsMisuse", {"mapping-misuse": 5}),
        slow("solitaryTransitiveRelations", {"solitary-transitive-link": 4}),
    ],
)
@pytest.mark.parametrize("engine", ["auto", slow("clingo")])
def test_the_results_of_qskos(name, expected, engine):
    found = Counter(findings(real(f"skos/qskos/{name}.rdf"), list(expected), engine)["check"])
    assert {check: found[check] for check in expected} == expected


@pytest.mark.parametrize(
    ("name", "predicate", "count"),
    [
        ("components_1", "_thema", 21),
        ("concepts", "_thema", 10),
        ("aggregations", "_scheme", 3),
        ("aggregations", "_skos_collection", 4),
    ],
)
def test_the_statistics_of_qskos(name, predicate, count):
    """These count what the checks look at, and no findings."""
    with loaded(real(f"skos/qskos/{name}.rdf")) as kb:
        kb.add_rules(f'violation(counted, Thing, "is counted") :- {predicate}(Thing).')
        assert len(kb.check("counted")) == count


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("unesco-thesaurus", {"orphan-concept": 2, "top-concept-with-broader": 1, "skos-s27": 0}),
        ("physh-skos-compat", {"skos-s27": 2, "omitted-inverse": 1}),
        ("euroscivoc", {"skos-s13": 0, "omitted-inverse": 2, "undocumented-concept": 1}),
    ],
)
@pytest.mark.slow
def test_published_thesauri(name, expected):
    found = Counter(findings(real(f"skos/{name}.ttl.gz"), list(expected))["check"])
    assert {check: found[check] for check in expected} == expected


def test_every_check_is_documented_with_its_severity():
    rules = "".join((RULES_FOLDER / "checks" / f"{family}.lp").read_text("utf-8") for family in FAMILIES)
    declared = set(re.findall(r"check_severity\(([\w-]+), (\w+)\)", rules))
    page = (Path(__file__).parents[2] / "docs" / "thesaurus-checks.md").read_text("utf-8")
    assert set(re.findall(r"^\| `([\w-]+)` \| (error|warning) ", page, re.MULTILINE)) == {
        (check.replace("_", "-"), severity) for check, severity in declared
    }
