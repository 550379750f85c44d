"""Guesses of size, to join the most selective literal first, and proofs of emptiness, to skip rules."""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar, cast
from weakref import WeakKeyDictionary

from efrbr.reasoning.language.syntax import (
    Atom,
    Comparison,
    Function,
    Literal,
    OneOf,
    Signature,
    Term,
    Variable,
    is_ground,
    variables,
)
from efrbr.reasoning.planning.graph import Component, Definition, Graph, KeyLists, Node
from efrbr.reasoning.planning.normal_form import NormalRule, is_join
from efrbr.reasoning.program import HAS_WORD
from efrbr.reasoning.stored import Size

_PASSES_A_TEST = 0.3
_GROWTH_BY_RECURSION = 3
_TEXTS_PER_WORD = 200
_MOST_ROWS = 1e15
_Result = TypeVar("_Result")


class Access(NamedTuple):
    """How a literal of a rule is read."""

    nodes: list[Node]
    size: Size
    variables: list[set[str]]
    """In each argument."""


@dataclass
class Plan:
    size: Size
    facts: list[tuple[str, ...]] = field(default_factory=list)
    rules: list[NormalRule] = field(default_factory=list)
    """Without those that can never fire."""
    is_view: bool = False
    """Whether it only selects from tables, so that it costs no more to read whole than in part."""
    is_recursive: bool = False
    rests_on_chain: bool = False
    """Whether it reads a recursion over pairs, which may have far more rows than was guessed."""
    worked_out: dict[Hashable, Any] = field(default_factory=dict)


class Planner:
    def __init__(self, graph: Graph, in_written_order: Collection[Signature] = ()) -> None:
        self.graph = graph
        self.in_written_order = in_written_order
        """The predicates whose rules are joined from left to right, whatever the guesses say."""
        self._plans: WeakKeyDictionary[Definition, Plan] = WeakKeyDictionary()
        self._accesses: WeakKeyDictionary[NormalRule, dict[Literal, Access]] = WeakKeyDictionary()

    def plan(self, node: Node) -> Plan:
        definition = self.graph.definition(node)
        if definition not in self._plans:
            for component in self.graph.components_from([node], lambda c: c.definitions[0] in self._plans):
                self._plan_component(component)
        return self._plans[definition]

    def remembered(self, node: Node, what: Hashable, work_out: Callable[[], _Result]) -> _Result:
        """For as long as the node has this plan."""
        known = self.plan(node).worked_out
        if what not in known:
            known[what] = work_out()
        return cast(_Result, known[what])

    def define(self, owner: Node, seed: Node, rules: Sequence[NormalRule]) -> Collection[Node]:
        """Add auxiliary nodes for these rules. The rows of the seed come from whoever evaluates them."""
        by_node: dict[Node, list[NormalRule]] = defaultdict(list)
        for rule in rules:
            by_node[Node(rule.head.signature, None)].append(rule)
        for node, own in {seed: [], **by_node}.items():
            self.graph.define(node, own, owner)
        self._plans[self.graph.definition(seed)] = Plan(Size(1, (1,) * seed.signature[1]))
        return by_node.keys()

    def access(self, rule: NormalRule, step: Literal) -> Access:
        known = self._accesses.setdefault(rule, {})
        if (access := known.get(step)) is None:
            nodes, size = self.nodes_of(step.atom, rule.key_lists), self._size_of(step.atom, rule)
            access = known[step] = Access(nodes, size, list(map(variables, step.atom.arguments)))
        return access

    def nodes_of(self, atom: Atom, key_lists: KeyLists) -> list[Node]:
        """Without those that are certainly empty."""
        return [node for node in self.graph.nodes_of(atom, key_lists) if self.plan(node).size.rows]

    def _size_of(self, atom: Atom, rule: NormalRule) -> Size:
        """Of the rows that fit the atom's constants."""
        sizes = (self.plan(node).size for node in self.graph.nodes_of(atom, rule.key_lists))
        rows, distinct = Size.total(sizes, len(atom.arguments))
        if not rows:
            return Size(0, distinct)
        listed = {step.variable: len(step.values) for step in rule.body if isinstance(step, OneOf)}
        for position, argument in enumerate(atom.arguments):
            if position != self.graph.key_position(atom.signature):
                rows *= _share_matching(argument, listed, max(1.0, distinct[position]))
        rows = max(1.0, rows)
        return Size(rows, tuple(max(1.0, min(rows, count)) for count in distinct))

    def is_plain(self, rule: NormalRule) -> bool:
        """Whether a rule only selects from one view."""
        literals = [step for step in rule.body if isinstance(step, Literal)]
        return (
            sum(map(is_join, literals)) == 1
            and all(isinstance(step, (Literal, OneOf)) for step in rule.body)
            and not any(
                isinstance(a, Function) and not is_ground(a) for s in literals for a in s.atom.arguments
            )
            and all(
                self.plan(n).is_view for step in literals for n in self.nodes_of(step.atom, rule.key_lists)
            )
        )

    def _plan_component(self, component: Component) -> None:
        plans = {definition: self._without_rules(definition) for definition in component.definitions}
        self._plans.update(plans)
        starts = {definition: plan.size for definition, plan in plans.items()}
        # In a recursion, one rule that can fire lets others fire.
        is_cycle = any(d.node in component.definitions[0].reads for d in component.definitions)
        growing = True
        while growing:
            growing = False
            for definition, plan in plans.items():
                sized = {rule: self.size_of_rule(rule) for rule in definition.normal_rules or () if rule.body}
                live = [rule for rule, size in sized.items() if size.rows]
                if len(live) > len(plan.rules):
                    sizes = [starts[definition], *sized.values()]
                    plan.rules, plan.size = live, Size.total(sizes, definition.node.signature[1])
                    growing = is_cycle
        members = {definition.node for definition in plans}
        is_recursive = any(
            self.recursive_steps(rule, members) for plan in plans.values() for rule in plan.rules
        )
        rests_on_chain = (is_recursive and any(node.signature[1] > 1 for node in members)) or any(
            self._plans[lower.definitions[0]].rests_on_chain for lower in component.below
        )
        for definition, plan in plans.items():
            plan.is_recursive, plan.rests_on_chain = is_recursive, rests_on_chain
            if is_recursive:
                plan.size = plan.size._replace(rows=plan.size.rows * _GROWTH_BY_RECURSION)
            elif definition.node.signature != HAS_WORD:
                plan.is_view = all(map(self.is_plain, plan.rules))

    def recursive_steps(self, rule: NormalRule, members: set[Node]) -> list[Literal]:
        joins = (step for step in rule.body if isinstance(step, Literal) and not step.negations)
        return [step for step in joins if members.intersection(self.nodes_of(step.atom, rule.key_lists))]

    def _without_rules(self, definition: Definition) -> Plan:
        signature, key = definition.node
        facts = [
            tuple(map(str, rule.head.arguments)) for rule in definition.normal_rules or () if not rule.body
        ]
        sizes = [Size(len(facts), (len(facts),) * signature[1])]
        if signature == HAS_WORD:
            rows = _TEXTS_PER_WORD if key else _TEXTS_PER_WORD**3
            sizes.append(Size(rows, (rows, rows)))
        elif definition.is_stored:
            sizes.append(self.graph.stored[signature].size(key, signature[1]))
        return Plan(Size.total(sizes, signature[1]), facts)

    def size_of_rule(self, rule: NormalRule) -> Size:
        joined = [step.atom for step in rule.body if isinstance(step, Literal) and not step.negations]
        if not all(self.nodes_of(atom, rule.key_lists) for atom in joined):
            return Size(0, (0,) * len(rule.head.arguments))
        sizes = [self._size_of(atom, rule) for atom in joined]
        rows = _rows_of_join(rule, joined, sizes)
        if rows and any(isinstance(step, Comparison) and step.operators != ("=",) for step in rule.body):
            rows = max(1.0, rows * _PASSES_A_TEST)
        distinct: dict[Term, float] = {}
        for atom, size in zip(joined, sizes, strict=True):
            for argument, count in zip(atom.arguments, size.distinct, strict=True):
                distinct[argument] = min(count, distinct.get(argument, rows))
        return Size(rows, tuple(distinct.get(argument, rows) for argument in rule.head.arguments))


def _rows_of_join(rule: NormalRule, joined: list[Atom], sizes: list[Size]) -> float:
    """Atoms that share variables give as many rows as the smallest of them. Unrelated ones multiply."""
    linked = [(variables(Literal(atom)), size.rows) for atom, size in zip(joined, sizes, strict=True)]
    in_atoms = variables(tuple(joined))
    lists = (step for step in rule.body if isinstance(step, OneOf) and step.variable.name not in in_atoms)
    linked += [({step.variable.name}, len(step.values)) for step in lists]
    linked += [
        (variables(s), math.inf) for s in rule.body if isinstance(s, Comparison) and "=" in s.operators
    ]
    groups: list[tuple[set[str], float]] = []
    for names, rows in linked:
        touched = [group for group in groups if group[0] & names]
        groups = [group for group in groups if not group[0] & names]
        groups.append((names.union(*(g[0] for g in touched)), min([rows, *(g[1] for g in touched)])))
    return min(_MOST_ROWS, math.prod(rows for _, rows in groups if rows < math.inf))


def _share_matching(argument: Term, listed: dict[Variable, int], distinct: float) -> float:
    if isinstance(argument, Variable):
        return min(1.0, listed.get(argument, distinct) / distinct)
    if is_ground(argument):
        return 1 / distinct
    starts_fixed = isinstance(argument, Function) and is_ground(argument.arguments[0])
    return 0.01 if starts_fixed else 1.0
