import gzip
import io
import os
import random
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import pytest
from support.knowledge import facts_from, ids, rows

import efrbr


def table(path, *lines):
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n".join(["subject,property,value", *lines, ""]), encoding="utf-8")
    return path


@pytest.fixture
def kb(kb_with):
    return kb_with()


def test_a_source_is_kept_replaced_and_dropped(kb, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = table(tmp_path / "a.csv", "nile,class,river", "po,class,river")
    kb.load(path, table(tmp_path / "b.csv", "po,class,river"))
    assert rows(kb.facts("nile").iloc[:, :6]) == [("nile", "class", "river", None, str(path), "line 2")]
    table(path, "rhine,class,river")
    kb.load("./a.csv")
    assert ids(kb, "type = river") == "po rhine"
    kb.drop("b.csv")
    assert ids(kb, "type = river") == "rhine"
    with pytest.raises(efrbr.StoreError, match=r"did you mean 'a\.csv'"):
        kb.drop("aa.csv")


def test_a_dataframe_is_replaced_only_under_a_name(kb):
    kb.load(facts_from("a,class,river"), facts_from("b,class,river"))
    kb.load(facts_from("c,class,river"), name="mine")
    kb.load(facts_from("d,class,river"), name="mine")
    assert ids(kb, "type = river") == "a b d"
    assert list(kb.info().sources.source) == ["DataFrame 1", "DataFrame 2", "mine"]


def test_a_load_is_all_or_nothing(kb, tmp_path):
    kb.load(first := table(tmp_path / "first.csv", "nile,class,river"))
    table(first, "po,class,river")
    (tmp_path / "other.csv").write_text("a,b\n1,2\n")
    packed = gzip.compress(
        table(tmp_path / "long", *(f"r{n},class,river" for n in range(30000))).read_bytes()
    )
    (tmp_path / "cut.gz").write_bytes(packed[:-100])
    for name, cause in [("other.csv", "no header"), ("cut.gz", "cut short"), ("absent", "no such")]:
        with pytest.raises(efrbr.LoadError, match=f"{name}.*{cause}"):
            kb.load(first, tmp_path / name)
        assert ids(kb, "type = river") == "nile"
    for step in ("efrbr.reasoning.building.write_inputs", "efrbr.kb.stated.doubts"):
        with mock.patch(step, side_effect=KeyboardInterrupt), pytest.raises(KeyboardInterrupt):
            kb.load(first)
        assert ids(kb, "type = river") == "nile"
    assert list(kb.facts().subject) == ["nile"]


def test_facts_are_given_in_any_natural_way(kb):
    kb.add("a", "class", "river")
    kb.add(("b", "class", "river"))
    kb.add([("c", "class", "river"), ["d", "class", "river"], ("e", "class", "river")])
    kb.add(("f", "class", "river"), ("g", "class", "river"))
    kb.add((name, "class", "river") for name in "h")
    kb.add(facts_from("i,class,river"), source="survey")
    kb.add([])
    assert ids(kb, "type = river") == "a b c d e f g h i"
    assert kb.withdraw("a", "class", "river") == 1
    assert kb.withdraw({("a", "class", "river"), ("b", "class", "river"), ("i", "class", "river")}) == 2
    assert ids(kb, "type = river") == "c d e f g h"


def test_withdrawing_minds_no_spelling_and_no_source(kb_with):
    kb = kb_with("po,length,2000.0\npo,length,2e3\ntwain,birthdate,1835-11-30\nDepth,is-a,attribute")
    kb.add("po", "Length", 2000)
    assert (ids(kb, "length = 2000"), ids(kb, "date-of-birth = 1835")) == ("po", "twain")
    assert kb.withdraw(("po", "length", 2000), ("twain", "date-of-birth", "1835-11-30")) == 2
    assert ids(kb, "length = 2000 or date-of-birth = 1835") == ""
    assert kb.withdraw("depth", "is a", "Attribute") == 1
    assert kb.facts().empty


def test_rows_of_facts_can_be_withdrawn_and_added_again(kb):
    kb.add(
        facts_from(
            "po,name,Po,it\npo,name,Po,en\npo,class,river", ("subject", "property", "value", "language")
        )
    )
    before = kb.facts()
    assert kb.withdraw(before[1:]) == 2
    assert list(kb.facts().qualifiers) == [{"language": "it"}]
    kb.add(before[1:])
    assert rows(kb.facts().iloc[:, :4]) == rows(before.iloc[:, :4])


def test_the_order_of_rows_and_files_does_not_matter(kb_with):
    lines = """erie,class,waterway erie,depth,10.0 erie,opened,1825 erie,rival,suez suez,class,waterway
        suez,depth,9 waterway,is-a,location depth,is-a,measure measure,is-a,attribute measure,range,float
        opened,range,date rival,is-a,relation""".split()  # noqa: SIM905
    for seed in range(3):
        kb = kb_with("\n".join(lines[:6]))
        kb.load(facts_from("\n".join(lines[6:])))
        found = kb.query("type = location and measure > 9.5 and opened < 1900-01-01", select="depth,rival")
        assert rows(found[["id", "class", "depth", "rival"]]) == [("erie", "waterway", [10], ["suez"])]
        random.Random(seed).shuffle(lines)


def test_a_load_tells_what_is_odd(kb):
    report = kb.load(facts_from("po,length,long\npo,lenght,3\npo,class,rivr\npo,name,"))
    assert (report.records, report.facts) == (3, 3)
    assert rows(report.rejected) == [("DataFrame 1", "row 4", "has no value")]
    assert list(report.warnings.record) == ["row 1", "row 2", "row 3"]
    for message, part in zip(report.warnings.message, ["not a number", "'length'", "'river'"], strict=True):
        assert part in message


def test_info_counts_spellings_as_one(kb_with):
    info = kb_with(
        "a,class,river\na,Class,River\nb,class,River\nc,birthdate,1835\nc,date-of-birth,1835"
    ).info()
    assert rows(info.classes) == [("river", 2)]
    assert ("date-of-birth", 1) in rows(info.properties)
    assert list(info.sources.facts) == [5]


def test_a_folder_is_loaded_or_reported_file_by_file(tmp_path):
    folder = tmp_path / "data"
    table(folder / "a.csv", "a,class,river")
    table(folder / "below" / "b.csv", "b,class,river")
    table(folder / ".hidden.csv", "hidden,class,river")
    (folder / "linked").symlink_to(table(tmp_path / "elsewhere" / "c.csv", "c,class,river").parent)
    (folder / "circle").symlink_to(folder)
    (folder / "broken").symlink_to("gone")
    (folder / "README").write_text("Rivers.")
    with efrbr.open(folder / "own.kb") as kb:
        report = kb.load(folder)
        assert ids(kb, "type = river") == "a b c"
    assert list(report.rejected.source) == [str(folder / "README"), str(folder / "gone")]


@pytest.mark.parametrize("name", ['it\'s [a]* "b"?.csv', "~$Río.csv", os.fsdecode(b"R\xedo.csv")])
def test_odd_file_names(kb, tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    table(tmp_path / name, "po,class,river")
    assert kb.load(name).facts == 1
    kb.drop(name)
    assert kb.facts().empty


def test_threads_share_a_knowledge_base(kb):
    def work(name):
        kb.add(name, "class", "river")
        return name in ids(kb, "type = river").split()

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(work, "abcd"))
    assert ids(kb, "type = river") == "a b c d"


def test_a_closed_knowledge_base_says_so(kb):
    kb.close()
    kb.close()
    for use in (kb.info, kb.facts, lambda: kb.query("type = river"), lambda: kb.add("a", "name", "A")):
        with pytest.raises(efrbr.StoreError, match="is closed"):
            use()


@pytest.mark.parametrize(
    ("method", "arguments", "cause"),
    [
        ("load", [], "nothing to load"),
        ("load", [None], "give a path, an open file or a DataFrame"),
        ("load", [io.StringIO("a")], "stream 1: its content is not"),
        ("load", ["x" * 300], "too long"),
        ("load", ["example:river"], "example:rivers"),
        ("add", ["a", "name"], "row 1: a fact is"),
        ("add", ["abc"], "row 1: a fact is"),
        ("add", [{"subject": "a", "property": "name", "value": "A"}], "row 1: a fact is"),
        ("add", [{"a", "name", "A"}], "row 1: a fact is"),
        ("add", [None, None, None], "row 1: a fact is"),
        ("add", [("a", "name", "A"), ("b", "name", None)], "row 2: has no value"),
        ("withdraw", [3], "row 1: a fact is"),
        ("drop", [None], "must be a path"),
        ("add_rules", [None], "must be a path"),
        ("solve", [["a."]], "must be a path"),
        ("query", [None], "query must be text"),
        ("query", ["type = river", [1]], "each of select must be text"),
        ("query", ["type = river", 1], "select must be"),
        ("query", ["type = river", None, "sql"], "auto, clingo"),
        ("compile", [b"type = river"], "query must be text"),
        ("facts", [1], "subject must be text"),
        ("facts", ["\udcff"], "valid Unicode"),
        ("export", [None, "facts"], "must be a path"),
        ("export", ["out.ttl", "turtle"], "facts, asp"),
    ],
)
def test_a_wrong_argument_is_named(empty_kb, method, arguments, cause):
    with pytest.raises(efrbr.Error, match=cause):
        getattr(empty_kb, method)(*arguments)
    assert empty_kb.facts().empty


def test_a_wrong_option_is_named(empty_kb):
    with pytest.raises(efrbr.Error, match="timeout must be"):
        empty_kb.query("type = river", timeout="1")
    with pytest.raises(efrbr.Error, match="name must be"):
        empty_kb.load("example:rivers", name="")
    with pytest.raises(efrbr.Error, match="source must be"):
        empty_kb.add("a", "name", "A", source=None)
