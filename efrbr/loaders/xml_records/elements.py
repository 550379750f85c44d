"""The records of a file as parsed elements, out of their envelopes."""

import html
import re
from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO, NamedTuple
from xml.etree.ElementTree import Element
from xml.parsers import expat

from efrbr.kb.errors import LoadError
from efrbr.kb.facts import Note
from efrbr.loaders.marc import envelopes, xml_text
from efrbr.loaders.marc.blocks import read_blocks
from efrbr.loaders.xml_records.cutting import Piece, pieces
from efrbr.loaders.xml_records.layout import declarations

_SPACE = re.compile(r"[ \t\r\n]+")
_KEY = re.compile(
    r"<(?:[\w.-]+:)?(?:header\b[^<>]*>\s*<(?:[\w.-]+:)?identifier|recordIdentifier)\b[^<>]*>([^<]*)"
)
_XML_DECLARATION = re.compile(r"\s*<\?xml[^<>]*>")
_OAI_ERROR = re.compile(r"<(?:[\w.-]+:)?error\s+code\s*=\s*[\"'](\w+)[^<>]*>([^<]*)")


class XmlRecord(NamedTuple):
    """`key` is the identifier in its envelope. Names keep their prefixes, which `namespaces` explains."""

    body: Element
    key: str
    namespaces: dict[str, str]
    notes: list[str]


class Unread(NamedTuple):
    cause: str
    key: str


def local_name(element: Element) -> str:
    return element.tag.rpartition(":")[2]


def text_of(element: Element) -> str:
    """Without the line breaks and indentation of the file."""
    return _SPACE.sub(" ", "".join(element.itertext())).strip(" ")


def attribute(element: Element, name: str) -> str:
    """By its local name."""
    return next((value.strip() for key, value in element.items() if key.rpartition(":")[2] == name), "")


def records(stream: BinaryIO, name: str) -> Iterator[XmlRecord | Unread | Note]:
    blocks = read_blocks(stream)
    first = next(blocks, b"")
    encoding = xml_text.declared_encoding(first)
    namespaces: dict[str, str] = {}
    has_records = False
    outside = ""
    for piece in pieces(chain([first], blocks), name):
        notes: list[str] = []
        text = xml_text.decode(piece.content, encoding, notes)
        if piece.is_record:
            has_records = True
            yield _record(piece, text, namespaces | declarations(text), notes)
        elif text.strip():
            outside = text
            namespaces |= declarations(text)
            yield from envelopes.remarks(piece.content)
    error = _OAI_ERROR.search(outside)
    # A harvest of what has changed may well find nothing.
    if error and not has_records and error[1] != "noRecordsMatch":
        said = " ".join(html.unescape(error[2]).split())[:200]
        raise LoadError(f"it holds no records, but the OAI-PMH error {error[1]}" + f": {said}" * bool(said))
    if not (has_records or error):
        yield Note("", "it holds no records")


def _record(piece: Piece, text: str, namespaces: dict[str, str], notes: list[str]) -> XmlRecord | Unread:
    found = _KEY.search(text)
    key = "".join(filter(str.isprintable, html.unescape(found[1]))).strip() if found else ""
    if piece.fault:
        return Unread(piece.fault, key)
    try:
        record = _parse(text, notes)
        header = _child(record, "header")
        if header is not None and attribute(header, "status").lower() == "deleted":
            return Unread("deleted in the repository", key)
        body = _child(record, "metadata", "recordData")
        if body is not None and not len(body) and (body.text or "").lstrip().startswith("<"):
            # SRU may send a record as a string.
            packed = _XML_DECLARATION.sub("", body.text or "", 1)
            return XmlRecord(_parse(packed, notes), key, namespaces | declarations(packed), notes)
    except expat.ExpatError as error:
        return Unread(xml_text.cause_of(error), key)
    if body is None and header is not None and len(record) == 1:
        return Unread("it has a header, but no metadata", key)
    if body is not None and (diagnostic := _child(body, "diagnostic")) is not None:
        said = " ".join(filter(None, map(text_of, diagnostic)))
        return Unread(f"the server sent an error in its place: {said[:200]}", key)
    return XmlRecord(record if body is None else body, key, namespaces, notes)


def _parse(text: str, notes: list[str]) -> Element:
    holder = xml_text.parse(text, notes)
    return holder[0] if len(holder) == 1 else holder


def _child(parent: Element, *names: str) -> Element | None:
    return next((child for child in parent if local_name(child) in names), None)
