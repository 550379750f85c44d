"""Compute stratified predicates on demand.

A predicate is asked for with the values that its caller has found so far, and its rules start from
those. This does what magic sets do, but one stratum at a time, so negation stays stratified.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

from efrbr.kb.inputs import FOLDED
from efrbr.reasoning.language.syntax import Atom, Literal, pattern_of
from efrbr.reasoning.planning.focus import Focus, focus_on
from efrbr.reasoning.planning.graph import KeyLists, Node
from efrbr.reasoning.planning.normal_form import NormalRule, is_join
from efrbr.reasoning.planning.planner import Planner
from efrbr.reasoning.planning.recursion import plan_recursion
from efrbr.reasoning.program import HAS_WORD
from efrbr.reasoning.sql.body import Demand, join_body
from efrbr.reasoning.sql.recursion import evaluate_recursion
from efrbr.reasoning.sql.session import Session, Table, union

# A chain costs more than was guessed when it is computed whole, so it may be asked for more often.
_PATIENCE_WITH_CHAIN = 4
_LARGEST_WHOLE = 1e8
_DEEPEST_CALL = 25
_MOST_REMEMBERED = 20_000
_LONGEST_INLINED_SQL = 6_000


class Evaluator:
    def __init__(self, planner: Planner, session: Session) -> None:
        self.planner = planner
        self.session = session
        self.counts: dict[Node, int] = {}
        self._graph = planner.graph
        self._whole: dict[Node, str | None] = {}
        self._demands: Counter[Node] = Counter()
        self._table_rows: dict[str, int] = {}
        self._depth = 0

    def select(self, atom: Atom, distinct: bool = True) -> str | None:
        """A statement for the rows of a predicate that have the atom's constants; None if there are none."""
        pattern = pattern_of(atom)
        join = join_body(self, NormalRule(pattern, (Literal(pattern),), {}))
        return join.select_terms(pattern.arguments, distinct) if join else None

    def rows(self, atom: Atom) -> list[tuple[str, ...]]:
        select = self.select(atom)
        found = self.session.execute(select).fetchall() if select else []
        return found if atom.arguments else [() for _ in found]

    def is_at_hand(self, atom: Atom, key_lists: KeyLists) -> bool:
        nodes = self.planner.nodes_of(atom, key_lists)
        return all(node in self._whole or self.planner.plan(node).is_view for node in nodes)

    def relation(self, atom: Atom, key_lists: KeyLists, demand: Demand | None = None) -> str | None:
        """Has every row that is demanded, perhaps more than once, and perhaps other true rows."""
        nodes = self.planner.nodes_of(atom, key_lists)
        stored = self._graph.stored.get(atom.signature)
        in_table = [node for node in nodes if stored and not self._graph.definition(node).rules]
        scan = stored.scan(node.key for node in in_table) if stored else None
        return union([scan, *(self._evaluate(node, demand) for node in nodes if node not in in_table)])

    def small_results(self) -> Iterator[tuple[Node, set[tuple[str, ...]]]]:
        """The rows of the nodes that were computed whole, where they are few."""
        for node, relation in self._whole.items():
            if (
                self.planner.plan(node).is_view
                or self.counts.get(node, 0) > _MOST_REMEMBERED
                or not node.signature[1]
            ):
                continue
            select = f"SELECT * FROM {relation} LIMIT {_MOST_REMEMBERED + 1}"
            rows = self.session.execute(select).fetchall() if relation else []
            if len(rows) <= _MOST_REMEMBERED:
                yield node, set(rows)

    def start_afresh(self) -> None:
        """For a further question, which keeps what has been computed whole."""
        self._demands.clear()

    def remember(self, node: Node, table: Table) -> None:
        self._whole[node] = table.name if table.rows else None
        self.counts[node] = table.rows

    def forget(self, node: Node) -> None:
        self._whole.pop(node, None)
        self.counts.pop(node, None)

    def _evaluate(self, node: Node, demand: Demand | None) -> str | None:
        if self._depth >= _DEEPEST_CALL and node not in self._whole:
            self._evaluate_bottom_up(node)
        if node in self._whole:
            return self._whole[node]
        plan = self.planner.plan(node)
        self._demands[node] += 1
        most = self.session.most_demands * (_PATIENCE_WITH_CHAIN if plan.rests_on_chain else 1)
        is_overasked = self._demands[node] > most and plan.size.rows < _LARGEST_WHOLE
        if plan.is_view or not plan.rules or is_overasked or node.signature in self._graph.whole:
            demand = None
        self._depth += 1
        try:
            if plan.is_recursive:
                return self.recur(node, demand)
            relation = self.derive(node, plan.rules, demand)
        finally:
            self._depth -= 1
        if relation and len(relation) > _LONGEST_INLINED_SQL:
            relation = self._materialise(f"SELECT DISTINCT * FROM {relation}")
        if demand is None:
            self._whole[node] = relation
            if relation is None or relation in self._table_rows:
                self.counts[node] = self._table_rows.get(relation or "", 0)
        return relation

    def _evaluate_bottom_up(self, node: Node) -> None:
        depth, self._depth = self._depth, 0
        for component in self._graph.components_from([node]):
            for definition in component.definitions:
                if self.planner.plan(definition.node).size.rows:
                    self._evaluate(definition.node, None)
        self._depth = depth

    def derive(self, node: Node, rules: Sequence[NormalRule], demand: Demand | None) -> str | None:
        """A node's facts and stored rows, and what these of its rules give."""
        parts: list[str | None] = []
        if facts := self.planner.plan(node).facts:
            parts.append(self.session.dialect.listed(facts))
        if node.signature == HAS_WORD:
            parts.append(
                self._materialise(self.session.dialect.words(self._graph.stored[FOLDED].table, node.key))
            )
        elif self._graph.definition(node).is_stored:
            parts.append(self._graph.stored[node.signature].scan([node.key]))
        return union([*parts, *(self.apply(rule, demand) for rule in rules)])

    def apply(self, rule: NormalRule, demand: Demand | None) -> str | None:
        is_plain = self.planner.is_plain(rule)
        if not (join := join_body(self, rule, None if is_plain else demand)):
            return None
        passes_rows_on = is_plain or (not demand and len(rule.body) == 1 and is_join(rule.body[0]))
        select = join.select_terms(rule.head.arguments, distinct=not passes_rows_on)
        return f"({select})" if passes_rows_on else self._materialise(select)

    def recur(self, node: Node, demand: Demand | None) -> str | None:
        if demand and not plan_recursion(self.planner, node, demand.positions).kept:
            seeds = self.session.materialise(f"SELECT DISTINCT * FROM {demand.relation}")
            if focus := focus_on(self.planner, node, demand.positions, seeds.rows):
                return self._from_seeds(focus, seeds)
        return evaluate_recursion(self, node, demand)

    def _from_seeds(self, focus: Focus, seeds: Table) -> str | None:
        self.remember(focus.seed, seeds)
        for node in focus.nodes:
            found = self._whole[node] = (
                self._evaluate(node, None) if self.planner.plan(node).size.rows else None
            )
        for node in (focus.seed, *focus.nodes):
            self.forget(node)
        return found

    def _materialise(self, select: str) -> str | None:
        table = self.session.materialise(select)
        self._table_rows[table.name] = table.rows
        return table.name if table.rows else None
