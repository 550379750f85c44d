"""Parameters, counts, and predicates as DataFrames and back."""

import datetime

import numpy as np
import pandas as pd
import pytest
from support.command import run
from support.knowledge import ids, loaded, rows

import efrbr

AWKWARD = ['a" or title ~ "b', "back\\", "two\nlines", ":other", "$1", "\\n ) and (", "“curly”"]


@pytest.fixture(scope="module")
def kb():
    with loaded("example:rivers", "example:huckleberry-finn") as kb:
        kb.add([(f"odd-{n}", "title", text) for n, text in enumerate(AWKWARD)])
        yield kb


@pytest.mark.parametrize("number", range(len(AWKWARD)))
def test_a_parameter_is_never_read_as_syntax(kb, number):
    assert list(kb.query("title = :text", text=AWKWARD[number])["id"]) == [f"odd-{number}"]


@pytest.mark.parametrize(
    ("query", "values", "expected"),
    [
        ("type = :kind and creator = :who", {"kind": "Work", "who": "Mark Twain"}, "A"),
        ("length > :least and length < :most", {"least": np.int64(1113), "most": 1113.8}, "yellowstone"),
        ("born = :day or died = :day", {"day": datetime.date(1835, 11, 30)}, "twain"),
        ("born = :day", {"day": pd.Timestamp("1835-11-30 10:00")}, "twain"),
        (
            "type = river and not id = :ids and length > 4000",
            {"ids": pd.Series(["nile", "amazon"])},
            "missouri",
        ),
        ("(^ subject = :works)", {"works": ["A", "nile-book"]}, "mississippi nile"),
        ('title = ":other" or name[language = :code] = :code', {"code": "fr"}, "odd-3"),
        ("title = :other", {}, "odd-3"),
    ],
)
def test_parameters_of_each_kind(kb, query, values, expected):
    assert " ".join(kb.query(query, **values)["id"]) == expected


@pytest.mark.parametrize(
    ("query", "values", "message"),
    [
        ("creator = :who", {}, "column 11: no value is given for the parameter 'who'"),
        ("title ~ :words", {}, "no value is given for the parameter 'words'"),
        ("length > :a and length < :b", {"a": 1}, "column 26: no value is given for the parameter 'b'"),
        ("creator = :who", {"whom": "x"}, "no parameter ':whom'. did you mean 'who'"),
        ("creator = :who", {"who": None}, "must be text, a number"),
        ("length > :n", {"n": [1, 2]}, "can only follow"),
        ("id = :ids", {"ids": range(101)}, "add_predicate"),
    ],
)
def test_parameters_that_do_not_fit(kb, query, values, message):
    with pytest.raises(efrbr.Error, match=message):
        kb.query(query, **values)


def test_parameters_elsewhere(kb):
    assert kb.explain("creator = :who", "E", who="Mark Twain").holds
    assert '"mark twain"' in kb.compile("creator = :who", who="Mark Twain")
    result = run(
        "query", "example:rivers", "id = :x", "--param", "x=nile", "--param", "x=erie", "--count-by", "class"
    )
    assert result.out.split()[4:] == ["canal", "1", "river", "1"]


def test_counts_by_paths_and_periods(kb_with, engine):
    kb = kb_with(
        "a,language,French\na,start,1951\na,start,1955-02\nb,language,French\nb,language,Latin\nb,start,195u\n"
        "c,language,Latin\nc,start,384 BC\nd,language,Latin\nd,start,19uu"
    )
    found = kb.count("start", ["language", "decade(start)"], engine)
    assert list(found.columns) == ["language", "decade(start)", "count"]
    assert found.to_csv(index=False, header=False).split() == [
        "french,1950,2",
        "latin,-390,1",
        "latin,1950,1",
        "latin,,1",
    ]
    assert rows(kb.count("start > :year", "century(start)", engine, year=1000)) == [(1900, 3)]
    assert [rows(kb.count(query, engine=engine)) for query in ("start", "end")] == [[(4,)], [(0,)]]
    with pytest.raises(efrbr.Error, match="needs a path to dates"):
        kb.count("start", "decade(language)")


def test_any_predicate_is_a_frame(kb_with, engine):
    kb = kb_with("a,author,b\na,born,1\na,born,2", "p(1). p(1, 2). q(X) :- holds(X, creator, _). { r(1) }.")
    assert kb.predicate("holds(Work, creator, Who)", engine).to_dict("list") == {"Work": ["a"], "Who": ["b"]}
    assert [rows(kb.predicate(name, engine)) for name in ("q", "p/2", "r", 'q("a")')] == [
        [("a",)],
        [(1, 2)],
        [],
        [()],
    ]
    assert "cardinality" in set(kb.predicate("violation", engine)["check"])
    for name, hint in (
        ("p", "'p/1' or 'p/2'"),
        ("hold(A,B,C)", "'holds'"),
        ("author", r"holds\(Subject, author"),
    ):
        with pytest.raises(efrbr.Error, match=hint):
            kb.predicate(name)


def test_any_frame_is_a_predicate(kb_with, engine):
    kb = kb_with("a,language,French\nb,language,Latin")
    loans = pd.DataFrame(
        {
            "item": ["a", "b", "b"],
            "share": [0.5, 12.0, 12.0],
            "day": pd.to_datetime(["2020-01-02", "2021-03-04", "2021-03-04"]),
            "language": ["fre", "English", "English"],
            "remark": ['Très "rare"', "optics", "optics"],
        }
    )
    kb.add_predicate("loans", loans)
    kb.add_rules(
        """instance(I, seldom) :- loans(I, Share, date(2020, _, _), L, _), Share < 1, holds(I, language, L).
           holds(I, description, Note) :- loans(I, _, _, _, Note).
           holds(I, subject, Note) :- loans(I, _, _, _, Note)."""
    )
    assert ids(kb, "type = seldom", engine) == ids(kb, 'description ~ "tres"', engine) == "a"
    assert rows(kb.predicate("loans", engine))[1:] == [("b", 12, "2021-03-04", "english", "optics")]
    kb.add("optics", "broader", "physics")
    assert ids(kb, "subject = physics", engine) == "b"
    assert "[a row of a DataFrame]" in repr(kb.explain("type = seldom", "a"))
    kb.add_predicate("loans", loans[:0])
    assert ids(kb, "type = seldom", engine) == ""


def test_a_repair_withdraws_facts_and_no_row_of_a_frame(kb_with):
    kb = kb_with("a,title,Lost")
    kb.add_predicate("lost", pd.DataFrame({"item": ["a"]}))
    kb.add_rules('violation(lost, I, "is lost") :- lost(I), holds(I, title, _).')
    assert [rows(repair.facts.iloc[:, :3]) for repair in kb.repairs("own")[0].repairs] == [
        [("a", "title", "Lost")]
    ]


@pytest.mark.parametrize(
    ("name", "cells", "message"),
    [
        ("p", ["a", None], "column 'x', row 1: .*dropna"),
        ("p", [1.5, np.nan], "row 1: nan"),
        ("p", [["a"]], "explode"),
        ("Loans", ["a"], "small letter"),
        ("holds", ["a"], "built-in"),
        ("derived", ["a"], "derived/1 can be read, but not derived"),
    ],
)
def test_a_frame_that_cannot_be_one(kb_with, name, cells, message):
    kb = kb_with(rules="derived(1).")
    with pytest.raises(efrbr.Error, match=message):
        kb.add_predicate(name, pd.DataFrame({"x": cells}))
    assert list(kb.rules()["kind"]) == ["added"]
