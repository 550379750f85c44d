"""Rules that are saved in a knowledge base, as the text that their authors wrote.

They are in the table `rules`, which a knowledge base has only once some have been saved.
"""

import uuid

from efrbr.kb.store import Store

STAMP = "rules_stamp"
"""The setting that changes with them, and is absent until the table is there."""


def saved_rules(store: Store) -> dict[str, str]:
    if store.setting(STAMP) is None:
        return {}
    return dict(store.connection.execute("SELECT name, text FROM rules ORDER BY name").fetchall())


def save_rules(store: Store, name: str, text: str | None) -> None:
    """Call it in a transaction. With no text, it removes those of this name."""
    store.connection.execute(
        "CREATE TABLE IF NOT EXISTS rules (name VARCHAR NOT NULL, text VARCHAR NOT NULL)"
    )
    store.connection.execute("DELETE FROM rules WHERE name = ?", [name])
    if text is not None:
        store.connection.execute("INSERT INTO rules VALUES (?, ?)", [name, text])
    store.set(STAMP, uuid.uuid4().hex)
