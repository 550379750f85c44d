"""A parsed query. Each part knows where it stands in the text, for errors."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from efrbr.kb import terms

ANSWER = "X"
"""The variable for the answer. `$1` is `V1`."""


class Span(NamedTuple):
    start: int
    end: int


class MeaninglessError(Exception):
    """Becomes a `QueryError` where the query's text is at hand."""

    def __init__(self, cause: str, span: Span, suggestions: list[str] | None = None) -> None:
        super().__init__(cause)
        self.cause, self.span, self.suggestions = cause, span, suggestions or []


@dataclass(frozen=True)
class Text:
    text: str
    is_quoted: bool
    span: Span


@dataclass(frozen=True)
class Qualifier:
    name: Text
    operator: str | None
    operand: Text | None


@dataclass(frozen=True)
class Step:
    name: Text
    is_reversed: bool = False
    is_repeated: bool = False
    qualifiers: tuple[Qualifier, ...] = ()


@dataclass(frozen=True)
class Path:
    root: str
    steps: tuple[Step, ...]
    span: Span


@dataclass(frozen=True)
class Condition:
    """Without an operator: the path has a value."""

    path: Path
    operator: str | None = None
    operand: Text | Path | None = None


@dataclass(frozen=True)
class Extreme:
    function: str
    path: Path


@dataclass(frozen=True)
class Not:
    part: "Formula"


@dataclass(frozen=True)
class And:
    parts: tuple["Formula", ...]


@dataclass(frozen=True)
class Or:
    parts: tuple["Formula", ...]


Formula = Condition | Extreme | Not | And | Or


def parameter_name(text: Text) -> str:
    """Of `:name`; empty for any other value."""
    return text.text[1:] if not text.is_quoted and re.fullmatch(r":[^\W\d]\w*", text.text) else ""


def leaves(formula: Formula) -> Iterator[Condition | Extreme]:
    if isinstance(formula, (Condition, Extreme)):
        yield formula
    else:
        for part in [formula.part] if isinstance(formula, Not) else formula.parts:
            yield from leaves(part)


def conjuncts(formula: Formula) -> tuple[Formula, ...]:
    return formula.parts if isinstance(formula, And) else (formula,)


def variables_in(*formulas: Formula) -> set[str]:
    found = set()
    for formula in formulas:
        for leaf in leaves(formula):
            found.add(leaf.path.root)
            if isinstance(leaf, Condition) and isinstance(leaf.operand, Path):
                found.add(leaf.operand.root)
    return found


def spelt(part: Formula | Path | Step | Qualifier | Text) -> str:
    """As a query would have it."""
    match part:
        case Text(text, is_quoted):
            return terms.string(text) if is_quoted else text
        case Condition(left, operator, operand) | Qualifier(left, operator, operand):
            return spelt(left) + (f" {operator} {spelt(operand)}" if operand else "")
        case Step(name, is_reversed, is_repeated, qualifiers):
            inside = f"[{' and '.join(map(spelt, qualifiers))}]" * bool(qualifiers)
            return "^" * is_reversed + name.text + inside + "+" * is_repeated
        case Path(root, steps):
            return ".".join([f"${root[1:]}"] * (root != ANSWER) + list(map(spelt, steps)))
        case Extreme(function, path):
            return f"{function}({spelt(path)})"
        case Not(inner):
            return f"not {_bracketed(inner)}"
    return (" and " if isinstance(part, And) else " or ").join(map(_bracketed, part.parts))


def _bracketed(formula: Formula) -> str:
    return f"({spelt(formula)})" if isinstance(formula, (And, Or)) else spelt(formula)
