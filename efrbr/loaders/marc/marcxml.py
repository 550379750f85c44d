"""Records in MARCXML.

Each record element is cut out and parsed by itself. So a broken record spoils no other, a file needs no root
element, and no document type is ever read, which leaves nothing that could fetch or expand an entity.
"""

import codecs
import html
import html.entities
import re
from collections.abc import Iterator
from typing import BinaryIO
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from efrbr.kb.errors import LoadError
from efrbr.loaders.marc.charsets import clean, windows_text
from efrbr.loaders.marc.record import DELIMITER, LARGEST_RECORD, Field, MarcRecord, Unreadable

_BLOCK_SIZE = 2**20
_PREFIX = rb"(?:[\w.-]{1,40}:)?"
_BOUNDARY = re.compile(
    rb"<(?:!--|!\[CDATA\[|(?P<end>/)?" + _PREFIX + rb"record(?=[\s/>])[^<>]{0,2000}>)",
)
_LONGEST_BOUNDARY = 2100
_COMMENT = re.compile(rb"<!--.*?(?:-->|\Z)", re.DOTALL)
_CLOSERS = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}
_MARC_ELEMENT = re.compile(rb"<" + _PREFIX + rb"(?:leader\s*>|(?:control|data)field\s[^<>]*\btag\s*=)")
_EMPTY_COLLECTION = re.compile(rb"<" + _PREFIX + rb"collection\s[^<>]*www\.loc\.gov/MARC21/slim")
_DECLARATION = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)")
_CONTROL_NUMBER = re.compile(r"tag\s*=\s*[\"']001[\"'][^<>]*>([^<]*)<")
_ILLEGAL = re.compile(
    r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|&#(?:x0*(?:[0-8bcef]|1[0-9a-f])|0*(?:[0-8]|1[124-9]|2\d|3[01]));",
    re.IGNORECASE,
)
_LOOSE_MARKUP = re.compile(
    r"(?P<literal><!\[CDATA\[.*?\]\]>)|&(?!#\d+;|#x[0-9a-fA-F]+;)(?P<entity>\w+;)?|<(?![\w/!?])", re.DOTALL
)


def recognises(head: bytes) -> bool:
    if encoding := _wide_encoding(head):
        head = head.decode(encoding, "ignore").encode()
    starts_as_xml = head.removeprefix(codecs.BOM_UTF8).lstrip().startswith(b"<")
    return starts_as_xml and bool(_MARC_ELEMENT.search(head) or _EMPTY_COLLECTION.search(head))


def records(stream: BinaryIO) -> Iterator[MarcRecord | Unreadable]:
    first = stream.read(_BLOCK_SIZE)
    wide = _wide_encoding(first)
    declared = "utf-8" if wide else _declared_encoding(first)
    for content, fault in _contents(_blocks(first, stream, wide)):
        notes: list[str] = []
        text = _decode(content, declared, notes)
        if fault:
            yield Unreadable(fault, _control_number(text))
        else:
            yield _record(text, notes)


def _wide_encoding(head: bytes) -> str | None:
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        if head.startswith(tuple(start.encode(encoding) for start in "\ufeff<\r\n ")):
            return encoding
    return None


def _declared_encoding(head: bytes) -> str:
    declaration = _DECLARATION.match(head)
    name = declaration[1].decode() if declaration else "utf-8"
    try:
        # A declaration of UTF-16 that is legible as ASCII is left over from an earlier save.
        return codecs.lookup(name).name if b"<a>".decode(name, "replace") == "<a>" else "utf-8"
    except (LookupError, UnicodeError):
        raise LoadError(
            f"the XML declares the encoding '{name}', which is not known: save it as UTF-8"
        ) from None


def _blocks(first: bytes, stream: BinaryIO, wide: str | None) -> Iterator[bytes]:
    """The file in an encoding in which markup is ASCII."""
    decoder = codecs.getincrementaldecoder(wide)("replace") if wide else None
    block = first
    while block:
        yield decoder.decode(block).encode() if decoder else block
        block = stream.read(_BLOCK_SIZE)


def _contents(blocks: Iterator[bytes]) -> Iterator[tuple[bytes, str]]:
    """What each record element holds, and why it cannot be read if its own tags are at fault."""
    is_open = False
    for before, tag in _between_record_tags(blocks):
        closes = tag.startswith(b"</")
        if len(before) > LARGEST_RECORD:
            yield before[:_BLOCK_SIZE], f"it is larger than {LARGEST_RECORD // 2**20} MiB"
        elif is_open and closes:
            yield before, ""
        # A record element that holds another, and no fields, is only a harvester's envelope.
        elif _MARC_ELEMENT.search(before) and _MARC_ELEMENT.search(_COMMENT.sub(b"", before)):
            yield (
                before,
                f"its record element has no {'end' if is_open else 'start'} tag"
                + ("" if tag or not is_open else ": the file is cut short"),
            )
        elif is_open and not tag:
            yield before, "the file is cut short at the start of this record"
        if tag.endswith(b"/>"):
            yield b"", ""
        is_open = not closes and not tag.endswith(b"/>")


def _between_record_tags(blocks: Iterator[bytes]) -> Iterator[tuple[bytes, bytes]]:
    """Each start or end tag of a record with what precedes it; last, the rest of the file and no tag."""
    buffer = b""
    start = searched = 0
    exhausted = False
    while True:
        boundary = _BOUNDARY.search(buffer, searched)
        if boundary and boundary[0] not in _CLOSERS:
            yield buffer[start : boundary.start()], boundary[0]
            start = searched = boundary.end()
            continue
        too_large = len(buffer) - start > LARGEST_RECORD
        if boundary:
            closed = buffer.find(_CLOSERS[boundary[0]], boundary.end())
            if closed >= 0 or exhausted or too_large:
                searched = max(closed, boundary.end())
                continue
        if exhausted:
            yield buffer[start:], b""
            return
        searched = (boundary.start() if boundary else max(searched, len(buffer) - _LONGEST_BOUNDARY)) - start
        buffer, start = buffer[start:], 0
        if searched > LARGEST_RECORD + 1:
            # Keep no more of an oversized record than shows that it is one.
            buffer, searched = buffer[: LARGEST_RECORD + 1] + buffer[searched:], LARGEST_RECORD + 1
        block = next(blocks, None)
        exhausted = block is None
        buffer += block or b""


def _decode(content: bytes, declared: str, notes: list[str]) -> str:
    try:
        text = content.decode("utf-8")
    except UnicodeDecodeError:
        pass
    else:
        if declared != "utf-8" and not text.isascii():
            notes.append(f"the file declares {declared}, but the text is UTF-8 and was read so")
        return text
    if declared not in ("utf-8", "ascii", "iso8859-1", "cp1252"):
        return content.decode(declared, "replace")
    text = content.decode("utf-8", "replace")
    if declared == "utf-8" and re.search("[^\x00-\x7f\ufffd]", text):
        return text
    if declared in ("utf-8", "ascii"):
        notes.append("the text is not UTF-8, and was read as Windows-1252: check its accents")
    return windows_text(content)


def _record(content: str, notes: list[str]) -> MarcRecord | Unreadable:
    try:
        root = _parse(content)
    except expat.ExpatError:
        try:
            root = _parse(_LOOSE_MARKUP.sub(_escaped, _ILLEGAL.sub("", content)))
        except expat.ExpatError as error:
            cause = f"its XML is broken: {expat.ErrorString(error.code)} in line {error.lineno} of the record"
            return Unreadable(cause, _control_number(content))
        notes.append("characters or entities that XML does not allow were removed or kept as plain text")

    leader = ""
    tags, texts = [], []
    for element in root.iter():
        name = element.tag.rpartition(":")[2]
        if name == "leader":
            leader = _text(element).strip("\r\n\t")
        elif name in ("controlfield", "datafield"):
            tags.append(element.get("tag", "").strip())
            texts.append(_text(element) if name == "controlfield" else _data(element))
    if not tags:
        return Unreadable("it has no MARC fields")
    cleaned = clean("\x1e".join(texts), notes).split("\x1e")
    return MarcRecord(leader, list(map(Field, tags, cleaned)), notes)


def _parse(content: str) -> Element:
    # Without namespace processing, since the prefixes are declared outside the record, if at all.
    builder = TreeBuilder()
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = builder.start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    parser.Parse(f"<record>{content}</record>", True)
    return builder.close()


def _escaped(markup: re.Match[str]) -> str:
    if markup["literal"]:
        return markup[0]
    return html.escape(html.entities.html5.get(markup["entity"] or "", markup[0]))


def _data(field: Element) -> str:
    indicators = (field.get("ind1") or " ")[0] + (field.get("ind2") or " ")[0]
    return indicators + "".join([DELIMITER + (part.get("code") or " ")[0] + _text(part) for part in field])


def _text(element: Element) -> str:
    return "".join(element.itertext()) if len(element) else element.text or ""


def _control_number(content: str) -> str:
    found = _CONTROL_NUMBER.search(content)
    return "".join(filter(str.isprintable, found[1])).strip() if found else ""
