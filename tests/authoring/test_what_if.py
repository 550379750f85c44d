import json

import pandas as pd
import pytest
from support.command import run
from support.knowledge import ids, loaded, rows

import efrbr

BY_TWAIN = "type = Work and creator = twain"


@pytest.fixture(scope="module")
def finn():
    with loaded("example:huckleberry-finn") as kb:
        before = kb.facts()
        yield kb
        pd.testing.assert_frame_equal(kb.facts(), before)
        assert kb.rules().empty and ids(kb, BY_TWAIN) == "A"


def test_a_rule_with_its_consequences(finn):
    rules = """holds(T, author, A) :- holds(T, translation, W), holds(W, creator, A).
               instance(T, foreign) :- holds(T, translation, _).
               violation(anonymous, W, "") :- instance(W, work), not holds(W, creator, _)."""
    changes = finn.what_if(rules, queries=[BY_TWAIN, "type = foreign"], checks="own")
    assert rows(changes.facts) == [
        ("added", "C", "author", "twain"),
        ("added", "C", "class", "foreign"),
        ("added", "C", "creator", "twain"),
    ]
    assert rows(changes.answers[["change", "query", "id"]]) == [
        ("added", BY_TWAIN, "C"),
        ("added", "type = foreign", "C"),
    ]
    assert rows(changes.findings[["change", "check", "entity"]]) == [("added", "anonymous", "B")]
    assert repr(changes).startswith("facts: 3 added, 0 removed\n")


def test_a_change_to_the_terminology_and_the_facts(finn):
    changes = finn.what_if(
        add=[("summary", "is-a", "translation"), ("twain", "born", "1853")],
        withdraw=("A", "subject", "mississippi"),
        queries=["translation", "subject"],
        checks="cardinality",
    )
    facts = set(rows(changes.facts))
    assert {("added", "B", "translation", "A"), ("removed", "E", "subject", "mississippi")} < facts
    assert rows(changes.answers[["change", "id"]]) == [("added", "B"), ("removed", "A"), ("removed", "E")]
    assert rows(changes.findings[["change", "check", "entity"]]) == [("added", "cardinality", "twain")]


def test_doing_without_rules_that_need_search_and_a_frame(kb_with):
    kb = kb_with("a,class,river\nb,class,river\nb,born,1\nb,born,2")
    kb.add_predicate("picked", pd.DataFrame({"id": ["a"]}))
    kb.add_rules('1 { size(X, 1..2) } 1 :- picked(X). holds(X, name, "Sized") :- size(X, _).', "sizes")
    assert rows(kb.what_if(remove="sizes", checks=[]).facts) == [("removed", "a", "name", "Sized")]
    mended = kb.what_if(withdraw=("b", "born", "2"), checks="cardinality")
    assert set(mended.facts["subject"]) == {"b"} and list(mended.findings["change"]) == ["removed"]


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({}, efrbr.Error, "needs a change"),
        ({"rules": "p(X)."}, efrbr.RuleError, "unsafe"),
        ({"rules": ":- holds(_, title, _)."}, efrbr.NoAnswerSetError, "cannot hold"),
        ({"rules": "p.", "queries": "lenght"}, efrbr.QueryError, "length"),
        ({"withdraw": ("river", "is-a", "body-of-water")}, efrbr.Error, "built in"),
    ],
)
def test_what_cannot_be_tried(finn, arguments, error, message):
    with pytest.raises(error, match=message):
        finn.what_if(**arguments)


def test_the_command_on_a_file_that_is_only_read(tmp_path):
    run("load", path := tmp_path / "a.kb", "example:huckleberry-finn")
    (facts := tmp_path / "new.csv").write_text("subject,property,value\nsummary,is-a,weak-derivation\n")
    before = path.read_bytes()
    options = ["--try", "pack:weak-derivation", "--add", facts, "--query", BY_TWAIN, "--format", "json"]
    assert [row["id"] for row in json.loads(run("rules", "what-if", path, *options).out)["answers"]] == [
        "B",
        "C",
    ]
    assert path.read_bytes() == before
