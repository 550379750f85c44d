"""What the search form offers and builds."""

import pytest
from support.knowledge import ids, loaded

from efrbr._notebook.search import HAS_NONE, Criterion, Search, query_text


@pytest.fixture(scope="module")
def kb():
    with loaded("example:aristotle") as kb:
        kb.add(("plato", "price (net)", "5"), ("plato", "name", "Πλάτων"))
        yield kb


def values(options):
    return [value for _, value in options]


def test_types_and_properties_come_from_the_schema(kb):
    search = Search(kb)
    assert [line for line, _ in search.types()[1:4]] == [
        "    product (6)",
        "        publication (6)",
        "            book (2)",
    ]
    assert values(search.types_for("place_of_birth")) == ["location", "city", "country"]
    assert search.types_for("gender") == search.types_for("title") == []
    of_person = dict(map(reversed, search.properties("person")))
    assert (of_person["gender"], of_person["affiliation"]) == ("gender", "affiliation (unused)")
    assert "isbn" not in of_person and "isbn" in values(search.properties("product"))
    assert ">" in search.operators("date_of_birth") and ">" not in search.operators("subject")


@pytest.mark.parametrize(
    ("property_", "typed", "expected"),
    [
        ("gender", "ma", ["male", "female"]),
        ("place_of_birth", "", ["Stagira", "Athens"]),
        ("name", "ΠΛΑΤ", ["Πλάτων"]),
        ("name", "'%", []),
        ("date_of_birth", "384", ["-0384"]),
    ],
)
def test_values_are_completed_from_the_data(kb, property_, typed, expected):
    assert Search(kb).completions("person", property_, typed) == expected


@pytest.mark.parametrize(
    ("class_", "criterion", "expected"),
    [
        ("person", ('"price (net)"', "", "", ">", "4"), "plato"),
        ("person", ("name", "", "", "=", 'x" or name ~ "Plato'), ""),
        ("book", ("subject", "", "", HAS_NONE, ""), "parole"),
        ("book", ("subject", "person", "", "=", "Plato"), "academy-book"),
        ("book", ("subject", "person", "", "=", ""), "academy-book"),
    ],
)
def test_each_kind_of_row_makes_a_query(kb, class_, criterion, expected):
    assert ids(kb, query_text(class_, [Criterion(*criterion)])) == expected


def test_the_form_shows_errors_and_why_nothing_is_found(kb, empty_kb):
    form = kb.explore()
    [row] = form._rows
    row.property.value, row.value.value = "date_of_publication", "some day"
    form._run()
    assert "is not a date" in form._status.value
    row.value.value = "1066"
    form._run()
    assert form.results.empty and "the query has no answers" in form._reason.value
    form._type.value = "person"
    assert form.query == "type = person"
    assert empty_kb.explore().query == "type = concept"
