"""Subjects from text on three labelled sets, beside exact matching: `python benchmarks/linking_text.py`.

Every concept or entity of a set is a candidate. The labels of a document are never loaded.
"""

import argparse
import gzip
import json
import re
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import pandas as pd
import rdflib
from labelled import DATA, HALVES, Scores, half_of, print_scores, require
from rdflib.namespace import RDF, SKOS

import efrbr
from efrbr.kb.text import words

Pair = tuple[str, str]
# Wikidata's classes, as the set gives them. The first that fits counts, and anything else is a concept.
CLASSES = {
    "Q215627": "person",
    "Q27096213": "location",
    "Q1656682": "event",
    "Q43229": "organization",
    "Q17537576": "work",
}
OCCUPATIONS = {"Q12737077", "Q4164871"}
BANDS = (0, 0.4, 0.6, 0.8, 1)
YSO, YSO_DOCUMENTS = "yso-archaeology.ttl", "yso-archaeology-documents.tsv"
TIB_BOOKS, WIKI_FAIR = "tib-gnd-books.jsonl.gz", "wiki-fair.jsonl"


class Document(NamedTuple):
    half: str
    fields: dict[str, str]
    subjects: set[str]
    optional: frozenset[str] = frozenset()
    """Neither right nor wrong."""


class LabelledSet(NamedTuple):
    documents: list[Document]
    names: list[Pair]
    vocabulary: Path


def yso_archaeology(data: Path, scratch: Path) -> LabelledSet:
    vocabulary = data / YSO
    graph = rdflib.Graph().parse(vocabulary)
    labels = (SKOS.prefLabel, SKOS.altLabel, SKOS.hiddenLabel)
    names = [(str(thing), str(name)) for label in labels for thing, name in graph.subject_objects(label)]
    rows = (line.split("\t") for line in (data / YSO_DOCUMENTS).read_text().splitlines())
    documents = [
        Document(half_of(title), {"title": title}, set(re.findall("<(.+?)>", subjects)))
        for title, subjects in rows
    ]
    return LabelledSet(documents, names, vocabulary)


def tib_gnd_books(data: Path, scratch: Path) -> LabelledSet:
    def iri(subject: dict[str, str]) -> str:
        return subject["id"].replace("gnd:", "https://d-nb.info/gnd/")

    books = [json.loads(line) for line in gzip.decompress((data / TIB_BOOKS).read_bytes()).splitlines()]
    names = sorted({(iri(subject), subject["label"]) for book in books for subject in book["subjects"]})
    graph = rdflib.Graph()
    for concept, name in names:
        graph.add((rdflib.URIRef(concept), RDF.type, SKOS.Concept))
        graph.add((rdflib.URIRef(concept), SKOS.prefLabel, rdflib.Literal(name, lang="de")))
    graph.serialize(scratch / "gnd.ttl")
    documents = [
        Document(
            half_of(book["id"]),
            {field: joined(book[field]) for field in ("title", "abstract", "language")},
            set(map(iri, book["subjects"])),
        )
        for book in books
    ]
    return LabelledSet(documents, names, scratch / "gnd.ttl")


def wiki_fair(data: Path, scratch: Path) -> LabelledSet:
    """An entity has its Wikidata name and class alone. The labelled part of an article is an abstract."""
    documents, entities = [], {}
    for article in map(json.loads, (data / WIKI_FAIR).read_text().splitlines()):
        labels = [label for label in article["labels"] if re.fullmatch(r"Q\d+", label["entity_id"])]
        entities |= {f"wd:{label['entity_id']}": label for label in labels if label["name"] != "Unknown"}
        needed = {
            f"wd:{label['entity_id']}"
            for label in labels
            if not (label["coref"] or label.get("optional") or "parent" in label)
        }
        fields = {"abstract": article["text"][slice(*article["evaluation_span"])], "language": "en"}
        optional = frozenset(f"wd:{label['entity_id']}" for label in labels) - needed
        documents.append(Document(half_of(article["title"]), fields, needed, optional))
    names = [(entity, label["name"]) for entity, label in entities.items()]
    facts = [(entity, "name", name) for entity, name in names]
    for entity, label in entities.items():
        types = set(label["type"].split("|"))
        fitting = [name for type_, name in CLASSES.items() if type_ in types]
        is_occupation = types & OCCUPATIONS and "location" not in fitting
        facts.append((entity, "class", fitting[0] if fitting and not is_occupation else "concept"))
    pd.DataFrame(facts, columns=["subject", "property", "value"]).to_csv(
        scratch / "entities.csv", index=False
    )
    return LabelledSet(documents, names, scratch / "entities.csv")


def wiki_fair_names(data: Path, scratch: Path) -> LabelledSet:
    """The set labels every mention of a common noun too. Here those are neither right nor wrong."""
    whole = wiki_fair(data, scratch)
    concepts = frozenset(
        pd.read_csv(whole.vocabulary).query("property == 'class' and value == 'concept'")["subject"]
    )
    documents = [
        each._replace(subjects=each.subjects - concepts, optional=each.optional | concepts)
        for each in whole.documents
    ]
    return whole._replace(documents=documents)


class Source(NamedTuple):
    read: Callable[[Path, Path], LabelledSet]
    files: list[str]


SETS = {
    "yso-archaeology": Source(yso_archaeology, [YSO, YSO_DOCUMENTS]),
    "tib-gnd-books": Source(tib_gnd_books, [TIB_BOOKS]),
    "wiki-fair": Source(wiki_fair, [WIKI_FAIR]),
    "wiki-fair-names": Source(wiki_fair_names, [WIKI_FAIR]),
}


def joined(value: str | list[str]) -> str:
    return value if isinstance(value, str) else "\n".join(value)


def of_half(labelled: LabelledSet, half: str) -> dict[str, Document]:
    return {f"doc:{n}": document for n, document in enumerate(labelled.documents) if document.half == half}


def as_facts(documents: dict[str, Document]) -> pd.DataFrame:
    facts = [
        (name, field, value)
        for name, document in documents.items()
        for field, value in {"class": "book", **document.fields}.items()
        if value
    ]
    return pd.DataFrame(facts, columns=["subject", "property", "value"])


def exact_matches(documents: dict[str, Document], names: list[Pair]) -> Iterator[Pair]:
    """The baseline: a name's words stand in the title or abstract, whatever their case and accents."""
    named = defaultdict(list)
    for thing, name in names:
        named[tuple(words(name))].append(thing)
    lengths = {len(key) for key in named if key}
    for name, document in documents.items():
        for text in (words(document.fields.get(field, "")) for field in ("title", "abstract")):
            runs = {tuple(text[start : start + n]) for start in range(len(text)) for n in lengths}
            yield from ((name, thing) for run in runs & named.keys() for thing in named[run])


def linked(documents: dict[str, Document], vocabulary: Path, model: str | None = None) -> dict[Pair, float]:
    with efrbr.open() as kb:
        kb.load(vocabulary)
        kb.load(as_facts(documents))
        links = kb.link("text", model=model).query("status == 'linked'")
    return dict(zip(zip(links["subject"], links["target"], strict=True), links["score"], strict=True))


def report(title: str, labelled: LabelledSet, half: str, model: str | None) -> None:
    documents = of_half(labelled, half)
    true = {(name, subject) for name, document in documents.items() for subject in document.subjects}
    optional = {(name, subject) for name, document in documents.items() for subject in document.optional}
    scores = linked(documents, labelled.vocabulary)
    sides = {"exact match": set(exact_matches(documents, labelled.names)), "linked": set(scores)}
    if model:
        sides["linked, with the model"] = set(linked(documents, labelled.vocabulary, model))
    print_scores(
        f"{title}, {half}: {len(documents)} documents, {len(true)} subjects",
        {side: Scores.of(found - optional, true) for side, found in sides.items()},
    )
    judged = pd.DataFrame(
        [(score, pair in true) for pair, score in scores.items() if pair not in optional],
        columns=["score", "right"],
    )
    bands = judged.groupby(pd.cut(judged["score"], BANDS), observed=True)["right"]
    shares = (f"{band} {right.mean():.2f} of {len(right)}" for band, right in bands)
    print(f"Precision by score: {'; '.join(shares)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=DATA / "linking", help="the folder of the labelled sets")
    parser.add_argument("--set", choices=SETS, action="append", help="the default is all")
    parser.add_argument("--half", choices=HALVES, action="append", help="the default is both")
    parser.add_argument("--model", help="an embedding model's name or folder, to measure as well")
    options = parser.parse_args()
    chosen = options.set or SETS
    require(*(options.data / file for name in chosen for file in SETS[name].files))
    with tempfile.TemporaryDirectory() as scratch:
        for name in chosen:
            labelled = SETS[name].read(options.data, Path(scratch))
            for half in options.half or HALVES:
                report(name, labelled, half, options.model)


if __name__ == "__main__":
    main()
