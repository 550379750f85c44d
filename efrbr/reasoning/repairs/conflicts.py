"""The conflicts among some findings, in groups that can be repaired independently."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from efrbr.kb.errors import RuleError
from efrbr.kb.terminology import Triple
from efrbr.reasoning.checks.findings import Finding, Selection
from efrbr.reasoning.derivation.grounder import Grounder
from efrbr.reasoning.derivation.leaves import Leaves, fact_of
from efrbr.reasoning.derivation.model import GroundAtom, LazyModel
from efrbr.reasoning.language.syntax import Atom
from efrbr.reasoning.packs import built_in_packs
from efrbr.reasoning.planning.graph import Node
from efrbr.reasoning.program import VIOLATION
from efrbr.reasoning.repairs.absence import conflict_rules
from efrbr.reasoning.repairs.ground import (
    FACT,
    Bounds,
    GroundProgram,
    Reasoning,
    independent_parts,
    undecided_part,
)
from efrbr.reasoning.repairs.grounding import TALLY, Instances, ground_program
from efrbr.reasoning.repairs.spreading import Spreading


@dataclass(eq=False)
class Group:
    findings: list[Finding]
    program: GroundProgram
    conflicts: list[GroundAtom]
    """Its findings, and those that a withdrawal could bring about."""

    @property
    def facts(self) -> list[GroundAtom]:
        return [atom for atom in self.program if atom[0] == FACT]

    @property
    def has_negation(self) -> bool:
        return any(rule.forbids for rules in self.program.values() for rule in rules)


class Conflicts:
    """Gathers the facts that conflicts rest on, the conflicts that withdrawing those may cause, and so on."""

    def __init__(
        self,
        model: LazyModel,
        selection: Selection,
        findings: Sequence[Finding],
        kept_among: Callable[[Collection[Triple]], set[Triple]],
        query_goals: Sequence[Atom] = (),
    ) -> None:
        """`kept_among` gives the facts that may not be withdrawn. Doubt is also followed to `query_goals`."""
        self._selection = selection
        self._grounder = Grounder(model, conflict_rules(model.rules, selection.catalogue))
        self._leaves = Leaves(model)
        self._open: set[GroundAtom] = set()
        self._instances: Instances = {}
        self.groups: list[Group] = []
        self.missing: list[Finding] = []
        """They follow from something not being there."""
        self.fixed: list[Finding] = []
        """They follow from rules, the built-in terminology and facts that are to be kept."""
        if findings:
            goals = [*selection.goals(), *query_goals]
            self._gather(findings, Spreading(self._grounder, self._leaves, _nodes(model, goals)), kept_among)

    def _gather(
        self,
        findings: Sequence[Finding],
        spreading: Spreading,
        kept_among: Callable[[Collection[Triple]], set[Triple]],
    ) -> None:
        present = {finding.atom: finding for finding in findings}
        while True:
            doubted = self._grounder.doubt.rows(VIOLATION, ()).get((), [])
            roots = list(
                present | {(VIOLATION[0], row): None for row in doubted if row[0] in self._selection}
            )
            program = ground_program(self._grounder, self._leaves, roots, self._instances, with_supports=True)
            reasoning = Reasoning(program)
            facts = {fact_of(atom) for atom in program if atom[0] == FACT}
            lasting = reasoning.bounds([(FACT, fact) for fact in facts - kept_among(facts)]).certain
            bounds = reasoning.bounds(self._open)
            if not self._open:
                true = bounds.certain
                self.missing = [finding for atom, finding in present.items() if atom not in bounds.possible]
                self.fixed = [finding for atom, finding in present.items() if atom in lasting]
            decided = {finding.atom for finding in (*self.missing, *self.fixed)}
            roots = [root for root in roots if root not in decided]
            new = sorted(set(_supports(program, bounds, lasting, roots)) - self._open)
            if not new:
                break
            self._open.update(new)
            for atom in spreading.start_from(list(map(fact_of, new)), true):
                self._instances.pop(atom, None)
        order = {atom: n for n, atom in enumerate(roots)}
        for part in independent_parts(undecided_part(program, bounds, reversed(roots))):
            conflicts = sorted(part.keys() & order.keys(), key=order.__getitem__)
            if found := [present[atom] for atom in conflicts if atom in present]:
                self.groups.append(Group(found, part, conflicts))
        self.groups.sort(key=lambda group: order[group.conflicts[0]])
        self.fixed += [present[root] for root in roots if root in present and root in bounds.certain]

    def in_doubt(self, goals: Sequence[Atom]) -> tuple[list[GroundAtom], GroundProgram, Bounds]:
        """The atoms of the query's goals that a repair may change, with the rules that decide them."""
        doubt = self._grounder.doubt
        roots = [(g.predicate, row) for g in goals for row in doubt.rows(g.signature, ()).get((), [])]
        program = ground_program(self._grounder, self._leaves, roots, self._instances, with_supports=False)
        return roots, program, Reasoning(program).bounds({f for group in self.groups for f in group.facts})


def _nodes(model: LazyModel, goals: Sequence[Atom]) -> set[Node]:
    graph = model.graph
    roots = [node for goal in goals for node in graph.nodes_of(goal)]
    for component in graph.components_from(roots):
        for definition in component.definitions:
            if component.can_branch or definition.normal_rules is None:
                own = [
                    rule for each in component.definitions for rule in each.rules if not rule.origin.built_in
                ]
                rule = next((rule for rule in own if not isinstance(rule.head, Atom)), own[0])
                raise RuleError(
                    f"{rule.origin}: this rule needs the solver, and repairs cannot follow such rules"
                )
    # Planning fills the terminology into rules, which then no longer show that they read it.
    return graph.nodes_below([*roots, *(Node(signature, None) for signature in built_in_packs().terminology)])


def _supports(
    program: GroundProgram, bounds: Bounds, lasting: set[GroundAtom], roots: Iterable[GroundAtom]
) -> Iterator[GroundAtom]:
    """The facts whose withdrawal can help to make a root false."""
    waiting = [(root, True) for root in roots if root in bounds.possible]
    seen = set(waiting)
    for atom, helps in waiting:
        if atom in lasting:
            continue
        if atom[0] == FACT and helps:
            yield atom
        for rule in bounds.live(program[atom]):
            reached = [(each, helps) for each in rule.needs] + [(each, not helps) for each in rule.forbids]
            if atom[0] == TALLY:
                reached += [(each, not way) for each, way in reached]
            waiting += (new := [each for each in reached if each not in seen])
            seen.update(new)
