"""Telling the kinds of identifier apart."""

import re
from urllib.parse import unquote

from efrbr.kb.text import fold
from efrbr.loaders.marc import keys

Identifier = tuple[str, str]

_ADDRESS = re.compile(r"(?:https?|ftp)://\S+", re.IGNORECASE)
_DOI = re.compile(
    r"(?:https?://(?:dx\.|www\.)?doi\.org/|(?:urn:|info:)?doi[:/ ] ?)?(10\.\d{4,9}/\S+)", re.IGNORECASE
)
_HANDLE = re.compile(r"(?:https?://hdl\.handle\.net/|(?:info:)?hdl[:/] ?)(\d[\w.]*/\S+)", re.IGNORECASE)
_LABELLED = re.compile(r"(?:urn:)?(?:[ep]-?)?(isbn|issn)(?:-?1[03](?=[: ]))?[: ]*(\d.*)", re.IGNORECASE)
_BARE_ISBN = re.compile(r"((?:97[89][- ]?)?(?:[0-9][- ]?){9}[0-9X])(?: ?\(.*\))?", re.IGNORECASE)
_BARE_ISSN = re.compile(r"([0-9]{4}-[0-9]{3}[0-9X])(?: ?\(.*\))?", re.IGNORECASE)
_YEARS = re.compile(r"(1[5-9]|20)\d\d-(1[5-9]|20)\d\d")
_YEAR = re.compile(r"\b(?:1[5-9]|20)\d\d\b")
_SHORTEST_CITATION = 8


def is_address(text: str) -> bool:
    return bool(_ADDRESS.fullmatch(text))


def read_identifier(name: str, text: str) -> list[Identifier]:
    """The properties and values of an identifier. A bare number is an ISBN or ISSN if its check digit fits.

    >>> read_identifier("identifier", "urn:ISSN:0378-5955"), read_identifier("identifier", "0306406153")
    ([('issn', '0378-5955')], [('identifier', '0306406153')])
    """
    address = [("url", text)] if is_address(text) else []
    if name in ("identifier", "url", "doi", "handle"):
        plain = "".join(filter(str.isprintable, unquote(text))) if address else text
        for kind, pattern in (("doi", _DOI), ("handle", _HANDLE)):
            if found := pattern.fullmatch(plain):
                return [(kind, found[1]), *address]
    if name in ("identifier", "url"):
        if labelled := _LABELLED.fullmatch(text):
            return read_identifier(labelled[1].lower(), labelled[2])
        return address or [_unlabelled(text)]
    if name == "isbn":
        # What a spreadsheet has mangled is left for the typing of values to mend or report.
        return [(name, keys.isbn(text) if not re.search(r"\d[.,]\d", text) and keys.isbn(text) else text)]
    if name == "issn":
        return [(name, keys.issn(text))] if keys.issn(text) else [("malformed-issn", text)]
    if name == "oclc-number":
        return [(name, keys.oclc_number(text) or keys.oclc_number(f"(OCoLC){text}") or text)]
    return [(name, keys.lccn(text) or text if name == "lccn" else text)]


def link_key(name: str, value: str) -> str:
    """The key by which `links.lp` joins a citation to the record with this identifier."""
    if name == "url" or (name == "identifier" and ":" in value and " " not in value):
        return "uri:" + re.sub(r"^https?://", "", value).rstrip("/")
    scheme = {"oclc-number": "oclc", "handle": "hdl"}.get(name, name)
    if name in ("isbn", "doi"):
        return f"{scheme}:{fold(value)}"
    return f"{scheme}:{value}" if name in ("issn", "lccn", "oclc-number", "handle") else ""


def _unlabelled(text: str) -> Identifier:
    if number := keys.oclc_number(text):
        return "oclc-number", number
    if (isbn := _BARE_ISBN.fullmatch(text)) and _adds_up(keys.isbn(isbn[1])):
        return "isbn", keys.isbn(isbn[1])
    if (issn := _BARE_ISSN.fullmatch(text)) and _adds_up(issn[1].replace("-", "")) and not _YEARS.match(text):
        return "issn", issn[1].upper()
    is_citation = len(text.split()) >= _SHORTEST_CITATION and _YEAR.search(text) and "." in text
    return "bibliographic-citation" if is_citation else "identifier", text


def _adds_up(number: str) -> bool:
    digits = [10 if digit in "xX" else int(digit) for digit in number]
    if len(digits) == 13:
        return (sum(digits[::2]) + 3 * sum(digits[1::2])) % 10 == 0
    return sum(weight * digit for weight, digit in enumerate(reversed(digits), 1)) % 11 == 0
