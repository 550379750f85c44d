import pytest
from support.knowledge import loaded, rows

import efrbr


def known(kb, identifier):
    return rows(kb.entity(identifier).facts[["property", "value", "how", "via", "record"]].fillna(""))


def test_stated_and_inherited_facts_are_told_apart_with_their_sources(kb_with):
    kb = kb_with(
        "work,author,ann\nann,name,Ann\nbook-a,manifestation-of,work\nbook-a,class,pocket\n"
        "pocket,is-a,book\npocket,fixes,edition\npocket,edition,Small\ncopy,exemplar-of,book-a"
    )
    assert known(kb, "book-a") == [
        ("class", "pocket", "stated", "", "row 4"),
        ("author", "ann", "inherited", "work", "row 1"),
        ("manifestation-of", "work", "stated", "", "row 3"),
        ("edition", "Small", "inherited", "pocket", "row 7"),
    ]
    assert ("manifestation-of", "work", "inherited", "book-a", "row 3") in known(kb, "copy")
    assert "author: Ann  [inherited from 'work', DataFrame 1, row 1]" in repr(kb.entity("book-a"))
    assert "^author: 3" in repr(kb.entity("ann"))


def test_facts_that_are_derived_merged_or_built_in(kb_with):
    kb = kb_with(
        "print,other-format,online\nmet,inverse-of,met-by\nprint,met,online\n"
        "a,authority-id,lc:1\nb,authority-id,lc:1\nb,born,1835",
        "holds(X, size, 1) :- holds(_, met, X).\ninstance(X, small) :- holds(X, size, 1).",
    )
    assert {row[0]: row[2:4] for row in known(kb, "online")} == {
        "class": ("derived", "rule text 1:2"),
        "other-format": ("derived", "the reverse of other-format"),
        "met-by": ("derived", "the reverse of met"),
        "size": ("derived", "rule text 1:1"),
    }
    assert kb.entity("b").id == "a" and ("date-of-birth", "1835", "stated", "", "row 6") in known(kb, "b")
    assert ("is-a", "entity", "built-in", "", "") in known(kb, "Mind Product")


def test_a_link_gives_its_reason(kb_with):
    kb = kb_with("w,class,work\nw,title,Floods of the Missouri River\nm,class,river\nm,name,Missouri River")
    kb.link("text")
    [(value, how, via)] = [row[1:4] for row in known(kb, "w") if row[0] == "automatic-subject"]
    assert (value, how) == ("m", "linked") and "title" in via


def test_a_fact_of_a_model_has_the_place_of_its_triple():
    with loaded("example:serial-history") as kb:
        facts = kb.entity("http://example.org/serials/tide-review").facts.set_index("property")
    assert facts.loc["title", "value"] == "Tide Review" and set(facts["how"]) == {"stated"}
    assert set(facts["source"]) == {"example:serial-history"}


@pytest.mark.parametrize(
    ("given", "message"), [("nobody", "nothing has the id"), ("Ann", "did you mean 'ann'")]
)
def test_what_is_no_id(kb_with, given, message):
    with pytest.raises(efrbr.Error, match=message):
        kb_with("ann,name,Ann").entity(given)
