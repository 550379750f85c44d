"""Operations on terms, in DuckDB's SQL. Everything else that the engine writes is plain joins and unions.

A term is a VARCHAR in clingo's spelling. Arithmetic is clingo's: 32 bits, wrapping round, and NULL where
clingo finds an operation undefined. Python is called only for terms that catalogues do not hold.
"""

import uuid
from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any

from efrbr.kb import term_order, terms
from efrbr.kb.arithmetic import power
from efrbr.kb.sql import Connection, literal
from efrbr.kb.term_order import END, INTEGER, NAME, STRING, compound_prefix
from efrbr.reasoning.program import words_of_key

_ARITHMETIC = {
    "+": "{} + {}",
    "-": "{} - {}",
    "*": "{} * {}",
    "/": "{} // nullif({}, 0)",
    "\\": "{} % nullif({}, 0)",
    "&": "{} & {}",
    "?": "{} | {}",
    "^": "xor({}, {})",
}
_UNARY_ARITHMETIC = {"-": "0 - {}", "~": "-1 - {}", "|": "abs({})"}


class DuckDbDialect:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._functions: dict[str, str] = {}
        self._register("order_key", term_order.order_key, ["VARCHAR"], "VARCHAR")
        self._register("arguments", lambda term: terms.split(term)[1], ["VARCHAR"], "VARCHAR[]")
        self._register("words", words_of_key, ["VARCHAR"], "VARCHAR[]")
        self._register("power", power, ["BIGINT", "BIGINT"], "BIGINT")

    def _register(self, name: str, function: Callable[..., Any], parameters: list[Any], result: Any) -> None:
        # Connections to one file share their functions, so each needs names of its own.
        self._functions[name] = f"efrbr_{name}_{uuid.uuid4().hex}"

        @wraps(function)
        def strict(*arguments: Any) -> Any:
            return None if None in arguments else function(*arguments)

        special: Any = "special"
        self._connection.create_function(
            self._functions[name], strict, parameters, result, null_handling=special
        )

    def integer_of(self, term: str) -> str:
        return f"TRY_CAST({term} AS BIGINT)"

    def term_of(self, integer: str) -> str:
        return f"CAST({integer} AS VARCHAR)"

    def wrapped(self, integer: str) -> str:
        return f"(((({integer}) + 2147483648) & 4294967295) - 2147483648)"

    def arithmetic(self, operator: str, integers: Sequence[str]) -> str:
        if operator == "**":
            return f"{self._functions['power']}({integers[0]}, {integers[1]})"
        return self.wrapped(
            (_ARITHMETIC if len(integers) == 2 else _UNARY_ARITHMETIC)[operator].format(*integers)
        )

    def negated(self, term: str) -> str:
        """`-X` also changes the sign of a name or a compound term."""
        integer = self.integer_of(term)
        return f"""CASE WHEN {integer} IS NOT NULL THEN {self.term_of(self.arithmetic("-", [integer]))}
            WHEN starts_with({term}, '-') THEN ({term})[2:]
            WHEN ({term})[1] NOT IN ('"', '#') THEN '-' || {term} END"""

    def integers(self, low: str, high: str, alias: str) -> str:
        return f"LATERAL (SELECT unnest(range({low}, {high} + 1)) AS c0) {alias}"

    def listed(self, rows: Sequence[Sequence[str]]) -> str:
        """A relation with these rows of terms."""
        columns = zip(*rows, strict=True) if rows[0] else [[""]]
        lists = (f"unnest([{', '.join(map(literal, column))}]) AS c{n}" for n, column in enumerate(columns))
        return f"(SELECT {', '.join(lists)})"

    def nothing(self, arity: int) -> str:
        return f"(SELECT * FROM {self.listed([[''] * arity])} WHERE false)"

    def arguments(self, term: str) -> str:
        return f"""CASE WHEN regexp_full_match({term}, '[^("]*\\([^()"]*[^()",]\\)')
            THEN string_split(({term})[strpos({term}, '(') + 1 : -2], ',')
            ELSE {self._functions["arguments"]}({term}) END"""

    def has_arity(self, arguments: str, arity: int) -> str:
        return f"len({arguments}) = {arity}"

    def argument(self, arguments: str, position: int) -> str:
        return f"({arguments})[{position + 1}]"

    def integer_order_key(self, integer: str) -> str:
        return f"('{INTEGER}' || lpad(CAST({integer} + 2147483648 AS VARCHAR), 10, '0'))"

    def order_key(self, term: str) -> str:
        """`term_order.order_key`, in bulk."""
        end = literal(END)
        # No term holds a NUL, so it can stand in for an escaped backslash.
        unescaped = f"replace(({term})[2:-2], '\\\\', chr(0))"
        unescaped = f"""replace(replace(replace({unescaped}, '\\"', '"'), '\\n', chr(10)), chr(0), '\\')"""
        date_parts = (self.integer_of(f"split_part(({term})[6:-2], ',', {n})") for n in (1, 2, 3))
        date_key = " || ".join(map(self.integer_order_key, date_parts))
        return f"""CASE WHEN starts_with({term}, '"') THEN '{STRING}' || {unescaped} || {end}
            WHEN {self.integer_of(term)} IS NOT NULL THEN {self.integer_order_key(self.integer_of(term))}
            WHEN regexp_full_match({term}, 'date\\(-?\\d+,\\d+,\\d+\\)')
            THEN {literal(compound_prefix("date", 3))} || {date_key}
            WHEN regexp_full_match({term}, 'decimal\\("[-.\\d]+"\\)')
            THEN {literal(compound_prefix("decimal", 1) + STRING)} || ({term})[10:-3] || {end}
            WHEN regexp_full_match({term}, '[a-z]\\w*') THEN '{NAME}' || {term} || {end}
            ELSE {self._functions["order_key"]}({term}) END"""

    def words(self, folded_table: str, word: str | None) -> str:
        """The rows of has_word/2, for one word or for all."""
        where = f"WHERE contains(c1, {literal(word[1:-1])})" if word else ""
        pairs = f"SELECT c0, unnest({self._functions['words']}(c1)) AS c1 FROM {folded_table} {where}"
        return f"SELECT * FROM ({pairs}) WHERE c1 = {literal(word)}" if word else pairs

    def fixpoint(self, name: str, start: str, steps: Sequence[str]) -> str:
        """Linear recursion: each step reads the newest rows as `name`."""
        step = " UNION ALL ".join(steps)
        return f"WITH RECURSIVE {name} AS (SELECT * FROM {start} UNION ({step})) SELECT * FROM {name}"
