"""Breaches of the model, beside near misses that are none. Each case has things of its own."""

import pytest
from support.knowledge import facts_from, loaded

TERMINOLOGY = """
    cat is-a entity; dog is-a entity; puppy is-a dog; cat disjoint-with dog; graphic-novel is-a novel;
    graphic-novel is-a artistic-work; depth is-a attribute; depth domain river; depth range float;
    mean-depth is-a depth; binding is-a format; binding characteristic single-valued;
    classic is-a book; classic fixes edition; classic edition First; unicorn is-a entity;
    unicorn disjoint-with unicorn"""
# The facts, in which a single letter is a thing, and the findings about them.
CASES = {
    "two classes": ("x class person; x class work", "one-class x"),
    "classes on one line": ("x class agent; x class person", ""),
    "only the lowest of a line is named": ("x class person; x class work; x class novel", "one-class x"),
    "a class below both": ("x class novel; x class artistic-work; x class graphic-novel", ""),
    "imported classes": (
        "x class http://example.org/Poet; http://example.org/Poet is-a thing; x class person",
        "",
    ),
    "what a wrong class allows is not blamed": ("x class person; x class work; x born 1835", "one-class x"),
    "disjoint classes": ("x class cat; x class puppy", "disjoint x"),
    "a class below disjoint ones, once": ("k is-a cat; k is-a dog; x class k; y class k", "disjoint k"),
    "disjoint classes under two ids": ("x class cat; y class dog; x same-as y", "disjoint x"),
    "two dates under two ids": ("x born 1835; y born 1900; y same-as x", "cardinality x"),
    "a class that can have no member": ("x class unicorn", "disjoint x"),
    "a property of another class": ("x class person; x edition A; x edition B", "domain x"),
    "a vaguer class": ("x class agent; x born 1835", ""),
    "no class": ("x born 1835; x length 5", ""),
    "an inherited domain": ("x class lake; x mean-depth 5; y class river; y mean-depth 5", "domain x"),
    "a wrong author, once for a work, its product and its copy": (
        "w class work; w author a; a class city; p class book; p manifestation-of w; c exemplar-of p",
        "range w",
    ),
    "a text that is also an id": ("x class city; x name x; w class work; w title x", ""),
    "no date": ("x born soon; x born 1835", "datatype x"),
    "a span of time": ("x born 18uu; x born 1835", ""),
    "no number": ("x length long", "datatype x"),
    "no whole number": ("x size 2.5; y size -2.5; z size 5000000000", "datatype x, datatype y"),
    "an unlisted value": ("x gender mail; x gender male", "value-of x"),
    "a value below a listed one": ("x format paperback; x binding hardcover", ""),
    "two dates": ("x born 1835; x born 1836; x born 1837", "cardinality x"),
    "a date in doubt": ("x born 1884?; x born 1885; y born 1884?; y born 1900", "cardinality y"),
    "a vaguer date": ("x born 1835; x born 1835-11; x born 1835-11-30", ""),
    "a vague date does not join two others": ("x born 1835; x born 1835-11; x born 1835-12", "cardinality x"),
    "one number in two forms": ("x length 7.50; x length 7.5", ""),
    "a wider place": ("x birthplace a; x birthplace c; a part-of b; b part-of c; c class country", ""),
    "two places": ("x birthplace a; x birthplace b; a class city; b class city", "cardinality x"),
    "one place with two ids": ("x birthplace a; x birthplace b; a same-as b; b class city", ""),
    "a more general value": ("x binding print; x binding paperback", ""),
    "a copy with another date": (
        "p date-of-publication 1900; c exemplar-of p; c date-of-publication 1901; d exemplar-of c",
        "fixed-value c",
    ),
    "a copy with a more exact date": (
        "p date-of-publication 1900; c exemplar-of p; c date-of-publication 1900-05",
        "",
    ),
    "a copy with another title than the work": (
        "w title A; p manifestation-of w; c exemplar-of p; c title B",
        "fixed-value c",
    ),
    "a copy with a variant": ("p title A; p variant-title Été; c exemplar-of p; c title ete.", ""),
    "a copy that says more": ("p title A; c exemplar-of p; c edition First; c price 5", ""),
    "a product's conflict is not its copy's": (
        "p date-of-publication 1900; p date-of-publication 1901; c exemplar-of p",
        "cardinality p",
    ),
    "against a class": ("p class classic; p edition Second; c exemplar-of p", "fixed-value p"),
    "against both product and class": ("p class classic; c exemplar-of p; c edition Second", "fixed-value c"),
    "a link to nothing": ("w subject nil; p manifestation-of w; w title A", "dangling-reference w"),
    "a link to the web": ("w subject https://example.org/1; w subject river", ""),
    "an unknown class, once": ("x class rivr; y class rivr", "dangling-reference x"),
}


def rows(text, prefix=""):
    facts = (fact.split() for fact in text.split(";"))
    return [",".join(prefix + w if len(w) == 1 and w.islower() else w for w in fact) for fact in facts]


@pytest.fixture(scope="module", params=["auto", "clingo"])
def findings(request):
    lines = rows(TERMINOLOGY) + [
        row for n, (text, _) in enumerate(CASES.values()) for row in rows(text, f"{n}:")
    ]
    with loaded(facts_from("\n".join(lines))) as kb:
        return kb.check("model", engine=request.param)


@pytest.mark.parametrize("case", CASES)
def test_a_case(findings, case):
    prefix = f"{list(CASES).index(case)}:"
    own = findings[findings["entity"].str.startswith(prefix)]
    assert ", ".join(own["check"] + " " + own["entity"].str.removeprefix(prefix)) == CASES[case][1]


def test_the_terminology_itself_is_sound(findings, empty_kb):
    assert findings["entity"].str.contains(":").all()
    assert empty_kb.check().empty


def test_what_rules_derive_is_checked_too(kb_with, engine):
    rules = """holds(("x"; "y"), date_of_birth, date(1835, 0, 0)). holds("z", (date_of_birth; length), 5).
        holds("z", size, date(1835, 0, 0))."""
    found = kb_with("x,born,1835-11\ny,born,1836", rules).check("model", engine=engine)
    assert list(found["check"] + " " + found["entity"]) == ["datatype z", "datatype z", "cardinality y"]
