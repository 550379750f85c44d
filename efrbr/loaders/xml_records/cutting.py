"""Cutting a file into its record elements without parsing it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from efrbr.loaders.marc.blocks import check_size
from efrbr.loaders.marc.envelopes import PREFIX

_LONGEST_TAG = 8000
_CLOSERS = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}
_ENVELOPE_PART = rb"\s{0,500}<" + PREFIX + rb"(?:header|record(?:Schema|Packing|Identifier|Data))\b"
_HOLDER = re.compile(rb"<(/?)" + PREFIX + rb"(?:metadata|recordData|extension)\b[^<>]*(?<!/)>")


class Piece(NamedTuple):
    """A record element, or else what stands between two. A record with a `fault` lacks one of its tags."""

    content: bytes
    is_record: bool
    fault: str = ""


def pieces(blocks: Iterator[bytes], name: str) -> Iterator[Piece]:
    held = bytearray()
    depth = 0
    for before, tag, starts_envelope in _between_tags(blocks, name):
        held += before
        check_size(len(held))
        closes, is_empty = tag.startswith(b"</"), tag.endswith(b"/>")
        if not tag:
            yield Piece(bytes(held), depth > 0, "the file is cut short in this record" * (depth > 0))
        elif closes and depth > 1:
            held += tag
            depth -= 1
        elif closes:
            yield Piece(bytes(held + tag), True, "" if depth else f"its {name} element has no start tag")
            held, depth = bytearray(), 0
        elif depth and not starts_envelope and _is_inside_metadata(held):
            held += tag
            depth += not is_empty
        else:
            yield Piece(bytes(held), depth > 0, f"its {name} element has no end tag" * (depth > 0))
            if is_empty:
                yield Piece(tag, True)
            held, depth = (bytearray(), 0) if is_empty else (bytearray(tag), 1)


def _is_inside_metadata(held: bytearray) -> bool:
    """There an element may have the name of the record that holds it. Elsewhere it starts the next."""
    slashes = _HOLDER.findall(held[1 : 2**20])
    return slashes.count(b"") > slashes.count(b"/")


def _between_tags(blocks: Iterator[bytes], name: str) -> Iterator[tuple[bytes, bytes, bool]]:
    """Each tag of this name with what precedes it; last, the rest of the file and no tag."""
    tag = rb"/?" + PREFIX + re.escape(name.encode()) + rb"(?=[\s/>])[^<>]{0,7000}>"
    pattern = re.compile(rb"<(?:!--|!\[CDATA\[|" + tag + rb"(?=(" + _ENVELOPE_PART + rb")?))")
    buffer = b""
    start = searched = 0
    exhausted = False
    while True:
        found = pattern.search(buffer, searched)
        # What is found near the end of a block may look different with the next.
        is_settled = found is not None and (exhausted or found.start() < len(buffer) - _LONGEST_TAG)
        if found and is_settled and found[0] not in _CLOSERS:
            yield buffer[start : found.start()], found[0], bool(found[1])
            start = searched = found.end()
            continue
        if found and is_settled:
            closed = buffer.find(_CLOSERS[found[0]], found.end())
            if closed >= 0 or exhausted:
                searched = max(closed, found.end())
                continue
        if exhausted:
            yield buffer[start:], b"", False
            return
        searched = (found.start() if found else max(searched, len(buffer) - _LONGEST_TAG)) - start
        buffer, start = buffer[start:], 0
        check_size(len(buffer) - _LONGEST_TAG)
        block = next(blocks, None)
        exhausted = block is None
        buffer += block or b""
