import datetime
import gzip
import zipfile
from decimal import Decimal

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pytest
from pyarrow import parquet
from tables.reading import collect, read

from efrbr.kb.errors import LoadError
from efrbr.loaders import tables
from efrbr.loaders.source import InputFile
from efrbr.loaders.tables import columnar

HEADER = ["subject", "property", "value"]


def frame_of(values, **qualifiers):
    return pd.DataFrame({"subject": "a", "property": "p", "value": values, **qualifiers})


def read_frame(frame):
    return collect(tables.read_frame(frame, "my frame"))


def save_workbook(path, **sheets):
    workbook = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(path)
    return path


@pytest.mark.parametrize(
    ("values", "texts"),
    [
        (pd.Series([" a ", "NA", "'=1", None]), [" a ", "NA", "'=1"]),
        (pd.Series([12.0, 0.1, 1e22, np.nan]), ["12", "0.1", "10000000000000000000000"]),
        (pd.Series([3.7, None], dtype="float32"), ["3.7"]),
        (pd.Series([2**60 + 1, None], dtype="Int64"), ["1152921504606846977"]),
        (pd.Series([Decimal("1.10"), None]), ["1.10"]),
        (pd.Series([True, False, None], dtype="boolean"), ["true", "false"]),
        (pd.Series(["x", None], dtype="category"), ["x"]),
        (pd.Series([datetime.date(1835, 11, 30), None]), ["1835-11-30"]),
        (
            pd.Series([pd.Timestamp("1835-11-30"), pd.Timestamp("1910-04-21 18:22"), pd.NaT]),
            ["1835-11-30", "1910-04-21T18:22:00"],
        ),
        (pd.Series(np.array(["-0384-03-01", "NaT"], "datetime64[s]")), ["-0384-03-01"]),
        (pd.Series([np.array([3.7], "float32"), None]), ["3.7"]),
        (pd.Series([["x", None, "y"], ["z"], []]), ["x", "y", "z"]),
    ],
)
def test_typed_columns_become_text_and_missing_values_are_rejected(tmp_path, values, texts):
    frame = frame_of(values)
    frame.to_parquet(tmp_path / "facts")
    for outcome in (read_frame(frame), read(tmp_path / "facts")):
        assert outcome.values == texts
        assert outcome.rejected == {f"row {len(values)}": "has no value"}


def test_mixed_objects_keep_their_own_forms():
    values = [
        10**30 + 1,
        0.5,
        "007",
        np.int64(3),
        np.float32(3.7),
        np.array([1, 2]),
        np.datetime64("1835-11-30"),
    ]
    outcome = read_frame(frame_of(pd.Series(values, dtype=object)))
    assert outcome.values == [str(10**30 + 1), "0.5", "007", "3", "3.7", "1", "2", "1835-11-30"]
    assert outcome.records[-3:] == ["row 6", "row 6", "row 7"]


@pytest.mark.parametrize(
    ("value", "cause"), [("\ud800", "surrogate"), ("a\0", "NUL"), (b"\xff", "UTF-8"), ({"a": 1}, "dict")]
)
def test_a_cell_with_no_text_rejects_its_row(monkeypatch, value, cause):
    monkeypatch.setattr(columnar, "BLOCK_ROWS", 2)
    outcome = read_frame(frame_of(pd.Series(["x", "y", value, "z"], dtype=object)))
    assert outcome.records == ["row 1", "row 2", "row 4"]
    assert cause in outcome.rejected["row 3"]


def test_only_a_value_may_be_a_list():
    outcome = read_frame(frame_of([["x", "y"], ["v", "w"]], language=[["en", "fr"], "de"]))
    assert (outcome.values, outcome.qualifiers) == (["v", "w"], ['{"language":"de"}'] * 2)
    assert outcome.rejected == {"row 1": "has a list under 'language'"}


def test_an_index_counts_only_where_it_is_a_column_of_the_facts(tmp_path):
    frame = frame_of(["x", "y", "z", "w"]).iloc[[3, 0, 1]]
    frame.to_parquet(tmp_path / "facts")
    assert read(tmp_path / "facts").qualifiers == [None] * 3
    assert read_frame(frame.set_index("subject")) == read_frame(frame.rename_axis("n")) == read_frame(frame)


def test_another_frame_is_an_error():
    with pytest.raises(LoadError, match=r"my frame.*'title'"):
        read_frame(pd.DataFrame({"title": ["x"]}))


def test_gzipped_parquet_with_a_date_before_the_common_era(tmp_path):
    days = int(np.datetime64("-0384-03-01").astype(int))
    table = pa.table([["a"], ["p"], pa.array([days], pa.date32())], names=HEADER)
    parquet.write_table(table, tmp_path / "facts")
    assert read(tmp_path / "packed", gzip.compress((tmp_path / "facts").read_bytes())).values == [
        "-0384-03-01"
    ]


def test_a_workbook_is_read_sheet_by_sheet(tmp_path):
    values = [12.0, 9780486280615, " 007 ", datetime.date(1935, 11, 30), "'@x", None]
    path = save_workbook(
        tmp_path / "facts.xlsx",
        About=[["Made by us"]],
        Canals=[[], [], [None, " Subject", "property", "VALUE"], [], *([None, "a", "p", v] for v in values)],
        More=[["Title"], HEADER, ["b", "p", 3.7]],
    )
    outcome = read(path)
    assert outcome.values == ["12", "9780486280615", "007", "1935-11-30", "@x", "3.7"]
    assert (outcome.records[0], outcome.records[-1]) == ("Canals row 5", "More row 3")
    assert outcome.rejected == {"Canals row 10": "has no value"}
    assert [label for label, _ in outcome.notes] == ["More row 1", "About"]


def test_an_open_document_spreadsheet(tmp_path):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = "".join(
        f"<table:table-row>{''.join(map(cell.format, row))}</table:table-row>" for row in (HEADER, "apv")
    )
    with zipfile.ZipFile(tmp_path / "facts", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml", f'<office:body><table:table table:name="S">{rows}</table:table></office:body>'
        )
    assert read(tmp_path / "facts").facts == [("a", "p", "v")]


def test_a_workbook_without_a_fact_table_is_an_error(tmp_path):
    with pytest.raises(LoadError, match=r"books\.xlsx.*sheet 'Books' has the columns 'title', 'author'"):
        read(save_workbook(tmp_path / "books.xlsx", Books=[["title", "author"]]))


def test_files_that_are_cut_short_are_errors(tmp_path):
    frame_of(["x"]).to_parquet(tmp_path / "facts.parquet")
    for path in (tmp_path / "facts.parquet", save_workbook(tmp_path / "facts.xlsx", Facts=[HEADER])):
        with pytest.raises(LoadError, match=f"{path.name}.*damaged"):
            read(path, path.read_bytes()[:-40])


def test_another_zip_file_is_not_a_table(tmp_path):
    with zipfile.ZipFile(tmp_path / "facts.zip", "w") as archive:
        archive.writestr("facts.csv", "subject,property,value\n" + "a,p,v\n" * 2000)
    assert not tables.recognises(InputFile(tmp_path / "facts.zip"))
