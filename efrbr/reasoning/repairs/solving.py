"""Handing groups of conflicts to clingo."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from efrbr.kb import terms
from efrbr.kb.errors import Error
from efrbr.kb.terminology import RULES_FOLDER
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.derivation.model import GroundAtom
from efrbr.reasoning.engine import Solution
from efrbr.reasoning.language.syntax import Atom
from efrbr.reasoning.repairs.conflicts import Conflicts, Group
from efrbr.reasoning.repairs.ground import FACT, GroundProgram, undecided_part
from efrbr.reasoning.solver.process import cheapest_first, run_clingo

MOST_LISTED_FOR_A_QUERY = 2_000


class Repairs(NamedTuple):
    listed: list[list[GroundAtom]]
    """Each is a minimal set of facts to withdraw, and the best comes first."""
    is_complete: bool


def minimal_repairs(
    groups: Sequence[Group], trust: Mapping[GroundAtom, float], limit: int, deadline: Deadline
) -> list[Repairs]:
    """Up to `limit` for each group (0: all)."""
    problems = []
    for group in groups:
        numbers = {atom: n for n, atom in enumerate(group.program)}
        levels = sorted({trust.get(fact, 0) for fact in group.facts})
        weights = (f"trust({numbers[fact]},{levels.index(trust.get(fact, 0))})." for fact in group.facts)
        problems.append("".join([*_described(group.program, group.conflicts, numbers), *weights]))
    # Most groups are of a few shapes, and each shape is solved once.
    distinct = list(dict.fromkeys(problems))
    found = cheapest_first(f"{_encoding()}#show withdrawn/1.", distinct, limit and limit + 1, deadline)
    by_problem = dict(zip(distinct, found, strict=True))
    repairs = []
    for group, problem in zip(groups, problems, strict=True):
        atoms = list(group.program)
        ranked = sorted(
            (m.cost, sorted(atoms[_number(atom)] for atom in m.atoms)) for m in by_problem[problem]
        )
        repairs.append(Repairs([facts for _, facts in ranked[: limit or None]], not 0 < limit < len(ranked)))
    return repairs


def under_repairs(
    conflicts: Conflicts, goals: Sequence[Atom], now: Solution, is_certain: bool, deadline: Deadline
) -> Solution:
    """The rows that the goals have under every repair, or under some."""
    roots, program, bounds = conflicts.in_doubt(goals)
    holding = bounds.certain.intersection(roots)
    if undecided := undecided_part(program, bounds, roots):
        groups = [group for group in conflicts.groups if not undecided.keys().isdisjoint(group.facts)]
        shown = [root for root in roots if root in undecided]
        holding |= _consequences(undecided, groups, shown, "cautious" if is_certain else "brave", deadline)
    doubted = set(roots)
    rows = {g.signature: [r for r in now.rows[g.signature] if (g.predicate, r) not in doubted] for g in goals}
    for predicate, row in holding:
        rows[predicate, len(row)].append(row)
    return Solution(rows, [])


def _consequences(
    query: GroundProgram, groups: Sequence[Group], shown: Sequence[GroundAtom], mode: str, deadline: Deadline
) -> set[GroundAtom]:
    program = query | {atom: rules for group in groups for atom, rules in group.program.items()}
    atoms = list(program)
    numbers = {atom: n for n, atom in enumerate(atoms)}
    with_negation = [group for group in groups if group.has_negation]
    text = chain(
        [_encoding(), "#show. #show true(Atom) : true(Atom), shown(Atom)."],
        _described(program, [atom for group in groups for atom in group.conflicts], numbers),
        (f"shown({numbers[atom]})." for atom in shown),
        (f"plain_atom({numbers[a]})." for group in groups if not group.has_negation for a in group.program),
        _listed(
            with_negation, minimal_repairs(with_negation, {}, MOST_LISTED_FOR_A_QUERY, deadline), numbers
        ),
    )
    [found] = run_clingo(text, mode, False, deadline)
    return {atoms[_number(atom)] for atom in found.atoms}


def _listed(
    groups: Sequence[Group], repairs: Sequence[Repairs], numbers: Mapping[GroundAtom, int]
) -> Iterator[str]:
    for number, (group, found) in enumerate(zip(groups, repairs, strict=True)):
        if not found.listed or not found.is_complete:
            count = f"more than {MOST_LISTED_FOR_A_QUERY:,} repairs" if found.listed else "no repair"
            raise Error(
                f"the query depends on a group of conflicts, such as {group.findings[0].key}, "
                f"that has {count}; apply a repair to it, or leave its checks out"
            )
        for position, facts in enumerate(found.listed):
            yield f"repair({number},{position})."
            yield from (f"withdraws({number},{position},{numbers[fact]})." for fact in facts)


def _described(
    program: GroundProgram, conflicts: Iterable[GroundAtom], numbers: Mapping[GroundAtom, int]
) -> Iterator[str]:
    yield from (f"fact({numbers[atom]})." for atom in program if atom[0] == FACT)
    yield from (f"conflict({numbers[atom]})." for atom in conflicts)
    for n, (head, rule) in enumerate((head, rule) for head, rules in program.items() for rule in rules):
        yield f"rule({n},{numbers[head]})."
        yield from (f"needs({n},{numbers[atom]})." for atom in rule.needs)
        yield from (f"forbids({n},{numbers[atom]})." for atom in rule.forbids)


def _number(shown_atom: str) -> int:
    return int(terms.split(shown_atom)[1][0])


def _encoding() -> str:
    return (RULES_FOLDER / "repairs.lp").read_text("utf-8")
