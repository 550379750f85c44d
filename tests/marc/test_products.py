import pytest
from marc.samples import fixed, one


@pytest.mark.parametrize(
    ("kind", "lines", "expected"),
    [
        ("am", [], "book"),
        ("tm", ["502 __ $aThesis (Ph. D.)"], "thesis"),
        ("tm", [], "manuscript"),
        ("as", [fixed(at21="p")], "journal"),
        ("as", [fixed(at21="n")], "newspaper"),
        ("es", [], "serial"),
        ("ai", [fixed(at21="w")], "website"),
        ("ab", [], "article"),
        ("em", [], "map"),
        ("cm", [], "score"),
        ("jm", [], "sound-recording"),
        ("gm", [], "video"),
        ("?m", [], "publication"),
    ],
)
def test_class(kind, lines, expected):
    assert one(*lines, kind=kind).of_product("class") == {expected}


@pytest.mark.parametrize(
    ("line", "name", "expected"),
    [
        ("001   42 ", "control-number", {"42"}),
        ("020 __ $a0-306-40615-2 (pbk.) :$c9.50", "isbn", {"0306406152"}),
        ("020 __ $z0306406153", "isbn", set()),
        ("020 __ $a12345 (set)", "malformed-isbn", {"12345 (set)"}),
        ("020 __ $a0-306-40615-27 (v. 1)", "malformed-isbn", {"0-306-40615-27 (v. 1)"}),
        ("020 __ $z12345", "invalid-identifier", {"12345"}),
        ("022 __ $a0378-595", "malformed-issn", {"0378-595"}),
        ("024 2_ $aM-2306-7118-7 (score) :$c9.50", "ismn", {"M-2306-7118-7"}),
        ("010 __ $a   85-1234 //r86", "lccn", {"85001234"}),
        ("035 __ $a(OCoLC)ocm00012345", "oclc-number", {"12345"}),
        ("024 7_ $a10.1000/tide.1$2doi", "doi", {"10.1000/tide.1"}),
        ("856 40 $uhttps://doi.org/10.1000/tide%2F2", "doi", {"10.1000/tide/2"}),
        ("856 40 $uhttps://example.org/ebb", "url", {"https://example.org/ebb"}),
        ("856 41 $3Table of contents$uhttps://example.org/toc", "url", set()),
        ("250 __ $a2nd ed. /", "edition", {"2nd ed."}),
        (
            "245 14 $aThe ebb.$nPart 2,$pNeaps$h[microform] :$ba log /$cby L.",
            "title",
            {"The ebb. Part 2, Neaps"},
        ),
        ("245 10 $aEbb$ba log$cby L.", "full-title", {"Ebb : a log"}),
        ("245 10 $aEbb : a log / by L.", "title", {"Ebb"}),
        ("245 14 $aDie Flut", "variant-title", {"Flut"}),
        ("246 3_ $aLow water", "variant-title", {"Low water"}),
        ("520 __ $aOn tides.", "abstract", {"On tides."}),
        (fixed(at22="j"), "audience", {"juvenile"}),
        (fixed(at23="b"), "format", {"microfiche"}),
        (fixed(), "format", {"print"}),
        ("338 __ $aonline resource$bcr", "format", {"online"}),
        (fixed(language="scr"), "language", {"croatian"}),
        (fixed(language="map"), "language", {"austronesian-languages"}),
        (fixed(language="und"), "language", set()),
        ("041 0_ $alatitager", "language", {"latin", "italian", "german"}),
        ("041 0_ $aeng$bfre", "language", {"english"}),
        ("041 07 $ade-CH$2rfc5646", "language", {"german"}),
    ],
)
def test_a_field_gives_its_values(line, name, expected):
    assert one(line).of_product(name) == expected


def test_an_unknown_language_code_is_noted():
    assert one("041 0_ $aqqq").notes == ["041: 'qqq' is not a language code, and was left out"]


@pytest.mark.parametrize(
    ("coded", "stated", "date", "text"),
    [
        ("s1884    ", "1884.", "1884", None),
        ("s1884    ", "[1884?]", "1884", "[1884?]"),
        ("r19851884", "1985, c1884.", "1985", "1985, c1884"),
        ("s19uu    ", None, None, "19uu"),
        ("s188u    ", "[188-?]", None, "[188-?]"),
        ("s1880    ", "[188-]", None, "[188-]"),
        ("q18801889", None, None, "1880/1889"),
        ("s1906    ", "[between 1906 and 1912]", None, "[between 1906 and 1912]"),
        ("s9999    ", "c1999.", "1999", "c1999"),
        ("nuuuuuuuu", "1948 [i.e. 1949]", "1949", "1948 [i.e. 1949]"),
        ("nuuuuuuuu", "[1971 or 1972]", None, "[1971 or 1972]"),
    ],
)
def test_an_uncertain_date_is_never_made_exact(coded, stated, date, text):
    loaded = one(fixed(coded), *([f"260 __ $c{stated}"] if stated else []))
    assert loaded.of_product("date-of-publication") == {date} - {None}
    assert loaded.of_product("date-statement") == {text} - {None}


def test_a_serial():
    loaded = one(
        fixed("d19501962", at18="q", at19="r"), "022 __ $a03785955", "321 __ $aMonthly,$b1950-55", kind="as"
    )
    found = [loaded.of_product(name) for name in ("issn", "frequency", "regularity", "end")]
    assert found == [{"0378-5955"}, {"quarterly"}, {"regular"}, {"1962"}]
    former = [(fact.value, fact.qualifiers) for fact in loaded.facts if fact.property == "former-frequency"]
    assert former == [("Monthly", (("period", "1950-55"),))]


def test_a_current_serial_has_no_end_and_its_frequency_may_be_in_words():
    loaded = one(fixed("c19509999"), "310 __ $aQuinquennial,$b1950-", kind="as")
    assert (loaded.of_product("end"), loaded.of_product("frequency")) == (set(), {"quinquennial"})


def test_a_class_that_cannot_have_a_property_gets_a_wider_one():
    assert one("022 __ $a0378-5955").of_product("identifier") == {"0378-5955"}
    manuscript = one(fixed(), "260 __ $aBergen :$bHavn", kind="tm")
    assert manuscript.of_product("producer", "name") == {"Havn"}
    assert manuscript.of_product("date-of-production") == {"1999"}


def test_the_bodies_in_an_imprint():
    loaded = one(
        "260 __ $a[S.l.] :$b[s.n.] ;$bThe Survey :$bFor sale by the Harbour Shop,",
        "264 _1 $aBergen :$b[Havn & Co.],",
        "264 _3 $aOslo :$bTrykk",
    )
    found = [loaded.of_product(role, "name") for role in ("publisher", "distributor", "manufacturer")]
    assert found == [{"Havn & Co."}, {"Harbour Shop"}, {"Trykk"}]
    assert loaded.of_product("place-of-publication", "name") == {"Bergen"}


def test_other_scripts_give_further_titles():
    loaded = one("245 10 $6880-01$aMore", "880 10 $6245-01/(N$aМоре /$cЛ.", "880 __ $6260-00/(N$bВолна")
    assert loaded.of_product("title") == {"More"}
    variants = [(fact.value, fact.qualifiers) for fact in loaded.facts if fact.property == "variant-title"]
    assert variants == [("Море", (("script", "Cyrl"),))]
    assert loaded.of_product("publisher", "name") == {"Волна"}


ITEMS = (
    "852 0_ $aHarbour Library$bStacks$hGC301$i.A4$p111",
    "949 __ $aGC301 .A4 c.2$wLC$i222$lREF$mMAIN",
    "952 __ $aEAST$bEAST$o551.46 AKE$p333",
)


def test_call_numbers_stay_on_the_product_unless_copies_are_asked_for():
    loaded = one(*ITEMS)
    assert loaded.of_product("call-number") == {"GC301 .A4", "GC301 .A4 c.2", "551.46 AKE"}
    assert loaded.of_product("^exemplar-of") == set()


def test_a_copy_for_each_item():
    loaded = one(*ITEMS, copies=True)
    assert loaded.of_product("call-number") == set()
    assert loaded.of_product("^exemplar-of", "barcode") == {"111", "222", "333"}
    assert loaded.of_product("^exemplar-of", "class") == {"book"}
    assert loaded.of_product("^exemplar-of", "held-by", "name") == {"Harbour Library", "MAIN", "EAST"}


@pytest.mark.parametrize(
    ("lines", "count"),
    [
        (["852 __ $bStacks", "852 __ $bStacks"], 2),
        (["949 __ $aGC1$wLC$i7", "999 __ $aGC1$wLC$i7"], 1),
        (["852 __ $bMAIN$cREF", "949 __ $aGC1$wLC$i7$lREF"], 1),
        (["949 __ $aChecked by AB", "952 __ $aLibrary has 2 copies."], 0),
    ],
)
def test_what_counts_as_a_copy(lines, count):
    assert len(one(*lines, copies=True).of_product("^exemplar-of")) == count
