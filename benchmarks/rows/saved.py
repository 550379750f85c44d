"""The catalogue in a file: the command line's start-up, and ten times the scale under a memory limit."""

import json
import statistics
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from catalogue import Catalogue
from harness.answers import require_equal, require_witnesses
from harness.processes import Run, Time, run_python, run_side
from harness.setting import Setting
from harness.table import Line, Target
from questions import Question, questions

GIGABYTES = 4
_IMPORTS = "import pandas, duckdb"


class Saved(NamedTuple):
    path: Path
    run: Run
    asked: list[Question]
    answers: list[list]


def start_up(setting: Setting) -> Iterator[Line]:
    saved, ours, theirs, printed = _at_scale(setting), [], [], []
    turns = [n % len(saved.asked) for n in range(setting.rounds)]
    texts = [saved.asked[n].text for n in turns]
    # The sides alternate, so that a busy moment of the machine falls on both.
    for text in texts:
        time, output = run_python("-m", "efrbr", "query", str(saved.path), text, "--format", "json")
        printed.append([list(row.values()) for row in json.loads(output)])
        ours.append(time)
        theirs.append(run_python("-c", _IMPORTS)[0])
    require_equal("its command line", texts, [saved.answers[n] for n in turns], printed)
    work = f"`efrbr query`, whole process: median of {setting.rounds}"
    yield Line(work, f'`python -c "{_IMPORTS}"`', _median(ours), _median(theirs), Target(1.5))


def ten_times(setting: Setting) -> Iterator[Line]:
    small, catalogue = _at_scale(setting), Catalogue(10 * setting.scale)
    facts = catalogue.write(table := setting.folder / "tenfold.csv")
    large = _saved(catalogue, table, facts)
    table.unlink()
    large.path.unlink()
    work = f"Load to a file and {len(large.asked)} first queries: {facts:,} facts"
    target = Target(12, memory=GIGABYTES * 10**9)
    yield Line(work, f"{setting.fact_table[1]:,} facts", large.run.time(), small.run.time(), target)


def _median(times: list[Time]) -> Time:
    return Time(statistics.median(time.seconds for time in times), max(time.peak for time in times))


@cache
def _at_scale(setting: Setting) -> Saved:
    return _saved(setting.catalogue, *setting.fact_table)


def _saved(catalogue: Catalogue, table: Path, facts: int) -> Saved:
    path, asked = table.with_suffix(".kb"), questions(catalogue, rounds=1)
    opening, queries = ("open within", f"{GIGABYTES}GB", path), [("query", each.text) for each in asked]
    run = run_side("ours", calls=[opening, ("load", table), *queries, ("close",)])
    _, report, *answers, _ = run.answers
    if report["facts"] != facts:
        sys.exit(f"efrbr loaded {report['facts']:,} of {facts:,} facts.")
    require_witnesses(asked, answers)
    return Saved(path, run, asked, answers)
