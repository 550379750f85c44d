import gzip
from pathlib import Path

import pytest
from support.knowledge import ids, rows

import efrbr


@pytest.fixture
def path(tmp_path):
    packed = Path(__file__).with_name("version-1.kb.gz").read_bytes()
    (tmp_path / "old.kb").write_bytes(gzip.decompress(packed))
    return tmp_path / "old.kb"


@pytest.mark.parametrize("read_only", [True, False])
def test_a_file_of_version_1_opens_whole(path, read_only):
    with efrbr.open(path, read_only=read_only) as kb:
        facts = kb.facts()
        assert rows(facts[facts.source == "table"].iloc[:, [0, 1, 2, 3, 5]]) == [
            ("nile", "class", "river", None, "row 1"),
            ("nile", "name", "Nile", {"language": "en"}, "row 2"),
            ("nile", "name", "النيل", {"language": "ar"}, "row 3"),
            ("nile", "length", "6650.50", None, "row 4"),
            ("depth", "is-a", "attribute", None, "row 5"),
            ("depth", "range", "float", None, "row 6"),
            ("nile", "depth", "11", None, "row 7"),
            ("aristotle", "class", "person", None, "row 8"),
            ("aristotle", "name", 'Aristotle, "the\\Stagirite"\nof Athens', None, "row 9"),
            ("aristotle", "birthdate", "-0384", None, "row 10"),
        ]
        assert ("b1", "001") in rows(facts[facts.property == "control-number"][["value", "field"]])
        sources = kb.info().sources
        assert rows(sources.iloc[:, :4]) == [
            ("table", "fact table", 10, 1),
            ("records", "MARC", 1, 0),
            ("added from Python", "fact table", 2, 0),
        ]
        assert sources.facts.sum() == len(facts)
        found = kb.query("type = location and depth > 10", select="length,part-of")
        assert rows(found[["id", "length", "part-of"]]) == [("nile", 6650.5, ["egypt"])]
        assert ids(kb, "date-of-birth < 1000") == "aristotle"
        assert list(kb.query('type = Product and control-number = "b1"')["name"]) == ["Rivers"]


def test_a_file_of_version_1_can_be_changed(path):
    with efrbr.open(path) as kb:
        assert rows(kb.withdrawn().iloc[:, :3]) == [("nile", "part-of", "nile")]
        kb.undo()
        assert list(kb.check("structure")["check"]) == ["part-of-cycle"]
        kb.drop("table")
        kb.add("rhine", "class", "river")
    with efrbr.open(path, read_only=True) as kb:
        assert ids(kb, "type = river") == "rhine"
