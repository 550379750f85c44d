"""Which records share a work, and how works derive from and contain each other."""

import pytest
from marc.samples import fixed, load, one, record

MARSH = "100 1_ $aMarsh, Edith,$d1835-1910."
AGENCY = "110 2_ $aCoast Office."
OFFICIAL = fixed(at28="f")
EBB = "stub:work:marsh-edith--ebb"


def share_a_work(common, first, second, kind="am"):
    works = load(
        record("001 a", *common, *first, kind=kind), record("001 b", *common, *second, kind=kind)
    ).works
    return works[0] == works[1]


@pytest.mark.parametrize(
    ("common", "first", "second"),
    [
        ([MARSH], ["245 14 $aThe ebb :$ba novel"], ["245 10 $aEBB."]),
        ([MARSH], ["240 10 $aEbb.$f1901", "245 10 $aLow water"], ["245 10 $aEbb"]),
        ([MARSH, "240 10 $aEbb.$lFrench"], ["245 10 $aReflux"], ["245 10 $aJusant"]),
        ([MARSH, "245 10 $aReflux", fixed(language="fre")], ["240 10 $aEbb.$lFrançais"], ["765 0_ $tEbb."]),
        (
            [MARSH, "245 10 $aLetters to a pilot"],
            ["240 10 $aCorrespondence"],
            ["240 10 $aWorks.$kSelections"],
        ),
        (["130 0_ $aBeowulf."], ["245 10 $aBeowulf"], ["245 10 $aThe tale of Beowulf"]),
        ([AGENCY, "245 10 $aFlood study :$bBergen"], [], ["250 __ $a2nd ed."]),
        (["245 00 $aHow tides work"], [], ["250 __ $a2nd ed."]),
    ],
)
def test_records_that_share_a_work(common, first, second):
    assert share_a_work(common, first, second)


@pytest.mark.parametrize(
    ("common", "first", "second"),
    [
        (["245 10 $aEbb"], [MARSH], ["100 1_ $aÅker, Liv"]),
        (["245 10 $aEbb"], [MARSH], ["100 1_ $aMarsh, Edith,$d1950-"]),
        ([MARSH], ["245 10 $aEbb.$nPart 1"], ["245 10 $aEbb.$nPart 2"]),
        ([MARSH, "240 10 $aWorks.$f1924"], ["245 10 $aEbb"], ["245 10 $aFlood"]),
        ([MARSH, "240 10 $aCorrespondence."], ["245 10 $aTo a pilot"], ["245 10 $aTo a sister"]),
        ([MARSH, "240 10 $aSonatas,$mpiano"], ["245 10 $aEarly ones"], ["245 10 $aLate ones"]),
        ([MARSH, "245 10 $aEbb"], ["240 10 $aWorks."], []),
        ([MARSH, "245 10 $aEbb"], ["240 10 $aEbb.$kSelections"], []),
        ([MARSH, "245 10 $aEbb"], ["240 10 $aEbb.$lFrench"], []),
        ([MARSH], ["245 10 $aEbb /$ctraduit par L. Åker"], ["245 10 $aEbb"]),
        ([MARSH, "245 10 $aPoems"], [], []),
        ([AGENCY, "245 10 $aAnnual report"], [], []),
        ([AGENCY], ["245 10 $aFlood study :$bBergen"], ["245 10 $aFlood study :$bOslo"]),
        ([MARSH, OFFICIAL, "245 10 $aTrials"], ["830 _0 $aMemo ;$v1"], ["830 _0 $aMemo ;$v2"]),
        (
            [OFFICIAL, "130 0_ $aCensus (1978)"],
            ["245 10 $a1978 census, Ohio"],
            ["245 10 $a1978 census, Utah"],
        ),
        (["245 00 $aOceanography"], ["700 1_ $aMarsh, Edith"], ["700 1_ $aÅker, Liv"]),
        ([MARSH], [], []),
    ],
)
def test_records_that_do_not(common, first, second):
    assert not share_a_work(common, first, second)


def test_map_sheets_with_one_title_are_different_works():
    common = [AGENCY, "245 10 $aCoast chart"]
    assert not share_a_work(common, ["505 0_ $aSheet 1"], ["505 0_ $aSheet 2"], kind="em")


def test_a_film_is_not_the_book():
    book, film = load(record(MARSH, "245 10 $aEbb"), record(MARSH, "245 10 $aEbb", kind="gm")).works
    assert book != film


def test_a_translation_and_its_original():
    loaded = one(
        MARSH, fixed(language="fre"), "041 1_ $afre$heng", "240 14 $aThe ebb.$lFrench", "245 10 $aReflux"
    )
    assert loaded.of_work("translation") == {EBB}
    assert (loaded.of_work("title"), loaded.of_work("language")) == ({"Reflux"}, {"french"})
    assert [loaded.values(EBB, name) for name in ("title", "variant-title", "language")] == [
        {"The ebb"},
        {"ebb"},
        {"english"},
    ]
    assert loaded.of_work("author") == loaded.values(EBB, "author") == {"person:marsh-edith-1835-1910"}


@pytest.mark.parametrize(
    "lines",
    [
        ["240 10 $aEbb.$lFench."],
        ["240 10 $aEbb", "041 1_ $afre$heng"],
        ["240 10 $aEbb", "041 __ $afre$heng"],
        ["765 0_ $tEbb."],
        ["240 10 $aEbb.$lFrench", "765 0_ $tThe ebb$w(OCoLC)5"],
        ["700 1_ $iTranslation of (work):$aMarsh, Edith.$tEbb."],
        ["500 __ $aTranslation of: Ebb."],
        ["246 1_ $iOriginal title:$aEbb"],
    ],
)
def test_ways_to_name_the_original(lines):
    loaded = one(MARSH, fixed(language="fre"), "245 10 $aReflux", *lines)
    assert (loaded.of_work("translation"), loaded.of_work("language")) == ({EBB}, {"french"})


@pytest.mark.parametrize(
    "lines",
    [
        ["041 0_ $aeng$afre"],
        ["041 1_ $aeng$afre"],
        ["041 1_ $aeng$jfre$heng"],
        ["041 0_ $aeng$hfre"],
        ["041 1_ $aeng$heng", "240 10 $aEbb.$lEnglish"],
        ["041 0_ $aeng", "240 10 $aEbb.$lEnglish"],
        ["240 10 $aEbb"],
    ],
)
def test_what_is_no_translation(lines):
    assert one(MARSH, fixed(), "245 10 $aEbb", *lines).of_work("translation") == set()


def test_translated_selections_have_originals_of_their_own():
    common = (MARSH, "041 1_ $afre$heng", "240 10 $aSelections.$lFrench")
    loaded = load(record(*common, "245 10 $aReflux"), record(*common, "245 10 $aFlux"))
    first, second = (loaded.values(work, "translation") for work in loaded.works)
    assert len(first | second) == 2
    assert loaded.values(loaded.works[0], "translation", "title") == set()
    assert loaded.values(loaded.works[0], "translation", "author") == {"person:marsh-edith-1835-1910"}


def test_the_old_coding_of_a_translation_is_not_bilingual():
    loaded = one(MARSH, fixed(), "041 1_ $aengger")
    assert (loaded.of_product("language"), loaded.of_work("translation", "language")) == (
        {"english"},
        {"german"},
    )


def test_parallel_texts_manifest_the_translation_and_the_original():
    loaded = one(MARSH, fixed(language="lat"), "041 1_ $alat$agrc$hgrc", "240 10 $aEbb.$lLatin & Greek")
    assert loaded.of_product("manifestation-of") == {loaded.work, EBB}
    assert loaded.of_work("language") == {"latin"}


@pytest.mark.parametrize(
    ("line", "path"),
    [
        ("700 1_ $iMotion picture adaptation of (work):$aMarsh, Edith.$tEbb.", "adaptation"),
        ("700 1_ $iAdapted as opera (work):$aMarsh, Edith.$tEbb.", "^adaptation"),
        ("700 1_ $iParody of:$aMarsh, Edith.$tEbb.", "parody"),
        ("700 1_ $aMarsh, Edith.$tEbb.", "related-work"),
        ("775 08 $iRevision of:$aMarsh, Edith, 1835-1910.$tEbb", "revision"),
        ("787 08 $iSummarized as (work):$aMarsh, Edith.$tEbb", "^summary"),
        ("767 0_ $aMarsh, Edith.$tEbb", "^translation"),
    ],
)
def test_a_relation_points_from_the_derived_work_to_its_source(line, path):
    loaded = one("100 1_ $aÅker, Liv", line)
    assert loaded.of_work(path) == {EBB}
    assert loaded.of_product("contributor") == set()


def test_a_translation_cited_by_the_originals_title_is_not_the_original():
    loaded = one(MARSH, "245 10 $aEbb", "767 0_ $aMarsh, Edith.$sEbb. French")
    translated = one(MARSH, "240 10 $aEbb.$lFrench").of_work("bare-id")
    assert loaded.of_work("^translation", "refers-to-work") == translated


@pytest.mark.parametrize(
    ("subfields", "relation"), [("$oarranged", "arrangement"), ("$kSelections", "part-of")]
)
def test_versions_in_a_uniform_title(subfields, relation):
    assert one(MARSH, f"240 10 $aEbb{subfields}", kind="cm").of_work(relation) == {EBB}


def test_an_anthology_contains_the_works_of_its_analytical_entries():
    loaded = one(
        "245 00 $aSea tales",
        "700 12 $aMarsh, Edith,$d1835-1910.$tEbb.",
        "700 12 $aÅker, Liv.$tFlo.$lEnglish.",
    )
    ebb = one(MARSH, "245 10 $aEbb").work
    assert ebb in loaded.of_work("^part-of") & loaded.of_product("manifestation-of")
    assert loaded.of_work("^part-of", "translation", "title") == {"Flo"}


def test_enhanced_contents_give_parts_that_are_not_shared():
    contents = "505 00 $tIntroduction /$rL. Åker --$tNeaps."
    loaded = load(record("245 00 $aSea tales", contents), record("245 00 $aRiver tales", contents))
    first, second = (loaded.values(work, "^part-of") for work in loaded.works)
    assert len(first | second) == 4
    assert loaded.values(loaded.works[0], "^part-of", "title") == {"Introduction", "Neaps"}
    assert loaded.values(loaded.works[0], "^part-of", "responsibility") == {"L. Åker"}


@pytest.mark.parametrize("line", ["505 00 $tThe text of Ebb --$tReviews.", "740 02 $aEbb."])
def test_what_is_printed_with_a_novel_is_no_part_of_the_novel(line):
    loaded = one(MARSH, "245 10 $aEbb", line, "700 12 $aÅker, Liv.$tOn reading Marsh.")
    assert loaded.of_work("^part-of") == set()
    assert "On reading Marsh" in loaded.of_product("^part-of", "title")
