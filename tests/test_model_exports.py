"""Exports to SKOS and Dublin Core, read back."""

from support.knowledge import ids, loaded

CONCEPTS = """
    optics,broader,physics
    optics,name,Optics
    physics,name,Physics
    canal,is-a,location
    canal,name,Canal
    depth,is-a,attribute
    erie,class,canal
    erie,name,Erie
"""


def test_the_users_concepts_as_skos(kb_with, tmp_path):
    kb_with(CONCEPTS).export(tmp_path / "out.ttl", to="skos")
    with loaded(tmp_path / "out.ttl") as copy:
        assert list(copy.query('broader.name = "physics"')["name"]) == ["Optics"]
        assert sorted(copy.query("type = concept and name")["name"]) == ["Canal", "Optics", "Physics"]


def test_products_as_dublin_core_with_what_they_inherit(tmp_path):
    with loaded("example:huckleberry-finn", "example:king-james-bible") as kb:
        left_out = kb.export(tmp_path / "out.xml", to="dc")
    assert "held-by" in list(left_out["property"])
    with loaded(tmp_path / "out.xml") as copy:
        query = 'type = book and creator = "Mark Twain" and subject = "Mississippi" and ISBN = 0486280616'
        found = copy.query(f"{query} and language = English and start = 1994")
        assert list(found["name"]) == ["The Adventures of Huckleberry Finn"]
        assert len(ids(copy, 'type = Product and title = "King James Bible"').split()) == 3
