"""The instances of rules that bear on some atoms, found by joining their bodies in batches."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from efrbr.reasoning.derivation.clauses import Clause, Clauses
from efrbr.reasoning.derivation.doubt import Doubt
from efrbr.reasoning.derivation.model import GroundAtom, LazyModel, by_signature
from efrbr.reasoning.language.syntax import Atom, Comparison, Literal, Rule, Term, variables
from efrbr.reasoning.lookup.bindings import Binding, aggregate, all_matched, compared, matched, value_of
from efrbr.reasoning.lookup.indexes import Row
from efrbr.reasoning.planning.normal_form import Aggregation, Step, is_evaluable, is_ready, step_variables

_LONGEST_INTERVAL = 2**33
_COST_OF_UNKNOWN_KEY = 50


class Absence(NamedTuple):
    """A negated literal, in which only `_` is left of the variables."""

    atom: Atom
    binding: Binding
    blockers: list[GroundAtom]
    """The atoms in doubt that would make it false."""


class Tally(NamedTuple):
    """An aggregate, with the ways in which each of its tuples can hold."""

    function: str
    result: str
    tuples: dict[Row, list["Body"]]


Premise = GroundAtom | Absence | Tally
Body = list[Premise]


class Instance(NamedTuple):
    clause: Clause
    body: Body


class Grounder:
    """With nothing in doubt it finds the instances that hold; otherwise all that may."""

    def __init__(self, model: LazyModel, rules: Iterable[Rule]) -> None:
        self.model = model
        self.clauses = Clauses(rules)
        self.doubt = Doubt()
        self._orders: dict[tuple[int, frozenset[str]], tuple[Sequence[Step], list[Step]]] = {}

    def instances(
        self, atoms: Collection[GroundAtom], most_per_rule: float = math.inf
    ) -> dict[GroundAtom, list[Instance]]:
        found: dict[GroundAtom, list[Instance]] = {atom: [] for atom in atoms}
        for signature, rows in by_signature(atoms).items():
            for clause in self.clauses[signature]:
                head, steps = clause.normal.head, clause.normal.body
                by_head: dict[Row, list[Binding]] = {}
                for binding in self.solutions(steps, all_matched(head.arguments, rows, {})):
                    if len(kept := by_head.setdefault(row_of(head.arguments, binding), [])) < most_per_rule:
                        kept.append(binding)
                bodies = iter(self._bodies(steps, [b for kept in by_head.values() for b in kept]))
                for row, kept in by_head.items():
                    found[head.predicate, row] += [Instance(clause, next(bodies)) for _ in kept]
        return found

    def solutions(self, steps: Sequence[Step], bindings: list[Binding]) -> list[Binding]:
        """The bindings, which all have the same variables, extended in each way that may meet the steps."""
        for step in self._ordered(steps, frozenset(bindings[0])) if bindings else ():
            self.model.deadline.check()
            if isinstance(step, Comparison):
                bindings = compared(step, bindings, _LONGEST_INTERVAL)
            elif isinstance(step, Aggregation):
                bindings = list(self._aggregated(step, bindings))
            elif isinstance(step, Literal) and step.negations:
                doubted, name = self.doubt.atoms, step.atom.predicate
                matches = zip(bindings, self.matches(step.atom, bindings), strict=True)
                bindings = [b for b, found in matches if all((name, row) in doubted for row, _ in found)]
            elif isinstance(step, Literal):
                bindings = [binding for found in self.matches(step.atom, bindings) for _, binding in found]
            if not bindings:
                break
        return bindings

    def matches(self, atom: Atom, bindings: list[Binding]) -> Iterator[list[tuple[Row, Binding]]]:
        """For each binding, the rows that may be true and fit it, with what they add to it."""
        positions = tuple(n for n, term in enumerate(atom.arguments) if is_evaluable(term, bindings[0]))
        given = [atom.arguments[n] for n in positions]
        others = [n for n in range(len(atom.arguments)) if n not in positions]
        patterns = [atom.arguments[n] for n in others]
        asked = [row_of(given, binding) for binding in bindings]
        true, doubted = (
            self.model.rows(atom.signature, positions, asked),
            self.doubt.rows(atom.signature, positions),
        )
        for binding, values in zip(bindings, asked, strict=True):
            rows = dict.fromkeys([*true[values], *doubted[values]]) if values in doubted else true[values]
            if not others:
                yield [(row, binding) for row in rows]
                continue
            extended = ((row, matched(patterns, [row[n] for n in others], binding)) for row in rows)
            yield [(row, found) for row, found in extended if found is not None]

    def _bodies(self, steps: Sequence[Step], bindings: list[Binding]) -> list[Body]:
        bodies: list[Body] = [[] for _ in bindings]
        for step in steps if bindings else ():
            for body, premise in zip(bodies, self._premises(step, bindings), strict=False):
                body.append(premise)
        return bodies

    def _premises(self, step: Step, bindings: list[Binding]) -> Sequence[Premise]:
        """One for each binding, or none at all for a comparison."""
        if isinstance(step, Aggregation):
            tuples = self._tuples(step, bindings)
            return [Tally(step.function, b[step.result.name], tuples[_group(step, b)]) for b in bindings]
        if not isinstance(step, Literal):
            return []
        atom = step.atom
        if not step.negations:
            return [(atom.predicate, row_of(atom.arguments, binding)) for binding in bindings]
        matches = zip(bindings, self.matches(atom, bindings), strict=True)
        return [Absence(atom, b, [(atom.predicate, row) for row, _ in found]) for b, found in matches]

    def _tuples(self, step: Aggregation, bindings: list[Binding]) -> dict[Row, dict[Row, list[Body]]]:
        groups: dict[Row, dict[Row, list[Body]]] = {_group(step, binding): {} for binding in bindings}
        for element in step.elements:
            found = self.solutions(element.body, [dict(zip(step.inputs, g, strict=True)) for g in groups])
            for binding, body in zip(found, self._bodies(element.body, found), strict=True):
                row = row_of(element.head.arguments, binding)
                groups[row[: len(step.inputs)]].setdefault(row[len(step.inputs) :], []).append(body)
        return groups

    def _aggregated(self, step: Aggregation, bindings: list[Binding]) -> Iterator[Binding]:
        results = {}
        for group, tuples in self._tuples(step, bindings).items():
            unsure = [row for row, bodies in tuples.items() if all(map(self._is_in_doubt, bodies))]
            reached = {aggregate(step.function, tuples.keys() - set(unsure))}
            for row in unsure:
                reached |= {with_tuple(step.function, result, row) for result in reached}
            results[group] = sorted(reached)
        for binding in bindings:
            yield from all_matched([step.result], zip(results[_group(step, binding)]), binding)

    def _is_in_doubt(self, body: Body) -> bool:
        return any(p.blockers if isinstance(p, Absence) else p in self.doubt.atoms for p in body)

    def _ordered(self, steps: Sequence[Step], given: frozenset[str]) -> list[Step]:
        if (id(steps), given) not in self._orders:
            bound, waiting, order = set(given), list(steps), []
            while waiting:
                ready = [step for step in waiting if is_ready(step, bound)]
                order.append(min(ready, key=lambda step: self._cost(step, bound)))
                waiting = [step for step in waiting if step is not order[-1]]
                bound |= step_variables(order[-1:])
            # Keeping the steps keeps their id from being used again.
            self._orders[id(steps), given] = steps, order
        return self._orders[id(steps), given][1]

    def _cost(self, step: Step, bound: Collection[str]) -> float:
        """A guess at how many rows a binding gives."""
        if not isinstance(step, Literal):
            return -1 if isinstance(step, Comparison) else 3
        if step.negations:
            return 2
        atom, graph = step.atom, self.model.graph
        [node] = graph.nodes_of(atom)
        rows, distinct = self.model.size(node)
        key = graph.key_position(atom.signature)
        known = [n for n, term in enumerate(atom.arguments) if is_evaluable(term, bound)]
        if not rows or len(known) == len(atom.arguments):
            return min(rows, 1) / 2
        each = rows / math.prod(max(1.0, distinct[n]) for n in known if n != key or node.key is None)
        is_cut_off = bool(bound) and variables(step).isdisjoint(bound)
        return max(1.0, each) * (1 if key in (None, *known) else _COST_OF_UNKNOWN_KEY) * (1 + 3 * is_cut_off)


def row_of(terms: Sequence[Term], binding: Binding) -> Row:
    return tuple([value_of(term, binding) for term in terms])


def with_tuple(function: str, result: str, row: Row) -> str:
    """The value of an aggregate with one more tuple."""
    return str(int(result) + 1) if function == "#count" else aggregate(function, [(result,), row])


def _group(step: Aggregation, binding: Binding) -> Row:
    return tuple([binding[name] for name in step.inputs])
