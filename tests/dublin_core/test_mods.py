"""MODS, element by element."""

import pytest
from dublin_core.samples import load, mods_record, oai, oai_record


def one(body, **others):
    return load(mods_record(body, **others))


def name(parts, role="", kind="personal"):
    role = f"<role><roleTerm>{role}</roleTerm></role>" * bool(role)
    written = "".join(f'<namePart type="{part}">{text}</namePart>' for part, text in parts)
    return f'<name type="{kind}">{written}{role}</name>'


def test_a_collection_and_a_harvest_hold_what_a_single_record_does():
    record = mods_record("<extension><record><leader>x</leader></record></extension>")
    prefixed = record.replace("<", "<m:").replace("<m:/", "</m:")
    collection = load(f"<modsCollection>{record}{prefixed}</modsCollection>")
    assert collection.titles() == ["Tidewater"] * 2
    assert load(record).triples <= collection.triples
    harvested = load(oai(oai_record("oai:x:1", record), prefix="mods"))
    assert (harvested.of_product("control-number"), harvested.rejected) == ({"oai:x:1"}, [])


def test_titles():
    loaded = one(
        '<titleInfo type="alternative"><title>Ebb</title></titleInfo><titleInfo><nonSort>The</nonSort>'
        "<title>flood :</title><subTitle>a tale</subTitle></titleInfo>",
        title="",
    )
    assert (loaded.titles(), loaded.of_product("full-title")) == (["The flood"], {"The flood : a tale"})
    assert loaded.of_product("variant-title") == {"Ebb", "flood"}


@pytest.mark.parametrize(
    ("parts", "kind", "expected"),
    [
        (
            [("given", "Edith"), ("family", "Marsh"), ("date", "1835-1910")],
            "personal",
            "person:marsh-edith-1835-1910",
        ),
        (
            [("", "Marsh, E."), ("given", "(Edith)"), ("termsOfAddress", "Dame")],
            "personal",
            "person:marsh-e-dame-edith",
        ),
        ([("", "Norway"), ("", "Tide Office")], "corporate", "organization:norway-tide-office"),
    ],
)
def test_names(parts, kind, expected):
    assert one(name(parts, "aut", kind)).of_work("author") == {expected}


def test_roles():
    people = [("A, B", ""), ("C, D", "creator"), ("E, F", "ill."), ("G, H", "juggler")]
    loaded = one(
        "<typeOfResource>text</typeOfResource>" + "".join(name([("", who)], role) for who, role in people)
    )
    assert (loaded.of_work("author"), loaded.of_product("illustrator")) == ({"person:c-d"}, {"person:e-f"})
    assert loaded.of_product("contributor") == {"person:a-b", "person:g-h"}
    assert "the role 'juggler' (1)" in loaded.file_notes[0]


def test_subjects_keep_the_kinds_of_their_parts():
    loaded = one(
        "<subject><geographic>Tromsø</geographic><topic>History</topic><temporal>Viking Age</temporal>"
        "<genre>Logs</genre></subject><subject><hierarchicalGeographic><state>Montana</state><city>Helena</city>"
        f"</hierarchicalGeographic></subject><subject>{name([('', 'Marsh, Edith')])}</subject><subject/>"
    )
    assert loaded.of_work("subject") == {
        "place:tromso",
        "topic:history",
        "period:viking-age",
        "topic:tromso--history--viking-age--logs",
        "place:montana",
        "place:helena-montana",
        "person:marsh-edith",
    }
    assert loaded.of_product("genre-form") == {"genre:logs"}


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        ([("", "c1999"), ('encoding="marc"', "1999")], "1999"),
        ([('qualifier="questionable"', "1884")], "1884?"),
        ([('point="start"', "1880"), ('point="end"', "1889")] * 2, "1880/1889"),
        ([('point="start"', "1880"), ('point="end"', "9999")], "1880"),
    ],
)
def test_dates_keep_their_doubt(dates, expected):
    loaded = one(
        f"<originInfo>{''.join(f'<dateIssued {how}>{date}</dateIssued>' for how, date in dates)}</originInfo>"
    )
    assert (loaded.of_product("date-of-publication"), loaded.of_product("other-date")) == ({expected}, set())


def test_a_serial_s_range_is_its_run():
    loaded = one(
        "<typeOfResource>text</typeOfResource><originInfo><issuance>continuing</issuance>"
        '<dateIssued point="start">'
        '1950</dateIssued><dateIssued point="end">1962</dateIssued></originInfo>'
    )
    assert [loaded.of_product(each) for each in ("class", "date-of-publication", "end")] == [
        {"serial"},
        {"1950"},
        {"1962"},
    ]


def test_what_a_host_says_is_not_said_of_the_article():
    loaded = one(
        '<genre>article</genre><relatedItem type="host"><titleInfo><title>Tide Letters</title></titleInfo>'
        '<identifier type="issn">0378-5955</identifier><originInfo><publisher>Havn</publisher></originInfo>'
        "<part>"
        '<detail type="volume"><number>3</number></detail>'
        '<extent unit="pages"><start>5</start><end>9</end></extent>'
        "<date>1999</date></part></relatedItem>"
    )
    assert [loaded.of_product("part-of", each) for each in ("class", "issn")] == [{"journal"}, {"0378-5955"}]
    found = [
        loaded.of_product(each) for each in ("host-volume", "host-pages", "date-of-publication", "publisher")
    ]
    assert found == [{"3"}, {"5-9"}, {"1999"}, set()]
    assert "relatedItem/originInfo/publisher (1)" in loaded.file_notes[0]


def test_an_original_is_cited_by_its_number():
    loaded = one(
        "<physicalDescription><digitalOrigin>reformatted digital</digitalOrigin></physicalDescription>"
        '<relatedItem type="original"><identifier type="oclc">ocm00012345</identifier></relatedItem>'
    )
    assert loaded.of_product("digitisation", "refers-to") == {"oclc:12345"}


def test_plain_elements():
    loaded = one(
        '<identifier type="isbn" invalid="yes">0306406153</identifier>'
        '<identifier type="isbn">0-306-40615-2</identifier>'
        '<language><languageTerm type="code">nor</languageTerm></language><language objectPart="summary">'
        "<languageTerm>eng</languageTerm></language><recordInfo><recordIdentifier>r1</recordIdentifier>"
        "<languageOfCataloging><languageTerm>fre</languageTerm></languageOfCataloging></recordInfo>"
    )
    found = [loaded.of_product(each) for each in ("isbn", "invalid-identifier", "language", "control-number")]
    assert found == [{"0306406152"}, {"0306406153"}, {"norwegian"}, {"r1"}]
