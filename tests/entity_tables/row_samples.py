"""Small tables, and ways to look at what is read from them."""

from pathlib import Path

import pytest

from efrbr.kb.facts import Note, Record, Rejected
from efrbr.kb.terminology import built_in
from efrbr.loaders import entity_tables
from efrbr.loaders.source import InputFile

ROOT = Path(__file__).parents[2]
MONDIAL = Path(__file__).with_name("mondial.toml")


def real_file(name):
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip(f"the real table ../shared/data/{name} is not here")
    return path


class Outcome:
    def __init__(self, events):
        events = list(events)
        self.records = [event for event in events if isinstance(event, Record)]
        self.rejected = {event.label: event.cause for event in events if isinstance(event, Rejected)}
        self.notes = "\n".join(event.message for event in events if isinstance(event, Note))
        self.facts = [fact for record in self.records for fact in record.facts]
        self.triples = {fact[:3] for fact in self.facts}

    def values(self, property_):
        return [fact.value for fact in self.facts if fact.property == property_]

    def names(self, property_):
        """What the values of a relation are called."""
        called = {fact.subject: fact.value for fact in self.facts if fact.property in ("name", "title")}
        return [called[value] for value in self.values(property_)]


def read(path, content=None, mapping=None, terminology=None, **options):
    if content is not None:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return Outcome(entity_tables.read(InputFile(path), terminology or built_in(), mapping, **options))
