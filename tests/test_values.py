"""Numbers, dates and text: how they are read, and that they come back unharmed."""

from decimal import Decimal
from random import Random

import pandas as pd
import pytest
from support.knowledge import facts_from, ids, loaded

from efrbr.kb.dates import parse_date, readings
from efrbr.kb.text import fold
from efrbr.kb.values import read_number

TEXTS = [
    'say "hi"',
    "back\\slash\\n",
    "two\nlines\r\n\tend",
    "100% it's",
    "Война и мир",
    "紅樓夢",
    "كتاب",
    "😀 x",
]
VALUES = [
    *(("size", str(n), n) for n in (-(2**31) - 1, 2**31 - 1, 2**31, 3000000000, 2**53 + 1, 10**30)),
    ("length", "-0.25", -0.25),
    ("length", "0.12345678901234567890123", Decimal("0.12345678901234567890123")),
    *(("born", date, date) for date in ("1835", "1836-11", "1837-11-30", "-0384", "-0044-03-15")),
    *(("gloss", text, [text]) for text in TEXTS),
]


def table(facts):
    return pd.DataFrame(facts, columns=["subject", "property", "value"])


def quoted(text):
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


@pytest.fixture(scope="module")
def kb():
    with loaded(table([(f"v{n:02}", name, text) for n, (name, text, _) in enumerate(VALUES)])) as made:
        yield made


@pytest.mark.parametrize("name", ["size", "length", "born", "gloss"])
def test_values_are_found_and_come_back_unharmed(kb, engine, name):
    wanted = {f"v{n:02}": (text, value) for n, (p, text, value) in enumerate(VALUES) if p == name}
    query = " or ".join(f"(id = {id_} and {name} = {quoted(text)})" for id_, (text, _) in wanted.items())
    assert list(kb.query(query, [name], engine)[name]) == [value for _, value in wanted.values()]


def test_long_numbers_compare_by_value(kb, engine):
    assert ids(kb, f"size > 2147483647 and size < {2**53 + 1}", engine) == "v02 v03"
    assert ids(kb, "max(size) or min(size)", engine) == "v00 v05"


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("Les  Misérables /", "les mise\u0301rables", True),
        ("STRASSE", "Straße.", True),
        ("Łódź", "lodz", True),
        ("ΟΔΥΣΣΕΥΣ", "Οδυσσεύς", True),
        ("l’été", "L'ete ;", True),
        ("0-8044-2957-X", "978 0 8044 2957 3", True),
        ("0-486-28061-7", "9780486280615", False),
        ("C++", "C", False),
        ("...", ".", False),
        ("かき", "かぎ", False),
        ("कल", "काल", False),
    ],
)
def test_folding(one, other, same):
    assert (fold(one) == fold(other)) is same


def test_stored_text_is_folded_as_a_query_is():
    pick = Random(1)
    pieces = [*"aZ9 .,;:/=-\"\\'\t\néİßx", "  ", "978", "0486280616", "0-486-28061-", "9780486280615", "\x1f"]
    texts = {
        text for _ in range(3000) if (text := "".join(pick.choices(pieces, k=pick.randint(1, 4)))).strip()
    }
    with loaded(table([("a", "note", text) for text in texts])) as kb:
        (answer,) = kb.solve("key(T, K) :- stated(_, note, T), folded(T, K).")
    assert dict(answer["key"].to_numpy()) == {text: fold(text) for text in texts}


@pytest.mark.parametrize(
    ("expected", "texts"),
    [
        ("1835-11-30", "1835/11/30|1835.11.30|18351130|1835-11-30T10:00Z|30 Nov. 1835|30-Nov-1835"),
        ("1835-11-30", "30th November 1835|Nov 30 1835|November 30th, 1835|1835 November 30"),
        ("1835-11", "1835-11|November 1835|Nov-1835|1835 Nov."),
        ("-0044-03-15", "15 March 44 BC|-0044-03-15|March 15, 44 B.C.E."),
        ("0079", "79|79 CE|AD 79"),
        ("None", "Nov 30|30 Nov 35|30-Nov-35|1835-13|1835-02-30|1990-91|c. 1835|31/01/2024|31.01.2024|"),
    ],
)
def test_dates_as_people_type_them(expected, texts):
    assert {text: str(parse_date(text)) for text in texts.split("|")} == dict.fromkeys(
        texts.split("|"), expected
    )


def test_any_text_is_a_valid_date_or_none():
    pick = Random(1)
    pieces = [*"-/., T:٣²", "0", "1", "02", "13", "31", "1835", "99999", "nov", "bc", "ad", "th", " "]
    dates = [d for _ in range(20000) for d in readings("".join(pick.choices(pieces, k=pick.randint(1, 6))))]
    assert len(dates) > 500
    assert [date for date in dates if parse_date(str(date)) != date] == []


def test_a_number_is_read_only_if_it_can_mean_one_thing():
    texts = ["1,234,567", "1.234,5", "3,7", "2e3", "4,130", "NaN", "12 km"]
    assert list(map(read_number, texts)) == [
        "1234567",
        'decimal("1234.5")',
        'decimal("3.7")',
        "2000",
        *[None] * 3,
    ]


def test_a_concept_with_a_prefixed_id_is_a_value(kb_with, engine):
    kb = kb_with()
    facts = (
        "shelf,range,concept\ngenre:fiction,class,genre\ngenre:fiction,name,Fiction\na,shelf,genre:fiction"
    )
    assert len(kb.load(facts_from(facts)).warnings) == 0
    assert ids(kb, "shelf = genre:fiction and shelf = Fiction", engine) == "a"
