"""Dates as cataloguers and EDTF write them: with brackets and doubts, or known only to a span of time."""

import re
from typing import NamedTuple

from efrbr.kb.dates import Date, parse_date, readings

# Without the anchor it is tried from every character, which takes minutes on a long cell.
_CORRECTED = re.compile(r"\A.*\bi\.\s?e\.,?\s*", re.DOTALL)
_BEFORE_YEAR = re.compile(r"^(?:(?:circa|approximately|approx|about|ca|copyright|cop|c|p)\.?|[©℗])\s*(?=\d)")
_DOUBTS = re.compile(r"[][<>?~%]")
_UNSURE = re.compile(r"[?~%]|\b(?:circa|approx|about|ca(?![a-z])|(?<!b\.)(?<!b\. )c[. ]\s*\d)")
_UNKNOWN_PARTS = re.compile(r"(?:-(?:xx|uu)){1,2}$")
_UNKNOWN_DIGITS = re.compile(r"(\d{1,3})([xu-]{1,3})(?:-(?:xx|uu)){0,2}")
_DECADE = re.compile(r"(\d{2}[1-9])0'?s|(\d\d)00'?s")
_CENTURY = re.compile(r"(\d\d?)(?:st|nd|rd|th) cent(?:ury|\.)?")
_SHORT_RANGE = re.compile(r"(\d\d)(\d\d)[-/](\d\d)")
_SHORT_NUMBER = re.compile(r"\d{1,3}\.*")
_OPEN_ENDS = ("", "..")
_EARLIEST, _LATEST = Date(-99_999), Date(99_999)


class Span(NamedTuple):
    """The first and last day that a text may mean, as numbers like 18351130. Any month ends on "the 31st"."""

    first: int
    last: int

    @staticmethod
    def between(first: Date, last: Date) -> "Span":
        return Span(
            first.year * 10000 + (first.month or 1) * 100 + (first.day or 1),
            last.year * 10000 + (last.month or 12) * 100 + (last.day or 31),
        )


def read_date(text: str) -> Date | None:
    """The one date that a text gives, if doubtfully.

    >>> [str(read_date(text)) for text in ("c1999.", "[1884?]", "1984-06~", "1985-04-XX", "19uu")]
    ['1999', '1884', '1984-06', '1985-04', 'None']
    """
    if found := readings(text):
        return found[0] if len(found) == 1 else None
    bare = _UNKNOWN_PARTS.sub("", _BEFORE_YEAR.sub("", _without_marks(text)))
    # "18?" and "[19]" are centuries with digits left out, not years of antiquity.
    if _SHORT_NUMBER.fullmatch(bare) and not _BEFORE_YEAR.match(_without_marks(text)):
        return None
    return parse_date(bare) or parse_date(bare.rstrip("."))


def is_doubtful(text: str) -> bool:
    """Whether the date that `read_date` finds is a guess. "c1999" is a copyright date, and "c. 1999" is not.

    >>> [is_doubtful(text) for text in ("[1884?]", "ca. 1884", "c. 1884", "1984-06~", "[1884]", "c1999")]
    [True, True, True, True, False, False]
    """
    return bool(_UNSURE.search(_CORRECTED.sub("", text.lower())))


def read_span(text: str) -> Span | None:
    """For a text that is no one date.

    >>> [tuple(read_span(text)) for text in ("19uu", "[between 1880 and 1885]", "03/04/2001")]
    [(19000101, 19991231), (18800101, 18851231), (20010304, 20010403)]
    """
    if len(either_way := readings(text)) == 2:
        return Span.between(either_way[0], either_way[1])
    bare = _BEFORE_YEAR.sub("", _without_marks(re.sub(r"(?<=\d)\?\?", "--", text)))
    ends = _ends(bare) or _ends(bare.rstrip(".")) or _ends_of_range(bare) or _ends_of_range(bare.rstrip("."))
    span = Span.between(*ends) if ends else None
    return span if span and span.first <= span.last and ends != (_EARLIEST, _LATEST) else None


def _without_marks(text: str) -> str:
    lowered = _CORRECTED.sub("", text.lower().replace("–", "-"))
    return " ".join(_DOUBTS.sub("", lowered).split()).rstrip(",;: ")


def _ends(text: str) -> tuple[Date, Date] | None:
    if (match := _UNKNOWN_DIGITS.fullmatch(text)) and len(match[1] + match[2]) == 4:
        return Date(int(match[1].ljust(4, "0"))), Date(int(match[1].ljust(4, "9")))
    if match := _DECADE.fullmatch(text):
        # "1900s" may be a decade or a century, and the century covers both.
        return _ends((match[1] or match[2]).ljust(4, "x"))
    if match := _CENTURY.fullmatch(text):
        return Date(int(match[1]) * 100 - 100), Date(int(match[1]) * 100)
    date = None if _SHORT_NUMBER.fullmatch(text) else read_date(text)
    return (date, date) if date else None


def _ends_of_range(text: str) -> tuple[Date, Date] | None:
    if match := _SHORT_RANGE.fullmatch(text):
        # 2001-21 is spring in EDTF and twenty years elsewhere. The longer span covers both.
        first = int(match[1] + match[2])
        last = int(match[1] + match[3])
        return (Date(first), Date(max(first, last))) if last > first or 21 <= int(match[3]) <= 41 else None
    if match := re.fullmatch(r"(not )?(before|after) (.+)", text):
        ends = _ends(match[3])
        is_upper_bound = (match[2] == "before") != bool(match[1])
        return ends and ((_EARLIEST, ends[1]) if is_upper_bound else (ends[0], _LATEST))
    listed = text.removeprefix("between ").strip("{}")
    for separator in (r"\s*/\s*", r"\s*(?:,|\.\.)\s*| (?:and|or|to) ", r"\s*-\s*"):
        parts = re.split(separator, listed)
        if len(parts) < 2 or (len(parts) > 2 and "," not in separator):
            continue
        # Short numbers are days and months, as in 3/4 or 10-12.
        inner = [_ends(part) if len(part) > 3 else None for part in parts if part not in _OPEN_ENDS]
        if known := [ends for ends in inner if ends]:
            if len(known) < len(inner):
                continue
            # A range runs forwards, while a list of alternatives may be in any order.
            if "," in separator:
                known = [min(known), max(known, key=lambda ends: Span.between(*ends).last)]
            return (
                _EARLIEST if parts[0] in _OPEN_ENDS else known[0][0],
                _LATEST if parts[-1] in _OPEN_ENDS else known[-1][1],
            )
    return None
