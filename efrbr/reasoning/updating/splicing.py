"""Replace some of the rows of a stored relation."""

from dataclasses import replace
from typing import NamedTuple

from efrbr.reasoning.building import measured_sizes
from efrbr.reasoning.sql.session import Session
from efrbr.reasoning.stored import Size, StoredRelation


class Difference(NamedTuple):
    """Relations with the same columns and key as the one that changed."""

    added: StoredRelation
    removed: StoredRelation


def splice(
    session: Session, relation: StoredRelation, arity: int, select: str, outdated: str | None, column: int = 0
) -> tuple[StoredRelation, Difference]:
    """Put in the selected rows, and take out all others that have one of the `outdated` values in `column`.

    Without those values, the selected rows are all that there are to be.
    """
    columns, table = ", ".join(f"c{n}" for n in range(arity)), relation.table
    new = session.materialise(f"SELECT DISTINCT * FROM ({select})").name
    is_outdated = f"c{column} IN (FROM {outdated})" if outdated else "true"
    is_near = f"c{column} IN (FROM {outdated} UNION ALL SELECT c{column} FROM {new})" if outdated else "true"
    old = session.materialise(f"SELECT rowid AS place, * FROM {table} WHERE {is_near}")
    added = session.materialise(f"FROM {new} ANTI JOIN {old.name} USING ({columns})")
    removed = old
    if old.rows:
        removed = session.materialise(
            f"FROM {old.name} ANTI JOIN {new} USING ({columns}) WHERE {is_outdated}"
        )
    if removed.rows:
        session.execute(f"DELETE FROM {table} WHERE rowid IN (SELECT place FROM {removed.name})")
    if added.rows:
        session.execute(f"INSERT INTO {table} FROM {added.name}")
    key = relation.key_position
    difference = Difference._make(
        StoredRelation(
            f"(SELECT {columns} FROM {name})", key, measured_sizes(session, name, arity, key) if rows else {}
        )
        for name, rows in (added, removed)
    )
    return replace(relation, sizes=_sizes_after(relation.sizes, difference)), difference


def _sizes_after(sizes: dict[str, Size], difference: Difference) -> dict[str, Size]:
    """Rows are counted exactly. Values are taken to be as often new as they were before."""
    after = dict(sizes)
    for key, added in difference.added.sizes.items():
        rows, distinct = after.get(key, Size(0, added.distinct))
        pairs = zip(distinct, added.distinct, strict=True)
        grown = (max(new, old + new * old / rows if rows else 0) for old, new in pairs)
        after[key] = Size(rows + added.rows, tuple(grown))
    for key, removed in difference.removed.sizes.items():
        rows = after[key].rows - removed.rows
        after[key] = Size(rows, tuple(min(rows, count) for count in after[key].distinct))
    return {key: size for key, size in after.items() if size.rows}
