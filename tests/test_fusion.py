"""The physical model of the paper's section 6.1, and a use case added with facts alone."""

import pytest
from support.knowledge import LONGEST_RIVER, facts_from, ids, loaded

import efrbr

FAMILY = """
    original,class,novel
    original,title,Der Berg
    original,author,writer
    first,class,book
    first,manifestation-of,original
    second,class,book
    second,title,Der Berg (Sonderausgabe)
    second,manifestation-of,original
    english,class,novel
    english,title,The Mountain
    english,translation,original
    paperback,class,book
    paperback,manifestation-of,english
    paperback,manifestation-of,afterword
    afterword,class,essay
    afterword,part-of,english
    film,class,work
    film,adaptation,original
    shelved,exemplar-of,paperback
"""


@pytest.fixture(scope="module")
def family():
    with efrbr.open() as kb:
        kb.load(facts_from(FAMILY), fused=True)
        yield kb


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("type = Work and not exemplar-of", "afterword film first paperback second"),
        ("type = Work and type = Product", "first paperback second shelved"),
        ("type = novel and creator = writer", "first second"),
        ('type = Product and manifestation-of.translation.title = "Der Berg"', "paperback shelved"),
        ("type = Product and translation", "paperback shelved"),
        ("^adaptation", "first second"),
        ('manifestation-of.type = essay and part-of != "x" or ^part-of', "paperback"),
    ],
)
def test_each_product_is_its_own_work(family, engine, query, expected):
    assert ids(family, query, engine) == expected


def test_a_product_keeps_its_own_title(family):
    assert list(family.query("author")["name"]) == ["Der Berg", "Der Berg (Sonderausgabe)"]


def test_the_papers_queries_still_work(engine):
    with efrbr.open() as kb:
        kb.load("example:huckleberry-finn", "example:rivers", fused=True)
        finn = '$1.type = Work and $1.title = "The Adventures of Huckleberry Finn"'
        items = "manifestation-of = $1 and $1.type = Work and $1.subject = $2"
        items += ' and $2.class = river and $2.part-of = "US"'
        assert ids(kb, f"type = Work and derivative-work = $1 and {finn}", engine) == "B C"
        assert ids(kb, 'type = Work and creator.birthdate = "1835-11-30"', engine) == "E"
        assert ids(kb, "type = Product and ISBN = 978-0486280615", engine) == "E"
        assert (
            ids(kb, f"type = Product and {items}", engine)
            == "E colorado-report expedition-book hudson-book life-book missouri-map"
        )
        assert ids(kb, LONGEST_RIVER, engine) == "expedition-book missouri-map"


def test_a_work_stays_for_the_products_of_other_sources_and_fusing_ends_with_its_source(kb_with):
    kb = kb_with("old,class,book\nold,manifestation-of,w\nw,class,work")
    new = facts_from("new,class,book\nnew,manifestation-of,w")
    kb.load(new, name="repository", fused=True)
    assert ids(kb, "type = Work") == "new w"
    kb.load(new, name="repository")
    assert ids(kb, "type = Work") == "w"


def test_a_new_type_of_product_with_its_own_roles_and_attributes(engine):
    with efrbr.open() as kb:
        assert kb.load("example:datasets").warnings.empty
        assert ids(kb, "type = Product and contributor = steward", engine) == "gauges households"
        assert ids(kb, "type = research data and observations > 1000", engine) == "gauges"
        assert ids(kb, "access = restricted and embargo-ends > 2030", engine) == "households"
        assert ids(kb, 'gathered-at.part-of = "the valley"', engine) == "gauges"
        with pytest.raises(efrbr.QueryError, match="property of dataset"):
            kb.query("type = book and observations > 1")


def test_without_the_option_nothing_is_fused():
    with loaded(facts_from(FAMILY)) as kb:
        assert ids(kb, "type = Work and type = Product") == ""
