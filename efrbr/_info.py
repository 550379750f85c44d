"""Counts of what a knowledge base holds."""

from collections.abc import Iterable

import pandas as pd

from efrbr._reports import Info
from efrbr.kb.sql import Database, one_of, registered, text_table
from efrbr.kb.store import Store
from efrbr.kb.store_files import FORMAT_VERSION
from efrbr.kb.terminology import spelling
from efrbr.kb.vocabulary import Vocabulary


def describe(store: Store, vocabulary: Vocabulary) -> Info:
    sources = store.connection.execute(
        """SELECT name AS source, format, records, rejected,
                  (SELECT count(*) FROM facts WHERE facts.source = id) AS facts,
                  date_trunc('second', loaded) AS loaded
           FROM sources ORDER BY id"""
    ).df()
    return with_counts(FORMAT_VERSION, sources, store.connection, vocabulary)


def with_counts(version: int, sources: pd.DataFrame, database: Database, vocabulary: Vocabulary) -> Info:
    properties = _counts(database, "property", vocabulary.properties.items(), "(subject, value)", "true")
    is_class = one_of("property", (name for name, term in vocabulary.properties.items() if term == "class"))
    names = database.execute(f"SELECT DISTINCT value FROM facts WHERE {is_class}").fetchall()
    meanings = [(name, vocabulary.value_term(name, "class")) for (name,) in names]
    classes = _counts(database, "value", meanings, "subject", is_class)
    return Info(
        version,
        sources,
        pd.DataFrame(classes, columns=["class", "entities"]),
        pd.DataFrame(properties, columns=["property", "facts"]),
    )


def _counts(
    database: Database, column: str, meanings: Iterable[tuple[str, str]], counted: str, where: str
) -> list[tuple[str, int]]:
    """By what `column` means, so that two spellings count as one; the commonest first."""
    with registered(database, meanings=text_table(["text", "term"], meanings)):
        found = database.execute(
            f"""SELECT term, count(DISTINCT {counted}) FROM facts JOIN meanings ON {column} = text
                WHERE {where} GROUP BY term"""
        ).fetchall()
    return sorted(((spelling(term), n) for term, n in found), key=lambda row: (-row[1], row[0]))
