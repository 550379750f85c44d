"""UNIMARC is read as UNIMARC, record by record."""

import pytest
from marc.samples import binary, iso2709, load, load_bytes, record, xml

from efrbr.loaders import marc
from efrbr.loaders.source import InputFile, LoadOptions

CODED = "100 __ $a20010203d1999    a  y0frey50      ba"


def unimarc(*lines, kind="am"):
    has = {line[:3] for line in lines}
    return record(*lines, *(line for line in [CODED, "200 1_ $aMarées"] if line[:3] not in has), kind=kind)


BOOK = unimarc(
    "001 u1",
    "010 __ $a0-306-40615-2$bbr.",
    "020 __ $aFR$b0123",
    "101 1_ $afre$ceng",
    "200 1_ $aLe jusant$bTexte imprimé$eroman$fEdith Marsh$gtrad. par Liv Åker",
    "210 __ $aBrest$cPhare$d1999",
    "225 1_ $aRivages$v12",
    "330 __ $aUne plage.",
    "454 _1 $tThe ebb",
    "606 __ $aMarées$yFrance$z1900-1945$jCartes",
    "700 _1 $aMarsh$bEdith$f1835-1910$4070",
    "701 _1 $aRoche$bAnne",
    "702 _1 $aÅker$bLiv$f19..-....$4730",
    "712 02 $aSociété des phares$cBrest$4723",
    "801 _0 $aFR",
)


@pytest.mark.parametrize(
    ("path", "expected", "tag"),
    [
        ("title", {"Le jusant"}, "200"),
        ("subtitle", {"roman"}, "200"),
        ("responsibility", {"Edith Marsh ; trad. par Liv Åker"}, "200"),
        ("isbn", {"0306406152"}, "010"),
        ("lccn", set(), None),
        ("language", {"french"}, "101"),
        ("audience", {"juvenile"}, "100"),
        ("date-of-publication", {"1999"}, "100"),
        ("imprint", {"Brest : Phare, 1999"}, "210"),
        ("publisher name", {"Phare"}, "210"),
        ("abstract", {"Une plage."}, "330"),
        ("in-series title", {"Rivages"}, "225"),
        ("genre-form name", {"Cartes"}, "606"),
        ("translator name", {"Åker, Liv"}, "702"),
        ("translator date-of-birth", set(), None),
        ("sponsor name", {"Société des phares (Brest)"}, "712"),
        ("manifestation-of author name", {"Marsh, Edith", "Roche, Anne"}, None),
        ("manifestation-of translation title", {"The ebb"}, None),
    ],
)
def test_a_book(path, expected, tag):
    loaded = load(BOOK)
    assert loaded.of_product(*path.split()) == expected
    own = [fact for fact in loaded.facts if fact[:2] == (loaded.product, path.split()[0])]
    assert not tag or {fact.field for fact in own} == {tag}


def test_facts_and_notes_name_only_unimarc_fields():
    loaded = load(BOOK)
    assert {fact.field for fact in loaded.facts} == {"LDR", *(field.tag for field in BOOK.fields)} - {"801"}
    assert loaded.file_notes[0].endswith("UNIMARC 801 (1)")
    assert load(record(CODED, "101 0_ $aqqq")).notes == [
        "101: 'qqq' is not a language code, and was left out",
        "it has no title (200)",
    ]


@pytest.mark.parametrize("subdivisions", ["$yFrance$z1900-1945", "$zFrance$y1900-1945"])
def test_places_and_periods(subdivisions):
    found = load(unimarc(f"606 __ $aMarées{subdivisions}")).of_work("subject")
    assert {"place:france", "period:1900-1945", "topic:marees"} < found


@pytest.mark.parametrize("write", [binary, xml])
def test_a_file_may_mix_the_two_and_they_share_their_entities(write):
    original = record("100 1_ $aMarsh, Edith,$d1835-1910.", "245 14 $aThe ebb", "210 0_ $aEbb")
    loaded = load_bytes(write(BOOK, original, record("200 1_ $aSans code")))
    assert loaded.titles() == ["Le jusant", "The ebb", "Sans code"]
    assert loaded.values(loaded.works[0], "translation", "refers-to-work") == {"work:marsh-edith--ebb"}
    assert loaded.values(loaded.works[1], "author") < loaded.values(loaded.works[0], "author")


def test_the_user_may_say_which_it_is(tmp_path):
    path = tmp_path / "one.mrc"
    path.write_bytes(binary(record("200 1_ $aMarées", "245 10 $aEbb")))
    for scheme, title in [(None, "Ebb"), ("marc21", "Ebb"), ("unimarc", "Marées")]:
        first = next(marc.read(InputFile(path), LoadOptions(), scheme=scheme))
        assert {fact.value for fact in first.facts if fact.property == "title"} == {title}


@pytest.mark.parametrize(
    ("kind", "expected"), [("bm", "manuscript"), ("lm", "computer-file"), ("as", "journal")]
)
def test_the_leader_has_codes_of_its_own(kind, expected):
    assert load(unimarc("110 __ $aaha", kind=kind)).of_product("class") == {expected}


@pytest.mark.parametrize("link", ["$0u7$tLe flot", "$1001u7$12001 $aLe flot", "$tLe flot$0u7"])
def test_a_link_in_either_technique(link):
    loaded = load(unimarc(f"430 _1 {link}", kind="as"))
    assert loaded.of_product("continues", "title") == {"Le flot"}
    assert loaded.of_product("continues", "refers-to") == {"()u7"}


def test_a_field_that_marcxchange_embeds_is_not_the_records_own():
    title = '<datafield tag="200" ind1="1" ind2=" "><subfield code="a">Le flot</subfield></datafield>'
    link = f'<datafield tag="461" ind1=" " ind2="1"><embeddeddata>{title}</embeddeddata></datafield>'
    loaded = load_bytes(xml(unimarc()).replace("</leader>", f"</leader>{link}"))
    assert (loaded.titles(), loaded.of_product("part-of", "title")) == (["Marées"], {"Le flot"})


def test_several_uniform_titles_are_the_works_contained():
    loaded = load(unimarc("500 10 $aJusant", "500 10 $aFlot"))
    assert loaded.of_product("manifestation-of", "title") == {"Marées", "Jusant", "Flot"}


@pytest.mark.parametrize(
    ("sets", "data", "title", "note"),
    [
        (b"0103", b"\x88Les \x89mar\xc2ees du c\xfaur", "Les marées du cœur", None),
        (b"50  ", b"Mar\xc2ees", "Marées", "ISO 5426"),
        (b"0103", "Marées".encode(), "Marées", None),
        (b"0103", "Marées d'été".encode("cp1252"), "Marées d'été", "Windows-1252"),
        (b"0103", "La marée".encode("cp1252"), "La marée", "Windows-1252"),
        (b"89  ", "Море".encode("cp1251"), "Море", None),
        (b"09  ", b"$1!0!(B", "一", "lost its escape"),
    ],
)
def test_character_sets(sets, data, title, note):
    coded = b"  \x1fa20010203d1999    a  y0frey" + sets + b"    ba"
    loaded = load_bytes(iso2709([(b"100", coded), (b"200", b"1 \x1fa" + data)], b" "))
    assert loaded.titles() == [title]
    assert [note in each for each in loaded.notes] == ([True] if note else [])


def test_an_authority_record_is_not_taken_for_holdings():
    coded = "100 __ $a20010203afrey50      ba0"
    person = record(
        coded, "120 __ $aaa", "200 _1 $aMarsh$bEdith$f1835-1910", "400 _1 $aMarais$bE.", kind="x "
    )
    topic = record(coded, "250 __ $aMarées", "550 __ $5g$aOcéans", kind="x ")
    loaded = load(person, topic)
    assert {
        ("person:marsh-edith-1835-1910", "variant-name", "Marais, E.", "400"),
        ("person:marsh-edith-1835-1910", "gender", "female", "120"),
        ("topic:marees", "broader", "topic:oceans", "550"),
    } < {fact[:4] for fact in loaded.facts}
