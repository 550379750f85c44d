"""The keys by which records refer to each other, each spelt in one way."""

import re
from functools import lru_cache

from efrbr.kb.text import fold
from efrbr.loaders.marc.record import Field, MarcRecord

_HOLDINGS = "holdings:"
_QUALIFIED = re.compile(r"\(([^()]+)\)\s*(\S.*)")
_OCLC = re.compile(r"(?:ocm|ocn|on|ocl7)?\s*0*([1-9]\d*)\.?", re.IGNORECASE)
_PREFIXED_OCLC = re.compile(r"(?:ocm|ocn|on)\d{8,}")
_LCCN = re.compile(r"([a-z]{0,3})(?:(\d{2}|\d{4})-(\d{1,6})|(\d{8}|\d{10}))(?!\d)")
_ISBN = re.compile(r"(?<![\dX])(?<!\d-)(?:97[89][- ]?)?(?:\d[- ]?){9}[\dX](?![\dX])", re.IGNORECASE)
_ISSN = re.compile(r"(?<!\d)(\d{4}) ?-? ?(\d{3}[\dX])(?!\d)", re.IGNORECASE)
_ISMN = re.compile(r"(?:M|979[- ]?0)(?:[- ]?\d){9}(?!\d)", re.IGNORECASE)


def record_keys(record: MarcRecord) -> dict[str, str]:
    """Each key that a link may use for this record, with the tag that gives it."""
    keys: dict[str | None, str] = {}
    for field in record.all("035"):
        for code, value in field.subfields:
            key = _qualified_key(value)
            # A cancelled OCLC number still leads to the record that replaced it.
            if code == "a" or (code == "z" and is_oclc(key)):
                keys[key] = "035"
    for field in record.all("010"):
        keys[_key("dlc", field.first("a"))] = "010"
    for field in record.all("016"):
        keys[_key(field.first("2") or "CaOONL", field.first("a"))] = "016"
    if number := record.control_number:
        keys[_local_key(record, number)] = "001"
        agency = record.control("003").strip()
        key = _key(agency, number) if agency else _qualified_key(number)
        # A library that puts its own number into the 001 often leaves OCLC's code in the 003.
        if not (is_oclc(key) and any(map(is_oclc, keys))):
            keys.setdefault(key, "001")
    for field in record.all("019"):
        keys.update((_key("ocolc", value), "019") for value in field.values("a"))
    for field in record.all("020", "022"):
        keys.update(dict.fromkeys(sorted(_standard_keys(field, "a", "a")), field.tag))
    return {key: tag for key, tag in keys.items() if key}


def holdings_keys(record: MarcRecord) -> dict[str, str]:
    """Further keys that only a holdings record may use, since outside one catalogue they mean nothing."""
    former = [field.first("a") for field in record.all("035") if not _qualified_key(field.first("a"))]
    keys = {_HOLDINGS + _local_key(record, number): "035" for number in former if number}
    # Holdings records often name no agency. Evergreen keeps a record's own number in 901.
    own = [(field.first("a"), "901") for field in record.all("901") if field.has("c")]
    own += [(record.control_number, "001")] if record.control("003").strip() else []
    return keys | {f"{_HOLDINGS}(){_plain(number)}": tag for number, tag in own if number}


def holdings_link(record: MarcRecord) -> tuple[str, str, list[str]]:
    """The number of a holdings record's bibliographic record, its tag, and the keys to find that by."""
    # Symphony repeats that record's 001, and leaves in the 004 whatever an earlier system had there.
    if record.control("003").strip().lower() == "sirsi" and record.control_number:
        return record.control_number, "001", _catalogue_keys(record, record.control_number)
    if number := record.control("004").strip():
        return number, "004", _catalogue_keys(record, number)
    for field in record.all("014"):
        if field.indicators[0] != "0" and (number := field.first("a")):
            key = _key(field.first("b"), number) if field.has("b") else None
            return number, "014", [key] if key else _catalogue_keys(record, number)
    standard = [
        key for key, tag in record_keys(record).items() if tag in ("010", "020", "022") or is_oclc(key)
    ]
    number = record.control_number
    return number, "001", (_catalogue_keys(record, number) if number else []) + standard


def link_keys(record: MarcRecord, field: Field) -> list[str]:
    """The keys of a linking field, the surest first. An ISSN or ISBN counts only where there is no $w."""
    numbers = [
        _qualified_key(value) if value.startswith("(") else _qualified_key(value) or _local_key(record, value)
        for value in field.values("w")
        if any(map(str.isdigit, value))
    ]
    keys = set(filter(None, numbers)) or _standard_keys(field, "z", "x")
    return sorted(keys, key=lambda key: (not is_oclc(key), key))


def is_oclc(key: str | None) -> bool:
    return key is not None and key.startswith("oclc:")


def oclc_number(text: str) -> str:
    key = _qualified_key(text)
    return key.removeprefix("oclc:") if key and is_oclc(key) else ""


def lccn(text: str) -> str:
    """As the Library of Congress normalises them.

    >>> lccn("sn 85-2 "), lccn("   82643762 //r85")
    ('sn85000002', '82643762')
    """
    match = _LCCN.match(text.replace(" ", "").lower())
    return match[1] + (match[4] or match[2] + match[3].zfill(6)) if match else ""


def isbn(text: str) -> str:
    """The number at the start of "0-486-28061-6 (pbk.)". A wrong check digit is for a check to report."""
    match = _ISBN.search(text)
    return re.sub("[- ]", "", match[0]).upper() if match else ""


def issn(text: str) -> str:
    match = _ISSN.search(text)
    return f"{match[1]}-{match[2].upper()}" if match else ""


def ismn(text: str) -> str:
    """The number in "M-013-43017-8 (pbk.)", as it is written."""
    match = _ISMN.search(text)
    return match[0] if match else ""


def _standard_keys(field: Field, isbn_code: str, issn_code: str) -> set[str]:
    isbns = [] if field.tag == "022" else filter(None, map(isbn, field.values(isbn_code)))
    issns = [] if field.tag == "020" else filter(None, map(issn, field.values(issn_code)))
    return {f"isbn:{fold(number)}" for number in isbns} | {f"issn:{number}" for number in issns}


@lru_cache(maxsize=2**6)  # a record's numbers are each read several times
def _qualified_key(text: str) -> str | None:
    if qualified := _QUALIFIED.match(text):
        return _key(qualified[1], qualified[2])
    return _key("ocolc", text) if _PREFIXED_OCLC.fullmatch(text) else None


def _key(agency: str, number: str) -> str | None:
    agency = agency.strip().lower()
    if agency in ("ocolc", "oclc"):
        match = _OCLC.fullmatch(number)
        return f"oclc:{match[1]}" if match else None
    if agency == "dlc" and (normalised := lccn(number)):
        return f"lccn:{normalised}"
    return f"({agency}){_plain(number)}" if number else None


def _catalogue_keys(record: MarcRecord, number: str) -> list[str]:
    agency, local = record.control("003").strip(), _local_key(record, number)
    qualified = _qualified_key(number) or (_key(agency, number) if agency else None)
    return list(dict.fromkeys(filter(None, [local, _HOLDINGS + local, qualified])))


def _local_key(record: MarcRecord, number: str) -> str:
    """A number that names no agency is one of the catalogue that the record came from."""
    return f"({record.control('003').strip().lower()}){_plain(number)}"


def _plain(number: str) -> str:
    return number.replace(" ", "").rstrip(".").lower()
