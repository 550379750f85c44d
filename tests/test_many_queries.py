"""What makes a query quick changes no answer: shared plans, indexes, and a command without pandas."""

import subprocess
import sys

import pytest
from support.command import run
from support.knowledge import LONGEST_RIVER, ids, loaded

import efrbr
from efrbr.reasoning.lookup import indexes, shapes

TWO_TITLES = 'title = "{}" and translation.title = "{}"'


@pytest.fixture
def titled(kb_with):
    return kb_with("a,title,One\nb,title,One\nc,title,$0\nd,title,Two\na,translation,b\nc,translation,d")


def test_queries_of_one_shape_keep_their_own_constants(titled):
    asked = [("One", "One"), ("$0", "Two"), ("Two", "$0"), ("One", "Two"), ("one", "ONE")]
    assert [ids(titled, TWO_TITLES.format(*pair)) for pair in asked] == ["a", "c", "", "", "a"]


def test_a_plan_is_made_once_for_a_shape_and_again_when_it_was_dropped(titled, monkeypatch):
    made, split_off = [], shapes.split_off
    monkeypatch.setattr(shapes, "split_off", lambda *given: made.append(1) or split_off(*given))
    monkeypatch.setattr(shapes, "_MOST_SHAPES", 2)
    assert [ids(titled, f'title = "{title}"') for title in ("One", "Two", "Six")] == ["a b", "d", ""]
    assert len(made) == 1
    assert [ids(titled, query) for query in ("translation", "^translation", 'title = "Two"')] == [
        "a c",
        "b d",
        "d",
    ]
    assert len(made) == 4


@pytest.mark.parametrize(("limit", "is_indexed"), [(None, True), ("500MB", False)])
def test_a_column_is_indexed_at_the_third_question_if_there_is_room(monkeypatch, limit, is_indexed):
    monkeypatch.setattr(indexes, "_ALWAYS_INDEXED", 0)
    monkeypatch.setattr("efrbr.reasoning.backend._BYTES_PER_INDEXED_ROW", 10**9)
    with efrbr.open(memory_limit=limit) as kb:
        kb.load("example:rivers")
        held = kb._reasoner.prepared().engine._indexes._indexes
        for expected in (False, False, is_indexed):
            assert ids(kb, "length = 6650") == "nile"
            assert bool(held) == expected


def memory_limit(kb):
    return kb._store.connection.execute("SELECT current_setting('memory_limit')").fetchone()[0]


def test_the_memory_limit_is_an_argument_or_comes_from_the_environment(monkeypatch):
    monkeypatch.setenv("EFRBR_MEMORY_LIMIT", "2000 MiB")
    with efrbr.open() as preset, efrbr.open(memory_limit="1000MiB") as given:
        assert (memory_limit(preset), memory_limit(given)) == ("1.0 GiB", "550.0 MiB")


@pytest.mark.parametrize("wrong", ["lots", "4", 0, -1, "100MB", "4 GB please", True])
def test_a_memory_limit_that_is_no_size_is_refused(tmp_path, wrong):
    with pytest.raises(efrbr.Error, match="memory limit must be a size such as '4GB'"):
        efrbr.open(tmp_path / "new.kb", memory_limit=wrong)
    assert not list(tmp_path.iterdir())


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("saved") / "rivers.kb"
    assert run("load", path, "example:rivers", "--memory-limit", "1GB").status == 0
    return path


@pytest.mark.parametrize("format_", ["table", "csv", "json"])
@pytest.mark.parametrize("query", ["type = location", "length > 9000"])
def test_a_saved_file_prints_what_its_data_does(saved, query, format_):
    options = [query, "--select", "length,name,part-of", "--format", format_, "--memory-limit", "1GB"]
    assert run("query", saved, *options) == run("query", "example:rivers", *options)


def test_a_query_on_a_saved_file_does_not_import_pandas(saved):
    command = [sys.executable, "-X", "importtime", "-m", "efrbr", "query", saved, LONGEST_RIVER]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    with loaded("example:rivers") as kb:
        assert ids(kb, LONGEST_RIVER).split()[0] in done.stdout
    assert "duckdb" in imported and "pandas" not in imported
