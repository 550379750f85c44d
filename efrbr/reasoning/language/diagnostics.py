"""What there is to say about a rule, at its author's line and column."""

from collections.abc import Iterable
from dataclasses import dataclass

from efrbr.kb.errors import RuleError
from efrbr.reasoning.language.syntax import Origin

ERROR, WARNING = "error", "warning"
_WIDEST_CODE = 120


@dataclass(frozen=True, order=True)
class Diagnostic:
    """docs/rule-authoring.md lists the kinds."""

    file: str
    line: int
    column: int
    severity: str
    kind: str
    message: str
    hint: str = ""
    code: str = ""
    """The line that it points into."""

    def __str__(self) -> str:
        lines = [f"{self.file}, line {self.line}, column {self.column}: {self.message}"]
        if self.code:
            start = max(0, self.column - _WIDEST_CODE + 20)
            lines += [self.code[start : start + _WIDEST_CODE], " " * (self.column - 1 - start) + "^"]
        return "\n  ".join([*lines, *filter(None, [self.hint])])


class RefusedRulesError(RuleError):
    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = list(dict.fromkeys(diagnostics))
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


def refusal(origin: Origin, message: str, hint: str = "") -> RefusedRulesError:
    return RefusedRulesError([Diagnostic(*origin[:3], ERROR, "refused", message, hint)])
