"""One side of the benchmark, in a process of its own so that its peak memory is its own.

Usage: sides.py SIDE FOLDER. It prints, as JSON, the time and the answers of each query.
"""

import json
import resource
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

Ask = Callable[[dict[str, str]], list[str]]


def auto(folder: Path) -> Iterator[Ask | None]:
    import efrbr

    yield None
    kb = efrbr.open()
    kb.load(folder / "catalogue.csv")
    yield lambda query: list(kb.query(query["text"])["id"])


def clingo_whole(folder: Path) -> Iterator[Ask | None]:
    """Grounds the rules and facts with the first query, and each later query as a further step."""
    import clingo

    yield None
    control = clingo.Control(["--warn=none"])
    # Tidying the domains after each step would cost clingo about a second a query.
    control.enable_cleanup = False
    control.load(str(folder / "catalogue.lp"))
    waiting = ["base"]

    def ask(query: dict[str, str]) -> list[str]:
        control.add(query["answer"], [], query["program"])
        control.ground([(part, []) for part in (*waiting, query["answer"])])
        waiting.clear()
        control.solve()
        found = control.symbolic_atoms.by_signature(query["answer"], 1)
        return sorted(atom.symbol.arguments[0].string for atom in found if atom.is_fact)

    yield ask


def peak_megabytes() -> float:
    status = Path("/proc/self/status")
    # On Linux, getrusage would count the peak of the parent process too.
    if status.exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def main(side: str, folder: Path) -> None:
    queries = json.loads((folder / "queries.json").read_text())
    steps = {"auto": auto, "clingo": clingo_whole}[side](folder)
    next(steps)  # Imports are not timed.
    start = time.perf_counter()
    ask = next(steps)
    results = []
    for query in queries:
        answers = ask(query)
        results.append({"seconds": time.perf_counter() - start, "answers": answers, "peak": peak_megabytes()})
        start = time.perf_counter()
    print(json.dumps(results))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
