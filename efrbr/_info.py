"""Counts of what a knowledge base holds."""

from collections import Counter

import pandas as pd

from efrbr._reports import Info
from efrbr.kb.sql import one_of
from efrbr.kb.store import FORMAT_VERSION, Store
from efrbr.kb.terminology import spelling
from efrbr.kb.vocabulary import Vocabulary


def describe(store: Store, vocabulary: Vocabulary) -> Info:
    execute = store.connection.execute
    sources = execute(
        """SELECT name AS source, format, records, rejected,
                  (SELECT count(*) FROM facts WHERE facts.source = id) AS facts, date_trunc('second', loaded) AS loaded
           FROM sources ORDER BY id"""
    ).df()
    properties: Counter[str] = Counter()
    for name, count in execute(
        "SELECT property, count(DISTINCT (subject, value)) FROM facts GROUP BY 1"
    ).fetchall():
        properties[vocabulary.properties[name]] += count
    is_class = one_of("property", (name for name, term in vocabulary.properties.items() if term == "class"))
    classes: Counter[str] = Counter()
    for name, count in execute(
        f"SELECT value, count(DISTINCT subject) FROM facts WHERE {is_class} GROUP BY 1"
    ).fetchall():
        classes[vocabulary.value_term(name, "class")] += count
    return Info(
        FORMAT_VERSION,
        sources,
        _counts(classes, "class", "entities"),
        _counts(properties, "property", "facts"),
    )


def _counts(counts: Counter[str], *columns: str) -> pd.DataFrame:
    rows = sorted(
        ((spelling(concept), n) for concept, n in counts.items()), key=lambda row: (-row[1], row[0])
    )
    return pd.DataFrame(rows, columns=list(columns))
