"""Harvests of real repositories."""

import pytest
from dublin_core.samples import load_file, loader_for, real_file

import efrbr


@pytest.mark.parametrize(
    ("name", "read", "deleted"),
    [
        ("erasmus-dspace-2003.xml", 16, 0),
        ("erasmus-dspace-2004.xml", 79, 2),
        ("california-water-resources.xml.gz", 2400, 0),
        ("wayne-state-mods.xml.gz", 250, 0),
    ],
)
def test_every_record_is_accounted_for(name, read, deleted):
    loaded = load_file(real_file(f"dublin-core/{name}"))
    assert len(loaded.records) == len(set(loaded.products)) == len(loaded.titles()) == read
    assert [each.cause.split()[0] for each in loaded.rejected] == ["deleted"] * deleted
    assert len({each.label for each in loaded.records + loaded.rejected}) == read + deleted


def test_no_other_file_is_taken_for_dublin_core_or_mods():
    folder = real_file("dublin-core")
    others = [path for path in folder.parent.rglob("*") if path.is_file() and path.parent != folder]
    assert [path.name for path in others if loader_for(path)] == []


@pytest.fixture(scope="module")
def kb():
    names = ("erasmus-dspace-2004.xml", "wayne-state-mods.xml.gz")
    with efrbr.open() as made:
        made.load(*(real_file(f"dublin-core/{name}") for name in names))
        yield made


@pytest.mark.parametrize(
    ("query", "count"),
    [
        ('type = Product and creator = "B. Nooteboom"', 6),
        ('type = Product and creator = "Nooteboom, B."', 6),
        ("type = thesis", 20),
        ('type = book and author = "Mark Twain"', 1),
        ('type = book and subject = "Fairy tales"', 30),
        ('type = book and part-of.title = "Eloise Ramsey Collection of Literature for Young People"', 250),
    ],
)
def test_queries(kb, query, count):
    assert len(kb.query(query)) == count
