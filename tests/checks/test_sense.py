"""Each test has its faults beside the near misses that must give no finding."""

import pytest
from marc.samples import binary, fixed, record


def found(kb, check, engine):
    """Each finding's entity, and its message without the record and field."""
    frame = kb.check(check, engine=engine)
    return {row.entity: row.message.partition(": ")[2] for row in once_each(frame).itertuples()}


def once_each(frame):
    assert frame["entity"].is_unique, list(frame["message"])
    return frame


def rows_of(**things):
    """From `name="property value; property value"`."""
    return "\n".join(
        ",".join([thing, *statement.strip().split(" ", 1)])
        for thing, statements in things.items()
        for statement in statements.split(";")
    )


@pytest.fixture
def marc_with(kb_with, tmp_path):
    def make(*records):
        (path := tmp_path / "records.mrc").write_bytes(binary(*records))
        kb = kb_with()
        kb.load(path)
        return kb

    return make


def by_record(kb, check, engine):
    """Each finding's control number, field and message."""
    return sorted(
        (row.record.split()[-1].rstrip(")"), row.field, row.message.partition(": ")[2])
        for row in kb.check(check, engine=engine).itertuples()
    )


def test_an_end_before_its_start(kb_with, engine):
    kb = kb_with(
        rows_of(
            writer="born 1935; died 1910",
            ancient="born 322 BCE; died 384 BCE",
            body="date-of-establishment 1950-06; date-of-disestablishment 1950-05",
            fair="start 1900-05-02; end 1900-05-01",
            run="date-of-publication 1995; end 1994",
            infant="born 1835-11-30; died 1835",
            one_day="start 1900-05-01; end 1900-05-01",
            greek="born 384 BCE; died 322 BCE",
            unreadable="born late; died 1800",
        )
    )
    findings = found(kb, "date-order", engine)
    assert set(findings) == {"writer", "ancient", "body", "fair", "run"}
    assert (
        findings["writer"]
        == "'writer' has 1910 as its date-of-death, which is before its date-of-birth, 1935"
    )


def test_an_uncertain_date_is_a_finding_only_if_every_reading_is(kb_with, engine):
    kb = kb_with(
        rows_of(
            century="born 19uu; died 1899",
            far_off="born ca. 1884; died 1850",
            bracketed="born [1884]; died 1883",
            also_certain="born ca. 1884; born 1884; died 1883",
            within_century="born 19uu; died 1901",
            about="born ca. 1884; died 1880",
            queried="born 1884; died [1880?]",
            both="born 1884~; died 1870?",
            either="born 1835; born 1935; died 1910",
            either_end="born 1835; died 1810; died 1910",
        )
    )
    assert set(found(kb, "date-order", engine)) == {"century", "far_off", "bracketed", "also_certain"}


def test_a_doubt_stays_with_a_thing_that_is_merged(kb_with, engine):
    kb = kb_with(rows_of(a="authority-id n1; died 1880", b="authority-id n1; born ca. 1884"))
    assert found(kb, "date-order", engine) == {}


def test_several_forms_of_a_date_give_one_finding_with_the_most_exact(kb_with, engine):
    kb = kb_with(rows_of(a="born 1835; born 1835-11-30; born 18uu; born 18xx; died 1835-04; died 1835-04-21"))
    assert found(kb, "date-order", engine) == {
        "a": "'a' has 1835-04-21 as its date-of-death, which is before its date-of-birth, 1835-11-30"
    }


def test_a_date_that_a_rule_derives(kb_with, engine):
    kb = kb_with("a,born,1900", 'holds("a", date_of_death, date(1899,0,0)).')
    assert set(found(kb, "date-order", engine)) == {"a"}


def test_publication_before_birth(kb_with, engine):
    kb = kb_with(
        rows_of(
            ada="born 1875",
            novel="author ada",
            early="manifestation-of novel; date-of-publication 1859",
            copy="exemplar-of early",
            same_year="author ada; date-of-publication 1875-01",
            edited="editor ada; date-of-publication 1800",
            journal="class journal; author ada; date-of-publication 1850",
            papers="creator ada; date-of-publication 1850; end 1860",
            bo="born 1935",
            first="author bo; date-of-publication 1876",
            second="author bo; date-of-publication 1884",
            cy="born 1935; died 1910",
            third="author cy; date-of-publication 1884",
        )
    )
    assert found(kb, "date-order", engine) == {
        "early": "'early' is dated 1859, but its creator 'ada' was not born until 1875",
        "bo": "'bo' has 1935 as its date-of-birth, but created several older publications, "
        "such as 'first' (1876)",
        "cy": "'cy' has 1910 as its date-of-death, which is before its date-of-birth, 1935",
    }


def test_a_derivation_older_than_its_source(kb_with, engine):
    kb = kb_with(
        rows_of(
            a="start 1900",
            a_french="translation a; start 1890",
            a_french_book="manifestation-of a_french; date-of-publication 1891",
            b="start 1900",
            b_short="summary b",
            b_short_book="manifestation-of b_short; date-of-publication 1899",
            c="start 1984",
            c_french="translation c; start 1886",
            c_german="translation c; start 1890",
            d_book="manifestation-of d; date-of-publication 1990",
            d_french="translation d; start 1890",
        )
    )
    assert found(kb, "date-order", engine) == {
        "a_french": "'a_french' is dated 1890, but derives from 'a', which dates from 1900",
        "b_short_book": "'b_short_book' is dated 1899, but derives from 'b', which dates from 1900",
        "c": "'c' is dated 1984, but several older things derive from it, such as 'c_french' (1886)",
    }


def test_a_successor_before_its_predecessor(kb_with, engine):
    kb = kb_with(
        rows_of(
            old="date-of-publication 1950",
            wrong="continues old; supersedes old; date-of-publication 1940",
            right="continues old; date-of-publication 1950",
            absorber="absorbs old; date-of-publication 1900",
            gazette="continues courier; date-of-publication 1900",
            courier="continues gazette; date-of-publication 1920",
        )
    )
    assert found(kb, "date-order", engine) == {
        "wrong": "'wrong' began in 1940, before its predecessor 'old', which began in 1950"
    }


def test_check_digits_and_forms(kb_with, engine):
    kb = kb_with(
        rows_of(
            ten="isbn 0306406153",
            thirteen="isbn 978-0-306-40615-8",
            gazette="issn 0378-5954",
            score="ismn M-2306-7118-8",
            short="isbn 12345",
            copy="exemplar-of ten",
            right="isbn 0-306-40615-2; isbn 9780306406157; issn 0378-5955; ismn M-2306-7118-7",
            cancelled="invalid-identifier 0306406153",
        )
    )
    findings = found(kb, "identifier", engine)
    assert set(findings) == {"ten", "thirteen", "gazette", "score", "short"}
    assert findings["gazette"] == "'gazette' has “0378-5954” as its issn, whose check digit is wrong"
    assert findings["short"] == "'short' has “12345” as its isbn, which does not have the form of one"


def test_wrong_numbers_in_marc(marc_with, engine):
    kb = marc_with(
        record("001 1", "245 00 $aEbb", "020 __ $an-us-mt", "020 __ $z123"),
        record("001 2", "245 00 $aFlow", "022 __ $a0378-595", kind="as"),
        record("001 3", "245 00 $aNeaps", "490 1_ $aTide papers,$x0378- 5954", "830 _0 $aTide papers."),
        record("001 4", "245 00 $aTides", "035 __ $a(OCoLC)4", "022 __ $a0378-5955", kind="as"),
        record("001 5", "245 00 $aTides online", "776 08 $tTides$x0378-5956$w(OCoLC)4", kind="as"),
        record("001 6", "245 00 $aShanties", "024 2_ $aM230671187 (score)", kind="cm"),
        record("001 7", "245 00 $aBores", "490 1_ $aMain,$x0378-5953 ;$aSub", "830 _0 $aRiver papers."),
    )
    assert by_record(kb, "identifier", engine) == [
        ("1", "020", "“Ebb” has “n-us-mt” as its isbn, which does not have the form of one"),
        ("2", "022", "“Flow” has “0378-595” as its issn, which does not have the form of one"),
        ("3", "490", "“Tide papers” has “0378-5954” as its issn, whose check digit is wrong"),
        ("5", "776", "A link to “Tides” gives “0378-5956” as its issn, whose check digit is wrong"),
    ]


def test_one_isbn_on_unrelated_works(kb_with, engine):
    numbers = "isbn 0306406152; isbn 978-0-306-40615-7"
    common = "date-of-publication 1990; author ada; author survey"
    kb = kb_with(
        rows_of(
            ada="class person",
            survey="class organization",
            a=f"manifestation-of w; {numbers}; title Ebb; part-of set; lcc GC301 .L5; {common}",
            other=f"manifestation-of w1; {numbers}",
            same_body=f"manifestation-of w2; {numbers}; date-of-publication 1990; author survey",
            other_year=f"manifestation-of w3; {numbers}; date-of-publication 1991; author ada",
            same_work=f"manifestation-of w; {numbers}",
            same_title=f"manifestation-of w4; {numbers}; title EBB.",
            garbled=f"manifestation-of w5; {numbers}; title Ã‰bb; {common}",
            shelved=f"manifestation-of w6; {numbers}; lcc GC301 .L5; author survey",
            in_the_set=f"manifestation-of w7; {numbers}; part-of set",
            supplement=f"manifestation-of w8; {numbers}; supplement-to a",
            section=f"manifestation-of w9; {numbers}; class chapter",
            workless=numbers,
        )
    )
    findings = found(kb, "identifier", engine)
    assert set(findings) == {"other", "same_body", "other_year"}
    assert (
        findings["other"] == "'other' has “0306406152” as its isbn, and so has “Ebb”, which is another work"
    )


def test_a_translation_in_its_originals_language(kb_with, engine):
    kb = kb_with(
        rows_of(
            novel="language English",
            reprint="language English",
            same="translation novel; translation reprint; language eng",
            french="translation novel; language French",
            parallel="translation novel; language French; language English",
            unknown="translation novel",
            of_unknown="translation lost; language English",
            revised="revision novel; language English",
            polyglot="language mul",
            of_polyglot="translation polyglot; language mul",
        )
    )
    ((entity, message),) = found(kb, "translation-language", engine).items()
    assert entity == "same"
    assert message.startswith("'same' is a translation of 'novel', but that too is in english (")


def test_the_editions_of_a_fused_translation_give_one_finding(kb_with, engine):
    works = {"novel": "language English", "same": "translation novel; language English"}
    editions = {f"{work}{n}": f"manifestation-of {work}; fused yes" for work in works for n in (1, 2)}
    assert set(found(kb_with(rows_of(**works, **editions)), "translation-language", engine)) == {"same1"}


def test_a_reproduction_of_other_content(kb_with, engine):
    kb = kb_with(
        rows_of(
            book="manifestation-of w; title Ebb; author survey; sudoc I 19.2:E 1",
            wrong="microform book; manifestation-of w1; title Flow; author survey",
            same_work="reprint book; manifestation-of w; title The ebb",
            same_title="facsimile book; manifestation-of w2; title ebb",
            shelved="microform book; manifestation-of w3; title Ebb by L.; author survey; sudoc I 19.2:E 1",
            workless="reprint book",
            cited="reprint book; manifestation-of w4; stub yes",
        )
    )
    assert found(kb, "reproduction-content", engine) == {
        "wrong": "“Flow” reproduces “Ebb” (microform), but they are not the same work"
    }


def serial(number, *links):
    lines = [f"001 {number}", fixed("c19uu9999"), f"035 __ $a(OCoLC){number}", f"245 00 $aSerial {number}"]
    return record(*lines, *links, kind="as")


def test_a_link_that_only_one_serial_states(marc_with, engine):
    kb = marc_with(
        serial(1),
        serial(2, "780 00 $w(OCoLC)1", "780 02 $w(OCoLC)1"),
        serial(3, "785 00 $w(OCoLC)4"),
        serial(4),
        serial(5, "785 00 $w(OCoLC)6"),
        serial(6, "780 00 $tSerial 5$w(OCoLC)55"),
    )
    silent = "but is not named back"
    assert by_record(kb, "serial-link", engine) == [
        ("2", "780", f"“Serial 2” names “Serial 1” (control number “1”) as its predecessor, {silent}"),
        ("3", "785", f"“Serial 3” names “Serial 4” (control number “4”) as its successor, {silent}"),
        ("5", "785", f"“Serial 5” names “Serial 6” (control number “6”) as its successor, {silent}"),
    ]


@pytest.mark.parametrize(("tag", "side"), [("780", "predecessor"), ("785", "successor")])
def test_a_link_under_the_wrong_tag_is_one_finding(marc_with, engine, tag, side):
    kb = marc_with(serial(1, f"{tag} 00 $w(OCoLC)2"), serial(2, f"{tag} 00 $w(OCoLC)1"))
    ((_, field, message),) = by_record(kb, None, engine)
    assert field == tag
    assert message.endswith(f"each name the other as their {side}")


def test_serial_links_that_are_answered_or_may_be(marc_with, engine):
    kb = marc_with(
        *(serial(1, "785 01 $w(OCoLC)2"), serial(2, "780 01 $w(OCoLC)1")),
        serial(3, "785 00 $w(OCoLC)300"),
        *(serial(4, "785 00 $w(OCoLC)5"), serial(5, "780 00 $tSerial four")),
        *(serial(6, "785 00 $w(OCoLC)7", "776 08 $w(OCoLC)600"), serial(7, "780 00 $w(OCoLC)600")),
        serial(8, "785 00 $w(OCoLC)10", "776 08 $w(OCoLC)9"),
        *(serial(9, "785 00 $w(OCoLC)10"), serial(10, "780 00 $w(OCoLC)9")),
        serial(11, "785 07 $w(OCoLC)12", "785 07 $w(OCoLC)13"),
        serial(12, "785 07 $w(OCoLC)11", "785 07 $w(OCoLC)13"),
        serial(13, "780 04 $w(OCoLC)11", "780 04 $w(OCoLC)12"),
        serial(14, "785 00 $w(OCoLC)15", "780 00 $w(OCoLC)15"),
        serial(15, "780 00 $w(OCoLC)14", "785 08 $w(OCoLC)14"),
    )
    assert by_record(kb, None, engine) == []
