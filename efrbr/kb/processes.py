"""Start a worker process that is never left behind.

It is a fresh interpreter. A fork is unsafe beside threads, and `multiprocessing` would run the user's script
again. Its standard input is a pipe that closes however the parent ends, and the worker must then end too.
"""

import os
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path
from typing import IO


@contextmanager
def python_worker(
    arguments: Sequence[str], packages: Iterable[str], log: IO[bytes], answers_by_pipe: bool = False
) -> Iterator["subprocess.Popen[bytes]"]:
    """It finds the `packages` that this process found, however those came onto the path."""
    search_path = dict.fromkeys(filter(None, [*map(_folder_of, packages), os.environ.get("PYTHONPATH")]))
    worker = subprocess.Popen(
        [sys.executable, "-P", *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE if answers_by_pipe else log,
        stderr=log,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(search_path)},
    )
    try:
        yield worker
    finally:
        worker.kill()
        for pipe in filter(None, [worker.stdin, worker.stdout]):
            # What was still to be sent has nobody to go to.
            with suppress(OSError):
                pipe.close()
        worker.wait()


def last_words(log: IO[bytes]) -> str:
    """The last line that a worker wrote, which names the error if Python ended it."""
    log.seek(0)
    return "".join(log.read().decode(errors="replace").strip().splitlines()[-1:])


def _folder_of(package: str) -> str | None:
    spec = find_spec(package)
    return str(Path(spec.origin).parent.parent) if spec and spec.origin else None
