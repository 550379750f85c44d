"""Groups, order, limits, and applying and undoing."""

import pytest
from support.knowledge import facts_from, rows

import efrbr


def listed(conflict):
    return ["; ".join(sorted(" ".join(row[:3]) for row in rows(repair.facts))) for repair in conflict.repairs]


def under(kb, query, semantics, **options):
    return " ".join(kb.query(query, semantics=semantics, **options)["id"])


@pytest.mark.parametrize("engine", ["auto", "clingo"])
def test_conflicts_that_share_a_fact_are_one_group(kb_with, engine):
    kb = kb_with("a,class,city\nv,author,a\nw,author,a\nx,born,1835\nx,born,1836")
    ranges, dates = kb.repairs(engine=engine)
    assert list(ranges.findings["entity"]) == ["v", "w"]
    assert listed(ranges) == ["a class city", "v author a; w author a"]
    assert listed(dates) == ["x born 1836", "x born 1835"]


def test_a_withdrawal_that_lets_an_inherited_value_in_joins_two_conflicts(kb_with):
    kb = kb_with(
        "w,title,A\np,manifestation-of,w\np,title,B\nc,exemplar-of,p\nc,title,C\nw,title,A2\n"
        "q,manifestation-of,w\nd,exemplar-of,q\nd,title,D"
    )
    [conflict] = kb.repairs()
    assert list(conflict.findings["entity"]) == ["c", "d"]
    assert "p title B; w title A; w title A2" in listed(conflict)
    assert "d title D; p title B" not in listed(conflict)


def test_trust_then_size_orders_and_excludes_none(kb_with):
    kb = kb_with()
    kb.load(facts_from("a,class,city"), name="authority")
    kb.load(facts_from("v,author,a\nw,author,a"), name="harvest")
    small, large = "a class city", "v author a; w author a"
    assert listed(kb.repairs()[0]) == listed(kb.repairs(trust={"harvest": 0.5})[0]) == [small, large]
    assert listed(kb.repairs(trust={"authority": 2})[0]) == [large, small]
    assert listed(kb.repairs(trust={"harvest": -1}, limit=1)[0]) == [large]
    assert listed(kb.repairs(keep="harvest")[0]) == [small]
    assert list(kb.repairs(keep=["harvest", "authority"]).unmendable["entity"]) == ["v", "w"]
    assert (under(kb, "type = city", "certain"), under(kb, "type = city", "certain", keep="authority")) == (
        "",
        "a",
    )


def test_the_built_in_terminology_is_never_withdrawn(kb_with):
    [conflict] = kb_with("work,is-a,novel\nnovel,is-a,literary-work").repairs()
    assert listed(conflict) == ["work is-a novel"]


def test_what_is_missing_is_shown_as_such(kb_with):
    kb = kb_with(
        "w,class,work\nw,subject,w\np,class,book",
        """violation(untitled, W, "has no title") :- instance(W, work), not titled(W).
        titled(W) :- holds(W, title, _).
        violation(few, W, N) :- instance(W, work), N = #count{ S : holds(W, subject, S) }, N < 2.
        violation(one, W, "has one") :- holds(W, subject, _), #count{ S : holds(W, subject, S) } = 1.
        violation(always, "w", "is wrong").
        violation(circular, W, "is about itself") :- holds(W, subject, W), not excused(W). excused("v").
        check_severity(product_without_work, error).""",
    )
    found = kb.repairs()
    assert [listed(conflict) for conflict in found] == [["w subject w"]]
    assert {check: reason.split(",")[0] for check, reason in rows(found.unmendable[["check", "reason"]])} == {
        "untitled": "something is missing",
        "few": "something is missing",
        "product-without-work": "something is missing",
        "always": "it rests on no fact that may be withdrawn",
    }
    assert under(kb, "type = work", "certain") == "w"


DEPTHS = "depth,is-a,attribute\ndepth,range,float\ndepth,characteristic,single-valued\n" + "\n".join(
    f"r{n},depth,{depth}" for n in range(40) for depth in (n, n + 100)
)


def test_a_group_with_more_repairs_than_can_be_listed(kb_with):
    kb = kb_with(DEPTHS)
    [conflict] = kb.repairs(limit=3)
    assert ([len(repair) for repair in conflict.repairs], conflict.is_complete) == ([1, 40, 40], False)
    assert len(kb.query("depth", semantics="certain")) == 40
    assert under(kb, "depth > 137", "certain") == ""
    assert under(kb, "depth > 137", "possible") == "r38 r39"


def test_answers_over_many_groups_without_their_product(kb_with):
    kb = kb_with(
        "\n".join(f"p{n:02},born,{year}\nw,author,p{n:02}" for n in range(60) for year in (1800, 1900 + n))
    )
    assert len(kb.repairs()) == 60
    assert under(kb, "author.born > 1799", "certain") == "w"
    assert under(kb, "author.born > 1800", "certain") == ""
    assert len(kb.query("max(born)", semantics="possible")) == 60


@pytest.mark.parametrize("engine", ["auto", "clingo"])
def test_selected_values_are_certain_or_possible_too(kb_with, engine):
    kb = kb_with("x,born,1835\nx,born,1836\nx,died,1910")
    for semantics, born in (("certain", None), ("possible", ["1835", "1836"])):
        found = kb.query("born", ["born", "died"], engine, semantics=semantics)
        assert rows(found[["id", "born", "died"]]) == [("x", born, "1910")]


def test_without_conflicts_the_answers_are_the_plain_ones(kb_with):
    kb = kb_with("x,born,1835")
    assert (len(kb.repairs()), under(kb, "born", "certain"), under(kb, "born", "possible")) == (0, "x", "x")


def test_applying_and_undoing_outlast_the_process(tmp_path):
    with efrbr.open(tmp_path / "a.kb") as kb:
        kb.load(facts_from("x,born,1836\nx,born,1835\na,part-of,a"), name="one")
        kb.load(facts_from("x,birthdate,1835"), name="other")
        before, (dates, cycle) = rows(kb.facts().fillna("")), kb.repairs()
        assert rows(kb.facts().fillna("")) == before
        assert (kb.apply(dates.repairs[0]), kb.apply([cycle.repairs[0]])) == (1, 2)
        assert kb.check().empty
        with pytest.raises(efrbr.Error, match="out of date"):
            kb.apply(dates.repairs[0])
        with pytest.raises(efrbr.Error, match="mend the same conflict"):
            kb.apply(dates.repairs)
    with efrbr.open(tmp_path / "a.kb") as kb:
        assert rows(kb.withdrawn()[["source", "applied"]]) == [("one", 1), ("other", 1), ("one", 2)]
        assert (kb.undo(1), list(kb.check()["check"])) == (2, ["cardinality"])
        assert kb.undo() == 1
        assert sorted(rows(kb.facts().fillna(""))) == sorted(before)
        with pytest.raises(efrbr.Error, match="none has been applied"):
            kb.undo()


def test_loading_a_source_again_ends_its_repairs_and_says_so(kb_with):
    kb, table = kb_with(), facts_from("a,part-of,a")
    kb.load(table, name="one")
    kb.apply(kb.repairs()[0].repairs[0])
    assert "ends the repairs" in kb.load(table, name="one").warnings["message"][0]
    assert (len(kb.facts()), len(kb.withdrawn())) == (1, 0)


def test_rules_that_need_search_are_refused_by_line(kb_with):
    kb = kb_with("a,part-of,a", 'p.\n{ holds("a", title, "A") }.')
    with pytest.raises(efrbr.RuleError, match=r"line 2.*needs the solver"):
        kb.repairs()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda kb: kb.repairs(trust={"nowhere": 1}), "no single source"),
        (lambda kb: kb.repairs(trust={"a": "high"}), "dict of numbers"),
        (lambda kb: kb.repairs(limit=-1), "limit must be"),
        (lambda kb: kb.apply(), "no repair to apply"),
        (lambda kb: kb.apply("r0"), "give a repair"),
        (lambda kb: kb.query("name", semantics="sure"), "'certain', 'possible'"),
        (lambda kb: kb.query("name", keep="a"), "keep is for"),
    ],
)
def test_a_wrong_argument_is_named(empty_kb, call, cause):
    with pytest.raises(efrbr.Error, match=cause):
        call(empty_kb)


def test_a_thesaurus_is_repaired(tmp_path):
    (tmp_path / "thesaurus.ttl").write_text(
        """@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
        <tide> skos:prefLabel "tide"@en, "flood"@en, "tide"@de ; skos:broader <sea> ; skos:related <water> .
        <water> skos:narrower <sea> .""",
        encoding="utf-8",
    )
    with efrbr.open() as kb:
        kb.load(tmp_path / "thesaurus.ttl")
        labels, links = kb.repairs()
        assert listed(labels) == ["local:tide preferred-name tide", "local:tide preferred-name flood"]
        assert [len(repair) for repair in links.repairs] == [1, 1, 1]
        kb.apply(labels.repairs[0], links.repairs[0])
        assert kb.check("skos").empty
        assert len(kb.query('preferred-name[language = German] = "tide"')) == 1


def test_a_fact_that_only_stands_in_the_way_of_an_exception(kb_with):
    kb = kb_with(
        "w,translation,v\nv,language,French\nw,language,French",
        "check_severity(translation_language, error).",
    )
    assert sorted(listed(kb.repairs()[0])) == ["v language French", "w language French", "w translation v"]


def test_the_sound_members_of_a_class_stay_out_of_a_conflict_over_it(kb_with):
    sound = "\n".join(f"p{n},class,canal\np{n},length,4" for n in range(30))
    kb = kb_with(
        f"canal,is-a,location\nx,class,canal\nx,class,person\ny,length,4\ny,length,5\n{sound}\np0,length,5"
    )
    assert [len(conflict.findings) for conflict in kb.repairs()] == [1, 1, 1]


def test_certain_answers_over_a_large_group_with_negation(kb_with):
    copies = "\n".join(f"c{n},exemplar-of,p\nc{n},title,C" for n in range(25))
    kb = kb_with(f"w,title,W\np,class,book\np,manifestation-of,w\np,title,P\n{copies}")
    assert under(kb, "type = book", "certain") == "p"
    assert len(kb.query('title = "P"', semantics="possible")) == 26


def test_facts_that_can_only_come_back_together_are_not_withdrawn(kb_with):
    rules = """violation(c, "x", bad) :- holds("x", name, "bad"), holds("x", name, "also").
        violation(c, "x", A) :- pair(A, B), holds("x", name, A), not holds("x", name, B).
        violation(c, "x", both) :- holds("x", name, "bad"), holds("x", name, "also"), holds("x", name, "a").
        pair("a", "b"; "b", "a"). check_conflict(c)."""
    kb = kb_with("x,name,bad\nx,name,also\nx,name,a\nx,name,b", rules)
    assert sorted(listed(kb.repairs()[0])) == ["x name also", "x name bad"]
    assert under(kb, 'name = "b"', "certain") == "x"
