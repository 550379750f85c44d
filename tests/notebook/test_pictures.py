import random
from itertools import combinations
from xml.etree import ElementTree

import pytest
from support.command import run
from support.knowledge import LONGEST_RIVER, loaded

import efrbr

SVG = "{http://www.w3.org/2000/svg}"


def boxes(picture):
    """The text of each, once it is seen that they lie in the picture and apart."""
    root = ElementTree.fromstring(picture.svg)
    groups = root.findall(f"{SVG}g")
    places = [[float(g.find(f"{SVG}rect").get(key)) for key in ("x", "y", "width", "height")] for g in groups]
    for x, y, width, height in places:
        assert 0 <= x <= x + width <= int(root.get("width")) and 0 <= y <= y + height <= int(
            root.get("height")
        )
    for one, other in combinations(places, 2):
        assert any(one[n] + one[n + 2] <= other[n] or other[n] + other[n + 2] <= one[n] for n in (0, 1))
    return sorted(group.find(f"{SVG}title").text for group in groups)


FACTS = """
    b,translation,a
    c,summary,a
    d,revision,b
    b1,manifestation-of,b
    b1,manifestation-of,unrelated
    b2,reprint,b1
    b,author,ann
    s2,continues,s1
    s3,split-from,s1
    s3,became,s4
    lenses,broader,optics
    optics,broader,physics
    acoustics,broader,physics
"""


@pytest.mark.parametrize(
    ("identifier", "view", "expected"),
    [
        ("b", "family", "a b b1 b2 c d"),
        ("s2", "history", "s1 s2 s3 s4"),
        ("optics", "terminology", "lenses optics physics"),
        ("Agent", "terminology", "agent entity family library organization person thing university"),
        ("b", "neighbourhood", "a ann b b1 d"),
        ("ann", "history", "ann"),
    ],
)
def test_what_each_view_shows(kb_with, identifier, view, expected):
    assert boxes(kb_with(FACTS).draw(identifier, view)) == expected.split()


def test_a_large_family_is_folded_and_says_so(kb_with):
    kb = kb_with()
    kb.add([(f"t{n}", "translation", "a") for n in range(3000)] + [("s", "summary", "a")])
    kb.add([(f"c{n + 1}", "revision", f"c{n}") for n in range(200)])
    wide = kb.draw("a", "family", limit=12)
    assert {"s", "2,990 more"} < set(boxes(wide)) and "2,990 next to them are folded" in wide.svg
    deep = kb.draw("c100", "family")
    assert {"c99", "c101"} < set(boxes(deep)) and deep.svg.count("+ 1 more link<") == 2
    assert int(ElementTree.fromstring(deep.svg).get("width")) < 1200


@pytest.mark.parametrize("seed", range(4))
def test_tangled_and_cyclic_histories_are_laid_out(kb_with, seed):
    pick, kb = random.Random(seed), kb_with()
    links = [(f"s{n}", "continues", f"s{pick.randrange(n)}") for n in range(1, 14)]
    kb.add(links + [(f"s{pick.randrange(14)}", "absorbs", f"s{pick.randrange(14)}") for _ in range(9)])
    assert len(boxes(kb.draw("s0", "history"))) == 14


def test_a_proof_and_its_folding():
    with loaded("example:rivers") as kb:
        proof = kb.explain(LONGEST_RIVER, "missouri-map")
    assert (
        "river “Missouri” length 4130" in boxes(proof.draw(limit=99))
        and "folded" not in proof.draw(limit=99).svg
    )
    assert "Some steps are folded" in proof.draw(limit=4).svg and len(boxes(proof.draw(limit=4))) < 9


def test_saving(kb_with, tmp_path):
    picture = kb_with("é,rival,b").draw("é")
    picture.save(tmp_path / "a.svg")
    assert (tmp_path / "a.svg").read_text("utf-8").strip() == picture.svg == picture._repr_svg_()
    with pytest.raises(efrbr.Error, match=r"must end in \.svg"):
        picture.save(tmp_path / "a.png")
    assert "Le avventure" in run("draw", "example:huckleberry-finn", "A", "--view", "family").out
    assert "'family'" in run("draw", "example:rivers", "nile", "--view", "tree").err
