"""Comparisons in rules, against Python's exact decimals."""

import operator
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.knowledge import rows

import efrbr
from efrbr.kb import terms
from efrbr.kb.term_order import order_key

NUMBERS = (
    "-50000000000 -5000000000.5 -5000000000 -2147483648 -2.25 -2.2 -2 -0.5 0 0.05 0.5 9.5 10 2000 2147483647"
)
NUMBERS = [*NUMBERS.split(), "2147483647.5", "2147483648", "9007199254740992", "9007199254740993"]
OPERATORS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


@pytest.fixture(scope="module")
def kb():
    with efrbr.open() as kb:
        kb.add([(number, "length", number) for number in NUMBERS] + [("text", "length", "long")])
        yield kb


def found(kb, engine, program):
    return set(rows(kb.solve(f"{program} #show p/2.", engine=engine)[0]["p"]))


@pytest.mark.parametrize("symbol", OPERATORS)
def test_two_values(kb, engine, symbol):
    holds = {(a, b) for a in NUMBERS for b in NUMBERS if OPERATORS[symbol](Decimal(a), Decimal(b))}
    holds |= {("text", "text")} if "=" in symbol else set()
    pair = "p(A,B) :- holds(A,length,X), holds(B,length,Y)"
    assert found(kb, engine, f"{pair}, X {symbol} Y.") == holds
    every_pair = {(a, b) for a in [*NUMBERS, "text"] for b in [*NUMBERS, "text"]}
    assert found(kb, engine, f"{pair}, not X {symbol} Y.") == every_pair - holds


@pytest.mark.parametrize(
    ("test", "expected"),
    [
        ("L > 2000", lambda n: n > 2000),
        ("L >= 2147483648", lambda n: n >= 2147483648),
        ('L < decimal("9.50")', lambda n: n < Decimal("9.5")),
        ("-3 < L <= 5 + 5", lambda n: -3 < n <= 10),
        ("limit(M), L > M", lambda n: n > Decimal("0.05")),
        ("via(A,f(V)), W = V, W > 9", lambda n: n > 9),
        ("L < #sup, L > #inf, L < 0", lambda n: n < 0),
        ("L > #count { X : holds(X,length,_) }", lambda n: n > 20),
        ("L = #max { V : holds(_,length,V), V < 10 }", lambda n: n == Decimal("9.5")),
        ("L = #min { V : holds(_,length,V) }", lambda n: n == -50000000000),
        ("#max { V : holds(_,length,V), V < L } > 9", lambda n: n >= 10),
        ("L > 0, L <= V : holds(_,length,V), V > 0", lambda n: n == Decimal("0.05")),
        ("2 = #count { V : holds(_,length,V), V > L }", lambda n: n == 2147483648),
    ],
)
def test_wherever_a_comparison_stands(kb, engine, test, expected):
    program = (
        f'limit(decimal("0.05")). via(A,f(V)) :- holds(A,length,V). p(A,1) :- holds(A,length,L), {test}.'
    )
    assert {name for name, _ in found(kb, engine, program)} == {n for n in NUMBERS if expected(Decimal(n))}


def test_in_a_choice(kb, engine):
    program = "{ p(A,1) : holds(A,length,L), 0 < L, L < 10 }. :- not 3 { p(A,1) }."
    assert found(kb, engine, program) == {("0.05", 1), ("0.5", 1), ("9.5", 1)}


@settings(derandomize=True, max_examples=300, database=None)
@given(
    st.lists(st.decimals(-(10**12), 10**12, places=3) | st.decimals(-3, 3, places=1), min_size=2, max_size=6)
)
def test_ranks_sort_as_numbers_do(numbers):
    def rank(number):
        term = terms.number(str(number))
        parts = terms.decimal_rank(terms.number_of(term)) if "decimal" in term else (term, '"0"')
        return list(map(order_key, parts))

    assert sorted(numbers, key=rank) == sorted(numbers)
