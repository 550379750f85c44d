"""efrbr check, explain and repair."""

import csv
import io
import json
from pathlib import Path

import pytest
from support.command import run

FACTS = "subject,property,value\n=x,born,1835\n=x,born,1836\nw,author,=x\nw,subject,no\x1b[2Jthing\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("facts.csv").write_text(FACTS)


@pytest.mark.parametrize(
    ("options", "status"),
    [
        ("", 1),
        ("--fail-on never", 0),
        ("--ignore cardinality", 0),
        ("--checks dangling-reference --fail-on warning", 1),
        ("--checks nothing", 2),
        ("--baseline absent.csv", 2),
    ],
)
def test_the_exit_status(options, status):
    assert run("check", "facts.csv", *options.split()).status == status


def test_the_summary_is_grouped_by_check():
    Path("more.csv").write_text(
        "subject,property,value\n" + "".join(f"p{n},part-of,p{n}\n" for n in range(7))
    )
    result = run("check", "facts.csv", "more.csv")
    assert [line for line in result.out.splitlines() if not line.startswith("  ")] == [
        "cardinality: 1 error",
        "part-of-cycle: 7 errors",
        "dangling-reference: 1 warning",
    ]
    assert "and 2 more" in result.out
    assert "\x1b" not in result.out
    assert result.err.endswith("8 errors, 1 warning\n")


def test_csv_json_and_html():
    rows = list(csv.DictReader(io.StringIO(run("check", "facts.csv", "--format", "csv").out)))
    objects = json.loads(run("check", "facts.csv", "--format", "json").out)
    assert ([row["entity"] for row in rows], [each["entity"] for each in objects]) == (
        ["'=x", "w"],
        ["=x", "w"],
    )
    assert list(rows[0]) == list(objects[0])
    assert run("check", "facts.csv", "--output", "report.html")[:2] == (1, "")
    assert Path("report.html").read_text("utf-8").startswith("<!doctype html>")


@pytest.mark.parametrize("name", ["known.csv", "known.json"])
def test_a_nightly_run_shows_only_what_is_new(name):
    run("check", "facts.csv", "--output", name)
    assert run("check", "facts.csv", "--baseline", name)[:2] == (0, "")
    Path("facts.csv").write_text(FACTS + "w,part-of,w\n")
    result = run("check", "facts.csv", "--baseline", name, "--format", "json")
    assert (result.status, [each["check"] for each in json.loads(result.out)]) == (1, ["part-of-cycle"])
    assert run("check", "facts.csv", "--baseline", name, "--output", name).status == 2


def test_explain():
    assert "facts.csv, line 4" in run("explain", "facts.csv", "creator", "--entity", "w").out
    assert "fails: creator.born < 1800" in run("explain", "facts.csv", "creator.born < 1800").out
    data = json.loads(run("explain", "facts.csv", "--fact", "w", "creator", "=x", "--format", "json").out)
    assert (data["holds"], data["steps"][0]["atom"]) == (True, 'holds("w",creator,"=x")')
    key = json.loads(run("check", "facts.csv", "--format", "json").out)[0]["key"]
    assert run("explain", "facts.csv", "--finding", key).out.startswith("cardinality:")
    Path("none.lp").write_text("a.\n:- a.")
    assert "none.lp:2" in run("explain", "facts.csv", "--program", "none.lp").out
    assert run("explain", "facts.csv").status == 2


def test_repair_apply_and_undo():
    run("load", "a.kb", "facts.csv")
    [conflict] = json.loads(run("repair", "a.kb", "--trust", "facts.csv=2", "--format", "json").out)[
        "conflicts"
    ]
    first, second = (repair["id"] for repair in conflict["repairs"])
    assert f"{first}: withdraw =x, born, 1836 [facts.csv, line 3]" in run("repair", "a.kb").out
    assert f"0,0,{first},'=x,born,1836" in run("repair", "a.kb", "--format", "csv").out
    assert "0 answers" in run("query", "a.kb", "born = 1835", "--semantics", "certain").err
    for wrong in (["--apply", f"{first},{second}"], ["--apply", "r0"], ["--undo"], ["--trust", "2"]):
        assert run("repair", "a.kb", *wrong).status == 2
    assert "never changed" in run("repair", "facts.csv", "--apply", "best").err

    assert run("repair", "a.kb", "--apply", first).out.endswith("1 repair applied\n")
    assert (run("check", "a.kb").status, run("query", "a.kb", "born = 1835").err) == (0, "1 answer\n")
    assert run("repair", "a.kb", "--undo").out == "1 statement put back\n"
    assert run("repair", "a.kb", "--apply", "best").out.startswith(first)


@pytest.mark.parametrize("command", ["check", "check --format html", "export --to asp"])
def test_a_source_is_not_overwritten(command):
    result = run(*command.split(), "facts.csv", "--output", "./facts.csv")
    assert (result.status, Path("facts.csv").read_text()) == (2, FACTS)
