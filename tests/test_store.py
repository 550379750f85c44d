import os
import shutil
import subprocess
import sys
from unittest import mock

import duckdb
import pytest
from support.knowledge import facts_from, ids

import efrbr
from efrbr.reasoning import reasoner


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    path = tmp_path_factory.mktemp("store") / "rivers.kb"
    with efrbr.open(path) as kb:
        kb.load(facts_from("nile,class,river"))
    return path


@pytest.fixture
def path(original, tmp_path):
    return shutil.copyfile(original, tmp_path / "rivers.kb")


def counting_builds():
    return mock.patch.object(reasoner, "build_closure", wraps=reasoner.build_closure)


def in_another_process(code, path):
    program = f"import efrbr, os, sys; path = sys.argv[1]; {code}"
    return subprocess.run([sys.executable, "-c", program, path], capture_output=True, text=True)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def run_sql(path, statement):
    with duckdb.connect(path) as connection:
        connection.execute(statement)


def newer(path):
    run_sql(path, "UPDATE efrbr SET value = '2' WHERE key = 'format_version'")


def foreign(path):
    path.unlink()
    run_sql(path, "PRAGMA disable_checkpoint_on_shutdown; CREATE TABLE theirs AS SELECT 1")


def folder(path):
    path.unlink()
    path.mkdir()


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (newer, "format version 2"),
        (foreign, "DuckDB database, but not a knowledge base"),
        (folder, "is a folder"),
        (lambda path: path.write_text("subject,property,value\n"), "not a knowledge base"),
        (lambda path: path.write_bytes(b""), "not a knowledge base"),
        (lambda path: os.truncate(path, 20000), "damaged"),
        (lambda path: os.truncate(path, 600000), "damaged"),
        (
            lambda path: path.write_bytes(path.read_bytes()[:300000].ljust(path.stat().st_size, b"x")),
            "damaged",
        ),
    ],
)
def test_a_file_that_is_not_ours_is_refused_and_left_alone(path, spoil, cause):
    spoil(path)
    before = contents(path.parent)
    for read_only in (False, True):
        with pytest.raises(efrbr.StoreError, match=rf"rivers\.kb: .*{cause}"):
            efrbr.open(path, read_only=read_only)
    assert contents(path.parent) == before


def test_damage_that_is_met_later_is_named(path):
    data = path.read_bytes()
    path.write_bytes(data.replace(b'"nile"', b'"nilX"'))
    before = contents(path.parent)
    assert before != {path: data}
    for use in (lambda kb: kb.query("type = river"), lambda kb: kb.load(facts_from("po,part-of,nile"))):
        with pytest.raises(efrbr.StoreError, match=r"rivers\.kb: .*damaged"), efrbr.open(path) as kb:
            use(kb)
    assert contents(path.parent) == before


@pytest.mark.parametrize("name", ["absent/a.kb", "x" * 300, os.fsdecode(b"R\xedo.kb")])
def test_a_file_that_cannot_be_made_is_refused(tmp_path, name):
    with pytest.raises(efrbr.StoreError, match=tmp_path.name):
        efrbr.open(tmp_path / name)
    assert not contents(tmp_path)


def test_a_reader_makes_no_file(tmp_path):
    with pytest.raises(efrbr.StoreError, match="no such knowledge base"):
        efrbr.open(tmp_path / "absent.kb", read_only=True)
    assert not contents(tmp_path)


def test_readers_find_changes_inferred_already(path):
    with efrbr.open(path) as kb:
        kb.add("po", "class", "river")
    with counting_builds() as build, efrbr.open(path, read_only=True) as kb:
        assert ids(kb, "type = location") == "nile po"
        with pytest.raises(efrbr.StoreError, match="reading only"):
            kb.add("rhine", "class", "river")
    assert build.call_count == 0


def test_a_change_outlives_a_process_that_dies_and_readers_infer_from_it(path):
    in_another_process("kb = efrbr.open(path); kb.add('po', 'class', 'river'); os._exit(0)", path)
    before = contents(path.parent)
    with efrbr.open(path, read_only=True) as one, efrbr.open(path, read_only=True) as other:
        assert ids(one, "type = location") == ids(other, "type = location", "clingo") == "nile po"
    assert contents(path.parent) == before


def test_other_built_in_rules_rebuild_the_closure_once(path):
    with mock.patch("efrbr.reasoning.closure.fingerprint", return_value="next"), counting_builds() as build:
        for _ in range(2):
            with efrbr.open(path) as kb:
                assert ids(kb, "type = location") == "nile"
    assert build.call_count == 1


def test_a_file_opened_twice_in_a_process_is_one_knowledge_base(path):
    with efrbr.open(path) as first:
        assert ids(first, "type = river") == "nile"
        with efrbr.open(path) as second:
            second.add("po", "class", "river")
            assert ids(first, "type = river") == ids(second, "type = river") == "nile po"
        with pytest.raises(efrbr.StoreError, match="another mode"):
            efrbr.open(path, read_only=True)
        assert first.withdraw("nile", "class", "river") == 1


def test_a_second_writer_is_refused_whatever_the_first_has_done_with_the_file(path):
    with efrbr.open(path) as kb, efrbr.open(path):
        for misuse in (kb.load, kb.add_rules, lambda path: kb.export(path, "facts")):
            with pytest.raises(efrbr.Error, match="knowledge base"):
                misuse(path)
        assert "rivers.kb: another process has it open" in in_another_process("efrbr.open(path)", path).stderr


def test_processes_read_at_once_and_keep_a_writer_out(path):
    read = "print(*efrbr.open(path, read_only=True).query('type = river').id)"
    with efrbr.open(path, read_only=True) as kb:
        other = in_another_process(f"{read}; import gc; gc.collect(); efrbr.open(path)", path)
        assert ids(kb, "type = river") == "nile"
    assert other.stdout == "nile\n"
    assert "rivers.kb: another process has it open" in other.stderr


def test_loading_again_and_again_reuses_the_space(path):
    sizes = []
    for _ in range(8):
        with efrbr.open(path) as kb:
            kb.load("example:rivers")
        sizes.append(path.stat().st_size)
    assert max(sizes[4:]) <= 1.1 * max(sizes[:4])
