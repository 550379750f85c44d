"""Small MARC records, written a field to a line, and ways to look at their facts."""

import os
import tempfile
from pathlib import Path
from unittest.mock import patch

import pymarc
import pytest

from efrbr.kb.facts import Note, Record, Rejected
from efrbr.loaders import marc
from efrbr.loaders.source import InputFile, LoadOptions

SHARED = Path(__file__).parents[2].parent / "shared" / "data" / "marc"


def real_file(name):
    path = SHARED / name
    if not path.exists():
        pytest.skip(f"the real catalogue ../shared/data/marc/{name} is not here")
    return path


def fixed(dates="s1999    ", language="eng", **positions):
    """An 008 line. `at22="j"` sets position 22."""
    data = list(f"990101{dates}xx {' ' * 17}{language} d")
    for name, value in positions.items():
        data[int(name[2:])] = value
    return "008 " + "".join(data)


def record(*lines, kind="am"):
    """From lines such as `245 10 $aEmma`, with `_` for a blank indicator."""
    made = pymarc.Record(leader=f"00000n{kind} a2200000 a 4500", force_utf8=True)
    for line in lines:
        tag, rest = line[:3], line[4:]
        if tag < "010":
            made.add_field(pymarc.Field(tag, data=rest))
        else:
            subfields = [pymarc.Subfield(part[0], part[1:]) for part in rest[3:].split("$")[1:]]
            made.add_field(pymarc.Field(tag, pymarc.Indicators(*rest[:2].replace("_", " ")), subfields))
    return made


def binary(*records):
    return b"".join(each.as_marc() for each in records)


def xml(*records):
    body = "\n".join(pymarc.record_to_xml(each).decode() for each in records)
    return f'<collection xmlns="http://www.loc.gov/MARC21/slim">\n{body}\n</collection>'


def iso2709(fields, coding=b"a"):
    """A record from (tag, bytes) pairs, for bytes that no MARC library would write."""
    directory = body = b""
    for tag, data in fields:
        directory += tag + b"%04d%05d" % (len(data) + 1, len(body))
        body += data + b"\x1e"
    base = 24 + len(directory) + 1
    leader = b"%05dnam %s22%05d a 4500" % (base + len(body) + 1, coding, base)
    return leader + directory + b"\x1e" + body + b"\x1d"


class Loaded:
    """What the loader yields for a file."""

    def __init__(self, path, copies=False):
        assert marc.recognises(InputFile(path).head())
        # Workers would give batches in place of records.
        with patch.dict(os.environ, EFRBR_WORKERS="0"):
            events = list(marc.read(InputFile(path), LoadOptions(copies=copies)))
        self.records = [event for event in events if isinstance(event, Record)]
        self.rejected = [event for event in events if isinstance(event, Rejected)]
        self.file_notes = [event.message for event in events if isinstance(event, Note)]
        self.notes = [note for each in self.records for note in each.notes]
        self.facts = [fact for each in self.records for fact in each.facts]
        self.triples = {fact[:3] for fact in self.facts}
        self.products = [fact.subject for each in self.records for fact in each.facts if fact.field == "LDR"]

    @property
    def product(self):
        (only,) = self.products
        return only

    @property
    def works(self):
        """Each record's own work."""
        return [
            next(fact.value for fact in each.facts if fact.property == "manifestation-of")
            for each in self.records
        ]

    @property
    def work(self):
        (only,) = self.works
        return only

    def values(self, subject, *path):
        found = {subject}
        for name in path:
            if name.startswith("^"):
                found = {s for s, p, v in self.triples if p == name[1:] and v in found}
            else:
                found = {v for s, p, v in self.triples if p == name and s in found}
        return found

    def of_product(self, *path):
        return self.values(self.product, *path)

    def of_work(self, *path):
        return self.values(self.work, *path)

    def titles(self):
        return [title for product in self.products for title in self.values(product, "title")]


def load_bytes(data, copies=False):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "records"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return Loaded(path, copies)


def load(*records, copies=False):
    return load_bytes(binary(*records), copies)


def one(*lines, kind="am", copies=False):
    """The facts of one record, which gets a title if it has none."""
    has_title = any(line.startswith("245") for line in lines)
    return load(record(*lines, *([] if has_title else ["245 10 $aTidewater"]), kind=kind), copies=copies)
