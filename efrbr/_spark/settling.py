"""What `_loading.finish` does, for each source on just those of its facts that it may read or change."""

from collections.abc import Collection
from contextlib import closing

import pyarrow as pa
import pyarrow.compute as pc

from efrbr._spark.reading import ROWS_PER_SOURCE
from efrbr._spark.tasks import NOTES, as_table, vocabulary_of
from efrbr.kb.columns import open_to_doubt, settle_columns
from efrbr.kb.facts import BATCH_SCHEMA
from efrbr.kb.fusing import links_to_works, mark_as_fused
from efrbr.kb.sql import literal, one_of
from efrbr.kb.store import Store
from efrbr.kb.vocabulary import Vocabulary
from efrbr.loaders.source import LoadOptions

NEW, COUNTS = "new", "counts"
KINDS = {NEW: 2 + len(BATCH_SCHEMA), COUNTS: 2, NOTES: 3}
"""Facts that are changed or added; for each source that has any, how many are added; and notes."""
AS_TEXT = f"CAST(source AS VARCHAR) AS source, lpad(rowid, 19, '0') AS rowid, {', '.join(BATCH_SCHEMA.names)}"


def unsettled(vocabulary: Vocabulary, sources: Collection[int], options: LoadOptions) -> str:
    conditions = [
        f"({one_of('property', names)} AND value RLIKE {literal(f'^(?:{shape})$')})"
        for names, shape in open_to_doubt(vocabulary)
    ]
    conditions += [links_to_works(vocabulary)] * options.fused
    is_loaded = f"source IN ({', '.join(map(str, sources))})"
    return f"SELECT {AS_TEXT} FROM facts WHERE {is_loaded} AND ({' OR '.join(conditions)})"


def settled(vocabulary: str, options: LoadOptions, facts: pa.Table) -> dict[str, pa.Table]:
    new, counts, notes = [as_table([], KINDS[NEW])], [], []
    for source in facts["source"].unique().to_pylist():
        before = facts.filter(pc.equal(facts["source"], source)).sort_by("rowid")
        with closing(Store(None)) as store:
            store.append(store.open_source(source, "a part", replace=False), before)
            found = settle_columns(store, [source], vocabulary_of(vocabulary), options.conventions)
            notes += [(source, note.label, note.message) for _, note in found]
            added = mark_as_fused(store, source, vocabulary_of(vocabulary)) if options.fused else 0
            after = store.connection.sql("SELECT * EXCLUDE source FROM facts ORDER BY rowid").to_arrow_table()
        first_added = int(source) * ROWS_PER_SOURCE + ROWS_PER_SOURCE // 2
        rowids = [*before["rowid"].to_pylist(), *map(str, range(first_added, first_added + added))]
        pairs = zip([*before["value"].to_pylist(), *[None] * added], after["value"].to_pylist(), strict=True)
        if differs := [n for n, (old, value) in enumerate(pairs) if old != value]:
            placed = pa.table([[source] * len(after), rowids, *after.columns], schema=new[0].schema)
            new.append(placed.take(differs))
            counts.append((source, str(added)))
    return {NEW: pa.concat_tables(new), COUNTS: as_table(counts, 2), NOTES: as_table(notes, 3)}
