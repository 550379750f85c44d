"""What an OAI-PMH or SRU response says around the MARCXML records in it."""

import html
import re

from efrbr.kb.facts import Note
from efrbr.loaders.marc.record import Unreadable

PREFIX = rb"(?:[\w.-]{1,40}:)?"

_HEADER = re.compile(rb"<" + PREFIX + rb"header\b[^<>]*\bstatus\s*=\s*[\"']deleted[\"']")
_IDENTIFIER = re.compile(rb"<" + PREFIX + rb"identifier\s*>([^<]*)")
_ASKS_FOR_MARC = re.compile(
    rb"<" + PREFIX + rb"request\s[^<>]*\bmetadataPrefix\s*=\s*[\"'](?!oai_marc)[\w.-]*marc", re.IGNORECASE
)
_OTHER_SCHEMA = re.compile(rb"<" + PREFIX + rb"(?:dc|mods|modsCollection|qualifieddc|RDF)[\s>]")
_PACKED = re.compile(rb"<" + PREFIX + rb"recordData\s*>\s*(?:<!\[CDATA\[(.*?)\]\]>|(&lt;[^<]*))", re.DOTALL)
_REMARKS = {
    re.compile(
        rb"<"
        + PREFIX
        + rb"diagnostic[\s>](?:[^<]*<[^<>]*>){0,6}?[^<]*<"
        + PREFIX
        + rb"(?:message|/"
        + PREFIX
        + rb"diagnostic)>([^<]*)"
    ): ("the server sent an error in place of a record: {}"),
    re.compile(rb"<" + PREFIX + rb"error\s+code\s*=\s*[\"'](\w+)"): "the server answered with the error {}",
    re.compile(rb"<" + PREFIX + rb"(?:resumptionToken|nextRecordPosition)\b[^<>/]*>\s*([^<\s]+)"): (
        "the response is one page of a longer list, which goes on at {}"
    ),
}


def asks_for_marc(head: bytes) -> bool:
    """For an OAI-PMH response that starts with nothing but deleted records."""
    return bool(_ASKS_FOR_MARC.search(head))


def holds_another_schema(text: bytes) -> bool:
    return bool(_OTHER_SCHEMA.search(text))


def deletion(text: bytes) -> Unreadable | None:
    if b"deleted" not in text or not (header := _HEADER.search(text)):
        return None
    identifier = _IDENTIFIER.search(text, header.end())
    return Unreadable("deleted in the repository", identifier=_plain(identifier[1]) if identifier else "")


def unpacked(text: bytes) -> bytes | None:
    """The XML of a record that SRU sent as a string."""
    packed = _PACKED.search(text) if b"recordData" in text else None
    if packed is None:
        return None
    return packed[1] or html.unescape((packed[2] or b"").decode("utf-8", "surrogateescape")).encode(
        "utf-8", "surrogateescape"
    )


def remarks(text: bytes) -> list[Note]:
    """On errors, and on records that the response leaves for a next page."""
    return [
        Note("response", message.format(_plain(found[1]) or "no cause given"))
        for pattern, message in _REMARKS.items()
        for found in pattern.finditer(text)
    ]


def _plain(text: bytes) -> str:
    return "".join(filter(str.isprintable, html.unescape(text.decode("utf-8", "replace")))).strip()[:200]
