"""Titles, and which of them are distinctive enough to identify a work."""

import re
from functools import lru_cache
from typing import NamedTuple

from efrbr.loaders.marc.record import Field
from efrbr.loaders.marc.wording import slug, trim, unbracketed, word_list

_FIRST_WORD = re.compile(r"[\W_]*(\w{1,4})(?:\s+|['’])(?=.*\w)")
_MEDIUM = re.compile(r"\s*\[(?:electronic resource|microform|sound recording|videorecording|text)\]", re.I)
# Marks that end a title proper, for records that leave out the subfield code after them.
_AFTER_TITLE_PROPER = re.compile(r" [:/=] ")
_COUNTS = frozenset("123456789")
_SELECTIONS = re.compile(r"\b(?:selections?|extraits|auswahl|ausz)\b", re.IGNORECASE)


class Title(NamedTuple):
    """`key` leaves out an initial article, as `filing` does. The rest is found in uniform titles alone."""

    text: str
    filing: str
    key: str
    is_collective: bool = False
    is_selection: bool = False
    language: str = ""
    version: str = ""
    is_arranged: bool = False

    @property
    def is_distinctive(self) -> bool:
        is_bare = self.key in word_list("generic-title") or self.key in word_list("collective-title")
        return bool(self.key) and not (is_bare or self.is_collective)


@lru_cache(maxsize=2**12)
def plain_title(text: str, nonfiling: str = "0") -> Title:
    """
    >>> plain_title("Der Zauberberg /")[:3]
    ('Der Zauberberg', 'Zauberberg', 'zauberberg')
    """
    text = trim(text)
    filing = _without_article(text, int(nonfiling) if nonfiling in _COUNTS else 0)
    return Title(text, filing, slug(filing))


def title_proper(field: Field) -> Title:
    """From a 245. An archival record may have only a form ($k) and dates, and a careless one only $b."""
    return _title_proper(field.text)


@lru_cache(maxsize=2**8)
def _title_proper(text: str) -> Title:
    field = Field("245", text)
    parts = field.values("anp") or field.values("kfgs") or field.values("b")
    if parts and len(field.values("abcnp")) == 1:
        parts = _AFTER_TITLE_PROPER.split(parts[0])[:1]
    text = join_parts(parts)
    return plain_title(_without_medium(text), field.indicators[1])


def full_title(field: Field) -> str:
    return trim(_without_medium(_with_subtitle(field)))


def uniform_title(field: Field) -> Title | None:
    """From a 130, 240, 630, 730 or 830, or from the $t onwards of a name and title."""
    subfields = field.subfields
    is_name_and_title = field.tag[1:] in ("00", "10", "11")
    start = (
        next((at for at, (code, _) in enumerate(subfields) if code == "t"), None) if is_name_and_title else 0
    )
    if start is None:
        return None
    part = Field.of("", "", subfields[start:])
    names = part.values("tdgmnprk" if is_name_and_title else "atdgmnprk")
    kept = [name for at, name in enumerate(names) if not (at and _SELECTIONS.match(name))]
    nonfiling = "0" if is_name_and_title else field.indicators[field.tag in ("240", "243", "830", "440")]
    title = plain_title(_without_medium(join_parts(kept)), nonfiling)
    if not title.key:
        return None
    # "Sonatas, piano" is a collection; a number, key, date, part or qualifier singles out one work.
    is_collective = slug(unbracketed(kept[0])) in word_list("collective-title") and not (
        any(not _SELECTIONS.match(value) for value in part.values("dgnpr"))
    )
    return title._replace(
        is_collective=is_collective or field.tag == "243",
        is_selection=len(kept) < len(names),
        language=part.first("l"),
        version=trim(part.joined("s")),
        is_arranged=part.has("o"),
    )


def join_parts(parts: list[str]) -> str:
    """Parts of a title, with a full stop between them where the record has no punctuation."""
    if len(parts) == 1:
        return parts[0]
    closed = [part.rstrip(" :/=;") for part in parts]
    return " ".join(part if part.endswith((".", ",", "?", "!")) else f"{part}." for part in closed)


def _without_medium(text: str) -> str:
    return _MEDIUM.sub("", text) if "[" in text else text


def _with_subtitle(field: Field) -> str:
    text = ""
    for code, value in field.subfields:
        if code in "abfgknps":
            is_marked = not text or text[-1] in ".,:;=?!" or value[0] in ":;="
            text += f" {value}" if is_marked else f" : {value}" if code == "b" else f". {value}"
    return text


def _without_article(text: str, nonfiling: int) -> str:
    # Indicators are often wrong, and citations have none, so a known article is left out regardless.
    first = _FIRST_WORD.match(text)
    if first and first[1].lower() in word_list("article"):
        return text[first.end() :]
    ends_a_word = 0 < nonfiling < len(text) and text[nonfiling - 1] in " '’-"
    return text[nonfiling:] if ends_a_word else text
