"""What depends on what, and so which part of a program SQL can compute and which needs the solver."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from efrbr.reasoning.language.syntax import (
    Atom,
    Constant,
    Literal,
    OneOf,
    Rule,
    Signature,
    Variable,
    atoms,
    by_head,
    head_atoms,
    is_ground,
    with_argument,
)
from efrbr.reasoning.packs import Packs, built_in_packs, packs_for
from efrbr.reasoning.planning.connected import strongly_connected
from efrbr.reasoning.planning.normal_form import NormalRule, to_normal_form
from efrbr.reasoning.planning.specialise import SmallRelations, for_key, with_small_relations
from efrbr.reasoning.program import HAS_WORD, INPUTS
from efrbr.reasoning.stored import Stored, users_relations

KeyLists = Mapping[str, Sequence[str]]
"""The values that each variable is limited to."""


class Node(NamedTuple):
    """The atoms of a predicate that have one key, or all of them if `key` is None."""

    signature: Signature
    key: str | None


@dataclass(eq=False)
class Definition:
    node: Node
    rules: list[Rule]
    is_stored: bool
    """Whether it has rows in a table, besides what its rules derive."""
    key_lists: list[KeyLists]
    """For each rule."""
    reads: dict[Node, bool] = field(default_factory=dict)
    """For each node, whether it is read only by positive literals."""
    normal_rules: list[NormalRule] | None = None
    """None if a rule has no translation."""


@dataclass(eq=False)
class Component:
    """Nodes that depend on each other."""

    definitions: list[Definition]
    below: list["Component"]
    can_branch: bool
    """Whether it may give the program several answer sets, or none."""
    needs_solver: bool


class Graph:
    """Explored from the nodes that are asked for, and remembered."""

    def __init__(
        self,
        rules: Sequence[Rule],
        stored: Stored,
        small: SmallRelations,
        stored_is_valid: bool = True,
        packs: Packs | None = None,
    ):
        packs = self.packs = packs or packs_for(stored)
        self._inputs = {*INPUTS, *packs.given, *users_relations(stored)}
        self.whole = packs.whole
        self.stored = stored
        self.user_rules = rules
        self._key_positions = packs.key_positions
        self._rules: dict[Signature, Sequence[Rule]] = defaultdict(tuple, packs.rules_by_head)
        self._index(rules)
        self._small = _with_listed_facts(small, self._rules, rules)
        self._stored_is_valid = stored_is_valid
        self._touched = _predicates_depending_on(rules, packs)
        self._untouched: set[Node] = set()
        self._narrowed: dict[Node, Definition] = {}
        self._definitions: dict[Node, Definition] = {}
        self._components: dict[Node, Component] = {}
        self._auxiliary: dict[Node, Signature] = {}
        self._numbers = count()

    def _index(self, rules: Iterable[Rule]) -> None:
        for signature, added in by_head(rules).items():
            self._rules[signature] = [*self._rules[signature], *added]

    @contextmanager
    def extended(self, rules: Sequence[Rule]) -> Iterator[None]:
        """Add rules for a while. No other rule may mention the predicates that they define."""
        added = {atom.signature for rule in rules for atom in head_atoms(rule)}
        # An earlier question may have read one of them while it had no rules.
        self._forget(added)
        self._index(rules)
        # Our own further rules are those of an export, which works in bulk.
        self.whole = self.packs.whole | {head_atoms(r)[0].signature for r in rules if r.origin.built_in}
        try:
            yield
        finally:
            self.whole = self.packs.whole
            for signature in added:
                del self._rules[signature]
            self._forget({*added, HAS_WORD})

    def _forget(self, signatures: set[Signature]) -> None:
        for node in [n for n in self._definitions if self._auxiliary.get(n, n.signature) in signatures]:
            for remembered in (self._definitions, self._narrowed, self._components, self._auxiliary):
                remembered.pop(node, None)

    def auxiliary_prefix(self) -> str:
        return f"#{next(self._numbers)} "

    def is_auxiliary(self, node: Node) -> bool:
        return node in self._auxiliary

    def define(self, node: Node, rules: list[NormalRule], owner: Node) -> None:
        """An auxiliary node, for a rewriting of its owner's rules. It goes when they do."""
        reads = (
            read
            for rule in rules
            for step in rule.body
            if isinstance(step, Literal)
            for read in self.nodes_of(step.atom, rule.key_lists)
        )
        self._definitions[node] = Definition(node, [], False, [], dict.fromkeys(reads, True), rules)
        self._auxiliary[node] = owner.signature

    def has_planned(self, signature: Signature) -> bool:
        return Node(signature, None) in self._definitions

    def key_position(self, signature: Signature) -> int | None:
        return self._key_positions.get(signature)

    def nodes_of(self, atom: Atom, key_lists: KeyLists | None = None) -> list[Node]:
        position = self.key_position(atom.signature)
        key = None if position is None else atom.arguments[position]
        if isinstance(key, Variable) and key_lists and key.name in key_lists:
            listed = key_lists[key.name]
            if not any(value.endswith(")") for value in listed):
                return [Node(atom.signature, value) for value in listed]
        return [Node(atom.signature, key.text if isinstance(key, Constant) else None)]

    def atom_for(self, node: Node, atom: Atom) -> Atom:
        """The atom with the node's key."""
        position = self.key_position(node.signature)
        if position is None or node.key is None:
            return atom
        return with_argument(atom, position, Constant(node.key))

    def definition(self, node: Node) -> Definition:
        if node not in self._definitions:
            is_inferred = node.signature in self.stored and node.signature not in self._inputs
            if is_inferred and not self._is_affected(node):
                self._definitions[node] = Definition(node, [], True, [], normal_rules=[])
            else:
                definition = self._definitions[node] = self._narrow(node)
                translated = list(map(to_normal_form, definition.rules, definition.key_lists))
                definition.normal_rules = None if None in translated else list(filter(None, translated))
        return self._definitions[node]

    def nodes_below(self, nodes: Iterable[Node]) -> set[Node]:
        """These and all that their rules read, down to the stated facts, stored or not."""
        reached = list(dict.fromkeys(nodes))
        seen = set(reached)
        for current in reached:
            reached += (new := [read for read in self._narrow(current).reads if read not in seen])
            seen.update(new)
        return seen

    def _is_affected(self, node: Node) -> bool:
        """Whether users' rules can change the node, so that its stored rows will not do."""
        return not self._stored_is_valid or any(self.user_rules_below([node]))

    def user_rules_below(self, nodes: Sequence[Node]) -> Iterator[Rule]:
        """Narrowed to the keys that these nodes read."""
        reached, seen, found_any = list(nodes), set(nodes), False
        for current in reached:
            if current.signature in self._touched and current not in self._untouched:
                narrowed = self._narrow(current)
                for rule in narrowed.rules:
                    if not rule.origin.built_in:
                        found_any = True
                        yield rule
                reached += [read for read in narrowed.reads if read not in seen]
                seen.update(narrowed.reads)
        if not found_any:
            self._untouched.update(node for node in seen if node.signature in self._touched)

    def _narrow(self, node: Node) -> Definition:
        if node in self._narrowed:
            return self._narrowed[node]
        position = self.key_position(node.signature)
        definition = self._narrowed[node] = Definition(node, [], node.signature in self._inputs, [])
        # All keys at once are computed in bulk, not one by one.
        in_bulk = position is not None and node.key is None
        for general in self._rules.get(node.signature, ()):
            rule: Rule | None = general
            if position is not None and node.key is not None:
                rule = _narrowed_to(general, node, position)
            if rule and isinstance(rule.head, Atom) and rule.body:
                rule = with_small_relations(rule, self._small, in_bulk)
            if rule is None:
                continue
            lists = {} if in_bulk else {p.variable.name: p.values for p in rule.body if isinstance(p, OneOf)}
            definition.rules.append(rule)
            definition.key_lists.append(lists)
            for atom, is_positive in atoms_read(rule):
                for read in self.nodes_of(atom, lists):
                    definition.reads[read] = is_positive and definition.reads.get(read, True)
        return definition

    def component(self, node: Node) -> Component:
        if node not in self._components:
            for nodes in strongly_connected(node, lambda n: self.definition(n).reads, self._components):
                self._add_component(nodes)
        return self._components[node]

    def needs_solver(self, atom: Atom) -> bool:
        return any(self.component(node).needs_solver for node in self.nodes_of(atom))

    def components_from(
        self, nodes: Iterable[Node], is_done: Callable[[Component], bool] = lambda _: False
    ) -> list[Component]:
        """The components of these nodes and all below them, lowest first, as far as they are not done."""
        ordered: dict[Component, None] = {}
        entered = set()
        waiting = [(self.component(node), False) for node in nodes]
        while waiting:
            component, is_leaving = waiting.pop()
            if is_leaving:
                ordered[component] = None
            elif component not in entered and not is_done(component):
                entered.add(component)
                waiting += [(component, True), *((lower, False) for lower in component.below)]
        return list(ordered)

    def _add_component(self, nodes: list[Node]) -> None:
        members = set(nodes)
        definitions = [self.definition(node) for node in nodes]
        reads = [read for definition in definitions for read in definition.reads.items()]
        below = list(dict.fromkeys(self._components[node] for node, _ in reads if node not in members))
        can_branch = any(node in members and not is_positive for node, is_positive in reads) or any(
            not isinstance(rule.head, Atom) for definition in definitions for rule in definition.rules
        )
        untranslated = any(definition.normal_rules is None for definition in definitions)
        needs_solver = can_branch or untranslated or any(lower.needs_solver for lower in below)
        self._components.update(dict.fromkeys(nodes, Component(definitions, below, can_branch, needs_solver)))


def atoms_read(rule: Rule) -> Iterator[tuple[Atom, bool]]:
    """The atoms that a rule depends on, each with whether it is a plain positive literal."""
    if not isinstance(rule.head, Atom):
        yield from ((atom, False) for atom in atoms(rule.head))
    for part in rule.body:
        yield from ((atom, isinstance(part, Literal) and not part.negations) for atom in atoms(part))


def _narrowed_to(rule: Rule, node: Node, position: int) -> Rule | None:
    if isinstance(rule.head, Atom):
        return for_key(rule, position, node.key or "")
    keys = [atom.arguments[position] for atom in head_atoms(rule) if atom.signature == node.signature]
    return rule if any(not isinstance(key, Constant) or key.text == node.key for key in keys) else None


def _predicates_depending_on(rules: Sequence[Rule], packs: Packs) -> set[Signature]:
    touched = {atom.signature for rule in rules for atom in head_atoms(rule)}
    if not touched:
        return touched
    while new := {head for head, read in packs.reads.items() if not touched.isdisjoint(read)} - touched:
        touched |= new
    return touched


def _with_listed_facts(
    small: SmallRelations, defining: Mapping[Signature, Sequence[Rule]], rules: Sequence[Rule]
) -> SmallRelations:
    """A user's table of facts, such as a mapping between properties, can be looked up too.

    One that the packs read is not: folded into their rules, it would not be seen to outdate stored rows.
    """
    packs = built_in_packs()
    listed = {
        signature: [
            tuple(map(str, atom.arguments)) for rule in defining[signature] for atom in head_atoms(rule)
        ]
        for signature in {atom.signature for rule in rules for atom in head_atoms(rule)}
        if signature not in (*INPUTS, *packs.key_positions)
        and signature not in packs.read
        and all(map(is_fact, defining[signature]))
    }
    if not listed:
        return small
    return SmallRelations({*small.signatures, *listed}, lambda s: listed[s] if s in listed else small.rows(s))


def is_fact(rule: Rule) -> bool:
    return isinstance(rule.head, Atom) and not rule.body and all(map(is_ground, rule.head.arguments))
