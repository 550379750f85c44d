"""The runner of cases. Those of our own packs are in tests/packs."""

import json
import subprocess
import sys

import pytest
from support.command import run
from support.knowledge import rows

import efrbr

RULES = """holds(A, rival, B) :- holds(A, translation, W), holds(B, translation, W), A != B.
violation(untitled, W, "has no title") :- holds(W, translation, _), not holds(W, title, _).
instance(W, unloved) :- holds(W, parody, _).
:- holds(W, translation, W).
"""
CASES = '''
rules = "local.lp"
facts = "french,translation,original"

[[case]]
name = "rivals"
facts = """
    german,translation,original
    german,title,Deutsch
    german,start,1901-02-03
"""
findings = [["untitled", "french"]]
answers = { "rival = german" = ["french"] }
rows."holds(A, rival, B)" = [["french", "german"], ["german", "french"]]
rows."holds(_, start, D)" = [1901-02-03]

[[case]]
name = "itself"
facts = "original,translation,original"
answer_sets = 0
'''
WRONG = """
[[case]]
name = "wrong"
findings = []
answer_sets = 2
answers = { "translation" = ["german"] }
"""


@pytest.fixture
def cases(tmp_path):
    (tmp_path / "local.lp").write_text(RULES)

    def write(text):
        (path := tmp_path / "local.cases.toml").write_text(text)
        return path

    return write


def test_cases_that_pass_and_the_rule_that_never_fired(cases, engine):
    report = efrbr.run_cases(cases(CASES), engine=engine)
    assert report.passed and list(report.cases["case"]) == ["rivals", "itself"]
    assert rows(report.unfired[["line", "rule"]]) == [(3, "instance(W, unloved) :- holds(W, parody, _).")]


def test_a_failure_is_a_diff(cases):
    result = run("rules", "test", cases(CASES + WRONG).parent)
    assert result.status == 1
    assert result.out.split("\n")[1:7] == [
        "  answer sets: expected 2, found 1",
        "  translation  (- expected, + found)",
        "    + french",
        "    - german",
        "  findings  (- expected, + found)",
        "    + untitled, french",
    ]
    assert result.out.endswith("2 cases passed, 1 failed; 1 rule never fired\n")


def test_rules_that_must_fire(cases):
    result = run("rules", "test", cases(f"must_fire = true\n{CASES}"), "--format", "json")
    report = json.loads(result.out)
    assert (result.status, report["passed"], {case["passed"] for case in report["cases"]}) == (
        1,
        False,
        {True},
    )


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('rules = "p(X)."', "rules of 'case 1', line 1, column 3"),
        ('facts = "a,b"', "line 2"),
        ('load = "absent.csv"', "no such file"),
        ('answers = { "lenght" = [] }', "did you mean 'length'"),
    ],
)
def test_an_error_fails_its_case_alone(line, message):
    report = efrbr.run_cases(f"[[case]]\nanswer_sets = 1\n{line}\n[[case]]\nanswer_sets = 1")
    assert list(report.cases["passed"]) == [False, True] and message in report.cases["failure"][0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[case]\n", "not TOML.*line 1"),
        ("facts = ''\n", r"no \[\[case\]\]"),
        ("[case]\nanswer_sets = 1", r"written \[\[case\]\]"),
        ("[[case]]\nname = 'x'", "case 1: it expects nothing"),
        ("[[case]]\nanswer = {}", "did you mean 'answers'"),
        ("[[case]]\nanswers = { a.b = [] }", "in quotes"),
        ("[[case]]\nfindings = ['x']", r"\[check, entity\]"),
        ("[[case]]\nrules = [1]", "list of texts"),
        ("covers = 'chain.lp'\n[[case]]\nanswer_sets = 1", "did you mean 'chains.lp'"),
    ],
)
def test_a_file_that_cannot_be_read(text, message):
    with pytest.raises(efrbr.Error, match=message):
        efrbr.run_cases(text)


def test_the_same_cases_under_pytest(cases):
    folder = cases(CASES + WRONG).parent
    result = subprocess.run(
        [sys.executable, "-m", "pytest", "-q"], cwd=folder, capture_output=True, text=True
    )
    assert "1 failed, 3 passed" in result.stdout
    assert "FAILED local.cases.toml::wrong" in result.stdout and "+ french" in result.stdout
    assert "never fired" in result.stdout and "local.lp, line 3" in result.stdout
