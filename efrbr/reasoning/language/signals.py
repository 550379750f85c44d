"""Keep Ctrl-C out of clingo's callbacks, where it would become an error of clingo's or end the process."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def signals_deferred() -> Iterator[None]:
    """A signal to stop that comes meanwhile is handled on leaving."""
    is_main = threading.current_thread() is threading.main_thread()
    handlers = {
        number: handler
        for number in (signal.SIGINT, signal.SIGTERM)
        if is_main and callable(handler := signal.getsignal(number))
    }
    arrived: list[int] = []
    try:
        for number in handlers:
            signal.signal(number, lambda received, _: arrived.append(received))
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for received in dict.fromkeys(arrived):
            signal.raise_signal(received)
