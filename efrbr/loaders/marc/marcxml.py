"""Records in MARCXML or MarcXchange, by themselves or in an OAI-PMH or SRU response.

Each record element is cut out and parsed by itself. So a broken record spoils no other, a file needs no root
element, and no document type is ever read, which leaves nothing that could fetch or expand an entity.
"""

import re
from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO
from xml.etree.ElementTree import Element
from xml.parsers import expat

from efrbr.kb.facts import Note
from efrbr.loaders.marc import envelopes, xml_text
from efrbr.loaders.marc.blocks import check_size, narrow, read_blocks
from efrbr.loaders.marc.charsets import clean
from efrbr.loaders.marc.envelopes import PREFIX as _PREFIX
from efrbr.loaders.marc.record import DELIMITER, Field, MarcRecord, Unreadable

_BOUNDARY = re.compile(
    rb"<(?:!--|!\[CDATA\[|(?P<end>/)?" + _PREFIX + rb"record(?=[\s/>])[^<>]{0,2000}>)",
)
_LONGEST_BOUNDARY = 2100
_COMMENT = re.compile(rb"<!--.*?(?:-->|\Z)", re.DOTALL)
_CLOSERS = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}
_MARC_ELEMENT = re.compile(rb"<" + _PREFIX + rb"(?:leader\s*>|(?:control|data)field\s[^<>]*\btag\s*=)")
_PACKED_ELEMENT = re.compile(rb"&lt;" + _PREFIX + rb"(?:leader\b|controlfield\s)")
_EMPTY_COLLECTION = re.compile(rb"<" + _PREFIX + rb"collection\s[^<>]*www\.loc\.gov/MARC21/slim")
_CONTROL_NUMBER = re.compile(r"tag\s*=\s*[\"']001[\"'][^<>]*>([^<]*)<")


def recognises(head: bytes) -> bool:
    head = narrow(head)
    if not head.lstrip().startswith(b"<"):
        return False
    found = _MARC_ELEMENT.search(head) or _EMPTY_COLLECTION.search(head)
    if found is None and b"recordData" in head:
        found = _PACKED_ELEMENT.search(head)
    # MODS and RDF may quote the MARC record that they were made from.
    is_other = envelopes.holds_another_schema(head[: found.start()] if found else head)
    return not is_other and (found is not None or envelopes.asks_for_marc(head))


def records(stream: BinaryIO) -> Iterator[MarcRecord | Unreadable | Note]:
    blocks = read_blocks(stream)
    first = next(blocks, b"")
    declared = xml_text.declared_encoding(first)
    for content in _contents(chain([first], blocks)):
        if isinstance(content, bytes):
            notes: list[str] = []
            yield _record(xml_text.decode(content, declared, notes), notes)
        else:
            yield content


def _contents(blocks: Iterator[bytes]) -> Iterator[bytes | Unreadable | Note]:
    """What each record element holds, or why it cannot be read."""
    is_open = is_deleted = False
    for before, tag in _between_record_tags(blocks):
        closes = tag.startswith(b"</")
        has_fields = _MARC_ELEMENT.search(before) and _MARC_ELEMENT.search(_COMMENT.sub(b"", before))
        remarks = envelopes.remarks(before) if len(before) > len(tag) and not has_fields else []
        yield from remarks
        if is_deleted or remarks:
            # Some repositories send what a deleted record last held.
            is_deleted = False
        elif is_open and (deletion := envelopes.deletion(before)):
            yield deletion
            is_deleted = bool(tag) and not closes
        elif is_open and closes:
            packed = envelopes.unpacked(before)
            yield from _contents(iter([packed])) if packed and _BOUNDARY.search(packed) else [before]
        # A record element that holds another, and no fields, is only a harvester's envelope.
        elif has_fields:
            yield Unreadable(
                f"its record element has no {'end' if is_open else 'start'} tag"
                + ("" if tag or not is_open else ": the file is cut short"),
                _control_number(before.decode("utf-8", "replace")),
            )
        elif is_open and not tag:
            yield Unreadable("the file is cut short at the start of this record")
        if tag.endswith(b"/>"):
            yield b""
        is_open = not closes and not tag.endswith(b"/>")


def _between_record_tags(blocks: Iterator[bytes]) -> Iterator[tuple[bytes, bytes]]:
    """Each start or end tag of a record with what precedes it; last, the rest of the file and no tag."""
    buffer = b""
    start = searched = 0
    exhausted = False
    while True:
        boundary = _BOUNDARY.search(buffer, searched)
        if boundary and boundary[0] not in _CLOSERS:
            check_size(boundary.start() - start)
            yield buffer[start : boundary.start()], boundary[0]
            start = searched = boundary.end()
            continue
        if boundary:
            closed = buffer.find(_CLOSERS[boundary[0]], boundary.end())
            if closed >= 0 or exhausted:
                searched = max(closed, boundary.end())
                continue
        if exhausted:
            yield buffer[start:], b""
            return
        searched = (boundary.start() if boundary else max(searched, len(buffer) - _LONGEST_BOUNDARY)) - start
        buffer, start = buffer[start:], 0
        check_size(len(buffer))
        block = next(blocks, None)
        exhausted = block is None
        buffer += block or b""


def _record(content: str, notes: list[str]) -> MarcRecord | Unreadable:
    try:
        root = xml_text.parse(content, notes)
    except expat.ExpatError as error:
        return Unreadable(xml_text.cause_of(error), _control_number(content))

    leader = ""
    tags, texts = [], []
    for name, element in _parts(root):
        if name == "leader":
            leader = _text(element).strip("\r\n\t")
        else:
            tags.append(element.get("tag", "").strip())
            texts.append(_text(element) if name == "controlfield" else _data(element))
    if not (tags or leader):
        return Unreadable("it has no MARC fields")
    cleaned = clean("\x1e".join(texts), notes).split("\x1e")
    return MarcRecord(leader, list(map(Field, tags, cleaned)), notes)


def _parts(parent: Element) -> Iterator[tuple[str, Element]]:
    """The leader and fields, but not those that MarcXchange embeds in a field."""
    for element in parent:
        name = element.tag.rpartition(":")[2]
        if name in ("leader", "controlfield", "datafield"):
            yield name, element
        else:
            yield from _parts(element)


def _data(field: Element) -> str:
    indicators = (field.get("ind1") or " ")[0] + (field.get("ind2") or " ")[0]
    return indicators + "".join(map(_subfield, field))


def _subfield(element: Element) -> str:
    if not element.tag.endswith("embeddeddata"):
        return DELIMITER + (element.get("code") or " ")[0] + _text(element)
    return "".join(
        f"{DELIMITER}1{field.get('tag', '')}{_data(field) if name == 'datafield' else _text(field)}"
        for name, field in _parts(element)
        if name != "leader"
    )


def _text(element: Element) -> str:
    return "".join(element.itertext()) if len(element) else element.text or ""


def _control_number(content: str) -> str:
    found = _CONTROL_NUMBER.search(content)
    return "".join(filter(str.isprintable, found[1])).strip() if found else ""
