"""Rewrite a recursion so that it starts from the values that are asked for, which are its seeds.

Magic sets do that for any recursion, but answer every question that they meet on the way: along a chain,
one for each link. So where the rules only add steps before or after a path, a few seeds are followed to the
answers directly (Naughton, Ramakrishnan, Sagiv and Ullman, 1989).
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from efrbr.reasoning.language.syntax import (
    Atom,
    Literal,
    OneOf,
    Term,
    Variable,
    is_ground,
    variables,
)
from efrbr.reasoning.planning.graph import Node
from efrbr.reasoning.planning.normal_form import NormalRule, Step, is_join, step_variables
from efrbr.reasoning.planning.planner import Planner
from efrbr.reasoning.planning.unfolding import Rules, facts_as_rules, is_all_rules, reads_of, unfolded

Positions = tuple[int, ...]

# Each seed walks its path alone, whereas magic sets share the work.
_FEW_SEEDS = 50
_ROWS_WORTH_A_SEED = 4
_MOST_ADORNED = 200


class Focus(NamedTuple):
    seed: Node
    nodes: list[Node]
    """Lowest first. The last has the rows that were asked for."""


def focus_on(planner: Planner, node: Node, asked: Positions, seeds: float) -> Focus | None:
    """None if all the rows are as quick to compute."""
    if (
        not asked
        or planner.graph.is_auxiliary(node)
        or seeds * _ROWS_WORTH_A_SEED > planner.plan(node).size.rows
    ):
        return None
    are_few = seeds <= _FEW_SEEDS
    return planner.remembered(node, ("focus", asked, are_few), lambda: _focus(planner, node, asked, are_few))


def _focus(planner: Planner, node: Node, asked: Positions, are_few: bool) -> Focus | None:
    rules = unfolded(planner, node)
    if not all(is_all_rules(planner, member) for member in rules):
        return None
    rules = {member: [*own, *facts_as_rules(planner, member)] for member, own in rules.items()}
    rewriting = _Rewriting(planner, node, asked, rules)
    written = (rewriting.as_paths() if are_few and len(rules) == 1 else None) or rewriting.with_magic_sets()
    if written is None:
        return None
    seed, answer = (Node(atom.signature, None) for atom in (rewriting.seed, rewriting.answer))
    defined = planner.define(node, seed, written)
    components = planner.graph.components_from([answer])
    lowest_first = [
        d.node for c in components for d in c.definitions if d.node in defined and d.node != answer
    ]
    return Focus(seed, [*lowest_first, answer])


def _at(atom: Atom, positions: Iterable[int]) -> tuple[Term, ...]:
    return tuple(atom.arguments[n] for n in positions)


class _Rewriting:
    def __init__(self, planner: Planner, node: Node, asked: Positions, rules: Rules) -> None:
        self._planner, self._node, self._asked, self._rules = planner, node, asked, rules
        self._prefix = planner.graph.auxiliary_prefix()
        general = Atom(node.signature[0], tuple(Variable(f"#{n}") for n in range(node.signature[1])))
        self._general = planner.graph.atom_for(node, general)
        self._free = tuple(n for n in self._open_positions(node) if n not in asked)
        self.seed = self._atom("seed", _at(general, asked))
        self.answer = self._atom("answer", self._general.arguments)

    def _atom(self, name: str, *arguments: Sequence[Term]) -> Atom:
        return Atom(f"{self._prefix}{name}", tuple(term for part in arguments for term in part))

    def _open_positions(self, node: Node) -> list[int]:
        key = None if node.key is None else self._planner.graph.key_position(node.signature)
        return [n for n in range(node.signature[1]) if n != key]

    def as_paths(self) -> list[NormalRule] | None:
        """`reached` has what a seed's question leads on to, and `found` its answers."""
        seed = self.seed.arguments
        written = [
            NormalRule(self._atom("reached", seed, seed), (Literal(self.seed),), {}),
            NormalRule(self.answer, (self._path("found", self._general, self._free),), {}),
        ]
        for rule in self._rules[self._node]:
            if (new := self._as_path(rule)) is None:
                return None
            written.append(new)
        return written

    def _path(self, name: str, atom: Atom, positions: Positions) -> Literal:
        return Literal(self._atom(name, self.seed.arguments, _at(atom, positions)))

    def _as_path(self, rule: NormalRule) -> NormalRule | None:
        asked, free, head = self._asked, self._free, rule.head
        steps = list(reads_of(self._planner, rule, [self._node]))
        rest = [step for step in rule.body if step not in steps]
        first = next((s for s in steps if _hands_on(rule, s, asked)), None)
        last = next((s for s in steps if s != first and _hands_on(rule, s, free)), None)
        if len(steps) != bool(first) + bool(last):
            return None
        start = self._path("found", first.atom, free) if first else self._path("reached", head, asked)
        end = self._path("reached", last.atom, asked) if last else self._path("found", head, free)
        if last:
            # Run backwards, arithmetic may have no solution, and terms may grow without end.
            given = variables((start, *(step for step in rest if is_join(step) or isinstance(step, OneOf))))
            are_named = all(isinstance(term, Variable) or is_ground(term) for term in end.atom.arguments)
            needed = {str(term) for term in end.atom.arguments if not is_ground(term)} | step_variables(rest)
            if not are_named or not needed <= given:
                return None
        return NormalRule(end.atom, (start, *rest), rule.key_lists)

    def with_magic_sets(self) -> list[NormalRule] | None:
        """None if some step has to read all the rows anyway."""
        asked = [(self._node, self._asked)]

        def named(name: str, node: Node, positions: Positions, arguments: Sequence[Term]) -> Literal:
            if (node, positions) not in asked:
                asked.append((node, positions))
            return Literal(self._atom(f"{name}{asked.index((node, positions))}", arguments))

        written = [
            NormalRule(named("wanted", *asked[0], self.seed.arguments).atom, (Literal(self.seed),), {}),
            NormalRule(self.answer, (named("rows", *asked[0], self.answer.arguments),), {}),
        ]
        for node, positions in asked:
            if not positions or len(asked) > _MOST_ADORNED:
                return None
            for rule in self._rules[node]:
                reads = reads_of(self._planner, rule, self._rules)
                waiting = [step for step in rule.body if step not in reads]
                done: list[Step] = [named("wanted", node, positions, _at(rule.head, positions))]
                while reads:
                    _take_connected(waiting, done)
                    known = {s: self._known_positions(s, read, done) for s, read in reads.items()}
                    step = max(known, key=lambda each: len(known[each]))
                    read = reads.pop(step), known[step]
                    wanted = named("wanted", *read, _at(step.atom, known[step]))
                    if done != [wanted]:
                        written.append(NormalRule(wanted.atom, tuple(done), rule.key_lists))
                    done.append(named("rows", *read, step.atom.arguments))
                head = named("rows", node, positions, rule.head.arguments).atom
                written.append(NormalRule(head, (*done, *waiting), rule.key_lists))
        return written

    def _known_positions(self, step: Literal, node: Node, done: list[Step]) -> Positions:
        """A compound term is not passed down, as it could grow at each turn."""
        bound, arguments = set(map(Variable, step_variables(done))), step.atom.arguments
        return tuple(
            n for n in self._open_positions(node) if arguments[n] in bound or is_ground(arguments[n])
        )


def _hands_on(rule: NormalRule, step: Literal, positions: Positions) -> bool:
    """Whether the head has the step's values at these positions, and nothing else looks at them."""
    handed = _at(rule.head, positions)
    others = [n for n in range(len(step.atom.arguments)) if n not in positions]
    rest = [other for other in rule.body if other != step]
    elsewhere = step_variables(rest) | variables((_at(rule.head, others), _at(step.atom, others)))
    names = {term.name for term in handed if isinstance(term, Variable)}
    return handed == _at(step.atom, positions) and len(names - elsewhere) == len(handed)


def _take_connected(waiting: list[Step], done: list[Step]) -> None:
    """Move over the joins that the values so far lead to."""
    while step := next(
        (
            s
            for s in waiting
            if (is_join(s) or isinstance(s, OneOf)) and not step_variables(done).isdisjoint(variables(s))
        ),
        None,
    ):
        waiting.remove(step)
        done.append(step)
