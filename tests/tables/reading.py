"""What the tests of tables share: reading events into plain lists."""

from dataclasses import dataclass, field

from efrbr.kb.facts import BATCH_SCHEMA, FactBatch, Rejected
from efrbr.loaders import tables
from efrbr.loaders.source import InputFile


@dataclass
class Outcome:
    facts: list = field(default_factory=list)
    qualifiers: list = field(default_factory=list)
    records: list = field(default_factory=list)
    rejected: dict = field(default_factory=dict)
    notes: list = field(default_factory=list)

    @property
    def values(self):
        return [value for _, _, value in self.facts]


def collect(events):
    outcome = Outcome()
    for event in events:
        if isinstance(event, FactBatch):
            assert event.table.schema == BATCH_SCHEMA
            for row in event.table.to_pylist():
                outcome.facts.append((row["subject"], row["property"], row["value"]))
                outcome.qualifiers.append(row["qualifiers"])
                outcome.records.append(row["record"])
        elif isinstance(event, Rejected):
            assert event.label not in outcome.rejected
            outcome.rejected[event.label] = event.cause
        else:
            outcome.notes.append((event.label, event.message))
    return outcome


def read(path, content=None):
    if content is not None:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    assert tables.recognises(InputFile(path))
    return collect(tables.read(InputFile(path)))
