"""The graph that a flat description becomes."""

import pytest
from dublin_core.samples import Loaded, describe, one
from marc import samples as marc

from efrbr.loaders.description import Describer, Statement, dublin_core_statements, entity_id, role_of_relator


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("Marsh, Edith, 1835-1910", "700 1_ $aMarsh, Edith,$d1835-1910."),
        ("Edith Marsh", "700 1_ $aMarsh, Edith."),
        ("Edith Marsh (1835-1910)", "700 1_ $aMarsh, Edith,$d1835-1910."),
        ("Marsh, E. M. (Edith May), 1835-", "700 1_ $aMarsh, E. M.$q(Edith May),$d1835-"),
        ("Marsh, John, Sir, -1901", "700 1_ $aMarsh, John,$cSir,$dd. 1901."),
        ("John Marsh, Jr.", "700 1_ $aMarsh, John,$cJr."),
        ("Liv van der Åker", "700 1_ $aÅker, Liv van der."),
        ("Plato, 428 BCE-348 BCE", "700 0_ $aPlato,$d428-348 B.C."),
        ("Church, Alfred", "700 1_ $aChurch, Alfred."),
        ("Mohd. Rashid", "700 1_ $aRashid, Mohd."),
        ("Norway. Tide Office", "710 1_ $aNorway.$bTide Office."),
        ("United States", "710 1_ $aUnited States."),
        ("Universität Tromsø", "710 2_ $aUniversität Tromsø."),
        ("Harbour University, Oslo", "710 2_ $aHarbour University, Oslo."),
    ],
)
def test_a_name_has_the_id_of_its_marc_heading(text, line):
    expected = marc.one(line).of_product("contributor")
    assert one(("contributor", text)).of_product("contributor") == expected
    assert {entity_id(Statement("contributor", text, ""))} == expected


@pytest.mark.parametrize("text", ["Edith Marsh", "Marsh, Edith", "Marsh, Edith, 1835-1910"])
def test_a_person_is_named_in_both_orders(text):
    made = one(("author", text))
    assert made.of_work("author", "name") | made.of_work("author", "variant-name") >= {
        "Edith Marsh",
        "Marsh, Edith",
    }
    assert len(made.of_work("author", "name")) == 1


def test_a_single_word_is_not_guessed_to_be_a_person():
    assert one(("author", "Havnevesenet")).of_work("author", "class") == {"agent"}
    assert one(("author", "Ossian", "person")).of_work("author", "class") == {"person"}


def test_anonymous_is_nobody():
    made = one(("author", "Anonymous"))
    assert (made.of_work("author"), made.of_product("responsibility")) == (set(), {"Anonymous"})


def test_only_an_authority_s_id_tells_namesakes_apart():
    def of(identifier):
        return entity_id(Statement("author", "Marsh, Edith", "", identifier=identifier))

    assert of("https://example.org/people/7") == "person:marsh-edith"
    assert of("0000-0002-1825-0097") == of("https://orcid.org/0000-0002-1825-0097") != of("")


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("Tides", "650 _0 $aTides."),
        ("Tides -- Norway -- History -- 19th century", "650 _0 $aTides$zNorway$xHistory$y19th century."),
        ("Yukon River -- Juvenile fiction", "651 _0 $aYukon River$vJuvenile fiction."),
        ("Helena (Mont.)--History", "651 _0 $aHelena (Mont.)$xHistory."),
        ("Law of the Sea", "650 _0 $aLaw of the sea."),
        ("World War, 1914-1918", "650 _0 $aWorld War, 1914-1918."),
        ("Marsh, Edith, 1835-1910 -- Drama", "600 10 $aMarsh, Edith,$d1835-1910$vDrama."),
        ("Olav V, King of Norway, 1903-1991", "600 00 $aOlav$bV,$cKing of Norway,$d1903-1991."),
        ("Marsh, Edith, 1835-1910. Flood", "600 10 $aMarsh, Edith,$d1835-1910.$tFlood."),
    ],
)
def test_a_subject_has_the_ids_of_its_marc_heading(text, line):
    made, expected = one(("subject", text)), marc.one(line)
    assert made.of_work("subject") == expected.of_work("subject")
    assert made.of_product("genre-form") == expected.of_product("genre-form")
    assert entity_id(Statement("subject", text, "")) in made.of_work("subject")


@pytest.mark.parametrize("title", ["The flood", "Flood: a tale", "Flood\nA tale", "Flood; or, The tale"])
def test_a_book_shares_the_work_of_its_marc_record(title):
    made = describe([("class", "Book"), ("creator", "Marsh, Edith, 1835-1910"), ("title", title)])
    assert made.works == marc.one("100 1_ $aMarsh, Edith,$d1835-1910.", "245 14 $aThe flood :$ba novel").works
    assert made.of_work("author") == {"person:marsh-edith-1835-1910"}


@pytest.mark.parametrize(
    ("common", "first", "second"),
    [
        ([("class", "Article"), ("author", "Marsh, E.")], "Tides: a review", "Tides: new data"),
        ([("class", "Book"), ("author", "Marsh, E.")], "Tides: volume 1", "Tides: volume 2"),
        ([("class", "Photograph"), ("creator", "Marsh, E.")], "Harbour", "Harbour"),
        ([("class", "Book"), ("author", "Marsh, E.")], "Poems", "Poems"),
        ([], "Harbour", "Harbour"),
    ],
)
def test_works_are_kept_apart_in_doubt(common, first, second):
    assert len(set(describe([*common, ("title", first)], [*common, ("title", second)]).works)) == 2


def test_a_translation_is_a_work_of_its_own():
    book = [("class", "book"), ("author", "Åker, Liv"), ("title", "Flo")]
    english = [("translator", "Marsh, E."), ("language", "en"), ("uniform-title", "Flo. English")]
    made = describe(book, book + english)
    assert made.works == ["work:aker-liv--flo", "work:aker-liv--flo--english"]
    assert made.values(made.works[1], "translation", "refers-to-work") == {made.works[0]}


def test_creators_go_on_the_work_and_those_of_an_edition_on_the_product():
    said = [
        ("artist", "Berg, A."),
        ("author", "Marsh, E."),
        ("contributor", "Marsh, E."),
        ("editor", "Dahl, O."),
    ]
    made = one(("class", "book"), *said)
    assert made.of_work("author") == {"person:marsh-e"}
    assert made.of_product("artist") | made.of_product("editor") == {"person:berg-a", "person:dahl-o"}
    assert not made.of_product("contributor")


@pytest.mark.parametrize(
    ("types", "expected"),
    [
        (["Text", "Working Paper"], "report"),
        (["info:eu-repo/semantics/doctoralThesis"], "thesis"),
        (["http://purl.org/coar/resource_type/c_6501"], "article"),
        (["http://purl.org/dc/dcmitype/StillImage"], "image"),
        (["PeerReviewed", "Conference or Workshop Item"], "conference-paper"),
        (["Text", "Maps"], "publication"),
        (["Novel"], "book"),
        (["Person"], "publication"),
    ],
)
def test_types_give_one_class(types, expected):
    assert one(*(("class", word) for word in types)).of_product("class") == {expected}


def test_a_type_word_is_kept_as_a_genre():
    assert one(("class", "Working Paper"), ("class", "Text")).of_product("genre-form", "name") == {
        "Working Paper"
    }


@pytest.mark.parametrize(
    ("text", "name", "value"),
    [
        ("0-306-40615-2", "isbn", "0306406152"),
        ("ISBN-13: 978-0-306-40615-7 (pbk.)", "isbn", "9780306406157"),
        ("0306406153", "identifier", "0306406153"),
        ("0378-5955", "issn", "0378-5955"),
        ("2000-2009", "identifier", "2000-2009"),
        ("doi:10.1000/AB-1", "doi", "10.1000/AB-1"),
        ("https://doi.org/10.1000/a%2Fb", "doi", "10.1000/a/b"),
        ("http://hdl.handle.net/1234/5", "handle", "1234/5"),
        ("https://example.org/5", "url", "https://example.org/5"),
        ("(OCoLC)ocm00012345", "oclc-number", "12345"),
    ],
)
def test_identifiers_are_told_apart(text, name, value):
    assert one(("class", "journal"), ("identifier", text)).of_product(name) == {value}


def test_an_article_s_issn_is_its_journal_s():
    made = one(("class", "Article"), ("part-of", "Tide Letters"), ("issn", "03785955"), ("volume", "3"))
    assert [made.of_product("part-of", name) for name in ("class", "title", "issn")] == [
        {"journal"},
        {"Tide Letters"},
        {"0378-5955"},
    ]
    assert (made.of_product("issn"), made.of_product("host-volume")) == (set(), {"3"})


DEPOSIT = "2011-03-04T10:00:00Z"


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        ([DEPOSIT, DEPOSIT, "1999"], {"1999"}),
        ([DEPOSIT, DEPOSIT, "2011-04-01T16:00:00Z"], {"2011-04-01T16:00:00Z"}),
        ([DEPOSIT, DEPOSIT], set()),
        (["2005", "1999", "1999-05"], {"1999-05"}),
        (["[1884?]"], {"[1884?]"}),
    ],
)
def test_one_date_is_that_of_publication(dates, expected):
    made = one(*(("start", date) for date in dates))
    assert made.of_product("date-of-publication") == expected
    assert made.of_product("other-date") == set(dates) - expected - {"1999"}


def test_languages_and_formats():
    made = one(
        ("language", "en_US; fre"), ("language", "other"), ("format", "application/pdf https://e.org/a b")
    )
    assert made.of_product("language") == {"english", "french"}
    assert (made.of_product("format"), made.of_product("related-url")) == ({"pdf"}, {"https://e.org/a%20b"})


def test_text_is_cleaned_and_placeholders_are_dropped():
    thrice = "Tromsø".encode().decode("latin-1").encode().decode("latin-1")
    made = describe(
        [("title", "A\u030aker \x00[0,1)"), ("note", thrice), ("identifier", "-"), ("price", "4,50")]
    )
    assert (made.titles(), made.of_product("note")) == (["Åker [0,1)"], {"Tromsø"})
    assert (made.of_product("identifier"), made.of_product("price")) == (set(), {"4,50"})


def test_a_product_s_id_comes_from_its_content_unless_one_is_given():
    said = [Statement("title", "Flo", "a"), Statement("subject", "Tides", "b")]
    describer = Describer()
    made = Loaded([describer.describe("", "k", each) for each in (said, said[::-1], said[:1])])
    assert made.products[1] == made.products[0] + "-2"
    assert not made.products[2].startswith(made.products[0])
    assert Loaded([describer.describe("", "", said, "book:1")]).products == ["book:1"]


@pytest.mark.parametrize(
    ("term", "value", "expected"),
    [
        ("dc.contributor.author[en_US]", "A", [("author", "A")]),
        ("dc.date.accessioned", "2011", [("date-accessioned", "2011")]),
        ("dc.date.embargo", "2011", [("other-date", "2011")]),
        ("http://purl.org/dc/terms/isPartOf", "A", [("part-of", "A")]),
        ("subject", "tides; ports (old; new)", [("subject", "tides"), ("subject", "ports (old; new)")]),
        ("relation", "Tide papers;7", [("in-series", "Tide papers;7")]),
        ("relation", "May 2004", [("relation-note", "May 2004")]),
        ("dc.description.provenance", "Submitted by A", None),
        ("local.title", "A", None),
    ],
)
def test_dublin_core_terms(term, value, expected):
    found = dublin_core_statements(term, value, "field")
    assert (found and [statement[:2] for statement in found]) == expected


def test_relators():
    given = ["http://id.loc.gov/vocabulary/relators/ill", "Editor", "juggler"]
    assert list(map(role_of_relator, given)) == ["illustrator", "editor", None]
