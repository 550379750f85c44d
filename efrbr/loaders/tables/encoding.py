"""Text in whatever encoding it was saved, as chunks of whole lines in UTF-8."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass
from encodings.aliases import aliases
from typing import BinaryIO

from efrbr.kb.errors import LoadError, did_you_mean, nearest
from efrbr.loaders import limits
from efrbr.loaders.source import InputFile
from efrbr.loaders.tables.rows import excerpt

CHUNK_BYTES = 1 << 20
_EVIDENCE_BYTES = 1 << 20

# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_UNICODE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")
_WESTERN = "cp1252"
_OTHER_CODE_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950"]
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7", "undefined")

# What cannot be decoded becomes a byte that UTF-8 never has, so that just its row is rejected.
_MARK_BAD_BYTES = "efrbr-mark-bad-bytes"
codecs.register_error(_MARK_BAD_BYTES, lambda error: ("\udcff", getattr(error, "end", 0)))


@dataclass(frozen=True)
class Encoding:
    name: str
    mark: bytes = b""
    guess: str = ""
    """What to tell the user, if the encoding is only guessed."""


def declared(head: bytes) -> Encoding | None:
    """The encoding that a byte-order mark gives, or the zero bytes of UTF-16."""
    for name in _UNICODE:
        if head.startswith(mark := "\ufeff".encode(name)):
            return Encoding(name, mark)
    start = head[:64]
    for name, high, low in (("utf-16-le", start[1::2], start[::2]), ("utf-16-be", start[::2], start[1::2])):
        if high.count(0) > len(high) / 2 and not low.count(0):
            return Encoding(name)
    return None


def utf8_head(file: InputFile) -> bytes:
    """The start of a file as valid UTF-8, good enough to tell its layout."""
    head = file.head()
    found = declared(head) or Encoding("utf-8")
    return head[len(found.mark) :].decode(found.name, "replace").encode()


def detect(file: InputFile, chosen: str | None = None) -> Encoding:
    """The user's choice holds unless the file is plainly Unicode, so that it can serve a mixed folder."""
    name = None if chosen is None else _codec_named(chosen, file)
    if encoding := declared(file.head(64)):
        return encoding
    evidence = bytearray()
    with file.open() as stream:
        while len(evidence) < _EVIDENCE_BYTES and (chunk := stream.read(CHUNK_BYTES)):
            if not chunk.isascii():
                evidence += chunk + stream.readline(CHUNK_BYTES)
    if name is None:
        return _guess(bytes(evidence))
    return Encoding("utf-8" if evidence and _is_utf8(bytes(evidence)) else name)


def _codec_named(chosen: str, file: InputFile) -> str:
    try:
        name = codecs.lookup(re.sub(r"(?i)^windows-?(?=\d)", "cp", chosen)).name
        if name not in _NOT_FOR_FILES:
            "a".encode(name)  # refuses codecs that are not for text, such as zip
            return {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}.get(name, name)
    except (LookupError, ValueError):
        pass
    hint = did_you_mean(nearest(chosen, aliases.values())) or "Give one such as cp1250 or mac-roman."
    raise LoadError(f"{file.path}: --encoding {chosen!r} is not a known encoding. {hint}")


def utf8_chunks(stream: BinaryIO, encoding: Encoding, table: str = "") -> Iterator[bytes]:
    """Bytes that cannot be decoded come out as invalid UTF-8. A named `table` has its lines limited."""
    stream.read(len(encoding.mark))
    pieces: Iterator[bytes] = iter(lambda: stream.read(CHUNK_BYTES), b"")
    if encoding.name not in ("utf-8", _WESTERN):
        texts = codecs.iterdecode(pieces, encoding.name, _MARK_BAD_BYTES)
        pieces = (text.encode("utf-8", "surrogateescape") for text in texts)
    for chunk in _whole_lines(pieces, table):
        yield b"".join(map(_from_western, chunk.splitlines(True))) if encoding.name == _WESTERN else chunk


def _whole_lines(pieces: Iterator[bytes], table: str) -> Iterator[bytes]:
    unfinished: list[bytes] = []
    for piece in pieces:
        # A carriage return at the very end may be half of a line break.
        last_feed = piece.rfind(b"\n")
        if end := max(last_feed, piece.rfind(b"\r", last_feed + 1, -1)) + 1:
            yield b"".join([*unfinished, memoryview(piece)[:end]])
            unfinished = []
        unfinished.append(piece[end:])
        if table and sum(map(len, unfinished)) > limits.LARGEST_RECORD:
            raise limits.LimitError(
                f"{table}: a line is longer than the limit of {limits.LARGEST_RECORD // 2**20} MiB"
            )
    if last := b"".join(unfinished):
        yield last


def _from_western(line: bytes) -> bytes:
    # Western text is next to never valid UTF-8 by chance: such a line was pasted in from another file.
    if line.isascii() or _is_utf8(line):
        return line
    return line.decode(_WESTERN, _MARK_BAD_BYTES).encode("utf-8", "surrogateescape")


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _guess(evidence: bytes) -> Encoding:
    if _is_utf8(evidence):
        return Encoding("utf-8")
    lines = [line for line in evidence.splitlines() if not line.isascii()]
    foreign = [line for line in lines if not _is_utf8(line)]
    if len(foreign) <= len(lines) / 2:
        return Encoding("utf-8")
    name = _code_page(b"\n".join(foreign[:1000]))
    sample = foreign[0].decode(name, "replace")
    start = max(0, next(place for place, letter in enumerate(sample) if not letter.isascii()) - 30)
    return Encoding(
        name,
        guess=f"is not UTF-8, and was read as {name.replace('cp125', 'Windows-125')}, which is a guess: "
        f"if {excerpt(sample[start:])} looks wrong, name the encoding with --encoding, "
        "or save the file as UTF-8",
    )


def _code_page(sample: bytes) -> str:
    # Accented letters stand among plain ones, while other scripts fill whole words. Statistics alone often
    # take a short Western text for something else.
    runs = [len(run) for run in re.findall(rb"[\x80-\xff]+", sample)]
    if sum(run for run in runs if run > 2) <= sum(runs) / 2:
        return _WESTERN
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=_OTHER_CODE_PAGES).best()
    return best.encoding if best else _WESTERN
