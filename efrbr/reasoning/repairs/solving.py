"""Handing groups of conflicts to clingo."""

from collections.abc import Callable, Container, Iterator, Sequence
from typing import NamedTuple

from efrbr.kb.errors import Error
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.derivation.model import GroundAtom
from efrbr.reasoning.engine import Solution
from efrbr.reasoning.language.syntax import Atom
from efrbr.reasoning.repairs.conflicts import Conflicts, Group
from efrbr.reasoning.repairs.encoding import Encoded, repair_rules
from efrbr.reasoning.repairs.ground import GroundProgram, undecided_part
from efrbr.reasoning.solver.process import cheapest_first, run_clingo


class Repairs(NamedTuple):
    listed: list[list[GroundAtom]]
    """Each is a minimal set of facts to withdraw, and the best comes first."""
    is_complete: bool


def minimal_repairs(
    groups: Sequence[Group],
    trust: Callable[[GroundAtom], float],
    suspects: Container[GroundAtom],
    limit: int,
    deadline: Deadline,
) -> list[Repairs]:
    """Up to `limit` for each group (0: all). Of equal repairs, those of `suspects` come first."""
    encoded = [Encoded(group.program) for group in groups]
    problems = []
    for group, each in zip(groups, encoded, strict=True):
        text = [*each.program(), *each.marked("conflict", group.conflicts)]
        for rank, level in enumerate(sorted(set(map(trust, group.facts)))):
            text += each.marked("trusted", (fact for fact in group.facts if trust(fact) == level), rank)
        problems.append("".join([*text, *each.marked("suspect", filter(suspects.__contains__, group.facts))]))
    # Most groups are of a few shapes, and each shape is solved once.
    distinct = list(dict.fromkeys(problems))
    found = cheapest_first(f"{repair_rules()}#show withdrawn/1.", distinct, limit and limit + 1, deadline)
    by_problem = dict(zip(distinct, found, strict=True))
    repairs = []
    for each, problem in zip(encoded, problems, strict=True):
        costs = ((model.cost, sorted(each.atoms_of(model.atoms))) for model in by_problem[problem])
        ranked = sorted((cost, sum(fact not in suspects for fact in facts), facts) for cost, facts in costs)
        repairs.append(Repairs([facts for *_, facts in ranked[: limit or None]], not 0 < limit < len(ranked)))
    return repairs


def under_repairs(
    conflicts: Conflicts, goals: Sequence[Atom], now: Solution, is_certain: bool, deadline: Deadline
) -> Solution:
    """The rows that the goals have under every repair, or under some."""
    roots, program, bounds = conflicts.in_doubt(goals)
    holding = bounds.certain.intersection(roots)
    if undecided := undecided_part(program, bounds, roots):
        groups = [group for group in conflicts.groups if not undecided.keys().isdisjoint(group.facts)]
        asked = [root for root in roots if root in undecided]
        reached = _reached(undecided, groups, asked, "false" if is_certain else "true", deadline)
        holding |= set(asked) - reached if is_certain else reached
    doubted = set(roots)
    rows = {g.signature: [r for r in now.rows[g.signature] if (g.predicate, r) not in doubted] for g in goals}
    for predicate, row in holding:
        rows[predicate, len(row)].append(row)
    return Solution(rows, [])


def _reached(
    query: GroundProgram, groups: Sequence[Group], asked: Sequence[GroundAtom], truth: str, deadline: Deadline
) -> set[GroundAtom]:
    """The atoms that have this truth under some minimal repair."""
    encoded = Encoded(query | {atom: rules for group in groups for atom, rules in group.program.items()})

    def text() -> Iterator[str]:
        yield f"{repair_rules()}#show. sought({truth})."
        yield from encoded.program()
        yield from encoded.marked("asked", asked)
        for number, group in enumerate(groups):
            yield from encoded.marked("conflict", group.conflicts)
            yield from encoded.marked("in_a_group", group.program)
            yield from encoded.marked("tangled", group.facts if group.has_negation else (), number)

    for found in run_clingo(text(), "minimal", [], deadline):
        return encoded.atoms_of(found.atoms)
    raise Error("the query depends on a conflict that has no repair; keep fewer sources")
