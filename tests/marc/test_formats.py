"""MARC-in-JSON, mnemonic text, and the responses of OAI-PMH and SRU servers."""

import html
import json

import pymarc
import pytest
from marc.samples import binary, fixed, iso2709, load, load_bytes, record, xml

from efrbr.loaders import limits, marc
from efrbr.loaders.marc import blocks

TITLES = ["Ebb at $5 {sic}", "Flöde & ström", "Slack water"]
THREE = [record(f"001 r{n}", fixed(), "100 1_ $aÅker, Liv.", "245 10 $a-") for n in (1, 2, 3)]
for each, title in zip(THREE, TITLES, strict=True):
    each["245"]["a"] = title
DICTS = [each.as_dict() for each in THREE]
LINES = "\n".join(json.dumps(each, ensure_ascii=False) for each in DICTS)
MRK = "\n".join(map(str, THREE)).replace("$5 {sic}", "{dollar}5 {lcub}sic{rcub}")
ELEMENTS = [pymarc.record_to_xml(each, namespace=True).decode() for each in THREE]
DELETED = '<header status="deleted"><identifier>oai:tides:9</identifier></header>'


def oai(*records, prefix="marc21", after=""):
    listed = "".join(f"<record>{each}</record>" for each in records)
    request = f'<request verb="ListRecords" metadataPrefix="{prefix}"/>'
    return f"<OAI-PMH>{request}<ListRecords>{listed}{after}</ListRecords></OAI-PMH>"


def harvested(element):
    return f"<header><identifier>oai:tides:1</identifier></header><metadata>{element}</metadata><about/>"


def sru(*contents):
    listed = "".join(f"<s:record><s:recordData>{each}</s:recordData></s:record>" for each in contents)
    return f"<s:searchRetrieveResponse><s:records>{listed}</s:records></s:searchRetrieveResponse>"


SAME_RECORDS = {
    "json lines": LINES,
    "json lines from Windows": LINES.replace("\n", "\r\n\r\n").encode("utf-8-sig"),
    "json in UTF-16": LINES.encode("utf-16"),
    "json in Windows-1252": LINES.encode("cp1252"),
    "json with padded leaders": LINES.replace('"leader": "', '"leader": " '),
    "json array": json.dumps(DICTS),
    "json indented and sorted": json.dumps(DICTS, indent=2, sort_keys=True),
    "json with other keys": "\n".join(json.dumps({"_id": 1} | each) for each in DICTS),
    "json in a wrapper": json.dumps({"total": 3, "records": DICTS}),
    "mrk": MRK,
    "mrk from Windows": MRK.replace("\n", "\r\n").encode("utf-8-sig"),
    "mrk from an old Mac": MRK.replace("\n", "\r"),
    "mrk in UTF-16": MRK.encode("utf-16"),
    "mrk in Windows-1252": MRK.encode("cp1252"),
    "mrk with mnemonics": MRK.replace("ö", "{uml}o").replace("Å", "{Aring}"),
    "mrk with some mnemonics": MRK.replace("öm", "{uml}om"),
    "mrk with no empty lines": MRK.replace("\n\n", "\n"),
    "mrk with more empty lines": MRK.replace("\n", "\n \n"),
    "mrk with a wrapped line": MRK.replace("Slack water", "Slack\nwater"),
    "oai": oai(*map(harvested, ELEMENTS)),
    "sru": sru(*ELEMENTS),
    "sru as strings": sru(*map(html.escape, ELEMENTS)),
    "sru as CDATA": sru(*(f"<![CDATA[{each}]]>" for each in ELEMENTS)),
    "marcxchange": xml(*THREE).replace("http://www.loc.gov/MARC21/slim", "info:lc/xmlns/marcxchange-v2"),
}


@pytest.mark.parametrize("block_size", [12, 2**20])
@pytest.mark.parametrize("form", SAME_RECORDS)
def test_every_form_gives_the_same_facts(form, block_size, monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK_SIZE", block_size)
    loaded = load_bytes(SAME_RECORDS[form])
    assert loaded.titles() == TITLES
    assert loaded.facts == load(*THREE).facts
    assert loaded.rejected == []


def test_one_json_record():
    assert load_bytes(json.dumps(DICTS[1], indent=1)).titles() == ["Flöde & ström"]


@pytest.mark.parametrize(
    ("second", "label", "cause"),
    [
        (json.dumps(DICTS[1])[:-30], "record 2 (001 r2)", "cut short"),
        (json.dumps(DICTS[1]).replace('"ind1":', '"ind1"'), "record 2 (001 r2)", "JSON is broken"),
        ('{"leader": "x", "fields": [{"245": ["a"]}]}', "record 2", "not a MARC-in-JSON record"),
        ("null", "record 2", "not a MARC-in-JSON record"),
    ],
)
def test_a_broken_json_record_spoils_no_other(second, label, cause):
    loaded = load_bytes("\n".join([json.dumps(DICTS[0]), second, json.dumps(DICTS[2])]))
    assert loaded.titles() == TITLES[::2]
    assert [(each.label, cause in each.cause) for each in loaded.rejected] == [(label, True)]


def test_stray_bytes_in_a_json_leader_do_not_stop_the_file():
    assert len(load_bytes(LINES.encode().replace(b'"leader": "', b'"leader": "' + b"\xbf" * 9)).records) == 3


def test_json_escapes_cannot_break_a_record_apart():
    loaded = load_bytes(LINES.replace("Slack water", r"Slack\u001ewater\u0000 \ud800"))
    assert loaded.titles()[2] == "Slack water \ufffd"


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("{Lstrok}{acute}od{acute}z", "Łódź"),
        ("{esc}(NmORE{esc}(B", "Море"),
        ("{esc}{dollar}1!0!{esc}(B", "一"),
        ("Mar{E2}ee", "Marée"),
        ("Set {x} of C:\\tides {lcub}uml{rcub}", "Set {x} of C:\\tides {uml}"),
    ],
)
def test_mnemonics(text, title):
    assert load_bytes(f"=LDR  00000nam  2200000 a 4500\n=245  10$a{text}").titles() == [title]


@pytest.mark.parametrize("held", ["", f"<metadata>{ELEMENTS[1]}</metadata>"])
def test_a_deleted_record_is_reported_as_such(held):
    loaded = load_bytes(oai(harvested(ELEMENTS[0]), DELETED + held, harvested(ELEMENTS[2])))
    assert loaded.titles() == TITLES[::2]
    (deleted,) = loaded.rejected
    assert (deleted.label, deleted.cause.split()[0]) == ("record 2 (oai:tides:9)", "deleted")


def test_a_response_is_ours_only_if_it_holds_marc():
    assert len(load_bytes(oai(DELETED)).rejected) == 1
    assert not marc.recognises(oai(DELETED, prefix="oai_dc").encode())
    quoting = f"<mods><extension>{ELEMENTS[0]}</extension></mods>"
    assert not marc.recognises(oai(harvested(quoting), prefix="mods").encode())


def test_what_a_response_leaves_out_is_noted():
    page = load_bytes(oai(harvested(ELEMENTS[0]), after='<resumptionToken cursor="0">p2</resumptionToken>'))
    assert page.file_notes == ["the response is one page of a longer list, which goes on at p2"]
    error = "<d:diagnostic><d:uri>info:1</d:uri><d:message>Busy</d:message></d:diagnostic>"
    loaded = load_bytes(sru(ELEMENTS[0], error, ELEMENTS[2]))
    assert (loaded.titles(), loaded.rejected) == (TITLES[::2], [])
    assert loaded.file_notes == ["the server sent an error in place of a record: Busy"]


@pytest.mark.parametrize("block_size", [500, 2**20])
@pytest.mark.parametrize("data", [binary(*THREE), xml(*THREE).encode(), LINES.encode(), MRK.encode()])
def test_an_oversized_record_ends_the_load(data, block_size, monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK_SIZE", block_size)
    monkeypatch.setattr(limits, "LARGEST_RECORD", 3000)
    assert load_bytes(data).titles() == TITLES
    with pytest.raises(limits.LimitError, match="records: a record is larger than the limit"):
        load_bytes(data.replace(b"Slack", b"x" * 20_000))


@pytest.mark.parametrize("depth", [250, 50_000])
@pytest.mark.parametrize(
    ("data", "old", "opens", "closes"),
    [(xml(*THREE), "Slack", "<i>", "</i>"), (LINES, '"Slack water"', "[", "]")],
    ids=["xml", "json"],
)
def test_deep_nesting_ends_the_load(data, old, opens, closes, depth):
    with pytest.raises(limits.LimitError, match="records: a record is nested deeper than the limit"):
        load_bytes(data.replace(old, opens * depth + old + closes * depth))


SOUND = iso2709([(b"001", b"r1"), (b"245", b"10\x1faEbb"), (b"500", b"  \x1faNote")])


@pytest.mark.parametrize(
    "data",
    [
        SOUND.replace(b"Ebb\x1e", b"Ebb "),
        SOUND.replace(b"245000800003", b"245   8    3"),
        SOUND[:6] + b"w" + SOUND[7:],
        iso2709([(b"001", b"r1")]),
    ],
    ids=["overwritten terminator", "blanks for zeros", "classification", "control fields only"],
)
def test_what_pymarc_parses_is_not_rejected(data):
    assert pymarc.Record(data)["001"].data == "r1"
    loaded = load_bytes(SOUND + data)
    assert (len(loaded.records), loaded.rejected) == (2, [])
    assert loaded.titles()[1:] == ["Ebb"] or "gives no facts" in loaded.notes[0]
