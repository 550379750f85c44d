"""The options of a run, and the inputs and results that several rows need."""

from dataclasses import dataclass
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path

from catalogue import Catalogue
from questions import KINDS, Question, questions, skewed

from harness.answers import require_witnesses
from harness.processes import Run, run_side

WARM_UP_ROUNDS = 2
PEERS = {
    "clingo": "clingo",
    "nemo": "nmo_python",
    "oxigraph": "pyoxigraph",
    "pyshacl": "pyshacl",
    "pymarc": "pymarc",
}
"""With their modules."""


@dataclass(eq=False)
class Setting:
    folder: Path
    scale: float
    rounds: int
    without: list[str]
    """The peers that are not to run."""
    rows: list[str]

    def why_not(self, peer: str) -> str | None:
        """Why a peer does not run."""
        if peer in self.without:
            return "not asked for"
        return None if find_spec(PEERS[peer]) else f"{peer} is not installed"

    def scaled(self, size: int, least: int) -> int:
        return max(least, round(size * self.scale))

    @cached_property
    def catalogue(self) -> Catalogue:
        return Catalogue(self.scale)

    @cached_property
    def fact_table(self) -> tuple[Path, int]:
        """With the number of its facts."""
        path = self.folder / "catalogue.csv"
        return path, self.catalogue.write(path)

    @cached_property
    def questions(self) -> list[Question]:
        """The rounds that warm up, those that count, and the skewed questions."""
        if "warm" not in self.rows:
            return questions(self.catalogue, 1)[:1]
        return [*questions(self.catalogue, WARM_UP_ROUNDS + self.rounds), *skewed(self.catalogue).values()]

    @cached_property
    def in_memory(self) -> Run:
        """efrbr opens, loads, and has a step for each question."""
        calls = [("open",), ("load", self.fact_table[0]), *(("query", each.text) for each in self.questions)]
        run = run_side("ours", calls=calls)
        require_witnesses(self.questions, run.answers[2:])
        return run

    def warm(self, kind: str) -> list[int]:
        """Where the questions of a kind that count are among all."""
        return [len(KINDS) * (WARM_UP_ROUNDS + n) + KINDS.index(kind) for n in range(self.rounds)]
