"""All that can be said of some rules before they run."""

from collections.abc import Mapping
from functools import cache

from efrbr.kb.sql import one_of
from efrbr.reasoning.building import terminology_relations
from efrbr.reasoning.language.diagnostics import Diagnostic, RefusedRulesError
from efrbr.reasoning.language.statements import Parsed
from efrbr.reasoning.lint.concepts import unknown_concepts
from efrbr.reasoning.lint.context import Context
from efrbr.reasoning.lint.cycles import cycles
from efrbr.reasoning.lint.predicates import unknown_functions, unknown_predicates
from efrbr.reasoning.lint.values import long_integers, mixed_types
from efrbr.reasoning.lint.variables import lone_variables
from efrbr.reasoning.planning.graph import Graph
from efrbr.reasoning.preparer import Preparer
from efrbr.reasoning.rulebook import Rulebook

_CHECKS = (
    unknown_predicates,
    unknown_functions,
    unknown_concepts,
    lone_variables,
    mixed_types,
    long_integers,
)


def review(reasoner: Preparer, rulebook: Rulebook, parts: Mapping[str, Parsed]) -> list[Diagnostic]:
    """Of rules that are to join a rulebook, in the order of their lines. Nothing of theirs is run."""
    errors = [error for part in parts.values() for error in part.errors]
    # With a statement unread, every use of its head would look wrong too.
    if any(error.kind != "unsafe-variable" for error in errors):
        return errors
    rulebook = rulebook.with_rules(parts)
    try:
        program = rulebook.program()
    except RefusedRulesError as refused:
        return sorted([*errors, *refused.diagnostics])

    database = reasoner.backend.database

    @cache
    def graph() -> Graph:
        stored = reasoner.closure().stored
        return Graph(program.rules, stored, terminology_relations(database, stored))

    def is_id(text: str) -> bool:
        return bool(
            database.execute(f"SELECT 1 FROM facts WHERE {one_of('subject', [text])} LIMIT 1").fetchall()
        )

    vocabulary, found = reasoner.stated_vocabulary(), {(e.file, e.line, e.column): e for e in errors}
    for part in parts.values():
        context = Context(part, rulebook, program, vocabulary, is_id, graph)
        for warning in (
            warning for check in (*_CHECKS, *[cycles] * (not errors)) for warning in check(context)
        ):
            found.setdefault((warning.file, warning.line, warning.column), warning)
    return sorted(found.values())
