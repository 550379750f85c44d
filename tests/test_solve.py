"""Whole programs over a knowledge base."""

from collections import Counter
from decimal import Decimal

import pytest
from support.knowledge import atoms_of, loaded, rows, stock_clingo

import efrbr


@pytest.fixture(scope="module")
def rivers():
    with loaded("example:rivers") as kb:
        yield kb


COVER = """
    { buy(P) } :- instance(P, product).
    covered(R) :- buy(P), holds(P, subject, R).
    :- instance(R, river), holds(R, part_of, "us"), not covered(R).
    #minimize { 1,P : buy(P) }.
    #show buy/1."""


def test_the_fewest_documents_that_cover_the_rivers_of_the_us(rivers, engine):
    [answer] = rivers.solve(COVER, engine=engine)
    assert list(answer["buy"]["arg1"]) == ["colorado-report", "expedition-book", "hudson-book", "life-book"]
    assert answer.cost == (4,)


def test_models_limits_the_answer_sets(rivers, engine):
    program = "{ pick(R) : instance(R, river) } = 1."
    assert len(rivers.solve(program, engine=engine)) == 7
    assert len(rivers.solve(program, models=2, engine=engine)) == 2
    with pytest.warns(efrbr.RuleWarning, match="cannot all hold"):
        assert rivers.solve(program + ":- pick(_).", engine=engine) == []


def test_all_optimal_answer_sets_and_no_others(empty_kb, engine):
    found = empty_kb.solve("2 { p(1..4) }. :~ p(X). [1@2,X] :~ p(1). [-5@1]", engine=engine)
    assert sorted(list(answer["p"]["arg1"]) for answer in found) == [[1, 2], [1, 3], [1, 4]]
    assert {answer.cost for answer in found} == {(2, -5)}


def test_a_choice_counts_the_facts_that_already_hold(rivers, engine):
    program = '1 { holds("nile-book", subject, "nile"); holds("nile-book", subject, "egypt") } 1.'
    [answer] = rivers.solve(program, engine=engine)
    assert [row for row in rows(answer["holds"]) if row[0] == "nile-book"] == [
        ("nile-book", "subject", "nile")
    ]


@pytest.mark.parametrize(
    "program",
    [
        "#const n = m + 1. #const m = 2. p(1..n). q(X;X*10) :- p(X).",
        "p(1..3). q(X) :- p(X+1). r(X) :- 0 < X < 4, not q(X).",
        "a; b. c :- a. not c :- b. d(X) : X = 1..2 :- c.",
        "p(1..3). 1 #sum { X,a : q(X) : p(X) } 3.",
        "#external e(1..2). [true] #external f. p :- e(1), not f.",
        "{ e(1,2); e(2,1) }. #edge (X,Y) : e(X,Y).",
        "{ p(1..2) }. #heuristic p(1). [1@2, sign]",
        "p(1). p(X+1) :- p(X), #count { Y : p(Y) } < 9, X < 3. q :- p(X) : p(X), X > 1.",
        "-p(1). p(2). q(X) :- -p(X), not p(X). r :- #true, not #false. s :- not not r.",
        "p(2147483647+1; 2**40; 0**-1; 2**-1; -7/2; -7\\2; 1/0; ~5; |-3|; -(a); -f(1); -(1,2)).",
        'p(1; a; "s"; f(1); (1,); ()). least(M) :- M = #min { X : p(X) }. lt(X,Y) :- p(X), p(Y), X < Y.',
        "p(X) :- X = 1..3. n(N) :- N = { p(X) : X > 1; not q }. e :- not 2 #count { X : p(X) } 2.",
        "p(1,a). p(2,b). #show p/2. #show q(X) : p(X,_).",
    ],
)
def test_clingos_language_means_what_it_means_in_clingo(empty_kb, engine, program):
    assert Counter(map(atoms_of, empty_kb.solve(program, engine=engine))) == Counter(stock_clingo(program))


def test_project_counts_answer_sets_once(empty_kb, engine):
    assert len(empty_kb.solve("{ a; b; c }. #project a/0. #show a/0.", engine=engine)) == 2


def test_an_answer_set_is_a_mapping_of_dataframes(empty_kb):
    [answer] = empty_kb.solve('p(10;9). p(a_b, "x"). yes. no :- not yes. #show 7. #show (1,2).')
    assert list(answer) == ["/1", "/2", "no", "p/1", "p/2", "yes"]
    assert rows(answer["p/1"]) == [(9,), (10,)]
    assert rows(answer["p/2"]) == [("a-b", "x")]
    assert (len(answer["yes"]), len(answer["no"])) == (1, 0)
    with pytest.raises(efrbr.Error, match="did you mean 'yes'"):
        answer["yess"]
    assert "yess" not in answer


def test_long_numbers_in_a_program_keep_their_digits(empty_kb, engine):
    program = (
        'p(3000000000; -2147483648; decimal("0.10"); decimal("7.0"); decimal("0.12345678901234567891")).'
    )
    assert list(empty_kb.solve(program, engine=engine)[0]["p"]["arg1"]) == [
        -2147483648,
        0.1,
        Decimal("0.12345678901234567891"),
        7,
        3000000000,
    ]


def test_arithmetic_that_skips_decimals_is_warned_of(rivers):
    with pytest.warns(efrbr.RuleWarning, match="line 1.*skips the other numbers from: length"):
        rivers.solve("total(T) :- T = #sum { L,R : holds(R, length, L) }.")


@pytest.mark.filterwarnings("error")
def test_arithmetic_on_integers_is_not(rivers):
    assert rows(rivers.solve("next(S+1) :- holds(_, size, S).")[0]["next"]) == []


def test_bad_arguments(empty_kb):
    for arguments in ({"engine": "spark"}, {"models": -1}, {"timeout": 0}):
        with pytest.raises(efrbr.Error):
            empty_kb.solve("a.", **arguments)
