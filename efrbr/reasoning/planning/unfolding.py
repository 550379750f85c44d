"""Shorten a recursion, by putting the rules of a node in place of the literals that read it.

A rule for `holds` recurs through five nodes or more, most of which only hand rows on. Without them it has a
shape that a question can limit, and that one statement can run.
"""

from collections.abc import Collection, Iterator
from itertools import count

from efrbr.reasoning.language.syntax import (
    ANYTHING,
    Atom,
    Literal,
    OneOf,
    Term,
    Variable,
    compare,
    ground_term,
    is_ground,
    substitute,
    transform,
    variables,
)
from efrbr.reasoning.planning.graph import Node
from efrbr.reasoning.planning.normal_form import Aggregation, NormalRule, Step
from efrbr.reasoning.planning.planner import Planner

Rules = dict[Node, list[NormalRule]]

_MOST_NODES, _MOST_RULES = 30, 40
_numbers = count()


def unfolded(planner: Planner, node: Node) -> Rules:
    """The rules of the nodes that remain. A step that reads one of those nodes reads no other."""
    return planner.remembered(node, "unfolded", lambda: _unfolded(planner, node))


def _unfolded(planner: Planner, node: Node) -> Rules:
    definitions = planner.graph.component(node).definitions
    members = {d.node for d in definitions if planner.plan(d.node).size.rows}
    rules = {
        d.node: [each for rule in planner.plan(d.node).rules for each in _by_node(planner, rule, members)]
        for d in definitions
        if d.node in members
    }
    for other in [other for other in rules if other != node and len(members) <= _MOST_NODES]:
        if is_all_rules(planner, other):
            rules = _without(planner, rules, other, [*rules[other], *facts_as_rules(planner, other)]) or rules
    return rules


def is_all_rules(planner: Planner, node: Node) -> bool:
    """Whether its rules, with `facts_as_rules`, are a fair way to say all that it has."""
    return not planner.graph.definition(node).is_stored and len(planner.plan(node).facts) <= _MOST_RULES


def facts_as_rules(planner: Planner, node: Node) -> Iterator[NormalRule]:
    for row in planner.plan(node).facts:
        yield NormalRule(Atom(node.signature[0], tuple(map(ground_term, row))), (), {})


def reads_of(planner: Planner, rule: NormalRule, members: Collection[Node]) -> dict[Literal, Node]:
    """For rules that `unfolded` has given."""
    steps = planner.recursive_steps(rule, set(members))
    return {step: planner.nodes_of(step.atom, rule.key_lists)[0] for step in steps}


def _by_node(planner: Planner, rule: NormalRule, members: set[Node]) -> Iterator[NormalRule]:
    """A step with a list of keys becomes one for each member, and one for the nodes outside."""
    for step in planner.recursive_steps(rule, members):
        if len(nodes := planner.nodes_of(step.atom, rule.key_lists)) > 1:
            key = step.atom.arguments[planner.graph.key_position(step.atom.signature) or 0]
            assert isinstance(key, Variable)
            outside = [read for read in nodes if read not in members]
            for group in filter(None, [outside, *([read] for read in nodes if read in members)]):
                keys = tuple(read.key or "" for read in group)
                narrower = NormalRule(
                    rule.head, (*rule.body, OneOf(key, keys)), {**rule.key_lists, key.name: keys}
                )
                yield from _by_node(planner, narrower, members)
            return
    # A step that is written twice would be taken for one.
    body = tuple(dict.fromkeys(rule.body))
    yield rule if body == rule.body else NormalRule(rule.head, body, rule.key_lists)


def _without(planner: Planner, rules: Rules, node: Node, own: list[NormalRule]) -> Rules | None:
    """None if the node reads itself, or there would be too many rules."""
    if any(reads_of(planner, rule, [node]) or _has_aggregate(rule) for rule in own):
        return None
    result: Rules = {other: [] for other in rules if other != node}
    waiting = [(other, rule) for other in result for rule in rules[other]]
    most = max(_MOST_RULES, len(waiting) + len(own))
    while waiting:
        other, rule = waiting.pop(0)
        if step := next(iter(reads_of(planner, rule, [node])), None):
            waiting += [(other, _resolved(rule, step, each)) for each in own]
        else:
            result[other].append(rule)
        if len(waiting) + sum(map(len, result.values())) > most:
            return None
    return result


def _has_aggregate(rule: NormalRule) -> bool:
    return any(isinstance(step, Aggregation) for step in rule.body)


def _resolved(caller: NormalRule, step: Literal, called: NormalRule) -> NormalRule:
    names = {name: Variable(f"{name}#{next(_numbers)}") for name in variables(called.body)}
    tied, pairs = set[str](), list[tuple[Term, Term]]()
    for argument, term in zip(step.atom.arguments, called.head.arguments, strict=True):
        if argument == ANYTHING:
            continue
        # A variable with a list of keys decides which nodes are read, so it must keep to its own rule.
        if (
            isinstance(argument, Variable)
            and isinstance(term, Variable)
            and argument.name not in caller.key_lists
            and term.name not in {*tied, *called.key_lists}
        ):
            names[term.name] = argument
            tied.add(term.name)
        elif argument != term or not is_ground(term):
            pairs.append((_with_named_blanks(argument), term))
    body: list[Step] = [other for other in caller.body if other != step]
    body += substitute(called.body, names)
    body += (compare(argument, "=", substitute(term, names)) for argument, term in pairs)
    key_lists = {names[name].name: keys for name, keys in called.key_lists.items() if name in names}
    return NormalRule(caller.head, tuple(dict.fromkeys(body)), {**caller.key_lists, **key_lists})


def _with_named_blanks(term: Term) -> Term:
    return transform(term, lambda part: Variable(f"Any#{next(_numbers)}") if part == ANYTHING else None)
