"""From the MARC records of one file to facts."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import filterfalse
from typing import NamedTuple

from efrbr.kb.facts import Fact, Note, Record, Rejected
from efrbr.loaders.marc import (
    authorities,
    copies,
    credits,
    headings,
    holdings,
    keys,
    links,
    materials,
    relationships,
    subjects,
    tables,
    unimarc,
)
from efrbr.loaders.marc.graph import Span, TracedGraph
from efrbr.loaders.marc.kinds import Scheme, kind_of, scheme_of
from efrbr.loaders.marc.languages import languages_of
from efrbr.loaders.marc.parts import add_parts_and_related_works
from efrbr.loaders.marc.products import describe_product
from efrbr.loaders.marc.record import Field, MarcRecord, Unreadable
from efrbr.loaders.marc.wording import digest, slug
from efrbr.loaders.marc.works import add_work

# After each run of this many records, entities are stated again rather than remembered.
_REMEMBERED_RECORDS = 100_000
_OTHER_TAGS = "001 003 007 008 010 016 019 020 022 024 035 041 130 240 243 321 338 490 730 740 856 880"


class Draft(NamedTuple):
    """A record's facts as they were gathered, repeats and all."""

    own_id: str
    """Before any number that tells it from identical records. Empty if it gives no facts for lack of data."""
    is_counted: bool
    """Whether a later record with that id repeats it."""
    facts: list[Fact]
    spans: list[Span]
    converted: MarcRecord | None = None

    def with_own_tags(self, facts: list[Fact]) -> list[Fact]:
        return unimarc.with_own_tags(facts, self.converted) if self.converted else facts


class Tally:
    """What a file held that was not used as it stands."""

    def __init__(self) -> None:
        self.unmapped: Counter[str] = Counter()
        self.local_headings: Counter[str] = Counter()

    def add(self, other: "Tally") -> None:
        self.unmapped += other.unmapped
        self.local_headings += other.local_headings

    def remarks(self) -> Iterator[Note]:
        if self.local_headings:
            counts = _counts(self.local_headings)
            yield Note("", f"headings with a tag that MARC 21 does not have were read as topics: {counts}")
        if self.unmapped:
            yield Note(
                "", f"fields that are not mapped, with how often each occurs: {_counts(self.unmapped)}"
            )


def map_records(
    records: Iterable[MarcRecord | Unreadable | Note], mapper: "Mapper"
) -> Iterator[Record | Rejected | Note]:
    """One Record or Rejected for each record, and then Notes on what the file held and what was not used."""
    tally, position = Tally(), 0
    for record in records:
        if isinstance(record, Note):
            yield record
        else:
            position += 1
            yield mapper.event(record, position, tally)
    yield from tally.remarks()


def label_of(record: MarcRecord | Unreadable, position: int) -> str:
    return f"record {position}" + (f" (001 {number})" if (number := record.control_number) else "")


def rejection(record: Unreadable, position: int) -> Rejected:
    identifier = f" ({record.identifier})" if record.identifier else ""
    return Rejected(label_of(record, position) + identifier, record.cause)


class Mapper:
    """Keeps what one record of a file needs to know of those before it."""

    def __init__(self, make_copies: bool, scheme: Scheme | None) -> None:
        self.make_copies = make_copies
        self.scheme = scheme
        self.occurrences: Counter[str] = Counter()
        self._origins: set[str] = set()
        self._run = 0

    def stated_before(self, position: int) -> set[str]:
        """The origins of the entities that the record at this position need not state."""
        if (run := position // _REMEMBERED_RECORDS) != self._run:
            self._origins, self._run = set(), run
        return self._origins

    def event(self, record: MarcRecord | Unreadable, position: int, tally: Tally) -> Record | Rejected:
        if isinstance(record, Unreadable):
            return rejection(record, position)
        draft = self.draft(record, position, tally)
        facts = draft.with_own_tags(list(dict.fromkeys(draft.facts)))
        return Record(label_of(record, position), facts, list(dict.fromkeys(record.notes)))

    def draft(self, record: MarcRecord, position: int, tally: Tally) -> Draft:
        scheme = self.scheme or scheme_of(record)
        kind = kind_of(record, scheme)
        if not any(field.subfields for field in record.fields):
            record.notes.append("it has no data fields, so it gives no facts")
            return Draft("", False, [], [])
        own_id, is_counted = _product_id(record), kind != "authority"
        if is_counted:
            self.occurrences[own_id] += 1
        converted = None
        if scheme == "unimarc":
            converted, left_out = unimarc.converted(record, kind)
            tally.unmapped.update(f"UNIMARC {_shown(tag)}" for tag in left_out)
        try:
            graph = self._graph(converted or record, kind, own_id, self.stated_before(position), tally)
        except RecursionError:
            # What it was the first to name has not been stated after all.
            self._origins.clear()
            record.notes.append("a heading has too many levels, so the record gives no facts")
            return Draft(own_id, is_counted, [], [])
        if converted:
            record.notes[:] = unimarc.in_own_terms(record.notes, converted)
        return Draft(own_id, is_counted, graph.facts, graph.spans, converted)

    def _graph(
        self, record: MarcRecord, kind: str, own_id: str, stated: set[str], tally: Tally
    ) -> TracedGraph:
        occurrence = self.occurrences[own_id]
        own_id += f"-{occurrence}" if occurrence > 1 else ""
        if kind == "bibliographic":
            record = _with_unlinked_scripts(record)
            _count_unmapped(record, _mapped_tags().__contains__, tally)
            graph = TracedGraph(record, own_id, materials.product_class(record), stated)
            _add_product(graph, occurrence > 1, self.make_copies)
            return graph
        graph = TracedGraph(record, own_id, "product", stated)
        if kind == "authority":
            _count_unmapped(record, authorities.is_mapped, tally, "authority ")
            if (heading := authorities.heading_of(record)) and not headings.is_standard(heading):
                tally.local_headings[_shown(heading.tag)] += 1
            authorities.describe_heading(graph)
        elif kind == "holdings":
            _count_unmapped(record, holdings.TAGS.__contains__, tally, "holdings ")
            holdings.describe_holdings(graph, self.make_copies)
        else:
            record.notes.append(f"it is a {kind} record, which is not mapped, so it gives no facts")
        return graph


def _count_unmapped(
    record: MarcRecord, is_mapped: Callable[[str], bool], tally: Tally, kind: str = ""
) -> None:
    for tag in filterfalse(is_mapped, record.by_tag):
        if count := copies.count_other_than_items(tag, record.by_tag[tag]):
            tally.unmapped[kind + _shown(tag)] += count


def _add_product(graph: TracedGraph, is_repeat: bool, make_copies: bool) -> None:
    record = graph.record
    _note_oddities(record, is_repeat)
    own_keys = keys.record_keys(record)
    # Links lead to the first of identical records. Were all to claim its keys, they would lead to none.
    for key, tag in (own_keys | keys.holdings_keys(record)).items() if not is_repeat else ():
        graph.describe("record-key", key, tag)
    languages = languages_of(record)
    describe_product(graph, languages)
    work = add_work(graph, credits.add_credits(graph), languages)
    subjects.add_subjects(graph, work.id)
    add_parts_and_related_works(graph, work, languages)
    links.add_links(graph, work, own_keys)
    copies.add_holdings(graph, make_copies)
    _remove_own_citations(graph)


def _remove_own_citations(graph: TracedGraph) -> None:
    """A guide or a film that bears the title of the work it cites is not that work."""
    if cited := {fact.value for fact in graph.facts if fact.property == "refers-to-work"}:
        for own in [fact for fact in graph.facts if fact.property == "work-key" and fact.value in cited]:
            graph.remove(own)


def _product_id(record: MarcRecord) -> str:
    """From the record's content, less what a new export or format alters: lengths, spaces, 005."""
    content = "\x1e".join([field.tag + field.text for field in record.fields if field.tag != "005"])
    fingerprint = digest(record.leader[6:8] + content.replace(" ", ""))
    return "product:" + "-".join(filter(None, [slug(record.control_number)[:40], fingerprint]))


def _with_unlinked_scripts(record: MarcRecord) -> MarcRecord:
    """An 880 that is paired with no field is read as the field that its $6 names."""
    if "880" not in record.by_tag:
        return record
    paired = {
        field.tag + field.first("6").partition("/")[0][3:] for field in record.fields if field.tag != "880"
    }
    fields, promoted = [], []
    for field in record.fields:
        link = field.first("6").partition("/")[0] if field.tag == "880" else ""
        tag = link[:3]
        if link in paired or not (tag.isdigit() and "010" <= tag != "880"):
            fields.append(field)
        else:
            # A second main entry is the same name in another script, or else an added one.
            is_second = tag in credits.MAIN_ENTRIES and record.first(*credits.MAIN_ENTRIES) is not None
            promoted.append(Field(f"7{tag[1:]}" if is_second else tag, field.text))
    return MarcRecord(record.leader, fields + promoted, record.notes)


def _note_oddities(record: MarcRecord, is_repeat: bool) -> None:
    if is_repeat:
        record.notes.append("it repeats an earlier record of the file, and is kept as a product of its own")
    if not materials.has_known_type(record):
        record.notes.append(f"leader/06 is {record.leader[6]!r}, which is no type of bibliographic record")
    for tag in record.by_tag:
        if not (tag.isalnum() and len(tag) == 3):
            record.notes.append(f"{tag!r} is not a tag, so that field was left out")


def _shown(tag: str) -> str:
    return tag if tag.isalnum() else repr(tag)


def _counts(tags: Counter[str]) -> str:
    return ", ".join(f"{tag} ({count})" for tag, count in sorted(tags.items()))


@cache
def _mapped_tags() -> frozenset[str]:
    return frozenset(
        [
            *_OTHER_TAGS.split(),
            *credits.MAIN_ENTRIES,
            *credits.ADDED_ENTRIES,
            *subjects.TAGS,
            *links.SERIES_ENTRIES,
            *relationships.linking_tags(),
            *(row["tag"] for row in tables.rows("fields")),
        ]
    )
