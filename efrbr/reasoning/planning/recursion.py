"""The shape of a recursion: where it starts, how it goes on, and how much of a question can limit it."""

from typing import NamedTuple

from efrbr.reasoning.language.syntax import Literal, Variable, substitute, variables
from efrbr.reasoning.planning.graph import Node
from efrbr.reasoning.planning.normal_form import NormalRule
from efrbr.reasoning.planning.planner import Planner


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
    definitions = planner.graph.component(node).definitions
    members = {definition.node for definition in definitions}
    plans = {d.node: plan for d in definitions if (plan := planner.plan(d.node)).size.rows}
    shapes = [
        Loop(n, rule, planner.recursive_steps(rule, members))
        for n, plan in plans.items()
        for rule in plan.rules
    ]
    exits = {n: [shape.rule for shape in shapes if shape.node == n and not shape.steps] for n in plans}
    loops = [shape for shape in shapes if shape.steps]
    for loop in loops:
        exits[loop.node] += _read_from_outside(planner, loop, members)
    if len(plans) > 1:
        return Recursion(exits, loops, ())
    has_only_rules = not plans[node].facts and not planner.graph.definition(node).is_stored
    if has_only_rules and len(exits[node]) == len(loops) == 1:
        loops = [_as_closure(exits[node][0], loops[0], asked) or loops[0]]
    pairs = [(rule.head, step.atom) for _, rule, steps in loops for step in steps]
    kept = (n for n in asked if all(head.arguments[n] == read.arguments[n] for head, read in pairs))
    return Recursion(exits, loops, tuple(kept))


def _read_from_outside(planner: Planner, loop: Loop, members: set[Node]) -> list[NormalRule]:
    """A step with a list of keys may read nodes outside the recursion too, and the rule starts from those."""
    key_lists = dict(loop.rule.key_lists)
    for step in loop.steps:
        position = planner.graph.key_position(step.atom.signature)
        outside = [node.key or "" for node in planner.nodes_of(step.atom, key_lists) if node not in members]
        if position is None or not outside:
            return []
        key_lists[str(step.atom.arguments[position])] = outside
    return [NormalRule(loop.rule.head, loop.rule.body, key_lists)]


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
