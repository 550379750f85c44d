import copy
import json
import random
import tomllib

import pandas as pd
import pytest
from entity_tables.row_samples import MONDIAL, ROOT, Outcome, read

import efrbr
from efrbr.kb.errors import LoadError
from efrbr.kb.terminology import built_in
from efrbr.loaders import entity_tables

STREAMS = "Fluss,km,Land,Notiz\nAare,295,CH/LI,x\nInn,517,AT,\n,1,AT,\n"
MAPPING = {
    "class": "river",
    "id": "river:{fluss}",
    "columns": {
        "Fluss": {"property": "name", "language": "de-CH"},
        "km": "length",
        "Land": {"property": "part of", "link": "country:{Land}", "separator": "/"},
        "Notiz": False,
    },
}


@pytest.fixture
def table(tmp_path):
    return lambda content, mapping: read(tmp_path / "streams.csv", content, mapping)


def test_a_mapping_gives_class_id_columns_separators_and_links(table):
    outcome = table(STREAMS, MAPPING)
    assert {fact[1:3] for fact in outcome.records[0].facts if fact.subject == "river:Aare"} == {
        ("class", "river"),
        ("name", "Aare"),
        ("length", "295"),
        ("part-of", "country:CH"),
        ("part-of", "country:LI"),
    }
    assert outcome.facts[1].qualifiers == (("language", "de"),)
    assert outcome.rejected == {"line 4": "has nothing under 'Fluss', from which its id is made"}
    assert not outcome.notes


def test_a_file_holds_the_mappings_of_several_tables(table, tmp_path):
    path = tmp_path / "mapping.json"
    path.write_text(json.dumps({"tables": {"lakes*": {"class": "lake"}, "STREAMS.*": MAPPING}}), "utf-8-sig")
    assert table(STREAMS, path).triples == table(STREAMS, MAPPING).triples
    assert "no pattern in" in read(tmp_path / "books.csv", "Title\nEmma\n", path).notes


def test_each_sheet_may_have_its_mapping(tmp_path):
    with pd.ExcelWriter(tmp_path / "waters.xlsx") as workbook:
        pd.DataFrame({"name": ["Aare"]}).to_excel(workbook, sheet_name="Rivers", index=False)
        pd.DataFrame([["Thun", 48]]).to_excel(workbook, sheet_name="Lakes", index=False, header=False)
    lakes = {"class": "lake", "header": ["name", "area"]}
    outcome = read(
        tmp_path / "waters.xlsx", mapping={"tables": {"rivers": {"class": "river"}, "*/Lakes": lakes}}
    )
    assert (outcome.values("class"), outcome.values("area")) == (["river", "lake"], ["48"])


def test_a_table_without_a_header_keeps_its_first_row(table):
    mapping = {"header": ["Title", "Author", "Year"]}
    outcome = table("My shelf\nEmma,Jane Austen,1815\nTides,,\n", mapping)
    assert [record.label for record in outcome.records] == ["line 2", "line 3"]
    assert "above the table" in outcome.notes
    frame = pd.DataFrame([["Emma", "Jane Austen", 1815], ["Tides", None, None]])
    assert Outcome(entity_tables.read_frame(frame, "f", built_in(), mapping)).triples == outcome.triples


def test_documents_link_to_other_tables_and_two_authors_do_not_share_a_work(table):
    columns = {"by": {"property": "author", "link": "writer:{by}"}}
    outcome = table(
        "no,title,by\n1,Sea songs,7\n2,Sea songs,8\n",
        {"class": "book", "id": "book:{no}", "columns": columns},
    )
    first, second = outcome.values("manifestation-of")
    assert first != second
    assert {("book:1", "manifestation-of", first), (first, "author", "writer:7")} <= outcome.triples
    assert (second, "title", "Sea songs") in outcome.triples


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('clas = "river"', r"m\.toml, key clas: unknown key.*did you mean 'class'"),
        ('class = "rivr"', r"m\.toml, key class: unknown class 'rivr'.*'river'"),
        ('columns.km = "lenght"', r"m\.toml, key columns\.km: unknown property 'lenght'.*'length'"),
        (
            'columns.Flus = "name"',
            r"m\.toml, key columns\.Flus: the table has no column.*did you mean 'Fluss'",
        ),
        (
            '[tables."*.csv"]\nid = "r:{Flus}"',
            r'm\.toml, key tables\."\*\.csv"\.id: .*did you mean \'Fluss\'',
        ),
        ('id = "r:{Fluss"', r"m\.toml, key id: must be a column's name"),
        ('columns.km = { property = "length", link = "Land" }', r"key columns\.km: .*for relations"),
        ('columns.km = { lnk = "Land" }', r"key columns\.km\.lnk: .*did you mean 'link'"),
        ('columns.km = { link = "Land" }', r"key columns\.km: needs a 'property'"),
        ("columns.km = 3", r"key columns\.km: must be a property's name"),
        ('header = "Fluss"', r"key header: must be a list"),
        ("class = river", r"m\.toml: the mapping is not valid TOML.*line 1"),
    ],
)
def test_a_mistake_is_named_with_its_file_and_key(table, tmp_path, text, message):
    (tmp_path / "m.toml").write_text(text)
    with pytest.raises(LoadError, match=message):
        table(STREAMS, tmp_path / "m.toml")


def test_a_missing_mapping_file_is_named(table, tmp_path):
    with pytest.raises(LoadError, match=r"absent\.toml: No such file"):
        table(STREAMS, tmp_path / "absent.toml")


def test_a_fuzzed_mapping_raises_only_our_errors(table, tmp_path):
    chance = random.Random(3)
    words = [
        "class",
        "id",
        "header",
        "columns",
        "tables",
        "link",
        "property",
        "separator",
        "language",
        "*",
        "[",
    ]
    words += [
        "book",
        "person",
        "work",
        "title",
        "author",
        "subject",
        "thing",
        "km",
        "Land",
        "{Land}",
        "{}",
        "",
    ]
    words += [" ", "\0", "\ud800", "a:{km}{Fluss}", "manifestation-of", "is-a", "translation", "isbn"]

    def junk():
        word = chance.choice(words)
        return chance.choice(
            [word] * 8 + [None, 1, True, False, [], [word], [[word]], {}, {word: word}, {1: 2}]
        )

    outcomes = set()
    for _ in range(400):
        part = mapping = copy.deepcopy(MAPPING)
        for _ in range(chance.randint(1, 2)):
            while (
                inner := [each for each in part.values() if isinstance(each, dict)]
            ) and chance.random() < 0.6:
                part = chance.choice(inner)
            part[chance.choice([*part, *part, chance.choice(words)])] = junk()
        mapping["class"] = chance.choice([mapping["class"], "book"])
        try:
            assert all(all(fact[:3]) for fact in table(STREAMS, mapping).facts)
            outcomes.add("read")
        except efrbr.Error:
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}


def test_a_damaged_mapping_file_raises_only_our_errors(table, tmp_path):
    path = tmp_path / "m.toml"
    for content in (b"\xff\xfe\0", b"\x80", b"a=" + b"[" * 5000, b'{"a":' * 5000, b"a=" + b"9" * 5000, b"[]"):
        path.write_bytes(content)
        with pytest.raises(LoadError, match=r"m\.toml"):
            table(STREAMS, path)


def test_the_manual_shows_the_tested_mondial_mapping():
    blocks = (ROOT / "docs" / "tables.md").read_text("utf-8").split("```")[1::2]
    shown = [tomllib.loads(block.removeprefix("toml")) for block in blocks if block.startswith("toml")]
    assert tomllib.loads(MONDIAL.read_text("utf-8")) in shown
