"""Records in MARC-in-JSON: one on each line, an array of them, or just one."""

import codecs
import json
import re
from collections.abc import Iterator
from typing import Any, BinaryIO

from efrbr.loaders import limits
from efrbr.loaders.marc.blocks import check_size, narrow, read_blocks, too_deep
from efrbr.loaders.marc.charsets import decode_record
from efrbr.loaders.marc.record import DELIMITER, Field, MarcRecord, Unreadable

_MARC = re.compile(rb'"fields"\s*:\s*\[\s*\{\s*"\w{3}"\s*:\s*["{]')
_LEADER = re.compile(rb'"leader"\s*:\s*"|"subfields"\s*:\s*\[')
_BETWEEN_RECORDS = re.compile(r"[\s,\[\]\ufeff\x1a]*")
# Where reading goes on after a broken record: at a record's usual first key, or at a line that is no field.
_NEXT_RECORD = re.compile(r'\{\s*"(?:leader|fields)"\s*:|(?<=\n)\{"(?!\d{3}"|.")\w+"')
_CONTROL_NUMBER = re.compile(r'"001"\s*:\s*"([ !#-~]*)"')
_SEPARATORS = re.compile("[\x1e\x1f]")
_HALF_CHARACTER = re.compile("[\ud800-\udc7f\udd00-\udfff]")
_DECODER = json.JSONDecoder(strict=False, parse_int=str, parse_float=str)


def recognises(head: bytes) -> bool:
    head = narrow(head)
    return head.lstrip().startswith((b"{", b"[")) and bool(_MARC.search(head) and _LEADER.search(head))


def records(stream: BinaryIO) -> Iterator[MarcRecord | Unreadable]:
    for value in _values(codecs.iterdecode(read_blocks(stream), "utf-8", "surrogateescape")):
        if isinstance(value, Unreadable):
            yield value
            continue
        # A collection may be wrapped in an object, as in {"records": [...]}.
        is_wrapper = isinstance(value, dict) and "fields" not in value
        lists = [each for each in value.values() if isinstance(each, list)] if is_wrapper else []
        _check_nesting(value)
        yield from map(_record, next((each for each in lists if _holds_records(each)), [value]))


def _values(texts: Iterator[str]) -> Iterator[Any]:
    buffer, at, exhausted = "", 0, False
    while True:
        gap = _BETWEEN_RECORDS.match(buffer, at)
        if gap and gap[0].count("[") - gap[0].count("]") > limits.DEEPEST_NESTING:
            raise too_deep()
        at = gap.end() if gap else at
        try:
            value, end = _DECODER.raw_decode(buffer, at)
        except RecursionError:
            raise too_deep() from None
        except json.JSONDecodeError as error:
            following = _NEXT_RECORD.search(buffer, at + 1)
            # A wrapper that is not all in the buffer yet has records inside it, and is not broken.
            if not exhausted and (following is None or _opens_a_list(buffer[at : following.start()])):
                check_size(len(buffer) - at)
                text = next(texts, None)
                buffer, at, exhausted = buffer[at:] + (text or ""), 0, text is None
                continue
            if at == len(buffer):
                return
            end = following.start() if following else len(buffer)
            number = _CONTROL_NUMBER.search(buffer, at, end)
            fault = (
                "it is cut short" if error.pos >= end or "Unterminated" in error.msg else "its JSON is broken"
            )
            value = Unreadable(
                f"{fault} ({error.msg.removesuffix(' at')})", number[1].strip() if number else ""
            )
        check_size(end - at)
        yield value
        at = end


def _opens_a_list(text: str) -> bool:
    return text.rstrip().endswith("[") and '"fields"' not in text


def _holds_records(values: list[Any]) -> bool:
    return any(isinstance(value, dict) and "fields" in value for value in values)


def _check_nesting(value: Any) -> None:
    level = [value] if isinstance(value, dict | list) else []
    for _ in range(limits.DEEPEST_NESTING):
        level = [
            inner
            for outer in level
            for inner in (outer.values() if isinstance(outer, dict) else outer)
            if isinstance(inner, dict | list)
        ]
        if not level:
            return
    raise too_deep()


def _record(value: Any) -> MarcRecord | Unreadable:
    try:
        leader = _text(value.get("leader")).encode("ascii", "replace").decode()
        fields = [
            (_text(tag), _field(content)) for field in value["fields"] for tag, content in field.items()
        ]
    except (AttributeError, KeyError, TypeError):
        return Unreadable("it is not a MARC-in-JSON record, which has a leader and a list of fields")
    notes: list[str] = []
    tags = [tag.encode("ascii", "replace").decode() for tag, _ in fields]
    body = _HALF_CHARACTER.sub("\ufffd", "\x1e".join([text for _, text in fields]))
    texts = decode_record(tags, body.encode("utf-8", "surrogateescape"), True, notes)
    return MarcRecord(leader, list(map(Field, tags, texts)), notes)


def _field(content: Any) -> str:
    if not isinstance(content, dict):
        return _text(content)
    indicators = (_text(content.get("ind1")) or " ")[0] + (_text(content.get("ind2")) or " ")[0]
    subfields = [pair for subfield in content.get("subfields") or () for pair in subfield.items()]
    return indicators + "".join(
        [DELIMITER + (_text(code) or " ")[0] + _text(text) for code, text in subfields]
    )


def _text(value: Any) -> str:
    return "" if value is None else _SEPARATORS.sub(" ", value)
