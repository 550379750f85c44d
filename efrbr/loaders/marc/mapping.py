"""From the MARC records of one file to facts."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cache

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
from efrbr.loaders.marc.graph import Entity, Graph
from efrbr.loaders.marc.kinds import Scheme, kind_of, scheme_of
from efrbr.loaders.marc.languages import languages_of
from efrbr.loaders.marc.parts import add_parts_and_related_works
from efrbr.loaders.marc.products import describe_product
from efrbr.loaders.marc.record import Field, MarcRecord, Unreadable
from efrbr.loaders.marc.wording import digest, slug
from efrbr.loaders.marc.works import add_work
from efrbr.loaders.source import LoadOptions

# Past this many, entities are stated again rather than remembered.
_REMEMBERED_ENTITIES = 500_000
_OTHER_TAGS = "001 003 007 008 010 016 019 020 022 024 035 041 130 240 243 321 338 490 730 740 856 880"


def map_records(
    records: Iterable[MarcRecord | Unreadable | Note], options: LoadOptions, scheme: Scheme | None = None
) -> Iterator[Record | Rejected | Note]:
    """One Record or Rejected for each record, and then Notes on what the file held and what was not used."""
    mapper = _Mapper(options, scheme)
    position = 0
    for record in records:
        if isinstance(record, Note):
            yield record
            continue
        position += 1
        label = f"record {position}" + (f" (001 {record.control_number})" if record.control_number else "")
        if isinstance(record, Unreadable):
            yield Rejected(label + (f" ({record.identifier})" if record.identifier else ""), record.cause)
        else:
            facts = mapper.facts(record)
            yield Record(label, facts, list(dict.fromkeys(record.notes)))
    yield from (Note("", message) for message in mapper.remarks())


class _Mapper:
    """Keeps what one record of a file needs to know of those before it."""

    def __init__(self, options: LoadOptions, scheme: Scheme | None) -> None:
        self._options = options
        self._scheme = scheme
        self._described: set[Entity] = set()
        self._occurrences: Counter[str] = Counter()
        self._unmapped: Counter[str] = Counter()
        self._local_headings: Counter[str] = Counter()

    def facts(self, record: MarcRecord) -> list[Fact]:
        if len(self._described) > _REMEMBERED_ENTITIES:
            self._described.clear()
        scheme = self._scheme or scheme_of(record)
        kind = kind_of(record, scheme)
        if not any(field.subfields for field in record.fields):
            record.notes.append("it has no data fields, so it gives no facts")
            return []
        own_id = _product_id(record)
        self._occurrences[own_id] += kind != "authority"
        if scheme == "marc21":
            return self._marc21_facts(record, kind, own_id)
        converted, left_out = unimarc.converted(record, kind)
        self._unmapped.update(f"UNIMARC {_shown(tag)}" for tag in left_out)
        facts = self._marc21_facts(converted, kind, own_id)
        record.notes[:] = unimarc.in_own_terms(record.notes, converted)
        return unimarc.with_own_tags(facts, converted)

    def remarks(self) -> Iterator[str]:
        if self._local_headings:
            counts = _counts(self._local_headings)
            yield f"headings with a tag that MARC 21 does not have were read as topics: {counts}"
        if self._unmapped:
            yield f"fields that are not mapped, with how often each occurs: {_counts(self._unmapped)}"

    def _marc21_facts(self, record: MarcRecord, kind: str, own_id: str) -> list[Fact]:
        occurrence = self._occurrences[own_id]
        own_id += f"-{occurrence}" if occurrence > 1 else ""
        if kind == "bibliographic":
            record = _with_unlinked_scripts(record)
            self._count_unmapped(record, _mapped_tags().__contains__)
            return _product_facts(record, own_id, occurrence > 1, self._described, self._options)
        graph = Graph(record, own_id, "product", self._described)
        if kind == "authority":
            self._count_unmapped(record, authorities.is_mapped, "authority ")
            if (heading := authorities.heading_of(record)) and not headings.is_standard(heading):
                self._local_headings[_shown(heading.tag)] += 1
            authorities.describe_heading(graph)
        elif kind == "holdings":
            self._count_unmapped(record, holdings.TAGS.__contains__, "holdings ")
            holdings.describe_holdings(graph, self._options.copies)
        else:
            record.notes.append(f"it is a {kind} record, which is not mapped, so it gives no facts")
        return list(dict.fromkeys(graph.facts))

    def _count_unmapped(self, record: MarcRecord, is_mapped: Callable[[str], bool], kind: str = "") -> None:
        others = [field for field in record.fields if not is_mapped(field.tag)]
        self._unmapped.update(kind + _shown(field.tag) for field in others if not copies.is_item(field))


def _product_facts(
    record: MarcRecord, product: str, is_repeat: bool, described: set[Entity], options: LoadOptions
) -> list[Fact]:
    graph = Graph(record, product, materials.product_class(record), described)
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
    copies.add_holdings(graph, options.copies)
    return _without_own_citations(list(dict.fromkeys(graph.facts)))


def _without_own_citations(facts: list[Fact]) -> list[Fact]:
    """A guide or a film that bears the title of the work it cites is not that work."""
    cited = {fact.value for fact in facts if fact.property == "refers-to-work"}
    return (
        [fact for fact in facts if fact.property != "work-key" or fact.value not in cited] if cited else facts
    )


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
