"""What is said of rules before they run."""

import json
import warnings

import pytest
from support.command import run
from support.knowledge import ids, loaded, rows

import efrbr

# The mark ^ stands before the place that is to be pointed at.
FAULTS = [
    ("p :- q ^r.", "syntax", "unexpected <IDENTIFIER>", "missing comma"),
    ("p(L) :- q(L), L > 9.5^.", "syntax", "unexpected", 'decimal("9.5")'),
    ("p(X) :- q(X) ^and r(X).", "syntax", "unexpected", "joined by commas"),
    ("p(X) :- q(X^.", "syntax", "unexpected", "brackets"),
    ('a("é"). p(^X) :- not a(X).', "unsafe-variable", "'X' is unsafe", "without 'not'"),
    ("p(X) :- ^hold(X, title, _).", "unknown-predicate", "hold/3", "'holds'"),
    ("p(X, Y) :- ^author(X, Y).", "unknown-predicate", "author/2", "holds(X, author, Y)"),
    ("p(X) :- ^novel(X).", "unknown-predicate", "novel/1", "instance(X, novel)"),
    ("p(X) :- holds(X, ^lenght, _).", "unknown-property", "'lenght'", "'length'"),
    ("p(X) :- holds(X, ^birthdate, _).", "unknown-property", "'birthdate'", "write date_of_birth"),
    ("p(X) :- holds(X, ^part-of, _).", "unknown-property", "subtraction", "write part_of"),
    ('p(X) :- holds(X, ^"title", _).', "unknown-property", "is text", "write title"),
    ("p(X) :- holds(X, ^river, _).", "unknown-property", "no property", "instance(X, river)"),
    ('holds("a", ^autor, "b").', "unknown-property", "new property 'autor'", "'author'"),
    ("p(X) :- instance(X, ^rivr).", "unknown-concept", "class 'rivr'", "'river'"),
    ("p(X) :- instance(X, ^author).", "unknown-concept", "no class", "holds(_, author, X)"),
    ("p(X) :- holds(X, language, ^frnch).", "unknown-concept", "'frnch'", "'french'"),
    ('p(X) :- holds(X, language, ^"French").', "unknown-concept", "is text", "write french"),
    ("p(X) :- holds(X, part_of, ^new_york).", "unknown-concept", "'new_york'", 'write "new-york"'),
    ("p(X) :- ^holds(X, title).", "arity", "takes 3 arguments, and has 2", "holds(Subject, Property, Value)"),
    ("^violation(odd, 1).", "arity", "takes 3", "violation(Check, Entity, Detail)"),
    ("q(1). p :- ^q(1, 2).", "arity", "takes 1 argument,", "another predicate"),
    ("p(Work) :- holds(Work, title, _), holds(^Wrok, author, _).", "lone-variable", "Wrok", "'Work'"),
    ("p(X) :- instance(X, ^River).", "lone-variable", "River", "for the concept, river"),
    ("p(X) :- holds(X, start, D), ^D > 1900.", "mixed-types", "D is a date", "date(1900,0,0)"),
    ('p(X) :- holds(X, length, L), ^L > "2000".', "mixed-types", "is text", "write 2000"),
    (
        "q(D) :- holds(_, start, D). p :- q(D), holds(_, length, L), ^D < L.",
        "mixed-types",
        "L is a number",
        "",
    ),
    ('p(X) :- holds(X, start, ^"1835-11-30").', "mixed-types", "is text", "date(1835,11,30)"),
    ("p(X) :- holds(X, title, ^1984).", "mixed-types", "is a number", 'write "1984"'),
    ("p(^D + 1) :- holds(_, start, D).", "mixed-types", "arithmetic is undefined", "date(Year, _, _)"),
    ("p(^3000000000).", "long-integer", 'decimal("3000000000")', "arithmetic skips"),
    ("p(^0xFFFFFFFF).", "long-integer", 'decimal("4294967295")', "arithmetic skips"),
    ("p(^100000 * 100000).", "long-integer", "wraps round", "decimal"),
    ("n(0). n(^N + 1) :- n(N).", "endless-recursion", "from N", "N < 100"),
    ("n(0). n(M) :- n(N), M = ^f(N).", "endless-recursion", "from N", "N < 100"),
    (
        "holds(X, size, ^S * 2) :- holds(X, part_of, Y), holds(Y, size, S).",
        "endless-recursion",
        "from S",
        "cyclic data",
    ),
    ("a :- not ^b. b :- c. c :- a.", "negation-cycle", "a/0 needs not b/0 needs c/0 needs a/0", "several"),
    (
        'holds(W, title, "None") :- instance(W, work), not ^holds(W, name, _).',
        "negation-cycle",
        "holds(_, title, _) needs not holds(_, name, _) needs holds(_, title, _)",
        "stated(",
    ),
    ("p(N) :- N = #count{ M : ^p(M) }, N < 3.", "negation-cycle", "an aggregate through a cycle", "several"),
    (
        "^stated(P, title, T) :- holds(P, title, T).",
        "negation-cycle",
        "by way of the built-in rules",
        "several",
    ),
    ('^#include "other.lp".', "refused", "#include is not allowed", "--allow include"),
    ("^#script (python) #end.", "refused", "#script is not allowed", "--allow script"),
    ('^folded("a", "b").', "refused", "can be read, but not derived", "another name"),
]
SOUND = [
    'holds(W, name, "None") :- instance(W, work), not holds(W, title, _).',
    "holds(A, rival, B) :- holds(A, translation, W), holds(B, translation, W), A != B. "
    "p(X) :- holds(X, rival, _).",
    "holds(long_river, is_a, river). instance(R, long_river) :- holds(R, length, L), L > 4000.",
    "p(X) :- instance(X, canal), holds(X, start, date(Y, _, _)), Y + 1 > 1900, "
    "holds(X, end, D), D < date(2000,0,0).",
    'p(X) :- holds(X, start, "19uu"), holds(X, part_of, "us"), holds(X, length, decimal("5000000000")).',
    "n(0). n(N + 1) :- n(N), N < 9. m(0). m(N + 1) :- m(N), n(N).",
    "#const kind = river. #defined later/1. p(X) :- instance(X, kind), not later(X), holds(X, name, _Any).",
    "{ buy(P) } :- instance(P, product). :- #count{ P : buy(P) } > 2. p(-2147483648).",
    'violation(odd, X, "odd") :- violation(cardinality, X, _). check_severity(odd, warning).',
    "holds(rival, characteristic, symmetric). q(X; 1) :- holds(X, language, french).",
    "pack:weak-derivation",
]


@pytest.fixture(scope="module")
def kb():
    with loaded("example:rivers") as kb:
        yield kb


@pytest.mark.parametrize(("marked", "kind", "message", "hint"), FAULTS, ids=[fault[0] for fault in FAULTS])
def test_each_fault_is_reported_at_its_place_with_a_hint(kb, marked, kind, message, hint):
    found = kb.check_rules("% A comment.\n" + marked.replace("^", "")).iloc[0]
    assert (found["line"], found["column"], found["kind"]) == (2, marked.index("^") + 1, kind)
    assert found["severity"] == ("error" if kind in ("syntax", "unsafe-variable", "refused") else "warning")
    assert message in found["message"] and hint in found["hint"] and found["hint"]


@pytest.mark.parametrize("rules", SOUND)
def test_sound_rules_get_no_remark(kb, rules):
    assert rows(kb.check_rules(rules)) == []


def test_all_errors_are_listed_at_once(kb):
    assert list(kb.check_rules("p :- a b.\nq.\nr :- c d.")["line"]) == [1, 3]
    found = kb.check_rules("p(X) :- holds(_, lenght, _).\nq(Y) :- not p(Y).")
    assert rows(found[["line", "kind"]]) == [
        (1, "unsafe-variable"),
        (1, "unknown-property"),
        (2, "unsafe-variable"),
    ]
    with pytest.raises(efrbr.RuleError, match=r"(?s)line 1, column 3.*line 2, column 3"):
        kb.add_rules("p(X) :- q(1).\nq(Y) :- not p(Y).")


DOUBTFUL = "instance(R, short) :- instance(R, river), not holds(R, lenght, _)."


def test_adding_rules_warns_and_uses_them(kb_with):
    kb = kb_with("a,class,river")
    with pytest.warns(efrbr.RuleWarning, match=r"(?s)line 1, column 56.*did you mean 'length'") as caught:
        kb.add_rules(DOUBTFUL)
    assert caught[0].filename == __file__ and ids(kb, "type = short") == "a"


def test_where_warnings_are_errors_nothing_changes(kb):
    with warnings.catch_warnings(action="error"), pytest.raises(efrbr.RuleWarning):
        kb.add_rules(DOUBTFUL)
    assert kb.rules().empty


def test_the_command_compares_rules_with_a_catalogue_and_with_each_other(tmp_path):
    (one := tmp_path / "one.lp").write_text("dug(X) :- instance(X, canal), listed(X).")
    (other := tmp_path / "other.lp").write_text('listed("erie").')
    assert run("rules", "check", one, other, "--source", "example:rivers") == (
        0,
        "",
        "0 errors, 0 warnings\n",
    )
    alone = run("rules", "check", one, "--format", "json")
    assert [each["kind"] for each in json.loads(alone.out)] == ["unknown-concept", "unknown-predicate"]
    assert (alone.status, run("rules", "check", one, "--fail-on", "warning").status) == (0, 1)
    assert run("query", "example:rivers", "id = erie", "--rules", one, "--rules", other).err == "1 answer\n"
    one.write_text("\n\tp(X).")
    wrong = run("rules", "check", one)
    assert (
        wrong.status == 1
        and f"error: {one}, line 2, column 4: " in wrong.out
        and "\n   p(X).\n     ^\n" in wrong.out
    )
    assert run("rules", "check", tmp_path / "absent.lp").status == 2


def test_an_included_file_is_read_once_and_held_to_the_same_limits(kb_with, tmp_path, engine):
    (tmp_path / "lib").mkdir()
    (main := tmp_path / "main.lp").write_text('#include "lib/a.lp".\ninstance(X, picked) :- pick(X).')
    (tmp_path / "lib/a.lp").write_text('#include "../main.lp". pick("x").')
    kb = kb_with()
    kb.add_rules(main, allow="include")
    assert ids(kb, "type = picked", engine) == "x"
    (tmp_path / "lib/a.lp").write_text("\n#script (python) #end.")
    with pytest.raises(efrbr.RuleError, match=r"a\.lp, line 2, column 1: #script is not allowed"):
        kb.add_rules(main, allow="include")
    (tmp_path / "lib/a.lp").unlink()
    with pytest.raises(efrbr.RuleError, match=r"main\.lp, line 1, column 1: .*cannot be read"):
        kb.add_rules(main, allow="include")


SCRIPT = """#script (python)
import clingo, pathlib
pathlib.Path({mark!r}).touch()  # Not a comment of clingo's: %*
def share(number): return clingo.Number(100 // number.number)
#end.
holds(X, size, @share(N)) :- holds(X, length, N).
"""


def test_a_script_runs_only_if_allowed_and_only_when_solving(kb_with, tmp_path, engine):
    kb, rules = kb_with("a,length,4"), SCRIPT.format(mark=str(mark := tmp_path / "ran"))
    assert list(kb.check_rules(rules)["kind"]) == ["refused"]
    kb.add_rules(rules, allow="script")
    assert not mark.exists()
    assert ids(kb, "size = 25", engine) == "a" and mark.exists()
    assert kb.explain("size = 25", "a").holds
    kb.add("b", "length", 0)
    with pytest.raises(efrbr.RuleError, match=r"(?i)zero"):
        kb.query("size", engine=engine)


def test_faults_in_scripts(kb):
    found = kb.check_rules("#script (python)\ndef twice(x): return x\n#end.\np(@twise(1)).", allow="script")
    assert rows(found[["line", "kind", "hint"]]) == [(4, "unknown-function", "did you mean 'twice'?")]
    found = kb.check_rules("p.\n#script (python)\n\ndef broken(:\n#end.", allow="script")
    assert rows(found[["line", "kind"]]) == [(4, "syntax")]
    with pytest.raises(efrbr.Error, match="'include', 'script'"):
        kb.add_rules("p.", allow="everything")
