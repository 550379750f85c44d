"""Headings: concepts with ids such as `topic:optics` that are only broader or narrower than others.

A query can name them as it names any concept, but a catalogue has as many as it has records. So they lie in a
table and not in the `Terminology`, which is read whole whenever a file is opened or changed.
"""

from efrbr.kb import terms
from efrbr.kb.inputs import WriteRelation
from efrbr.kb.sql import Connection, registered, text_table
from efrbr.kb.text import name_key

HEADING = ("#heading", 3)
"""The concept, a key, and whether that is of its `id` or `name`. No rule can read it."""
HEADING_PROPERTIES = frozenset({"broader", "name"})

# For these, `name_key` comes down to lower and replace.
_IS_PLAIN = r"""regexp_full_match(text, '"[ !#-\[\]-~]*"')"""


def write_headings(connection: Connection, stated: str, write: WriteRelation) -> None:
    connection.execute(
        f"""CREATE TEMP TABLE spelt AS
            WITH ends AS (SELECT DISTINCT unnest([c0, c2]) AS c0 FROM {stated} WHERE c1 = 'broader'),
                 headings AS (FROM ends WHERE starts_with(c0, '"') AND contains(c0, ':'))
            SELECT c0, c0 AS text, 'id' AS c2 FROM headings UNION ALL
            SELECT c0, c2, 'name' FROM {stated} WHERE c1 = 'name' AND c0 IN (FROM headings)"""
    )
    others = connection.execute(f"FROM spelt WHERE NOT {_IS_PLAIN}").fetchall()
    keyed = ((concept, name_key(str(terms.to_python(text))), kind) for concept, text, kind in others)
    with registered(connection, keyed=text_table(["c0", "c1", "c2"], keyed)):
        write(
            HEADING,
            f"""SELECT c0, regexp_replace(lower(text[2:-2]), '[-_ ]+', '', 'g') AS c1, c2
                FROM spelt WHERE {_IS_PLAIN} UNION FROM keyed""",
        )
    connection.execute("DROP TABLE spelt")
