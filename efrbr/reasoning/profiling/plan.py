"""The rules that a question needs, in the order in which they build on each other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from efrbr.reasoning.language.syntax import (
    Aggregate,
    Atom,
    Directive,
    Disjunction,
    Operation,
    Rule,
    atoms,
    head_atoms,
    walk,
)
from efrbr.reasoning.planning.graph import Component, Definition, Graph, atoms_read
from efrbr.reasoning.planning.normal_form import NormalRule, to_normal_form
from efrbr.reasoning.planning.planner import Planner
from efrbr.reasoning.planning.split import Split
from efrbr.reasoning.planning.wording import label
from efrbr.reasoning.program import is_declaration

STORED, SQL, CLINGO = "stored", "sql", "clingo"


@dataclass(eq=False)
class Entry:
    predicate: str
    engine: str | None
    why: str
    rule: Rule | None = None
    rows: float | None = None
    seconds: float | None = None
    normal: NormalRule | None = None
    recursion: Component | None = None
    """The rules of one recursion run together."""


def plan_entries(planner: Planner, goals: Sequence[Atom], split: Split) -> list[Entry]:
    graph, for_solver = planner.graph, set(split.rules)
    read = [*goals, *split.reads, *(atom for rule in split.rules for atom in head_atoms(rule))]
    roots = [node for atom in read for node in graph.nodes_of(atom)]
    entries: list[Entry] = []
    for component in graph.components_from(roots, lambda c: _is_empty(planner, c)):
        for definition in component.definitions:
            if not component.needs_solver:
                entries += _in_sql(planner, component, definition)
                continue
            for rule in (rule for rule in definition.rules if rule in for_solver):
                for_solver.remove(rule)
                entries.append(_in_clingo(graph, component, definition, rule))
    for rule in (rule for rule in split.rules if rule in for_solver):
        what = rule.head.keyword if isinstance(rule.head, Directive) else "a constraint"
        entries.append(Entry("", CLINGO, f"{what} is for the solver", rule))
    return entries


def idle_entries(graph: Graph, entries: Sequence[Entry]) -> Iterator[Entry]:
    """The user's rules that take no part."""
    seen = {entry.rule.origin for entry in entries if entry.rule}
    for rule in graph.user_rules:
        if rule.body and not rule.origin.built_in and not is_declaration(rule) and rule.origin not in seen:
            seen.add(rule.origin)
            heads = ", ".join(label(node) for atom in head_atoms(rule) for node in graph.nodes_of(atom))
            yield Entry(heads, None, "the question does not read it, or it reads what has no rows", rule)


def _is_empty(planner: Planner, component: Component) -> bool:
    return not component.needs_solver and not any(
        planner.plan(d.node).size.rows for d in component.definitions
    )


def _in_sql(planner: Planner, component: Component, definition: Definition) -> Iterator[Entry]:
    plan, name = planner.plan(definition.node), label(definition.node)
    members = {each.node for each in component.definitions}
    if definition.is_stored and plan.size.rows:
        yield Entry(name, STORED, "it lies ready in a table", rows=plan.size.rows if not plan.rules else None)
    if plan.facts:
        yield Entry(name, STORED, "the program lists its facts", rows=len(plan.facts))
    for rule, normal in zip(definition.rules, definition.normal_rules or (), strict=True):
        if normal in plan.rules:
            is_loop = bool(planner.recursive_steps(normal, members))
            why = (
                "stratified; it only selects, and is read in place"
                if planner.is_plain(normal)
                else "stratified"
            )
            why = "stratified; recursive, and run to its fixpoint" if is_loop else why
            rows = planner.size_of_rule(normal).rows
            yield Entry(name, SQL, why, rule, rows, normal=normal, recursion=component if is_loop else None)


def _in_clingo(graph: Graph, component: Component, definition: Definition, rule: Rule) -> Entry:
    members, heads = {each.node for each in component.definitions}, set(map(id, head_atoms(rule)))
    reads = [node for atom in atoms(rule) if id(atom) not in heads for node in graph.nodes_of(atom)]
    is_recursive = any(
        not members.isdisjoint(each.reads) and (isinstance(other.head, Atom) or not members.isdisjoint(reads))
        for each in component.definitions
        for other in each.rules
    )
    negated = (
        n
        for atom, is_positive in atoms_read(Rule(Atom(""), rule.body))
        if not is_positive
        for n in graph.nodes_of(atom)
    )
    if isinstance(rule.head, (Aggregate, Disjunction, Directive)):
        why = {Aggregate: "a choice", Disjunction: "a disjunction", Directive: "#external"}[type(rule.head)]
    elif any(isinstance(part, Operation) and part.is_call for part in walk(rule)):
        why = "it calls a script"
    elif to_normal_form(rule, {}) is None:
        why = "it has no SQL translation: it finds a variable by solving, or counts what SQL cannot"
    elif looping := next((node for node in negated if node in members), None):
        why = f"negation or an aggregate through a cycle, by {label(looping)}"
    elif searched := next(
        (n for n in reads if n in definition.reads and graph.component(n).needs_solver), None
    ):
        why = f"it reads {label(searched)}, which needs clingo"
    else:
        why = f"{label(definition.node)} needs clingo for another of its rules, or for what it reads"
    return Entry(label(definition.node), CLINGO, why, rule, recursion=component if is_recursive else None)
