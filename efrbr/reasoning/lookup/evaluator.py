"""Answer a selective question row by row, from its constants outwards.

An SQL statement takes milliseconds however little it finds, and a query needs twenty of them. This follows
the same plan through indexes, and gives up as soon as it has handled more than `BUDGET` rows.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from contextlib import suppress

from efrbr.reasoning.language.syntax import Atom, Literal, OneOf, pattern_of
from efrbr.reasoning.lookup.bindings import (
    Binding,
    TooMuchWorkError,
    aggregate,
    all_matched,
    compared,
    matched,
    value_of,
)
from efrbr.reasoning.lookup.indexes import Indexes, Row
from efrbr.reasoning.planning.focus import Focus, focus_on
from efrbr.reasoning.planning.graph import Node
from efrbr.reasoning.planning.normal_form import Aggregation, NormalRule, Step, is_evaluable
from efrbr.reasoning.planning.ordering import Progress
from efrbr.reasoning.planning.planner import Planner
from efrbr.reasoning.planning.recursion import plan_recursion
from efrbr.reasoning.program import HAS_WORD

BUDGET = 25_000
_BUDGETS_FOR_WHOLE = 5
_ROWS_PER_STEP = 10
_DEEPEST_CALL = 25


class LookupEvaluator:
    def __init__(self, planner: Planner, indexes: Indexes, budgets: float = 1) -> None:
        self._planner = planner
        self._indexes = indexes
        self._whole: dict[Node, Collection[Row]] = {}
        self._counts: dict[Node, int] = {}
        self._budget = int(BUDGET * budgets)
        self._depth = 0
        self._in_progress: Sequence[Node] = ()

    def rows(self, atom: Atom) -> list[Row]:
        """The rows of a predicate that have the atom's constants. May raise `TooMuchWorkError`."""
        pattern = pattern_of(atom)
        return list(self._derive(NormalRule(pattern, (Literal(pattern),), {}), [{}]))

    def _spend(self, rows: float) -> None:
        self._budget -= int(rows)
        if self._budget < 0:
            raise TooMuchWorkError

    def fetch(self, node: Node, positions: tuple[int, ...], wanted: Collection[Row]) -> Collection[Row]:
        """Every row that has one of the wanted values at these positions, and perhaps other true rows."""
        if node in self._whole:
            self._spend(len(self._whole[node]))
            return self._whole[node]
        computed = self._indexes.computed
        if (
            node.signature in self._planner.graph.packs.whole
            and node not in computed
            and node not in self._in_progress
        ):
            computed[node] = self._all_rows(node)
        if computed.get(node) is not None:
            self._spend(len(found := self._indexes.among_computed(node, positions, wanted)))
            return found
        if self._depth > _DEEPEST_CALL or node.signature == HAS_WORD:
            raise TooMuchWorkError
        self._depth += 1
        plan = self._planner.plan(node)
        if plan.is_recursive:
            found = self._recur(node, positions, wanted)
        else:
            found = self._start(node, plan.rules, positions, wanted)
            if not positions:
                self._remember(node, found)
        self._depth -= 1
        return found

    def _all_rows(self, node: Node) -> Collection[Row] | None:
        whole = LookupEvaluator(self._planner, self._indexes, _BUDGETS_FOR_WHOLE)
        whole._in_progress = [each.node for each in self._planner.graph.component(node).definitions]
        with suppress(TooMuchWorkError):
            return whole.fetch(node, (), [()])
        return None

    def _remember(self, node: Node, rows: Collection[Row]) -> None:
        self._whole[node], self._counts[node] = rows, len(rows)

    def _start(
        self, node: Node, rules: Sequence[NormalRule], positions: tuple[int, ...], wanted: Collection[Row]
    ) -> set[Row]:
        """A node's facts and stored rows, and what these of its rules give."""
        found = set(self._planner.plan(node).facts)
        self._spend(len(found))
        if self._planner.graph.definition(node).is_stored:
            found.update(self._stored_rows(node, positions, wanted))
        for rule in rules:
            patterns = [rule.head.arguments[n] for n in positions]
            found |= self._derive(rule, all_matched(patterns, wanted, {}))
        return found

    def _stored_rows(self, node: Node, positions: tuple[int, ...], wanted: Collection[Row]) -> list[Row]:
        size = self._planner.graph.stored[node.signature].size(node.key, node.signature[1])
        if not positions or not size.rows:
            self._spend(size.rows)
            return self._indexes.all_rows(node) if size.rows else []
        best = max(range(len(positions)), key=lambda n: size.distinct[positions[n]])
        found = self._indexes.rows(node, positions[best], {row[best] for row in wanted}, self._budget + 1)
        self._spend(len(found))
        return found

    def _recur(self, node: Node, positions: tuple[int, ...], wanted: Collection[Row]) -> Collection[Row]:
        exits, loops, kept = plan_recursion(self._planner, node, positions)
        if not kept and (focus := focus_on(self._planner, node, positions, len(wanted))):
            return self._from_seeds(focus, wanted)
        wanted = {tuple(row[positions.index(n)] for n in kept) for row in wanted}
        totals = {
            member: {
                row
                for row in self._start(member, rules, kept, wanted)
                if tuple(row[n] for n in kept) in wanted
            }
            for member, rules in exits.items()
        }
        self._whole.update(totals)
        newest = totals
        while any(newest.values()):
            found: dict[Node, set[Row]] = {member: set() for member in totals}
            for member, rule, steps in loops:
                for step in steps:
                    rows = (
                        row for read in self._planner.access(rule, step).nodes for row in newest.get(read, ())
                    )
                    found[member] |= self._derive(rule, all_matched(step.atom.arguments, rows, {}), done=step)
            newest = {member: rows - totals[member] for member, rows in found.items()}
            for member, new_rows in newest.items():
                totals[member] |= new_rows
        for member, total in totals.items():
            if kept:
                del self._whole[member]
            else:
                self._remember(member, total)
        return totals[node]

    def _from_seeds(self, focus: Focus, seeds: Collection[Row]) -> Collection[Row]:
        self._remember(focus.seed, seeds)
        for node in focus.nodes:
            self._remember(
                node, found := self.fetch(node, (), [()]) if self._planner.plan(node).size.rows else ()
            )
        for node in (focus.seed, *focus.nodes):
            del self._whole[node], self._counts[node]
        return found

    def _derive(self, rule: NormalRule, bindings: list[Binding], done: Step | None = None) -> set[Row]:
        waiting = [step for step in rule.body if step is not done]
        while waiting and bindings:
            self._spend(len(bindings) + _ROWS_PER_STEP)
            step = Progress(self._planner, rule, bindings[0], len(bindings), self._counts).next_step(waiting)
            if isinstance(step, Literal) and not step.negations:
                step = self._values_to_look_up(step, waiting, bindings[0]) or step
            waiting = [other for other in waiting if other is not step]
            bindings = self._take(rule, step, bindings)
        return {tuple(value_of(term, binding) for term in rule.head.arguments) for binding in bindings}

    def _values_to_look_up(self, step: Literal, waiting: Sequence[Step], binding: Binding) -> OneOf | None:
        """With nothing else to go by, a list of classes, say, is looked up rather than tested for."""
        key = self._planner.graph.key_position(step.atom.signature)
        arguments = [argument for n, argument in enumerate(step.atom.arguments) if n != key]
        if any(is_evaluable(argument, binding) for argument in arguments):
            return None
        return next((s for s in waiting if isinstance(s, OneOf) and s.variable in arguments), None)

    def _take(self, rule: NormalRule, step: Step, bindings: list[Binding]) -> list[Binding]:
        if isinstance(step, Literal):
            return self._join(rule, step, bindings)
        if isinstance(step, Aggregation):
            return self._aggregate(step, bindings)
        if isinstance(step, OneOf):
            name, values = step.variable.name, set(step.values)
            if name in bindings[0]:
                return [binding for binding in bindings if binding[name] in values]
            self._spend(len(bindings) * len(values))
            return [binding | {name: value} for binding in bindings for value in values]
        return compared(step, bindings, self._budget)

    def _join(self, rule: NormalRule, step: Literal, bindings: list[Binding]) -> list[Binding]:
        arguments, key = step.atom.arguments, self._planner.graph.key_position(step.atom.signature)
        positions = tuple(
            n for n, term in enumerate(arguments) if n != key and is_evaluable(term, bindings[0])
        )
        asked = [tuple(value_of(arguments[n], binding) for n in positions) for binding in bindings]
        by_values: dict[Row, list[Row]] = defaultdict(list)
        for node in self._planner.access(rule, step).nodes:
            for row in self.fetch(node, positions, set(asked)):
                by_values[tuple(row[n] for n in positions)].append(row)
        self._spend(sum(len(by_values.get(values, ())) for values in asked))
        found: list[Binding] = []
        for binding, values in zip(bindings, asked, strict=True):
            matches = all_matched(arguments, by_values.get(values, ()), binding)
            if not step.negations:
                found += matches
            elif bool(matches) == (step.negations == 2):
                found.append(binding)
        return found

    def _aggregate(self, step: Aggregation, bindings: list[Binding]) -> list[Binding]:
        groups = [tuple(binding[name] for name in step.inputs) for binding in bindings]
        tuples: dict[Row, set[Row]] = {group: set() for group in groups}
        for element in step.elements:
            for row in self._derive(
                element, [dict(zip(step.inputs, group, strict=True)) for group in tuples]
            ):
                tuples[row[: len(step.inputs)]].add(row[len(step.inputs) :])
        results = {group: [aggregate(step.function, found)] for group, found in tuples.items()}
        extended = (
            matched([step.result], results[g], binding) for binding, g in zip(bindings, groups, strict=True)
        )
        return [binding for binding in extended if binding is not None]
