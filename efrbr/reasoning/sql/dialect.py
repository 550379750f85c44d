"""Operations on terms. Everything else that the engine writes is plain joins and unions.

A term is a VARCHAR in clingo's spelling. Arithmetic is clingo's: 32 bits, wrapping round, and NULL where
clingo finds an operation undefined.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar

from efrbr.kb.sql import literal
from efrbr.kb.term_order import END, INTEGER, STRING

_ARITHMETIC = {
    "+": "{} + {}",
    "-": "{} - {}",
    "*": "{} * {}",
    "\\": "{} % nullif({}, 0)",
    "&": "{} & {}",
    "?": "{} | {}",
}
_UNARY_ARITHMETIC = {"-": "0 - {}", "~": "-1 - {}", "|": "abs({})"}


class Dialect(ABC):
    """A relation is anything that can stand after FROM and has the columns c0, c1…"""

    own_arithmetic: ClassVar[Mapping[str, str]]
    """For `/` and `^`."""

    def term_of(self, integer: str) -> str:
        return f"CAST({integer} AS VARCHAR)"

    def wrapped(self, integer: str) -> str:
        return f"(((({integer}) + 2147483648) & 4294967295) - 2147483648)"

    def arithmetic(self, operator: str, integers: Sequence[str]) -> str:
        if operator == "**":
            return self.power(*integers)
        forms = {**_ARITHMETIC, **self.own_arithmetic} if len(integers) == 2 else _UNARY_ARITHMETIC
        return self.wrapped(forms[operator].format(*integers))

    def negated(self, term: str) -> str:
        """`-X` also changes the sign of a name or a compound term."""
        integer = self.integer_of(term)
        return f"""CASE WHEN {integer} IS NOT NULL THEN {self.term_of(self.arithmetic("-", [integer]))}
            WHEN starts_with({term}, '-') THEN substr({term}, 2)
            WHEN substr({term}, 1, 1) NOT IN ('"', '#') THEN '-' || {term} END"""

    def nothing(self, arity: int) -> str:
        return f"(SELECT * FROM {self.listed([[''] * arity])} WHERE false)"

    def integer_order_key(self, integer: str) -> str:
        return f"('{INTEGER}' || lpad(CAST({integer} + 2147483648 AS VARCHAR), 10, '0'))"

    def string_order_key(self, term: str) -> str:
        # No term holds a NUL, so it can stand in for an escaped backslash.
        text = f"replace({self.between_ends(term)}, '\\\\', chr(0))"
        text = f"""replace(replace(replace({text}, '\\"', '"'), '\\n', chr(10)), chr(0), '\\')"""
        return f"'{STRING}' || {text} || {literal(END)}"

    def words(self, folded_table: str, word: str | None) -> str:
        """The rows of has_word/2, for one word or for all."""
        where = f"WHERE contains(c1, {literal(word[1:-1])})" if word else ""
        pairs = f"SELECT c0, {self.each_word('c1')} AS c1 FROM {folded_table} {where}"
        return f"SELECT * FROM ({pairs}) WHERE c1 = {literal(word)}" if word else pairs

    @abstractmethod
    def integer_of(self, term: str) -> str:
        """A BIGINT, or NULL."""

    @abstractmethod
    def power(self, base: str, exponent: str) -> str: ...

    @abstractmethod
    def integers(self, low: str, high: str, alias: str) -> str:
        """A relation that may read the columns of those before it."""

    @abstractmethod
    def listed(self, rows: Sequence[Sequence[str]]) -> str:
        """A relation with these rows of terms."""

    @abstractmethod
    def arguments(self, term: str) -> str:
        """`terms.split`, as a list."""

    @abstractmethod
    def has_arity(self, arguments: str, arity: int) -> str: ...

    @abstractmethod
    def argument(self, arguments: str, position: int) -> str: ...

    @abstractmethod
    def between_ends(self, text: str) -> str:
        """Without its first and last character."""

    @abstractmethod
    def order_key(self, term: str) -> str:
        """`term_order.order_key`, in bulk."""

    @abstractmethod
    def each_word(self, key: str) -> str:
        """A row for each of `words_of_key`."""
