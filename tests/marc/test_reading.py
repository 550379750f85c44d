"""Files as they really come: every record is read or rejected, and every repair is noted."""

import gzip

import pytest
from marc.samples import binary, iso2709, load, load_bytes, record, xml

from efrbr.kb.errors import LoadError
from efrbr.loaders import marc
from efrbr.loaders.marc import blocks
from efrbr.loaders.marc import iso2709 as iso2709_reader

TITLES = ["Ebb", "Flöde & ström", "Slack water"]
THREE = [record(f"001 r{n}", "100 1_ $aÅker, Liv.", f"245 10 $a{title}") for n, title in enumerate(TITLES, 1)]
FIRST, SECOND, THIRD = map(binary, THREE)
XML = xml(*THREE)
UNESCAPED_XML = XML.replace("&#197;", "Å").replace("&#246;", "ö")


def declared(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n{UNESCAPED_XML}'


def prefixed(text):
    for name in ("collection", "record", "leader", "controlfield", "datafield", "subfield"):
        text = text.replace(f"<{name}", f"<m21:{name}").replace(f"</{name}", f"</m21:{name}")
    return text


SAME_RECORDS = {
    "gzip": gzip.compress(binary(*THREE)),
    "line breaks between records": b"\r\n".join([FIRST, SECOND, THIRD, b"\x1a"]),
    "byte-order mark": b"\xef\xbb\xbf" + binary(*THREE),
    "wrong length": FIRST + b"00007" + SECOND[5:] + THIRD,
    "blank length": FIRST + b"     " + SECOND[5:] + THIRD,
    "wrong base address": FIRST + SECOND[:12] + b"00030" + SECOND[17:] + THIRD,
    "short leader": FIRST + SECOND[:23] + SECOND[24:] + THIRD,
    "no record terminators": binary(*THREE).replace(b"\x1d", b""),
    "no last field terminator": FIRST + SECOND + THIRD[:-2] + b"\x1d",
    "encoded twice": binary(*THREE).decode("latin-1").encode(),
    "decomposed": binary(*THREE).replace("ö".encode(), "o\u0308".encode()),
    "xml": XML,
    "xml with a prefix": prefixed(XML),
    "xml with no root": XML.split("\n", 1)[1].removesuffix("</collection>"),
    "xml with a record in a comment": XML.replace("\n", "<!-- <record><leader>x</leader></record> -->", 1),
    "xml with CDATA": XML.replace(">Ebb<", "><![CDATA[Ebb]]><"),
    "xml in an envelope": XML.replace("<record>", "<record><header/><metadata><record>").replace(
        "</record>", "</record></metadata></record>"
    ),
    "xml with a bare ampersand": XML.replace("&amp;", "&"),
    "xml with an HTML entity": XML.replace("&#246;", "&ouml;"),
    "xml with an illegal character": XML.replace("Ebb", "E\x0bb&#x1B;b"),
    "xml with a wrapped line": XML.replace("Slack water", "Slack\r\n      water"),
    "xml with a no-break space": XML.replace("Slack water", "Slack\xa0water"),
    "xml in UTF-16": declared("UTF-16").encode("utf-16"),
    "xml in UTF-16 with no mark": declared("UTF-16").encode("utf-16-be"),
    "xml in UTF-32": declared("UTF-32").encode("utf-32"),
    "xml in Latin-1": declared("ISO-8859-1").encode("latin-1"),
    "xml in Mac Roman": declared("macintosh").encode("mac-roman"),
    "xml in Latin-1 that says UTF-8": declared("UTF-8").encode("latin-1"),
    "xml in UTF-8 that says UTF-16": declared("UTF-16").encode("utf-8-sig"),
    "xml in UTF-8 that says Latin-1": declared("ISO-8859-1").encode(),
}


@pytest.mark.parametrize("form", SAME_RECORDS)
def test_every_form_gives_the_same_facts(form):
    loaded = load_bytes(SAME_RECORDS[form])
    assert loaded.titles() == TITLES
    assert loaded.triples == load(*THREE).triples
    assert loaded.rejected == []


@pytest.mark.parametrize(
    "form",
    ["line breaks between records", "xml with CDATA", "xml with a record in a comment", "xml in UTF-16"],
)
def test_a_record_may_span_the_blocks_in_which_a_file_is_read(form, monkeypatch):
    monkeypatch.setattr(iso2709_reader, "_BLOCK_SIZE", 7)
    monkeypatch.setattr(blocks, "BLOCK_SIZE", 7)
    assert load_bytes(SAME_RECORDS[form]).titles() == TITLES


@pytest.mark.parametrize(
    ("form", "note"),
    [
        ("wrong length", "lengths in the leader are wrong"),
        ("short leader", "not 24 characters"),
        ("encoded twice", "converted to UTF-8 twice"),
        ("xml with a bare ampersand", "XML does not allow"),
        ("xml in Latin-1 that says UTF-8", "Windows-1252"),
    ],
)
def test_a_repair_is_noted(form, note):
    assert any(note in each for each in load_bytes(SAME_RECORDS[form]).records[1].notes)


def test_a_sound_file_has_no_notes():
    assert load(*THREE).notes == load_bytes(XML).notes == load(*THREE).file_notes == []


@pytest.mark.parametrize(
    ("data", "label", "cause"),
    [
        (FIRST + SECOND[:-25] + THIRD, "record 2 (001 r2)", "cut short"),
        (FIRST + b"not a record\x1d" + THIRD, "record 2", "not a MARC record"),
        (FIRST + SECOND[:30] + b"??" + SECOND[32:] + THIRD, "record 2", "directory is damaged"),
        (XML.replace("m</subfield>", "m"), "record 2 (001 r2)", "XML is broken: mismatched tag"),
        (XML.replace("m</subfield></datafield></record>", ""), "record 2 (001 r2)", "no end tag"),
        (xml(THREE[0]) + "<record/>" + xml(THREE[2]), "record 2", "no MARC fields"),
    ],
)
def test_a_broken_record_is_named_and_spoils_no_other(data, label, cause):
    loaded = load_bytes(data)
    assert loaded.titles() == ["Ebb", "Slack water"]
    (rejected,) = loaded.rejected
    assert rejected.label == label
    assert cause in rejected.cause


@pytest.mark.parametrize("data", [binary(*THREE)[:-12], XML[:-60]])
def test_a_file_that_is_cut_short_keeps_its_whole_records(data):
    loaded = load_bytes(data)
    assert loaded.titles() == TITLES[:2]
    assert [(each.label, "cut short" in each.cause) for each in loaded.rejected] == [
        ("record 3 (001 r3)", True)
    ]


def test_stray_terminators_inside_a_field_do_not_split_it():
    for stray in (b"\x1d", b"\x1e"):
        loaded = load_bytes(iso2709([(b"245", b"10\x1faHigh " + stray + b"water")]) + THIRD)
        assert loaded.titles() == ["High water", "Slack water"]


def test_fields_are_found_by_the_directory_whatever_their_order():
    data = iso2709([(b"245", b"10\x1faEbb"), (b"001", b"r1")])
    loaded = load_bytes(data[:24] + data[36:48] + data[24:36] + data[48:])
    assert (loaded.titles(), loaded.of_product("control-number")) == (["Ebb"], {"r1"})


@pytest.mark.parametrize(
    ("data", "coding", "title", "note"),
    [
        (b"Fl\xe8ode i \xb1\xe2od\xe2z", b" ", "Flöde i łódź", None),
        (b"\x1b(NmORE I NEBO\x1b(B 2", b" ", "Море и небо 2", None),
        (b"\x1b)Q\xc0\x1b)!E\xe2e", b" ", "ґé", None),
        (b"\x1b$1!0!\x1b(B", b" ", "一", None),
        (b"H\x1bb2\x1bsO", b" ", "H₂O", None),
        (b"Nguy&#x1EC5;n", b" ", "Nguyễn", None),
        (b"\x88The \x89tide", b" ", "The tide", None),
        (b"Fl\xe8ode", b"a", "Flöde", "the text is MARC-8"),
        ("Flöde".encode(), b" ", "Flöde", "the text is UTF-8"),
        ("Flöde för två".encode("cp1252"), b" ", "Flöde för två", "Windows-1252"),
        ("Marée d’été".encode("cp1252"), b"a", "Marée d’été", "Windows-1252"),
        ("Åker, Léa".encode("cp1252"), b" ", "Åker, Léa", "Windows-1252"),
        ("Les Misérables".encode("cp1252"), b"a", "Les Misérables", "Windows-1252"),
        ("La marée".encode("cp1252"), b"a", "La marée", "Windows-1252"),
        (b"Dvo\xe9r\xe2ak", b"a", "Dvořák", "the text is MARC-8"),
        ("Море".encode()[:-1], b"a", "Мор\ufffd", "cannot be read"),
        (b"Eb\x00b", b"a", "Ebb", "control characters"),
        ("\x98Die\x9c Flut".encode(), b"a", "Die Flut", None),
        (b"$1!0!(B at $1.50(B)", b" ", "一 at $1.50(B)", "lost its escape"),
        (b"<<Die>> Flut", b"a", "Die Flut", None),
    ],
)
def test_the_bytes_decide_the_encoding(data, coding, title, note):
    loaded = load_bytes(iso2709([(b"245", b"10\x1fa" + data)], coding))
    assert loaded.titles() == [title]
    assert [note in each for each in loaded.notes] == ([True] if note else [])


def test_an_entity_is_never_read_or_expanded(tmp_path):
    outside = tmp_path / "outside.txt"
    outside.write_text("from outside")
    doctype = f'<!DOCTYPE collection [<!ENTITY far SYSTEM "{outside.as_uri()}"><!ENTITY near "inside">]>'
    loaded = load_bytes(doctype + XML.replace("Ebb", "&far; and &near; here"))
    assert loaded.titles()[0] == "&far; and &near; here"
    assert "entities" in loaded.notes[0]


def test_an_unknown_encoding_is_an_error_that_names_it():
    with pytest.raises(LoadError, match="'runic-9'"):
        load_bytes(declared("runic-9"))


@pytest.mark.parametrize(
    ("other", "cause"),
    [
        (record("001 c1", "153 __ $a551.464$jTides", kind="w "), "a classification record"),
        (record("001 e1"), "no data fields"),
    ],
)
@pytest.mark.parametrize("write", [binary, xml])
def test_other_kinds_of_record_are_not_misread(other, cause, write):
    loaded = load_bytes(write(other, THREE[0]))
    assert loaded.titles() == ["Ebb"]
    assert [cause in note for note in loaded.records[0].notes] == [True]


@pytest.mark.parametrize(
    "head",
    [
        b"",
        b"subject,property,value\n",
        b"=SUM(A1)\n=SUM(A2)\n",
        b'{"fields": [{"name": "leader"}]}',
        b"<rdf:RDF><record>x</record></rdf:RDF>",
        b"00123,a\n",
        b'a,b\n1,"<leader>"\n',
    ],
)
def test_other_files_are_not_recognised(head):
    assert not marc.recognises(head)


def test_an_empty_collection_has_no_records():
    loaded = load_bytes(xml())
    assert loaded.records == loaded.rejected == []


def test_unmapped_and_malformed_tags_are_accounted_for():
    loaded = load_bytes(iso2709([(b"2 4", b"10\x1faEbb"), (b"936", b"  \x1faone"), (b"936", b"  \x1fatwo")]))
    assert loaded.notes == ["'2 4' is not a tag, so that field was left out", "it has no title (245)"]
    assert loaded.file_notes[0].endswith("'2 4' (1), 936 (2)")


def test_records_stay_apart_unless_they_are_the_same_record_in_another_file():
    ebb, flood = record("001 x", "245 10 $aEbb"), record("001 x", "245 10 $aFlood")
    products = load(ebb, flood, record("245 10 $aEbb"), record("245 10 $aFlood"), ebb).products
    assert len(set(products)) == 5
    assert load(flood, ebb).products == [products[1], products[0]]
    assert load(record("001 x", "005 20200101000000.0", "245 10 $aEbb")).product == products[0]
