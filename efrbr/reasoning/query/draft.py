"""The program for a query, while it is being written."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import NamedTuple, Protocol

from efrbr.kb.vocabulary import Vocabulary
from efrbr.reasoning.language.syntax import (
    Atom,
    BodyLiteral,
    Literal,
    Origin,
    Rule,
    Term,
    Variable,
    ground_term,
)
from efrbr.reasoning.query.tree import MeaninglessError

Body = list[BodyLiteral]
RowsOf = Callable[[Atom], Iterable[Sequence[str]]]


class Complaint(Protocol):
    def __call__(self, rows_of: RowsOf | None = None) -> MeaninglessError:
        """With a way to read the facts, it suggests names from those too."""


class Probe(NamedTuple):
    """A bare word means something only if `rule` can fire, which the facts decide."""

    rule: Rule
    error: Complaint


class Draft:
    def __init__(self, vocabulary: Vocabulary, taken_predicates: Collection[str]) -> None:
        self.vocabulary = vocabulary
        self.terminology = vocabulary.terminology
        self.rules: list[Rule] = []
        self.probes: list[Probe] = []
        self.comments: dict[str, str] = {}
        self.meanings: dict[str, str] = {}
        """What a proof says of the first argument of a predicate."""
        self._taken = set(taken_predicates)
        self._used: Counter[str] = Counter()

    def predicate(self, stem: str, numbered: bool = True) -> str:
        name = stem
        while name in self._taken or (numbered and name == stem):
            self._used[stem] += 1
            name = f"{stem}_{self._used[stem]}"
        self._taken.add(name)
        return name

    def commented(self, stem: str, comment: str) -> str:
        """A new predicate, with a comment to stand over its rules."""
        name = self.predicate(stem)
        self.comments[name] = " ".join(comment.split())
        return name

    def variable(self, stem: str) -> Variable:
        """No stem is `X` or `V`, which name the query's own variables."""
        self._used[stem] += 1
        return Variable(f"{stem}{self._used[stem]}")

    def add(self, head: Atom, body: Iterable[BodyLiteral] = ()) -> None:
        self.rules.append(Rule(head, tuple(dict.fromkeys(body)), Origin("query", 1)))


def atom(predicate: str, *arguments: Term | str) -> Atom:
    """A text stands for the ground term that it spells."""
    return Atom(predicate, tuple(ground_term(a) if isinstance(a, str) else a for a in arguments))


def true(predicate: str, *arguments: Term | str) -> Literal:
    return Literal(atom(predicate, *arguments))


def untrue(predicate: str, *arguments: Term | str) -> Literal:
    return Literal(atom(predicate, *arguments), 1)


def gives_values(literal: BodyLiteral) -> bool:
    return isinstance(literal, Literal) and not literal.negations
