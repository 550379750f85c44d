import csv
import io
import json
import os
import signal
import subprocess
import sys
from decimal import Decimal
from pathlib import Path
from unittest import mock

import pytest
from support.command import run

COMMAND = [sys.executable, "-m", "efrbr"]
FACTS = """subject,property,value
nile,class,river
nile,name,Níl
nile,length,6650.000000000000000001
po,class,river
po,name,=1+1\x1b[2J
po,length,0.0000001
po,note,
"""
RECORD = """<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 a 4500</leader>
<controlfield tag="001">b1</controlfield>
<datafield tag="245" ind1="0" ind2="0"><subfield code="a">Rivers</subfield></datafield>
<datafield tag="852" ind1=" " ind2=" "><subfield code="b">Stacks</subfield></datafield></record>"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("facts.csv").write_text(FACTS, encoding="utf-8")


@pytest.fixture(scope="module")
def kb(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cli")
    (folder / "facts.csv").write_text(FACTS, encoding="utf-8")
    assert run("load", folder / "rivers.kb", folder / "facts.csv").status == 0
    return folder / "rivers.kb"


def test_load_info_export_and_drop():
    assert run("load", "a.kb", "facts.csv") == (
        0,
        "6 records loaded as 6 facts; 1 rejected, 0 warnings\n",
        "rejected: facts.csv, line 8: has no value\n",
    )
    report = json.loads(run("load", "a.kb", "facts.csv", "--format", "json").out)
    assert (report["records"], report["rejected"][0]["record"]) == (6, "line 8")
    info = json.loads(run("info", "a.kb", "--format", "json").out)
    assert (info["format_version"], info["classes"]) == (1, [{"class": "river", "entities": 2}])
    assert "river  2\n" in run("info", "a.kb").out
    assert run("export", "a.kb", "--to", "facts", "--output", "out.csv") == (0, "", "")
    assert "nile,name,Níl\n" in Path("out.csv").read_text("utf-8")
    assert run("drop", "a.kb", "facts.csv") == (0, "", "")
    assert json.loads(run("info", "a.kb", "--format", "json").out)["sources"] == []


def test_a_table_is_plain_text_and_the_count_is_no_result(kb):
    table = "id    name     class\n----  -------  -----\nnile  Níl      river\npo    =1+1[2J  river\n"
    assert run("query", kb, "type = river") == (0, table, "2 answers\n")


@pytest.mark.parametrize("engine", ["auto", "clingo"])
def test_json_keeps_every_digit(kb, engine):
    options = ["--select", "length,part-of", "--format", "json", "--engine", engine]
    length = Decimal("6650.000000000000000001")
    assert json.loads(run("query", kb, "length > 1", *options).out, parse_float=Decimal) == [
        {"id": "nile", "name": "Níl", "class": "river", "length": length, "part-of": []}
    ]


def test_csv_has_no_formulas_and_no_exponents(kb):
    out = run("query", kb, "length < 1", "--select", "length", "--format", "csv").out
    assert list(csv.reader(io.StringIO(out))) == [
        ["id", "name", "class", "length"],
        ["po", "'=1+1\x1b[2J", "river", "0.0000001"],
    ]


def test_no_answer_is_no_error(kb):
    assert run("query", kb, "type = book", "--format", "json") == (0, "[]\n", "")


def test_data_files_are_loaded_in_memory():
    Path("record.xml").write_text(RECORD)
    result = run("query", "facts.csv", "record.xml", "type = Product", "--copies", "--format", "json")
    assert len(json.loads(result.out)) == 2
    assert "line 8: has no value" in result.err
    assert sorted(path.name for path in Path().iterdir()) == ["facts.csv", "record.xml"]


def test_rules_and_programs(kb):
    Path("my (1).lp").write_text("holds(X, part_of, X) :- holds(X, length, L), L > 1.")
    rules = ["--rules", "my (1).lp", "--rules", "pack:weak-derivation"]
    result = run("query", kb, "type = river", *rules, "--select", "part-of", "--format", "json")
    assert [row["part-of"] for row in json.loads(result.out)] == [["nile"], []]
    assert "answer(" in run("query", kb, "type = river", "--show-program").out
    assert run("export", kb, *rules, "--to", "asp", "--output", "all.lp").status == 0
    assert '"Níl"' in Path("all.lp").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["query", "KB", "lenght > 1"], "did you mean 'length'?"),
        (["query", "KB", "type", "=", "river"], "Is the query in quotes?"),
        (["query", "KB", "type = river", "--rules", "my (2).lp"], "my (2).lp: this rule file cannot be read"),
        (["query", "KB", "type = river", "--timeout", "0"], "positive number"),
        (["query", "KB", "type = river", "--copies"], "loaded already"),
        (["query", "KB", "type = river", "--format", "xml"], "'xml'"),
        (["query", "fact.csv", "type = river"], "did you mean 'facts.csv'?"),
        (["load", "facts.csv", "KB"], "facts.csv: this is not a knowledge base"),
        (["load", "new.kb", "facts.csv", "absent.csv"], "absent.csv: there is no such file"),
        (["drop", "new.kb", "facts.csv"], "new.kb: there is no such knowledge base"),
        (["export", "facts.csv", "--to", "facts", "--output", "KB"], "would overwrite it"),
    ],
)
def test_what_cannot_be_done_is_status_2_with_the_cause(kb, arguments, cause):
    result = run(*(kb if argument == "KB" else argument for argument in arguments))
    assert (result.status, result.out) == (2, "")
    assert cause in result.err
    assert [path.name for path in Path().iterdir()] == ["facts.csv"]


def test_help_and_version():
    for command in ("load", "query", "info", "export", "drop"):
        assert f"  {command} " in run("--help").out
        assert run(command, "--help").out.startswith(f"Usage: efrbr {command} ")
    assert run("--version").out.startswith("efrbr 0.")


def test_an_interrupted_first_load_leaves_no_file():
    with mock.patch("efrbr.reasoning.building.write_inputs", side_effect=KeyboardInterrupt):
        assert run("load", "new.kb", "facts.csv") == (130, "", "interrupted\n")
    assert [path.name for path in Path().iterdir()] == ["facts.csv"]


def test_ctrl_c_in_a_destructor_stops_the_command_too():
    script = """if True:
        import sys, time, efrbr, efrbr._cli

        class Interrupted:
            def __del__(self):
                raise KeyboardInterrupt

        def slowly(*_, **__):
            Interrupted()
            for _ in range(3000):
                time.sleep(0.01)

        efrbr.open, sys.argv[1:] = slowly, ["info", "facts.csv"]
        efrbr._cli.main()"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=False)
    assert (done.stderr, done.returncode) == (b"interrupted\n", 130)


@pytest.mark.parametrize("signal_", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_the_command(signal_):
    Path("endless.lp").write_text("n(0). n(N + 1) :- n(N). holds(N, length, 1) :- n(N).")
    arguments = [*COMMAND, "query", "facts.csv", "length = 1", "--rules", "endless.lp", "--timeout", "60"]
    # A background job inherits an order to ignore Ctrl-C.
    with subprocess.Popen(
        arguments, stderr=subprocess.PIPE, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        assert process.stderr.readline().startswith(b"rejected")
        process.send_signal(signal_)
        assert (process.stderr.read(), process.wait()) == (b"interrupted\n", 130)


def test_a_closed_pipe_ends_quietly(kb):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*COMMAND, "info", kb], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_an_ascii_locale_reads_and_writes_utf_8(kb):
    environment = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = subprocess.run(
        [*COMMAND, "query", kb, 'name = "Níl"'.encode()], capture_output=True, env=environment
    )
    assert "nile  Níl   river" in done.stdout.decode()
