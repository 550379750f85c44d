"""A process that answers queries for a long time does not grow."""

import functools
import gc
import os
import sys
import threading
from collections import Counter
from contextlib import nullcontext
from itertools import count, islice
from pathlib import Path
from random import Random
from unittest import mock

import duckdb
import pyarrow as pa
import pytest
from support.knowledge import without_lookups

import efrbr

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")

RULES = """
holds(longer, is_a, relation).
holds(A, longer, B) :- holds(A, length, X), holds(B, length, Y), X > Y.
"""
CONDITIONS = [
    "length > {n}",
    "length < {n}.5",
    'name ~ "river {n}"',
    'name != "Nile {n}"',
    'part-of.name = "Land {n}"',
    "part-of+ = $v{n} and $v{n}.type = country",
    '^subject.title = "Book {n}"',
    "longer.length >= {n}",
    "^longer",
]
MISTAKES = ["lenght{n} > 1", 'length > "x{n}"', "(name = {n}", "part-of = nowhere{n}"]
LATEST = ["length", "title", "part-of"]
FEW, MANY = 100, 10_000
# Plans and indexes for a property are made when it is first asked for. What is not listed may not grow.
ALLOWED = {
    FEW: {"python_objects": 400, "python_blocks": 3000, "arrow_bytes": 2**14, "resident_bytes": 20 * 2**20},
    # DuckDB's queues of freed buffers take some 30 MB before it begins to purge them, at 32,768 entries.
    MANY: {"python_objects": 5000, "python_blocks": 9000, "arrow_bytes": 2**18, "resident_bytes": 60 * 2**20},
}


@pytest.fixture(autouse=True)
def usual_collector():
    """Cycles that wait to be collected would count as growth."""
    thresholds = gc.get_threshold()
    gc.set_threshold(700, 10, 10)
    yield
    gc.set_threshold(*thresholds)


def outcomes(kb):
    """Endless queries, each with constants of its own. Some are refused, and some are run as SQL."""
    pick = Random(1)
    for n in count(1000):
        parts = [f"{pick.choice(['', '', 'not '])}({each})" for each in pick.choices(CONDITIONS, k=3)]
        parts = parts[: pick.randint(1, 3)] + [pick.choice(MISTAKES)] * (n % 5 == 0)
        text = f"type = river and ({pick.choice([' and ', ' or ']).join(parts)})".format(n=n)
        try:
            with without_lookups() if n % 13 == 0 else nullcontext():
                found = kb.query(text, pick.choice([None, "length"]), timeout=pick.choice([None, 600]))
            yield "answered" if len(found) else "empty"
        except efrbr.QueryError:
            yield "refused"


def in_use(kb, connection):
    # The plans that are kept differ in size, so the same ones are made the latest.
    for query in LATEST:
        kb.query(query)
    gc.collect()
    cached = type(functools.cache(id))
    for each in gc.get_objects():
        # A cache with a limit is no leak, however long it takes to fill.
        if type(each) is cached and each.cache_info().maxsize:
            each.cache_clear()
    gc.collect()
    [(database, tables)] = connection.execute(
        """SELECT (SELECT sum(memory_usage_bytes) FROM duckdb_memory()),
                  (SELECT count(*) FROM information_schema.tables)"""
    ).fetchall()
    return Counter(
        python_objects=len(gc.get_objects()),
        python_blocks=sys.getallocatedblocks(),
        arrow_bytes=pa.total_allocated_bytes(),
        database_bytes=database,
        tables=tables,
        threads=threading.active_count(),
        open_files=len(list(Path("/proc/self/fd").iterdir())),
        resident_bytes=int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE"),
    )


@pytest.mark.parametrize(
    ("first", "queries"), [(40, FEW), pytest.param(500, MANY, marks=pytest.mark.slow)], ids=["few", "many"]
)
def test_queries_leave_memory_flat(first, queries, monkeypatch):
    monkeypatch.setattr("efrbr.reasoning.lookup.shapes._MOST_SHAPES", len(LATEST))
    connections, connect = [], duckdb.connect

    def recorded(*arguments, **options):
        connections.append(connect(*arguments, **options))
        return connections[-1]

    with mock.patch("duckdb.connect", recorded), efrbr.open() as kb:
        kb.load("example:rivers")
        kb.add_rules(RULES)
        asked = outcomes(kb)
        assert set(islice(asked, first)) == {"answered", "empty", "refused"}
        before = in_use(kb, connections[0])
        assert Counter(islice(asked, queries))["answered"] > queries / 3
        growth = in_use(kb, connections[0])
    growth.subtract(before)
    print(f"before: {dict(before)}\ngrowth: {dict(growth)}")
    allowed = ALLOWED[queries] | {"database_bytes": 2**20}
    assert {name: grown for name, grown in growth.items() if grown > allowed.get(name, 0)} == {}
