from pathlib import Path

import pandas as pd
import pytest

import efrbr
from efrbr.kb import terms
from efrbr.kb.errors import LoadError
from efrbr.kb.facts import Note, Record, Rejected
from efrbr.kb.terminology import built_in
from efrbr.loaders import geonames
from efrbr.loaders.marc.tables import rows
from efrbr.loaders.source import InputFile

SHARED = Path(__file__).parents[2].parent / "shared" / "data"


def feature(number, name, code, within, others="", cc2="", population="0"):
    country, *divisions = (within + "....").split(".")[:5]
    cells = [number, name, name, others, "44.5", "-72.25", *code.split("."), country, cc2, *divisions]
    return "\t".join([*cells, population, "", "12", "America/New_York", "2020-01-01"]) + "\n"


FILES = {
    "dump": feature("11", "Millbrook", "P.PPL", "US.VT.007", 'Moulin,"Old" Mill,Millbrook', population="900")
    + feature("12", "Nowhere", "P.PPL", "US.VT.999")
    + feature("13", "Border Brook", "H.STM", "US.00", cc2="US,CA")
    + feature("2", "State of Vermont", "A.ADM1", "US.VT")
    + feature("5", "Territory of Guam", "A.TERR", "GU.00", cc2="US"),
    "admin1": "US.VT\tVermont\tVermont\t2\n",
    "admin2": "US.VT.007\tHill County\tHill County\t3\n",
    "countries": "# A comment\n"
    "US\tUSA\t840\tUS\tUnited States\tW\t9\t3\tNA\t.us\tUSD\tDollar\t1\t\t\ten\t1\tCA\t\n"
    "GU\tGUM\t316\tGQ\tGuam\tH\t5\t1\tOC\t.gu\tUSD\tDollar\t1\t\t\ten\t5\n",
}


@pytest.fixture
def read(tmp_path):
    def events(content):
        path = tmp_path / "places.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        assert geonames.recognises(InputFile(path))
        return list(geonames.read(InputFile(path)))

    return events


def triples(events):
    return {fact[:3] for event in events if isinstance(event, Record) for fact in event.facts}


@pytest.fixture
def asking(read):
    with efrbr.open() as kb:

        def load(*names):
            facts = sorted(set().union(*(triples(read(FILES[name])) for name in names)))
            kb.load(pd.DataFrame(facts, columns=["subject", "property", "value"]))
            return lambda query: {each.removeprefix("geonames:") for each in kb.query(query)["id"]}

        yield load


def test_a_feature_has_its_names_class_position_and_population(read):
    events = read(FILES["dump"])
    assert {fact[1:] for fact in triples(events) if fact[0] == "geonames:11"} == {
        ("class", "city"),
        ("feature-code", "PPL"),
        ("authority-id", "geonames:11"),
        ("name", "Millbrook"),
        ("variant-name", "Moulin"),
        ("variant-name", '"Old" Mill'),
        ("latitude", "44.5"),
        ("longitude", "-72.25"),
        ("population", "900"),
        ("time-zone", "America/New_York"),
        ("part-of", "geonames:US.VT.007"),
    }
    assert events[-1] == Note("", "these columns are not mapped: dem (5), modification date (5)")


def test_all_files_make_one_hierarchy_with_each_place_once(asking):
    ask = asking(*FILES)
    assert ask('type = city and part-of = "Hill County"') == {"11"}
    for place in ("Vermont", "US", "United States", "North America"):
        assert ask(f'type = city and part-of = "{place}"') == {"11", "12"}
    assert ask('name = "Vermont"') == ask('name = "State of Vermont"') == ask("type = state") == {"US.VT"}
    assert ask('name = "Guam"') == ask('name = "Territory of Guam"') == ask('part-of = "Oceania"') == {"5"}


def test_the_dump_alone_reaches_countries(asking):
    ask = asking("dump")
    for place in ("US", "USA", "United States"):
        assert ask(f'type = city and part-of = "{place}"') == {"11", "12"}
    assert ask('part-of = "Canada"') == {"13"}


def test_two_divisions_with_one_code_stay_two(read):
    facts = triples(read(feature("7", "Old", "A.ADM1", "FR.11") + feature("8", "New", "A.ADM1", "FR.11")))
    assert len({subject for subject, property_, _ in facts if property_ == "name"}) == 2


@pytest.mark.parametrize("name", FILES)
def test_saved_forms_give_the_same_facts(read, name):
    content = FILES[name]
    expected = triples(read(content))
    assert triples(read(content.replace("\n", "\t\r\n\r\n").encode("utf-16"))) == expected
    assert triples(read(content.encode("utf-8-sig"))) == expected


def test_damaged_lines_are_rejected_or_read_as_far_as_is_sure(read):
    good = feature("11", "Millbrook", "P.PPL", "US.VT.007")
    events = read(good * 3 + good.replace("\t\t\t", "\t") + good.replace("44.5", "north") + good[:40])
    assert "only up to its country code" in events[3].notes[0]
    assert ("geonames:11", "part-of", "geonames:US") in triples(events[3:4])
    assert events[4] == Rejected("line 5", "has 'north' as its latitude")
    assert isinstance(events[5], Rejected)


def test_another_table_is_refused(tmp_path):
    (tmp_path / "shelves.tsv").write_text("shelf\tname\troom\tbooks\nAB.1\tMaps\tHall\t20\n")
    assert not geonames.recognises(InputFile(tmp_path / "shelves.tsv"))
    with pytest.raises(LoadError, match=r"shelves\.tsv: this is not a GeoNames"):
        list(geonames.read(InputFile(tmp_path / "shelves.tsv")))


def test_the_tables_use_the_terminology_of_places():
    known = built_in()
    assert all("location" in known.above(terms.concept(row["class"])) for row in rows("features", "geonames"))
    for name in {row["property"] for row in rows("columns", "geonames")} - {"", "-"}:
        assert known.domain(terms.concept(name)) & set(known.above("location"))


COUNTS = {
    "geonames-cities15000.txt.gz": 22841,
    "geonames-admin1CodesASCII.txt": 3955,
    "geonames-admin2Codes.txt.gz": 44796,
    "geonames-countryInfo.txt": 252,
    "geonames-mixed-sample.txt": 17,
}
needs_real_files = pytest.mark.skipif(not SHARED.exists(), reason="../shared/data is not here")


@needs_real_files
@pytest.mark.parametrize("name", COUNTS)
def test_every_real_row_is_read(name):
    kinds = [type(event) for event in geonames.read(InputFile(SHARED / "places" / name))]
    assert (kinds.count(Record), kinds.count(Rejected)) == (COUNTS[name], 0)


@needs_real_files
def test_no_other_real_file_is_taken_for_geonames():
    files = (path for path in SHARED.rglob("*") if path.is_file())
    assert {path.name for path in files if geonames.recognises(InputFile(path))} == set(COUNTS)
