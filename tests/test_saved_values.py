"""Dates, numbers and ISBNs as cataloguers and spreadsheets write them."""

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.knowledge import ids

from efrbr.kb.catalogue_dates import read_date, read_span

DATES = {
    "1999": [
        "c1999",
        "©1999.",
        "[c1999]",
        "p1999",
        "cop. 1999",
        "1998 [i.e. 1999]",
        "1999-XX",
        "1999-XX-XX",
        "<1999>",
    ],
    "1884": ["[1884?]", "1884?", "ca. 1884", "c. 1884", "[approximately 1884]", "1884~", "1884%", "[1884]."],
    "-0384": ["384 B.C.", "384 BCE", "ca. 384 B.C.", "-0384", "[384 B.C.?]"],
    "1835-11": ["1835-11?", "1835-11-XX", "?1835-11", "[Nov. 1835]"],
    "1835-11-30": ["30 November 1835", "1835-11-30~", "1835-11-30T10:00:00Z", "30/11/1835", "11/30/1835"],
    "2001-04-04": ["04.04.2001"],
}
SPANS = {
    (19000101, 19991231): ["19uu", "19XX", "[19--]", "[19--?]", "19??", "1900s"],
    (18800101, 18891231): ["188u", "[188-?]", "188X", "1880s"],
    (19410101, 19991231): ["1941/19uu"],
    (19140101, 19181231): [
        "1914-1918",
        "1914-18",
        "1914/1918",
        "[between 1914 and 1918]",
        "[1914,1916..1918]",
    ],
    (18840101, 18851231): ["[1884 or 1885]", "c1884-c1885"],
    (20040601, 20060831): ["2004-06/2006-08"],
    (19850101, 999991231): ["1985-", "1985/..", "1985/", "[not before 1985]"],
    (-999989899, 19851231): ["../1985", "before 1985"],
    (18000101, 19001231): ["19th century"],
    (20010304, 20010403): ["03/04/2001"],
}


@pytest.mark.parametrize(("text", "date"), [(text, date) for date, texts in DATES.items() for text in texts])
def test_a_date(text, date):
    assert str(read_date(text)) == date


@pytest.mark.parametrize(("text", "span"), [(text, span) for span, texts in SPANS.items() for text in texts])
def test_a_span(text, span):
    assert (read_date(text), read_span(text)) == (None, span)


@pytest.mark.parametrize(
    "text", ["n.d.", "uuuu", "18?", "[19]", "45321", "3/4", "1999-1990", "31/31/2001", "..", "1-2-03"]
)
def test_neither(text):
    assert (read_date(text), read_span(text)) == (None, None)


@settings(derandomize=True, max_examples=500, database=None)
@given(
    st.lists(
        st.sampled_from([*"0123456789uX-/.,?[]~ c", "19", "1884", "BC", "..", "or ", "before ", "s", "٣"])
    )
)
def test_whatever_is_read_is_valid(pieces):
    date, span = read_date("".join(pieces)), read_span("".join(pieces))
    assert date is None or date.is_valid()
    assert span is None or -(2**31) < span.first <= span.last < 2**31


def test_a_span_compares_only_as_far_as_every_reading_does(kb_with, engine):
    kb = kb_with("century,start,19uu\nspring,start,1950-03/1950-05\nguess,start,[1950?]")
    assert ids(kb, "start < 2000", engine) == "century guess spring"
    assert ids(kb, "start < 1960", engine) == ids(kb, "start = 1950", engine) == "guess spring"
    assert list(kb.query('id = "century"', select="start", engine=engine)["start"]) == [["19uu"]]


def column(kb, property_, values, **options):
    """What a column of values comes to, and the warnings on it."""
    table = pd.DataFrame(
        {"subject": [f"e{n}" for n in range(len(values))], "property": property_, "value": values}
    )
    report = kb.load(table, name="table", **options)
    [answer] = kb.solve(f"v(S,V) :- stated(S,{property_},V).")
    return list(answer["v"]["arg2"]), " ".join(report.warnings["message"])


@pytest.mark.parametrize(
    ("property_", "values", "options", "expected", "warning"),
    [
        ("start", ["03/04/2001", "25/04/2001"], {}, ["2001-04-03", "2001-04-25"], ""),
        ("start", ["3/4/2001 0:00", "4/25/2001 0:00"], {}, ["2001-03-04", "2001-04-25"], ""),
        ("start", ["03/04/2001", "1999"], {}, ["03/04/2001", "1999"], "--date-order"),
        ("start", ["03/04/2001"], {"date_order": "mdy"}, ["2001-03-04"], ""),
        ("start", ["25/04/2001"], {"date_order": "mdy"}, ["2001-04-25"], "cannot be mdy"),
        (
            "start",
            ["1.2.2001", "13.1.2001", "1.13.2001"],
            {},
            ["1.2.2001", "2001-01-13", "2001-01-13"],
            "both orders",
        ),
        ("start", ["45321"], {}, ["45321"], "is not a date"),
        ("length", ["4.130", "3,7", "1,250"], {}, [4130, 3.7, 1.25], ""),
        ("length", ["4,130", "3.7", "1.250"], {}, [4130, 3.7, 1.25], ""),
        ("length", ["4,130"], {}, ["4,130"], "--decimal-mark"),
        ("length", ["4.130"], {}, [4.13], "--decimal-mark"),
        ("length", ["4.130", "4,130"], {"decimal_mark": ","}, [4130, 4.13], ""),
        ("isbn", ["486280616", "9780486280615.0"], {}, ["0486280616", "9780486280615"], ""),
        ("isbn", ["9.780486280615E+12", '="0486280616"'], {}, ["9780486280615", "0486280616"], ""),
        ("isbn", ["9,78049E+12"], {}, ["9,78049E+12"], "lost digits"),
        ("edition", ["03/04/2001", "4,130"], {}, ["03/04/2001", "4,130"], ""),
    ],
)
def test_a_column_settles_its_values_or_says_what_would(
    kb_with, property_, values, options, expected, warning
):
    found, warnings = column(kb_with(), property_, values, **options)
    assert found == expected
    assert warning in warnings if warning else not warnings


def test_each_source_is_settled_by_itself_and_stays_so_when_exported(kb_with, tmp_path):
    def table(name, other):
        return pd.DataFrame({"subject": [name, "x"], "property": "start", "value": ["03/04/2001", other]})

    kb, copy = kb_with(), kb_with()
    kb.load(table("british", "25/04/2001"), table("american", "04/25/2001"))
    kb.export(tmp_path / "facts.csv", to="facts")
    copy.load(tmp_path / "facts.csv")
    assert ids(kb, "start = 2001-04-03") == ids(copy, "start = 2001-04-03") == "british"
