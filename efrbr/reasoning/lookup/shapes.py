"""Queries that differ only in their constants share one plan, since planning costs more than looking up."""

from collections import OrderedDict
from collections.abc import Sequence
from contextlib import ExitStack
from itertools import count
from typing import NamedTuple

from efrbr.reasoning.language.syntax import (
    Atom,
    BodyLiteral,
    Comparison,
    Constant,
    Literal,
    Rule,
    Term,
    head_atoms,
    is_ground,
    transform,
)
from efrbr.reasoning.planning.graph import Graph
from efrbr.reasoning.planning.split import Split, split_off

_MOST_SHAPES = 200


class Shape(NamedTuple):
    goals: list[Atom]
    """Under names of their own, by which the graph knows them."""
    split: Split


class Shapes:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._known: OrderedDict[object, tuple[Shape, ExitStack]] = OrderedDict()
        self._numbers = count()

    def of(self, rules: Sequence[Rule], goals: Sequence[Atom]) -> tuple[Shape, dict[str, str]]:
        """With the term that each of its parameters stands for."""
        parameters: dict[str, Constant] = {}
        general = tuple([self._general(rule, parameters) for rule in rules])
        key = _Key((general, tuple(goals)))
        if (known := self._known.get(key)) is None:
            known = self._known[key] = self._added(general, goals)
            if len(self._known) > _MOST_SHAPES:
                self._known.popitem(last=False)[1][1].close()
        self._known.move_to_end(key)
        return known[0], {parameter.text: term for term, parameter in parameters.items()}

    def _general(self, rule: Rule, parameters: dict[str, Constant]) -> Rule:
        def term(given: Term) -> Term:
            if not is_ground(given):
                return given
            return parameters.get(text := str(given)) or parameters.setdefault(
                text, Constant(f"${len(parameters)}")
            )

        def atom(given: Atom) -> Atom:
            # Keys and the terminology are filled in while planning.
            if not any(map(is_ground, given.arguments)) or given.signature in self._graph.packs.terminology:
                return given
            key = self._graph.key_position(given.signature)
            return Atom(
                given.predicate, tuple([a if n == key else term(a) for n, a in enumerate(given.arguments)])
            )

        def part(given: BodyLiteral) -> BodyLiteral:
            if isinstance(given, Comparison):
                return Comparison(tuple(map(term, given.terms)), given.operators, given.negations)
            return Literal(atom(given.atom), given.negations) if isinstance(given, Literal) else given

        head = atom(rule.head) if isinstance(rule.head, Atom) else rule.head
        return Rule(head, tuple(map(part, rule.body)), rule.origin)

    def _added(self, rules: tuple[Rule, ...], goals: Sequence[Atom]) -> tuple[Shape, ExitStack]:
        own, prefix = (
            {atom.signature for rule in rules for atom in head_atoms(rule)},
            f"#shape {next(self._numbers)} ",
        )

        def renamed(part: object) -> Atom | None:
            is_own = isinstance(part, Atom) and part.signature in own
            return (
                Atom(prefix + part.predicate, part.arguments) if isinstance(part, Atom) and is_own else None
            )

        with ExitStack() as lifetime:
            lifetime.enter_context(self._graph.extended(transform(rules, renamed)))
            goals = list(transform(tuple(goals), renamed))
            return Shape(goals, split_off(self._graph, goals)), lifetime.pop_all()


class _Key:
    """Hashing rules is slow, so it is done once."""

    def __init__(self, content: object) -> None:
        self._content, self._hash = content, hash(content)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Key) and self._content == other._content
