"""Users' rules: what they derive, and what is refused."""

import pytest
from support.knowledge import ids, rows

import efrbr

FAMILY = """
    original,class,novel
    original,title,Original
    original,author,writer
    french,class,novel
    french,translation,original
    german,class,novel
    german,title,Deutsch
    german,translation,original
    edition,class,book
    edition,manifestation-of,french
    copy,exemplar-of,edition
"""


def test_a_derived_property_can_be_queried_without_being_declared(kb_with, engine):
    kb = kb_with(FAMILY, "holds(A, rival, B) :- holds(A, translation, W), holds(B, translation, W), A != B.")
    assert ids(kb, 'rival.title = "Deutsch"', engine) == "french"


def test_a_derived_fact_has_its_consequences(kb_with, engine):
    kb = kb_with(FAMILY, "holds(T, author, A) :- holds(T, translation, W), holds(W, author, A).")
    assert ids(kb, "creator = writer", engine) == "copy edition french german original"


def test_a_derived_class_has_its_consequences(kb_with, engine):
    rules = """
        holds(translated_book, is_a, book). holds(translated_book, fixes, edition).
        holds(translated_book, edition, "Translated").
        instance(P, translated_book) :- holds(P, manifestation_of, W), holds(W, translation, _)."""
    kb = kb_with(FAMILY, rules)
    assert ids(kb, "type = translated book", engine) == "copy edition"
    assert ids(kb, 'type = Product and edition = "translated"', engine) == "copy edition"


def test_derived_text_is_found_like_stated_text(kb_with, engine):
    kb = kb_with(FAMILY, 'holds(W, name, "Sans titré, vol. 1") :- instance(W, work), not holds(W, title, _).')
    assert ids(kb, 'name = "SANS TITRE, VOL. 1"', engine) == ids(kb, 'name ~ "titre"', engine) == "french"


def test_findings_of_a_rule_file(kb_with, engine, tmp_path):
    path = tmp_path / "checks.lp"
    path.write_text(
        'violation(untitled_work, W, "has no title") :- instance(W, work), not holds(W, title, _).'
    )
    [answer] = kb_with(FAMILY, path).solve("#show violation/3.", engine=engine)
    found = answer["violation"].to_dict("records")
    assert {"check": "untitled-work", "entity": "french", "detail": "has no title"} in found
    assert {
        "check": "dangling-reference",
        "entity": "original",
        "detail": 'undescribed(author,"writer")',
    } in found


def test_a_file_added_again_replaces_its_rules(kb_with, tmp_path):
    kb, path = kb_with(FAMILY), tmp_path / "local.lp"
    for chosen in ("french", "german"):
        path.write_text(f'instance("{chosen}", favourite).')
        kb.add_rules(str(path))
    assert ids(kb, "type = favourite") == "german"


def test_rules_follow_later_changes_of_the_facts(kb_with):
    kb = kb_with(FAMILY, "instance(W, translated) :- holds(_, translation, W).")
    assert ids(kb, "type = translated") == "original"
    kb.add(("italian", "translation", "german"))
    assert ids(kb, "type = translated") == "german original"


def test_a_query_gives_what_all_answer_sets_share(kb_with, engine):
    rules = """
        1 { pick("french"); pick("german") } 1.
        instance(W, picked) :- pick(W).
        instance(O, source) :- pick(W), holds(W, translation, O)."""
    kb = kb_with(FAMILY, rules)
    assert ids(kb, "type = picked", engine) == ""
    assert list(kb.query("type = source", engine=engine)["name"]) == ["Original"]
    kb.add_rules('#minimize { 1 : pick("french") }.')
    assert ids(kb, "type = picked", engine) == "german"


@pytest.mark.parametrize("rules", [':- holds(_, title, "Original").', "p :- not p.", "p. -p."])
def test_without_an_answer_set_even_an_unrelated_query_fails(kb_with, engine, rules):
    with pytest.raises(efrbr.NoAnswerSetError):
        kb_with(FAMILY, rules).query("type = book", engine=engine)


def test_users_predicates_do_not_clash_with_a_querys(kb_with, engine):
    kb = kb_with(FAMILY, 'answer("german"). match_1("original"). answer_name_1(1, 2, 3).')
    assert ids(kb, 'translation = "Deutsch" or title = "Original"', engine) == "original"


REFUSED = [
    ("p(X) :- q(Y).", "line 1, column 3: the variable 'X' is unsafe"),
    ("a.\np :- q r.", "line 2, column 8: syntax error"),
    ('p("é") :- q r.', "line 1, column 13: syntax error"),
    ("p :- q", "is a full stop missing?"),
    ("p(L) :- q(L), L > 9.5.", 'written decimal("9.5")'),
    ('p(decimal("long")).', "'long' is not a number"),
    ("p(“text”).", "line 1, column 3: '“' can only stand inside a string"),
    ('p("open).', "this string is not closed"),
    ("%* open\np.", "this comment is not closed"),
    ('p("\0").', "NUL"),
    ('#include "other.lp".', "#include is not allowed"),
    ("#script (python)\nprint(1)\n#end.", "#script is not allowed"),
    ("p(@f(1)).", "@f calls a script"),
    ("#program step(t). p(t).", "only the program part 'base'"),
    ("&sum{ x } > 1.", "theory atoms"),
    ("_known(1, 2, 3).", "_known/3 can be read, but not derived"),
    ('folded("a", "b").', "folded/2 can be read, but not derived"),
    ("#const a = 1. #const a = 2.", "line 1"),
    ("p(" + "f(" * 3000 + "1" + ")" * 3001 + ".", "nested too deeply"),
    ("p :- " + ", ".join(f"holds(_, length, L{n}), L{n} > 1" for n in range(20)) + ".", "split this rule"),
]


@pytest.mark.parametrize(("rules", "message"), REFUSED, ids=[message for _, message in REFUSED])
def test_refused_rules_say_where_and_why_and_change_nothing(empty_kb, rules, message):
    with pytest.raises(efrbr.RuleError) as raised:
        empty_kb.add_rules(rules)
    assert message in str(raised.value)
    assert [dict(answer) for answer in empty_kb.solve("")] == [{}]


def test_what_is_refused_in_code_is_fine_in_strings_and_comments(empty_kb):
    program = '%* é %* #include "x". *% *%\np("#script % “é”"). % #include "x".\n'
    assert rows(empty_kb.solve(program)[0]["p"]) == [("#script % “é”",)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_rule_files_as_windows_saves_them(empty_kb, tmp_path, encoding):
    (path := tmp_path / "r.lp").write_bytes('% é\r\np("é").\r\n'.encode(encoding))
    assert rows(empty_kb.solve(path)[0]["p"]) == [("é",)]


def test_a_missing_rule_file_or_pack_is_named(empty_kb):
    with pytest.raises(efrbr.RuleError, match=r"absent\.lp"):
        empty_kb.add_rules("absent.lp")
    with pytest.raises(efrbr.RuleError, match="there is: weak-derivation"):
        empty_kb.add_rules("pack:absent")
