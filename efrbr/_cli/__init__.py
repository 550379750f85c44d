"""The `efrbr` command. Results go to standard output, and all else to standard error."""

import io
import signal
import sys

from efrbr._cli import asking, checking, data, linking, rules
from efrbr._cli.shared import app

for command in (*data.COMMANDS, *asking.COMMANDS, *checking.COMMANDS, *linking.COMMANDS):
    app.command()(command)
app.add_typer(rules.app, name="rules")


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="")
    # Being told to stop then cleans up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    app(prog_name="efrbr")
