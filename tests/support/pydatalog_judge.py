"""The closure rules as they are written, run by pyDatalog, which shares no code with either engine."""

from graphlib import TopologicalSorter
from itertools import count

from pyDatalog import pyDatalog

from efrbr.kb.term_order import order_key
from efrbr.reasoning.language.syntax import ANYTHING, Comparison, Constant, Literal, atoms, variables
from efrbr.reasoning.packs import built_in_packs

GOALS = [("holds", 3), ("instance", 2)]


def closure_in_pydatalog(stated):
    """From the rows of stated/3, as terms, to those of holds/3 and instance/2."""
    known = {("stated", 3): set(stated)}
    for stratum in _strata():
        rules = [rule for head in stratum for rule in built_in_packs().rules_by_head.get(head, ())]
        live = [rule for rule in rules if all(known.get(s) or s in stratum for s in _joined(rule))]
        known |= _least_model(live, stratum, known) if live else {}
    return [known[goal] for goal in GOALS]


def _strata():
    reads = built_in_packs().reads

    def below(signature):
        reached = [signature]
        for each in reached:
            reached += [read for read in reads.get(each, ()) if read not in reached]
        return reached

    reach = {signature: set(below(signature)) for goal in GOALS for signature in below(goal)}
    stratum = {s: frozenset(other for other in reach[s] if s in reach[other]) for s in reach}
    return TopologicalSorter(
        {stratum[s]: {stratum[o] for o in reach[s]} - {stratum[s]} for s in reach}
    ).static_order()


def _joined(rule):
    return [part.atom.signature for part in rule.body if isinstance(part, Literal) and not part.negations]


def _name(signature):
    return f"p_{signature[0]}_{signature[1]}"


def _least_model(rules, stratum, known):
    """Round by round, with what is known as facts: pyDatalog's own mutual recursion takes minutes here."""
    pyDatalog.Logic()
    numbers, read = count(), {atom.signature for rule in rules for atom in atoms(rule.body)}
    lines = [line for rule in rules for line in _translated(rule, numbers)]
    pyDatalog.pyParser.load("\n".join(lines), {"key": pyDatalog.pyParser.Expression._pyD_for(order_key)})
    found = {rule.head.signature: set() for rule in rules}
    new = {signature: known.get(signature, ()) for signature in read - stratum}
    while True:
        for signature, rows in new.items():
            for row in rows:
                pyDatalog.assert_fact(_name(signature), *row, "")
        new = {signature: _derived(signature) - rows for signature, rows in found.items()}
        found = {signature: rows | new[signature] for signature, rows in found.items()}
        if not any(new.values()) or read.isdisjoint(stratum):
            return found


def _derived(signature):
    answer = pyDatalog.ask(f"next_{_name(signature)}({''.join(f'X{n}, ' for n in range(signature[1]))}Last)")
    return {row[:-1] for row in answer.answers} if answer else set()


def _translated(rule, numbers):
    def term(part):
        return (
            repr(part.text)
            if isinstance(part, Constant)
            else f"Any{next(numbers)}"
            if part == ANYTHING
            else part.name
        )

    def literal(atom):
        # pyDatalog has no predicates without arguments, so each gets one more.
        return f"{_name(atom.signature)}({''.join(f'{term(a)}, ' for a in atom.arguments)}'')"

    body = [literal(part.atom) for part in rule.body if isinstance(part, Literal) and not part.negations]
    for part in rule.body:
        if isinstance(part, Comparison):
            (left, right), (operator,) = map(term, part.terms), part.operators
            body.append(
                f"({left} != {right})" if operator == "!=" else f"(key({left}) {operator} key({right}))"
            )
        elif part.negations:
            found = f"some_{next(numbers)}({''.join(f'{name}, ' for name in sorted(variables(part)))}'')"
            yield f"{found} <= {literal(part.atom)}"
            body.append(f"~{found}")
    yield f"next_{literal(rule.head)} <= {' & '.join(body)}" if body else f"+next_{literal(rule.head)}"
