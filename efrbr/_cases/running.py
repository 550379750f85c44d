"""Running the cases of one file."""

import io
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from efrbr._cases.firing import Firing
from efrbr._cases.reading import Case, CaseFile, Rows
from efrbr._files import rule_source
from efrbr._knowledge_base import KnowledgeBase
from efrbr.kb.cells import plain_text
from efrbr.kb.errors import Error, RuleWarning
from efrbr.reasoning.checks.catalogue import OWN_FAMILY
from efrbr.reasoning.language.parser import parse
from efrbr.reasoning.rulebook import Rulebook

_HEADER = "subject,property,value"


@dataclass
class Run:
    file: CaseFile
    engine: str = "auto"
    allowed: tuple[str, ...] = ()
    timeout: float | None = None

    def __post_init__(self) -> None:
        self.firing = Firing(self.file.covers)

    def failure(self, case: Case) -> str:
        """A diff, or the error that stopped it. Empty if it passes."""
        # A case has few facts, and so lacks much that its rules name. That is for `check_rules` to tell.
        with KnowledgeBase() as kb, warnings.catch_warnings(action="ignore", category=RuleWarning):
            try:
                self._set_up(kb, case)
                differences = list(self._differences(kb, case))
                self.firing.observe(kb._reasoner, self.timeout)
            except Error as error:
                return str(error)
        return "\n".join(differences)

    def _set_up(self, kb: KnowledgeBase, case: Case) -> None:
        folder, parts = self.file.folder, {}
        sources: list[str | Path | io.StringIO] = []
        for setting, owner in zip(case.settings, ("the file", f"'{case.name}'"), strict=True):
            sources += [name if name.startswith("example:") else folder / name for name in setting.load]
            sources += [_fact_table(setting.facts)] * bool(setting.facts.strip())
            for number, rules in enumerate(setting.rules, 1):
                source = rule_source(rules, f"rules of {owner}" + f" ({number})" * (number > 1), folder)
                parts[source.name] = parse(source, allowed=self.allowed)
        self.firing.watch(rule for part in parts.values() for rule in part.rules)
        for source_name, record, cause in kb.load(sources).rejected.to_numpy()[:1] if sources else ():
            raise Error(f"{source_name}, {record}: {cause}")
        if any(setting.link for setting in case.settings):
            kb.link(timeout=self.timeout)
        kb._reasoner.use(Rulebook(added=parts))

    def _differences(self, kb: KnowledgeBase, case: Case) -> Iterator[str]:
        engine, timeout = self.engine, self.timeout
        if case.answer_sets is not None:
            found = len(kb.solve("#show.", case.answer_sets + 1, engine, timeout=timeout))
            if found != case.answer_sets:
                amount = "more" if found > case.answer_sets else found
                yield f"answer sets: expected {case.answer_sets}, found {amount}"
        for query, expected in case.answers.items():
            yield from _diff(query, expected, kb.query(query, engine=engine, timeout=timeout)[["id"]])
        for atom, expected in case.rows.items():
            yield from _diff(atom, expected, kb.predicate(atom, engine, timeout=timeout))
        if case.findings is not None:
            checks = [name for setting in case.settings for name in setting.checks] or [OWN_FAMILY]
            found_now = kb.check(
                [*checks, *(check for check, _ in case.findings)], engine=engine, timeout=timeout
            )
            expected = frozenset((check.replace("_", "-"), entity) for check, entity in case.findings)
            yield from _diff("findings", expected, found_now[["check", "entity"]])


def _diff(heading: str, expected: Rows, frame: pd.DataFrame) -> Iterator[str]:
    cells = frame.to_numpy(dtype=object)
    found = {tuple(plain_text(cell) or "" for cell in row) for row in cells}
    if found != expected:
        yield f"{heading}  (- expected, + found)"
        for row in sorted(found ^ expected):
            yield f"  {'+' if row in found else '-'} {', '.join(row) or 'true'}"


def _fact_table(text: str) -> io.StringIO:
    lines = [line.strip() for line in text.strip().split("\n")]
    has_header = lines[0].replace(" ", "").lower().startswith(_HEADER)
    return io.StringIO("\n".join([*[_HEADER] * (not has_header), *lines]))
