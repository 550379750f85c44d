"""Dates as cataloguers write them. One that is in doubt is never made exact."""

import re
from functools import lru_cache
from typing import NamedTuple

from efrbr.kb.dates import Date, parse_date

_BCE = re.compile(r"\b(?:B\.? ?C\.?(?: ?E\.?)?|av\.? J\.?-?C\.?|v\.? ?Chr\.?)(?!\w)|\bv(?=\d)")
_CE = re.compile(r"\b(?:A\.? ?D|C\.? ?E)\b\.?|\bap\.? J\.?-?C\.?|\bn\.? ?Chr\.?")
_NOT_A_LIFE = re.compile(r"\b(?:active|fl|flourished|cent|century|jh|siècle|reigned)\b", re.IGNORECASE)
_BORN = re.compile(r"(?:b\.|born|geb\.|\*) ?")
_DIED = re.compile(r"(?:d\.|died|gest\.|†) ?")
_DASH = re.compile(r"(?<!J\.)[-–]")
_YEAR_FIRST = re.compile(r"(\d{1,4})(?: ([A-Za-z]+)\.?(?: (\d\d?))?)?")
_YEAR = re.compile(r"(?<!\d)(?:1[4-9]|20)\d\d(?!\d)")
_DOUBT = re.compile(r"\?|\b(?:ca|circa|between|or|not|before|after|approximately|um|ou)\b", re.IGNORECASE)
_LIMIT = re.compile(r"\[?(?:between|not before|not after|before|after|\d\d[\d-]-(?!\d))", re.IGNORECASE)
_CORRECTED = re.compile(r"(?:i\.\s?e\.|that is),?\s*(.*)")
_COPYRIGHT = re.compile(r",?\s*\[?(?:\b[cp]|[©℗]|\bcop\.|\bcopyright)\s?\d{4}")
_LATEST_YEAR = 2100


class Life(NamedTuple):
    """`key` is the same for the old and new ways of writing the same dates."""

    birth: Date | None
    death: Date | None
    key: str


@lru_cache(maxsize=2**13)
def life(text: str) -> Life:
    """Read a personal name's $d.

    >>> [tuple(map(str, life(text))) for text in ("384-322 B.C.", "d. 1900", "1835?-1910")]
    [('-0384', '-0322', '384-322-bc'), ('None', '1900', 'd1900'), ('None', '1910', '1835-1910')]
    """
    # French catalogues write "19.." for a year of which only the century is known.
    text = re.sub(r"(?<!\d)(\d\d)\.\.(?!\.)", r"\1uu", text).strip(" .,:;()[]")
    era = "-bc" if _BCE.search(text) else ""
    if _NOT_A_LIFE.search(text):
        return Life(None, None, "-".join(["fl", *re.findall(r"\d+", text)]) + era)
    if died := _DIED.match(text):
        first, last = "", text[died.end() :]
    elif born := _BORN.match(text):
        first, last = text[born.end() :].rstrip("- "), ""
    elif len(ends := _DASH.split(text)) == 2:
        first, last = ends
    else:
        return Life(None, None, "-".join(re.findall(r"\d+", text)) + era)
    birth, death = _end_of_life(first, bool(era)), _end_of_life(last, bool(_BCE.search(last)))
    if birth and death and birth.year >= 1000 and 0 < death.year < 100:
        death = Date(birth.year + (death.year - birth.year) % 100)  # 1835-70
    years = [found[0] if (found := re.search(r"\d+", end)) else "" for end in (first, last)]
    key = "-".join(filter(None, years))
    return Life(birth, death, ("d" if key and not years[0] else "") + key + era)


def coded_year(text: str) -> str | None:
    """A year of the 008, unless a digit is unknown or it stands for "still going on"."""
    is_year = len(text) == 4 and text.isascii() and text.isdigit() and 0 < int(text) <= _LATEST_YEAR
    return text if is_year else None


def is_only_a_limit(text: str) -> bool:
    """Whether an imprint gives a span or a decade, of which the 008 has no room for more than one year."""
    return bool(_LIMIT.match(text))


@lru_cache(maxsize=2**12)
def stated_year(text: str) -> str | None:
    """The year in an imprint, or the first of a run of years, where it leaves no doubt.

    >>> [stated_year(text) for text in ("c1999.", "1884, c1880", "1948 [i.e. 1949]", "[188-?]", "[1884?]")]
    ['1999', '1884', '1949', None, None]
    """
    if corrected := _CORRECTED.search(text):
        text = corrected[1]
    if _YEAR.search(published := _COPYRIGHT.sub("", text)):
        text = published
    years = _YEAR.findall(text)
    if not years or _DOUBT.search(text) or text.lstrip("[ ").startswith("-"):
        return None
    return str(years[0]) if len(set(years)) == 1 or "-" in text else None


def _end_of_life(text: str, before_common_era: bool) -> Date | None:
    match = _YEAR_FIRST.fullmatch(_CE.sub("", _BCE.sub("", text)).strip(" .,"))
    if match is None or not 0 < int(match[1]) <= _LATEST_YEAR:
        return None
    year, month, day = match.groups("")
    return parse_date(f"{day} {month} {year} {'BC' if before_common_era else 'CE'}")
