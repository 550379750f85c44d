"""The queries and the schema of the eFRBR paper, on the packaged examples."""

import pytest
from support.knowledge import LONGEST_RIVER, ids, loaded, rows
from support.paper import BORN_IN_STAGIRA, EDITED_BY_X, HELD_BY_Y, LONG_RIVERS, ON_FINN

from efrbr.kb.terminology import built_in


def example(name):
    @pytest.fixture(scope="module")
    def fixture():
        with loaded(f"example:{name}") as kb:
            yield kb

    return fixture


finn, aristotle, bible, rivers = map(example, ["huckleberry-finn", "aristotle", "king-james-bible", "rivers"])


@pytest.mark.parametrize(("query", "expected"), ON_FINN)
def test_queries_on_huckleberry_finn(finn, engine, query, expected):
    assert ids(finn, query, engine) == expected


def test_products_about_a_man_born_in_stagira(aristotle, engine):
    found = aristotle.query(BORN_IN_STAGIRA, ["publication date", "language", "author.name"], engine)
    assert list(found["id"]) == ["categories-paper", "iris-97078", "syllogism-thesis"]
    assert rows(found)[1][2:] == ("chapter", "2013", ["italian"], ["A. Palazzo"])


def test_copies_share_title_and_editor_and_differ_in_collocation(bible, engine):
    found = bible.query(EDITED_BY_X, ["editor", "collocation"], engine)
    same = ("King James Bible", "book-edited-by-x", ["x"])
    assert rows(found) == [
        ("kjv-x", *same, []),
        ("kjv-x-copy-y", *same, ["Room 2, shelf 14"]),
        ("kjv-x-copy-z", *same, ["Rare books"]),
    ]
    assert ids(bible, HELD_BY_Y, engine) == "kjv-x-copy-y"


def test_documents_about_long_rivers_and_the_longest(rivers, engine):
    assert ids(rivers, LONG_RIVERS, engine) == "colorado-report expedition-book life-book missouri-map"
    assert ids(rivers, LONGEST_RIVER, engine) == "expedition-book missouri-map"


APPENDIX = {
    "thing": "identifier:string",
    "concept": "category:string",
    "synset": "language:concept pos:string term:string gloss:string",
    "entity": "name:string class:concept start:date end:date part-of:thing description:string",
    "work": "subject:thing audience:concept creator:agent contributor:agent derivative-work:work",
    "literary-work": "title:string language:concept copyright:string",
    "product": "url:string audience:concept creator:agent contributor:agent producer:agent distributor:agent "
    "format:concept size:integer price:float subject:thing manifestation-of:work reproduction:product",
    "publication": "title:string date-of-publication:date abstract:string language:concept copyright:string "
    "publisher:agent editor:agent edition:string place-of-publication:location",
    "collection": "issn:string volume:integer number:integer regularity:concept frequency:concept",
    "paper": "isbn:string conference:event",
    "book": "isbn:string",
    "agent": "position:location",
    "person": "date-of-birth:date date-of-death:date affiliation:organization gender:concept "
    "place-of-birth:location place-of-death:location",
    "organization": "date-of-establishment:date date-of-disestablishment:date seat:location",
    "location": "latitude:float longitude:float altitude:float",
    "event": "venue:location participant:person",
}


@pytest.mark.parametrize("type_", APPENDIX)
def test_each_type_has_the_properties_of_the_appendix(type_):
    terminology = built_in()
    for name, range_ in (entry.split(":") for entry in APPENDIX[type_].split()):
        property_ = terminology.property_named(name)
        assert terminology.range(property_) == {range_}, name
        assert terminology.domain(property_) & set(terminology.above(terminology.class_named(type_))), name


@pytest.mark.parametrize(
    ("upper", "lowers"),
    [
        ("thing", "concept synset entity"),
        ("entity", "work product agent location event"),
        ("work", "literary_work"),
        ("product", "publication patent"),
        ("publication", "book paper collection"),
        ("agent", "person organization"),
        ("identifier", "url doi isbn issn ismn"),
        ("name", "title"),
        ("description", "abstract"),
        ("start", "date_of_publication date_of_birth date_of_establishment"),
        ("end", "date_of_death date_of_disestablishment"),
        ("part_of", "affiliation"),
        ("position", "place_of_birth place_of_death seat"),
        ("producer", "publisher"),
        ("successor_of", "continues supersedes split_from merger_of absorbs separated_from"),
    ],
)
def test_subtypes_and_overrides(upper, lowers):
    assert {built_in().above(lower)[1] for lower in lowers.split()} == {upper}


def test_only_these_properties_are_single_valued():
    expected = (
        "class date_of_birth date_of_death date_of_establishment date_of_disestablishment "
        "date_of_publication place_of_birth place_of_death gender latitude longitude altitude size length"
    )
    assert set(filter(built_in().is_single_valued, built_in().concepts)) == set(expected.split())
