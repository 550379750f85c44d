"""pyDatalog against a knowledge base."""

import threading
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import pandas as pd
import pytest
from pyDatalog import pyDatalog
from support.knowledge import ids, loaded, rows

import efrbr
from efrbr._datalog.resolving import Lookups


@pytest.fixture(scope="module")
def kb():
    with loaded("example:rivers", "example:huckleberry-finn") as kb:
        yield kb


def test_rules_with_recursion_negation_aggregates_and_functions(kb):
    logic = kb.datalog()
    logic.load(
        """
        inside(A, B) <= stated(A, 'part-of', B)
        inside(A, C) <= inside(A, B) & stated(B, 'part_of', C)
        unread(R) <= instance(R, 'River') & ~about(R)
        about(R) <= holds(P, 'subject', R)
        (rivers[C] == len_(R)) <= instance(R, 'river') & inside(R, C)
        miles(R, M) <= holds(R, 'length', L) & (L > least) & (M == in_miles(L))
        """,
        in_miles=lambda km: round(km / 1.609),
        least=6000,
    )
    assert rows(logic.ask("inside('hudson', Place)")) == [("new-york",), ("us",)]
    assert list(logic.ask("unread(R)")["R"]) == ids(kb, "type = river and not ^subject").split() != []
    assert rows(logic.ask("rivers[place] == N", place="us")) == [(5,)]
    assert logic.ask("miles(River, Miles)").to_dict("list") == {
        "River": ["amazon", "nile"],
        "Miles": [3978, 4133],
    }


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("holds('yellowstone', 'length', L)", [(1113.7,)]),
        ("holds(R, 'length', 1113.7)", [("yellowstone",)]),
        ("holds('yellowstone', 'length', L) & holds(R, 'length', L)", [(1113.7, "yellowstone")]),
        ("holds(P, 'birthdate', '1835-11-30')", [("twain",)]),
        ("holds(W, 'language', 'italian')", [("C",)]),
        ("holds('C', P, 'A')", [("derivative-work",), ("translation",), ("weak-derivation",)]),
        ("holds('E', 'creator', 'twain')", [()]),
        ("holds('E', 'creator', 'dover')", []),
        ("holds('hudson', 'length', L) & (Half == L / 10)", [(507, 50.7)]),
    ],
)
def test_values_pass_both_ways(kb, query, expected):
    assert rows(kb.datalog().ask(query)) == expected


def test_a_variable_that_occurs_twice(kb_with):
    assert rows(kb_with("a,rival,a\na,rival,b").datalog().ask("holds(X, 'rival', X)")) == [("a",)]


def test_inline_syntax_leaves_the_threads_own_logic_alone(kb):
    pyDatalog.Logic()
    pyDatalog.assert_fact("holds", "mine", "alone", 1)
    holds, big, R, L = map(pyDatalog.Variable, ["holds", "big", "R", "L"])
    outside = holds(R, "length", L)
    with kb.datalog() as logic:
        _ = big(R) <= holds(R, "length", L) & (L > 6500)
        assert rows(logic.ask(big(R))) == list(big(R).data) == [("nile",)]
        with pytest.raises(efrbr.Error, match="another logic"):
            logic.ask(outside)
    assert pyDatalog.ask("holds(A, B, C)").answers == [("mine", "alone", 1)]


def test_it_reads_rules_frames_findings_and_later_facts(kb_with):
    kb = kb_with("a,born,1\na,born,2", "1 { pick(1..2) } 1. sure(7) :- pick(_). maybe(N) :- pick(N).")
    logic = kb.datalog()
    kb.add_predicate("loans", pd.DataFrame({"item": ["a"], "times": [3]}))
    kb.add("b", "born", "3")
    assert rows(logic.ask("loans(I, N) & sure(S) & holds('b', 'born', D)")) == [("a", 3, 7, "0003")]
    assert logic.ask("maybe(N)").empty
    assert rows(logic.ask("violation(Check, 'a', Detail)")) == [("cardinality", "several(date_of_birth)")]


def test_only_what_is_asked_for_is_looked_up(kb):
    handed, real = [], Lookups.rows

    def counting(*arguments):
        handed.extend(found := list(real(*arguments)))
        return found

    with mock.patch.object(Lookups, "rows", counting):
        found = kb.datalog().ask("holds('C', 'translation', W) & holds(W, 'creator', Who)")
    assert rows(found) == [("A", "twain")] and len(handed) == 2


def test_what_is_stored_is_a_source_that_storing_again_replaces(kb_with):
    kb = kb_with("a,title,Rivers\nb,title,Lakes")
    logic = kb.datalog()
    logic.load("short(W, S) <= holds(W, 'title', T) & (S == T[:3])")
    assert logic.store("short(W, S)", "variant-title").facts == 2
    assert ids(kb, 'name = "riv"') == "a"
    logic.store("short(W, S) & (W == 'b')", "variant-title")
    assert rows(kb.facts().iloc[2:, [0, 2, 4]]) == [("b", "Lak", "pyDatalog variant-title")]
    logic.store("short(W, S) & (W == 'none')", "variant-title")
    assert len(kb.facts()) == 2
    with pytest.raises(efrbr.Error, match="two variables and a property"):
        logic.store("short(W, S)")


def test_a_function_may_ask_the_knowledge_base_but_not_change_it(kb):
    logic = kb.datalog()
    logic.load(
        "p(N) <= holds('A', 'subject', R) & (N == f(R))", f=lambda r: len(kb.query("subject = :r", r=r))
    )
    assert rows(logic.ask("p(N)")) == [(4,)]
    with pytest.raises(efrbr.RuleError, match="cannot be changed while"):
        logic.ask("holds('A', 'subject', R) & (N == f(R))", f=lambda r: kb.add(r, "name", "x"))


def test_neither_two_knowledge_bases_nor_two_threads_see_each_others_rules(kb, kb_with):
    together = threading.Barrier(3)

    def work(arguments):
        base, mark = arguments
        with base.datalog() as logic:
            together.wait(30)
            logic.load("mine(R, M) <= holds(R, 'length', 507) & (M == mark)", mark=mark)
            together.wait(30)
            return rows(logic.ask("mine(R, M)"))

    with ThreadPoolExecutor(3) as pool:
        found = list(pool.map(work, [(kb, 1), (kb, 2), (kb_with("other,length,507"), 3)]))
    assert found == [[("hudson", 1)], [("hudson", 2)], [("other", 3)]]
    with pytest.raises(efrbr.RuleError, match="unknown predicate mine/2"):
        kb.datalog().ask("mine(R, M)")


@pytest.mark.parametrize(
    ("rules", "query", "message"),
    [
        ("+a(1)\np(X) <= q(X", "", "line 2: .*never closed"),
        ("+a(1)\n\n+p(X)", "", "line 3: Cannot assert a fact containing Variables"),
        ("p(X) <= hold(X, 'title', T)", "p(X)", "hold/3.*did you mean 'holds/3'"),
        ("p(X) <= instance(X, 'work') & ~q(X)", "p(X)", "unknown predicate q/1"),
        ("", "holds(X, 'lenght', L)", "did you mean 'length'"),
        ("", "instance(X, 'rivr')", "did you mean 'river'"),
        ("", "holds(X, 'length', L) & (L / 0 == 1)", "raised ZeroDivisionError"),
        ("", "holds(X, 'title', T) & (T > 1)", "'>' not supported"),
        ("", "(X > 1)", "must be bound"),
    ],
)
def test_slips_are_errors_and_never_empty_results(kb, rules, query, message):
    logic = kb.datalog()
    with pytest.raises(efrbr.RuleError, match=message):
        logic.load(rules)
        logic.ask(query)
    assert len(logic.ask("instance(R, 'canal')")) == 1
