"""Operations on terms, in Spark's SQL.

Spark calls a Python function for every row, whatever CASE stands round it, so SQL takes terms apart.
"""

from collections.abc import Sequence
from typing import ClassVar

from efrbr.kb.sql import literal
from efrbr.kb.term_order import COMPOUND, END, NAME, NEGATED_COMPOUND, NEGATED_NAME
from efrbr.reasoning.sql.dialect import Dialect

WORDS = "efrbr_words"
_STRING = r'"(?:[^"\\]++|\\.)*+"'
_PIECE = literal(rf'(?s){_STRING}|[(),]|[^"(),]+')
_TOKEN = literal(rf'(?s){_STRING}|-?\(\)|[^"(),]*+\(|\)|[^"(),]+')


class SparkDialect(Dialect):
    """For a session without ANSI mode, in which a cast that fails gives NULL."""

    own_arithmetic: ClassVar = {"/": "{} div nullif({}, 0)", "^": "{} ^ {}"}

    def integer_of(self, term: str) -> str:
        return f"CAST({term} AS BIGINT)"

    def power(self, base: str, exponent: str) -> str:
        """By squaring, from the exponent's highest bit down."""
        step = self.wrapped(f"{self.wrapped('p * p')} * IF(getbit(given.e, place) = 1, given.b, 1)")
        return f"""transform(array(named_struct('b', {base}, 'e', {exponent})), given ->
            CASE WHEN given.b IS NULL OR given.e IS NULL THEN NULL
            WHEN given.e < 0 THEN IF(given.b = 0, NULL, 0L)
            ELSE aggregate(sequence(30, 0), 1L, (p, place) -> {step}) END)[0]"""

    def integers(self, low: str, high: str, alias: str) -> str:
        return f"LATERAL explode(IF({low} <= {high}, sequence({low}, {high}), NULL)) {alias}(c0)"

    def listed(self, rows: Sequence[Sequence[str]]) -> str:
        values = ", ".join(f"({', '.join(map(literal, row or ['']))})" for row in rows)
        columns = ", ".join(f"c{n}" for n in range(len(rows[0]) or 1))
        return f"(SELECT /*+ COALESCE(1) */ * FROM VALUES {values} AS listed({columns}))"

    def arguments(self, term: str) -> str:
        """Commas outside all brackets become NULs, which no term holds."""
        return f"""split(aggregate(regexp_extract_all({term}, {_PIECE}, 0),
            named_struct('depth', 0, 'text', ''),
            (s, piece) -> named_struct(
                'depth', s.depth + CASE piece WHEN '(' THEN 1 WHEN ')' THEN -1 ELSE 0 END,
                'text', s.text || CASE WHEN s.depth = 0 OR (s.depth = 1 AND piece = ')') THEN ''
                                       WHEN s.depth = 1 AND piece = ',' THEN chr(0) ELSE piece END),
            s -> nullif(rtrim(chr(0), s.text), '')), chr(0))"""

    def has_arity(self, arguments: str, arity: int) -> str:
        return f"size({arguments}) = {arity}"

    def argument(self, arguments: str, position: int) -> str:
        return f"get({arguments}, {position})"

    def between_ends(self, text: str) -> str:
        return f"substr({text}, 2, length({text}) - 2)"

    def order_key(self, term: str) -> str:
        """A stack has the compound terms that are still open, each with the keys of its arguments so far."""
        integer, top, below = self.integer_of("token"), "element_at(open, -1)", "element_at(open, -2)"
        simple = f"""CASE WHEN starts_with(token, '"') THEN {self.string_order_key("token")}
            WHEN {integer} IS NOT NULL THEN {self.integer_order_key(integer)}
            WHEN token = '#inf' THEN '0' WHEN token = '#sup' THEN '7'
            ELSE IF(starts_with(token, '-'), '{NEGATED_NAME}', '{NAME}') || translate(token, '-()', '')
                || {literal(END)} END"""
        compound = f"""IF(starts_with({top}.name, '-'), '{NEGATED_COMPOUND}', '{COMPOUND}')
            || lpad({top}.arity, 5, '0') || translate({top}.name, '-(', '') || {literal(END)} || {top}.keys"""

        def opened(name: str) -> str:
            return f"array(named_struct('name', {name}, 'arity', 0, 'keys', ''))"

        def added(owner: str, key: str, closed: int) -> str:
            return f"""slice(open, 1, size(open) - {closed + 1}) || array(named_struct(
                'name', {owner}.name, 'arity', {owner}.arity + 1, 'keys', {owner}.keys || {key}))"""

        return f"""aggregate(regexp_extract_all({term}, {_TOKEN}, 0), {opened("''")}, (open, token) ->
            CASE WHEN token = ')' THEN {added(below, compound, 1)}
            WHEN endswith(token, '(') THEN open || {opened("token")}
            ELSE {added(top, simple, 0)} END, open -> open[0].keys)"""

    def each_word(self, key: str) -> str:
        return f"explode({WORDS}({key}))"
