"""clingo's order of terms, as the order of plain strings.

#inf < integers < names < negated names < strings < compound terms < negated compound terms < #sup.
Compound terms go by arity, then name, then arguments.
"""

from decimal import Decimal

from efrbr.kb import terms

INTEGER, NAME, NEGATED_NAME, STRING, COMPOUND, NEGATED_COMPOUND = "123456"
END = "\0"


def order_key(term: str) -> str:
    """
    >>> sorted(['f(1)', '"10"', '9', 'b', '-3', '(1,2)'], key=order_key)
    ['-3', '9', 'b', '"10"', 'f(1)', '(1,2)']
    """
    if term in ("#inf", "#sup"):
        return "0" if term == "#inf" else "7"
    if terms.is_string(term):
        return STRING + terms.text_of(term) + END
    if term.removeprefix("-").isdigit():
        return f"{INTEGER}{int(term) - terms.SMALLEST_INTEGER:010d}"
    name, arguments = terms.split(term)
    if arguments:
        return compound_prefix(name, len(arguments)) + "".join(map(order_key, arguments))
    return (NEGATED_NAME if name.startswith("-") else NAME) + name.removeprefix("-").removeprefix("()") + END


def compound_prefix(name: str, arity: int) -> str:
    return f"{NEGATED_COMPOUND if name.startswith('-') else COMPOUND}{arity:05d}{name.removeprefix('-')}{END}"


def value_order(term: str) -> tuple[bool, Decimal | str]:
    """For showing terms to people: numbers first, by value."""
    number = terms.number_of(term)
    return (True, order_key(term)) if number is None else (False, number)
