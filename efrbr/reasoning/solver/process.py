"""Run clingo in a worker process that a time limit or Ctrl-C really ends."""

import json
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from efrbr.kb.errors import Error, RuleError
from efrbr.kb.processes import last_words, python_worker
from efrbr.reasoning.deadline import Deadline


class Model(NamedTuple):
    atoms: list[str]
    cost: list[int]


def run_clingo(
    program: Iterable[str], models: int | str, options: list[str], deadline: Deadline
) -> list[Model]:
    """Up to `models` optimal answer sets (0: all), or the one that a mode of the worker gives."""
    return [Model(**answer) for answer in _work(program, [str(models), *options], deadline)]


def cheapest_first(shared: str, problems: Sequence[str], limit: int, deadline: Deadline) -> list[list[Model]]:
    """For each problem, up to `limit` answer sets (0: all), of which none shows all that another does."""
    if not problems:
        return []
    job = json.dumps({"shared": shared, "problems": problems, "limit": limit})
    return [[Model(**answer) for answer in answers] for answers in _work([job], ["cheapest"], deadline)]


def agreed_on(shared: str, problems: Sequence[str], deadline: Deadline) -> list[list[str]]:
    """For each problem, the atoms that all its optimal answer sets show."""
    if not problems:
        return []
    found = _work([json.dumps({"shared": shared, "problems": problems})], ["agreed"], deadline)
    return [[atom for answer in answers for atom in answer["atoms"]] for answers in found]


def timed(parts: Sequence[str], options: list[str], deadline: Deadline) -> list[tuple[int, float]]:
    """Ground each part in turn, then solve. For each step, the atoms that it gave and its seconds."""
    return list(map(tuple, _work([json.dumps(parts)], ["timed", *options], deadline)))


def _work(program: Iterable[str], arguments: list[str], deadline: Deadline) -> Any:
    try:
        with tempfile.TemporaryDirectory(prefix="efrbr-") as folder:
            program_file, result_file = Path(folder, "program.lp"), Path(folder, "result")
            with program_file.open("w", encoding="utf-8", newline="") as file:
                file.writelines(program)
            worker = Path(__file__).with_name("worker.py")
            _run([*map(str, [worker, program_file, result_file]), *arguments], deadline)
            result = json.loads(result_file.read_text(encoding="utf-8"))
    except OSError as error:
        raise Error(f"clingo cannot be run with its files in the temporary folder: {error}") from error
    if "error" in result:
        raise RuleError(f"clingo cannot run the program: {result['error']}")
    return result["answers"]


def _run(arguments: list[str], deadline: Deadline) -> None:
    with tempfile.TemporaryFile(prefix="efrbr-") as log, python_worker(arguments, ["clingo"], log) as worker:
        try:
            status = worker.wait(deadline.remaining())
        except subprocess.TimeoutExpired:
            raise deadline.error() from None
        if status != 0:
            raise RuleError(
                f"clingo ended with status {status}, perhaps for lack of memory. {last_words(log)}".strip()
            )
