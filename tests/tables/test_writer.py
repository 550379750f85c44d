import itertools
import json
import sys

import pyarrow as pa
import pyarrow.compute as pc
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tables.reading import read

from efrbr.kb.errors import Error
from efrbr.loaders import tables
from efrbr.loaders.cell_guard import guard_cell

SUFFIXES = [".csv", ".tsv", ".parquet", ".csv.gz", ".parquet.gz"]
TEXTS = st.one_of(
    st.text("'\"\\\r\n\t ,;=-@1a\ufeff\xa0", min_size=1, max_size=6),
    st.text(st.characters(codec="utf-8", min_codepoint=1), min_size=1),
)
QUALIFIERS = st.dictionaries(st.sampled_from(["language", "=a, b"]), TEXTS).map(
    lambda found: (
        json.dumps(found, ensure_ascii=False, separators=(",", ":"), sort_keys=True) if found else None
    )
)


def batch(rows):
    names = ["subject", "property", "value", "qualifiers"]
    return pa.record_batch(
        {name: pa.array([row[n] for row in rows], pa.string()) for n, name in enumerate(names)}
    )


@settings(derandomize=True, deadline=None, database=None, max_examples=100)
@given(st.lists(st.tuples(TEXTS, TEXTS, TEXTS, QUALIFIERS), max_size=5), st.sampled_from(SUFFIXES))
def test_what_is_written_reads_back_to_the_same_facts(tmp_path_factory, rows, suffix):
    path = tmp_path_factory.getbasetemp() / "export.tmp"
    tables.write([batch(rows[:2]), batch(rows[2:])], ["language", "=a, b"], path, suffix)
    outcome = read(path)
    assert [(*fact, extra) for fact, extra in zip(outcome.facts, outcome.qualifiers, strict=True)] == rows
    assert not outcome.rejected


def test_every_short_text_of_the_guards_characters_reads_back(tmp_path):
    texts = [
        "".join(letters) for size in range(1, 6) for letters in itertools.product("' =-1\r", repeat=size)
    ]
    tables.write([batch([("a", "p", text, None) for text in texts])], [], tmp_path / "out", ".csv")
    assert read(tmp_path / "out").values == texts


def test_the_reader_trims_just_the_white_space_that_the_guard_knows():
    characters = [chr(code) for code in range(sys.maxunicode + 1) if not 0xD800 <= code <= 0xDFFF]
    cells = pa.array(characters)
    trimmed = cells.filter(pc.equal(pc.utf8_trim_whitespace(cells), ""))
    assert trimmed.to_pylist() == list(filter(str.isspace, characters))


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1+1", "@a", "\t=1", " a", "'=1"])
def test_formulas_and_leading_space_are_guarded(text):
    assert guard_cell(text) == f"'{text}"


@pytest.mark.parametrize("text", ["", "a", "'Tis the season", "'quoted'", "-384", "-3.5", "-0384-03-01"])
def test_other_text_is_left_alone(text):
    assert guard_cell(text) == text


def test_padding_does_not_make_an_apostrophe_a_guard(tmp_path):
    assert read(tmp_path / "in", "subject,property,value\na,p,'Tis the season \n").values == [
        "'Tis the season"
    ]


def test_the_text_of_an_export(tmp_path):
    rows = [("a", "name", "Twain, Mark", '{"language":"en"}'), ("a", "note", "=1", None)]
    tables.write([batch(rows)], ["language"], tmp_path / "out", "")
    assert (tmp_path / "out").read_bytes() == (
        b'subject,property,value,language\na,name,"Twain, Mark",en\na,note,\'=1,\n'
    )


@pytest.mark.parametrize(
    ("names", "suffix", "message"),
    [
        (["score"], ".xlsx", r"export to \.csv"),
        (["Value"], ".csv", "name of its own"),
        ([], ".csv", "no column"),
    ],
)
def test_what_cannot_be_written_is_an_error(tmp_path, names, suffix, message):
    with pytest.raises(Error, match=message):
        tables.write([batch([("a", "p", "v", '{"score":"1"}')])], names, tmp_path / "out", suffix)
