import json

import duckdb
import pandas as pd
import pytest
from support.command import run
from support.knowledge import ids, rows

import efrbr


def longer_than(length):
    return f"instance(R, lengthy) :- holds(R, length, L), L > {length}. % é\n"


@pytest.fixture
def path(tmp_path):
    with efrbr.open(tmp_path / "a.kb") as kb:
        kb.add(("nile", "length", 6650), ("rhine", "length", 1233))
        kb.add_rules(longer_than(2000), "long", save=True)
    return tmp_path / "a.kb"


def test_saved_rules_serve_every_later_reader(path, engine):
    with efrbr.open(path, read_only=True) as kb:
        assert ids(kb, "type = lengthy", engine) == "nile"
        assert rows(kb.rules()) == [("long", "saved", longer_than(2000))]
        for change in (lambda: kb.add_rules("p.", "p", save=True), lambda: kb.remove_rules("long")):
            with pytest.raises(efrbr.StoreError, match="reading only"):
                change()


def test_added_rules_stand_in_for_saved_ones_until_closing(path):
    with efrbr.open(path) as kb:
        kb.add_rules(longer_than(1000), "long")
        assert ids(kb, "type = lengthy") == "nile rhine"
    with efrbr.open(path) as kb:
        assert ids(kb, "type = lengthy") == "nile"
        kb.add_rules(longer_than(1000), "long")
        kb.add_rules(longer_than(9000), "long", save=True)
        assert ids(kb, "type = lengthy") == "" and list(kb.rules()["kind"]) == ["saved"]


def test_another_handle_sees_rules_come_and_go(path):
    with efrbr.open(path) as one, efrbr.open(path) as other:
        assert ids(other, "type = lengthy") == "nile"
        one.add_rules(longer_than(1000), "long", save=True)
        assert ids(other, "type = lengthy") == "nile rhine"
        one.remove_rules("long")
        with pytest.raises(efrbr.QueryError, match="unknown class"):
            other.query("type = lengthy")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"rules": "p(X).", "name": "long"}, "unsafe"),
        ({"rules": "p."}, "need a name"),
        ({"rules": "#script (python) #end.", "name": "x", "allow": "script"}, "no #include or #script"),
        ({"rules": ["p.", "q."], "name": "x"}, "not for several"),
    ],
)
def test_what_cannot_be_saved_changes_nothing(path, arguments, message):
    with efrbr.open(path) as kb:
        with pytest.raises(efrbr.Error, match=message):
            kb.add_rules(**arguments, save=True)
        assert rows(kb.rules()) == [("long", "saved", longer_than(2000))]


def test_a_script_that_was_put_into_the_file_is_not_run_and_can_be_removed(path):
    with duckdb.connect(path) as connection:
        connection.execute("UPDATE rules SET text = '#script (python) print(1) #end.'")
    with efrbr.open(path) as kb:
        with pytest.raises(efrbr.RuleError, match="long, line 1, column 1: #script is not allowed"):
            kb.query("length")
        kb.remove_rules("long")
        assert ids(kb, "length") == "nile rhine"


def test_removing_a_file_a_frame_and_what_is_not_there(kb_with, tmp_path, monkeypatch):
    kb = kb_with()
    monkeypatch.chdir(tmp_path)
    (tmp_path / "local.lp").write_text("p.")
    kb.add_rules("local.lp")
    kb.add_predicate("loans", pd.DataFrame({"item": ["a"]}))
    assert rows(kb.rules()) == [
        (str(tmp_path / "local.lp"), "added", "p."),
        ("loans", "DataFrame", "loans(item)"),
    ]
    with pytest.raises(efrbr.Error, match="did you mean 'loans'"):
        kb.remove_rules("lones")
    kb.remove_rules("local.lp")
    kb.remove_rules("loans")
    assert kb.rules().empty


def test_the_commands(path, tmp_path):
    (file := tmp_path / "short.lp").write_text(
        "instance(R, short) :- holds(R, length, _), not instance(R, lengthy)."
    )
    assert run("rules", "save", path, file) == (0, "", "")
    assert [each["name"] for each in json.loads(run("rules", "list", path, "--format", "json").out)] == [
        "long",
        "short.lp",
    ]
    assert "rhine" in run("query", path, "type = short").out
    assert run("rules", "remove", path, "short.lp").status == 0
    assert run("rules", "list", path).out.split()[4:] == ["long", "1"]
    assert run("rules", "save", tmp_path / "absent.kb", file).status == 2
