"""clingo's arithmetic on terms: 32 bits, wrapping round, and None where it is undefined."""

import operator
from collections.abc import Callable, Sequence

from efrbr.kb import terms


def wrapped(integer: int) -> int:
    return (integer - terms.SMALLEST_INTEGER) % 2**32 + terms.SMALLEST_INTEGER


def integer_of(term: str) -> int | None:
    return int(term) if term.removeprefix("-").isdigit() else None


def power(base: int, exponent: int) -> int | None:
    if exponent < 0:
        return 0 if base else None
    return wrapped(pow(base, exponent, 2**32))


def _quotient(dividend: int, divisor: int) -> int | None:
    return int(dividend / divisor) if divisor else None


def _remainder(dividend: int, divisor: int) -> int | None:
    return dividend - divisor * int(dividend / divisor) if divisor else None


_OPERATIONS: dict[tuple[str, int], Callable[..., int | None]] = {
    ("+", 2): operator.add,
    ("-", 2): operator.sub,
    ("*", 2): operator.mul,
    ("/", 2): _quotient,
    ("\\", 2): _remainder,
    ("**", 2): power,
    ("&", 2): operator.and_,
    ("?", 2): operator.or_,
    ("^", 2): operator.xor,
    ("-", 1): operator.neg,
    ("~", 1): operator.invert,
    ("|", 1): abs,
}


def calculate(symbol: str, operands: Sequence[str]) -> str | None:
    """
    >>> calculate("/", ["-7", "2"]), calculate("+", ["2147483647", "1"]), calculate("-", ["f(1)"])
    ('-3', '-2147483648', '-f(1)')
    """
    integers = list(map(integer_of, operands))
    if None not in integers:
        result = _OPERATIONS[symbol, len(operands)](*integers)
        return None if result is None else str(wrapped(result))
    if (symbol, len(operands)) == ("-", 1) and operands[0][0] not in '"#':
        return operands[0][1:] if operands[0].startswith("-") else f"-{operands[0]}"
    return None
