"""Checks, proofs and repairs beside the load of the same catalogue. See docs/performance.md.

Usage: python benchmarks/checking.py [--scale 1.0] [--conflicts 1000]
"""

import argparse
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import cycle, islice
from pathlib import Path
from typing import TypeVar

from catalogue import Catalogue
from faults import CONFLICTS, planted
from questions import questions

import efrbr

Result = TypeVar("Result")


def timed(work: Callable[[], Result]) -> tuple[float, Result]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def measure(
    kb: efrbr.KnowledgeBase, path: Path, catalogue: Catalogue, expected: set[tuple]
) -> dict[str, float]:
    seconds = {"Load": timed(lambda: kb.load(path))[0]}
    seconds["All checks"], findings = timed(kb.check)
    if sorted(zip(findings["check"], findings["entity"], strict=True)) != sorted(expected):
        sys.exit("The findings are not the faults that were planted.")
    kb.add_rules("")  # So that the findings are not remembered.
    seconds["Repairs, with their own run of the checks"], repairs = timed(kb.repairs)
    if len(repairs) != len(expected) or not all(each.repairs and each.is_complete for each in repairs):
        sys.exit("The conflicts are not independent, or not all repaired.")
    query = 'type = Product and creator.place-of-birth.part-of = "country:0"'
    seconds["Certain answers to a query, after that"] = timed(lambda: kb.query(query, semantics="certain"))[0]

    answered = [(each.text, kb.query(each.text)["id"]) for each in questions(catalogue, rounds=3)]
    keys = findings.drop_duplicates("check")["key"]
    for name, times in {
        "Proof of an answer": [
            timed(lambda q=q, i=ids: kb.explain(q, i[0]))[0] for q, ids in answered if len(ids)
        ],
        "Why something is no answer": [timed(lambda q=q: kb.explain(q, "product:0"))[0] for q, _ in answered],
        "Proof of a finding": [timed(lambda key=key: kb.explain(finding=key))[0] for key in keys],
    }.items():
        seconds[f"{name}: median of {len(times)}"] = statistics.median(times)
        seconds[f"{name}: slowest"] = max(times)

    kb.apply(conflict.repairs[0] for conflict in repairs)
    if "error" in set(kb.check()["severity"]):
        sys.exit("The repairs leave errors.")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scale", type=float, default=1.0, help="1.0 is about 1.5 million facts")
    parser.add_argument("--conflicts", type=int, default=1000, help="of each kind in turn")
    arguments = parser.parse_args()
    catalogue, faults = Catalogue(arguments.scale), planted(islice(cycle(CONFLICTS), arguments.conflicts))
    with tempfile.TemporaryDirectory() as folder, efrbr.open() as kb:
        path = Path(folder, "catalogue.csv")
        count = catalogue.write(path, [fact for fault in faults for fact in fault.facts])
        seconds = measure(kb, path, catalogue, {fault[:2] for fault in faults})
    print(f"{count:,} facts; all {len(faults):,} planted conflicts are found and repaired.\n")
    print("| Work | Time | Times the load |\n| --- | --- | --- |")
    for name, taken in seconds.items():
        print(f"| {name} | {taken:.2f} s | {taken / seconds['Load']:.2f} |")


if __name__ == "__main__":
    main()
