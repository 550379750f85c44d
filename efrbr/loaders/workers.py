"""Worker processes that answer a series of tasks, in order. Both ends of their pipes are here."""

import gc
import math
import os
import pickle
import signal
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, suppress
from itertools import cycle
from pathlib import Path
from queue import SimpleQueue
from typing import IO, Any, NoReturn, TypeVar, cast

from efrbr.kb.errors import LoadError
from efrbr.kb.processes import last_words, python_worker

_Task = TypeVar("_Task")

_SETTING = "EFRBR_WORKERS"
# Each has caches of its own, and the one process that stores their facts could not keep up with many more.
_USUAL_MOST = 4
# Enough to keep a worker busy while the parent stores a batch. This is what bounds memory.
_TASKS_AHEAD = 4
_PACKAGES = ("efrbr", "pyarrow", "numpy", "pymarc")
_READY = b"efrbr worker ready\n"
_CPU_QUOTA = Path("/sys/fs/cgroup/cpu.max")


def worker_count() -> int:
    """How many to start. 0 if this process had better do the work itself."""
    setting = os.environ.get(_SETTING, "").strip() or str(_USUAL_MOST)
    if not (setting.isascii() and setting.isdigit()):
        raise LoadError(f"{_SETTING} is '{setting}', but must be a number of processes, or 0 for none")
    count = min(int(setting), usable_cores())
    # In a frozen application the executable is that application, and not Python.
    return count if count > 1 and sys.executable and not getattr(sys, "frozen", False) else 0


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    # A container may see all of its host's cores, and have the time of only a few.
    with suppress(OSError, ValueError):
        quota, period = map(int, _CPU_QUOTA.read_text().split())
        cores = min(cores, math.ceil(quota / period))
    return cores


class Worker:
    """A process that runs `main`, a function that calls `serve`. It ends when `stack` is closed."""

    def __init__(self, main: Callable[[], None], stack: ExitStack) -> None:
        self._log = stack.enter_context(tempfile.TemporaryFile(prefix="efrbr-"))  # noqa: SIM115
        script = f"from {main.__module__} import {main.__name__} as main; main()"
        started = python_worker(["-c", script], _PACKAGES, self._log, answers_by_pipe=True)
        self._process = stack.enter_context(started)
        self._tasks = cast(IO[bytes], self._process.stdin)
        self._answers = cast(IO[bytes], self._process.stdout)
        self._is_ready = False

    def send(self, task: object) -> None:
        try:
            # A site's start-up code may have printed something first.
            self._is_ready = self._is_ready or any(line.endswith(_READY) for line in self._answers)
            self._tasks.write(pickle.dumps(task))
            self._tasks.flush()
        except OSError:
            raise self._death() from None

    def receive(self) -> Any:
        try:
            return pickle.load(self._answers)
        except (EOFError, pickle.UnpicklingError):
            raise self._death() from None

    def _death(self) -> LoadError:
        self._process.kill()
        status, said = self._process.wait(), last_words(self._log)
        cause = f" ({said})" if said else ", perhaps for lack of memory"
        return LoadError(
            f"a worker process ended with status {status}{cause}; set {_SETTING}=0 to load without workers"
        )


def answered(workers: list[Worker], tasks: Iterable[_Task]) -> Iterator[tuple[_Task, Any]]:
    """Each task with its answer. The workers take turns, so each too gets its tasks in order."""
    waiting: deque[tuple[_Task, Worker]] = deque()

    def oldest() -> tuple[_Task, Any]:
        task, worker = waiting.popleft()
        return task, worker.receive()

    for task, worker in zip(tasks, cycle(workers)):
        worker.send(task)
        waiting.append((task, worker))
        if len(waiting) >= _TASKS_AHEAD * len(workers):
            yield oldest()
    while waiting:
        yield oldest()


def serve(answer: Callable[[Any], object]) -> NoReturn:
    """The life of a worker. Threads tend the pipes, so that neither process waits for the other to read."""
    # A terminal sends Ctrl-C to workers too, but what it means is for the parent to say.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # A pipe holds little, so its thread needs many turns for one task.
    sys.setswitchinterval(0.0005)
    # The caches are large and have no cycles, so searching them often is a waste.
    gc.set_threshold(100_000)
    sys.stdout.flush()
    incoming, outgoing = (os.fdopen(os.dup(number), mode) for number, mode in ((0, "rb"), (1, "wb")))
    os.dup2(2, 1)
    tasks: SimpleQueue[object] = SimpleQueue()
    answers: SimpleQueue[bytes] = SimpleQueue()

    def write() -> None:
        outgoing.write(answers.get())
        outgoing.flush()

    for step in (lambda: tasks.put(pickle.load(incoming)), write):
        threading.Thread(target=_while_parent_lives, args=[step], daemon=True).start()
    answers.put(_READY)
    _while_parent_lives(lambda: answers.put(pickle.dumps(answer(tasks.get()))))


def _while_parent_lives(step: Callable[[], None]) -> NoReturn:
    """Any failure, such as the end of the pipe, ends the whole process: half a worker would hang the load."""
    try:
        while True:
            step()
    except BaseException as error:
        print(f"{type(error).__name__}: {error}", file=sys.stderr, flush=True)
    finally:
        os._exit(1)
