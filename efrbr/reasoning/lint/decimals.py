"""Arithmetic that would skip some of a catalogue's numbers. It is looked for in each state of the facts."""

from collections.abc import Iterator, Sequence

from efrbr.kb.inputs import STATED
from efrbr.kb.sql import Database
from efrbr.kb.terminology import spelling
from efrbr.reasoning.language.catalogue_values import (
    ANY_PROPERTY,
    WRITTEN_DECIMAL,
    CatalogueValues,
    sources_of,
    weights,
)
from efrbr.reasoning.language.syntax import Aggregate, Directive, Operation, Rule, Term, walk
from efrbr.reasoning.stored import Stored


def decimals_in_arithmetic(rules: Sequence[Rule], connection: Database, stored: Stored) -> Iterator[str]:
    """clingo computes with integers only, and skips every other value."""
    computing = {rule: operands for rule in rules if (operands := _operands(rule))}
    if not computing:
        return
    found = connection.execute(
        f"SELECT DISTINCT c1 FROM {stored[STATED].table} WHERE starts_with(c2, 'decimal(')"
    )
    with_decimals = {property_ for (property_,) in found.fetchall()}
    with_decimals |= {WRITTEN_DECIMAL, ANY_PROPERTY} if with_decimals else {WRITTEN_DECIMAL}
    values = CatalogueValues(rules)
    for rule, operands in computing.items():
        if skipped := sources_of(operands, values.in_rule(rule)) & with_decimals:
            yield (
                f"{rule.origin}: arithmetic, sums and weights take only 32-bit integers, "
                f"so this rule skips the other numbers from: {', '.join(sorted(map(spelling, skipped)))}"
            )


def _operands(rule: Rule) -> list[Term]:
    found: list[Term] = []
    for part in walk(rule):
        if isinstance(part, Operation) and not part.is_call:
            found += part.operands
        elif isinstance(part, Aggregate) and part.function.startswith("#sum"):
            found += weights(part)
        elif isinstance(part, Directive) and part.keyword == "#minimize":
            found.append(part.terms[0])
    return found
