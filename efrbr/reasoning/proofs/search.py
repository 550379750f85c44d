"""A shortest proof, among the rule instances that lie behind an atom."""

import heapq
import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from itertools import count, islice

from efrbr.reasoning.derivation.grounder import Absence, Body, Grounder, Instance, Tally
from efrbr.reasoning.derivation.leaves import Leaves
from efrbr.reasoning.derivation.model import GroundAtom

_MOST_WAYS = 50
_MOST_WITNESSES = 5
_ATOMS_ALWAYS_EXPLORED = 2_000

Proofs = dict[GroundAtom, Instance | None]
"""How each atom is proved, premises before conclusions. A leaf has no instance."""


def shortest_proofs(grounder: Grounder, leaves: Leaves, goals: Collection[GroundAtom]) -> Proofs:
    """Of true atoms, with the fewest steps. It tries some ways to each atom before it tries them all."""
    ways: dict[GroundAtom, list[Instance | None]] = {}
    for most_per_rule in (_MOST_WAYS, math.inf):
        ways, proofs = _explore(grounder, leaves, goals, most_per_rule)
        if proofs.keys() >= set(goals):
            return proofs
    # Only the solver can account for the rest, such as an atom that supports itself through `not not`.
    proofs = _cheapest({atom: found or [None] for atom, found in ways.items()})
    return proofs | {goal: None for goal in goals if goal not in proofs}


def _explore(
    grounder: Grounder, leaves: Leaves, goals: Collection[GroundAtom], most_per_rule: float
) -> tuple[dict[GroundAtom, list[Instance | None]], Proofs]:
    ways: dict[GroundAtom, list[Instance | None]] = {}
    level, enough = list(goals), _ATOMS_ALWAYS_EXPLORED * len(goals)
    while level:
        given = leaves.among(level)
        ways |= {atom: [None] for atom in level if atom in given}
        found = grounder.instances([atom for atom in level if atom not in given], most_per_rule)
        ways |= {atom: list(instances) for atom, instances in found.items()}
        needed = (atom for instances in found.values() for each in instances for atom in needs(each.body))
        level = [atom for atom in dict.fromkeys(needed) if atom not in ways]
        if len(ways) > enough:
            if (proofs := _cheapest(ways)).keys() >= set(goals):
                return ways, proofs
            enough = 2 * len(ways)
    return ways, _cheapest(ways)


def needs(body: Body) -> Iterator[GroundAtom]:
    for premise in body:
        if isinstance(premise, Tally):
            yield from witnesses(premise)
        elif not isinstance(premise, Absence):
            yield premise


def witnesses(tally: Tally) -> Iterator[GroundAtom]:
    """What gives the greatest or least value, or the first few things that are counted."""
    is_extreme = tally.function in ("#min", "#max")
    rows = [row for row in sorted(tally.tuples) if not is_extreme or row[:1] == (tally.result,)]
    for row in islice(rows, 1 if is_extreme else _MOST_WITNESSES):
        yield from needs(tally.tuples[row][0])


def _cheapest(ways: Mapping[GroundAtom, list[Instance | None]]) -> Proofs:
    """Dijkstra's algorithm as Knuth extended it to rules: the cheapest atom that can be proved is settled."""
    order = count()
    ready: list[tuple[int, int, GroundAtom, Instance | None]] = []
    users: dict[GroundAtom, list[tuple[GroundAtom, Instance | None, list[int]]]] = defaultdict(list)
    for atom, instances in ways.items():
        for instance in instances:
            premises = set(needs(instance.body)) if instance else ()
            lacking_and_cost = [len(premises), 1]
            for premise in premises:
                users[premise].append((atom, instance, lacking_and_cost))
            if not premises:
                ready.append((1, next(order), atom, instance))
    proofs: Proofs = {}
    while ready:
        cost, _, atom, instance = heapq.heappop(ready)
        if atom not in proofs:
            proofs[atom] = instance
            for user, way, state in users.pop(atom, ()):
                state[:] = state[0] - 1, state[1] + cost
                if not state[0]:
                    heapq.heappush(ready, (state[1], next(order), user, way))
    return proofs
