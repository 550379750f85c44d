"""Answer a selective question row by row, from its constants outwards.

An SQL statement takes milliseconds however little it finds, and a query needs twenty of them. This follows
the same plan through indexes, and gives up as soon as it has handled more than `BUDGET` rows.
"""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress

from efrbr.reasoning.language.syntax import Atom, Literal, is_ground, pattern_of
from efrbr.reasoning.lookup.bindings import TooMuchWorkError
from efrbr.reasoning.lookup.indexes import Indexes, Row
from efrbr.reasoning.lookup.pipeline import derive
from efrbr.reasoning.planning.focus import Focus, focus_on
from efrbr.reasoning.planning.graph import Node
from efrbr.reasoning.planning.normal_form import NormalRule
from efrbr.reasoning.planning.planner import Planner
from efrbr.reasoning.planning.recursion import plan_recursion
from efrbr.reasoning.program import HAS_WORD

BUDGET = 60_000
_BUDGETS_FOR_WHOLE = 5
_DEEPEST_CALL = 25


class LookupEvaluator:
    def __init__(
        self,
        planner: Planner,
        indexes: Indexes,
        budgets: float = 1,
        parameters: Mapping[str, str] | None = None,
    ) -> None:
        self.parameters = parameters or {}
        self.planner = planner
        self._indexes = indexes
        self._whole: dict[Node, Collection[Row]] = {}
        self.counts: dict[Node, int] = {}
        self.budget = int(BUDGET * budgets)
        self._depth = 0
        self._in_progress: Sequence[Node] = ()

    def rows(self, atom: Atom) -> list[Row]:
        """The rows of a predicate that have the atom's constants. May raise `TooMuchWorkError`."""
        if not any(map(is_ground, atom.arguments)):
            node = Node(atom.signature, None)
            return list(set(self.fetch(node, (), [()]))) if self.planner.plan(node).size.rows else []
        pattern = pattern_of(atom)
        return list(derive(self, NormalRule(pattern, (Literal(pattern),), {}), (), [()]))

    def spend(self, rows: float) -> None:
        self.budget -= int(rows)
        if self.budget < 0:
            raise TooMuchWorkError

    def fetch(self, node: Node, positions: tuple[int, ...], wanted: Collection[Row]) -> Collection[Row]:
        """Every row that has one of the wanted values at these positions, and perhaps other true rows."""
        if node in self._whole:
            self.spend(len(self._whole[node]))
            return self._whole[node]
        computed = self._indexes.computed
        if (
            node.signature in self.planner.graph.packs.whole
            and node not in computed
            and node not in self._in_progress
        ):
            computed[node] = self._all_rows(node)
        if computed.get(node) is not None:
            self.spend(len(found := self._indexes.among_computed(node, positions, wanted)))
            return found
        if self._depth > _DEEPEST_CALL or node.signature == HAS_WORD:
            raise TooMuchWorkError
        self._depth += 1
        plan = self.planner.plan(node)
        if plan.is_recursive:
            found = self._recur(node, positions, wanted)
        else:
            found = self._start(node, plan.rules, positions, wanted)
            if not positions:
                self._remember(node, found)
        self._depth -= 1
        return found

    def _all_rows(self, node: Node) -> Collection[Row] | None:
        whole = LookupEvaluator(self.planner, self._indexes, _BUDGETS_FOR_WHOLE)
        whole._in_progress = [each.node for each in self.planner.graph.component(node).definitions]
        with suppress(TooMuchWorkError):
            return whole.fetch(node, (), [()])
        return None

    def _remember(self, node: Node, rows: Collection[Row]) -> None:
        self._whole[node], self.counts[node] = rows, len(rows)

    def _start(
        self, node: Node, rules: Sequence[NormalRule], positions: tuple[int, ...], wanted: Collection[Row]
    ) -> set[Row]:
        """A node's facts and stored rows, and what these of its rules give."""
        facts = self.planner.plan(node).facts
        self.spend(len(facts))
        found = {tuple([self.parameters.get(term, term) for term in fact]) for fact in facts}
        if self.planner.graph.definition(node).is_stored:
            found.update(self._stored_rows(node, positions, wanted))
        for rule in rules:
            found |= derive(self, rule, tuple([rule.head.arguments[n] for n in positions]), wanted)
        return found

    def _stored_rows(self, node: Node, positions: tuple[int, ...], wanted: Collection[Row]) -> list[Row]:
        size = self._indexes.size(node)
        if not positions or not size.rows:
            self.spend(size.rows)
            return self._indexes.all_rows(node) if size.rows else []
        best = max(range(len(positions)), key=lambda n: size.distinct[positions[n]])
        found = self._indexes.rows(node, positions[best], {row[best] for row in wanted}, self.budget + 1)
        self.spend(len(found))
        return found

    def _recur(self, node: Node, positions: tuple[int, ...], wanted: Collection[Row]) -> Collection[Row]:
        exits, loops, kept = plan_recursion(self.planner, node, positions)
        if not kept and (focus := focus_on(self.planner, node, positions, len(wanted))):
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
                        row for read in self.planner.access(rule, step).nodes for row in newest.get(read, ())
                    )
                    found[member] |= derive(self, rule, step.atom.arguments, rows, done=step)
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
                node, found := self.fetch(node, (), [()]) if self.planner.plan(node).size.rows else ()
            )
        for node in (focus.seed, *focus.nodes):
            del self._whole[node], self.counts[node]
        return found
