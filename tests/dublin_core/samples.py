"""Small Dublin Core and MODS files, and ways to look at their facts."""

import tempfile
from collections import defaultdict
from pathlib import Path

import pytest

from efrbr.kb.facts import Note, Record, Rejected
from efrbr.loaders import dublin_core, mods
from efrbr.loaders.description import Describer, Statement
from efrbr.loaders.source import InputFile

SHARED = Path(__file__).parents[2].parent / "shared" / "data"
DC = 'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/"'


def real_file(name):
    path = SHARED / name
    if not path.exists():
        pytest.skip(f"the real catalogue ../shared/data/{name} is not here")
    return path


def dc(*lines):
    """From lines such as `title Emma` and `dcterms:issued 1815`."""
    pairs = [line.split(" ", 1) for line in lines]
    named = [(name if ":" in name else f"dc:{name}", text) for name, text in pairs]
    body = "".join(f"\n  <{name}>{text}</{name}>" for name, text in named)
    return f'<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" {DC}>{body}\n</oai_dc:dc>'


def oai_record(key, metadata):
    return f"<record><header><identifier>{key}</identifier></header><metadata>{metadata}</metadata></record>"


def oai(*records, prefix="oai_dc", after=""):
    return (
        '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
        f'<request verb="ListRecords" metadataPrefix="{prefix}"/>'
        f"<ListRecords>{''.join(records)}{after}</ListRecords></OAI-PMH>"
    )


def mods_record(body, title="<titleInfo><title>Tidewater</title></titleInfo>"):
    return f'<mods xmlns="http://www.loc.gov/mods/v3">{title}{body}</mods>'


class Loaded:
    def __init__(self, events):
        events = list(events)
        self.records = [event for event in events if isinstance(event, Record)]
        self.rejected = [event for event in events if isinstance(event, Rejected)]
        self.file_notes = [event.message for event in events if isinstance(event, Note)]
        self.notes = [note for each in self.records for note in each.notes]
        self.facts = [fact for each in self.records for fact in each.facts]
        self.triples = {fact[:3] for fact in self.facts}
        links = [fact for fact in self.facts if fact.property == "manifestation-of"]
        self.products, self.works = [fact.subject for fact in links], [fact.value for fact in links]
        self._values = defaultdict(set)
        for subject, name, value in self.triples:
            self._values[subject, name].add(value)
            self._values[value, f"^{name}"].add(subject)

    def values(self, subject, *path):
        found = {subject}
        for name in path:
            found = {value for each in found for value in self._values[each, name]}
        return found

    def of_product(self, *path):
        (product,) = self.products
        return self.values(product, *path)

    def of_work(self, *path):
        return self.of_product("manifestation-of", *path)

    def titles(self):
        return [title for product in self.products for title in self.values(product, "title")]


def loader_for(path):
    found = [loader for loader in (dublin_core, mods) if loader.recognises(InputFile(path))]
    assert len(found) <= 1
    return found[0] if found else None


def load_file(path):
    return Loaded(loader_for(path).read(InputFile(path)))


def load(data):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "records"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return load_file(path)


def describe(*records):
    """Each record is a list of (property, value) or (property, value, kind)."""
    describer = Describer()
    return Loaded(
        describer.describe(
            str(at),
            str(at),
            [Statement(name, value, name, kind="".join(kind)) for name, value, *kind in said],
        )
        for at, said in enumerate(records)
    )


def one(*said):
    return describe([("title", "Tidewater"), *said])
