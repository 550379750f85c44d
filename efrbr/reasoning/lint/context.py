"""What the rules under review are compared with."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from efrbr.kb.terminology import Terminology
from efrbr.kb.vocabulary import Vocabulary
from efrbr.reasoning.language.diagnostics import WARNING, Diagnostic
from efrbr.reasoning.language.statements import Parsed
from efrbr.reasoning.language.syntax import Atom, Rule, atoms, head_atoms
from efrbr.reasoning.planning.graph import Graph
from efrbr.reasoning.program import Program
from efrbr.reasoning.rulebook import Rulebook


@dataclass
class Context:
    reviewed: Parsed
    rulebook: Rulebook
    """With the rules under review."""
    program: Program
    vocabulary: Vocabulary
    """Of the facts alone."""
    is_id: Callable[[str], bool]
    graph: Callable[[], Graph]
    """Costly, since it needs the closure."""

    @cached_property
    def terminology(self) -> Terminology:
        """With what the heads of rules bring in."""
        return self.program.extend(self.vocabulary.terminology)

    @cached_property
    def constants(self) -> Mapping[str, object]:
        """Of `#const`."""
        return {
            name: value for part in self.rulebook.parts.values() for name, value in part.constants.items()
        }

    def atoms(self) -> Iterator[tuple[Rule, Atom, bool]]:
        """Each with its rule, and whether that derives it."""
        for rule in self.reviewed.rules:
            heads = set(map(id, head_atoms(rule)))
            yield from ((rule, atom, id(atom) in heads) for atom in atoms(rule))

    def warning(self, rule: Rule, part: object, kind: str, message: str, hint: str) -> Diagnostic:
        _, place = self.reviewed.places.get(id(part), (None, rule.origin))
        source = self.reviewed.sources[place.source]
        return source.diagnostic(place.line, place.column, WARNING, kind, message, hint)
