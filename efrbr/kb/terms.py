"""Ground terms, written as clingo prints them.

This one spelling is used in tables, in programs and between processes, so equal terms are equal texts.
"""

import re
from decimal import Decimal

from efrbr.kb.dates import Date

SMALLEST_INTEGER, LARGEST_INTEGER = -(2**31), 2**31 - 1

_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?", re.ASCII)
_INTEGER = re.compile(r"-?\d+", re.ASCII)
_DECIMAL = re.compile(r'decimal\("(-?\d+(?:\.\d+)?)"\)', re.ASCII)
_DATE = re.compile(r"date\((-?\d+),(\d+),(\d+)\)", re.ASCII)
_CONSTANT = re.compile(r"[a-z][A-Za-z0-9_]*")
_PLAIN_ID = re.compile(r"[A-Za-z][A-Za-z0-9]*(?:[-_ ][A-Za-z0-9]+)*")
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|[(),]', re.DOTALL)
_COMPLEMENT = str.maketrans("0123456789", "9876543210")
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)


def string(text: str) -> str:
    r"""The one way in which users' text becomes part of a program.

    >>> print(string('a "b"\n\\'))
    "a \"b\"\n\\"
    """
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def is_string(term: str) -> bool:
    return term.startswith('"')


def text_of(string_term: str) -> str:
    inner = string_term[1:-1]
    return _ESCAPE.sub(lambda m: "\n" if m[1] == "n" else m[1], inner) if "\\" in inner else inner


def concept(identifier: str) -> str:
    """A concept's term: a constant where its id can be one, else a string.

    >>> concept("part-of"), concept("http://example.org/optics")
    ('part_of', '"http://example.org/optics"')
    """
    if _PLAIN_ID.fullmatch(identifier) and identifier.lower() != "not":
        return identifier.lower().replace("-", "_").replace(" ", "_")
    return string(identifier)


def number(text: str) -> str | None:
    """A number's term, or None. Each value has one spelling, so equal numbers are equal terms.

    >>> number("2000.0"), number("9.50"), number("5e9"), number("many")
    ('2000', 'decimal("9.5")', 'decimal("5000000000")', None)
    """
    text = text.strip().replace("−", "-")
    if not _NUMBER.fullmatch(text):
        return None
    value = Decimal(text)
    if SMALLEST_INTEGER <= value <= LARGEST_INTEGER and value == int(value):
        return str(int(value))
    digits = format(value, "f")
    return f'decimal("{digits.rstrip("0").rstrip(".") if "." in digits else digits}")'


def number_of(term: str) -> Decimal | None:
    if _INTEGER.fullmatch(term):
        return Decimal(term)
    match = _DECIMAL.fullmatch(term)
    return Decimal(match[1]) if match else None


def date(value: Date) -> str:
    return f"date({value.year},{value.month},{value.day})"


def date_of(term: str) -> Date | None:
    match = _DATE.fullmatch(term)
    value = Date(*map(int, match.groups())) if match else None
    return value if value and value.is_valid() else None


def split(term: str) -> tuple[str, list[str]]:
    """A term's name and arguments. A term without arguments is its own name.

    >>> split('f(1,g("a,b"))'), split("(1,)"), split('"f(1)"')
    (('f', ['1', 'g("a,b")']), ('', ['1']), ('"f(1)"', []))
    """
    if not term.endswith(")") or (term.endswith("()") and term.count("(") == 1):
        return term, []
    opening = term.index("(")
    arguments, depth, start = [], 0, opening + 1
    for token in _TOKEN.finditer(term, opening):
        depth += {"(": 1, ")": -1}.get(token[0], 0)
        if depth == 0 or (depth == 1 and token[0] == ","):
            arguments.append(term[start : token.start()])
            start = token.end()
    return term[:opening], [argument for argument in arguments if argument]


def decimal_rank(value: Decimal) -> tuple[str, str]:
    """An integer and a string that clingo sorts as `value` sorts. The integer N ranks as `(N,"0")`.

    >>> decimal_rank(Decimal("-9.25"))
    ('-10', '"0.75"')
    """
    whole, _, fraction = format(value.copy_abs(), "f").partition(".")
    magnitude = f"{len(whole):05d}{whole}{fraction}"
    if value > LARGEST_INTEGER:
        return str(LARGEST_INTEGER), f'"1{magnitude}"'
    if value < SMALLEST_INTEGER:
        # Complemented digits reverse the order; the end mark puts a prefix after what extends it.
        return str(SMALLEST_INTEGER), f'"-{magnitude.translate(_COMPLEMENT)}~"'
    if value > 0:
        return whole, f'"0.{fraction}"'
    return str(-int(whole) - 1), f'"0.{fraction[:-1].translate(_COMPLEMENT)}{10 - int(fraction[-1])}"'


def to_python(term: str) -> str | int | float | Decimal:
    """A term as users see it in a DataFrame. A number is a float only if that loses no digit.

    >>> [to_python(term) for term in ('"a"', "part_of", "date(1835,11,0)", 'decimal("3.7")', "f(1)")]
    ['a', 'part-of', '1835-11', 3.7, 'f(1)']
    """
    if is_string(term):
        return text_of(term)
    if _CONSTANT.fullmatch(term):
        return term.replace("_", "-")
    if (value := number_of(term)) is not None:
        if "." not in term:
            return int(value)
        return float(value) if Decimal(repr(float(value))) == value else value
    return str(date_of(term) or term)
