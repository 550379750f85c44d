"""The part of a program that needs search, cut from the stratified part below it."""

from collections.abc import Sequence
from typing import NamedTuple

from efrbr.reasoning.language.syntax import Atom, Rule, general_atom, head_atoms
from efrbr.reasoning.planning.graph import Graph, atoms_read


class Split(NamedTuple):
    """The part of a program that is left to clingo."""

    rules: list[Rule]
    goals: list[Atom]
    reads: list[Atom]
    """What it needs from the SQL part."""
    stored: list[Atom]
    """Stated facts to which it may add."""


def split_off(graph: Graph, goals: Sequence[Atom]) -> Split:
    """All that can change which answer sets there are, and what the goals need of that."""
    headless = [rule for rule in graph.user_rules if not head_atoms(rule)]
    # The built-in checks are stratified, so whatever can branch goes through a rule of the user's.
    written = (rule for rule in graph.user_rules if not rule.origin.built_in)
    heads = dict.fromkeys(n for rule in written for atom in head_atoms(rule) for n in graph.nodes_of(atom))
    split = Split(list(headless), list(filter(graph.needs_solver, goals)), [], [])
    mentioned = [atom for rule in headless for atom, _ in atoms_read(rule)]
    split.reads.extend(atom for atom in mentioned if not graph.needs_solver(atom))
    roots = [
        *(c.definitions[0].node for c in graph.components_from(heads) if c.can_branch),
        *(node for atom in (*split.goals, *mentioned) for node in graph.nodes_of(atom)),
    ]
    for component in graph.components_from(roots):
        for definition in component.definitions if component.needs_solver else ():
            if definition.is_stored:
                split.stored.append(graph.atom_for(definition.node, general_atom(definition.node.signature)))
            for rule, key_lists in zip(definition.rules, definition.key_lists, strict=True):
                split.rules.append(rule)
                split.reads.extend(
                    graph.atom_for(node, atom)
                    for atom, _ in atoms_read(rule)
                    for node in graph.nodes_of(atom, key_lists)
                    if not graph.component(node).needs_solver
                )
    return split._replace(rules=list(dict.fromkeys(split.rules)))
