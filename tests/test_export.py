from unittest import mock

import pandas as pd
import pytest
from support.knowledge import loaded, rows, stock_clingo

import efrbr

TEXTS = [
    'a "b", c',
    "back\\slash\\n",
    "two\r\nlines",
    "=1+1",
    "'=1+1",
    " padded ",
    "007",
    "NA",
    "Río 😀",
    "\t",
]


@pytest.fixture(scope="module")
def kb():
    odd = [(text, "name", text, "en" if n % 2 else None, text) for n, text in enumerate(TEXTS)]
    frame = pd.DataFrame(odd, columns=["subject", "property", "value", "language", "note"])
    with loaded(frame, frame, "example:rivers") as kb:
        yield kb


def stated(kb):
    return set(map(repr, rows(kb.facts().iloc[:, :4])))


@pytest.mark.parametrize("name", ["out.csv", "out.TSV", "out.v2.csv.gz", "out.parquet"])
def test_facts_load_back_the_same(kb, tmp_path, name):
    kb.export(tmp_path / name, to="facts")
    with loaded(tmp_path / name) as again:
        assert stated(again) == stated(kb)
        assert len(again.facts()) == len(stated(kb))
        assert set(TEXTS) <= set(again.facts().value)


def test_no_facts_give_a_table_without_rows(empty_kb, kb_with, tmp_path):
    empty_kb.export(tmp_path / "out.csv", to="facts")
    assert (tmp_path / "out.csv").read_text() == "subject,property,value\n"
    assert kb_with().load(tmp_path / "out.csv").facts == 0


def test_stock_clingo_answers_from_an_export(kb, tmp_path):
    kb.export(tmp_path / "out.lp", to="asp")
    program = (tmp_path / "out.lp").read_bytes().decode() + kb.compile("type = river and max(length)")
    assert stock_clingo(program) == [{'answer("nile")'}]


def test_an_old_file_stays_until_the_new_one_is_whole(kb, tmp_path):
    (path := tmp_path / "out.csv").write_text("old")
    path.chmod(0o600)
    with (
        mock.patch("efrbr.loaders.tables.writer._columns", side_effect=OSError(28, "No space left")),
        pytest.raises(efrbr.Error, match=r"out\.csv: it cannot be written: No space left"),
    ):
        kb.export(path, to="facts")
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")
    kb.export(path, to="facts")
    assert path.read_text("utf-8").startswith("subject,")
    assert path.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("name", ["absent/out.csv", ".", "x" * 300, "out.xlsx"])
def test_what_cannot_be_written_is_refused(kb, tmp_path, name):
    with pytest.raises(efrbr.Error, match="cannot"):
        kb.export(tmp_path / name, to="facts")
    assert not list(tmp_path.iterdir())
