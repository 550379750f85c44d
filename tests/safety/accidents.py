"""Accidents that happen at an exact point, whatever the speed of the machine."""

import ctypes
import multiprocessing
import operator
import os
import signal
import sys
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import count
from unittest import mock

import duckdb
import pytest

import efrbr

resource = pytest.importorskip("resource", reason="it needs the signals and limits of POSIX")

_CALLS = ("execute", "sql", "register", "unregister", "close")


@contextmanager
def around_calls(wrapper):
    """Each call to the database becomes `wrapper(number, call)`."""
    numbers = count()

    def wrapped(method):
        return lambda *arguments, **options: wrapper(next(numbers), partial(method, *arguments, **options))

    with ExitStack() as stack:
        for name in _CALLS:
            method = getattr(duckdb.DuckDBPyConnection, name)
            stack.enter_context(mock.patch.object(duckdb.DuckDBPyConnection, name, wrapped(method)))
        yield


def killed_after(point):
    def wrapper(number, call):
        result = call()
        if number == point:
            os.kill(os.getpid(), signal.SIGKILL)
        return result

    return around_calls(wrapper)


@contextmanager
def ctrl_c(point, when):
    """`when` is `before` or `during` that call."""
    press = partial(getattr(ctypes.CDLL(None), "raise"), signal.SIGINT)

    def wrapper(number, call):
        if number != point:
            return call()
        if when == "before":
            signal.raise_signal(signal.SIGINT)
        # No Python code runs between the two, so it is the database that meets the signal.
        return list(map(operator.call, [press, call]))[1]

    # A process started in the background inherits an ignored SIGINT.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with around_calls(wrapper):
            yield
    finally:
        signal.signal(signal.SIGINT, previous)


@contextmanager
def disk_full_at(size, is_fatal=False):
    """No file can be written beyond `size`. If that `is_fatal`, the process dies in the middle of a write."""
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    if is_fatal:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    # Python would leave half a .pyc file.
    with mock.patch.object(sys, "dont_write_bytecode", True):
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
        try:
            yield
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)


def in_child(function, *arguments):
    """What a process of its own returns, the `efrbr.Error` that it raises, or the signal that ends it."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["efrbr._knowledge_base", "pytest"])
    outcome = context.SimpleQueue()
    child = context.Process(target=_report, args=(outcome, function, arguments), daemon=True)
    child.start()
    child.join()
    assert child.exitcode <= 0, "the child raised something else, which is in its standard error"
    return signal.Signals(-child.exitcode) if child.exitcode else outcome.get()


def _report(outcome, function, arguments):
    try:
        outcome.put(function(*arguments))
    except efrbr.Error as error:
        outcome.put(error)
