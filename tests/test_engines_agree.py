"""Seeded random programs, catalogues and queries. EFRBR_TEST_ROUNDS multiplies how many."""

import random
from collections import Counter

import pandas as pd
import pytest
from support.knowledge import atoms_of, stock_clingo, without_lookups
from support.pydatalog_judge import GOALS, closure_in_pydatalog
from support.random_catalogues import RULES, THINGS, meaningful_queries, outcome, random_facts
from support.random_programs import random_program
from support.rounds import seeds

from efrbr.kb.terminology import built_in, built_in_facts


@pytest.mark.parametrize("seed", seeds(80, one_in=2))
def test_a_stratified_program_gives_clingos_answer_set(empty_kb, seed):
    program = random_program(seed, with_search=False)
    expected = stock_clingo(program)
    assert list(map(atoms_of, empty_kb.solve(program))) == expected, program
    with without_lookups():
        assert list(map(atoms_of, empty_kb.solve(program))) == expected, program


@pytest.mark.parametrize("seed", seeds(15, one_in=2))
def test_a_program_with_search_gives_clingos_answer_sets(empty_kb, engine, seed):
    program = random_program(seed, with_search=True)
    found = empty_kb.solve(program, engine=engine)
    assert Counter(map(atoms_of, found)) == Counter(stock_clingo(program)), program


@pytest.mark.parametrize("seed", seeds(12, one_in=4))
def test_queries_on_a_messy_catalogue(kb_with, seed):
    pick, kb = random.Random(seed), kb_with()
    kb.add(random_facts(pick))
    for rules in pick.sample(RULES, seed % 3):
        kb.add_rules(rules)
    for query, answers in meaningful_queries(kb, pick, 5):
        pd.testing.assert_frame_equal(answers, outcome(kb, query, "clingo"), obj=query)
        with without_lookups():
            pd.testing.assert_frame_equal(answers, outcome(kb, query, "auto"), obj=query)


@pytest.mark.parametrize("seed", seeds(len(RULES), one_in=3))
def test_all_that_holds_under_users_rules(kb_with, seed):
    pick, kb = random.Random(seed), kb_with()
    kb.add(random_facts(pick))
    for rules in (RULES[seed % len(RULES)], pick.choice(RULES)):
        kb.add_rules(rules)
    keys = ["subject", "rival", "creator", "part_of", "name", "size", "class", "derivative_work"]
    program = f"""
        thing("t0";"t1";"t2";"t3";"t4";"t5";"t6";"t7";"t8").
        any(S,P,V) :- thing(S), holds(S,P,V).
        one(S,P,V) :- thing(S), holds(S,P,V), key(P). key({";".join(keys)}).
        is(S,C) :- thing(S), instance(S,C).
        special(S) :- instance(S,special).
        #show any/3. #show one/3. #show is/2. #show special/1."""
    auto, clingo = (Counter(map(atoms_of, kb.solve(program, engine=engine))) for engine in ("auto", "clingo"))
    assert auto == clingo
    with without_lookups():
        assert Counter(map(atoms_of, kb.solve(program))) == clingo


@pytest.mark.parametrize("seed", seeds(4, one_in=4))
def test_the_export_and_a_compiled_query_run_in_stock_clingo(kb_with, tmp_path, seed):
    pick, kb = random.Random(seed), kb_with()
    kb.add(random_facts(pick))
    kb.add_rules(pick.choice(RULES[:7]))
    kb.export(tmp_path / "all.lp", to="asp")
    exported = (tmp_path / "all.lp").read_text(encoding="utf-8")
    for query, answers in meaningful_queries(kb, pick, 5):
        program = kb.compile(query)
        [stock] = stock_clingo(exported + program)
        [solved] = kb.solve(program)
        assert atoms_of(solved) == stock, query
        assert sorted(map(str, solved["answer"]["arg1"])) == list(answers["id"]), query


@pytest.mark.parametrize("seed", seeds(4, one_in=2))
def test_pydatalog_finds_the_same_closure(kb_with, seed):
    pick, kb = random.Random(seed), kb_with()
    kb.add(random_facts(pick))
    [answer] = kb.solve("#show stated/3. #show holds/3. #show instance/2.")
    stated = answer._rows["stated", 3]
    # pyDatalog is slow, so of the built-in terminology it gets only what lies above the concepts in use.
    used = {term for row in stated - set(built_in_facts()) for term in row}
    used |= {"product", "concept", "english", "french"}
    used = {upper for term in used for upper in built_in().above(term)}
    judged = closure_in_pydatalog({row for row in stated if row[0] in used and row[1] != "term"})
    for goal, rows in zip(GOALS, judged, strict=True):
        expected, found = ({r for r in each if r[0][1:-1] in THINGS} for each in (rows, answer._rows[goal]))
        assert found and found == expected
