"""A time limit that really ends the work."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from efrbr.kb.errors import Error, TimeLimitError
from efrbr.kb.sql import Database


class Deadline:
    def __init__(self, seconds: float | None = None) -> None:
        if seconds is not None and not seconds > 0:
            raise Error(f"the time limit must be a positive number of seconds, not {seconds}")
        self._seconds = seconds
        self._end = None if seconds is None else time.monotonic() + min(seconds, 1e6)

    def remaining(self) -> float | None:
        return None if self._end is None else max(0.0, self._end - time.monotonic())

    def check(self) -> None:
        if self.remaining() == 0:
            raise self.error()

    def error(self) -> TimeLimitError:
        return TimeLimitError(f"stopped at the time limit of {self._seconds:g} s")

    @contextmanager
    def interrupting(self, connection: Database) -> Iterator[None]:
        """Cut short whatever statement is running when time is up."""
        if self._end is None:
            yield
            return
        finished = threading.Event()

        def watch() -> None:
            finished.wait(self.remaining())
            # One interrupt can fall between two statements and be lost.
            while not finished.is_set():
                connection.interrupt()
                finished.wait(0.02)

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        try:
            yield
        except Exception:
            if self.remaining() == 0:
                raise self.error() from None
            raise
        finally:
            finished.set()
            watcher.join()
