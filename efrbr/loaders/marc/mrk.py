"""Records in the mnemonic text of MarcEdit and MARCMaker (.mrk): a field on each line."""

import re
from collections.abc import Iterator
from functools import cache
from typing import BinaryIO

from efrbr.loaders.marc import marc8, tables
from efrbr.loaders.marc.blocks import check_size, narrow, read_blocks
from efrbr.loaders.marc.charsets import clean, decode_record
from efrbr.loaders.marc.record import Field, MarcRecord, Unreadable

_START = re.compile(rb"(?:\A|[\r\n])\s{0,9}=(?:LDR|\d{3})\s[^\r\n]*[\r\n]\s*=\w{3}\s", re.IGNORECASE)
_FIELD = re.compile(rb"[ \t]*=(\w{3}|\w[ \w]\w)(?:  ?|\t|$)(.*)", re.DOTALL)
_PADDING = b" \t\x1a\x00"
_LEADERS = ("LDR", "000")
_LONGEST_PREAMBLE = 1000
_MNEMONIC = re.compile(r"\{(U\+[0-9A-Fa-f]{4,6}|[A-Za-z0-9]{2,10})\}")
_MNEMONICS_AND_LETTER = re.compile(rf"(?:{_MNEMONIC.pattern})+[A-Za-z]?")


def recognises(head: bytes) -> bool:
    head = narrow(head)
    start = _START.search(head)
    return start is not None and start.start() < _LONGEST_PREAMBLE and b"<" not in head[: start.start()]


def records(stream: BinaryIO) -> Iterator[MarcRecord | Unreadable]:
    """A record starts at its leader. Without leaders, empty lines part the records."""
    fields: list[tuple[str, list[bytes]]] = []
    size, after_gap = 0, False
    for line in _lines(stream):
        if not line.strip(_PADDING):
            after_gap = True
            continue
        if match := _FIELD.match(line):
            tag = match[1].decode().upper()
            if fields and (tag in _LEADERS or (after_gap and _starts_record(tag, fields))):
                yield _record(fields)
                fields, size = [], 0
            fields.append((tag, [match[2]]))
        elif fields:
            fields[-1][1].append(line)
        size, after_gap = size + len(line), False
        check_size(size)
    if fields:
        yield _record(fields)


def _starts_record(tag: str, fields: list[tuple[str, list[bytes]]]) -> bool:
    """An empty line inside a record is a slip, unless the control fields start again after it."""
    return fields[0][0] not in _LEADERS or tag < "010" <= fields[-1][0] not in _LEADERS


def _lines(stream: BinaryIO) -> Iterator[bytes]:
    rest = b""
    for block in read_blocks(stream):
        *lines, rest = (rest + block).splitlines(keepends=True) or [b""]
        check_size(len(rest))
        # Files that were joined together have a byte-order mark at the start of each.
        yield from (line.rstrip(b"\r\n").removeprefix(b"\xef\xbb\xbf") for line in lines)
    yield rest.rstrip(b"\r\n")


def _record(lines: list[tuple[str, list[bytes]]]) -> MarcRecord:
    notes: list[str] = []
    if any(len(parts) > 1 for _, parts in lines):
        notes.append("a line that starts with no tag was read as the rest of the field above it")
    leader = ""
    if lines[0][0] in _LEADERS:
        leader = lines[0][1][0].decode("latin-1").replace("\\", " ")
        lines = lines[1:]
    tags = [tag for tag, _ in lines]
    body = b"\x1e".join([_delimited(tag, b" ".join(parts)) for tag, parts in lines])
    # An editor saves the text as UTF-8 whatever the leader says.
    says_unicode = leader[9:10] == "a"
    texts = decode_record(tags, body, says_unicode or None, notes)
    texts = [_spelt_out(text, says_unicode, notes) if "{" in text else text for text in texts]
    return MarcRecord(leader, list(map(Field, tags, texts)), notes)


def _delimited(tag: str, data: bytes) -> bytes:
    data = data.replace(b"\x1e", b" ")
    if tag < "010" and b"$a" not in data[:4]:
        return data.replace(b"\\", b" ")
    indicators, mark, subfields = data.partition(b"$")
    indicators = re.sub(rb"[\\#_]", b" ", indicators).ljust(2)
    return indicators + (mark + subfields).replace(b"$", b"\x1f")


def _spelt_out(text: str, says_unicode: bool, notes: list[str]) -> str:
    """Mnemonics stand for bytes of MARC-8, in which a diacritic comes before its letter."""

    def from_marc8(part: str) -> str:
        data = _MNEMONIC.sub(lambda found: _meaning(found[1], says_unicode) or found[0], part)
        return marc8.decode(data.encode("latin-1"))

    spelt = (
        from_marc8(text)
        if text.isascii()
        else _MNEMONICS_AND_LETTER.sub(lambda run: from_marc8(run[0]), text)
    )
    return clean(spelt, notes) if spelt != text else text


def _meaning(name: str, says_unicode: bool) -> str:
    """The MARC-8 bytes of a mnemonic, as Latin-1. Nothing for what is only text in braces."""
    known = _mnemonics()
    if name in known:
        return known[name]
    if name.startswith("U+"):
        return f"&#x{name[2:]};"
    if known.get(name[1:], "") >= "\xe0" and name[0].isalpha():
        return known[name[1:]] + name[0]
    return chr(int(name, 16)) if not says_unicode and re.fullmatch("[89A-F][0-9A-F]", name) else ""


@cache
def _mnemonics() -> dict[str, str]:
    rows = tables.rows("mnemonics")
    return {name: chr(int(row["marc8"], 16)) for row in rows for name in tables.several(row["names"])}
