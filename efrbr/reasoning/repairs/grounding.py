"""From atoms backwards to the ground rules and facts that decide them."""

from collections.abc import Collection, Iterator
from itertools import count

from efrbr.reasoning.derivation.grounder import Absence, Body, Grounder, Instance, Tally, with_tuple
from efrbr.reasoning.derivation.leaves import Leaves
from efrbr.reasoning.derivation.model import GroundAtom
from efrbr.reasoning.lookup.bindings import aggregate
from efrbr.reasoning.repairs.ground import GroundProgram, GroundRule
from efrbr.reasoning.repairs.withdrawable import Withdrawable

Instances = dict[GroundAtom, list[Instance]]
TALLY = "#tally"
_numbers = count()


class Grounding:
    def __init__(self, grounder: Grounder, leaves: Leaves, withdrawable: Withdrawable) -> None:
        self.known: Instances = {}
        """The instances that need not be looked for again."""
        self._grounder = grounder
        self._leaves = leaves
        self._withdrawable = withdrawable

    def program(self, roots: Collection[GroundAtom], with_supports: bool) -> GroundProgram:
        """The rules for all atoms in doubt that the roots depend on.

        `with_supports` adds those for the true atoms that help to make a root true, down to the stated facts.
        """
        doubted = self._grounder.doubt.atoms
        instances: Instances = {}
        settled: set[GroundAtom] = set()
        seen = set(level := [(root, True) for root in roots])
        while level:
            new = [
                a for a in dict.fromkeys(atom for atom, _ in level) if a not in instances and a not in settled
            ]
            settled |= self._leaves.settled_among([atom for atom in new if atom not in doubted])
            new = [atom for atom in new if atom not in settled]
            self.known |= self._grounder.instances([atom for atom in new if atom not in self.known])
            instances |= {atom: self.known[atom] for atom in new}
            reached = (
                (premise, does_help)
                for atom, helps in level
                for instance in instances.get(atom, ())
                for premise, does_help in _premises(instance.body, helps)
                if (with_supports and does_help) or premise in doubted
            )
            level = [each for each in dict.fromkeys(reached) if each not in seen]
            seen.update(level)
        return _Writer(instances, self._withdrawable.behind(instances)).program


def _premises(body: Body, helps: bool) -> Iterator[tuple[GroundAtom, bool]]:
    """Each with whether its being true helps a root to be true."""
    for premise in body:
        if isinstance(premise, Absence):
            yield from ((atom, not helps) for atom in premise.blockers)
        elif isinstance(premise, Tally):
            for inner in (inner for bodies in premise.tuples.values() for inner in bodies):
                yield from (*_premises(inner, True), *_premises(inner, False))
        else:
            yield premise, helps


class _Writer:
    """A true atom that was not followed further is left out of the bodies."""

    def __init__(self, instances: Instances, stated: dict[GroundAtom, list[GroundAtom]]) -> None:
        self.program: GroundProgram = {}
        self._followed = instances.keys()
        self._tallies: dict[int, dict[str, GroundAtom]] = {}
        for atom, found in instances.items():
            self.program[atom] = [self._rule(instance.body) for instance in found]
        for atom, facts in stated.items():
            self.program |= {fact: [] for fact in facts}
            self.program[atom] += [GroundRule((fact,)) for fact in facts]

    def _rule(self, body: Body) -> GroundRule:
        needs: dict[GroundAtom, None] = {}
        forbids: list[GroundAtom] = []
        for premise in body:
            if isinstance(premise, Absence):
                forbids += premise.blockers
            elif isinstance(premise, Tally):
                needs[self._results(premise)[premise.result]] = None
            elif premise in self._followed:
                needs[premise] = None
        return GroundRule(tuple(needs), tuple(forbids))

    def _results(self, tally: Tally) -> dict[str, GroundAtom]:
        """An atom for each value of an aggregate, which is built up one undecided tuple at a time."""
        if id(tally.tuples) not in self._tallies:
            rules = {row: list(map(self._rule, bodies)) for row, bodies in tally.tuples.items()}
            sure = {row for row in rules if GroundRule(()) in rules[row]}
            so_far = {aggregate(tally.function, sure): self._new_atom([GroundRule(())])}
            for row in (row for row in rules if row not in sure):
                is_in, ways = self._new_atom(rules[row]), dict[str, list[GroundRule]]()
                for result, before in so_far.items():
                    if (after := with_tuple(tally.function, result, row)) == result:
                        ways.setdefault(result, []).append(GroundRule((before,)))
                        continue
                    ways.setdefault(result, []).append(GroundRule((before,), (is_in,)))
                    ways.setdefault(after, []).append(GroundRule((before, is_in)))
                so_far = {result: self._new_atom(found) for result, found in ways.items()}
            self._tallies[id(tally.tuples)] = so_far
        return self._tallies[id(tally.tuples)]

    def _new_atom(self, rules: list[GroundRule]) -> GroundAtom:
        self.program[atom := (TALLY, (str(next(_numbers)),))] = rules
        return atom
