"""The shape of a recursion: where it starts, how it goes on, and how much of a question can limit it."""

from typing import NamedTuple

from efrbr.reasoning.language.syntax import Literal, Variable, substitute, variables
from efrbr.reasoning.planning.graph import Node
from efrbr.reasoning.planning.normal_form import NormalRule
from efrbr.reasoning.planning.planner import Planner
from efrbr.reasoning.planning.unfolding import reads_of, unfolded


class Loop(NamedTuple):
    node: Node
    rule: NormalRule
    steps: list[Literal]
    """Those that read the recursion."""


class Recursion(NamedTuple):
    exits: dict[Node, list[NormalRule]]
    """For each node that can have rows, the rules that do not read the recursion."""
    loops: list[Loop]
    kept: tuple[int, ...]
    """Of the positions asked for, those that every round hands on unchanged: they may limit the start."""


def plan_recursion(planner: Planner, node: Node, asked: tuple[int, ...]) -> Recursion:
    return planner.remembered(node, ("recursion", asked), lambda: _plan_recursion(planner, node, asked))


def _plan_recursion(planner: Planner, node: Node, asked: tuple[int, ...]) -> Recursion:
    rules = unfolded(planner, node)
    shapes = [Loop(n, rule, list(reads_of(planner, rule, rules))) for n, own in rules.items() for rule in own]
    exits = {n: [shape.rule for shape in shapes if shape.node == n and not shape.steps] for n in rules}
    loops = [shape for shape in shapes if shape.steps]
    if len(rules) > 1:
        return Recursion(exits, loops, ())
    has_only_rules = not planner.plan(node).facts and not planner.graph.definition(node).is_stored
    if has_only_rules and len(exits[node]) == len(loops) == 1:
        loops = [_as_closure(exits[node][0], loops[0], asked) or loops[0]]
    pairs = [(rule.head, step.atom) for _, rule, steps in loops for step in steps]
    kept = (n for n in asked if all(head.arguments[n] == read.arguments[n] for head, read in pairs))
    return Recursion(exits, loops, tuple(kept))


def _as_closure(start: NormalRule, loop: Loop, asked: tuple[int, ...]) -> Loop | None:
    """A transitive closure, however it is written, turned to grow from the end that is asked for."""
    path, head, body = Literal(start.head), loop.rule.head, loop.rule.body
    ends = [
        (n, argument) for n, argument in enumerate(start.head.arguments) if isinstance(argument, Variable)
    ]
    if (
        len(start.body) != 1
        or len(ends) != 2
        or not all(isinstance(s, Literal) for s in (*start.body, *body))
    ):
        return None
    [edge], [(first, source), (_, target)] = start.body, ends
    inner = variables(body) - variables(head)
    if len(variables(path)) != 2 or variables(edge) != variables(path) or len(inner) != 1:
        return None
    middle = Variable("#middle")
    to_middle, from_middle = {target.name: middle}, {source.name: middle}
    path_to, path_from = substitute(path, to_middle), substitute(path, from_middle)
    forwards, backwards = (path_to, substitute(edge, from_middle)), (path_from, substitute(edge, to_middle))
    renaming = {str(head.arguments[n]): name for n, name in ends} | {inner.pop(): middle}
    written: set[object] = set(substitute(body, renaming))
    if substitute(head, renaming) != start.head or written not in (
        {*forwards},
        {*backwards},
        {path_to, path_from},
    ):
        return None
    chosen = forwards if not asked or first in asked else backwards
    return Loop(loop.node, NormalRule(start.head, chosen, {}), [chosen[0]])
