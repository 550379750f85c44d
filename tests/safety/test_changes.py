"""However a change is cut short, the file is as it was before or as it is after.

EFRBR_TEST_ROUNDS multiplies the points that are tried.
"""

import signal
import tempfile
from functools import partial
from operator import methodcaller
from pathlib import Path
from random import Random
from typing import NamedTuple

import pytest
from safety.accidents import around_calls, ctrl_c, disk_full_at, in_child, killed_after
from support.knowledge import facts_from, ids, rows
from support.rounds import ROUNDS

import efrbr

CHANGES = ["load", "link", "apply", "undo"]
NAME, LOG = "library.kb", "library.kb.wal"
CATALOGUE = """
a,class,person
a,name,"Holm, Ida"
a,date-of-birth,1900
nile,class,river
"""
REVISED = CATALOGUE.replace("nile", "rhine") + "rhine,part-of,rhine"
IMPORT = """
b,class,person
b,name,Ida Holm
w,class,work
w,author,b
p,class,book
p,manifestation-of,w
"""
QUERIES = ["type = location", "type = book and creator", "creator.date-of-birth = 1900", "part-of"]


class Run(NamedTuple):
    """A change that was left to finish."""

    change: methodcaller
    before: dict
    after: dict
    start: dict
    """The files that it began with."""
    written: dict
    """The files as they were after each call to the database that altered them. The last is the closing."""


def state(kb):
    frames = {"facts": kb.facts(), "links": kb.links(), "withdrawn": kb.withdrawn()}
    frames["sources"] = kb.info().sources.drop(columns="loaded")
    found = {name: sorted(map(repr, rows(frame))) for name, frame in frames.items()}
    return found | {"answers": [ids(kb, query) for query in QUERIES]}


def saved_state(path):
    with efrbr.open(path) as kb:
        return state(kb)


def files_beside(path):
    return {each.name: each.read_bytes() for each in path.parent.iterdir()}


def restored(folder, files):
    """In a new folder, since DuckDB knows an open database by its path."""
    folder = Path(tempfile.mkdtemp(dir=folder))
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return folder / NAME


def make(change, path, accident):
    kb = efrbr.open(path)
    with accident(), kb:
        change(kb)


def watched(change, path, before):
    start, written = files_beside(path), {}

    def look(number, call):
        result = call()
        if (files := files_beside(path)) != [start, *written.values()][-1]:
            written[number] = files
        return result

    make(change, path, partial(around_calls, look))
    after = saved_state(path)
    assert after["answers"] != before["answers"]
    return Run(change, before, after, start, written)


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    path, inputs = tmp_path_factory.mktemp("life") / NAME, tmp_path_factory.mktemp("inputs")
    facts_from(CATALOGUE).to_csv(inputs / "catalogue.csv", index=False)
    with efrbr.open(path) as kb:
        kb.load(inputs)
    # One source is replaced, and one is new.
    facts_from(REVISED).to_csv(inputs / "catalogue.csv", index=False)
    facts_from(IMPORT).to_csv(inputs / "import.csv", index=False)
    load = watched(methodcaller("load", inputs), path, saved_state(path))
    link = watched(methodcaller("link", "entities"), path, load.after)
    with efrbr.open(path) as kb:
        repair = kb.repairs("part-of-cycle")[0].repairs[0]
    apply = watched(methodcaller("apply", repair), path, link.after)
    return {
        "load": load,
        "link": link,
        "apply": apply,
        "undo": watched(methodcaller("undo"), path, apply.after),
    }


@pytest.mark.parametrize("name", CHANGES)
def test_the_files_are_whole_after_every_call_to_the_database(runs, name, tmp_path):
    """They are what `kill -9` would leave there, so one run tries every point."""
    run = runs[name]
    found = [saved_state(restored(tmp_path, files)) for files in run.written.values()]
    done = found.index(run.after)
    assert found == [run.before] * done + [run.after] * (len(found) - done)


@pytest.mark.parametrize("name", CHANGES)
def test_a_commit_that_is_half_written_is_none(runs, name, tmp_path):
    run, pick = runs[name], Random(name)
    files = next(iter(run.written.values()))
    for size in (len(files[LOG]) - 1, *pick.sample(range(len(files[LOG])), ROUNDS)):
        assert saved_state(restored(tmp_path, files | {LOG: files[LOG][:size]})) == run.before, size


@pytest.mark.parametrize("seed", range(ROUNDS))
@pytest.mark.parametrize("name", ["load", "link", "apply"])
def test_kill_9(runs, name, seed, tmp_path):
    run, path = runs[name], restored(tmp_path, runs[name].start)
    point = Random(f"{name} {seed}").randrange(max(run.written))
    assert in_child(make, run.change, path, partial(killed_after, point)) == signal.SIGKILL
    assert saved_state(path) in (run.before, run.after)


@pytest.mark.parametrize("name", CHANGES)
def test_ctrl_c(runs, name, tmp_path):
    run, pick = runs[name], Random(name)
    anywhere = [(pick.randrange(max(run.written)), pick.choice(["before", "during"])) for _ in range(ROUNDS)]
    for point, when in [(min(run.written), "during"), *anywhere]:
        with efrbr.open(path := restored(tmp_path, run.start)) as kb:
            with pytest.raises(KeyboardInterrupt), ctrl_c(point, when):
                run.change(kb)
                kb.close()
            # As in a notebook, where it stays open.
            seen = None if "closed" in repr(kb) else state(kb)
        found = saved_state(path)
        assert found in (run.before, run.after), (point, when)
        assert seen in (None, found), (point, when)


def sizes(run, stage, pick):
    """Limits that are met in writing the log, or only in folding it into the file."""
    log = max(len(files.get(LOG, b"")) for files in run.written.values())
    first_commit = len(next(iter(run.written.values()))[LOG])
    return pick.sample(range(first_commit) if stage == "commit" else range(log, len(run.start[NAME])), ROUNDS)


@pytest.mark.parametrize(("name", "stage"), [*((n, "commit") for n in CHANGES), ("load", "checkpoint")])
def test_a_full_disk(runs, name, stage, tmp_path):
    run = runs[name]
    for size in sizes(run, stage, Random(name)):
        path = restored(tmp_path, run.start)
        outcome = in_child(make, run.change, path, partial(disk_full_at, size))
        if outcome is not None or stage == "commit":
            assert isinstance(outcome, efrbr.StoreError)
            assert str(outcome).startswith(f"{path}: ")
            assert "File too large" in str(outcome)
        assert saved_state(path) == (run.before if stage == "commit" else run.after), size


def test_death_in_the_middle_of_a_checkpoint(runs, tmp_path):
    run = runs["load"]
    for size in sizes(run, "checkpoint", Random(1)):
        path = restored(tmp_path, run.start)
        assert in_child(make, run.change, path, partial(disk_full_at, size, is_fatal=True)) == signal.SIGXFSZ
        assert saved_state(path) == run.after, size
