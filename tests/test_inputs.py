"""Patterns, archives, streams, the choice of format, and the limits on input."""

import gzip
import io
import sys
import zipfile

import pandas as pd
import pytest
from support.knowledge import ids

import efrbr
from efrbr import _progress
from efrbr.loaders import limits

NILE = "subject,property,value\nnile,class,river\n"
RHINE = "subject,property,value\nrhine,class,river\n"
TURTLE = "<http://example.org/optics> a <http://www.w3.org/2004/02/skos/core#Concept> ."
DC = """<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/"
    xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>Rivers</dc:title></oai_dc:dc>"""
SAMPLES = {
    "fact table": NILE,
    "table": "Title,Author\nRivers,Anon\n",
    "RDF": TURTLE,
    "Dublin Core": DC,
    "MODS": '<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>Rivers</title></titleInfo></mods>',
    "MARC": "=LDR  00000nam a2200000 a 4500\n=001  1\n=245  00$aRivers\n",
}


def zipped(files):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def saved(path, content):
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def test_the_content_tells_the_format_whatever_the_name(kb_with, tmp_path):
    for number, content in enumerate(SAMPLES.values()):
        saved(tmp_path / f"{number}.dat", gzip.compress(content.encode()) if number % 2 else content)
    report = kb_with().load(tmp_path)
    assert list(report.sources["format"]) == list(SAMPLES)
    assert list(report.sources["records"]) == [1] * len(SAMPLES)


def test_the_user_can_name_the_format(kb_with, tmp_path):
    kb, path = kb_with(), saved(tmp_path / "a", "subject,property,value,title\nRivers,x,y,On rivers\n")
    assert kb.load(path, input_format="table").sources["format"][0] == "table"
    assert list(kb.query("type = Product")["name"]) == ["On rivers"]
    with pytest.raises(efrbr.LoadError, match="/a"):
        kb.load(path, input_format="turtle")


@pytest.mark.parametrize(
    "option",
    [
        {"input_format": "pdf"},
        {"date_order": "ymd"},
        {"decimal_mark": ";"},
        {"encoding": "klingon"},
        {"contexts": 1},
    ],
    ids=str,
)
def test_a_wrong_option_is_named(empty_kb, option):
    with pytest.raises(efrbr.Error, match=next(iter(option))):
        empty_kb.load("example:rivers", **option)


def test_a_tables_headers_may_be_properties_that_a_later_file_declares(kb_with, tmp_path):
    table = pd.DataFrame({"title": ["Gauges"], "Observations": [87600], "class": ["dataset"]})
    kb = kb_with()
    kb.load(table, "example:datasets")
    assert "Gauges" in list(kb.query("type = dataset and observations > 1000")["name"])


def test_patterns(kb_with, tmp_path):
    (
        saved(tmp_path / "a.csv", NILE),
        saved(tmp_path / "deep" / "b.csv", RHINE),
        saved(tmp_path / "c.txt", "no"),
    )
    saved(tmp_path / "d[1].tsv", NILE)
    kb = kb_with()
    assert len(kb.load(f"{tmp_path}/**/*.csv", tmp_path / "d[1].tsv").sources) == 3
    assert ids(kb, "type = river") == "nile rhine"
    with pytest.raises(efrbr.LoadError, match="no file matches"):
        kb.load(f"{tmp_path}/*.mrc")


def test_an_archive_is_one_source_whose_records_name_their_member(kb_with, tmp_path):
    inner = zipped({"b.csv.gz": gzip.compress(RHINE.encode())})
    files = {
        "../a.csv": NILE,
        "more/inner.zip": inner,
        "v.ttl": TURTLE,
        "logo.png": b"\x89PNG\0\0",
        "__MACOSX/._a": "x",
    }
    kb, path = kb_with(), saved(tmp_path / "in" / "all.zip", zipped(files))
    report = kb.load(path)
    assert (report.records, list(report.rejected["record"])) == (3, ["logo.png"])
    assert list(kb.facts("rhine")["record"]) == ["more/inner.zip/b.csv.gz, line 2"]
    assert [entry.name for entry in tmp_path.rglob("*") if entry.is_file()] == ["all.zip"]
    kb.load(saved(path, zipped({"a.csv": NILE})))
    assert ids(kb, "type = river") == "nile"


def nested(depth):
    return zipped({"z.zip": nested(depth - 1)}) if depth else NILE


BLANK_LINES = (NILE + "\n" * 3_000_000).encode()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (gzip.compress(BLANK_LINES), "unpacks to more than 300 times"),
        (zipped({"a.csv": BLANK_LINES}), "unpacks to more than 300 times"),
        (zipped({"a.csv.gz": gzip.compress(BLANK_LINES)}), "unpacks to more than 300 times"),
        (
            zipped({f"{n}.zip": zipped({"a.csv": BLANK_LINES[:900_000]}) for n in range(9)}),
            "unpacks to more than",
        ),
        (nested(5), "within more than 3 archives"),
    ],
    ids=["gzip", "zip", "gzip in zip", "zips in zip", "deep"],
)
def test_past_a_limit_nothing_is_loaded_even_from_a_folder(empty_kb, tmp_path, monkeypatch, content, message):
    monkeypatch.setattr(limits, "ALWAYS_ALLOWED_SIZE", 2**20)
    saved(tmp_path / "a.csv", RHINE), saved(tmp_path / "big", content)
    with pytest.raises(efrbr.LoadError, match=f"big: .*{message}"):
        empty_kb.load(tmp_path)
    assert empty_kb.facts().empty


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zipped({"a.csv": NILE})[:-30], "damaged"),
        (
            zipped({"a.csv": NILE * 50}).replace(zipped({"a.csv": NILE * 50})[45:49], b"\0\1\2\3", 1),
            "a.csv cannot be",
        ),
        (zipped({}), "no file in this archive"),
        (zipped({"read.me": b"\0\1"}), "read.me: its content is not"),
    ],
    ids=["cut short", "bad member", "empty", "no data"],
)
def test_an_archive_that_cannot_be_read(empty_kb, tmp_path, content, message):
    with pytest.raises(efrbr.LoadError, match=message):
        empty_kb.load(saved(tmp_path / "a.zip", content))


def test_streams_are_new_sources_unless_named(kb_with, monkeypatch):
    kb = kb_with()
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(NILE.encode()))))
    report = kb.load("-", io.StringIO(RHINE), io.BytesIO(zipped({"v": TURTLE})))
    assert list(report.sources["source"]) == ["standard input 1", "stream 1", "stream 2"]
    kb.load(io.StringIO(NILE), name="stream 1")
    assert ids(kb, "type = river") == "nile"
    with pytest.raises(efrbr.LoadError, match=r"^stream 3: the file is empty"):
        kb.load(io.BytesIO())


@pytest.mark.parametrize("is_terminal", [True, False])
def test_a_progress_bar_shows_in_a_terminal_only(kb_with, monkeypatch, is_terminal):
    screen = io.StringIO()
    screen.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(_progress, "_QUIET_SECONDS", 0)
    kb_with().load("example:rivers")
    assert ("rivers.csv:" in screen.getvalue()) == is_terminal
