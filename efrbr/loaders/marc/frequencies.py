"""How often a serial appears, now and in the past (008, 310, 321)."""

import re
from functools import cache

from efrbr.kb.dates import Date, parse_date
from efrbr.loaders.marc import tables
from efrbr.loaders.marc.graph import Graph, Qualifiers
from efrbr.loaders.marc.materials import fixed_data, is_continuing
from efrbr.loaders.marc.wording import slug, trim

_NUMBERS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")
_IN_DIGITS = {word: str(number) for number, word in enumerate(_NUMBERS, 1)}
_EXCEPTIONS = re.compile(r"[,(;]|\b(?:with|except|including|during)\b", re.IGNORECASE)
_A_YEAR = re.compile(r"(\w+)-(?:nos?|numbers?|issues?|times?)-(?:(?:a|per|each)-year|yearly|annually)")
_YEARS_APART = re.compile(r"every-(\w+)-years")
_IRREGULAR = re.compile(r"(?:completely-)?irregular(?:ly)?")

_YEAR = r"(?<!no\. )(?<!\d)(?:1[4-9]|20)\d\d(?!\d)"
_ISO_DATE = re.compile(rf"({_YEAR})-(0[1-9]|1[0-2])(?:-([0-3]\d))?(?!\d)")
_SHORT_YEAR = re.compile(rf"({_YEAR})(>?[-/]<?)(\d\d)(?![\du])(?!\.? ?[a-z])")
_DASH = re.compile(r"[-–—]|\b(?:through|to)\b")
_MONTH_NAMES = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = re.compile(
    r"(?:(?<![\d.] )(?<!\d)(?P<before>\d\d?) )?"
    rf"\b(?P<name>{'|'.join(_MONTH_NAMES)})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\b\.?"
    r"(?: ?(?P<after>\d\d?(?:/\d\d?)?)(?![\du]))?"
)


def add_frequencies(graph: Graph) -> None:
    record = graph.record
    if not (is_continuing(record) or record.first("310", "321")):
        return
    fixed = fixed_data(record) if is_continuing(record) else "|" * 40
    coded = tables.codes("frequency").get(fixed[18], "")
    # A class that has no frequency has a note in its place, and no history of it.
    has_history = tables.is_a(graph.product_class, "collection")
    current = [
        (frequency_named(field.first("a")), _held(field.first("b")) if has_history else ())
        for field in record.all("310")
    ]
    # "Ten no. a year" is coded as monthly, so its dates are those of the code.
    for held in [held for named, held in current if named in ("", coded)] or [()]:
        graph.describe("frequency", coded, "008", held)
    for named, held in current if not coded else ():
        graph.describe("frequency", named, "310", held)
    is_named = coded or any(named for named, _ in current)
    since = current[0][1] if current and not is_named else ()
    graph.describe("regularity", tables.codes("regularity").get(fixed[19], ""), "008", since)
    for field in record.all("321"):
        text, dates = trim(field.first("a")), trim(field.first("b"))
        graph.describe("former-frequency", text, "321", (("period", dates),) if dates else ())
        if has_history and text:
            graph.describe("past-frequency", past_frequency_named(text), "321", _held(dates))


def frequency_named(text: str) -> str:
    """The concept for a statement of frequency, whatever exceptions follow. Empty if there is none.

    >>> [frequency_named(text) for text in ("Weekly with one extra issue,", "Four no. a year", "Varies")]
    ['weekly', 'quarterly', '']
    """
    words = _main_words(text)
    for pattern, column in ((_A_YEAR, "issues-a-year"), (_YEARS_APART, "years-apart")):
        if match := pattern.fullmatch(words):
            number = _IN_DIGITS.get(match[1], match[1])
            return next((row["frequency"] for row in tables.rows("frequencies") if row[column] == number), "")
    return _frequencies().get(words, "")


def past_frequency_named(text: str) -> str:
    """Never empty: a period with a frequency that has no concept is still no part of the periods round it."""
    is_irregular = _IRREGULAR.fullmatch(_main_words(text))
    return frequency_named(text) or ("irregular" if is_irregular else "other-frequency")


def period(text: str) -> tuple[str, str]:
    """The first and last date of a run of issues. An end that is open, or not known, is empty.

    >>> [period(text) for text in ("1950-69", "<Feb. 1983->", "Jan.-Nov. 1917", "19  -1985")]
    [('1950', '1969'), ('1983-02', ''), ('1917-01', '1917-11'), ('', '1985')]
    """
    spelt = _SHORT_YEAR.sub(_with_century, _ISO_DATE.sub(_in_words, " ".join(text.lower().split())))
    sides = _DASH.split(spelt)
    # In "Jan.-Nov. 1917" the year is that of both ends.
    shares_year = _MONTH.search(sides[0]) and not re.search(r"\d{3}|\d\du", sides[0])
    first, last = _first_date(" ".join(sides[: 2 if shares_year else 1])), _last_date(sides[-1])
    if first and last and first.year > last.year:
        return "", ""
    return str(first or ""), str(last or "")


def _held(dates: str) -> Qualifiers:
    return tuple((name, date) for name, date in zip(("start", "end"), period(dates), strict=True) if date)


def _main_words(text: str) -> str:
    return slug(_EXCEPTIONS.split(text)[0]).removeprefix("updated-").removeprefix("issued-")


def _in_words(date: re.Match[str]) -> str:
    year, month, day = date.groups("")
    is_all = date.group() == date.string.strip("<>[]., ")
    is_run_of_years = is_all and not day and int(month) > int(year) % 100
    return date.group() if is_run_of_years else f"{_MONTH_NAMES[int(month) - 1]} {day}, {year}"


def _with_century(years: re.Match[str]) -> str:
    """In "1951-19" the second is a century, with room left for the year."""
    first, between, short = years.groups()
    full = int(first[:2] + short) + 100 * (short == "00")
    return f"{first}{between}{full if full > int(first) else ''}"


def _first_date(text: str) -> Date | None:
    year = re.search(_YEAR, text)
    if year is None:
        return None
    months = _months(text[: year.start()])
    # "Dec./Jan. 2002" begins in 2001.
    turn = bool(months) and months[0][0] > months[-1][0]
    month, days = (months or _months(re.split(_YEAR, text)[1]) or [(0, [])])[0]
    return _date(int(year[0]) - turn, month, days[:1])


def _last_date(text: str) -> Date | None:
    years = re.findall(_YEAR, text)
    if not years:
        return None
    *_, before, after = re.split(_YEAR, text)
    month, days = (_months(before + after) or [(0, [])])[-1]
    return _date(int(years[-1]), month, days[-1:])


def _months(text: str) -> list[tuple[int, list[str]]]:
    """Each with the days that stand beside it."""
    return [
        (
            _MONTH_NAMES.index(found["name"]) + 1,
            tables.several((found["after"] or found["before"] or "").replace("/", "|")),
        )
        for found in _MONTH.finditer(text)
    ]


def _date(year: int, month: int, day: list[str]) -> Date:
    return (parse_date(f"{year}-{month}-{day[0]}") if day else None) or Date(year, month)


@cache
def _frequencies() -> dict[str, str]:
    named = {
        slug(term): row["id"]
        for row in tables.rows("values", "terminology")
        if "frequency" in tables.several(row["value-of"])
        for term in [row["id"], *tables.several(row["term"])]
    }
    rows = tables.rows("frequencies")
    return named | {
        slug(phrase): row["frequency"] for row in rows for phrase in tables.several(row["phrase"])
    }
