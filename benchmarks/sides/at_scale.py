"""A load, a query and all checks, embedded or on Spark. Each gives its result and the bytes shuffled."""

import hashlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import efrbr

QUERY = 'type = Product and subject = $1 and $1.type = river and $1.part-of = "Montana"'


def _digest(rows: Iterable[Iterable[Any]]) -> list[Any]:
    listed = [[cell if isinstance(cell, str) else None for cell in row] for row in rows]
    return [len(listed), hashlib.sha256(repr(listed).encode()).hexdigest()]


def steps(files: str, kb: str, master: str | None, settings: dict[str, str]) -> Iterator[Any]:
    if master is None:
        with efrbr.open(kb) as embedded:
            yield None, 0
            yield embedded.load(files).facts, 0
            yield _digest(embedded.query(QUERY).to_numpy()), 0
            yield _digest(embedded.check().to_numpy()), 0
        return
    from efrbr._spark.starting import session_on

    with session_on(master, settings) as spark, efrbr.open_spark(Path(kb), spark) as on_spark:
        yield None, 0
        yield on_spark.load(files).facts, _shuffled(spark)
        yield _digest(on_spark.query(QUERY).collect()), _shuffled(spark)
        yield _digest(on_spark.check().collect()), _shuffled(spark)


def _shuffled(spark: Any) -> int:
    context = spark.sparkContext._jsc.sc()
    context.listenerBus().waitUntilEmpty()
    executors = context.statusStore().executorList(False)
    return sum(executors.apply(n).totalShuffleWrite() for n in range(executors.size()))
