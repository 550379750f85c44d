"""Whatever our parsers are given, they read it or raise our own error.

EFRBR_TEST_ROUNDS multiplies how much they are given.
"""

import json
import re
import tomllib
from collections import Counter
from contextlib import contextmanager
from pathlib import Path
from random import Random

import pytest
from entity_tables.row_samples import read
from marc.samples import load_bytes, record
from marc.test_damage import LINES
from support.knowledge import ids, loaded
from support.rounds import ROUNDS

import efrbr
from efrbr.kb.catalogue_dates import is_doubtful, read_date, read_span
from efrbr.kb.dates import parse_date
from efrbr.loaders import marc
from efrbr.loaders.marc import tables
from efrbr.loaders.source import InputFile, LoadOptions

# Digits that `int` refuses, letters that change length with their case, and spaces that are not ASCII.
ODD = [*"\0\n\r\t\x1b\x1e\x1f\x85\xa0\u2028\ufeff\u0301²٣１½İßſ😀\\\"'`%{}[]()$*?.,-/:", "\ud800", "9" * 5000]
DATES = [
    *("1835-11-30T10:00Z", "30th Nov. 1835", "384 B.C.", "AD 33", "03/04/2001", "c1999.", "[1884?]", "19uu"),
    *("1880s", "19th century", "2001-21", "not before 1900", "[between 1880 and 1885]", "{1667,1668..1670}"),
    *("../1985-04-XX", "1964/2008~", "1899 [i.e. 1900]", "ca. 1500 or 1510"),
]
QUERIES = [
    'type = Product and subject = $1 and $1.part-of+ = "US" and max($1.length)',
    "not (born <= 1835-11 or ^author.name[language = it] ~ finn) and id != nile",
    "creator = $1 and $2 = $1 and $2.died > $1.born and min(start)",
    "length >= 2.5e3 and `part of` = 'US' or isbn = 978-0486280615 or name = :given",
    'date-of-publication = "30 Nov. 1835" and not (language = French or title ~ "a b")',
]
MAPPING = """
[tables."stream*"]
class = "river"
id = "river:{Fluss}"
separator = ";"
columns.Fluss = { property = "name", language = "de" }
columns.km = "length"
columns.Land = [{ property = "part of", link = "country:{Land}", separator = "/", class = "country" }]
[tables."[a-z]ook?.csv"]
class = "book"
columns.Titel = "title"
columns.Von = { property = "author", class = "person", separator = "&" }
columns.Jahr = "date-of-publication"
"""


@pytest.fixture(scope="module")
def kb():
    with loaded("example:rivers") as kb:
        yield kb


def mutations(seed, samples, number, words=()):
    """Samples with a piece or two left out, repeated, or replaced by a piece of another or an odd one."""
    pick = Random(seed)
    split = [re.findall(r"\w+|\W", sample) for sample in samples]
    known = sorted({*words, *(piece for pieces in split for piece in pieces)})
    for _ in range(number * ROUNDS):
        pieces = list(pick.choice(split))
        for _ in range(pick.choice([1, 1, 1, 2, 4])):
            start = pick.randrange(len(pieces) + 1)
            end = start + pick.choice([0, 1, 1, 1, 3])
            repeated = pieces[start:end] * pick.choice([2, 2, 2, 1200])
            pieces[start:end] = pick.choice([[], [pick.choice(ODD)], repeated, *[[pick.choice(known)]] * 2])
        yield "".join(pieces)[:25_000]


@contextmanager
def counted(outcomes, text):
    try:
        yield
        outcomes["read"] += 1
    except efrbr.Error as error:
        assert str(error)
        outcomes["refused"] += 1
    except Exception as error:
        error.add_note(f"from {text!r}")
        raise


def test_dates():
    dates = spans = 0
    for text in mutations("dates", DATES, 5000):
        with counted(Counter(), text):
            date, span = read_date(text), read_span(text)
            assert date is None or parse_date(str(date)) == date
            assert span is None or span.first <= span.last
            assert is_doubtful(text) in (True, False)
        dates, spans = dates + bool(date), spans + bool(span)
    assert min(dates, spans) > 500


@pytest.mark.parametrize("piece", ["not before ", "after ", "1900, ", "[", "i.e. ", "1900/", "c", " "])
def test_a_date_that_goes_on_and_on(piece):
    assert read_span(piece * 20_000 + "x") is None


def test_queries_by_character(kb):
    outcomes = Counter()
    for text in mutations("queries", QUERIES, 600, ["1e999", "-0", "1e-999", "2147483648", "class"]):
        with counted(outcomes, text):
            assert "answer" in kb.compile(text, **({"given": "x"} if ":given" in text else {}))
    assert min(outcomes["read"], outcomes["refused"]) > 50


def test_mnemonic_marc(tmp_path):
    names = [name for row in tables.rows("mnemonics") for name in tables.several(row["names"])]
    words = [f"{{{name}}}" for name in (*names[::8], "esc", "U+D800", "U+110000", "U+0000", "FF", "eacute")]
    plain = "=LDR  00000nam  2200000 a 4500\n=245  10$aKr{uml}oger {esc}(NmIR{esc}(B {U+4E2D}$c{dollar}3 é\n"
    outcomes, path = Counter(), tmp_path / "records.mrk"
    for n, text in enumerate(mutations("mrk", [str(record(*LINES)), plain], 400, [*words, "=LDR  ", "=008"])):
        path.write_bytes(text.encode(["utf-8", "utf-8", "utf-16", "latin-1"][n % 4], "replace"))
        with counted(outcomes, text):
            for each in marc.read(InputFile(path), LoadOptions()):
                # The store takes nothing that UTF-8 cannot hold.
                assert b"\0" not in "".join(fact.value for fact in getattr(each, "facts", ())).encode()
    assert outcomes["read"] > 300


@pytest.mark.parametrize(
    "heading",
    [
        "650 _0 $aFloods" + "$xHistory" * 1500,
        "651 _0 $aElk Creek (" + "Park County, " * 1500 + "Mont.)",
        "710 1_ $aNorway." + "$bOffice." * 1500,
    ],
    ids=["subdivisions", "places", "units"],
)
def test_a_heading_that_goes_on_and_on_spoils_no_other_record(heading):
    author = "100 1_ $aHolm, Ida,$eauthor."
    records = [record(author, "245 10 $aEbb", heading), record(author, "245 10 $aFlood")]
    found = load_bytes("\n".join(map(str, records)))
    assert found.values(found.products[-1], "manifestation-of", "author", "name") == {"Holm, Ida"}
    assert "Ebb" in found.titles() or "too many levels" in found.notes[0]


def test_mapping_files(tmp_path):
    contents = {
        "streams.csv": "Fluss,km,Land\nAare,295,CH/LI\n,1,AT\n",
        "books.csv": "Titel,Von,Jahr\nEbbe,Ida Holm & Ann Lee,1950\n",
    }
    for name, content in contents.items():
        (tmp_path / name).write_text(content)
    samples = [MAPPING, json.dumps(tomllib.loads(MAPPING))]
    words = ["false", "null", "header", "is-a", "work", "translation", "isbn", "\\u0000", "\\ud800", "[z-a]"]
    outcomes, path = Counter(), tmp_path / "mapping"
    for text in mutations("mappings", samples, 250, words):
        path.write_bytes(text.encode(errors="surrogatepass"))
        for name in contents:
            with counted(outcomes, text):
                assert all(all(fact[:3]) for fact in read(tmp_path / name, mapping=path).facts)
    assert min(outcomes["read"], outcomes["refused"]) > 30


@pytest.mark.parametrize(
    ("nested", "limit", "cause"),
    [
        (lambda n: "not " * (n - 1) + "title", 40, "nested at most 40 deep"),
        (lambda n: "part-of." * (n - 1) + "name", 12, "at most 12 steps"),
        (lambda n: "title".ljust(n), 20_000, "at most 20,000 characters"),
    ],
    ids=["depth", "path", "length"],
)
def test_the_limits_of_a_query_are_those_in_the_manual(kb, nested, limit, cause):
    manual = (Path(__file__).parents[2] / "docs" / "queries.md").read_text("utf-8")
    assert re.search(rf"A query can have [^.]*\b{limit:,} ", manual)
    assert len(kb.query(nested(limit)).columns) == 3
    for size in (limit + 1, limit * 100):
        with pytest.raises(efrbr.QueryError, match=cause):
            kb.query(nested(size))


def test_brackets_alone_are_no_nesting(kb):
    assert ids(kb, "(" * 9000 + "id = nile" + ")" * 9000) == "nile"
