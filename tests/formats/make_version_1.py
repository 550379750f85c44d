"""How version-1.kb.gz was made. That file stands for what users have stored: never make it again."""

import gzip
import tempfile
from pathlib import Path

import duckdb
import pandas as pd

import efrbr

FACTS = [
    ("nile", "class", "river", None),
    ("nile", "name", "Nile", "en"),
    ("nile", "name", "النيل", "ar"),
    ("nile", "length", "6650.50", None),
    ("depth", "is-a", "attribute", None),
    ("depth", "range", "float", None),
    ("nile", "depth", "11", None),
    ("aristotle", "class", "person", None),
    ("aristotle", "name", 'Aristotle, "the\\Stagirite"\nof Athens', None),
    ("aristotle", "birthdate", "-0384", None),
    ("aristotle", "name", None, None),
]
MARCXML = """<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 a 4500</leader>
<controlfield tag="001">b1</controlfield>
<datafield tag="245" ind1="0" ind2="0"><subfield code="a">Rivers</subfield></datafield></record>"""


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        whole, small, records = (Path(folder, name) for name in ("whole.kb", "small.kb", "records.xml"))
        records.write_text(MARCXML)
        with efrbr.open(whole) as kb:
            assert kb.info().format_version == 1
            kb.load(pd.DataFrame(FACTS, columns=["subject", "property", "value", "language"]), name="table")
            kb.load(records, name="records")
            kb.add(("nile", "part-of", "egypt"), ("nile", "part-of", "nile"))
            kb.apply(kb.repairs("part-of-cycle")[0].repairs[0])
        # Every later release finds the derived tables stale, so one is enough to show that it replaces them.
        with duckdb.connect(whole) as connection:
            for (table,) in connection.execute("SHOW TABLES").fetchall():
                if table.startswith("derived:") and table != "derived:_decimal/3":
                    connection.execute(f'DROP TABLE "{table}"')
            connection.execute("UPDATE efrbr SET value = 'other rules' WHERE key = 'closure_stamp'")
            connection.execute("UPDATE efrbr SET value = '[]' WHERE key = 'closure'")
            connection.execute(f"ATTACH '{small}' AS small; COPY FROM DATABASE whole TO small")
        with Path(__file__).with_name("version-1.kb.gz").open("xb") as file:
            file.write(gzip.compress(small.read_bytes(), mtime=0))


if __name__ == "__main__":
    main()
