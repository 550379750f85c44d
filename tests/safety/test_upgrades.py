"""A stored closure does not outlive the built-in rules that made it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from support.knowledge import facts_from, ids

import efrbr


def test_a_release_with_another_rule_infers_again(tmp_path):
    with efrbr.open(path := tmp_path / "rivers.kb") as kb:
        kb.load(facts_from("nile,class,river"))
    release = shutil.copytree(Path(efrbr.__file__).parent, tmp_path / "release" / "efrbr")
    with (release / "rules" / "subsumption.lp").open("a", encoding="utf-8") as rules:
        rules.write("_own(River, length, 1) :- stated(River, class, river).\n")
    program = "import efrbr, sys; print(*efrbr.open(sys.argv[1]).query('length = 1').id)"
    environment = os.environ | {"PYTHONPATH": str(release.parent)}
    found = subprocess.check_output([sys.executable, "-P", "-c", program, path], env=environment, text=True)
    assert found == "nile\n"
    with efrbr.open(path) as kb:
        assert ids(kb, "length = 1") == ""
