"""The benchmarks run, and refuse wrong answers. No time is asserted."""

import subprocess
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import pytest
from catalogue import CHAIN_DEPTH, Catalogue
from harness.answers import require_equal, require_witnesses
from harness.marc_files import why_no_marc
from harness.processes import Run, Time, run_python
from harness.table import Line, Target
from questions import Question, questions
from run import ROWS
from support.rounds import slow


def output_of(script, *arguments):
    path = Path(__file__).parent.parent / "benchmarks" / script
    done = subprocess.run([sys.executable, path, *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@cache
def table_of(rows):
    output = output_of("run.py", "--scale", "0.002", "--rounds", "1", "--only", ",".join(rows))
    headings, _, *lines = (line[2:-2].split(" | ") for line in output.splitlines() if line.startswith("|"))
    return [dict(zip(headings, line, strict=True)) for line in lines]


def assert_judged(rows, reason_to_skip):
    assert rows
    if reason_to_skip:
        assert all(row["Verdict"].startswith("skipped") for row in rows)
        pytest.skip(reason_to_skip)
    for row in rows:
        assert row["Verdict"].startswith(("met", "**missed**"))
        assert all(row.values())


QUICK = ("first", "warm", "check")
OTHERS = tuple(row for row in ROWS if row not in (*QUICK, "marc-changes"))


@pytest.mark.parametrize(
    ("run", "work", "beside", "module"),
    [
        (QUICK, "Fact table", "clingo", "clingo"),
        (QUICK, "Fact table", "Nemo, the same", "nmo_python"),
        (QUICK, "geometric mean", "multi-shot clingo", "clingo"),
        (QUICK, "geometric mean", "Oxigraph", "pyoxigraph"),
        (QUICK, "Load and check", "pySHACL", "pyshacl"),
        slow(OTHERS, "MARC file", "pymarc", "pymarc"),
        slow(OTHERS, "generated records", "anew", None),
        slow(OTHERS, "whole process", "import pandas", None),
        slow(OTHERS, "Load to a file", "facts", None),
        slow(OTHERS, "from each end", "", None),
        slow(OTHERS, "user's rule", "", None),
    ],
    ids=lambda value: "+".join(value) if isinstance(value, tuple) else None,
)
def test_each_row_is_measured_and_judged(run, work, beside, module):
    rows = [row for row in table_of(run) if work in row["Work"] and beside in row["Beside"]]
    absent = module and not find_spec(module) and f"{module} is not installed"
    assert_judged(rows, absent or ("MARC" in work and why_no_marc()))


@pytest.mark.slow
def test_changes_of_marc_records_are_measured_and_judged():
    assert_judged(table_of(("marc-changes",)), why_no_marc())


@pytest.mark.slow
def test_the_benchmark_of_checks_finds_and_repairs_what_it_plants():
    output = output_of("checking.py", "--scale", "0.01", "--conflicts", "22")
    assert "all 22 planted conflicts are found and repaired" in output


def test_answers_that_differ_or_are_all_empty_or_lack_a_known_one_stop_the_run():
    require_equal("a peer", ["one", "two"], [["a", "b"], []], [["b", "a"], []])
    with pytest.raises(SystemExit, match=r"(?s)differ for: two.*only a peer: 'c'"):
        require_equal("a peer", ["one", "two"], [["a"], ["b"]], [["a"], ["b", "c"]])
    with pytest.raises(SystemExit, match="empty"):
        require_equal("a peer", ["one"], [[]], [[]])
    with pytest.raises(SystemExit, match="product:1 is missing"):
        require_witnesses([Question("ISBN", ("1",), "product:1")], [[["product:2", "Title", "book"]]])


@pytest.mark.parametrize(
    ("ours", "target", "verdict"),
    [
        (Time(1, 5), Target(8, is_speed=True), "met"),
        (Time(2, 5), Target(8, is_speed=True), "**missed**"),
        (Time(30, 5), Target(3), "met"),
        (Time(31, 5), Target(3), "**missed**"),
        (Time(1, 5), Target(3, memory=4), "**missed**: memory"),
        (Run([1], [None], [5], Time(3, 5, is_cut_short=True)).time(0, 1), Target(3), "met"),
        (
            Run([1], [None], [5], Time(3, 5, is_cut_short=True)).time(1, 2),
            Target(3),
            "**missed**: time limit",
        ),
    ],
)
def test_verdicts(ours, target, verdict):
    assert verdict in Line("work", "peer", ours, Time(10, 5), target).cells()


def test_the_memory_of_a_child_process_counts():
    child = "import time; held = b'x' * 100_000_000; time.sleep(2)"
    parent = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {child!r}])"
    assert run_python("-c", parent)[0].peak > 100_000_000


def test_no_constant_is_asked_for_twice():
    constants = [question.constants[0] for question in questions(Catalogue(0.05), rounds=11)]
    assert len(set(constants)) == len(constants) == 88


def test_the_catalogue_has_huge_families_and_deep_chains():
    catalogue, depths = Catalogue(0.2), {}
    sources = {n: source[1] for n in range(catalogue.products) if (source := catalogue.source(n))}
    for n, source in sources.items():
        depths[n] = depths.get(source, 0) + 1
    assert max(depths.values()) >= CHAIN_DEPTH - 1
    assert list(sources.values()).count(0) > catalogue.products / 100
