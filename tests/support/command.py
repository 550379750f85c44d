"""Running the command in this process."""

import io
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

import pytest

from efrbr._cli import application


class Result(NamedTuple):
    status: int
    out: str
    err: str


def run(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err), pytest.raises(SystemExit) as exit_:
        application()(list(map(str, arguments)), prog_name="efrbr")
    return Result(exit_.value.code, out.getvalue(), err.getvalue())
