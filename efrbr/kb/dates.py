"""Dates that may be partial, or before the common era."""

import calendar
import re
from typing import NamedTuple

_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {
    spelling: number
    for number, month in enumerate(_MONTHS.split(), 1)
    for spelling in (month, month[:3], "sept" if number == 9 else month)
}
_YEAR = r"(?P<year>\d{1,5})"
_ERA = r"(?:\s*(?P<bce>b\.?\s?c\.?(?:e\.?)?)|\s*(?:a\.?d\.?|c\.?e\.?))?"
_TIME = r"(?:[t ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?\s?(?:z|[+-]\d\d(?::?\d\d)?)?)?"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?"
# Beside a month's name, a short number is a year only with an era: "Nov 30" is not in the year 30.
_LONG_YEAR = r"(?P<year>\d{3,5}|\d\d?(?=\s*[abc]))"
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})", re.ASCII)
_FORMS = [
    re.compile(form + _ERA, re.ASCII)
    for form in (
        rf"(?P<minus>-)?{_YEAR}",
        rf"(?P<minus>-)?(?P<year>\d{{3,5}})[-/](?P<month>\d\d?)(?:[-/](?P<day>\d\d?){_TIME})?",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<year>\d{4})\.(?P<month>\d\d?)\.(?P<day>\d\d?)\.?",
        rf"(?:{_DAY}[- ])?(?P<month>[a-z]+)\.?,?[- ]{_LONG_YEAR}",
        rf"(?P<month>[a-z]+)\.? {_DAY},? {_LONG_YEAR}",
        r"(?P<year>\d{4}),? (?P<month>[a-z]+)\.?(?: (?P<day>\d\d?))?",
        rf"a\.?d\.? ?{_YEAR}",
    )
]


class Date(NamedTuple):
    """A month or day that is not known is 0. The year 384 BCE is -384."""

    year: int
    month: int = 0
    day: int = 0

    def __str__(self) -> str:
        year = f"{'-' if self.year < 0 else ''}{abs(self.year):04d}"
        return "-".join([year, *(f"{part:02d}" for part in (self.month, self.day) if part)])

    def is_valid(self) -> bool:
        if self.month == 0:
            return self.day == 0
        return 1 <= self.month <= 12 and 0 <= self.day <= self.days_in_month()

    def days_in_month(self) -> int:
        # Any fourth year may have a leap day: old dates are often Julian.
        leap = self.year % 4 == 0 or self.year < 0
        return calendar.monthrange(2001 - leap, self.month)[1]


def parse_date(text: str) -> Date | None:
    """Read a date whose form shows which part is which, or return None.

    >>> [str(parse_date(text)) for text in ("1835-11", "30 Nov. 1835", "384 BC", "1835-02-30")]
    ['1835-11', '1835-11-30', '-0384', 'None']
    """
    lowered = " ".join(text.lower().replace("−", "-").split())
    match = next(filter(None, (form.fullmatch(lowered) for form in _FORMS)), None)
    if match is None:
        return None
    parts = match.groupdict()
    month = parts.get("month") or "0"
    sign = -1 if parts.get("minus") or parts["bce"] else 1
    date = Date(
        sign * int(parts["year"]),
        int(month) if month.isdigit() else _MONTH_NUMBERS.get(month, -1),
        int(parts.get("day") or 0),
    )
    # 45321 is how a spreadsheet counts the days to January 2024.
    return date if date.is_valid() and date.year <= 9999 else None


def readings(text: str) -> list[Date]:
    """The dates that a text by itself may mean, with the day or the month first.

    >>> [[str(date) for date in readings(text)] for text in ("31.01.2024", "01/02/2024")]
    [['2024-01-31'], ['2024-01-02', '2024-02-01']]
    """
    if match := _YEAR_LAST.fullmatch(text.strip()):
        one, other, year = map(int, match.group(1, 3, 4))
        dates = {Date(year, one, other), Date(year, other, one)}
        return sorted(date for date in dates if one and other and date.is_valid())
    date = parse_date(text)
    return [date] if date else []
