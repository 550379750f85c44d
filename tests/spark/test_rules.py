"""Users' rules on Spark: the operations on terms, recursion, and the part that goes to clingo."""

from collections import Counter

import pytest
from support.cluster import as_if_large, same_rows
from support.knowledge import atoms_of, loaded, stock_clingo
from support.random_programs import OPERATORS, TERMS, random_program
from support.rounds import seeds

import efrbr

_TERMS = [
    *TERMS,
    "-f(1)",
    'g("a)\\\\",(),(b,))',
    '"${env:HOME} it\'s"',
    '"é"',
    '"𝄞"',
    '"\uff21"',
    '""',
    "f(f(f(1)))",
]
EVERY_OPERATION = "\n".join(
    [
        f"t({';'.join(_TERMS)}). n(-2147483647;-7;-1;0;2;31;2147483647;a).",
        "less(X,Y) :- t(X), t(Y), X < Y. least(M) :- M = #min { X : t(X), X > 3 }. minus(-X) :- t(X).",
        "part(X) :- t(f(X)). part(X) :- t((X,)). three(X,Y,Z) :- t(g(X,Y,Z)). deep(X) :- t(f(f(f(X)))).",
        "upto(X,1..X) :- n(X), X < 5. total(S) :- S = #sum { X : n(X), X < 40 }.",
        *(f"r({n},X,Y,X{operator}Y) :- n(X), n(Y)." for n, operator in enumerate(OPERATORS)),
    ]
)


def test_every_operation_on_terms_is_clingos(rivers):
    assert list(map(atoms_of, rivers.solve(EVERY_OPERATION))) == stock_clingo(EVERY_OPERATION)


@pytest.mark.parametrize("seed", seeds(30, one_in=15))
def test_a_random_program_gives_clingos_answer_sets(rivers, seed):
    program = random_program(seed, with_search=seed % 2)
    assert Counter(map(atoms_of, rivers.solve(program))) == Counter(stock_clingo(program)), program


def test_a_round_of_recursion_reads_only_the_new_rows_and_its_plan_stays_short(rivers, monkeypatch):
    from efrbr._spark.session import SparkWork

    rounds, insert = [], SparkWork.insert

    def recorded(session, table, rows):
        grown = insert(session, table, rows)
        plan = session.spark.table(grown.name)._jdf.queryExecution().analyzed()
        rounds.append((rows.rows, plan.collectLeaves().size()))
        return grown

    monkeypatch.setattr(SparkWork, "insert", recorded)
    rivers.add_rules("n(0;100). n(X+1) :- n(X), X \\ 100 < 9.")
    with as_if_large():
        assert [row[0] for row in rivers.predicate("n").collect()] == [*range(10), *range(100, 110)]
    new_rows, parts = zip(*rounds, strict=True)
    assert new_rows == (*[2] * 9, 0)
    assert max(parts) < 8


CHOICE = """1 { pick(R) : instance(R, river), holds(R, length, L), L > 6000 } 1.
            instance(R, giant) :- instance(R, river), holds(R, length, L), L > 6000, pick(_)."""


def test_search_goes_to_clingo(rivers):
    rivers.add_rules(CHOICE)
    with loaded("example:rivers") as embedded:
        embedded.add_rules(CHOICE)
        assert same_rows(
            rivers.query("type = giant", "length"), expected := embedded.query("type = giant", "length")
        )
    assert list(expected["id"]) == ["amazon", "nile"]


def test_search_on_too_many_facts_is_refused(spark, rivers_folder):
    with efrbr.open_spark(rivers_folder, spark, driver_rows=10_000) as kb:
        assert len(kb.solve('{ p } :- holds("nile", length, _).')) == 2
        with pytest.raises(
            efrbr.Error, match=r"need search read 20,000 facts or more, 20,000 of them n\(.*takes 10,000"
        ):
            kb.solve("n(1..20000). { p(X) } :- n(X). #show p/1.")
        with pytest.raises(efrbr.Error, match="more than 10,000 rows to the driver"):
            kb.solve("n(1..20000).")


def test_a_time_limit_and_a_contradiction(rivers):
    with pytest.raises(efrbr.TimeLimitError):
        rivers.solve("n(1..100000). m(S) :- S = #sum { 1,X,Y : n(X), n(Y), X*Y > 5 }. #show m/1.", timeout=2)
    rivers.add_rules(':- instance("nile", river).')
    with pytest.raises(efrbr.NoAnswerSetError, match="this constraint cannot hold"):
        rivers.query("type = river")
