"""What `auto` leaves to clingo, and how much it computes."""

import pytest
from support.knowledge import ids, loaded, rows, without_lookups

from efrbr.reasoning import engine as engine_module
from efrbr.reasoning.sql.duckdb_session import DuckDbSession


@pytest.fixture
def sent_to_clingo(monkeypatch):
    programs, run = [], engine_module.run_clingo

    def record(program, *arguments):
        programs.append("".join(program))
        return run(programs[-1:], *arguments)

    monkeypatch.setattr(engine_module, "run_clingo", record)
    return programs


@pytest.mark.parametrize(
    "rules",
    [
        "holds(R, description, long) :- holds(R, length, L), L > 2000, not holds(_, subject, R).",
        "instance(R, stream) :- instance(R, river), not instance(R, giant). instance(nile, giant).",
        "holds(C, size, N) :- instance(C, country), N = #count { R : holds(R, part_of, C) }.",
        "holds(W, subject, C) :- holds(W, subject, R), holds(R, part_of, C).",
        "holds(B, Q, A) :- holds(A, P, B), pair(P, Q), not holds(A, length, _). pair(subject, topic_of).",
        "even(0). odd(X+1) :- even(X), X < 9. even(X+1) :- odd(X).",
        "t(X,Z) :- t(X,Y), t(Y,Z). t(X,Y) :- holds(X, subject, Y). t(1..3,2).",
        "holds(canal, is_a, river).",
        "pack:weak-derivation",
        "holds(theme, is_a, subject). holds(A, P, B) :- _subproperty(P, subject), holds(B, P, A).",
    ],
)
def test_stratified_rules_never_reach_clingo(kb_with, sent_to_clingo, rules):
    kb = kb_with("example:rivers", rules)
    assert "missouri-map" in ids(kb, 'subject.part-of = "US" and subject.type = river')
    assert len(kb.solve("")) == 1
    assert sent_to_clingo == []


def test_clingo_gets_only_the_facts_that_it_reads(sent_to_clingo):
    with loaded("example:rivers") as kb:
        found = kb.solve("long(R) :- holds(R, length, L), L > 6000. { pick(R) : long(R) } = 1.")
    assert sorted(rows(answer["pick"]) for answer in found) == [[("amazon",)], [("nile",)]]
    [program] = sent_to_clingo
    facts = [line for line in program.splitlines() if ":" not in line and not line.startswith("#")]
    assert sorted(facts) == ['long("amazon").', 'long("nile").']


def test_a_query_that_depends_on_search_sends_no_names_but_its_answers(sent_to_clingo):
    with loaded("example:rivers") as kb:
        kb.add_rules('1 { pick("nile"); pick("amazon") }. :- not pick("nile"). holds(R, size, 1) :- pick(R).')
        assert list(kb.query("size = 1")["name"]) == ["Nile"]
    assert sent_to_clingo
    assert not any("Amazon" in program for program in sent_to_clingo)


@pytest.fixture
def rows_written(monkeypatch):
    counts, count = [], DuckDbSession.count_written
    monkeypatch.setattr(DuckDbSession, "count_written", lambda *a: counts.append(count(*a)) or counts[-1])
    return counts


@pytest.mark.parametrize("query", ['part-of = "p0"', '^part-of = "p400"', 'continues+ = "p0"'])
def test_a_chain_is_followed_from_the_end_that_is_given(kb_with, rows_written, query):
    kb = kb_with("\n".join(f"p{n + 1},part-of,p{n}\np{n + 1},continues,p{n}" for n in range(400)))
    with without_lookups():
        assert len(kb.query(query)) == 400
    # The whole closure has 80,200 rows.
    assert max(rows_written) < 10_000


def test_a_comparison_between_two_things_is_made_only_for_those_that_are_linked(kb_with, rows_written):
    facts = (f"w{n},start,{1000 + n}\nw{n},author,p{n}\np{n},date-of-birth,{1400 - n}" for n in range(400))
    kb = kb_with("\n".join(facts))
    with without_lookups():
        assert len(kb.query("start < $1.birthdate and creator = $1")) == 200
    assert max(rows_written) < 10_000


def test_a_program_deeper_than_pythons_stack(empty_kb, engine):
    rules = "".join(f"p{n + 1}(X) :- p{n}(X), p{n}(_)." for n in range(400))
    assert rows(empty_kb.solve(f"p0(7). {rules} #show p400/1.", engine=engine)[0]["p400"]) == [(7,)]
