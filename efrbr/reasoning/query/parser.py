"""From the text of a query to its tree."""

import re
from functools import cache
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedInput, UnexpectedToken, v_args

from efrbr.reasoning.query.tree import (
    ANSWER,
    And,
    Condition,
    Extreme,
    Formula,
    MeaninglessError,
    Not,
    Or,
    Path,
    Qualifier,
    Span,
    Step,
    Text,
    conjuncts,
)

LONGEST_QUERY = 20_000
DEEPEST_QUERY = 40
LONGEST_PATH = 12

_GRAMMAR = r"""
    any_of: all_of (_OR all_of)*
    all_of: unary (_AND unary)*
    ?unary: _NOT unary -> negation
          | "(" any_of ")"
          | EXTREME "(" path ")" -> extreme
          | path [OPERATOR operand] -> condition
    ?operand: value | variable_path
    ?path: variable_path | steps -> answer_path
    variable_path: VARIABLE ["." steps]
    steps: step ("." step)*
    step: [REVERSED] name ["[" qualifiers "]"] [REPEATED]
    qualifiers: qualifier (_AND qualifier)*
    qualifier: name [OPERATOR value]
    name: NAME+ -> bare | BACKQUOTED -> backquoted
    value: WORD+ -> bare | STRING -> quoted

    _OR.2: /or(?![\w-])/i
    _AND.2: /and(?![\w-])/i
    _NOT.2: /not(?![\w-])/i
    EXTREME.2: /(max|min)(?=\s*\()/i
    OPERATOR: /!=|<>|<=|>=|==|[=<>~≠≤≥]/
    VARIABLE: /\$\w+/
    REVERSED: "^"
    REPEATED: "+"
    NAME: /\w[\w:-]*/
    BACKQUOTED: /`[^`]+`/
    WORD: /[^\s()\[\]"“”„'$=<>~≠≤≥!^][^\s()\[\]"“”„=<>~≠≤≥!]*/
    STRING: /"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|[“„][^“”]*[”“]/s
    %ignore /\s+/
"""
_SPELLINGS = {"==": "=", "<>": "!=", "≠": "!=", "≤": "<=", "≥": ">="}
_EXPECTED = {
    "NAME": "a property",
    "WORD": "a value",
    "OPERATOR": "an operator",
    "_AND": "'and'",
    "_OR": "'or'",
    "RPAR": "')'",
    "RSQB": "']'",
}


def _span(first: Token, last: Token | None = None) -> Span:
    return Span(first.start_pos or 0, (last or first).end_pos or 0)


def _operator(token: Token | None) -> str | None:
    return None if token is None else _SPELLINGS.get(token, str(token))


@v_args(inline=True)
class _Builder(Transformer[Token, Any]):
    def any_of(self, *parts: Formula) -> Formula:
        return Or(parts) if len(parts) > 1 else parts[0]

    def all_of(self, *parts: Formula) -> Formula:
        return (
            And(tuple(inner for part in parts for inner in conjuncts(part))) if len(parts) > 1 else parts[0]
        )

    def negation(self, part: Formula) -> Formula:
        return Not(part)

    def extreme(self, function: Token, path: Path) -> Formula:
        return Extreme(function.lower(), path)

    def condition(self, path: Path, operator: Token | None, operand: Text | Path | None) -> Formula:
        return Condition(path, _operator(operator), operand)

    def answer_path(self, steps: tuple[Step, ...]) -> Path:
        return Path(ANSWER, steps, Span(steps[0].name.span.start, steps[-1].name.span.end))

    def variable_path(self, variable: Token, steps: tuple[Step, ...] | None) -> Path:
        if not variable.isascii():
            raise MeaninglessError("a variable is $ and then digits or plain letters", _span(variable))
        span = _span(variable)
        return Path(
            f"V{variable[1:]}", steps or (), span._replace(end=steps[-1].name.span.end) if steps else span
        )

    def steps(self, *steps: Step) -> tuple[Step, ...]:
        # A path is one join, and the ways along it multiply with each step.
        if len(steps) > LONGEST_PATH:
            cause = f"a path can have at most {LONGEST_PATH} steps; 'p+' follows p any number of times"
            raise MeaninglessError(cause, steps[LONGEST_PATH].name.span)
        return steps

    def qualifiers(self, *qualifiers: Qualifier) -> tuple[Qualifier, ...]:
        return qualifiers

    def step(
        self, caret: Token | None, name: Text, qualifiers: tuple[Qualifier, ...] | None, plus: Token | None
    ) -> Step:
        return Step(name, caret is not None, plus is not None, qualifiers or ())

    def qualifier(self, name: Text, operator: Token | None, operand: Text | None) -> Qualifier:
        return Qualifier(name, _operator(operator), operand)

    def bare(self, *words: Token) -> Text:
        return Text(" ".join(words), False, _span(words[0], words[-1]))

    def backquoted(self, token: Token) -> Text:
        return Text(token[1:-1], False, _span(token))

    def quoted(self, token: Token) -> Text:
        text = re.sub(r"""\\([\\"'n])""", lambda escape: escape[1].replace("n", "\n"), token[1:-1])
        return Text(text, True, _span(token))


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", start=["any_of", "path"], transformer=_Builder())


def parse_query(text: str) -> Formula:
    formula: Formula = _parse(text, "any_of")
    level: list[Formula] = [formula]
    for _ in range(DEEPEST_QUERY):
        nested = (part for part in level if isinstance(part, (Not, And, Or)))
        level = [inner for part in nested for inner in ([part.part] if isinstance(part, Not) else part.parts)]
    if level:
        raise MeaninglessError(f"a query can be nested at most {DEEPEST_QUERY} deep", Span(0, 1))
    return formula


def parse_path(text: str) -> Path:
    path: Path = _parse(text, "path")
    return path


def _parse(text: str, start: str) -> Any:
    if len(text) > LONGEST_QUERY:
        raise MeaninglessError(f"a query can have at most {LONGEST_QUERY:,} characters", Span(0, 1))
    if unfit := re.search("[\0\ud800-\udfff]", text):
        raise MeaninglessError(f"{unfit[0]!r} is not a character of any text", Span(*unfit.span()))
    try:
        return _parser().parse(text, start=start)
    except UnexpectedInput as error:
        raise _explained(error, text) from None


def _explained(error: UnexpectedInput, text: str) -> MeaninglessError:
    expected = error.accepts or error.expected if isinstance(error, UnexpectedToken) else set()
    if isinstance(error, UnexpectedToken) and error.token.type == "$END":
        found, span = "the query ends", Span(len(text.rstrip()), len(text.rstrip()) + 1)
    else:
        start = error.pos_in_stream or 0
        span = _span(error.token) if isinstance(error, UnexpectedToken) else Span(start, start + 1)
        found = f"'{text[span.start : span.end]}' stands"
        if isinstance(error, UnexpectedCharacters) and text[start] in "\"'“„":
            return MeaninglessError("this quotation mark is not closed", span)
        if text[start] == "!":
            return MeaninglessError("'!' is no operator by itself", span, ["!=", "not"])
        if isinstance(error, UnexpectedCharacters):
            return MeaninglessError(f"'{text[start]}' cannot stand here, outside quotation marks", span)
    # A further word of a name or value is always possible, and seldom what is missing.
    if "_AND" in expected or "OPERATOR" in expected:
        expected = set(expected) - {"NAME", "WORD"}
    wanted = [description for terminal, description in _EXPECTED.items() if terminal in expected]
    return MeaninglessError(f"{found} where {' or '.join(wanted) or 'something else'} should be", span)
