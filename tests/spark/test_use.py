"""Pulling a part, the commands, and what is not offered."""

import json
import subprocess
import sys

import pandas as pd
import pytest
from support.cluster import same_rows
from support.command import run
from support.knowledge import LONGEST_RIVER, ids, loaded

import efrbr

LOCAL = ["--master", "local[1]"]


def test_a_part_proves_its_answers_as_the_whole_does(rivers):
    with rivers.pull(LONGEST_RIVER) as part, loaded("example:rivers") as whole:
        assert ids(part, LONGEST_RIVER) == "expedition-book missouri-map"
        pd.testing.assert_frame_equal(
            *(kb.explain(LONGEST_RIVER, "missouri-map").facts for kb in (part, whole))
        )
        pd.testing.assert_frame_equal(part.facts("missouri"), whole.facts("missouri"))
        assert part.facts("nile").empty


def test_a_part_is_widened_by_what_keeps_a_thing_from_being_an_answer(new_kb, tmp_path):
    rows = ["a,class,work", "a,summary,b", "b,class,work", "c,translation,b", "a,born,1", "far,class,river"]
    (tmp_path / "facts.csv").write_text("\n".join(["subject,property,value", *rows]))
    kb, query = new_kb(tmp_path / "facts.csv"), "type = Work and not ^translation"
    with kb.pull(query) as part:
        assert (ids(part, query), set(part.facts()["subject"])) == ("a", {"a", "b", "c"})
    kb.add_rules('instance("b", lone) :- not instance("far", river). instance("a", lone).')
    with pytest.warns(UserWarning, match="does not answer as the whole does for 1 things, such as b"):
        kb.pull("type = lone and (summary or ^summary)").close()


def test_counts_and_predicates(rivers):
    with loaded("example:rivers") as embedded:
        for by in (None, ["part-of", "class"]):
            assert same_rows(rivers.count("type = river", by), embedded.count("type = river", by))
        assert same_rows(rivers.predicate("holds(R, length, L)"), embedded.predicate("holds(R, length, L)"))


def test_the_users_session_is_left_as_it_was(spark, rivers):
    settings = spark.conf.getAll
    assert rivers.query("type = river").sparkSession is spark
    assert (spark.conf.getAll, spark.catalog.listTables()) == (settings, [])


def test_all_that_is_not_offered_says_so(spark, rivers):
    missing = [n for n in dir(efrbr.KnowledgeBase) if n[0] != "_" and n not in dir(efrbr.SparkKnowledgeBase)]
    calls = [
        *(lambda name=name: getattr(rivers, name) for name in missing),
        lambda: rivers.query("name", semantics="certain"),
        lambda: rivers.solve("p.", engine="clingo"),
        lambda: rivers.check(html="page.html"),
    ]
    assert "explain" in missing
    for call in calls:
        with pytest.raises(efrbr.Error, match="is not offered on Spark: "):
            call()
    for frame in (spark.range(1), pd.DataFrame({"a": [1]})):
        with pytest.raises(efrbr.LoadError, match="Parquet"):
            rivers.load(frame)


def test_the_commands(spark, tmp_path):
    """They take the session that is active."""
    folder, facts = tmp_path / "kb", tmp_path / "facts.csv"
    facts.write_text("subject,property,value\nx,class,person\nx,born,1835\nx,born,1836\n")
    assert run("spark", "load", folder, facts, *LOCAL).out.startswith("3 records loaded")
    answers = run("spark", "query", folder, "type = :t", "--param", "t=person", "--format", "json", *LOCAL)
    assert json.loads(answers.out) == [{"id": "x", "name": None, "class": "person"}]
    checking = ["spark", "check", folder, "--checks", "cardinality", "--output", tmp_path / "found", *LOCAL]
    assert run(*checking) == (1, "", "1 error, 0 warnings\n")
    assert list(pd.read_parquet(tmp_path / "found")["entity"]) == ["x"]
    assert "is there already" in run(*checking).err
    assert run("spark", "pull", folder, "type = person", "--output", tmp_path / "part.kb", *LOCAL).status == 0
    assert "1836" in run("repair", tmp_path / "part.kb").out
    assert run("spark", "drop", tmp_path / "none", "x", *LOCAL).status == 2
    assert not (tmp_path / "none").exists()


@pytest.mark.slow
def test_a_command_starts_and_stops_its_own_spark(rivers_folder):
    command = [sys.executable, "-m", "efrbr", "spark", "info", rivers_folder, "--format", "json", *LOCAL]
    done = subprocess.run(command, capture_output=True, check=True)
    assert json.loads(done.stdout)["sources"][0]["facts"] == 86


def test_without_pyspark_the_message_says_what_to_install(monkeypatch, tmp_path):
    for module in ("pyspark", "pyspark.sql"):
        monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(efrbr.Error, match="extra 'spark'"):
        efrbr.open_spark(tmp_path, None)
    assert "extra 'spark'" in run("spark", "info", tmp_path, *LOCAL).err
