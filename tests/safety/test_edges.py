"""Accidents around a change: while a file is made or closed, and while data is handed over."""

import signal
from functools import partial
from unittest import mock

import duckdb
import pytest
from safety.accidents import around_calls, ctrl_c, disk_full_at, in_child, killed_after

import efrbr


def make(path, accident):
    with accident():
        efrbr.open(path).close()


def assert_usable(path):
    with efrbr.open(path) as kb:
        assert kb.facts().empty


@pytest.mark.parametrize("point", [0, 1])
def test_kill_9_while_a_file_is_made(tmp_path, point):
    assert in_child(make, tmp_path / "new.kb", partial(killed_after, point)) == signal.SIGKILL
    assert_usable(tmp_path / "new.kb")


@pytest.mark.parametrize("point", [0, 1])
def test_ctrl_c_while_a_file_is_made(tmp_path, point):
    with pytest.raises(KeyboardInterrupt):
        make(tmp_path / "new.kb", partial(ctrl_c, point, "before"))
    assert_usable(tmp_path / "new.kb")


@pytest.mark.parametrize("size", [0, 5000])
def test_a_full_disk_while_a_file_is_made(tmp_path, size):
    error = in_child(make, tmp_path / "new.kb", partial(disk_full_at, size))
    assert str(error).startswith(f"{tmp_path / 'new.kb'}: ")
    assert list(tmp_path.iterdir()) == []


def solve_on_a_full_disk():
    with efrbr.open() as kb, disk_full_at(10):
        kb.solve("{ a }.")


def test_a_full_disk_under_the_solver():
    assert "File too large" in str(in_child(solve_on_a_full_disk))


def test_ctrl_c_during_every_call_of_a_small_change(kb_with):
    kb, points = kb_with(), []
    kb.add("nile", "class", "river")
    with around_calls(lambda number, call: points.append(number) or call()):
        kb.add("po", "class", "river")
    for point in points:
        with pytest.raises(KeyboardInterrupt), ctrl_c(point, "during"):
            kb.add(f"r{point}", "class", "river")
    assert set(kb.facts().subject) - {f"r{points[-1]}"} == {"nile", "po"}


def test_ctrl_c_while_the_database_reads_an_arrow_table(kb_with):
    kb = kb_with()
    said = "reading the object registered as 'batch' as Arrow data failed: KeyboardInterrupt: "
    with (
        mock.patch.object(
            duckdb.DuckDBPyConnection, "register", side_effect=duckdb.InvalidInputException(said)
        ),
        pytest.raises(KeyboardInterrupt),
    ):
        kb.add("po", "class", "river")


def test_closing_again_after_ctrl_c_lets_go_of_the_file(tmp_path):
    kb = efrbr.open(tmp_path / "new.kb")
    with pytest.raises(KeyboardInterrupt), ctrl_c(0, "before"):
        kb.close()
    kb.close()
    with efrbr.open(tmp_path / "new.kb", read_only=True) as reader:
        assert reader.facts().empty
