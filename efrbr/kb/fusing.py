"""Mark the products of a source, so that the rules in fusion.lp make each one with its work."""

from efrbr.kb.sql import one_of
from efrbr.kb.store import Store
from efrbr.kb.vocabulary import Vocabulary


def links_to_works(vocabulary: Vocabulary) -> str:
    """A condition for the facts that fusing reads."""
    return one_of("property", (n for n, term in vocabulary.properties.items() if term == "manifestation_of"))


def mark_as_fused(store: Store, source: str, vocabulary: Vocabulary) -> int:
    """Returns how many facts that added."""
    source_id = store.source_ids()[source]
    links = links_to_works(vocabulary)
    added: int = store.connection.execute(
        f"""INSERT INTO facts SELECT source, subject, 'fused', 'yes', NULL, min_by(record, rowid), NULL
            FROM facts WHERE source = {source_id} AND {links} GROUP BY source, subject"""
    ).fetchall()[0][0]
    if not added:
        return 0
    # With a class that is both, a query may ask a product for what only works have.
    store.connection.execute(
        f"""INSERT INTO facts SELECT {source_id}, 'fused-product', 'is-a', unnest(['work', 'product']),
                NULL, NULL, NULL"""
    )
    store.note_change(f"facts WHERE source = {source_id} AND property IN ('fused', 'is-a')")
    return added + 2
