"""Telling fact tables from other tables, and the options and limits of reading them."""

import pandas as pd
import pytest
from tables.reading import collect

from efrbr.kb.errors import LoadError
from efrbr.loaders import limits, tables
from efrbr.loaders.source import InputFile


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (tmp_path / "t.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return InputFile(tmp_path / "t.csv")

    return save


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("Value,Subject,Property,language", True),
        ("subjet,property,value", True),
        ("subject,predicate,object", True),
        ("entity,attribute,value", True),
        ("subject,property", True),
        ("id,title,subject", False),
        ("title,subject,value", False),
        ("id,name,property,address", False),
    ],
)
def test_a_near_miss_is_still_a_fact_table(saved, header, expected):
    assert tables.is_fact_table(saved(f"My list\n{header}\na,b\n")) is expected
    assert tables.is_fact_frame(pd.DataFrame(columns=header.split(","))) is expected


def test_an_index_counts_for_a_frame():
    assert tables.is_fact_frame(pd.DataFrame(columns=["subject", "property", "value"]).set_index("subject"))


@pytest.mark.parametrize("actual", ["cp1250", "utf-8", "utf-16"])
def test_the_encoding_option_settles_only_what_the_file_does_not(saved, actual):
    file = saved("subject,property,value\nlodz,name,Łódź\n".encode(actual))
    outcome = collect(tables.read(file, "Windows-1250"))
    assert (outcome.values, outcome.notes) == (["Łódź"], [])


@pytest.mark.parametrize("name", ["cp12500", "zip", "idna", "", "\0"])
def test_an_unknown_encoding_is_refused(saved, name):
    with pytest.raises(LoadError, match=r"t\.csv: --encoding .* is not a known encoding"):
        list(tables.read(saved("subject,property,value\n"), name))


def test_an_endless_line_is_refused(saved, monkeypatch):
    monkeypatch.setattr(limits, "LARGEST_RECORD", 2**20)
    with pytest.raises(limits.LimitError, match="longer than the limit"):
        list(tables.read(saved("subject,property,value\na,b," + "c" * 2**21)))
