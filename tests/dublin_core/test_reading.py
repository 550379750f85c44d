"""Dublin Core in its envelopes, and XML as people save and damage it."""

import random

import pytest
from dublin_core.samples import DC, dc, load, loader_for, mods_record, oai, oai_record

from efrbr.kb.errors import LoadError
from efrbr.loaders import limits
from efrbr.loaders.marc import blocks

FIELDS = "<dc:title>Flo på Åker</dc:title><dc:creator>Åker, Liv</dc:creator>"
RECORD = dc("title Flo på Åker", "creator Åker, Liv")


def sru(data):
    return (
        '<zs:searchRetrieveResponse xmlns:zs="http://www.loc.gov/zing/srw/"><zs:records><zs:record>'
        f"<zs:recordSchema>dc</zs:recordSchema><zs:recordData>{data}</zs:recordData>"
        "</zs:record></zs:records></zs:searchRetrieveResponse>"
    )


def harvest(*titles):
    return oai(*(oai_record(f"oai:x:{at}", dc(f"title {title}")) for at, title in enumerate(titles, 1)))


@pytest.mark.parametrize(
    "text",
    [
        f"<metadata {DC}>{FIELDS}</metadata>",
        f"<export {DC}><about>a dump</about><item>{FIELDS}</item></export>",
        f"<!-- <record> --><records {DC}><record>{FIELDS}</record></records>",
        RECORD.replace("<dc:", "<x:").replace("</dc:", "</x:").replace("xmlns:dc=", "xmlns:x="),
        '<dc xmlns="http://purl.org/dc/elements/1.1/"><title>Flo på Åker</title>'
        "<creator>Åker, Liv</creator></dc>",
        sru(RECORD),
        sru(f"<record {DC}>{FIELDS}</record>"),
        sru(RECORD.replace("<", "&lt;")),
        sru(f"<![CDATA[{RECORD}]]>"),
        RECORD.replace("Flo på", "\n   Flo\n   på"),
    ],
)
def test_envelopes_and_prefixes_do_not_change_the_facts(text):
    loaded = load(text)
    assert (loaded.triples, loaded.rejected) == (load(RECORD).triples, [])


@pytest.mark.parametrize(
    ("declared", "actual"),
    [
        ("UTF-8", "utf-8-sig"),
        ("UTF-16", "utf-16"),
        ("UTF-8", "utf-16-be"),
        ("UTF-16", "utf-8"),
        ("ISO-8859-1", "latin-1"),
        ("ISO-8859-1", "utf-8"),
        ("UTF-8", "cp1252"),
        ("macintosh", "mac-roman"),
    ],
)
def test_encodings(declared, actual):
    data = f'<?xml version="1.0" encoding="{declared}"?>\n{RECORD}'.encode(actual)
    assert load(data).triples == load(RECORD).triples


def test_dspace_s_own_forms_agree():
    fields = [("title", "", "Flo"), ("contributor", "author", "Åker, Liv"), ("date", "issued", "1999")]
    fields += [("date", "accessioned", "1990"), ("description", "provenance", "Submitted by Liv")]
    saved = "".join(
        f'<dcvalue element="{e}" qualifier="{q or "none"}">{text}</dcvalue>' for e, q, text in fields
    )
    dim = "".join(
        f'<dim:field mdschema="dc" element="{e}" qualifier="{q}">{text}</dim:field>' for e, q, text in fields
    )
    loaded = load(f'<dublin_core schema="dc">{saved}</dublin_core>')
    assert loaded.triples == load(f"<dim:dim>{dim}</dim:dim>").triples
    assert (loaded.of_work("author", "name"), loaded.of_product("date-of-publication")) == (
        {"Åker, Liv"},
        {"1999"},
    )
    assert "dc.description.provenance (1)" in loaded.file_notes[0]


def test_qualified_dublin_core():
    loaded = load(
        f'<qdc:qualifieddc {DC} xmlns:my="urn:my"><dc:title xml:lang="nb-NO">Flo</dc:title>'
        '<dc:subject xsi:type="dcterms:DDC">551.46</dc:subject><dcterms:spatial>Tromsø</dcterms:spatial>'
        "<dc:coverage>Middle Ages</dc:coverage><dc:date>1990</dc:date><dcterms:issued>1999</dcterms:issued>"
        "<dcterms:hasPart>Ebb</dcterms:hasPart><my:type>Map</my:type></qdc:qualifieddc>"
    )
    assert next(fact.qualifiers for fact in loaded.facts if fact.property == "title") == (("language", "nb"),)
    assert loaded.of_work("subject") == {"place:tromso", "period:middle-ages"}
    found = [loaded.of_product(name) for name in ("ddc", "date-of-publication", "class")]
    assert found == [{"551.46"}, {"1999"}, {"publication"}]
    assert loaded.of_product("^part-of", "title") == {"Ebb"}
    assert loaded.file_notes == ["elements that are not mapped, with how often each occurs: my:type (1)"]


def test_deleted_records_and_an_unfinished_harvest_are_reported():
    deleted = '<record><header status="deleted"><identifier>oai:x:1</identifier></header></record>'
    loaded = load(oai(deleted, oai_record("oai:x:2", RECORD), after="<resumptionToken>p2</resumptionToken>"))
    assert [(each.label, each.cause[:7]) for each in loaded.rejected] == [("record 1 (oai:x:1)", "deleted")]
    assert loaded.of_product("control-number") == {"oai:x:2"}
    assert ["goes on at p2" in note for note in loaded.file_notes] == [True]
    assert load(oai(deleted, after='<resumptionToken cursor="9"/>')).file_notes == []


def test_an_error_response_is_refused_but_an_empty_harvest_is_not():
    response = '<OAI-PMH><request/><error code="{}">Sorry</error></OAI-PMH>'
    with pytest.raises(LoadError, match=r"records: it holds no records, but .* badResumptionToken: Sorry"):
        load(response.format("badResumptionToken"))
    assert "noRecordsMatch" in load(response.format("noRecordsMatch")).file_notes[0]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("Two</dc:title>", "Two</dc:tilte>", "its XML is broken: mismatched tag"),
        ("Two</dc:title>\n</oai_dc:dc></metadata></record>", "Tw", "no end tag"),
        ("<record><header><identifier>oai:x:2", "<header><identifier>oai:x:2", "no start tag"),
        (dc("title Two"), "<other><name>Two</name></other>", "no Dublin Core"),
    ],
)
def test_a_broken_record_spoils_no_other(old, new, cause):
    loaded = load(harvest("One", "Two", "Three").replace(old, new))
    assert loaded.titles() == ["One", "Three"]
    assert [(each.label, cause in each.cause) for each in loaded.rejected] == [("record 2 (oai:x:2)", True)]


def test_a_file_that_is_cut_short_keeps_its_whole_records():
    loaded = load(harvest("One", "Two").partition("Two")[0])
    assert (loaded.titles(), ["cut short" in each.cause for each in loaded.rejected]) == (["One"], [True])


def test_loose_markup_is_repaired_with_a_note():
    loaded = load(dc("title R&D caf&eacute;\x02 &#11;1 < 2"))
    assert (loaded.titles(), len(loaded.notes)) == (["R&D café 1 < 2"], 1)


@pytest.mark.parametrize("size", [257, 4099])
def test_where_a_block_ends_makes_no_difference(monkeypatch, size):
    text = harvest(*(f"<![CDATA[No </record> {at}]]><!-- <record> -->" for at in range(60)))
    monkeypatch.setattr(blocks, "BLOCK_SIZE", size)
    assert load(text).titles() == [f"No </record> {at}" for at in range(60)]


def test_entities_read_no_file_and_do_not_expand(tmp_path):
    secret = tmp_path / "secret.txt"
    secret.write_text("hidden")
    doctype = f'<!DOCTYPE dc [<!ENTITY file SYSTEM "{secret.as_uri()}"><!ENTITY many "&file;&file;">]>'
    assert load(doctype + dc("title A &file; &many; B")).titles() == ["A &file; &many; B"]


def test_limits(monkeypatch):
    with pytest.raises(limits.LimitError, match=r"records: .*nested deeper"):
        load(dc("title " + "<i>" * 5000 + "A" + "</i>" * 5000))
    monkeypatch.setattr(limits, "LARGEST_RECORD", 2**20)
    with pytest.raises(limits.LimitError, match=r"records: .*larger than"):
        load(dc("title " + "A" * 2**21))


@pytest.mark.parametrize(
    "text",
    [
        f"<rdf:RDF {DC}><rdf:Description>{FIELDS}</rdf:Description></rdf:RDF>",
        f"<rss {DC}><channel><item>{FIELDS}</item></channel></rss>",
        oai(oai_record("1", f"<record><leader>x</leader>{RECORD}</record>"), prefix="marc21"),
        oai(oai_record("1", "<ead><title>A</title></ead>"), prefix="oai_ead"),
        "<https://example.org/a> <http://purl.org/dc/terms/title> <https://example.org/b> .",
        f"id,xml\n1,{RECORD}",
    ],
)
def test_other_formats_are_not_recognised(tmp_path, text):
    (tmp_path / "file").write_text(text, encoding="utf-8")
    assert loader_for(tmp_path / "file") is None


@pytest.mark.parametrize(
    "metadata",
    [
        dc(
            "title A: b",
            "creator Marsh, E. (Edith), 1835-",
            "subject Tides -- Norway",
            "relation S;1",
            "date 1999",
        ),
        mods_record("<name><namePart>A, B</namePart></name><subject><topic>C</topic></subject><part/>"),
    ],
)
def test_random_damage_loses_no_record_in_silence(metadata):
    chance = random.Random(3)
    damaged = []
    for at in range(300):
        cut = chance.randrange(len(metadata))
        text = (
            metadata[:cut]
            + chance.choice(["", *"<>&,;(-.\0", "--", "</"])
            + metadata[cut + chance.randrange(6) :]
        )
        damaged.append(oai_record(at, text))
    loaded = load(oai(oai_record("whole", metadata), *damaged))
    assert len(loaded.records) + len(loaded.rejected) == 301
