"""The export to simple Dublin Core."""

from xml.etree import ElementTree

from dublin_core.samples import load_file

from efrbr.loaders.description.terms import lineage
from efrbr.loaders.dublin_core.writer import ExportedProduct, ExportedValue, write


def product(key, *values):
    return ExportedProduct(key, [ExportedValue(lineage(name), text, tuple(of)) for name, text, *of in values])


BOOK = product(
    "book:1",
    ("variant-title", "flood"),
    ("variant-title", "Flo"),
    ("title", "The flood"),
    *(("class", each) for each in lineage("book")),
    ("author", "Marsh, Edith", "person"),
    ("illustrator", "Berg, Anna", "person"),
    ("subject", "Tides", "topic"),
    ("subject", "Tromsø", "city"),
    ("date-of-production", "1880"),
    ("date-of-publication", "1884-05"),
    ("date-accessioned", "1870"),
    ("language", "norwegian"),
    ("isbn", "0306406152"),
    ("doi", "10.1000/1"),
    ("publisher", "Havn", "organization"),
    ("price", "4.5"),
    ("manifestation-of", "The flood", "work"),
)


def test_an_export_loads_back(tmp_path):
    write([BOOK], tmp_path / "out.xml")
    loaded = load_file(tmp_path / "out.xml")
    expected = {
        "control-number": "book:1",
        "class": "book",
        "title": "The flood",
        "contributor": "person:berg-anna",
        "date-of-publication": "1884-05",
        "language": "norwegian",
        "isbn": "0306406152",
        "doi": "10.1000/1",
        "publisher": "organization:havn",
    }
    assert {name: loaded.of_product(name) for name in expected} == {name: {v} for name, v in expected.items()}
    assert loaded.of_work("subject") == {"topic:tides", "place:tromso"}
    assert loaded.of_work("author") == {"person:marsh-edith"}
    assert (loaded.file_notes, loaded.notes) == ([], [])


def test_what_dublin_core_cannot_hold_is_counted(tmp_path):
    assert write([BOOK] * 2, tmp_path / "out.xml") == {
        "price": 2,
        "date-accessioned": 2,
        "date-of-production": 2,
    }


def test_any_text_leaves_the_file_well_formed(tmp_path):
    write([product("a<\0", ("title", "1 < 2 &\x0b\ud800]]> ok")), product("bare")], tmp_path / "out.xml")
    assert len(ElementTree.parse(tmp_path / "out.xml").getroot()) == 2
    loaded = load_file(tmp_path / "out.xml")
    assert (loaded.titles(), len(loaded.records)) == (["1 < 2 & ]]> ok"], 2)


def test_an_export_of_nothing_loads_back(tmp_path):
    write([], tmp_path / "out.xml")
    assert load_file(tmp_path / "out.xml").file_notes == ["it holds no records"]
