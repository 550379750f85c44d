"""Telling apart the kinds of record that come in the same containers, and often in one file."""

import re
from collections.abc import Sequence
from typing import Literal

from efrbr.loaders.marc.record import DELIMITER, MarcRecord

Scheme = Literal["marc21", "unimarc"]

_KINDS = {
    "marc21": {
        "z": "authority",
        "w": "classification",
        "q": "community information",
        **dict.fromkeys("uvxy", "holdings"),
    },
    "unimarc": dict.fromkeys("xyz", "authority"),
}
# UNIMARC's field 100 is coded data that starts with the date of entry; MARC 21's is a name.
_UNIMARC_100 = re.compile(DELIMITER + r"a([\d |#-]{8}[a-z|\d ][ -~]{8,})")
_BIBLIOGRAPHIC_100_SIZE = 30
# MARC 21 defines none of these.
_UNIMARC_TAGS = ("101", "106", "152", "200", "215", "801")


def scheme_of(record: MarcRecord) -> Scheme:
    tags = record.by_tag
    coded = any(_UNIMARC_100.search(field.text) for field in record.all("100"))
    if "245" in tags:
        # In UNIMARC only an authority record has a 245.
        return "unimarc" if coded and ("200" in tags or record.leader[6] in "xyz") else "marc21"
    has_fixed_data = len(record.control("008")) >= _BIBLIOGRAPHIC_100_SIZE
    return "unimarc" if coded or (not has_fixed_data and record.first(*_UNIMARC_TAGS)) else "marc21"


def kind_of(record: MarcRecord, scheme: Scheme) -> str:
    kind = _KINDS[scheme].get(record.leader[6].lower(), "bibliographic")
    # These have no title, so one with a 245 is a bibliographic record under the wrong leader.
    is_mislabelled = scheme == "marc21" and kind in ("authority", "holdings") and "245" in record.by_tag
    return "bibliographic" if is_mislabelled else kind


def unimarc_character_sets(tags: Sequence[str], data: bytes) -> str | None:
    """The two codes in field 100 of a record that is not decoded yet. None unless it is UNIMARC."""
    if "100" not in tags:
        return None
    at = tags.index("100")
    coded = _UNIMARC_100.search(b"".join(data.split(b"\x1e", at + 1)[at : at + 1]).decode("latin-1"))
    if coded is None:
        return None
    return coded[1][26:30] if len(coded[1]) >= _BIBLIOGRAPHIC_100_SIZE else coded[1][13:17]
