"""Questions on real catalogues, whose answers were worked out from the raw records."""

import pytest
from marc.samples import Loaded, binary, real_file, record
from support.rounds import slow

import efrbr

MAGIC_MOUNTAIN = """1222636 1224387 1281068 1281069 1307302 1307303 1337001 1337002 2244382 2497413 2502381
    2503988 2509298 2509300 2509302 3065949 3593518 3808829 3924941 4114678 5233234 5247674 5376431 5458705
    8337743"""
NINE_STEPS = "001125373 001125382 001125388 001125421 001125428 001125430 001125433 001125519 001125831"
MISSOURI_RIVER = """000413230 000439207 000611547 000663821 000664463 000748795 000748820 000750530 000796398
    000868066 000870973 000966924 001010961 001067586 001082681 001083296 001083297 001111476 001190373"""


def catalogue(name):
    with efrbr.open() as kb:
        kb.load(real_file(name))
        yield kb


@pytest.fixture(scope="module")
def mann():
    yield from catalogue("yale-thomas-mann.xml.gz")


@pytest.fixture(scope="module")
def covid():
    yield from catalogue("gpo/covid19.mrc.gz")


@pytest.fixture(scope="module")
def montana():
    yield from catalogue("gpo/montana.mrc.gz")


@pytest.fixture(params=["auto", "clingo"])
def engine(request):
    return request.param


@pytest.fixture
def numbers(engine):
    """The control numbers of a query's answers, on each engine."""

    def ask(kb, query):
        cells = kb.query(query, select=["control-number"], engine=engine)["control-number"]
        return {number for cell in cells for number in cell}

    return ask


def test_translations_of_a_novel(mann, numbers):
    found = numbers(mann, 'type = Product and manifestation-of.translation.title = "Zauberberg"')
    assert found == {*MAGIC_MOUNTAIN.split(), "1238141"}


@pytest.mark.parametrize("number", ["38738", "15552"])
def test_a_collective_title_is_not_one_work(mann, numbers, number):
    assert numbers(mann, f'manifestation-of.^manifestation-of.control-number = "{number}"') == {number}


@pytest.mark.parametrize("engine", ["auto", slow("clingo")])
def test_translations_of_a_work_with_no_uniform_title(covid, numbers):
    query = 'manifestation-of.translation.^manifestation-of.control-number = "001125360"'
    assert numbers(covid, query) == set(NINE_STEPS.split())


@pytest.mark.slow
def test_what_a_serial_became(montana, numbers):
    query = '$1.control-number = "000923309" and $2.continues = $1 and $2.control-number = "000923310"'
    query += ' and $3.continues = $2 and $3.control-number = "000923311"'
    query += ' and $4.continues = $3 and $4.control-number = "000148285" and continues = $4'
    assert numbers(montana, query) == {"000326646"}


@pytest.mark.slow
def test_all_successors_of_a_serial(montana):
    found = montana.query('successor-of.control-number = "000923309"', select=["control-number"])
    assert sorted(map(list, found["control-number"])) == [
        ["000148285"],
        ["000326646"],
        ["000923310"],
        ["000923311"],
    ]


@pytest.mark.slow
def test_documents_about_a_river(montana, numbers):
    assert numbers(montana, 'type = Product and subject = "Missouri River"') == set(MISSOURI_RIVER.split())


@pytest.mark.slow
def test_a_link_to_the_record_itself_is_no_link(montana):
    assert montana.query('control-number = "000551254" and other-format').empty


@pytest.mark.slow
def test_a_city_is_in_its_state(montana):
    assert list(
        montana.query('name = "Helena (Mont.)" and part-of = "Montana" and part-of = "US"')["id"]
    ) == ["place:helena-montana"]


@pytest.mark.parametrize("order", [1, -1])
def test_links_resolve_across_files_in_any_order(tmp_path, numbers, order):
    old, new = tmp_path / "old.mrc", tmp_path / "new.mrc"
    old.write_bytes(binary(record("001 old", "035 __ $a(OCoLC)007", "245 00 $aEbb", kind="as")))
    new.write_bytes(binary(record("001 new", "245 00 $aFlood", "780 00 $tEbb$w(OCoLC)7", kind="as")))
    with efrbr.open() as kb:
        for path in [old, new][::order]:
            kb.load(path)
        assert numbers(kb, 'continues.control-number = "old"') == {"new"}
        assert kb.query("stub").empty


@pytest.mark.parametrize(
    ("name", "read", "products"),
    [
        ("pride-and-prejudice-fixed.mrc", 383, 383),
        ("pride-and-prejudice-damaged.mrc.gz", 383, 383),
        ("penn-state.mrc.gz", 728, 557),
        ("florida.mrk.gz", 536, 536),
        ("gpo/nbs-reports.mrk.gz", 975, 975),
        ("loc-30.ndjson", 30, 30),
        ("evergreen/serials.xml", 7, 7),
        ("evergreen/serials-holdings.xml", 7, 0),
        ("authority/gnd-1020118989.xml", 1, 0),
        ("authority/iish-1066.mrc", 1066, 0),
        ("authority/lc-100.mrc", 100, 0),
        ("authority/lc-names.xml", 20, 0),
        ("authority/lc-subjects.xml", 20, 0),
        ("unimarc/bnf-sru.xml", 49, 49),
        ("unimarc/romania-serial.mrc", 11, 11),
        ("unimarc/romania-short.mrc", 10, 10),
    ],
)
def test_every_record_is_read(name, read, products):
    loaded = Loaded(real_file(name))
    assert (len(loaded.records), len(set(loaded.products)), loaded.rejected) == (read, products, [])


def test_holdings_find_their_bibliographic_records():
    with efrbr.open() as kb:
        for name in ("evergreen/serials-holdings.xml", "evergreen/serials.xml"):
            kb.load(real_file(name), copies=True)
        assert len(kb.query("exemplar-of.type = serial and not exemplar-of.stub")) == 7


def test_awkward_records_are_all_read():
    counts = [len(Loaded(path).records) for path in real_file("openlibrary").iterdir()]
    assert counts == [1] * 60


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("loc-30.mrc", "loc-30.xml"),
        ("loc-30.mrc", "loc-30.ndjson"),
        ("florida.mrc.gz", "florida.mrk.gz"),
        ("gpo/basic-collection-utf8.mrc", "gpo/basic-collection-marc8.mrc"),
        ("gpo/basic-collection-utf8.mrc", "gpo/basic-collection-marcxml.xml"),
    ],
)
def test_the_same_records_in_another_form_give_the_same_facts(first, second):
    assert Loaded(real_file(first)).triples == Loaded(real_file(second)).triples


@pytest.mark.parametrize(
    ("name", "number", "path", "expected"),
    [
        ("cornell-exemplars.mrc", "393893", "language", {"latin", "italian", "german"}),
        (
            "dnb-499.mrc.gz",
            "011365021",
            "full-title",
            {"Umweltrecht in der Praxis = Le droit de l'environnement dans la pratique"},
        ),
        ("unimarc/romania-serial.mrc", "000700130", "continues issn", {"0394-073X"}),
        ("unimarc/bnf-sru.xml", "FRBNF432632710000003", "manifestation-of composer date-of-birth", {"1797"}),
        ("pride-and-prejudice-damaged.mrc.gz", "CLBE9433", "language", {"chinese"}),
        ("florida.mrc.gz", "024253911", "manifestation-of author name", {"Schofield, Erik"}),
    ],
)
def test_quirks(name, number, path, expected):
    assert Loaded(real_file(name)).values(number, "^control-number", *path.split()) == expected


def test_a_language_named_in_french_and_an_unrelated_work_in_one_family():
    loaded = Loaded(real_file("pride-and-prejudice-fixed.mrc"))
    original = "stub:work:austen-jane--pride-and-prejudice"
    assert "french" in loaded.values(original, "^translation", "language")
    (unrelated,) = loaded.values("ocm49378439", "^control-number", "manifestation-of")
    assert "austen" not in unrelated


def test_headings_load_without_warnings_and_are_found_by_name(tmp_path, numbers):
    path = tmp_path / "one.mrc"
    lines = ["100 1_ $aMarsh, Edith", "245 10 $aEbb", "650 _0 $aFloods$zMontana$xHistory$vMaps."]
    path.write_bytes(binary(record("001 r1", *lines)))
    with efrbr.open() as kb:
        assert kb.load(path).warnings.empty
        query = 'author = "Edith Marsh" and genre-form = "Maps" and subject = "Floods -- Montana"'
        assert numbers(kb, f"type = Product and {query}") == {"r1"}
