"""Published thesauri, catalogue records and ontologies, against counts made without efrbr."""

import pytest
from rdf.samples import Loaded, found, real
from support.knowledge import loaded as knowledge_base
from support.rounds import slow

import efrbr
from efrbr import LoadError
from efrbr.loaders import rdf
from efrbr.loaders.source import InputFile


def files_at(name):
    return sorted(path for path in (real(name), *real(name).rglob("*")) if path.is_file())


@pytest.mark.parametrize(
    ("name", "concepts", "schemes", "books"),
    [
        slow("skos/unesco-thesaurus.ttl.gz", 4414, 1, 0),
        ("skos/euroscivoc.ttl.gz", 1016, 1, 0),
        slow("skos/physh-skos-compat.ttl.gz", 3925, 19, 0),
        ("skos/yso-excerpt.ttl", 270, 3, 0),
        ("skos/w3c-reference/consistent", 1, 1, 0),
        ("skos/w3c-reference/not-consistent", 0, 0, 0),
        ("skos/skosify", 15, 2, 0),
        ("skos/qskos", 40, 7, 0),
        ("rdf/gutenberg", 0, 0, 67),
    ],
)
def test_every_concept_and_book_is_a_record(name, concepts, schemes, books):
    labels = set()
    for path in files_at(name):
        assert rdf.recognises(InputFile(path))
        loaded = Loaded(path)
        assert len(set(loaded.labels)) == len(loaded.labels)
        labels.update(loaded.labels)
    counts = [sum(label.startswith(kind) for label in labels) for kind in ("concept ", "scheme ", "book ")]
    assert counts == [concepts, schemes, books]


@pytest.mark.parametrize(("name", "records"), [("skos/yso-excerpt.ttl", 270), ("rdf/gutenberg", 67)])
def test_the_report_counts_concepts_and_books(name, records):
    with efrbr.open() as kb:
        assert kb.load(real(name)).records == records


def test_ontologies_load_and_none_is_a_book():
    paths = [path for path in files_at("ontologies") if path.suffix not in (".tsv", ".txt", ".xsd")]
    for path in paths:
        loaded = Loaded(path)
        assert loaded.facts
        assert loaded.count("book") == 0, path


def test_files_of_other_formats_are_not_recognised():
    paths = [path for name in ("marc", "dublin-core", "tables", "places") for path in files_at(name)]
    paths += files_at("ontologies/edm-xsd")
    assert [path for path in paths if rdf.recognises(InputFile(path))] == []


def test_invalid_turtle_is_refused_by_line():
    with pytest.raises(LoadError, match="line 16"):
        Loaded(real("rdf/frbr/rda-registry-examples/exRSCFullTextVolume3Unc.ttl"))


def test_gutenberg_records_answer_questions():
    with knowledge_base(real("rdf/gutenberg")) as kb:
        assert len(found(kb, 'type = Product and publisher = "Project Gutenberg"')) == 67
        by_ormsby = found(kb, 'type = Product and translator = "John Ormsby" and creator.birthdate = 1547')
        assert "http://www.gutenberg.org/ebooks/996" in by_ormsby
        in_spanish = found(kb, 'type = book and language = Spanish and creator = "Cervantes, Michel"')
        assert "http://www.gutenberg.org/ebooks/2000" in in_spanish - by_ormsby
