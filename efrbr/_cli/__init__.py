"""The `efrbr` command. Results go to standard output, and all else to standard error."""

import atexit
import gc
import io
import signal
import sys
from threading import Timer
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import typer

# Starting up makes many objects that all stay, and by default Python would search them again and again.
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def application(only_query: bool = False) -> "typer.Typer":
    """A query is often one of many short runs, so it does not wait for the other commands to be imported."""
    from efrbr._cli import asking
    from efrbr._cli.shared import new_application

    app = new_application()
    if only_query:
        app.command()(asking.query)
        return app
    from efrbr._cli import checking, data, linking, rules, spark

    for command in (*data.COMMANDS, *asking.COMMANDS, *checking.COMMANDS, *linking.COMMANDS):
        app.command()(command)
    app.add_typer(rules.app, name="rules")
    app.add_typer(spark.app, name="spark")
    return app


def _interrupt_again(lost: "sys.UnraisableHookArgs") -> None:
    """Python drops a Ctrl-C that comes while some destructor runs."""
    if lost.exc_type is KeyboardInterrupt:
        Timer(0.05, signal.raise_signal, [signal.SIGTERM]).start()
    else:
        sys.__unraisablehook__(lost)


def main() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="")
    # Being told to stop then cleans up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    sys.unraisablehook = _interrupt_again
    try:
        application(only_query=sys.argv[1:2] == ["query"])(prog_name="efrbr")
    finally:
        # What Ctrl-C left half made would complain as it is destroyed.
        sys.unraisablehook = lambda _: None
