"""The lines of the result, as Markdown."""

import os
import platform
from collections.abc import Iterable
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import NamedTuple

import psutil

from harness.processes import Time

_HEADINGS = ("Work", "Beside", "efrbr", "Other", "Ratio", "Target", "Verdict", "efrbr's peak", "Other's peak")
_LIBRARIES = "efrbr duckdb pandas pyarrow clingo nemo-python pyoxigraph pyshacl rdflib pymarc pyspark"


class Target(NamedTuple):
    """A bound on efrbr's time over the other's or, if `is_speed`, on the other's time over efrbr's."""

    bound: float
    is_speed: bool = False
    memory: int | None = None
    """A bound on efrbr's peak too, in bytes."""


class Line(NamedTuple):
    work: str
    beside: str
    ours: Time | None
    theirs: Time | str
    """Or why there is none."""
    target: Target | None = None

    def cells(self) -> list[str]:
        ours, theirs, target = self.ours, self.theirs, self.target
        if ours is None or isinstance(theirs, str):
            ratio, verdict = "", f"skipped: {theirs}"
        else:
            ratio, verdict = _judged(ours, theirs, target)
        times = [each if isinstance(each, Time) else None for each in (ours, theirs)]
        return [
            *(self.work, self.beside, *(_duration(each) if each else "" for each in times)),
            *(ratio, _wanted(target) if target else "", verdict),
            *(_megabytes(each.peak) if each and each.peak else "" for each in times),
        ]


def _judged(ours: Time, theirs: Time, target: Target | None) -> tuple[str, str]:
    if ours.is_cut_short or theirs.is_cut_short:
        return "", "**missed**: time limit"
    is_speed = target.is_speed if target else ours.seconds < theirs.seconds
    ratio = theirs.seconds / ours.seconds if is_speed else ours.seconds / theirs.seconds
    words = _times(f"{ratio:.2f}" if ratio < 10 else f"{ratio:.1f}", is_speed)
    if target is None:
        return words, ""
    if not (ratio >= target.bound if is_speed else ratio <= target.bound):
        return words, "**missed**"
    return words, "**missed**: memory" if target.memory and ours.peak > target.memory else "met"


def _wanted(target: Target) -> str:
    words = f"{'≥' if target.is_speed else '≤'} {_times(f'{target.bound:g}', target.is_speed)}"
    return f"{words}, in {_megabytes(target.memory)}" if target.memory else words


def _times(ratio: str, is_speed: bool) -> str:
    return f"{ratio}× {'as fast' if is_speed else 'the time'}"


def _duration(time: Time) -> str:
    if time.is_cut_short:
        return f"> {time.seconds:.0f} s"
    return f"{time.seconds * 1000:.2f} ms" if time.seconds < 0.1 else f"{time.seconds:.2f} s"


def _megabytes(size: int) -> str:
    return f"{size / 1e6:,.0f} MB"


def markdown(lines: Iterable[Line]) -> str:
    rows = [_HEADINGS, ["---"] * len(_HEADINGS), *(line.cells() for line in lines)]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def machine() -> str:
    processor = platform.processor() or platform.machine()
    with suppress(OSError, IndexError):
        processor = Path("/proc/cpuinfo").read_text().split("model name")[1].split("\n")[0].strip("\t: ")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    versions = [f"Python {platform.python_version()}"]
    for library in _LIBRARIES.split():
        with suppress(PackageNotFoundError):
            versions.append(f"{library} {version(library)}")
    memory = psutil.virtual_memory().total / 1e9
    return f"{processor}, {cores} cores, {memory:.0f} GB, {platform.system()}. {', '.join(versions)}."
