"""A time limit or Ctrl-C ends a runaway program, and the knowledge base goes on working."""

import contextlib
import itertools
import os
import signal
import subprocess
import threading

import clingo.ast
import pytest
from support.knowledge import LONGEST_RIVER, ids, loaded

import efrbr
from efrbr.reasoning.language.parser import read
from efrbr.reasoning.language.source_text import SourceText

RUNAWAYS = {
    "linear recursion": "n(0). n(X+1) :- n(X).",
    "mutual recursion": "a(0). b(X+1) :- a(X). a(X+1) :- b(X).",
    "search": "1 { in(P,1..20) } 1 :- P = 1..21. :- in(P,H), in(Q,H), P < Q.",
}


@pytest.fixture(scope="module")
def kb():
    with loaded("example:rivers") as kb:
        yield kb


@pytest.fixture
def workers(monkeypatch):
    started = []

    class Recorded(subprocess.Popen):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            started.append(self)

    monkeypatch.setattr(subprocess, "Popen", Recorded)
    return started


@pytest.mark.parametrize("engine", ["auto", "clingo"])
@pytest.mark.parametrize("runaway", RUNAWAYS)
def test_a_time_limit(kb, workers, engine, runaway):
    with pytest.raises(efrbr.TimeLimitError, match=r"time limit of 0\.5 s"):
        kb.solve(RUNAWAYS[runaway], engine=engine, timeout=0.5)
    assert all(worker.poll() is not None for worker in workers)
    assert ids(kb, LONGEST_RIVER, engine) == "expedition-book missouri-map"


@pytest.mark.skipif(os.name == "nt", reason="a process cannot send itself Ctrl-C on Windows")
@pytest.mark.parametrize("engine", ["auto", "clingo"])
@pytest.mark.parametrize("runaway", RUNAWAYS)
def test_ctrl_c(kb, workers, engine, runaway):
    # A process started in the background inherits an ignored SIGINT.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    press = threading.Timer(0.6, os.kill, [os.getpid(), signal.SIGINT])
    try:
        with pytest.raises(KeyboardInterrupt):
            press.start()
            kb.solve(RUNAWAYS[runaway], engine=engine, timeout=60)
    finally:
        press.cancel()
        signal.signal(signal.SIGINT, previous)
    assert all(worker.poll() is not None for worker in workers)
    assert ids(kb, LONGEST_RIVER, engine) == "expedition-book missouri-map"


def test_a_time_limit_on_a_query_over_runaway_rules(kb_with):
    kb = kb_with("a,size,1\na,name,A", "holds(X, size, N+1) :- holds(X, size, N).")
    with pytest.raises(efrbr.TimeLimitError):
        kb.query("size > 5", timeout=0.5)
    assert ids(kb, 'name = "A"') == "a"


@pytest.mark.skipif(os.name == "nt", reason="a process cannot send itself Ctrl-C on Windows")
def test_ctrl_c_at_any_step_of_parsing_is_no_fault_of_the_rules(monkeypatch):
    make = clingo.ast.AST.__init__

    def parsed_whole(press_at):
        made = itertools.count()

        def pressing(node, *arguments):
            make(node, *arguments)
            if next(made) == press_at:
                signal.raise_signal(signal.SIGINT)

        monkeypatch.setattr(clingo.ast.AST, "__init__", pressing)
        with contextlib.suppress(KeyboardInterrupt):
            assert not read(SourceText("rules", "a(1;2) :- b.")).errors
            assert next(made) <= press_at
            return True

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        assert next(filter(parsed_whole, itertools.count())) > 5
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, previous)
