"""Why a program has no answer set."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from efrbr.kb import terms
from efrbr.kb.terminology import spelling
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.engine import Engine
from efrbr.reasoning.language.syntax import (
    ANYTHING,
    Aggregate,
    Atom,
    BodyLiteral,
    Constant,
    Directive,
    Element,
    Function,
    Literal,
    Origin,
    Rule,
    Variable,
    global_variables,
    head_atoms,
    on_one_line,
)
from efrbr.reasoning.planning.graph import Graph, atoms_read
from efrbr.reasoning.program import Program
from efrbr.reasoning.proofs.steps import Step

_NUMBER, _VALUES = Variable("Number"), Variable("Values")
_BROKEN = Literal(Atom("_broken", (_NUMBER, _VALUES)))
_ENFORCED = Atom("_enforced", (_NUMBER,))
_EXAMPLE = Atom("_example", (_NUMBER, _VALUES))


def clash(program: Program, engine: Engine, deadline: Deadline) -> Step:
    """Constraints that cannot all hold, though any fewer of them can. The program has no answer set."""
    # A pool such as p(1;2) makes several rules of one.
    written: dict[Origin, list[Rule]] = defaultdict(list)
    for rule in program.written:
        written[rule.origin].append(rule)
    origins = list(dict.fromkeys(rule.origin for rule in program.rules if _breach(rule) is not None))
    rules = [new for rule in program.rules for new in _switchable(rule, origins)]
    for number in range(len(origins)):
        chosen = Literal(Atom(_ENFORCED.predicate, (Constant(str(number)),)))
        rules.append(Rule(Aggregate("", (Element(None, chosen, ()),)), ()))
    rules += [Rule(None, (_BROKEN, Literal(_ENFORCED))), Rule(_EXAMPLE, (_BROKEN, Literal(_ENFORCED, 1)))]
    found = engine.with_rules(rules).run([_EXAMPLE], engine="auto", models="core", deadline=deadline)
    if not found:
        loops = dict.fromkeys(rule.origin for rule in _negating_themselves(engine.graph(deadline)))
        steps = [_step(written[origin], []) for origin in loops]
        cause = "whatever the constraints; these rules depend on their own negation" if steps else "at all"
        return Step("failed", f"there is no answer set, {cause}", premises=steps)
    steps = []
    for number, values in sorted((int(row[0]), row[1]) for row in found[0].rows[_EXAMPLE.signature]):
        pairs = [terms.split(pair)[1] for pair in terms.split(values)[1]]
        example = ", ".join(f"{spelling(name)} = {value}" for name, value in pairs)
        below = [Step("found", f"for example with {example}")] * bool(example)
        steps.append(_step(written[origins[number]], below))
    cause = "this constraint cannot hold" if len(steps) == 1 else "these constraints cannot all hold"
    return Step("failed", f"there is no answer set: {cause}", premises=steps)


def _breach(rule: Rule) -> tuple[BodyLiteral, ...] | None:
    """The body that a constraint, or the bounds of a choice, forbid."""
    if rule.head is None:
        return rule.body
    if not isinstance(rule.head, Aggregate) or not rule.head.guards:
        return None
    counted = (
        e if e.terms is None or e.literal is None else Element(e.terms, None, (e.literal, *e.condition))
        for e in rule.head.elements
    )
    return (*rule.body, replace(rule.head, elements=tuple(counted), negations=1))


def _switchable(rule: Rule, origins: list[Origin]) -> Iterator[Rule]:
    if (body := _breach(rule)) is None:
        yield from [] if isinstance(rule.head, Directive) and rule.head.keyword == "#minimize" else [rule]
        return
    if isinstance(rule.head, Aggregate):
        yield Rule(replace(rule.head, guards=()), rule.body, rule.origin)
    names = sorted(global_variables(rule) - {ANYTHING.name})
    pairs = tuple(Function("", (Constant(terms.string(name)), Variable(name))) for name in names)
    number = Constant(str(origins.index(rule.origin)))
    yield Rule(Atom("_broken", (number, Function("", pairs) if pairs else Constant("()"))), body, rule.origin)


def _negating_themselves(graph: Graph) -> Iterator[Rule]:
    heads = [node for rule in graph.user_rules for atom in head_atoms(rule) for node in graph.nodes_of(atom)]
    for component in graph.components_from(heads):
        members = {definition.node for definition in component.definitions}
        for rule in (rule for definition in component.definitions for rule in definition.rules):
            negated = (atom for atom, is_positive in atoms_read(Rule(Atom(""), rule.body)) if not is_positive)
            if not rule.origin.built_in and any(members.intersection(graph.nodes_of(a)) for a in negated):
                yield rule


def _step(rules: list[Rule], below: list[Step]) -> Step:
    return Step("clash", " ".join(map(on_one_line, rules)), rule=rules[0], premises=below)
