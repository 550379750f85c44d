"""Links between records, as links.lp resolves them in plain clingo."""

from importlib.resources import files

import clingo
import pytest
from marc.samples import fixed, load, one, record

from efrbr.kb.terms import concept, string, to_python

MARSH = "100 1_ $aMarsh, Edith,$d1835-1910."
READ = """
read(S, P, V) :- stated(S, P, V), not _replaced(S, _), not _replaced(V, _).
read(S, P, V) :- _moved(S, P, V).
#show read/3.
"""


def linked(*records):
    """The records' facts after their links are resolved."""
    loaded = load(*records)
    stated = "".join(
        f"stated({string(s)},{concept(p)},{concept(v) if p == 'class' else string(v)})."
        for s, p, v in loaded.triples
    )
    control = clingo.Control()
    control.add((files("efrbr") / "rules" / "links.lp").read_text() + READ + stated)
    control.ground()
    with control.solve(yield_=True) as models:
        (atoms,) = [model.symbols(shown=True) for model in models]
    loaded.triples = {tuple(to_python(str(term)) for term in atom.arguments) for atom in atoms}
    return loaded


@pytest.mark.parametrize(
    ("target", "link"),
    [
        (["035 __ $a(OCoLC)ocm00004711"], "$w(OCoLC)4711"),
        (["001 ocm00004711"], "$w (OcoLC)04711"),
        (["001 4711", "003 OCoLC"], "$w(OCoLC)4711"),
        (["019 __ $a4711"], "$w(OCoLC)4711"),
        (["010 __ $asn 85004711 "], "$w(DLC)sn85-4711$w(OCoLC)9"),
        (["001 x7", "003 NO-Bg"], "$w(NO-Bg)x7"),
        (["016 7_ $a47-X$2DE-600"], "$w(DE-600)47-X"),
        (["001 x7"], "$wx7"),
        (["022 __ $a0378-5955"], "$x0378-5955"),
        (["020 __ $a0306406152"], "$z9780306406157"),
    ],
)
def test_a_link_finds_its_record(target, link):
    loaded = linked(
        record("245 00 $aNew tides", f"780 00 $tOld tide{link}", kind="as"),
        record(*target, "245 00 $aOld tides"),
    )
    new, old = loaded.products
    assert loaded.values(new, "continues") == {old}
    assert (loaded.values(old, "title"), loaded.values(old, "class")) == ({"Old tides"}, {"book"})
    assert loaded.values("yes", "^stub") == set()


@pytest.mark.parametrize(
    "others",
    [
        [],
        [["001 4711", "003 OCoLC", "035 __ $a(OCoLC)12"]],
        [["001 4711", "003 NO-Bg"]],
        [["001 a", "035 __ $a(OCoLC)4711"], ["001 b", "035 __ $a(OCoLC)4711"]],
    ],
)
def test_a_target_that_is_absent_or_in_doubt_stays_a_stub(others):
    citing = record("245 00 $aNew tides", "780 00 $tOld tides$w(OCoLC)4711", kind="as")
    loaded = linked(citing, *(record(*lines, "245 00 $aOther") for lines in others))
    found = [
        loaded.values(loaded.products[0], "continues", name) for name in ("stub", "title", "control-number")
    ]
    assert found == [{"yes"}, {"Old tides"}, set()]


def test_a_shared_key_gives_way_to_one_that_is_not_and_a_repeated_record_is_no_rival():
    target = record("010 __ $a85004711", "035 __ $a(OCoLC)1", "245 00 $aEbb")
    loaded = linked(
        record("245 00 $aEbb", "776 08 $w(DLC)85004711$w(OCoLC)1"),
        target,
        target,
        record("010 __ $a85004711", "035 __ $a(OCoLC)2", "245 00 $aEbb"),
    )
    assert loaded.values(loaded.products[0], "other-format") == {loaded.products[1]}


def test_a_link_to_the_record_itself_is_left_out_with_a_note():
    loaded = one("035 __ $a(OCoLC)1", "776 0_ $tTidewater$w(OCoLC)1")
    assert loaded.of_product("other-format") == set()
    assert loaded.notes == ["776 points at the record itself, and was left out"]


def test_an_issn_that_versions_share_is_not_a_link_to_the_record_itself():
    loaded = linked(record("022 __ $a0378-5955", "245 00 $aTides", "776 0_ $tTides$x0378-5955", kind="as"))
    assert loaded.of_product("other-format", "stub") == {"yes"}


@pytest.mark.parametrize(
    ("field", "path"),
    [
        ("780 00 ", "continues"),
        ("780 02 ", "supersedes"),
        ("780 04 ", "merger-of"),
        ("780 05 ", "absorbs"),
        ("780 07 ", "separated-from"),
        ("785 00 ", "^continues"),
        ("785 04 ", "^absorbs"),
        ("785 06 ", "^split-from"),
        ("773 0_ ", "part-of"),
        ("774 0_ ", "^part-of"),
        ("772 0_ ", "supplement-to"),
        ("775 0_ ", "other-edition"),
        ("776 0_ ", "other-format"),
        ("776 08 $iPrint version:", "other-format"),
        ("776 08 $iReproduction of (manifestation):", "reproduction"),
        ("775 08 $iReprinted as:", "^reprint"),
        ("776 08 $iElectronic reproduction (manifestation):", "^digitisation"),
        ("830 _0 $aTide papers", "in-series"),
    ],
)
def test_the_relation_of_a_linking_field(field, path):
    loaded = linked(record("245 00 $aOne", f"{field}$w(OCoLC)2"), record("035 __ $a(OCoLC)2", "245 00 $aTwo"))
    assert loaded.values(loaded.products[0], path) == {loaded.products[1]}


def test_only_the_last_serial_of_a_merger_is_a_successor():
    loaded = one("785 07 $tFlood news", "785 07 $tEbb and flood", kind="as")
    assert loaded.of_product("^merger-of", "title") == {"Ebb and flood"}
    assert loaded.of_product("^merger-of", "merger-of", "title") == {"Tidewater", "Flood news"}


def test_a_reproduction_note_gives_the_link_to_the_original_its_direction():
    loaded = one(
        fixed(), "533 __ $aMicrofiche.", "776 0_ $cOriginal$w(OCoLC)1", "776 08 $iOnline version:$w(OCoLC)2"
    )
    assert loaded.of_product("microform", "refers-to") == {"oclc:1"}
    assert loaded.of_product("other-format", "refers-to") == {"oclc:2"}
    assert loaded.of_product("format") == {"microfiche"}


@pytest.mark.parametrize(
    ("lines", "relation"),
    [
        (["533 __ $aElectronic reproduction."], "digitisation"),
        (["533 __ $aMicrofilm.", "776 0_ $tTidewater (Online)$w(OCoLC)2"], "microform"),
        (["534 __ $pFacsimile of:$cBergen, 1701."], "facsimile"),
    ],
)
def test_an_original_with_no_link_is_a_stub(lines, relation):
    assert one(*lines).of_product(relation, "name") == {"Original of: Tidewater"}


def test_a_series_is_shared_unless_its_title_is_generic():
    loaded = load(
        record(
            "245 00 $aEbb",
            "490 1_ $aTide pap. ;$v1",
            "830 _0 $aTide papers ;$v1.",
            "490 0_ $aBulletin",
            "260 __ $bA",
        ),
        record("245 00 $aFlood", "440 _0 $aTide papers ;$v2", "490 0_ $aBulletin", "260 __ $bB"),
    )
    first, second = (loaded.values(product, "in-series") for product in loaded.products)
    assert (len(first), len(second), first & second) == (2, 2, {"stub:product:series--tide-papers"})


@pytest.mark.parametrize(
    ("translation", "original"),
    [
        ([MARSH, "240 10 $aEbb.$lFrench"], [MARSH, "245 14 $aThe ebb"]),
        ([MARSH, "240 10 $aEbb.$lFrench"], ["100 1_ $aMarsh, Edith", "245 10 $aEbb"]),
        (["130 0_ $aWash your hands.$lFrench"], ["245 00 $aWash your hands."]),
        (["130 0_ $aWash your hands.$lFrench"], ["245 00 $aWash your hands :$ba poster", "710 2_ $aClinic"]),
        (["130 0_ $aWash your hands : a poster.$lFrench"], ["245 00 $aWash your hands :$ba poster"]),
        (
            ["765 0_ $tAnother title$w(OCoLC)1"],
            ["035 __ $a(OCoLC)1", "245 00 $aSea tales", "700 12 $aÅker, Liv.$tFlo"],
        ),
    ],
)
def test_a_translation_finds_the_work_of_its_original(translation, original):
    loaded = linked(record(*translation, "245 10 $aReflux"), record(*original))
    assert loaded.values(loaded.works[0], "translation") == {loaded.works[1]}
    assert loaded.values("yes", "^stub") == set()


def test_the_exact_title_wins_and_a_choice_of_others_is_not_guessed():
    translation = record("130 0_ $aWash up.$lFrench", "245 10 $aLavez")
    rivals = [record(f"245 00 $aWash up :$bfor {who}") for who in ("cooks", "nurses")]
    undecided = linked(translation, *rivals)
    assert undecided.values(undecided.works[0], "translation", "stub") == {"yes"}
    decided = linked(translation, *rivals, record("245 00 $aWash up"))
    assert decided.values(decided.works[0], "translation") == {decided.works[3]}


def test_a_work_keeps_the_title_by_which_it_is_cited():
    loaded = linked(
        record(MARSH, "240 10 $aEbb.$lFrench", "245 10 $aReflux"), record(MARSH, "245 14 $aThe ebb")
    )
    assert loaded.values(loaded.works[1], "variant-title") == {"Ebb"}


def test_a_revision_under_the_same_title_is_not_its_own_source():
    loaded = linked(record(MARSH, "245 10 $aEbb", "775 08 $iRevision of:$aMarsh, Edith.$tEbb$w(OCoLC)1"))
    assert loaded.of_work("revision", "stub") == {"yes"}


@pytest.mark.parametrize(
    ("headings", "people"),
    [
        (["Marsh, Edith$0(DLC)n79000001", "Tidewater, E.$0(DLC)n79000001"], 1),
        (["Marsh, Edith$0(DLC)n79000001", "Marsh, Edith"], 1),
        (["Marsh, Edith$0(DLC)n79000001", "Tidewater, E.$0(DLC)n79000001", "Tidewater, E."], 1),
        (["A, B$0(DLC)n1", "C, D$0(DLC)n1$0(viaf)2", "E, F$0(viaf)2$0(isni)3", "G, H$0(isni)3"], 1),
        (["Marsh, Edith$0(DE-588)1", "Marsh, Edith$0(DE-588)2", "Marsh, Edith"], 3),
        (["Marsh, Edith$017", "Åker, Liv$017"], 2),
    ],
)
def test_one_entity_for_an_authority_id(headings, people):
    loaded = linked(*(record(f"245 00 $aTale {n}", f"700 1_ $a{name}") for n, name in enumerate(headings)))
    assert len(loaded.values("person", "^class")) == people
    assert {value for _, name, value in loaded.triples if name == "contributor"} == loaded.values(
        "person", "^class"
    )


@pytest.mark.parametrize(
    ("dates", "works"), [(["", "$d1835-", "$d1835-1910"], 1), (["", "$d1835-", "$d1950-"], 3)]
)
def test_a_creator_without_dates_shares_the_work_unless_namesakes_compete(dates, works):
    loaded = linked(*(record(f"100 1_ $aMarsh, Edith{each}", "245 10 $aEbb") for each in dates))
    assert len({value for _, name, value in loaded.triples if name == "manifestation-of"}) == works


@pytest.mark.parametrize(
    ("lines", "kind", "relation"),
    [
        (["245 00 $aBeowulf :$ba guide", "630 00 $aBeowulf."], "am", "subject"),
        (["245 00 $aBeowulf", "730 0_ $iAdaptation of:$aBeowulf."], "gm", "adaptation"),
    ],
)
def test_a_work_named_after_the_one_it_cites_is_not_that_one(lines, kind, relation):
    assert linked(record(*lines, kind=kind)).of_work(relation, "stub") == {"yes"}
