"""The constants of a question reach into recursive rules, and change no answer."""

import random
from unittest import mock

import pytest
from support.knowledge import atoms_of, ids, stock_clingo, without_lookups
from support.rounds import seeds

from efrbr.reasoning.sql.duckdb_session import DuckDbSession

STEPS = [
    "P(X,Y), e(Y,Z)",
    "e(X,Y), P(Y,Z)",
    "P(X,Y), Q(Y,Z)",
    "P(X,U), g(U,V), Q(V,Z)",
    "e(U,X), P(U,V), e(V,Z)",
    "P(Z,X)",
    "P(X,Z), n(X)",
    "P(X,Y), g(Y,Z), X != Z",
    "P(X,Y), e(Y,Z), not n(Y)",
    "g(X,Y), P(Y,Z), not n(X)",
    "P(X,Y), Z = Y+1, Z < 7",
    "P(Y,Z), X = Y+1, X < 7",
    "P(f(X),Z)",
    "P(X,_), n(Z)",
    "P(X,1), g(_,Z)",
    "e(X,Z), P(Z,Z)",
    "P(X,Y), e(Y,Z), #count{ W : g(Z,W) } < 2",
]
STARTS = ["P(X,Z) :- e(X,Z).", "P(X,Z) :- g(Z,X).", "P(X,X) :- n(X).", "P(f(X),0) :- n(X).", "P(2,3)."]
ASKED = ["P(1,X)", "P(X,2)", "n(Y), P(Y,X)", "n(Y), P(X,Y)", "g(X,Y), P(X,Y)", "n(X), not P(X,3)"]
ANCESTOR = "holds(A, ancestor, B) :- holds(A, translation, B). holds(A, ancestor, C) :- "
CHAIN_RULES = [
    ANCESTOR + "holds(A, ancestor, B), holds(B, translation, C).",
    ANCESTOR + "holds(A, translation, B), holds(B, ancestor, C).",
    ANCESTOR + "holds(A, ancestor, B), holds(B, ancestor, C).",
    """holds(A, ancestor, B) :- even(A, B). holds(A, ancestor, B) :- odd(A, B).
       odd(A, B) :- holds(A, translation, B), not holds(A, stub, _).
       even(A, C) :- odd(A, B), holds(B, translation, C).
       odd(A, C) :- even(A, B), holds(B, translation, C).""",
]


def random_recursion(pick):
    names = pick.choice([["p"], ["p"], ["p", "q"], ["p", "q", "r"]])

    def named(text):
        return text.replace("P(", f"{pick.choice(names)}(").replace("Q(", f"{pick.choice(names)}(")

    facts = [f"{name}({pick.randrange(7)},{pick.randrange(7)})." for name in "e" * 7 + "g" * 4]
    facts += [f"n({pick.randrange(7)})." for _ in range(2)]
    steps = pick.choice([STEPS[:4], STEPS])
    rules = [
        f"{name}(X,Z) :- {named(step)}." for name in names for step in pick.sample(steps, pick.randint(1, 2))
    ]
    asked = [f"asked({n},X) :- {named(body)}." for n, body in enumerate(pick.sample(ASKED, 3))]
    return "\n".join([*facts, *map(named, pick.sample(STARTS, 2)), *rules, *asked, "#show asked/2."])


@pytest.mark.parametrize("seed", seeds(60, one_in=2))
def test_a_recursion_that_is_asked_about_a_few_values(empty_kb, seed):
    program = random_recursion(random.Random(seed))
    expected = stock_clingo(program)
    limits = {"_ROWS_WORTH_A_SEED": 0, "_FEW_SEEDS": 50 * (seed % 3)}
    with mock.patch.multiple("efrbr.reasoning.planning.focus", **limits):
        assert list(map(atoms_of, empty_kb.solve(program))) == expected, program
        with without_lookups():
            assert list(map(atoms_of, empty_kb.solve(program))) == expected, program


def test_a_recursive_step_that_is_written_twice(empty_kb, engine):
    [found] = empty_kb.solve("e(1,2; 2,3). p(1). p(Y) :- p(X), p(X), e(X,Y). #show p/1.", engine=engine)
    assert atoms_of(found) == {"p(1)", "p(2)", "p(3)"}


def chain(kb_with, length, rules=None):
    links = (f"w:{n},{link},w:{n - 1}" for n in range(1, length + 1) for link in ("translation", "part-of"))
    return kb_with("\n".join(links), rules)


def rows_written(kb, query):
    """The most that any statement wrote, and the answers."""
    counts, count_written = [], DuckDbSession.count_written

    def counting(session, statement):
        counts.append(count_written(session, statement))
        return counts[-1]

    with without_lookups(), mock.patch.object(DuckDbSession, "count_written", counting):
        answers = len(kb.query(query))
    return max(counts), answers


@pytest.mark.parametrize("rules", CHAIN_RULES)
def test_a_users_chain_is_followed_from_either_end_without_its_closure(kb_with, rules):
    kb = chain(kb_with, 120, rules)
    for query in ('ancestor = "w:0"', '^ancestor = "w:120"'):
        most, answers = rows_written(kb, query)
        assert answers == 120 and most < 400, query


@pytest.mark.parametrize("path", ["derivative-work", "part-of", "part-of+", "translation+"])
def test_so_is_a_built_in_chain(kb_with, path):
    kb = chain(kb_with, 120)
    for query in (f'{path} = "w:0"', f'^{path} = "w:120"'):
        most, answers = rows_written(kb, query)
        assert answers == 120 and most < 400, query


def test_a_question_about_one_family_leaves_the_others_alone(kb_with):
    families = (f"w:{n}:{m},translation,w:{n}:{(m - 1) // 2}" for n in range(60) for m in range(1, 7))
    kb = kb_with(
        "\n".join(families),
        """holds(A, cousin, B) :- holds(A, translation, W), holds(B, translation, W).
           holds(A, cousin, B) :- holds(A, translation, U), holds(U, cousin, V), holds(B, translation, V).""",
    )
    assert ids(kb, 'cousin = "w:7:3"') == "w:7:3 w:7:4 w:7:5 w:7:6"
    assert rows_written(kb, 'cousin = "w:7:3"')[0] < 20
