"""The relations that the rules of the bibliographic models are given: tables, and readings of text."""

from collections.abc import Callable, Mapping, Sequence

from efrbr.kb import terms
from efrbr.kb.models import TYPE_PROPERTY, models_signalled_by, table_rows, term_of
from efrbr.kb.sql import Database, one_of
from efrbr.kb.terminology import SOURCE_TRIPLE
from efrbr.kb.vocabulary import Vocabulary
from efrbr.reasoning.language.syntax import Signature
from efrbr.reasoning.packs import MODEL, Packs
from efrbr.reasoning.stored import Stored

Rows = Sequence[tuple[str, ...]]
Reader = Callable[[str, Rows, Vocabulary], Mapping[str, Rows]]
"""From the name and rows of a predicate that asks for readings, to the rows of those that give them."""

MAPPED, MAPPED_QUALIFIER = ("_mapped", 3), ("_mapped_qualifier", 6)
_SOURCE_TERM, _SOURCE_IRI = ("_source_term", 2), ("_source_iri", 2)


def models_in(connection: Database, vocabulary: Vocabulary) -> frozenset[str]:
    predicates = _predicates(vocabulary)
    if not predicates:
        return frozenset()
    classes = connection.execute(
        f"SELECT DISTINCT value FROM facts WHERE {one_of('property', [TYPE_PROPERTY])}"
    ).fetchall()
    return models_signalled_by([*predicates.values(), *(iri for (iri,) in classes)])


def listed_relations(packs: Packs, vocabulary: Vocabulary) -> dict[Signature, Rows]:
    """Those that no rule has to ask for."""
    if not packs.models:
        return {}
    predicates = _predicates(vocabulary).items()
    return {
        MODEL: [(model,) for model in sorted(packs.models)],
        _SOURCE_TERM: [(term, terms.string(term_of(iri)[0])) for term, iri in predicates],
        _SOURCE_IRI: [(term, terms.string(iri)) for term, iri in predicates],
        **{
            signature: [row for path in paths for row in table_rows(path)]
            for signature, paths in packs.tables.items()
        },
    }


def mapped_qualifier_names(connection: Database, stored: Stored) -> list[str]:
    if MAPPED_QUALIFIER not in stored:
        return []
    return [
        row[0]
        for row in connection.execute(f"SELECT DISTINCT c4 FROM {stored[MAPPED_QUALIFIER].table}").fetchall()
    ]


def _predicates(vocabulary: Vocabulary) -> dict[str, str]:
    """The IRI for each property that stands for a predicate of a model."""
    return {
        term: name.removeprefix(SOURCE_TRIPLE)
        for name, term in vocabulary.properties.items()
        if name.startswith(SOURCE_TRIPLE)
    }
