"""For long work on a few subjects, where the same values are demanded of a predicate again and again."""

from collections import defaultdict

from efrbr.reasoning.planning.graph import Node
from efrbr.reasoning.planning.planner import Planner
from efrbr.reasoning.sql.body import Demand, limited
from efrbr.reasoning.sql.evaluator import Evaluator
from efrbr.reasoning.sql.session import Session, union


class TablingEvaluator(Evaluator):
    """It derives only for the values that are new, and never turns to the whole predicate instead."""

    def __init__(self, planner: Planner, session: Session) -> None:
        super().__init__(planner, session)
        self._asked: dict[tuple[Node, tuple[int, ...]], list[str | None]] = defaultdict(list)
        self._found: dict[tuple[Node, tuple[int, ...]], list[str | None]] = defaultdict(list)

    def _evaluate(self, node: Node, demand: Demand | None) -> str | None:
        if not demand or node in self._whole or self.planner.plan(node).is_view:
            return super()._evaluate(node, demand)
        key = node, demand.positions
        asked = union(self._asked[key])
        new = self.session.materialise(f"FROM {demand.relation}" + (f" EXCEPT FROM {asked}" if asked else ""))
        if new.rows:
            self.start_afresh()
            demand = Demand(demand.positions, new.name, new.rows)
            # A rule that only selects gives its whole table, which would be scanned again at each demand.
            found = limited(super()._evaluate(node, demand), demand)
            self._found[key].append(found and self._materialise(f"SELECT DISTINCT * FROM {found}"))
            self._asked[key].append(new.name)
        return union(self._found[key])
