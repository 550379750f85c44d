"""Every finding here was read against its raw record, and is a fault of that record (model-labelled)."""

from pathlib import Path

import pytest
from marc.samples import SHARED

import efrbr

MONDIAL = Path(__file__).parents[1] / "entity_tables" / "mondial.toml"
MANN = {"date-order": "106:700 190:008", "translation-language": "102:240 107:240"}


def findings(*patterns, engine="auto", **options):
    """For each check, the number of the record and the field of each finding."""
    matches = [sorted(SHARED.parent.glob(pattern)) for pattern in patterns]
    if not all(matches):
        pytest.skip(f"the real data ../shared/data/{patterns[0]} is not here")
    with efrbr.open() as kb:
        kb.load(*matches, **options)
        frame = kb.check(engine=engine)
    frame["number"] = [int(record.split()[1]) for record in frame["record"]]
    return {
        check: " ".join(f"{row.number}:{row.field}" for row in rows.itertuples())
        for check, rows in frame.sort_values(["number", "field"]).groupby("check")
    }


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("yale-thomas-mann.xml.gz", MANN),
        ("penn-state.mrc.gz", {"identifier": "250:020"}),
        ("dnb-499.mrc.gz", {"identifier": "267:020"}),
        ("pride-and-prejudice-*", {"identifier": "94:020"}),
        ("authority/lc-100.mrc", {"cardinality": "46:046"}),
        ("samples-xml/*", {}),
        (
            "gpo/microfiche-serials.mrc.gz",
            {"serial-link": "89:780 95:780 103:780 150:780 182:780 324:780 352:780"},
        ),
        (
            "gpo/vermont.mrc.gz",
            {
                "date-order": "1063:008 1064:008",
                "identifier": "633:020 1064:776",
                "serial-link": "414:780 866:785 1335:780 1354:780",
            },
        ),
    ],
)
@pytest.mark.slow
def test_marc(name, expected):
    assert findings(f"marc/{name}") == expected


def test_clingo_agrees():
    assert findings("marc/yale-thomas-mann.xml.gz", engine="clingo") == MANN


@pytest.mark.slow
def test_copies_and_authorities_add_nothing():
    assert findings("marc/yale-thomas-mann.xml.gz", "marc/authority/*.xml", copies=True) == MANN


@pytest.mark.slow
def test_fusing_parallel_texts_makes_no_cycles():
    assert findings("marc/gpo/law-library-marc8.mrc.gz", fused=True) == {}


@pytest.mark.slow
def test_repositories_and_tables_are_clean():
    assert findings("dublin-core/*", "tables/zotero-export.csv") == {}
    assert findings("places/mondial-*", mapping=MONDIAL) == {}
