"""From the MARC records of one file to facts."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache

from efrbr.kb.facts import Fact, Note, Record, Rejected
from efrbr.loaders.marc import copies, credits, keys, links, materials, relationships, subjects, tables
from efrbr.loaders.marc.graph import Entity, Graph
from efrbr.loaders.marc.kinds import why_not_bibliographic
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
    records: Iterable[MarcRecord | Unreadable], options: LoadOptions
) -> Iterator[Record | Rejected | Note]:
    """One Record or Rejected for each record, and then a Note on the fields that were not used."""
    described: set[Entity] = set()
    occurrences: Counter[str] = Counter()
    unmapped: Counter[str] = Counter()
    for position, record in enumerate(records, 1):
        label = f"record {position}" + (f" (001 {record.control_number})" if record.control_number else "")
        if isinstance(record, Unreadable):
            yield Rejected(label, record.cause)
            continue
        if cause := why_not_bibliographic(record):
            yield Rejected(label, cause)
            continue
        product = _product_id(record)
        occurrences[product] += 1
        if len(described) > _REMEMBERED_ENTITIES:
            described.clear()
        record = _with_unlinked_scripts(record)
        facts = _facts(record, product, occurrences[product], described, options)
        unmapped.update(_unmapped_tags(record))
        yield Record(label, facts, list(dict.fromkeys(record.notes)))
    if unmapped:
        counts = ", ".join(f"{tag} ({count})" for tag, count in sorted(unmapped.items()))
        yield Note("whole file", f"fields that are not mapped, with how often each occurs: {counts}")


def _facts(
    record: MarcRecord, product: str, occurrence: int, described: set[Entity], options: LoadOptions
) -> list[Fact]:
    is_repeat = occurrence > 1
    product += f"-{occurrence}" if is_repeat else ""
    graph = Graph(record, product, materials.product_class(record), described)
    _note_oddities(record, is_repeat)
    own_keys = keys.record_keys(record)
    # Links lead to the first of identical records. Were all to claim its keys, they would lead to none.
    for key, tag in own_keys.items() if not is_repeat else ():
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


def _unmapped_tags(record: MarcRecord) -> list[str]:
    mapped = _mapped_tags()
    others = [field for field in record.fields if field.tag not in mapped]
    return [
        field.tag if field.tag.isalnum() else repr(field.tag) for field in others if not copies.is_item(field)
    ]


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
