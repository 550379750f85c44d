"""Facts that repairs have withdrawn, kept aside so that they can be put back."""

from collections.abc import Sequence

import pyarrow as pa

from efrbr.kb.errors import Error
from efrbr.kb.stated import Row, with_rows_of
from efrbr.kb.store import Store
from efrbr.kb.vocabulary import Vocabulary


def set_aside(store: Store, vocabulary: Vocabulary, facts: Sequence[Row]) -> int:
    """Moves the rows that state the facts to `withdrawn`. Returns the number under which they are kept."""
    [(number,)] = store.connection.execute("SELECT coalesce(max(applied), 0) + 1 FROM withdrawn").fetchall()
    with with_rows_of(store, vocabulary, facts) as (are_rows, absent):
        if absent:
            raise Error(
                f"the repair is out of date, since this is no longer stated: {', '.join(absent[0][:3])}"
            )
        store.connection.execute(
            f"INSERT INTO withdrawn SELECT {number}, * FROM facts WHERE {are_rows} ORDER BY rowid"
        )
        store.remove_facts(are_rows)
    return int(number)


def put_back(store: Store, number: int | None) -> int:
    """Those kept under a number, or the last. Returns how many statements they are."""
    numbers = [
        row[0] for row in store.connection.execute("SELECT DISTINCT applied FROM withdrawn").fetchall()
    ]
    if not numbers or number not in (None, *numbers):
        there = f"there are: {', '.join(map(str, sorted(numbers)))}" if numbers else "none has been applied"
        raise Error(
            f"there is no {'repair' if number is None else f'repair number {number!r}'} to undo; {there}"
        )
    chosen = [max(numbers) if number is None else number]
    store.note_change(f"withdrawn WHERE applied = {int(chosen[0])}")
    [(count,)] = store.connection.execute(
        "INSERT INTO facts SELECT * EXCLUDE applied FROM withdrawn WHERE applied = ? ORDER BY rowid", chosen
    ).fetchall()
    store.connection.execute("DELETE FROM withdrawn WHERE applied = ?", chosen)
    return int(count)


def withdrawn_facts(store: Store) -> pa.Table:
    return store.connection.sql(
        """SELECT subject, property, value, qualifiers, sources.name AS source, record, field, applied
           FROM withdrawn JOIN sources ON source = sources.id ORDER BY applied, withdrawn.rowid"""
    ).to_arrow_table()
