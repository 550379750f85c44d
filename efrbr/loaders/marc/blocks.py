"""A text file as blocks of bytes in which its syntax is ASCII, and the limits on what one record may be."""

import codecs
from collections.abc import Iterator
from typing import BinaryIO

from efrbr.loaders import limits

BLOCK_SIZE = 2**20
_FIRST_CHARACTERS = "\ufeff<=[{\r\n "


def wide_encoding(head: bytes) -> str | None:
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        if head.startswith(tuple(start.encode(encoding) for start in _FIRST_CHARACTERS)):
            return encoding
    return None


def narrow(head: bytes) -> bytes:
    """The start of a file as `read_blocks` gives it."""
    if encoding := wide_encoding(head):
        head = head.decode(encoding, "ignore").encode()
    return head.removeprefix(codecs.BOM_UTF8)


def read_blocks(stream: BinaryIO) -> Iterator[bytes]:
    """UTF-16 and UTF-32 come out as UTF-8, and all else as it is."""
    block = stream.read(BLOCK_SIZE)
    wide = wide_encoding(block)
    decoder = codecs.getincrementaldecoder(wide)("replace") if wide else None
    while block:
        yield decoder.decode(block).encode() if decoder else block
        block = stream.read(BLOCK_SIZE)


def check_size(size: int) -> None:
    if size > limits.LARGEST_RECORD:
        raise limits.LimitError(f"a record is larger than the limit of {limits.LARGEST_RECORD // 2**20} MiB")


def too_deep() -> limits.LimitError:
    return limits.LimitError(f"a record is nested deeper than the limit of {limits.DEEPEST_NESTING} levels")
