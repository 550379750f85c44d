"""A time limit or Ctrl-C ends a runaway program, and the knowledge base goes on working."""

import os
import signal
import subprocess
import threading

import clingo.ast
import pytest
from support.knowledge import LONGEST_RIVER, ids, loaded

import efrbr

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
def test_ctrl_c_in_a_callback_of_the_parser_is_no_fault_of_the_rules(kb, monkeypatch):
    parse = clingo.ast.parse_string

    def pressing(text, callback, **options):
        parse(text, lambda statement: (signal.raise_signal(signal.SIGINT), callback(statement)), **options)

    monkeypatch.setattr(clingo.ast, "parse_string", pressing)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            kb.check_rules("a(1).")
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, previous)
