"""An export that is cut short leaves the old file in its place."""

import signal
from unittest import mock

import pytest
from safety.accidents import disk_full_at, in_child
from support.knowledge import facts_from

import efrbr

# One for each way of writing a file.
EXPORTS = {
    "out.csv": "facts",
    "out.tsv.gz": "facts",
    "out.parquet": "facts",
    "out.lp": "asp",
    "out.xml": "dc",
    "out.ttl": "skos",
    "out.rdf": "frbr",
}
FACTS = """
canal,is-a,location
canal,name,Canal
w,class,work
w,title,Locks
p,class,book
p,manifestation-of,w
"""


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    with efrbr.open(path := tmp_path_factory.mktemp("exports") / "library.kb") as kb:
        kb.load(facts_from(FACTS))
    return path


def export_all(path, folder, is_fatal=False):
    errors = {}
    with efrbr.open(path, read_only=True) as kb:
        for name, to in EXPORTS.items():
            try:
                with disk_full_at(30, is_fatal):
                    kb.export(folder / name, to)
            except efrbr.Error as error:
                errors[name] = str(error)
    return errors


@pytest.fixture
def folder(tmp_path):
    for name in EXPORTS:
        (tmp_path / name).write_bytes(b"old")
    return tmp_path


def test_a_full_disk(path, folder):
    errors = in_child(export_all, path, folder)
    assert errors == {name: f"{folder / name}: it cannot be written: File too large" for name in EXPORTS}
    assert {each.name: each.read_bytes() for each in folder.iterdir()} == dict.fromkeys(EXPORTS, b"old")


def test_death_in_the_middle_of_a_write(path, folder):
    assert in_child(export_all, path, folder, True) == signal.SIGXFSZ
    assert {(folder / name).read_bytes() for name in EXPORTS} == {b"old"}


def test_ctrl_c_when_all_is_written_but_not_saved(path, folder):
    with (
        efrbr.open(path, read_only=True) as kb,
        mock.patch("os.fsync", side_effect=KeyboardInterrupt),
        pytest.raises(KeyboardInterrupt),
    ):
        kb.export(folder / "out.csv", "facts")
    assert {each.name: each.read_bytes() for each in folder.iterdir()} == dict.fromkeys(EXPORTS, b"old")
