"""A rule as a fixed row of stages over tuples, worked out the first time that it runs.

A binding is a tuple with a slot for each of the rule's constants, and each variable that has a value so far.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import count
from operator import itemgetter
from typing import Protocol

from efrbr.reasoning.language.syntax import (
    ANYTHING,
    Comparison,
    Constant,
    Literal,
    OneOf,
    Term,
    Variable,
    compare,
    is_ground,
    transform,
    variables,
)
from efrbr.reasoning.lookup.bindings import aggregate, all_matched, compared
from efrbr.reasoning.lookup.indexes import Row, Rows
from efrbr.reasoning.planning.graph import Node
from efrbr.reasoning.planning.normal_form import Aggregation, NormalRule, Step, is_evaluable
from efrbr.reasoning.planning.ordering import Progress
from efrbr.reasoning.planning.planner import Planner

_ROWS_PER_STAGE = 5


class Lookups(Protocol):
    planner: Planner
    counts: dict[Node, int]
    parameters: Mapping[str, str]
    """The terms that some constants stand for."""
    budget: int

    def spend(self, rows: float) -> None: ...

    def fetch(self, node: Node, positions: tuple[int, ...], wanted: Rows) -> Rows: ...


Stage = Callable[[Lookups, list[Row]], list[Row]]


def derive(
    lookups: Lookups,
    rule: NormalRule,
    patterns: tuple[Term, ...],
    rows: Iterable[Row],
    done: Step | None = None,
) -> set[Row]:
    """The heads that follow from the rows that match the patterns, such as those of a step that is done."""
    pipeline = rule.worked_out.get((patterns, done))
    if pipeline is None:
        pipeline = rule.worked_out[patterns, done] = _Pipeline(rule, patterns, done)
    return pipeline.run(lookups, rule, rows)


def _picker(places: Sequence[int]) -> Callable[[Row], Row]:
    if len(places) > 1:
        return itemgetter(*places)
    return itemgetter(slice(places[0], places[0] + 1) if places else slice(0))


class _Match:
    """Joins bindings with rows whose patterns are all variables and ground terms."""

    def __init__(self, patterns: Sequence[Term], slots: list[Term]) -> None:
        known = [n for n, pattern in enumerate(patterns) if pattern in slots]
        new = [n for n, pattern in enumerate(patterns) if n not in known and pattern != ANYTHING]
        self._of_binding = _picker([slots.index(patterns[n]) for n in known])
        self._of_row, self._new_in_row = _picker(known), _picker(new)
        slots += (patterns[n] for n in new)

    def joined(self, lookups: Lookups, bindings: list[Row], rows: Iterable[Row]) -> list[Row]:
        of_row, new_in_row, by_values = self._of_row, self._new_in_row, defaultdict(list)
        for row in rows:
            by_values[of_row(row)].append(new_in_row(row))
        matches = [by_values.get(values, ()) for values in map(self._of_binding, bindings)]
        lookups.spend(sum(map(len, matches)))
        return [binding + new for binding, found in zip(bindings, matches, strict=True) for new in found]

    def filtered(self, bindings: list[Row], rows: Iterable[Row], if_found: bool) -> list[Row]:
        present, of_binding = set(map(self._of_row, rows)), self._of_binding
        return [binding for binding in bindings if (of_binding(binding) in present) == if_found]


class _Pipeline:
    def __init__(self, rule: NormalRule, patterns: tuple[Term, ...], done: Step | None) -> None:
        self._fresh = (Variable(f"#slot{n}") for n in count())
        self._waiting = [step for step in rule.body if step is not done]
        used = [*patterns, *rule.head.arguments]
        for step in self._waiting:
            used += step.atom.arguments if isinstance(step, Literal) else getattr(step, "terms", ())
        self._slots: list[Term] = list(dict.fromkeys(filter(is_ground, used)))
        self._constants = list(map(str, self._slots))
        self._stages: list[Stage] = []
        self._start = _Match(self._flat(patterns), self._slots)
        self._head: Callable[[Row], Row] | None = None

    def run(self, lookups: Lookups, rule: NormalRule, rows: Iterable[Row]) -> set[Row]:
        parameters = lookups.parameters
        constants = tuple([parameters.get(text, text) for text in self._constants])
        bindings, place = self._start.joined(lookups, [constants], rows), 0
        while bindings:
            if place < len(self._stages):
                lookups.spend(len(bindings) + _ROWS_PER_STAGE)
                bindings, place = self._stages[place](lookups, bindings), place + 1
            elif self._head:
                return set(map(self._head, bindings))
            elif self._waiting:
                self._add_step(lookups, rule, len(bindings))
            else:
                self._head = _picker(list(map(self._slots.index, self._flat(rule.head.arguments, False))))
        return set()

    def _bound(self) -> list[str]:
        return [slot.name for slot in self._slots if isinstance(slot, Variable)]

    def _flat(self, patterns: Sequence[Term], are_matched: bool = True) -> list[Term]:
        """A variable of its own stands for a compound term, and for a new variable that comes twice."""
        flat: list[Term] = []
        for pattern in patterns:
            is_simple = isinstance(pattern, Variable) and (pattern == ANYTHING or pattern not in flat)
            if pattern in self._slots or is_simple:
                flat.append(pattern)
                continue
            flat.append(next(self._fresh))
            if not are_matched or is_evaluable(pattern, self._bound()):
                self._add_comparison(compare(flat[-1], "=", pattern))
            else:
                self._waiting.insert(0, compare(pattern, "=", flat[-1]))
        return flat

    def _add_step(self, lookups: Lookups, rule: NormalRule, rows: int) -> None:
        step = Progress(lookups.planner, rule, self._bound(), rows, lookups.counts).next_step(self._waiting)
        if isinstance(step, Literal):
            key = lookups.planner.graph.key_position(step.atom.signature)
            step = (not step.negations and self._values_to_look_up(step, key)) or step
        if isinstance(step, Literal):
            self._add_literal(step, key, lookups.planner.access(rule, step).nodes)
        elif isinstance(step, Aggregation):
            self._add_aggregation(step)
        elif isinstance(step, OneOf):
            self._add_list(step)
        else:
            self._add_comparison(step)
        self._waiting = [other for other in self._waiting if other is not step]

    def _values_to_look_up(self, step: Literal, key: int | None) -> OneOf | None:
        """With nothing else to go by, a list of classes, say, is looked up rather than tested for."""
        arguments, bound = [a for n, a in enumerate(step.atom.arguments) if n != key], self._bound()
        if any(is_evaluable(argument, bound) for argument in arguments):
            return None
        return next((s for s in self._waiting if isinstance(s, OneOf) and s.variable in arguments), None)

    def _add_literal(self, step: Literal, key: int | None, nodes: list[Node]) -> None:
        bound, arguments, if_found = self._bound(), step.atom.arguments, step.negations == 2
        if step.negations and not all(a == ANYTHING or is_evaluable(a, bound) for a in arguments):
            return self._add_negated_pattern(step, key, nodes)
        patterns = self._flat(arguments)
        positions = tuple(n for n, pattern in enumerate(patterns) if n != key and pattern in self._slots)
        asked = _picker([self._slots.index(patterns[n]) for n in positions])
        match = _Match(patterns, self._slots)

        def stage(lookups: Lookups, bindings: list[Row]) -> list[Row]:
            rows = _fetched(lookups, nodes, positions, set(map(asked, bindings)))
            return (
                match.filtered(bindings, rows, if_found)
                if step.negations
                else match.joined(lookups, bindings, rows)
            )

        return self._stages.append(stage)

    def _add_negated_pattern(self, step: Literal, key: int | None, nodes: list[Node]) -> None:
        """Such as `not p(X, f(Y, _))`."""
        arguments, names = step.atom.arguments, list(map(str, self._slots))
        positions = tuple(n for n, pattern in enumerate(arguments) if n != key and pattern in self._slots)
        asked = _picker([self._slots.index(arguments[n]) for n in positions])
        patterns = self._by_slot(arguments)

        def stage(lookups: Lookups, bindings: list[Row]) -> list[Row]:
            rows = _fetched(lookups, nodes, positions, set(map(asked, bindings)))
            lookups.spend(len(rows) * len(bindings))
            found = (all_matched(patterns, rows, dict(zip(names, b, strict=True))) for b in bindings)
            return [b for b, each in zip(bindings, found, strict=True) if bool(each) == (step.negations == 2)]

        self._stages.append(stage)

    def _by_slot(self, terms: tuple[Term, ...]) -> tuple[Term, ...]:
        """A constant may stand for a parameter, so it is read from its slot."""
        return transform(
            terms, lambda p: Variable(p.text) if isinstance(p, Constant) and p in self._slots else None
        )

    def _add_comparison(self, step: Comparison) -> None:
        step = Comparison(self._by_slot(step.terms), step.operators, step.negations)
        names = list(map(str, self._slots))
        read = [name for name in names if name in variables(step)]
        new = sorted(variables(step).difference(names))
        of_binding = _picker(list(map(names.index, read)))
        match = _Match(list(map(Variable, [*read, *new])), slots := list[Term](map(Variable, names)))
        self._slots += slots[len(names) :]

        def stage(lookups: Lookups, bindings: list[Row]) -> list[Row]:
            distinct = [dict(zip(read, values, strict=True)) for values in set(map(of_binding, bindings))]
            passed = compared(step, distinct, lookups.budget)
            return match.joined(
                lookups, bindings, [tuple([b[name] for name in (*read, *new)]) for b in passed]
            )

        self._stages.append(stage)

    def _add_list(self, step: OneOf) -> None:
        rows, values = list(zip(step.values)), set(step.values)
        if step.variable in self._slots:
            slot = self._slots.index(step.variable)
            self._stages.append(lambda _, bindings: [b for b in bindings if b[slot] in values])
        else:
            match = _Match([step.variable], self._slots)
            self._stages.append(lambda lookups, bindings: match.joined(lookups, bindings, rows))

    def _add_aggregation(self, step: Aggregation) -> None:
        inputs = tuple(map(Variable, step.inputs))
        group_of = _picker(list(map(self._slots.index, inputs)))
        match = _Match([*inputs, step.result], self._slots)

        def stage(lookups: Lookups, bindings: list[Row]) -> list[Row]:
            tuples: dict[Row, set[Row]] = {group: set() for group in map(group_of, bindings)}
            for element in step.elements:
                for row in derive(lookups, element, inputs, list(tuples)):
                    tuples[row[: len(inputs)]].add(row[len(inputs) :])
            results = [(*group, aggregate(step.function, found)) for group, found in tuples.items()]
            return match.joined(lookups, bindings, results)

        self._stages.append(stage)


def _fetched(
    lookups: Lookups, nodes: list[Node], positions: tuple[int, ...], wanted: Rows
) -> Collection[Row]:
    if len(nodes) == 1:
        return lookups.fetch(nodes[0], positions, wanted)
    return [row for node in nodes for row in lookups.fetch(node, positions, wanted)]
