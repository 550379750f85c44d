"""The rules and DataFrames that a user has added, by name."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from efrbr.reasoning.checks.catalogue import Catalogue
from efrbr.reasoning.given import Frames, signatures_of
from efrbr.reasoning.language.diagnostics import RefusedRulesError
from efrbr.reasoning.language.parser import parse
from efrbr.reasoning.language.source_text import SourceText
from efrbr.reasoning.language.statements import Parsed
from efrbr.reasoning.language.syntax import Rule, general_atom
from efrbr.reasoning.program import Program


@dataclass(frozen=True)
class Rulebook:
    saved: Mapping[str, str] = field(default_factory=dict)
    """As text, so that they can be listed and removed whatever is wrong with them."""
    added: Mapping[str, Parsed] = field(default_factory=dict)
    """Until the knowledge base is closed. They stand in for saved ones of the same name."""
    frames: Frames = field(default_factory=dict)

    @cached_property
    def parts(self) -> dict[str, Parsed]:
        saved = {name: _parsed(name, text) for name, text in self.saved.items() if name not in self.added}
        return saved | dict(self.added)

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys([*self.saved, *self.added, *self.frames]))

    def with_rules(self, parts: Mapping[str, Parsed]) -> "Rulebook":
        return replace(self, added={**self.added, **parts})

    def without(self, names: Collection[str]) -> "Rulebook":
        saved = {name: text for name, text in self.saved.items() if name not in names}
        return replace(self.without_added(names), saved=saved)

    def without_added(self, names: Collection[str]) -> "Rulebook":
        return replace(self, added={name: part for name, part in self.added.items() if name not in names})

    def program(self, samples: Sequence[Rule] | None = None) -> Program:
        """Refuses what cannot run. Only a program that is to run needs true `samples` of the frames."""
        if samples is None:
            samples = [Rule(general_atom(signature), ()) for signature in signatures_of(self.frames)]
        try:
            program = Program.of(list(self.parts.values()), samples)
            Catalogue(program.written)  # Refuses a wrong declaration now, and not at the first check.
        except RefusedRulesError as refused:
            sources = {name: text for part in self.parts.values() for name, text in part.sources.items()}
            raise RefusedRulesError(
                sources[d.file].diagnostic(d.line, d.column, d.severity, d.kind, d.message, d.hint)
                for d in refused.diagnostics
            ) from None
        return program


@lru_cache(maxsize=64)
def _parsed(name: str, text: str) -> Parsed:
    return parse(SourceText(name, text))
