"""What explanations say."""

import re

import pytest
from marc.samples import binary, record
from support.knowledge import LONGEST_RIVER, loaded, rows

import efrbr


@pytest.fixture(scope="module")
def rivers():
    with loaded("example:rivers") as kb:
        yield kb


def lines(explanation):
    """Without the numbers of lines in our own files."""
    return re.sub(r"\.lp:\d+", ".lp", str(explanation)).split("\n")


def test_a_proof_goes_rule_by_rule_down_to_the_records(kb_with):
    kb = kb_with("w,class,novel\nw,title,Ebb\nw,author,x\np,class,book\np,manifestation-of,w")
    proof = kb.explain("creator = x", "p")
    assert lines(proof) == [
        "book “Ebb” is an answer",
        "├─ book “Ebb” creator 'x'  [subsumption.lp, a fact holds for all the properties above its own]",
        "│  ├─ book “Ebb” author 'x'  [inheritance.lp, a product is about whatever its work is about, and by "
        "whoever its work is by]",
        "│  │  ├─ book “Ebb” manifestation-of novel “Ebb”  [DataFrame 1, row 5]",
        "│  │  └─ novel “Ebb” author 'x'  [DataFrame 1, row 3]",
        "│  └─ author is a kind of creator  [built in]",
        "└─ 'x' is a match for \"x\"",
    ]
    assert proof.holds
    assert rows(proof.facts[["subject", "property", "record"]]) == [
        ("p", "manifestation-of", "row 5"),
        ("w", "author", "row 3"),
    ]


def test_the_shortest_proof_is_given(kb_with):
    long_way = "\n".join(f"n{n},part-of,n{n + 1}" for n in range(8))
    proof = kb_with(f"{long_way}\nn0,part-of,m\nm,part-of,n8\nn8,part-of,n0").explain(
        fact=("n0", "part of", "n8")
    )
    assert sorted(proof.facts["value"]) == ["m", "n8"]


def test_a_long_chain_is_proved(kb_with):
    proof = kb_with("\n".join(f"n{n},part-of,n{n + 1}" for n in range(300))).explain(
        fact=("n0", "part-of", "n300")
    )
    assert len(proof.facts) == 300
    assert max(map(len, lines(proof))) < 250


def test_a_users_rule_is_named_with_its_file_line_and_comment(kb_with, tmp_path):
    (tmp_path / "local.lp").write_text(
        "% Unrelated.\n\n% Busy people.\ninstance(P, busy) :-\n"
        "    instance(P, person), #count{ W : holds(W, author, P) } > 1, not holds(P, date_of_death, _)."
    )
    kb = kb_with("x,class,person\nv,author,x\nw,author,x", tmp_path / "local.lp")
    proof = kb.explain(fact=("x", "class", "busy"))
    assert str(proof).split("\n") == [
        "'x' is of the class busy  [local.lp:4, busy people]",
        "├─ 'x' is of the class person  [DataFrame 1, row 1]",
        "├─ the count is 2",
        "│  ├─ 'v' author 'x'  [DataFrame 1, row 2]",
        "│  └─ 'w' author 'x'  [DataFrame 1, row 3]",
        "└─ not: 'x' date-of-death anything",
    ]
    assert (str((tmp_path / "local.lp").resolve()), 4) in rows(proof.to_frame()[["file", "line"]].dropna())


def test_a_proof_leads_through_a_link_to_both_marc_records(tmp_path):
    old = record("001 old", "035 __ $a(OCoLC)007", "245 00 $aEbb", kind="as")
    new = record("001 new", "245 00 $aFlood", "780 00 $tEbb$w(OCoLC)7", kind="as")
    (tmp_path / "serials.mrc").write_bytes(binary(old, new))
    with loaded(tmp_path / "serials.mrc") as kb:
        [answer] = kb.query(query := 'continues.control-number = "old"')["id"]
        proof = kb.explain(query, answer)
    assert {("record 2 (001 new)", "780"), ("record 1 (001 old)", "035")} <= set(
        rows(proof.facts.iloc[:, -2:])
    )
    assert "serials.mrc, record 2 (001 new), field 780" in str(proof)


def test_a_proof_under_search_shows_the_choice(kb_with):
    kb = kb_with("w,class,work", '1 { holds("w", title, "A"); holds("w", title, "B") } 1.')
    proof = kb.explain("name", "w")
    assert "chosen" in set(proof.to_frame()["kind"])
    assert "holds in every answer set" in str(proof)
    assert "only some answer sets" in str(kb.explain('title = "A"', "w"))


@pytest.mark.parametrize(
    ("query", "entity", "ending"),
    [
        (
            LONGEST_RIVER,
            "life-book",
            [
                "fails: max($1.length)",
                "$1.length is 3778 (of “Mississippi”)",
                "the greatest is 4130 (of “Missouri”)",
            ],
        ),
        ("type = river and length > 5000", "missouri", ["fails: length > 5000", "length is 4130"]),
        ("type = lake", "missouri", ["fails: type = lake", "type is river"]),
        (
            "subject.part-of.length",
            "missouri",
            ["fails: subject.part-of.length", "there is no subject for “Missouri”"],
        ),
        (
            "not length and type = river",
            "nile",
            ["holds: type = river", "fails: not length", "length is 6650"],
        ),
        ('$1.name = "Egypt" and part-of = $1', "nile", []),
        (
            '$1.name = "Montana" and part-of = $1',
            "nile",
            ['fails: $1.name = "Montana"', "$1.name is “Egypt” (of “Egypt”)"],
        ),
        (
            "type = river and length > 6500 and length < 4300 and name",
            None,
            ["fails: length < 4300", "length is 6650 (of “Nile”)"],
        ),
    ],
)
def test_the_condition_that_fails_and_what_is_there(rivers, query, entity, ending):
    explanation = rivers.explain(query, entity)
    assert explanation.holds == (not ending)
    assert not ending or [line.lstrip("│├└─ ") for line in lines(explanation)][-len(ending) :] == ending


def test_a_fact_that_does_not_hold(rivers):
    assert rivers.explain(fact=("missouri", "part-of", "united states")).holds
    assert lines(rivers.explain(fact=("nile", "length", 5)))[0] == "not: river “Nile” length 5"
    assert "length 6650" in str(rivers.explain(fact=("nile", "length", 5)))
    assert "has no latitude" in str(rivers.explain(fact=("nile", "latitude", 5)))


def test_a_finding_by_its_row_or_key(kb_with):
    found = kb_with("x,born,1835\nx,born,1836").check()
    for finding in (found.iloc[0], next(found.itertuples()), found["key"][0].upper()):
        proof = kb_with("x,born,1835\nx,born,1836").explain(finding=finding)
        assert list(proof.facts["value"]) == ["1835", "1836"]
        assert lines(proof)[0].startswith("cardinality: 'x' can have one")


PROGRAM = """{ buy(P) } :- instance(P, product).
:- buy(P), instance(P, map).
:- buy("life-book").
:- not buy("missouri-map").
#minimize { 1,P : buy(P) }."""


@pytest.mark.parametrize(
    ("program", "clashing"),
    [
        (PROGRAM, [2, 4]),
        ("q.\np :- q, not p.\n:- r.", [2]),
        ("{ a }.\n2 { b; c } 2.\n:- b, c.\n:- a.", [2, 3]),
    ],
)
def test_the_constraints_that_clash(rivers, program, clashing):
    explanation = rivers.explain(program=program)
    assert not explanation.holds
    assert list(explanation.to_frame()["line"].dropna()) == clashing
    with pytest.warns(efrbr.RuleWarning, match=f"program:{clashing[0]}"):
        assert rivers.solve(program) == []


def test_a_query_names_the_constraints_that_clash(engine):
    with loaded("example:rivers") as kb:
        kb.add_rules(PROGRAM)
        with pytest.raises(efrbr.NoAnswerSetError, match='P = "missouri-map"') as error:
            kb.query("type = river", engine=engine)
    assert "life-book" not in str(error.value)


def test_a_constraint_with_a_pool_is_shown_whole(rivers):
    assert ":- a(1). :- a(3)." in str(rivers.explain(program="a(1). :- a(1;3)."))


def test_a_program_that_has_an_answer_set(rivers):
    assert rivers.explain(program="{ a }. :- not a.").holds


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "takes a query"),
        ({"query": "length", "fact": ("a", "b", "c")}, "takes a query"),
        ({"query": "length", "entity": "nil"}, "nothing has the id 'nil'"),
        ({"query": "lenght"}, "did you mean 'length'"),
        ({"fact": ("nile", "lenght", 5)}, "did you mean 'length'"),
        ({"fact": "nile"}, "a fact must be"),
        ({"finding": "f0"}, "no finding with the key"),
    ],
)
def test_a_wrong_question_is_named(rivers, arguments, cause):
    with pytest.raises(efrbr.Error, match=cause):
        rivers.explain(**arguments)
