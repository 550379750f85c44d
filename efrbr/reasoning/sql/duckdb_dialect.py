"""Operations on terms, in DuckDB's SQL. Python is called only for terms that catalogues do not hold."""

import uuid
from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any, ClassVar

from efrbr.kb import term_order, terms
from efrbr.kb.arithmetic import power
from efrbr.kb.sql import Connection, literal
from efrbr.kb.term_order import END, NAME, STRING, compound_prefix
from efrbr.reasoning.program import words_of_key
from efrbr.reasoning.sql.dialect import Dialect


class DuckDbDialect(Dialect):
    own_arithmetic: ClassVar = {"/": "{} // nullif({}, 0)", "^": "xor({}, {})"}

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

    def power(self, base: str, exponent: str) -> str:
        return f"{self._functions['power']}({base}, {exponent})"

    def integers(self, low: str, high: str, alias: str) -> str:
        return f"LATERAL (SELECT unnest(range({low}, {high} + 1)) AS c0) {alias}"

    def listed(self, rows: Sequence[Sequence[str]]) -> str:
        columns = zip(*rows, strict=True) if rows[0] else [[""]]
        lists = (f"unnest([{', '.join(map(literal, column))}]) AS c{n}" for n, column in enumerate(columns))
        return f"(SELECT {', '.join(lists)})"

    def arguments(self, term: str) -> str:
        return f"""CASE WHEN regexp_full_match({term}, '[^("]*\\([^()"]*[^()",]\\)')
            THEN string_split(({term})[strpos({term}, '(') + 1 : -2], ',')
            ELSE {self._functions["arguments"]}({term}) END"""

    def has_arity(self, arguments: str, arity: int) -> str:
        return f"len({arguments}) = {arity}"

    def argument(self, arguments: str, position: int) -> str:
        return f"({arguments})[{position + 1}]"

    def between_ends(self, text: str) -> str:
        return f"({text})[2:-2]"

    def order_key(self, term: str) -> str:
        end = literal(END)
        date_parts = (self.integer_of(f"split_part(({term})[6:-2], ',', {n})") for n in (1, 2, 3))
        date_key = " || ".join(map(self.integer_order_key, date_parts))
        return f"""CASE WHEN starts_with({term}, '"') THEN {self.string_order_key(term)}
            WHEN {self.integer_of(term)} IS NOT NULL THEN {self.integer_order_key(self.integer_of(term))}
            WHEN regexp_full_match({term}, 'date\\(-?\\d+,\\d+,\\d+\\)')
            THEN {literal(compound_prefix("date", 3))} || {date_key}
            WHEN regexp_full_match({term}, 'decimal\\("[-.\\d]+"\\)')
            THEN {literal(compound_prefix("decimal", 1) + STRING)} || ({term})[10:-3] || {end}
            WHEN regexp_full_match({term}, '[a-z]\\w*') THEN '{NAME}' || {term} || {end}
            ELSE {self._functions["order_key"]}({term}) END"""

    def each_word(self, key: str) -> str:
        return f"unnest({self._functions['words']}({key}))"
