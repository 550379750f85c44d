"""The errors that efrbr raises."""

from collections.abc import Iterable, Sequence


class Error(Exception):
    """The root of every error that efrbr raises."""


class LoadError(Error):
    """A file or table cannot be loaded at all. The knowledge base is as it was."""


class StoreError(Error):
    """A knowledge base cannot be opened or changed."""


class RuleError(Error):
    """A rule file or program is refused."""


class NoAnswerSetError(Error):
    """The rules contradict the facts, so a query has nothing to be answered from."""


class TimeLimitError(Error):
    """Reasoning was stopped at its time limit. The knowledge base is still usable."""


class RuleWarning(UserWarning):
    """A rule runs, but probably not as its author meant."""


class QueryError(Error):
    """A query cannot mean anything. `column` counts from 1 in `query`."""

    def __init__(self, cause: str, query: str, start: int, end: int, suggestions: Sequence[str] = ()) -> None:
        super().__init__(cause, query, start, end, suggestions)
        self.cause = cause
        self.query = query
        self.column = start + 1
        self.suggestions = list(suggestions)
        self._width = max(1, end - start)

    def __str__(self) -> str:
        one_line = "".join(" " if character.isspace() else character for character in self.query)
        lines = [
            f"query, column {self.column}: {self.cause}",
            f"  {one_line}",
            "  " + " " * (self.column - 1) + "^" * self._width,
        ]
        if self.suggestions:
            lines.append(f"  {did_you_mean(self.suggestions)}")
        return "\n".join(lines)


def did_you_mean(suggestions: Sequence[str]) -> str:
    return "did you mean " + " or ".join(f"'{name}'" for name in suggestions) + "?" if suggestions else ""


def nearest(name: str, candidates: Iterable[str], limit: int = 3, least: int = 60) -> list[str]:
    """The candidates that `name` may be a slip for, best first. `least` is a likeness out of 100."""
    from rapidfuzz import fuzz, process, utils

    found = process.extract(
        name, sorted(set(candidates)), scorer=fuzz.ratio, processor=utils.default_process, limit=limit
    )
    return [candidate for candidate, score, _ in found if score >= max(least, found[0][1] - 8)]
