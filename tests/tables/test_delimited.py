import csv
import gzip
import io
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tables.reading import read

from efrbr.kb.errors import LoadError
from efrbr.loaders import tables
from efrbr.loaders.source import InputFile
from efrbr.loaders.tables import encoding, splitting

HEADER = "subject,property,value\n"
CLEAN = HEADER + 'hugo,name,Les Misérables\nerie,name,"Erie ""Canal"""\nb,title,Œuvres – l’été\n'
FACTS = [
    ("hugo", "name", "Les Misérables"),
    ("erie", "name", 'Erie "Canal"'),
    ("b", "title", "Œuvres – l’été"),
]
SAVED_FORMS = {
    "clean": CLEAN,
    "no last line break": CLEAN.rstrip(),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "sep line": "sep=;\r\n" + CLEAN.replace(",", ";"),
    "spaces": CLEAN.replace(",", " , ").replace("\n", "\u0020\n"),
    "header case": CLEAN.replace(HEADER, "Subject,PROPERTY,Value\n"),
    "empty columns": CLEAN.replace("\n", ",,\n"),
    "empty cells after the rows": HEADER + CLEAN.removeprefix(HEADER).replace("\n", ",\n"),
    "blank rows": "\n" + CLEAN.replace("\n", "\n\n,,\n  \n"),
    "gzip": gzip.compress(CLEAN.encode()),
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "facts.csv"


@pytest.mark.parametrize("chunk_bytes", [7, 1 << 20])
@pytest.mark.parametrize("form", SAVED_FORMS)
def test_every_saved_form_gives_the_same_facts(path, monkeypatch, form, chunk_bytes):
    monkeypatch.setattr(encoding, "CHUNK_BYTES", chunk_bytes)
    outcome = read(path, SAVED_FORMS[form])
    assert (outcome.facts, outcome.rejected, outcome.notes) == (FACTS, {}, [])


@pytest.mark.parametrize(
    ("code_page", "name", "text"),
    [
        ("cp1252", "Windows-1252", "Œuvres – l’été"),
        ("cp1251", "Windows-1251", "Война и мир, роман Льва Николаевича Толстого"),
        ("cp932", "cp932", "吾輩は猫である。名前はまだ無い。どこで生れたかとんと見当がつかぬ"),
    ],
)
def test_a_legacy_encoding_is_guessed_and_noted(path, code_page, name, text):
    outcome = read(path, f'{HEADER}b,title,"{text}"\n'.encode(code_page))
    assert outcome.values == [text]
    [(_, note)] = outcome.notes
    assert name in note
    assert text in note


def test_utf8_lines_in_a_windows_file_are_not_garbled(path):
    outcome = read(path, CLEAN.encode("cp1252") + "z,name,Émile\n".encode())
    assert outcome.facts == [*FACTS, ("z", "name", "Émile")]


def test_values_stay_text(path):
    values = [
        "007",
        "123456789012345678901",
        "NA",
        "null",
        "None",
        "nan",
        "3,7",
        "1.50",
        '"Huck" Finn',
        '12"',
    ]
    outcome = read(path, "subject;property;value\n" + "".join(f"a;p;{value}\n" for value in values))
    assert outcome.values == values


def test_further_columns_are_qualifiers(path):
    outcome = read(path, 'Score,value,subject,language,property\n1,x,a,"é""",p\n,y,a,,p\n,z,a,en,p\n')
    assert outcome.facts == [("a", "p", "x"), ("a", "p", "y"), ("a", "p", "z")]
    assert outcome.qualifiers == ['{"language":"é\\"","score":"1"}', None, '{"language":"en"}']


def test_a_record_is_the_line_on_which_its_row_starts(path):
    outcome = read(path, f'sep=,\n{HEADER}\na,p,"x\r\ny\rz"\n\nb,p,v\n')
    assert outcome.records == ["line 4", "line 8"]
    assert outcome.values == ["x\r\ny\rz", "v"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (b",p,v", "has no subject"),
        (b"a, ,v", "has no property"),
        (b"a,p", "has no value"),
        (b"a,p,v,w", "has 4 cells, but the header has 3"),
        (b"a,p,v\0w", "NUL"),
        (b"a,p,caf\xe9", "not valid in the file's encoding"),
        (b'a,p,"never closed', "quote that is not closed"),
        (b'a,p,"said "hi" twice"', "quote that is not closed"),
    ],
)
@pytest.mark.parametrize("last", [b"z", b'"z"'])
def test_a_bad_row_is_rejected_and_the_rest_is_read(path, row, cause, last):
    outcome = read(path, CLEAN.encode() + row + b"\nb,p,y\nc,p," + last)
    assert outcome.facts == [*FACTS, ("b", "p", "y"), ("c", "p", "z")]
    assert outcome.records[-2:] == ["line 6", "line 7"]
    assert list(outcome.rejected) == ["line 5"]
    assert cause in outcome.rejected["line 5"]


def test_bad_utf16_costs_only_its_row(path):
    outcome = read(path, f"{HEADER}a,p,\ud800x\nb,p,y\n".encode("utf-16", "surrogatepass"))
    assert (outcome.values, list(outcome.rejected)) == (["y"], ["line 2"])


def test_an_unquoted_comma_does_not_make_a_qualifier(path):
    outcome = read(path, "subject,property,value,language\na,name,Twain, Mark,\n")
    assert (outcome.facts, list(outcome.rejected)) == ([], ["line 2"])


def test_a_cell_beyond_the_named_columns_rejects_its_row(path):
    outcome = read(path, "subject,property,value,\na,name,Twain,Mark\nb,p,y,\n")
    assert (outcome.values, list(outcome.rejected)) == (["y"], ["line 2"])


def test_rows_between_two_stray_quotes_are_pointed_out(path):
    outcome = read(path, f'{HEADER}a,p,"x\nb,p,y\nc,size,12"\nd,p,"Verse\none, two, three"\n')
    assert [label for label, _ in outcome.notes] == ["line 2"]


def test_a_title_and_row_numbers_are_skipped_with_notes(path):
    outcome = read(path, "Our canals\n\n,subject,property,value\n0,a,p,v\n")
    assert (outcome.facts, outcome.qualifiers) == ([("a", "p", "v")], [None])
    assert [label for label, _ in outcome.notes] == ["line 1", ""]


def test_a_long_cell_is_read(path):
    text = "word\n" * 50_000 + "end"
    assert read(path, f'{HEADER}a,p, "{text}"\n').values == [text]


def test_another_table_is_an_error_that_names_the_nearest_columns(path):
    with pytest.raises(LoadError, match=r"facts\.csv.*'subject', 'propety', 'value'.*nearest: 'propety'"):
        read(path, "subject;propety;value\na;p;v\n")


def test_a_table_that_starts_with_an_iri_is_not_taken_for_xml(path):
    with pytest.raises(LoadError, match="not a fact table"):
        read(path, "<http://example.org/1>\tcanals\n<http://example.org/2>\trivers\n")


def test_a_repeated_column_is_an_error(path):
    with pytest.raises(LoadError, match="more than one column is named 'value'"):
        read(path, "subject,property,value,Value\na,p,v,w\n")


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b'<?xml version="1.0"?>\n<a>b,c</a>\n<a>b,c</a>',
        '{"a": 1, "b": 2}\n{"a": 3, "b": 4}'.encode("utf-16"),
        b"[1,2]",
        b"00100nam a2200037 a 4500245003000000\x1e10\x1faTwain, Mark" + b" and more" * 40,
        b"@prefix a: <b> .\n\na:x a:p a:y ;\n  a:q a:z .\n",
        b"Dear reader,\nthis is prose.\n",
        b"\x89PNG\r\n\x1a\n" + bytes(range(256)),
        b"PK\x05\x06" + bytes(18),
    ],
)
def test_other_content_is_not_a_table(path, content):
    path.write_bytes(content)
    assert not tables.recognises(InputFile(path))


PIECES = st.sampled_from(["a", "é", " ", "\t", ",", '"', "\n", "\r", "\r\n", "'", "\\", "\ufeff", "\0"])
CELLS = st.lists(PIECES, max_size=4).map("".join)
SPELLINGS = st.one_of(st.just("x"), CELLS.map(lambda cell: '"' + cell.replace('"', '""') + '"'), CELLS)
LINES = st.tuples(st.lists(SPELLINGS, min_size=2, max_size=4), st.sampled_from(["\n", "\r\n", "\r", "\n\n"]))


@settings(derandomize=True, deadline=None, database=None, max_examples=150)
@given(st.lists(LINES, max_size=5), st.sampled_from(",\t"), st.sampled_from([5, 24, 4096]))
def test_the_bulk_path_agrees_with_the_row_by_row_path(tmp_path_factory, lines, separator, chunk_bytes):
    path = tmp_path_factory.getbasetemp() / "paths.csv"
    text = separator.join(["subject", "property", "value", "note\n"])
    text += "".join(separator.join(cells) + end for cells, end in lines)
    with mock.patch.object(splitting, "split_regular", return_value=None):
        row_by_row = read(path, text)
    with mock.patch.object(encoding, "CHUNK_BYTES", chunk_bytes):
        assert read(path) == row_by_row


@settings(derandomize=True, deadline=None, database=None)
@given(st.lists(st.lists(CELLS, min_size=3, max_size=3), min_size=1, max_size=4))
def test_both_paths_read_what_the_csv_module_writes(rows):
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(rows)
    chunk = text.getvalue().encode()
    assert [cells for _, cells in splitting.Splitter(iter([chunk]), ",").rows()] == rows
    columns, _ = splitting.split_regular(chunk, ",", 3)
    assert [list(cells) for cells in zip(*(column.to_pylist() for column in columns), strict=True)] == rows
