import json

import pytest
from support.command import run
from support.knowledge import loaded

PROGRAM = """{ buy(P) } :- instance(P, book).
covered(R) :- buy(P), holds(P, subject, R).
large(R) :- instance(R, river), holds(R, length, L), L > 4000.
odd :- not even, large(_).
even :- not odd.
solved(X) :- size(X + 1). size(3).
:- not covered("nile").
unread(W) :- holds(W, parody, _).
#show covered/1. #show odd/0. #show solved/1.
"""


@pytest.fixture(scope="module")
def kb():
    with loaded("example:rivers") as kb:
        yield kb


def own(frame):
    return frame[frame["file"] == "program"].set_index("line").sort_index()


def test_a_plan_says_which_engine_runs_each_rule_and_why(kb):
    plan = own(kb.plan(program=PROGRAM))
    assert list(plan["engine"].fillna("")) == [
        "clingo",
        "clingo",
        "sql",
        "clingo",
        "clingo",
        "clingo",
        "clingo",
        "",
    ]
    reasons = ["a choice", "reads buy/1", "stratified", "cycle, by even/0", "cycle, by odd/0", "by solving"]
    for why, expected in zip(plan["why"], [*reasons, "a constraint", "does not read it"], strict=True):
        assert expected in why


def test_a_profile_has_the_rows_and_time_of_each_rule(kb):
    profile = kb.profile(program=PROGRAM)
    books = len(kb.query("type = book"))
    assert list(own(profile)["rows"][:3]) == [books, len(kb.query("^subject.type = book")), 3]
    assert own(profile)["seconds"][:7].notna().all() and list(profile["why"]).count("the search") == 1


def test_a_querys_constants_limit_a_recursion(kb):
    def chained(query):
        profile = kb.profile(query)
        return profile[profile["why"].str.contains("recursive") & (profile["file"] == "chains.lp")][
            "rows"
        ].item()

    assert chained('id = "hudson" and part-of.name') == 2 < chained("part-of")


def test_the_command():
    arguments = ["query", "example:rivers", "length > :least", "--param", "least=4000", "--format", "json"]
    assert {row["engine"] for row in json.loads(run(*arguments, "--plan").out)} == {"stored", "sql"}
    assert json.loads(run(*arguments, "--profile").out)[-1]["rows"] == 3
    assert run(*arguments, "--plan", "--select", "length").status == 2
