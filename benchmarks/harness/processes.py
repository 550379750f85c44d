"""Run a command or a side, and watch its time and memory."""

import json
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

import psutil

_SIDE = Path(__file__).parent.parent / "side.py"
_SAMPLE_SECONDS, _SAMPLES_PER_CENSUS = 0.025, 20


class Time(NamedTuple):
    seconds: float
    peak: int
    """The resident bytes of the process and its children."""
    is_cut_short: bool = False


class Run(NamedTuple):
    """What a side did, step by step. If it was cut short, the later steps are missing."""

    seconds: list[float]
    answers: list[Any]
    peaks: list[int]
    """Up to the end of each step."""
    whole: Time

    def time(self, start: int = 0, stop: int | None = None) -> Time:
        """Of some steps together."""
        if self.whole.is_cut_short and (stop is None or stop > len(self.seconds)):
            return Time(self.whole.seconds - sum(self.seconds[:start]), self.whole.peak, is_cut_short=True)
        return Time(sum(self.seconds[start:stop]), self.peaks[:stop][-1])


class _Watch(threading.Thread):
    """Samples the memory of a process with its children, and ends them at a time limit."""

    def __init__(self, pid: int, limit: float | None) -> None:
        super().__init__(daemon=True)
        self._family, self._limit = [psutil.Process(pid)], limit
        self._start = time.perf_counter()
        self.finished, self.is_cut_short = threading.Event(), False
        self.samples: list[tuple[float, int]] = []

    def run(self) -> None:
        for sample in count(1):
            with suppress(psutil.Error):
                # Finding the children reads the whole process table, and the sides need both cores.
                if sample % _SAMPLES_PER_CENSUS == 0:
                    self._family[1:] = self._family[0].children(recursive=True)
            self.samples.append((time.time(), sum(map(_resident, self._family))))
            if self.finished.wait(_SAMPLE_SECONDS):
                return
            if self._limit is not None and time.perf_counter() - self._start > self._limit:
                self.is_cut_short = True
                self.end_family()

    def end_family(self) -> None:
        for process in self._family:
            with suppress(psutil.Error):
                process.kill()

    def peak(self, until: float = float("inf")) -> int:
        return max((resident for moment, resident in self.samples if moment <= until), default=0)


def _resident(process: psutil.Process) -> int:
    try:
        return process.memory_info().rss
    except psutil.Error:
        return 0


def _watched(command: list[str], limit: float | None) -> tuple[Time, str, _Watch]:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        watch = _Watch(process.pid, limit)
        watch.start()
        try:
            output = process.communicate()[0]
            seconds = time.perf_counter() - start
        except BaseException:
            watch.end_family()
            raise
        finally:
            watch.finished.set()
            watch.join()
    if process.returncode and not watch.is_cut_short:
        sys.exit(f"Exit status {process.returncode} from: {' '.join(command)}")
    return Time(seconds, watch.peak(), watch.is_cut_short), output, watch


def run_python(*arguments: str) -> tuple[Time, str]:
    """The whole process is timed. Returns its output too."""
    return _watched([sys.executable, *arguments], None)[:2]


def run_side(side: str, limit: float | None = None, **job: Any) -> Run:
    """`job` is the arguments of `steps` in that module of `sides`. Importing the module is not timed."""
    with tempfile.TemporaryDirectory() as folder:
        given, results = Path(folder, "job.json"), Path(folder, "results.jsonl")
        given.write_text(json.dumps(job, default=str), "utf-8")
        results.touch()
        whole, _, watch = _watched([sys.executable, str(_SIDE), side, str(given), str(results)], limit)
        # A side that was cut short may leave half a line.
        steps = [json.loads(line) for line in results.read_text("utf-8").split("\n")[:-1]]
    seconds = [step["seconds"] for step in steps]
    shown = " ".join(f"{each:.2f}" for each in seconds[:12]) + " ..." * (len(seconds) > 12)
    print(f"  {side}: {whole.seconds:.1f} s in all; steps: {shown}", file=sys.stderr)
    if whole.is_cut_short and steps:
        whole = whole._replace(seconds=sum(seconds) + watch.samples[-1][0] - steps[-1]["ended"])
    peaks = [max(step["peak"], watch.peak(step["ended"])) for step in steps]
    return Run(seconds, [step["answer"] for step in steps], peaks, whole)
