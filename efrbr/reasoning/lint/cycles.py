"""Recursion that may not end, and recursion through negation."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import groupby

from efrbr.reasoning.language.diagnostics import Diagnostic
from efrbr.reasoning.language.redirect_heads import redirected
from efrbr.reasoning.language.syntax import (
    Aggregate,
    Atom,
    Comparison,
    Function,
    Literal,
    Operation,
    Rule,
    Signature,
    Term,
    Variable,
    atoms,
    head_atoms,
    variables,
    walk,
)
from efrbr.reasoning.lint.context import Context
from efrbr.reasoning.packs import built_in_packs
from efrbr.reasoning.planning.graph import Component, Graph, Node
from efrbr.reasoning.planning.wording import label, public_label
from efrbr.reasoning.program import INPUTS, VIOLATION

_CATALOGUE = ("the catalogue", 0)
_GROWING = ("+", "-", "*", "**")
_SEVERAL_OR_NONE = (
    "there may then be several answer sets or none, and clingo must search for them; to test only what was "
    "loaded, read stated(…) in place of holds(…), or derive under another name"
)


def cycles(context: Context) -> Iterator[Diagnostic]:
    rules = _perhaps_recursive(context)
    reported: set[Component] = set()
    for rule in rules:
        graph = context.graph()
        for head in _head_nodes(rule, graph):
            component = graph.component(head)
            members = {definition.node for definition in component.definitions}
            yield from _endless(rule, members, context)
            if found := list(_through_negation(rule, head, members, context)):
                reported.add(component)
                yield from found
    # The negation may be one of the packs', which a user's rule closes into a cycle.
    for rule in (rule for rule in rules if isinstance(rule.head, Atom)):
        for head in _head_nodes(rule, graph):
            if (component := graph.component(head)) not in reported and (
                edge := _built_in_negation(component)
            ):
                reported.add(component)
                cycle = _cycle([*_path(graph, head, edge[0]), None, *_path(graph, edge[1], head)])
                message = f"negation through a cycle, by way of the built-in rules: {cycle}"
                yield context.warning(rule, rule.head, "negation-cycle", message, _SEVERAL_OR_NONE)


def _perhaps_recursive(context: Context) -> list[Rule]:
    """By predicate alone, with all of the packs' as one. Most rules are cleared without the closure."""
    packs = built_in_packs()

    def lumped(atom: Atom) -> Signature:
        is_ours = atom.signature in packs.rules_by_head or atom.signature in (*INPUTS, VIOLATION)
        return _CATALOGUE if is_ours else atom.signature

    reads: dict[Signature, set[Signature]] = defaultdict(set)
    for rule in context.program.written:
        for head in head_atoms(rule):
            reads[lumped(head)].update(map(lumped, atoms(rule.body)))

    def reads_itself(rule: Rule) -> bool:
        reached = list({lumped(atom) for atom in atoms(rule.body)})
        for signature in reached:
            reached += reads[signature].difference(reached)
        return any(lumped(head) in reached for head in head_atoms(rule))

    return [rule for rule in context.reviewed.rules if rule.body and reads_itself(rule)]


def _head_nodes(rule: Rule, graph: Graph) -> list[Node]:
    heads = [redirected(rule.head)] if isinstance(rule.head, Atom) else head_atoms(rule)
    return [node for atom in heads for node in graph.nodes_of(atom)]


def _through_negation(rule: Rule, head: Node, members: set[Node], context: Context) -> Iterator[Diagnostic]:
    graph = context.graph()
    for part in rule.body:
        for atom in [] if isinstance(part, Literal) and not part.negations else atoms(part):
            for node in members.intersection(graph.nodes_of(atom)):
                is_negation = isinstance(part, Literal)
                cycle = _cycle([head, *[None] * is_negation, *_path(graph, node, head)])
                what = (
                    "negation"
                    if is_negation
                    else "an aggregate"
                    if isinstance(part, Aggregate)
                    else "a condition"
                )
                yield context.warning(
                    rule, atom, "negation-cycle", f"{what} through a cycle: {cycle}", _SEVERAL_OR_NONE
                )


def _built_in_negation(component: Component) -> tuple[Node, Node] | None:
    members = {definition.node for definition in component.definitions}
    for definition in component.definitions:
        for read, is_positive in definition.reads.items():
            if read in members and not is_positive and all(r.origin.built_in for r in definition.rules):
                return definition.node, read
    return None


def _path(graph: Graph, start: Node, end: Node) -> list[Node]:
    """A shortest one, of which each node reads the next."""
    paths, reached = {start: [start]}, [start]
    for node in reached:
        for read in graph.definition(node).reads:
            if read not in paths and graph.component(read) is graph.component(end):
                paths[read] = [*paths[node], read]
                reached.append(read)
    return paths[end]


def _cycle(nodes: list[Node | None]) -> str:
    """None stands before a node that is read under `not`. The packs' inner steps are passed over."""
    words, is_negated = [], False
    for node in nodes:
        is_negated |= node is None
        if node and (name := public_label(node)):
            words.append("not " * is_negated + name)
            is_negated = False
    kept = [next(same) for _, same in groupby(words, lambda word: word.removeprefix("not "))]
    if len(kept) == 1:
        kept.append(words[1] if len(words) > 1 else kept[0])
    return " needs ".join(kept) if kept else " needs ".join(label(node) for node in nodes if node)


def _endless(rule: Rule, members: set[Node], context: Context) -> Iterator[Diagnostic]:
    joined = [part.atom for part in rule.body if isinstance(part, Literal) and not part.negations]
    recursive = [atom for atom in joined if members.intersection(context.graph().nodes_of(atom))]
    # What another atom has too can take only so many values.
    limited = variables(tuple(atom for atom in joined if atom not in recursive))
    comparisons = [part for part in rule.body if isinstance(part, Comparison)]
    limited |= variables(tuple(part for part in comparisons if not {*part.operators} <= {"=", "!="}))
    fed = {a.name for atom in recursive for a in atom.arguments if isinstance(a, Variable)} - limited
    in_head: list[Term] = [argument for atom in head_atoms(rule) for argument in atom.arguments]
    for term in in_head:
        for part in comparisons if isinstance(term, Variable) and term.name not in limited | fed else ():
            if part.operators == ("=",) and term in part.terms:
                in_head += [side for side in part.terms if side not in in_head]
        if grown := _grown_in(term, fed):
            message = f"this recursion may not end: each round builds a new value from {grown}"
            hint = f"on cyclic data it goes on for ever; bound it with a comparison, such as {grown} < 100"
            yield context.warning(rule, term, "endless-recursion", message, hint)


def _grown_in(term: Term, fed: Collection[str]) -> str | None:
    grows = isinstance(term, Function) or (
        isinstance(term, Operation) and (term.operator in _GROWING or term.is_call)
    )
    names = (part.name for part in walk(term) if isinstance(part, Variable) and part.name in fed)
    return next(names, None) if grows else None
