"""The languages of a record's text and of its original."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from efrbr.kb.text import name_key
from efrbr.loaders.marc import tables
from efrbr.loaders.marc.materials import fixed_data
from efrbr.loaders.marc.record import Field, MarcRecord

_NO_LANGUAGE = {"undetermined", "no-linguistic-content"}
_SEVERAL = "multiple-languages"
_CONJUNCTION = re.compile(r"\s*(?:[&,+/]|\b(?:and|et|und|y)\b)\s*")


class Languages(NamedTuple):
    """`translated` is what 041's first indicator says, or None if it says nothing."""

    text: list[str]
    original: list[str]
    translated: bool | None

    def named_in(self, text: str) -> list[str]:
        """The languages in a uniform title's $l. It says "Greek" for the ancient language too."""
        is_ancient = "ancient-greek" in self.text + self.original and "greek" not in self.text
        return ["ancient-greek" if is_ancient and name == "greek" else name for name in named_languages(text)]


def languages_of(record: MarcRecord) -> Languages:
    coded = fixed_data(record)[35:38].lower()
    main = _by_code(coded, "008", record.notes) if coded.isalpha() else []
    text, original = list(main), []
    indicators = ""
    for field in record.all("041"):
        indicators += field.indicators[0]
        own, source = _coded_languages(field, record.notes)
        # Until 1980 a translation was coded as its language and then its original's, both in one $a.
        if field.indicators[0] == "1" and not source and len(field.first("a")) == 6 and own[:-1] == main:
            own, source = own[:-1], own[-1:]
        text += own
        original += source
    named = [language for language in dict.fromkeys(text) if language != _SEVERAL] or text[:1]
    translated = True if "1" in indicators else False if "0" in indicators else None
    return Languages(named, list(dict.fromkeys(original)), translated)


@lru_cache(maxsize=2**10)
def named_languages(text: str) -> tuple[str, ...]:
    """The languages in a uniform title's $l, or none unless all are known.

    >>> named_languages("Français & Latin.")
    ('french', 'latin')
    """
    found = [_names().get(name_key(name.strip(" .;:()"))) for name in _CONJUNCTION.split(text) if name]
    known = tuple(language for language in found if language and language != _SEVERAL)
    return known if len(known) == len(found) else ()


def _coded_languages(field: Field, notes: list[str]) -> tuple[list[str], list[str]]:
    own: list[str] = []
    source: list[str] = []
    has_own_list = field.indicators[1] == "7"
    previous = "a"
    for code, value in field.subfields:
        # An $h after a libretto or accompanying material is the original of that, not of the text.
        if code in "ad" or (code == "h" and previous not in "eg"):
            letters = value.partition("-")[0] if has_own_list else value
            for language in re.findall(r"[a-z]{2,3}", letters.lower()):
                (source if code == "h" else own).extend(_by_code(language, "041", notes))
        previous = previous if code == "h" else code
    return own, source


def _by_code(code: str, tag: str, notes: list[str]) -> list[str]:
    language = _names().get(code)
    if language is None:
        notes.append(f"{tag}: '{code}' is not a language code, and was left out")
    return [] if language is None or language in _NO_LANGUAGE else [language]


@cache
def _names() -> dict[str, str]:
    built_in = [(row["id"], row["term"]) for row in tables.rows("languages", "terminology")]
    further = [(row["language"], row["forms"]) for row in tables.rows("languages")]
    return {
        name_key(form): language
        for language, forms in built_in + further
        for form in (language, *tables.several(forms))
    }
