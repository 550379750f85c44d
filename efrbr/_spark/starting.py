"""A session for one command."""

import os
import sys
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from pyspark.errors import PySparkRuntimeError
from pyspark.sql import SparkSession

from efrbr._spark.database import spark_errors
from efrbr._spark.knowledge_base import NEEDS_PYSPARK
from efrbr.kb.errors import Error

_LOOPBACK = "127.0.0.1"
# Nobody asked for a web page that the whole network can see.
_DEFAULTS = {"spark.ui.enabled": "false", "spark.log.level": "ERROR", "spark.ui.showConsoleProgress": "false"}


@contextmanager
def session_on(master: str, settings: Mapping[str, str]) -> Iterator[SparkSession]:
    """A master on this machine runs this Python, and listens only on loopback."""
    chosen = {**_DEFAULTS, **settings}
    if master.startswith("local"):
        os.environ.setdefault("SPARK_LOCAL_IP", _LOOPBACK)
        os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
        chosen.setdefault("spark.driver.host", _LOOPBACK)
    # No pandas object goes through Spark.
    warnings.filterwarnings("ignore", "PySpark does not yet fully support pandas")
    is_ours = SparkSession.getActiveSession() is None
    with spark_errors(master):
        try:
            spark = SparkSession.builder.master(master).appName("efrbr").config(map={**chosen}).getOrCreate()
        except PySparkRuntimeError as error:
            raise Error(f"{master}: Spark did not start ({error}). {NEEDS_PYSPARK}") from error
        try:
            yield spark
        finally:
            if is_ours:
                spark.stop()
