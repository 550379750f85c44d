"""Small RDF files, and short ways to look at what they load as."""

from pathlib import Path

import pytest

from efrbr.kb.facts import Note, Record
from efrbr.loaders import rdf
from efrbr.loaders.rdf.tables import prefixes
from efrbr.loaders.source import InputFile

SHARED = Path(__file__).parents[2].parent / "shared" / "data"
EX = "http://example.org/"
PREFIXES = "".join(f"@prefix {name}: <{start}> . " for name, start in (prefixes() | {"": EX}).items()) + "\n"


def real(name):
    if not (SHARED / name).exists():
        pytest.skip(f"the real data ../shared/data/{name} is not here")
    return SHARED / name


def saved(folder, content, name="sample.dat"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / name


def turtle(folder, text, name="sample.ttl"):
    return saved(folder, PREFIXES + text, name)


class Loaded:
    """`triples` leave out the namespace of the examples."""

    def __init__(self, path, **options):
        events = list(rdf.read(InputFile(path), **options))
        self.labels = [event.label for event in events if isinstance(event, Record)]
        self.facts = [fact for event in events if isinstance(event, Record) for fact in event.facts]
        self.notes = "\n".join(event.message for event in events if isinstance(event, Note))
        self.triples = {tuple(part.removeprefix(EX) for part in fact[:3]) for fact in self.facts}

    def count(self, kind):
        return sum(label.startswith(f"{kind} ") for label in self.labels)

    def values(self, subject, property_):
        return {value for s, p, value in self.triples if (s, p) == (subject, property_)}

    def qualifiers(self, property_, value):
        return [dict(fact.qualifiers) for fact in self.facts if fact[1:3] == (property_, value)]


def found(kb, query):
    return {identifier.removeprefix(EX) for identifier in kb.query(query)["id"]}
