"""Loading into a folder, and what becomes of it when a run fails."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest
from support.cluster import same_rows
from support.knowledge import loaded

import efrbr
from efrbr._spark.spelling import for_spark

FILES = {
    "books.csv": 'id,title,depth,isbn\nb1,"It\'s ${env:HOME} \\ ""q""",3,486280616\n',
    "facts.csv": """subject,property,value,language
depth,is-a,attribute,
depth,range,float,
w,class,work,
w,title,Wasser,ger
p,manifestation-of,w,
p,date-of-publication,25/03/2001,
q,date-of-publication,04/03/2001,
q,length,far,
q,colour,red,
q,,nothing,
""",
    "README.pdf": "%PDF-1.4\0\1\2",
}


def written(folder, files):
    folder.mkdir(exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    return folder


def files_in(folder):
    return {path.relative_to(folder) for path in Path(folder).rglob("*") if path.is_file()}


def test_a_folder_of_files_is_loaded_as_it_is_embedded(new_kb, tmp_path):
    folder, kb = written(tmp_path / "in", FILES), new_kb()
    with efrbr.open() as embedded:
        report, expected = kb.load(folder, fused=True), embedded.load(folder, fused=True)
        assert len(expected.rejected) == 2 and len(expected.warnings) >= 2
        for part in ("sources", "rejected", "warnings"):
            pd.testing.assert_frame_equal(getattr(report, part), getattr(expected, part))
        facts = embedded.facts().astype(object)
        assert sorted(map(repr, map(tuple, kb.facts().collect()))) == sorted(
            map(repr, map(tuple, facts.where(facts.notna(), None).to_numpy()))
        )
        pd.testing.assert_frame_equal(kb.info().properties, embedded.info().properties)
        for query, values in (("title = :t", {"t": 'it\'s ${env:HOME} \\ "q"'}), ('title ~ "wasser"', {})):
            assert len(answers := embedded.query(query, ["depth", "start"], **values))
            assert same_rows(kb.query(query, ["depth", "start"], **values), answers)


def test_sources_are_replaced_and_dropped_and_their_files_go(spark, tmp_path, monkeypatch):
    monkeypatch.setattr("efrbr._spark.loading.MOST_LISTED", 1)
    source = (
        written(tmp_path / "in", {"a [1].csv": "subject,property,value\nold,class,river\n"}) / "a [1].csv"
    )
    folder, address = tmp_path / "kb", f"file:{source}"
    with (
        efrbr.open_spark(folder, spark) as kb,
        efrbr.open_spark(f"file:{folder}", spark, read_only=True) as reader,
    ):
        (source.parent / "empty.csv").touch()
        assert list(kb.load(f"file:{source.parent}").sources["rejected"]) == [0, 1]
        first = files_in(folder / "data")
        assert [row.subject for row in reader.facts().collect()] == ["old"]
        source.write_text("subject,property,value\nnew,class,river\nx,,1\ny,,2\n")
        report = kb.load(address)
        assert (len(report.rejected), list(report.sources["rejected"])) == (1, [2])
        assert spark.read.parquet(report.warnings["message"][0].split()[-1]).count() == 2
        kb.add_rules("instance(R, stream) :- instance(R, river).", "streams", save=True)
        assert [row.id for row in reader.query("type = stream").collect()] == ["new"]
        assert first.isdisjoint(files_in(folder / "data"))
        with pytest.raises(efrbr.StoreError, match="reading only"):
            reader.drop("a [1].csv")
        kb.drop("a [1].csv")
        assert reader.query("type = stream").count() == 0
    assert not files_in(folder / "work")


def test_a_run_that_fails_leaves_the_last_version(spark, rivers_folder, tmp_path, monkeypatch):
    from efrbr._spark.versions import Versions

    folder = shutil.copytree(rivers_folder, tmp_path / "kb")
    good = (
        written(tmp_path, {"good.csv": "subject,property,value\nnew,class,river\n", "empty.csv": ""})
        / "good.csv"
    )
    before, finish = files_in(folder), Versions.finish
    with efrbr.open_spark(folder, spark) as kb, efrbr.open_spark(folder, spark) as other:
        with pytest.raises(efrbr.LoadError, match=r"empty\.csv: the file is empty"):
            kb.load(good, tmp_path / "empty.csv")
        assert files_in(folder) == before

        def overtaken(versions, version):
            # All is written but the manifest, which is how a driver that is killed leaves it.
            monkeypatch.undo()
            assert other.query("type = river").count() == 7
            other.add_rules("p.", "first", save=True)
            return finish(versions, version)

        monkeypatch.setattr(Versions, "finish", overtaken)
        with pytest.raises(efrbr.StoreError, match="another run has changed it"):
            kb.load(good)
        assert (kb.query("type = river").count(), list(kb.rules()["name"])) == (7, ["first"])
        assert list(kb.info().sources["source"]) == ["example:rivers"]


def test_a_folder_of_format_version_1_opens_and_its_closure_is_built_anew(spark, tmp_path):
    """`make_version_1.py` made it."""
    folder = shutil.copytree(Path(__file__).with_name("version-1"), tmp_path / "kb")
    before = files_in(folder)
    with efrbr.open_spark(folder, spark, read_only=True, work=tmp_path / "work") as kb:
        assert [row[0] for row in kb.predicate("long").collect()] == ["nile"]
        assert [tuple(row)[3:] for row in kb.facts("nile").collect()][1] == (
            {"language": "fre"},
            "rivers",
            "line 3",
            None,
        )
    assert files_in(folder) == before


def test_what_is_no_knowledge_base_is_refused_and_left_alone(spark, rivers_folder, tmp_path):
    written(tmp_path / "other", {"notes.txt": "mine"})
    written(tmp_path / "newer", {"efrbr-spark.json": json.dumps({"format_version": 2})})
    written(tmp_path / "damaged", {"efrbr-spark.json": "{"})
    before = files_in(tmp_path)
    causes = {
        "other": "nor an empty folder",
        "newer": "version 2.*upgrade",
        "damaged": "is damaged",
        "none": "no such",
    }
    for name, cause in causes.items():
        with pytest.raises(efrbr.StoreError, match=f"{name}: .*{cause}"):
            efrbr.open_spark(tmp_path / name, spark, read_only=name == "none")
    assert files_in(tmp_path) == before
    for opening in (efrbr.open, loaded):
        with pytest.raises(efrbr.Error, match="knowledge base for Spark"):
            opening(rivers_folder)


def test_a_file_that_is_lost_gives_no_shorter_answer(spark, rivers_folder, tmp_path):
    folder = shutil.copytree(rivers_folder, tmp_path / "kb")
    with efrbr.open_spark(folder, spark) as kb:
        next(folder.glob("data/*/closure/r__known_3/*.parquet")).unlink()
        assert kb.query("type = river").count() == 7
        next(folder.glob("data/*/files/*/*.parquet")).unlink()
        with pytest.raises(efrbr.StoreError, match="'example:rivers' are lost or damaged"):
            kb.facts()


def test_text_is_quoted_for_spark():
    spelt, names = for_spark(r"SELECT starts_with(c0, 'it''s \ ${x} AS VARCHAR)')")
    assert spelt == r"SELECT startswith(c0, 'it\'s \\ \u0024{x} AS VARCHAR)')"
    assert names == {"SELECT", "starts_with", "c0"}
