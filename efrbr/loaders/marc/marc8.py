"""MARC-8, decoded with pymarc's code tables.

pymarc's own decoder turns what it cannot read into spaces and does not tell its caller. Here that is U+FFFD,
which is how a mislabelled record is told from a sound one.
"""

import re
from functools import cache

UNREADABLE = "\ufffd"

_ASCII, _ANSEL, _EAST_ASIAN = 0x42, 0x45, 0x31
_ESCAPE = re.compile(rb"\x1b(?:(?P<g1>\$?[)\-])|\$?[(,]|\$|(?=[gbps]))!?(?P<set>[\x30-\x7e])")
_REFERENCE = re.compile(rb"&#x[0-9A-Fa-f]{2,6};")
_PLAIN_RUN = re.compile(rb"[\x20-\x25\x27-\x7e]+")


def decode(data: bytes) -> str:
    r"""One field. Diacritics come out after their letter, as Unicode has them.

    >>> decode(b"Kr\xe8oger \x1b(NmIR\x1b(B") == "Kro\u0308ger Мир"
    True
    """
    return "\x1f".join([_subfield(part) for part in data.split(b"\x1f")])


def _subfield(data: bytes) -> str:
    if data.isascii() and b"\x1b" not in data:
        return data.decode("ascii")
    g0, g1 = _ASCII, _ANSEL
    text: list[str] = []
    marks = ""
    at = 0
    while at < len(data):
        byte = data[at]
        if byte == 0x1B and (escape := _ESCAPE.match(data, at)):
            chosen = _ASCII if escape["set"] == b"s" else escape["set"][0]
            g0, g1 = (g0, chosen) if escape["g1"] else (chosen, g1)
            at = escape.end()
            continue
        if g0 == _ASCII and (reference := _REFERENCE.match(data, at)):
            text.append(reference[0].decode("ascii") + marks)
            marks, at = "", reference.end()
            continue
        if g0 == _ASCII and not marks and (run := _PLAIN_RUN.match(data, at)):
            text.append(run[0].decode("ascii"))
            at = run.end()
            continue
        character_set = g0 if byte < 0x80 else g1
        width = 3 if character_set == _EAST_ASIAN and byte > 0x20 else 1
        character, is_mark = _character(character_set, int.from_bytes(data[at : at + width]))
        at += width
        if is_mark:
            marks += character
        else:
            text.append(character + marks)
            marks = ""
    return "".join(text) + (UNREADABLE if marks else "")


@cache
def _character(character_set: int, code: int) -> tuple[str, bool]:
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    if code <= 0x20:
        return (UNREADABLE if code == 0x1B else chr(code)), False
    table = CODESETS.get(_ANSEL if 0x80 <= code < 0xA0 else character_set, {})
    # A set is tabled in the half of the code space where it is usual, but may be called into the other.
    entry = table.get(code) or table.get(code ^ (0x808080 if code > 0xFF else 0x80))
    if entry:
        return chr(entry[0]), bool(entry[1])
    return (chr(ODD_MAP[code]) if code in ODD_MAP else UNREADABLE), False
