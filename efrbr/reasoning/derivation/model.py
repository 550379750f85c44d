"""An answer set that is computed only as far as it is looked at."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cache

from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import Rule, Signature, general_atom
from efrbr.reasoning.lookup.bindings import TooMuchWorkError
from efrbr.reasoning.lookup.evaluator import LookupEvaluator
from efrbr.reasoning.lookup.indexes import Indexes, Row, enter
from efrbr.reasoning.planning.graph import Node
from efrbr.reasoning.planning.recursion import plan_recursion
from efrbr.reasoning.sql.body import Demand, limited
from efrbr.reasoning.sql.evaluator import Evaluator
from efrbr.reasoning.stored import Size

GroundAtom = tuple[str, Row]
Positions = tuple[int, ...]

_MOST_LOOKED_UP = 5_000
# Past this many keys, one pass over a whole predicate is cheaper than one for each key.
_MOST_KEYS = 12


def text_of(atom: GroundAtom) -> str:
    return f"{atom[0]}({','.join(atom[1])})" if atom[1] else atom[0]


def signature_of(atom: GroundAtom) -> Signature:
    return atom[0], len(atom[1])


def by_signature(atoms: Iterable[GroundAtom]) -> dict[Signature, list[Row]]:
    grouped = defaultdict(list)
    for predicate, row in atoms:
        grouped[predicate, len(row)].append(row)
    return grouped


class LazyModel:
    def __init__(
        self,
        rules: Sequence[Rule],
        in_bulk: Evaluator,
        indexes: Indexes,
        solve: Callable[[], Mapping[Signature, list[Row]]],
        deadline: Deadline,
    ) -> None:
        self.rules = rules
        """All of the program, the built-in packs included."""
        self.graph = in_bulk.planner.graph
        self.deadline = deadline
        self.was_solved = False
        """Whether anything was read that needed search, and so may differ in another answer set."""
        self._in_bulk = in_bulk
        self._indexes = indexes
        self._solve = cache(solve)
        self._found: dict[tuple[Signature, Positions], dict[Row, list[Row]]] = defaultdict(dict)
        self._recursions: dict[tuple[Node, Positions], tuple[set[Row], dict[Row, list[Row]]]] = {}

    def rows(
        self, signature: Signature, positions: Positions, wanted: Iterable[Row]
    ) -> Mapping[Row, list[Row]]:
        """For each of the wanted values, the rows that have them at these positions, in order."""
        found = self._found[signature, positions]
        missing: dict[Row, set[Row]] = {values: set() for values in wanted if values not in found}
        for node, rest, asked in self._by_node(signature, positions, missing):
            self.deadline.check()
            for row in self._fetch(node, rest, asked):
                if (rows := missing.get(tuple([row[n] for n in positions]))) is not None:
                    rows.add(row)
        found.update((values, sorted(rows)) for values, rows in missing.items())
        return found

    def true_among(self, atoms: Iterable[GroundAtom]) -> set[GroundAtom]:
        true: set[GroundAtom] = set()
        for signature, rows in by_signature(atoms).items():
            found = self.rows(signature, tuple(range(signature[1])), rows)
            true.update((signature[0], row) for row in rows if found[row])
        return true

    def stored_among(self, signature: Signature, rows: Collection[Row]) -> set[Row]:
        """Of the rows of an input relation, those that lie in its table and are not merely derived."""
        if not any(self.graph.definition(node).rules for node in self._nodes(signature, rows)):
            return set(rows)
        table = self._in_bulk.session.upload(rows, signature[1])
        select = f"SELECT * FROM {self.graph.stored[signature].table} INTERSECT SELECT * FROM {table.name}"
        return set(self._in_bulk.session.execute(select).fetchall())

    def size(self, node: Node) -> Size:
        if self.graph.component(node).needs_solver:
            return Size(1e4, (1e2,) * node.signature[1])
        return self._in_bulk.planner.plan(node).size

    def _nodes(self, signature: Signature, rows: Iterable[Row]) -> set[Node]:
        key = self.graph.key_position(signature)
        return {Node(signature, None if key is None else row[key]) for row in rows}

    def _by_node(
        self, signature: Signature, positions: Positions, wanted: Collection[Row]
    ) -> list[tuple[Node, Positions, Collection[Row]]]:
        key = self.graph.key_position(signature)
        if key not in positions or not wanted:
            return [(Node(signature, None), positions, wanted)] if wanted else []
        at = positions.index(key)
        rest = positions[:at] + positions[at + 1 :]
        by_key: dict[str | None, set[Row]] = defaultdict(set)
        for values in wanted:
            by_key[values[at]].add(values[:at] + values[at + 1 :])
        if rest and len(by_key) > _MOST_KEYS and not self.graph.component(Node(signature, None)).needs_solver:
            by_key = {None: set().union(*by_key.values())}
        return [(Node(signature, value), rest, asked) for value, asked in by_key.items()]

    def _fetch(self, node: Node, positions: Positions, wanted: Collection[Row]) -> Collection[Row]:
        """Every row that has one of the wanted values, and perhaps other true rows."""
        if self.graph.component(node).needs_solver:
            self.was_solved = True
            return self._solve().get(node.signature, [])
        if not self.size(node).rows:
            return []
        planner = self._in_bulk.planner
        kept = plan_recursion(planner, node, positions).kept if planner.plan(node).is_recursive else positions
        if kept == positions:
            return self._evaluate(node, positions, wanted)
        # A recursion gives far more than is asked for, and a walk along a chain asks for the rest next.
        asked, index = self._recursions.setdefault((node, positions), (set(), {}))
        if new := {tuple(values[positions.index(n)] for n in kept) for values in wanted} - asked:
            asked |= new
            enter(index, positions, self._evaluate(node, kept, new))
        return [row for values in wanted for row in index.get(values, ())]

    def _evaluate(self, node: Node, positions: Positions, wanted: Collection[Row]) -> Collection[Row]:
        if len(wanted) <= _MOST_LOOKED_UP:
            with suppress(TooMuchWorkError):
                lookups = LookupEvaluator(self._in_bulk.planner, self._indexes, 1 + len(wanted) / 200)
                return lookups.fetch(node, positions, wanted)
        self._in_bulk.start_afresh()
        atom, session = self.graph.atom_for(node, general_atom(node.signature)), self._in_bulk.session
        if not positions:
            return self._in_bulk.rows(atom)
        table = session.upload(wanted, len(positions))
        demand = Demand(positions, table.name, table.rows)
        relation = limited(self._in_bulk.relation(atom, {}, demand), demand)
        return session.execute(f"SELECT DISTINCT * FROM {relation}").fetchall() if relation else []
