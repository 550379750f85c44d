"""Each form of docs/queries.md."""

import pytest
from support.knowledge import facts_from, ids, loaded, rows

import efrbr

FACTS = """
    us,class,country
    us,name,United States
    us,name,Stati Uniti,it
    mt,part-of,us
    r1,class,river
    r1,length,4130
    r1,part-of,us
    r2,class,river
    r2,length,900.5
    r2,part-of,mt
    r3,class,river
    r3,length,900.50
    r3,part-of,us
    r3,altitude,12
    r4,class,river
    r4,length,6650
    r2,altitude,40
    r5,class,river
    r5,length,unknown
    ann,class,person
    ann,name,"Brontë, Ann."
    ann,born,1835-11-30
    ann,born,1835
    ann,died,1910
    bob,class,person
    bob,born,1835
    bob,died,1835
    cy,class,person
    cy,born,1835-02
    dan,class,person
    dan,born,384 BC
    dan,died,322 BC
    dan,died,320 BC
    w1,class,novel
    w1,title,Les Misérables /
    w1,author,ann
    w1,author,bob
    w1,language,fre
    w1,subject,r2
    w1,acquired,2020-05-01
    w2,class,novel
    w2,title,War and Peace
    w2,author,ann
    w2,subject,ann
    w2,language,Spanish
    w2,translation,w1
    w2,acquired,2021-05-01
    w3,class,work
    w3,translation,w2
    w3,subject,lenses
    w3,audience,preschool
    lenses,broader,optics
    optics,name,Light and vision
    b1,class,book
    b1,isbn,0-486-28061-6
"""


@pytest.fixture(scope="module")
def kb():
    with loaded(facts_from(FACTS, ("subject", "property", "value", "language"))) as made:
        yield made


FORMS = [
    ("CLASS = Literary_Work", "w1 w2"),
    ("type != novel and translation", "w3"),
    ("DateOfBirth = 1835 and `date of death`", "ann bob"),
    ("subject = optics and subject = “light and vision”", "w3"),
    ('audience = "children"', "w3"),
    ('title = "LES MISE\u0301RABLES." and author = "bronte, ann"', "w1"),
    ('isbn = 978-0-486-28061-5 and identifier = "0486280616"', "b1"),
    ('title ~ "peace WAR" or title ~ "miser"', "w2"),
    ("author ~ bronte", "w1 w2"),
    ('title < "M"', "w1"),
    ("length > 900.5", "r1 r4"),
    ("length <= 900.5 and length = 900.500", "r2 r3"),
    ("translation.author.born = 1835-11-30", "w2 w3"),
    ("translation+ = w1", "w2 w3"),
    ("^translation+ = w3", "w1 w2"),
    ("type = Work and (language = French or language = spa) and not ^translation.subject = ann", "w2"),
    ("type = book or type = person and died and not born = 1835", "b1 dan"),
    ('name[language = it] = "Stati Uniti" and not name[language = it] = "United States"', "us"),
    ('part-of = $1 and $1 = "united states"', "mt r1 r2 r3"),
    ('id = "r1" or id = r2', "r1 r2"),
    ("id = french and (broader or not name)", "french"),
    # Some value, and no value
    ("author != ann", "w1"),
    ("type = work and not author = bob", "w2 w3"),
    # Variables
    ("author = $1 and author = $2", "w1 w2"),
    ("author = $1 and author = $2 and $1 != $2", "w1"),
    ("author = $1 and subject = $1", "w2"),
    ("type = work and not (subject = $1 and $1.type = river)", "w2 w3"),
    ("author = $1 and not subject = $1", "w1"),
    ("length > $1.length and $1.id = r1", "r4"),
    ("(type = novel or subject = $1) and (language = $1 or audience = $1)", "w1 w2"),
    # Dates
    ("born = 1835", "ann bob cy"),
    ("born = 1835-11-30", "ann"),
    ("born = 30/11/1835", "ann"),
    ("born < 1835-06", "cy dan"),
    ("born > 1835-06", "ann"),
    ("born <= 1835", "ann bob cy dan"),
    ("born >= 1835-02", "ann cy"),
    ("born != 1835-11", "cy dan"),
    ("born < 300 BC and born > -400", "dan"),
    ("born < $1.died and $1.id = bob", "dan"),
    # Extremes
    ("type = river and max(length)", "r4"),
    ("min(length)", "r2 r3"),
    ("subject = $1 and $1.part-of = us and max($1.length)", ""),
    ("subject = $1 and min($1.length)", "w1"),
    ("subject = $1 and max($1.length) and $1.part-of = $2 and $2.part-of = us", "w1"),
    ("min(length) and max(altitude)", "r2"),
    ("min(altitude) and max(length)", "r3"),
    ("max(length) and min(altitude)", ""),
    ("max(born)", "ann bob"),
    ("max(acquired)", "w2"),
]


@pytest.mark.parametrize(("query", "expected"), FORMS)
def test_form(kb, engine, query, expected):
    assert ids(kb, query, engine) == expected


def test_selected_paths_give_lists_unless_they_have_one_value(kb, engine):
    found = kb.query("id = ann or id = dan", ["born", "died", "^author"], engine)
    assert list(found.columns) == ["id", "name", "class", "born", "died", "^author"]
    assert [row[3:] for row in rows(found)] == [
        ("1835-11-30", "1910", ["w1", "w2"]),
        ("-0384", ["-0322", "-0320"], []),
    ]


def test_a_selected_variable_has_the_values_that_made_the_answer(kb, engine):
    found = kb.query("^part-of = $1 and $1.length > 1000", ["$1", "$1.length"], engine)
    assert rows(found) == [("us", "United States", "country", ["r1"], [4130])]


def test_a_query_returns_what_holds_in_every_answer_set(kb_with, engine):
    kb = kb_with(
        "a,class,book\nb,class,book", '1 { holds("a",url,"x"); holds("a",url,"y") }. {holds("b",url,"x")}.'
    )
    assert ids(kb, "url", engine) == "a"
    kb.add_rules(':- instance("a", book).')
    with pytest.raises(efrbr.NoAnswerSetError):
        kb.query("url", engine=engine)


@pytest.mark.parametrize(
    ("joint", "condition", "count", "expected"),
    [
        (" and ", "length > {}", 60, "r1 r2 r3 r4"),
        (" and ", 'name != "n{}"', 60, "ann optics us w1 w2"),
        (" or ", 'id = "r{}"', 200, "r1 r2 r3 r4 r5"),
    ],
)
def test_long_queries(kb, engine, joint, condition, count, expected):
    query = joint.join(map(condition.format, range(count)))
    assert " ".join(kb.query(query, engine=engine, timeout=60)["id"]) == expected


def test_the_program_says_what_its_helpers_are_for(kb):
    assert '\n\n% What "US" names, and the concepts below that.\nmatch_1(' in kb.compile('part-of = "US"')


@pytest.mark.parametrize(
    "spelt", ["higher-education", "HigherEducation", "topic:Higher_Ed", "ecole-superieure"]
)
def test_a_heading_is_named_as_loosely_as_any_concept(kb_with, engine, spelt):
    kb = kb_with("""
        topic:higher-ed,broader,topic:education
        topic:higher-ed,name,Higher education
        topic:higher-ed,name,École supérieure
        topic:colleges,broader,topic:higher-ed
        wide,subject,topic:education
        narrow,subject,topic:colleges""")
    assert ids(kb, f"subject = {spelt}", engine) == "narrow"


def test_a_heading_can_be_a_class(kb_with):
    kb = kb_with("form:sagas,broader,form:tales\nform:sagas,name,Sagas\nnjal,class,sagas")
    assert ids(kb, "type = form:sagas") == "njal"
    kb.withdraw("njal", "class", "sagas")
    assert ids(kb, "type = Sagas") == ""
