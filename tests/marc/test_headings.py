"""People, bodies, meetings, places and concepts."""

import pytest
from marc.samples import load, one, record

from efrbr.loaders.marc.places import imprint_places


def test_a_person_is_one_entity_with_several_names():
    loaded = load(
        record(
            "100 1_ $6880-01$aMarsh, E. J.$q(Edith Jane),$d1835-1910,$eauthor.",
            "880 1_ $6100-01/(N$aМарш, Эдит",
        ),
        record("600 10 $aMARSH, E.J.$q(Edith Jane)$d1835-1910.$xTravel."),
    )
    person = "person:marsh-e-j-edith-jane-1835-1910"
    assert loaded.values("person", "^class") == {person}
    assert "Marsh, E. J." in loaded.values(person, "name")
    assert loaded.values(person, "variant-name") >= {"E. J. Marsh", "Edith Jane Marsh", "Эдит Марш"}


@pytest.mark.parametrize(
    ("dates", "birth", "death"),
    [
        ("1835-1910.", "1835", "1910"),
        ("1950-", "1950", None),
        ("b. 1950.", "1950", None),
        ("-1910", None, "1910"),
        ("d. 1910", None, "1910"),
        ("(1835-1910)", "1835", "1910"),
        ("1835-70", "1835", "1870"),
        ("1835 November 30-1910", "1835-11-30", "1910"),
        ("384-322 B.C.", "-0384", "-0322"),
        ("43 B.C.-17 A.D.", "-0043", "0017"),
        ("1835?-1910", None, "1910"),
        ("approximately 1835-approximately 1910", None, None),
        ("1835 or 6-1910", None, "1910"),
        ("active 1835-1860", None, None),
        ("12th cent.", None, None),
        ("1835", None, None),
    ],
)
def test_dates_of_a_life(dates, birth, death):
    loaded = one(f"100 1_ $aMarsh, Edith,$d{dates}")
    assert loaded.of_work("author", "date-of-birth") == {birth} - {None}
    assert loaded.of_work("author", "date-of-death") == {death} - {None}
    assert loaded.of_work("author", "date-statement")


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [
        ("$aMarsh, Edith,$dd. 1910.", "$aMarsh, Edith,$d-1910", True),
        ("$aMarsh, Edith, 1835-1910.", "$aMarsh, Edith,$d1835-1910", True),
        ("$aMarsh, Edith,$d1835-", "$aMarsh, Edith,$d-1835", False),
        ("$aMarsh, Edith,$d1835-1910", "$aMarsh, Edith,$d1950-", False),
        ("$aMarsh, E.$0(DLC)n  79000001", "$aMarsh, E.$0http://id.loc.gov/authorities/names/n79000001", True),
        ("$aMarsh, E.$0(DE-588)1", "$aMarsh, E.$0(DE-588)2", False),
        ("$aMarsh, E.$0(OCoLC)fst00000001", "$aMarsh, E.", True),
    ],
)
def test_which_headings_have_one_id(first, second, same):
    assert (one(f"100 1_ {first}").of_work("author") == one(f"100 1_ {second}").of_work("author")) is same


@pytest.mark.parametrize(
    ("line", "kind", "on_work", "on_product"),
    [
        ("100 1_ $aMarsh, Edith", "am", {"author"}, set()),
        ("100 1_ $aMarsh, Edith", "cm", {"composer"}, set()),
        ("100 1_ $aMarsh, Edith,$eed. and tr.", "am", set(), {"editor", "translator"}),
        ("700 1_ $aMarsh, Edith", "am", set(), {"contributor"}),
        ("700 1_ $aMarsh, Edith,$ejoint author.", "am", {"author"}, set()),
        ("700 1_ $aMarsh, Edith$4ill", "am", set(), {"illustrator"}),
        ("700 1_ $aMarsh, Edith$4http://id.loc.gov/vocabulary/relators/trl", "am", set(), {"translator"}),
        ("700 1_ $aMarsh, Edith,$ephotographer.", "am", set(), {"photographer"}),
        ("700 1_ $aMarsh, Edith,$eformer owner.", "am", set(), {"former-owner"}),
        ("700 1_ $aMarsh, Edith,$etide watcher.", "am", set(), {"contributor"}),
        ("720 1_ $aMarsh, Edith$4aut", "am", {"author"}, set()),
    ],
)
def test_only_creators_go_onto_the_shared_work(line, kind, on_work, on_product):
    loaded = one(line, kind=kind)
    roles = {(subject, role) for subject, role, value in loaded.triples if value == "person:marsh-edith"}
    assert roles == {(loaded.work, role) for role in on_work} | {
        (loaded.product, role) for role in on_product
    }


def test_a_body_is_part_of_the_one_above_it():
    loaded = one("110 1_ $aNorway.$bCoast Office.$bTide Unit,$eauthor.")
    assert loaded.of_work("author", "name") == {"Norway. Coast Office. Tide Unit"}
    assert loaded.of_work("author", "part-of", "part-of", "name") == {"Norway"}


def test_a_family_is_not_a_person():
    assert one("600 30 $aMarsh family.").of_work("subject", "class") == {"family"}


def test_a_meeting():
    loaded = one("111 2_ $aTide Symposium$n(3rd :$d1981 :$cHelena, Mont.)")
    assert "conference" in loaded.of_work("proceedings-of", "class")
    assert loaded.of_work("proceedings-of", "start") == {"1981"}
    assert loaded.of_work("proceedings-of", "venue") == {"place:helena-montana"}


def test_a_subject_heading_is_taken_apart():
    loaded = one("650 _0 $aFloods$zMontana$zHelena$xHistory$y20th century$vMaps.")
    assert loaded.of_work("subject", "name") == {
        *("Floods", "Montana", "Helena (Mont.)", "History", "20th century"),
        "Floods--Montana--Helena--History--20th century--Maps",
    }
    assert loaded.of_product("genre-form", "name") == {"Maps"}
    assert loaded.of_work("subject", *["broader"] * 5) == {"topic:floods"}


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("650 _0 $aC++ (Language)", {"topic:c-plus-plus-language"}),
        ("650 _4 $aTides -- Tables", {"topic:tides", "topic:tables", "topic:tides--tables"}),
        ("648 _7 $a1900-1999$2fast", {"period:1900-1999"}),
        ("653 _5 $aMontana", {"place:montana"}),
        ("662 __ $aCanada$bOntario", {"place:canada", "place:ontario"}),
        ("689 00 $Ds$aGezeiten", {"topic:gezeiten"}),
        ("655 _7 $aSea stories.$2lcgft", set()),
        ("600 10 $aMarsh, Edith.$tEbb.", {"stub:work:marsh-edith--ebb"}),
        ("600 10 $aMarsh, Edith.$tWorks.", {"person:marsh-edith"}),
        ("630 00 $aBeowulf.", {"stub:work:beowulf"}),
    ],
)
def test_subjects(line, expected):
    assert one(line).of_work("subject") == expected


@pytest.mark.parametrize(
    ("subfields", "place", "larger"),
    [
        ("$aHelena (Mont.)", "helena-montana", {"montana"}),
        ("$aMontana$zHelena.", "helena-montana", {"montana"}),
        ("$aMontana.", "montana", {"united-states"}),
        ("$aUnited States$zMontana", "montana", {"united-states"}),
        ("$aUnited States$zMissouri River.", "missouri-river", {"united-states"}),
        ("$aOhio$zDelaware", "delaware-ohio", {"ohio"}),
        ("$aNew York (N.Y.)", "new-york-new-york-state", {"new-york-state"}),
        ("$aNew York (State)$zNew York", "new-york-new-york-state", {"new-york-state"}),
        ("$aPowder River (Wyo. and Mont.)", "powder-river-wyoming-montana", {"wyoming", "montana"}),
        ("$aElk Creek (Park County, Mont.)", "elk-creek-park-county-montana", {"park-county-montana"}),
        ("$aMontana$zElk Creek (Park County)", "elk-creek-park-county-montana", {"park-county-montana"}),
        ("$aBarre (Vt. : Town)", "barre-vermont-town", {"vermont"}),
        ("$aVermont$zBarre (Town)", "barre-vermont-town", {"vermont"}),
        (
            "$aOld Canal (Md. and Washington, D.C.)",
            "old-canal-md-and-washington-district-of-columbia",
            {"maryland", "washington-district-of-columbia"},
        ),
        ("$aLyon (France)", "lyon-france", {"france"}),
        ("$aGeorgia (Republic)", "georgia-republic", set()),
        ("$aMars (Planet)", "mars-planet", set()),
        ("$aFrance$xRelations$zSpain", "spain", set()),
        ("$aFrance$zSpain", "spain", set()),
    ],
)
def test_a_place_is_part_of_what_qualifies_it(subfields, place, larger):
    loaded = one(f"651 _0 {subfields}")
    assert f"place:{place}" in loaded.of_work("subject")
    assert loaded.values(f"place:{place}", "part-of") == {f"place:{each}" for each in larger}


def test_a_river_is_not_its_watershed():
    loaded = one("651 _0 $aMissouri River.", "651 _0 $aMissouri River Watershed.")
    assert loaded.values("place:missouri-river", "class") == {"river"}
    assert loaded.values("place:missouri-river-watershed", "class") == {"location"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[Helena, Mont.?] :", ["helena-montana"]),
        ("Helena, Montana :", ["helena-montana"]),
        ("Helena MT", ["helena-montana"]),
        ("Seattle, WA 98101 :", ["seattle-washington-state"]),
        ("Washington, DC :", ["washington-district-of-columbia"]),
        ("Washington :", ["washington"]),
        ("Konstanz [Germany] :", ["konstanz-germany"]),
        ("Londres [i.e. Paris]", ["paris"]),
        ("[Japan] :", ["japan"]),
        ("London, New York,", ["london", "new-york"]),
        ("Ithaca, New York :", ["ithaca-new-york-state"]),
        ("New York, New York :", ["new-york-new-york-state"]),
        ("[Place of publication not identified] :", []),
        ("[S.l.] :", []),
        ("1996.", []),
        ("Harbour Records,", []),
        ("Prepared for the use of the harbour board", []),
    ],
)
def test_places_of_publication(text, expected):
    assert [place.id.removeprefix("place:") for place in imprint_places(text)] == expected
