"""Countries that share a name, and that only a qualifier tells apart."""

import pandas as pd
import pytest
from marc.samples import binary, record
from support.links import by_pair, control_numbers

import efrbr
from efrbr.kb.clusters import components

# Each group is one country. What starts with g: is an entry of that name.
COUNTRIES = [
    ["Korea (North)", "g:North Korea"],
    ["Korea (South)", "Korea (Republic)", "g:Korea, Republic of"],
    ["Korea"],
    ["Germany", "g:Germany"],
    ["Germany (East)", "East Germany"],
    ["Germany (West)"],
    ["Congo (Brazzaville)", "g:Congo"],
    ["Congo (Democratic Republic)", "g:Congo, Dem. Rep."],
    ["Congo (Kingdom)"],
    ["Yemen", "Yemen (Republic)", "g:Yemen"],
    ["Yemen (Arab Republic)"],
    ["Yemen (People's Democratic Republic)"],
    ["Georgia"],
    ["Georgia (Republic)", "g:Georgia"],
    ["Vietnam", "g:Vietnam"],
    ["Vietnam (Republic)", "South Vietnam"],
    ["Vietnam (Democratic Republic)"],
    ["China", "g:China"],
    ["China (Republic : 1949- )"],
    ["China (Republic : 1912-1949)"],
    ["Virgin Islands (British)", "British Virgin Islands"],
    ["Virgin Islands (U.S.)"],
    ["Micronesia (Federated States)", "g:Micronesia"],
    ["Russia (Federation)", "g:Russia"],
    ["Iran", "g:Iran, Islamic Republic of"],
]


def linked(folder, names):
    """The groups of names that are merged, and the links."""
    headings = [name for name in names if not name.startswith("g:")]
    records = (record(f"001 {n}", f"245 00 $aReport {n}", f"651 _0 $a{h}") for n, h in enumerate(headings))
    (folder / "records.mrc").write_bytes(binary(*records))
    ids = {f"g:{n}": name for n, name in enumerate(names) if name.startswith("g:")}
    facts = [(id_, *fact) for id_, name in ids.items() for fact in (("class", "country"), ("name", name[2:]))]
    with efrbr.open() as kb:
        kb.load(folder / "records.mrc")
        cited = kb.query("type = Product", ["control-number", "subject.id"])
        cited = cited.explode("control-number").explode("subject.id")
        ids |= {id_: headings[int(n)] for n, id_ in cited[["control-number", "subject.id"]].to_numpy()}
        assert len(ids) == len(names)
        if facts:
            kb.load(pd.DataFrame(facts, columns=["subject", "property", "value"]))
        links = kb.link("headings")
    pairs = (pair.split() for pair in by_pair(links))
    merged = components((ids[one], ids[other]) for one, other in pairs)
    return {frozenset(group) for group in merged}, links


@pytest.mark.parametrize("with_gazetteer", [False, True])
def test_each_country_is_merged_with_its_own_names_alone(tmp_path, with_gazetteer):
    groups = [[name for name in group if with_gazetteer or not name.startswith("g:")] for group in COUNTRIES]
    merged, _ = linked(tmp_path, [name for group in groups for name in group])
    assert merged == {frozenset(group) for group in groups if len(group) > 1}


def test_different_qualifiers_are_not_even_listed(tmp_path):
    _, links = linked(tmp_path, ["Korea (North)", "Korea (South)"])
    assert links.empty


def test_the_only_namesake_in_a_gazetteer_is_just_listed(tmp_path):
    headings = ["Korea (North)", "Congo (Democratic Republic)", "Germany (East)", "Vietnam (Republic)"]
    entries = ["g:Korea", "g:Congo", "g:Germany", "g:Vietnam", "g:Lebanon"]
    merged, links = linked(tmp_path, [*headings, "Lebanon (N.H.)", *entries])
    assert not merged
    assert len(by_pair(links, "ambiguous")) == len(entries)


def test_a_subdivided_heading_does_not_bring_in_the_other_country(tmp_path):
    records = [
        record("001 south", "245 00 $aOne", "651 _0 $aKorea (South)$xHistory."),
        record("001 seoul", "245 00 $aTwo", "651 _0 $aSeoul (Korea)$xSocial conditions."),
        record("001 north", "245 00 $aThree", "651 _0 $aKorea (North)"),
    ]
    (tmp_path / "records.mrc").write_bytes(binary(*records))
    with efrbr.open() as kb:
        kb.load(tmp_path / "records.mrc")
        kb.link(["headings", "text"])
        assert control_numbers(kb, 'subject.id = "place:korea-north"') == "north"
