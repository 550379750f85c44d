"""Records in ISO 2709, the binary exchange format.

Terminators are trusted before lengths and offsets, which go wrong whenever a file is edited or re-encoded.
"""

import re
from collections.abc import Iterator
from typing import BinaryIO

from efrbr.loaders.marc.blocks import check_size
from efrbr.loaders.marc.charsets import decode_record
from efrbr.loaders.marc.record import Field, MarcRecord, Unreadable

_RECORD_END, _FIELD_END = b"\x1d", b"\x1e"
_LEADER_SIZE, _ENTRY_SIZE = 24, 12
_BLOCK_SIZE = 2**20
_PADDING = b" \t\r\n\x00\x1a\xef\xbb\xbf"
# A leader and the start of its directory.
_START = re.compile(rb"\d{5}[a-zA-Z ][a-zA-Z][ -~]{3}[2 ]{2}[\d ]{5}[ -~]{3}4[ -~]{3}\d{12}")
_BLANK_LENGTH = re.compile(rb" {5}[a-z]{2}")
_DIRECTORY = re.compile(rb"(?:[0-9A-Za-z ]{3}\d{9})\x1e")
_PLAIN_ENTRY = re.compile(r"(...)(....)(.....)", re.DOTALL)
_ENTRY = re.compile(r"(...)(\d{4}| \d{3}|  \d\d|   \d)(\d{5}| \d{4}|  \d{3}|   \d\d|    \d)", re.DOTALL)


def recognises(head: bytes) -> bool:
    """A directory followed by subfields, anywhere: the first record may be the damaged one."""
    return bool(_DIRECTORY.search(head)) and (b"\x1f" in head or bool(_START.match(head)))


def split(stream: BinaryIO) -> Iterator[bytes]:
    """The bytes of each record, or of what stands in its place."""
    for piece in _rejoined(_pieces(stream)):
        yield from _separated(piece)


def _pieces(stream: BinaryIO) -> Iterator[bytes]:
    """What lies between record terminators."""
    rest = b""
    while block := stream.read(_BLOCK_SIZE):
        *pieces, rest = (rest + block).split(_RECORD_END)
        check_size(max(map(len, [*pieces, rest])))
        yield from pieces
    yield rest


def _rejoined(pieces: Iterator[bytes]) -> Iterator[bytes]:
    """Mend a record that has a stray terminator in its text, and drop the padding between records."""
    held = b""
    for piece in pieces:
        if held and piece and held[:5] == b"%05d" % (len(held) + len(piece) + 2):
            held += _RECORD_END + piece
            continue
        if held:
            yield held
        # Blanks before the status code stand for a length that was never filled in.
        held = piece if _BLANK_LENGTH.match(piece) else piece.lstrip(_PADDING)
    if held:
        yield held


def _separated(piece: bytes) -> list[bytes]:
    """The records in a piece: several where a terminator is missing or a record was cut short."""
    if piece[:5] == b"%05d" % (len(piece) + 1):
        return [piece]
    starts = [0, *(start.start() for start in _START.finditer(piece, 1))]
    return [piece[start:end] for start, end in zip(starts, [*starts[1:], len(piece)], strict=True)]


def parsed(data: bytes) -> MarcRecord | Unreadable:
    head, _, body = data.partition(_FIELD_END)
    notes: list[str] = []
    # Counted from its end, a directory is found even after a leader of the wrong length.
    count = (len(head) - _LEADER_SIZE + _ENTRY_SIZE // 2) // _ENTRY_SIZE
    header = head.decode("latin-1")
    entries = _entries(header[-count * _ENTRY_SIZE :]) if count > 0 else []
    if not entries or not body:
        return Unreadable("it has no directory and fields: this is not a MARC record, or only a piece of one")
    if len(entries) != count:
        return Unreadable("its directory is damaged, so the tags of its fields are not known")
    if len(head) != _LEADER_SIZE + count * _ENTRY_SIZE:
        notes.append("the leader is not 24 characters long")
    elif data[:5] != b"%05d" % (len(data) + 1) or data[12:17] != b"%05d" % (len(head) + 1):
        notes.append("the lengths in the leader are wrong; the record was read by its terminators")

    tags, _, offsets = zip(*entries, strict=True)
    body = body.rstrip(b"\r\n\x00\x1a")
    ends = body.count(_FIELD_END)
    if ends == count - 1 and len(body) + 1 == int(offsets[-1]) + int(entries[-1][1]):
        body, ends = body + _FIELD_END, count
        notes.append("the last field has no terminator")
    in_place = ends == count and list(offsets) == sorted(offsets)
    if not in_place:
        located = _by_directory(body, entries)
        if located is None:
            return _mismatch(body, tags)
        if ends < count:
            notes.append("a field has no terminator; the record was read by its directory")
        body = located
    texts = decode_record(tags, body, header[9] == "a", notes)
    return MarcRecord(header[:_LEADER_SIZE], list(map(Field, tags, texts)), notes)


def _entries(directory: str) -> list[tuple[str, str, str]]:
    """Tag, length and offset."""
    is_plain = directory.encode().isdigit()
    return (_PLAIN_ENTRY if is_plain else _ENTRY).findall(directory)


def _by_directory(body: bytes, entries: list[tuple[str, str, str]]) -> bytes | None:
    """The fields in the directory's order, provided that each ends where its entry says."""
    fields = [body[int(offset) : int(offset) + int(length)] for _, length, offset in entries]
    if all(field.endswith(_FIELD_END) for field in fields):
        return b"".join(field[:-1].replace(_FIELD_END, b" ") + _FIELD_END for field in fields)
    # Offsets that are simply wrong say nothing about the order.
    if body.count(_FIELD_END) == len(entries):
        return body
    # Entries that account for every byte are right, and it is a terminator that was overwritten.
    if sum(int(length) for _, length, _ in entries) == sum(map(len, fields)) == len(body):
        return b"".join(field[:-1].replace(_FIELD_END, b" ") + _FIELD_END for field in fields)
    return None


def _mismatch(body: bytes, tags: tuple[str, ...]) -> Unreadable:
    found = body.count(_FIELD_END)
    number = body.partition(_FIELD_END)[0] if found and tags[0] == "001" else b""
    fault = "it is cut short" if found < len(tags) else "its directory does not match its data"
    return Unreadable(
        f"{fault}: the directory lists {len(tags)} fields, and {found} are there",
        "".join(filter(str.isprintable, number.decode("ascii", "replace"))).strip(),
    )
