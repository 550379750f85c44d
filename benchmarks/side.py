"""One side of the benchmark, in a process of its own. `run.py` starts it.

Usage: side.py SIDE JOB RESULTS. It writes a line of JSON for each step, so a time limit loses only the last.
"""

import json
import sys
import time
from importlib import import_module
from pathlib import Path


def own_peak() -> int:
    """In bytes, where Linux tells it. getrusage would count the peak of the parent process too."""
    status = Path("/proc/self/status")
    return int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 if status.exists() else 0


def main(side: str, job: Path, results: Path) -> None:
    steps = import_module(f"sides.{side}").steps(**json.loads(job.read_text("utf-8")))
    with results.open("w", encoding="utf-8") as file:
        start = time.perf_counter()
        for answer in steps:
            seconds = time.perf_counter() - start
            rows = answer.to_numpy(object, na_value=None).tolist() if hasattr(answer, "columns") else answer
            step = {"seconds": seconds, "answer": rows, "peak": own_peak(), "ended": time.time()}
            print(json.dumps(step), file=file, flush=True)
            start = time.perf_counter()


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]))
