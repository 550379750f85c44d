"""Telling MARC 21 bibliographic records from the other things that come in the same containers."""

import re

from efrbr.loaders.marc.record import MarcRecord

_OTHER_FORMATS = {
    "z": "an authority",
    "w": "a classification",
    "q": "a community information",
    **dict.fromkeys("uvxy", "a holdings"),
}
# UNIMARC's field 100 is coded data that starts with the date of entry; MARC 21's is a name.
_UNIMARC_100 = re.compile(r"[\d ]{8}[a-z|\d ]")


def why_not_bibliographic(record: MarcRecord) -> str | None:
    if _is_unimarc(record):
        return "it is a UNIMARC record, and only MARC 21 is read"
    code = record.leader[6].lower()
    # A holdings record has no title, so one with a 245 is a bibliographic record under the wrong leader.
    if code in _OTHER_FORMATS and (code in "wq" or "245" not in record.by_tag):
        return f"it is {_OTHER_FORMATS[code]} record (leader/06 is '{code}'), not a bibliographic one"
    if not any(field.subfields for field in record.fields):
        return "it has no data fields, so it describes nothing"
    return None


def _is_unimarc(record: MarcRecord) -> bool:
    if "245" in record.by_tag:
        return False
    coded = any(_UNIMARC_100.match(field.first("a")) for field in record.all("100"))
    return coded or ("200" in record.by_tag and "008" not in record.by_tag)
