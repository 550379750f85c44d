"""A file of cases as pytest's tests."""

import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from efrbr._cases.reading import Case, case_files
from efrbr._cases.running import Run
from efrbr.kb.errors import Error, RuleWarning
from efrbr.reasoning.language.syntax import on_one_line


class CasesFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        allowed = tuple(self.config.getini("efrbr_allow"))
        try:
            [file] = case_files(self.path)
            self.run = Run(file, self.config.getoption("efrbr_engine"), allowed)
        except Error as error:
            raise self.CollectError(str(error)) from None
        self.not_run = list(file.cases)
        for case in file.cases:
            yield _Item.from_parent(self, name=case.name, case=case)
        yield _Item.from_parent(self, name="rules fire", case=None)

    def failure(self, case: Case) -> str:
        self.not_run = [other for other in self.not_run if other is not case]
        return self.run.failure(case)

    def unfired(self) -> str:
        # They may have been deselected, or given to another process.
        for case in self.not_run:
            self.failure(case)
        return "\n".join(f"never fired: {r.origin}: {on_one_line(r)}" for r in self.run.firing.unfired)


class _Item(pytest.Item):
    parent: CasesFile

    def __init__(self, *, case: Case | None, **others: Any) -> None:
        super().__init__(**others)
        self._case = case

    def runtest(self) -> None:
        message = self.parent.failure(self._case) if self._case else self.parent.unfired()
        if message and (self._case or self.parent.run.file.must_fire):
            pytest.fail(message, pytrace=False)
        if message:
            warnings.warn(message, RuleWarning, stacklevel=1)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name
