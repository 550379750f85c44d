import pytest
from IPython.core.interactiveshell import InteractiveShell
from support.knowledge import rows


@pytest.fixture
def shell(kb_with, tmp_path):
    shell = InteractiveShell.instance(ipython_dir=str(tmp_path), colors="nocolor")
    shell.run_cell("%load_ext efrbr")
    shell.user_ns["rivers"] = kb_with("nile,length,6650\nrhine,length,1233\nnile,start,1951")
    yield shell
    InteractiveShell.clear_instance()


def lengthy(shell, cell_id, least, name="", head="lengthy"):
    rules = f"instance(R, {head}) :- holds(R, length, L), L > {least}."
    assert shell.run_cell(f"%%rules {name}\n{rules}", cell_id=cell_id).success
    return " ".join(shell.run_cell(f"%%efrbr\ntype = {head}").result["id"])


def test_a_query_takes_the_notebooks_variables(shell):
    shell.user_ns |= {"least": 2000, "engine": "nile"}
    assert rows(shell.run_cell("%%efrbr --select $1.length\n$1 = :engine and\nlength < $1.length").result)[0][
        ::3
    ] == ("rhine", [6650])
    assert (
        shell.run_cell("%%efrbr --kb rivers --by 'decade(start), length' --to found\nlength > :least").result
        is None
    )
    assert rows(shell.user_ns["found"]) == [(1950, 6650, 1)]


@pytest.mark.parametrize("cell_id", ["a1", None])
def test_running_a_cell_again_replaces_its_rules(shell, cell_id):
    assert [lengthy(shell, cell_id, least) for least in (1000, 2000)] == ["nile rhine", "nile"]
    assert lengthy(shell, cell_id and "b2", 0, head="other") == "nile rhine"
    assert list(shell.user_ns["rivers"].rules()["name"]) == ["cell 1", "cell 2"]


def test_a_cell_that_is_renamed_or_defines_something_else_leaves_nothing_behind(shell):
    lengthy(shell, "a1", 0)
    lengthy(shell, "a1", 0, "first", head="other")
    lengthy(shell, "a1", 0, "second --save")
    assert rows(shell.user_ns["rivers"].rules()[["name", "kind"]]) == [("second", "saved")]


def test_errors_and_warnings_point_into_the_cell(shell, capsys):
    lengthy(shell, "a1", 2000)
    capsys.readouterr()
    assert not shell.run_cell("%%rules\np.\nq(X).", cell_id="a1").success
    said = capsys.readouterr().out
    assert "cell 1, line 3, column 3" in said and "Traceback" not in said
    assert len(shell.run_cell("%%efrbr\ntype = lengthy").result) == 1
    shell.run_cell("%%rules\np :- holds(_, lenght, _).")
    assert capsys.readouterr().err.startswith("warning: cell 2, line 2, column 15")


def test_with_several_knowledge_bases_one_must_be_named(shell, kb_with):
    shell.user_ns["other"] = kb_with()
    assert "--kb" in str(shell.run_cell("%%efrbr\nlength").error_in_exec)
