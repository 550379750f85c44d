"""The benchmarks of linking and checking explain themselves, also in a clone without the real data."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

BENCHMARKS = Path(__file__).parents[1] / "benchmarks"


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bare") / "clone" / "benchmarks"
    shutil.copytree(BENCHMARKS, folder)

    def run(script, *arguments):
        return subprocess.run([sys.executable, folder / script, *arguments], capture_output=True, text=True)

    return run


@pytest.mark.parametrize("script", ["checking.py", *sorted(p.name for p in BENCHMARKS.glob("linking_*.py"))])
def test_help(run, script):
    done = run(script, "--help")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith(f"usage: {script}")


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("linking_names.py", "noveltm-author-aliases.tsv"),
        ("linking_speed.py", "unesco-thesaurus.ttl.gz"),
        ("linking_text.py", "wiki-fair.jsonl"),
        ("linking_works.py", "doremus-dht-alignment.rdf"),
        ("linking_speed.py many", "invalid int value: 'many'"),
        ("linking_works.py poems", "there is no set 'poems'"),
    ],
)
def test_a_missing_file_or_bad_argument_is_named(run, command, said):
    done = run(*command.split())
    assert done.returncode != 0 and not done.stdout
    assert said in done.stderr and "Traceback" not in done.stderr


def test_only_the_chosen_sets_are_needed(run):
    said = run("linking_works.py", "novels").stderr
    assert "noveltm-same-work-pairs.tsv" in said and "doremus" not in said
