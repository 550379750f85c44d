"""Running files of cases, and what came of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import pandas as pd

from efrbr._arguments import as_choice, as_path, as_permissions, as_seconds
from efrbr._cases.reading import CaseFile, case_files, read_cases
from efrbr._cases.running import Run
from efrbr._output import counted, printable
from efrbr.kb.errors import Error
from efrbr.reasoning.engine import ENGINES
from efrbr.reasoning.language.syntax import on_one_line


@dataclass(frozen=True, eq=False, repr=False)
class CaseReport:
    """What came of some tests of rules."""

    passed: bool
    """Whether every case did, and every rule fired that must."""
    cases: pd.DataFrame
    """file, case, passed, failure"""
    unfired: pd.DataFrame
    """file, line, rule: those that fired in no case."""

    def _summary(self) -> str:
        failed = int((~self.cases["passed"]).sum())
        passed, unfired = counted(len(self.cases) - failed, "case"), counted(len(self.unfired), "rule")
        return f"{passed} passed, {failed:,} failed; {unfired} never fired"

    def _repr_html_(self) -> str:
        from efrbr._notebook import displays

        return displays.case_report(self)

    def __repr__(self) -> str:
        lines = []
        for file, case, _, failure in self.cases[~self.cases["passed"]].to_numpy():
            lines += [f"FAILED {file}: {case}", *(f"  {line}" for line in failure.split("\n"))]
        lines += [f"never fired: {file}, line {line}: {rule}" for file, line, rule in self.unfired.to_numpy()]
        return "\n".join(map(printable, [*lines, self._summary()]))


def run_cases(
    *cases: str | PathLike[str],
    engine: str = "auto",
    allow: str | Sequence[str] | None = None,
    timeout: float | None = None,
) -> CaseReport:
    """Test rules. Each of `cases` is a file of cases, a folder with `*.cases.toml` files, or such a text."""
    engine, allowed = as_choice(engine, "engine", ENGINES) or "auto", tuple(as_permissions(allow))
    runs = [Run(file, engine, allowed, as_seconds(timeout)) for file in _files(cases)]
    rows = [
        (run.file.name, case.name, not (failure := run.failure(case)), failure or None)
        for run in runs
        for case in run.file.cases
    ]
    unfired = [(*rule.origin[:2], on_one_line(rule)) for run in runs for rule in run.firing.unfired]
    return CaseReport(
        all(row[2] for row in rows) and not any(run.file.must_fire and run.firing.unfired for run in runs),
        pd.DataFrame(rows, columns=["file", "case", "passed", "failure"]),
        pd.DataFrame(unfired, columns=["file", "line", "rule"]),
    )


def _files(given: Sequence[str | PathLike[str]]) -> Iterator[CaseFile]:
    if not given:
        raise Error("there are no cases to run: give a file, a folder or their text")
    for each in given:
        if isinstance(each, str) and "\n" in each:
            yield read_cases(each, "cases", Path())
        else:
            yield from case_files(as_path(each, "a file of cases"))
