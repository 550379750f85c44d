"""The queries and the schema of the eFRBR paper, on the packaged examples."""

import pytest
from support.knowledge import LONGEST_RIVER, ids, loaded, rows

from efrbr.kb.terminology import built_in

FINN = '"The Adventures of Huckleberry Finn"'
LONG_RIVERS = (
    'type = Product and subject = $1 and $1. type = river and $1.length > 2000 and $1.part-of = "US"'
)


def example(name):
    @pytest.fixture(scope="module")
    def fixture():
        with loaded(f"example:{name}") as kb:
            yield kb

    return fixture


finn, aristotle, bible, rivers = map(example, ["huckleberry-finn", "aristotle", "king-james-bible", "rivers"])


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        (f"type = Work and translation = $1 and $1.type = Work and $1.title = {FINN}", "C"),
        (LONG_RIVERS, "E"),
        ('type = Work and creator = $1 and $1.type = person and $1.birthdate = "1835-11-30"', "A"),
        (f"type = Work and derivative-work =$1 and $1.type = Work and $1.title ={FINN}", "B C"),
        ("type = Product and ISBN = 978-0486280615", "E"),
        (
            "type = Product and manifestation-of = $1 and $1.type = Work and $1.subject = $2 "
            'and $2.class = river and $2.part-of = "US"',
            "E",
        ),
    ],
)
def test_queries_on_huckleberry_finn(finn, engine, query, expected):
    assert ids(finn, query, engine) == expected


def test_products_about_a_man_born_in_stagira(aristotle, engine):
    query = (
        "type = Mind Product and subject = $1 and $1.type = Person "
        'and $1.gender = "male" and $1.Place of birth = "Stagira"'
    )
    found = aristotle.query(query, ["publication date", "language", "author.name"], engine)
    assert list(found["id"]) == ["categories-paper", "iris-97078", "syllogism-thesis"]
    assert rows(found)[1][2:] == ("chapter", "2013", ["italian"], ["A. Palazzo"])


def test_copies_share_title_and_editor_and_differ_in_collocation(bible, engine):
    found = bible.query("type = Book edited by X", ["editor", "collocation"], engine)
    same = ("King James Bible", "book-edited-by-x", ["x"])
    assert rows(found) == [
        ("kjv-x", *same, []),
        ("kjv-x-copy-y", *same, ["Room 2, shelf 14"]),
        ("kjv-x-copy-z", *same, ["Rare books"]),
    ]
    query = 'manifestation-of.translation = "The Holy Bible" and held-by = "Library Y"'
    assert ids(bible, query, engine) == "kjv-x-copy-y"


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
