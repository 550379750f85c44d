"""What a finding says, users' own checks, choosing checks, and baselines."""

import re
from pathlib import Path

import pandas as pd
import pytest
from marc.samples import binary, record
from support.knowledge import facts_from, loaded, rows, stock_clingo

import efrbr

FACTS = """
    twain,class,person
    twain,name,Mark Twain
    twain,born,1835
    nile,class,river
    nile,name,Nile
    nile,length,66500
    nile,part-of,egypt
    a,part-of,c
    c,part-of,b
    b,part-of,a
"""


@pytest.fixture(scope="module")
def kb():
    with efrbr.open() as kb:
        kb.load(facts_from(FACTS), name="first")
        kb.load(facts_from("twain,date of birth,1836"), name="second")
        yield kb


def test_a_finding_names_its_record_and_field_and_the_other_record(kb):
    assert rows(kb.check("cardinality").iloc[:, :-1]) == [
        (
            *("cardinality", "error", "twain"),
            "row 1, field date of birth: “Mark Twain” can have one date-of-birth, and has 1835 "
            "(first, row 3) and 1836",
            *("second", "row 1", "date of birth"),
        )
    ]


def test_a_cycle_is_named_once_with_its_members_in_order(kb):
    [message] = kb.check("part-of-cycle")["message"]
    assert message.endswith("'a' → 'c' → 'b' → 'a'")


def test_a_marc_record_and_tag_are_named(tmp_path):
    records = [record(f"001 r{n}", f"020 __ $a978048628061{n}", "245 00 $aEbb") for n in (5, 6)]
    (tmp_path / "two.mrc").write_bytes(binary(*records))
    with loaded(tmp_path / "two.mrc") as kb:
        [found] = kb.check("identifier").itertuples()
    assert (Path(found.source).name, found.record, found.field) == ("two.mrc", "record 2 (001 r6)", "020")
    assert found.message.startswith("record 2 (001 r6), field 020: “Ebb”")


@pytest.mark.parametrize(
    ("checks", "ignore", "expected"),
    [
        (None, None, "cardinality part-of-cycle dangling-reference"),
        ("Part of cycle, domain", None, "part-of-cycle"),
        (["model"], ["cardinality"], "dangling-reference"),
        (None, "model", "part-of-cycle"),
        ([], None, ""),
    ],
)
def test_choosing_checks(kb, checks, ignore, expected):
    assert " ".join(kb.check(checks, ignore)["check"]) == expected


def test_an_unknown_check_is_an_error(kb):
    with pytest.raises(efrbr.Error, match="did you mean 'cardinality'"):
        kb.check(ignore="cardinalty")


def test_own_checks(kb_with, engine):
    kb = kb_with(
        FACTS,
        """
        violation(no_death, P, "has no date of {0} death") :-
            instance(P, person), not holds(P, date_of_death, _).
        violation(too_long, R, km(L)) :- holds(R, length, L), L > 7000.
        check_severity(too_long, warning).
        check_message(too_long, "{0}, in {0.part-of}, is {1} km long {7}").
        violation(Check, "nile", 5) :- extra(Check). extra(computed).
        check_severity(part_of_cycle, warning).""",
    )
    found = kb.check("own, structure", engine=engine)
    assert rows(found[["check", "severity", "message"]].drop(index=2)) == [
        ("no-death", "error", "row 1: “Mark Twain” has no date of {0} death"),
        ("computed", "error", "row 4: “Nile” fails computed: 5"),
        ("too-long", "warning", "row 6, field length: “Nile”, in 'egypt', is 66500 km long {7}"),
    ]
    assert tuple(found.iloc[2, :2]) == ("part-of-cycle", "warning")
    assert "computed" not in set(kb.check(ignore="computed", engine=engine)["check"])


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ("check_severity(a, fatal).", "error or warning"),
        ("check_message(a, 5).", "takes a text"),
        ("check_severity(C, error) :- violation(C, _, _).", "not derived"),
    ],
)
def test_a_wrong_declaration_is_refused_at_once(empty_kb, rules, cause):
    with pytest.raises(efrbr.RuleError, match=f"line 1.*{cause}"):
        empty_kb.add_rules(rules)


def test_rules_read_the_built_in_findings(kb_with, engine, tmp_path):
    kb = kb_with(FACTS, "instance(E, suspect) :- violation(part_of_cycle, E, _).")
    assert list(kb.query("type = suspect", engine=engine)["id"]) == ["a"]
    kb.export(tmp_path / "all.lp", to="asp")
    program = (tmp_path / "all.lp").read_text("utf-8") + kb.compile("type = suspect")
    assert stock_clingo(program) == [{'answer("a")'}]


def test_a_finding_under_search_is_one_of_every_answer_set(kb_with):
    kb = kb_with("x,size,1\ny,size,1", '1 { holds("x", size, 2..3) } 1. { holds("y", size, 2) }.')
    assert list(kb.check("cardinality")["entity"]) == ["x"]


SAVED = {
    "known.json": lambda frame, path: frame.to_json(path, orient="records"),
    "known.csv": lambda frame, path: frame.to_csv(path, index=False),
    "windows.csv": lambda frame, path: frame.to_csv(path, sep=";", encoding="utf-16"),
    "known.xlsx": lambda frame, path: frame.to_excel(path),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_baseline_leaves_what_is_new_wherever_the_records_have_moved(kb, kb_with, tmp_path, name):
    SAVED[name](kb.check(), tmp_path / name)
    later = kb_with(f"nile,length,5\ntwain,born,1836\n{FACTS}")
    assert rows(later.check(baseline=tmp_path / name)[["check", "entity"]]) == [("cardinality", "nile")]
    assert later.check(baseline=later.check()).empty


@pytest.mark.parametrize(
    ("content", "cause"), [("a,b\n1,2", "column 'key'"), ('[{"a": 1}]', "column 'key'"), ("[{", "is broken")]
)
def test_what_is_no_baseline_is_refused(kb, tmp_path, content, cause):
    (tmp_path / "other").write_text(content)
    with pytest.raises(efrbr.Error, match=f"other: .*{cause}"):
        kb.check(baseline=tmp_path / "other")
    with pytest.raises(efrbr.Error, match="column 'key'"):
        kb.check(baseline=pd.DataFrame())


def test_the_docs_list_every_check_with_its_severity(empty_kb):
    pages = Path(__file__).parents[2].glob("docs/*.md")
    # That page has a table of the same form, of what is found in rule files.
    docs = "".join(page.read_text("utf-8") for page in pages if page.name != "rule-authoring.md")
    listed = set(re.findall(r"^\| `([a-z0-9-]+)` \| (error|warning) \|", docs, re.MULTILINE))
    checks = empty_kb._reasoner.prepared().catalogue.checks.values()
    assert listed == {(check.id, check.severity) for check in checks}
    assert all(check.summary for check in checks)
