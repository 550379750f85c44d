"""What the benchmarks of linking share: the real data, the split of a labelled set, and the scores."""

import hashlib
import sys
from collections.abc import Collection, Hashable, Mapping
from pathlib import Path
from typing import NamedTuple

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
HALVES = ("tuning", "held out")


def require(*paths: Path) -> None:
    """Stop before any work, naming each file that is missing."""
    if missing := [f"  {path}" for path in dict.fromkeys(paths) if not path.is_file()]:
        advice = 'It is not in the repository: see "Real data" in docs/performance.md.'
        sys.exit("\n".join(["This benchmark needs real data that is missing:", *missing, advice]))


def half_of(group: str) -> str:
    """Rules are tuned on one half alone. All of a group, such as an author's books, is in the same half."""
    return HALVES[hashlib.sha256(group.encode()).digest()[0] % 2]


class Scores(NamedTuple):
    precision: float
    recall: float
    f1: float

    @staticmethod
    def of(found: Collection[Hashable], true: Collection[Hashable]) -> "Scores":
        right = len(set(found) & set(true))
        precision, recall = (right / len(set(each)) if each else 0.0 for each in (found, true))
        return Scores(precision, recall, 2 * precision * recall / (precision + recall) if right else 0.0)


def print_scores(title: str, sides: Mapping[str, Scores]) -> None:
    print(f"\n{title}\n{'':28} precision  recall      F1")
    for side, scores in sides.items():
        print(f"{side:28} {scores.precision:9.3f} {scores.recall:7.3f} {scores.f1:7.3f}")
