"""Ground programs, in which some stated facts may or may not be withdrawn."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from efrbr.reasoning.derivation.model import GroundAtom

FACT = "#fact"
"""The predicate of a stated fact that has not been withdrawn. It has no rules."""


class GroundRule(NamedTuple):
    needs: tuple[GroundAtom, ...]
    forbids: tuple[GroundAtom, ...] = ()


GroundProgram = dict[GroundAtom, list[GroundRule]]
"""The rules for each atom. Every atom of a rule is a key."""


class Bounds(NamedTuple):
    certain: set[GroundAtom]
    possible: set[GroundAtom]

    def live(self, rules: Iterable[GroundRule]) -> Iterator[GroundRule]:
        return (r for r in rules if self.possible.issuperset(r.needs) and self.certain.isdisjoint(r.forbids))


class Reasoning:
    """Three-valued reasoning over one ground program."""

    def __init__(self, program: GroundProgram) -> None:
        self._rules = [(head, rule) for head, rules in program.items() for rule in rules]
        self._facts = {atom for atom in program if atom[0] == FACT}
        self._forbidden = {atom for _, rule in self._rules for atom in rule.forbids}
        self._users: dict[GroundAtom, list[int]] = defaultdict(list)
        for number, (_, rule) in enumerate(self._rules):
            for atom in rule.needs:
                self._users[atom].append(number)

    def bounds(self, open_facts: Collection[GroundAtom] | None = None) -> Bounds:
        """What holds however, and what may hold if, these facts (None: all) are withdrawn."""
        kept = set() if open_facts is None else self._facts.difference(open_facts)
        blocking: set[GroundAtom] = set()
        while True:
            possible = self._consequences(self._facts, blocking)
            certain = self._consequences(kept, possible & self._forbidden)
            if blocking == (blocking := certain & self._forbidden):
                return Bounds(certain, possible)

    def _consequences(self, facts: set[GroundAtom], blocking: set[GroundAtom]) -> set[GroundAtom]:
        rules = self._rules
        lacking = [len(r.needs) + (bool(r.forbids) and not blocking.isdisjoint(r.forbids)) for _, r in rules]
        true = facts | {head for (head, _), count in zip(rules, lacking, strict=True) if not count}
        newest = list(true)
        for atom in newest:
            for number in self._users.get(atom, ()):
                lacking[number] -= 1
                if not lacking[number] and (head := rules[number][0]) not in true:
                    true.add(head)
                    newest.append(head)
        return true


def undecided_part(program: GroundProgram, bounds: Bounds, roots: Iterable[GroundAtom]) -> GroundProgram:
    """All that the undecided roots depend on, without the atoms that are decided."""
    undecided = bounds.possible - bounds.certain
    part: GroundProgram = {}
    waiting = [root for root in roots if root in undecided]
    while waiting:
        if (atom := waiting.pop()) not in part:
            rules = (
                GroundRule(*(tuple([each for each in atoms if each in undecided]) for atoms in rule))
                for rule in bounds.live(program[atom])
            )
            part[atom] = list(dict.fromkeys(rules))
            waiting += [each for rule in part[atom] for atoms in rule for each in atoms]
    return part


def independent_parts(program: GroundProgram) -> Iterator[GroundProgram]:
    neighbours = defaultdict(list)
    for head, rules in program.items():
        for atom in (atom for rule in rules for atoms in rule for atom in atoms):
            neighbours[head].append(atom)
            neighbours[atom].append(head)
    seen = set()
    for start in program:
        if start not in seen:
            seen.add(start)
            members = [start]
            for atom in members:
                members += (new := [other for other in dict.fromkeys(neighbours[atom]) if other not in seen])
                seen.update(new)
            yield {atom: program[atom] for atom in members}
