"""Ground programs as facts for `rules/repairs.lp`."""

from collections.abc import Iterable, Iterator
from functools import cache

from efrbr.kb import terms
from efrbr.kb.terminology import RULES_FOLDER
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.derivation.model import GroundAtom
from efrbr.reasoning.repairs.ground import FACT, GroundProgram
from efrbr.reasoning.solver.process import run_clingo


@cache
def repair_rules() -> str:
    return (RULES_FOLDER / "repairs.lp").read_text("utf-8")


class Encoded:
    """Atoms are numbered in their order, so programs of one shape give one text."""

    def __init__(self, program: GroundProgram) -> None:
        self._program = program
        self._atoms = list(program)
        self._numbers = {atom: n for n, atom in enumerate(program)}

    def program(self) -> Iterator[str]:
        yield from self.marked("fact", (atom for atom in self._atoms if atom[0] == FACT))
        rules = ((head, rule) for head, rules in self._program.items() for rule in rules)
        for n, (head, rule) in enumerate(rules):
            yield from self.marked("rule", [head], n)
            yield from self.marked("needs", rule.needs, n)
            yield from self.marked("forbids", rule.forbids, n)

    def marked(self, predicate: str, atoms: Iterable[GroundAtom], first: int | None = None) -> Iterator[str]:
        opening = f"{predicate}(" if first is None else f"{predicate}({first},"
        return (f"{opening}{self._numbers[atom]})." for atom in atoms)

    def atoms_of(self, shown: Iterable[str]) -> set[GroundAtom]:
        return {self._atoms[int(terms.split(each)[1][0])] for each in shown}


def attainable(program: GroundProgram, atoms: Iterable[GroundAtom], deadline: Deadline) -> set[GroundAtom]:
    """Those that some withdrawal makes true."""
    encoded = Encoded(program)
    text = [repair_rules(), *encoded.program(), *encoded.marked("asked", atoms)]
    [found] = run_clingo([*text, "#show. #show true(A) : true(A), asked(A)."], "brave", [], deadline)
    return encoded.atoms_of(found.atoms)
