"""A Spark cluster on loopback: a driver, and two executors that are processes of their own."""

import os
import shutil
import sys
import threading
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path
from unittest import mock

import psutil

import efrbr

# The statements are many and small, and there are few cores for the optimising compiler to work on.
_QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:ReservedCodeCacheSize=256m"


def why_no_spark():
    # Uninstalling it leaves a folder of the workers' logs, which passes for a package.
    if not (found := find_spec("pyspark")) or not found.origin:
        return "pyspark is not installed; it comes with the extra 'spark'"
    return None if shutil.which("java") or os.environ.get("JAVA_HOME") else "Java is not installed"


@contextmanager
def cluster(megabytes=1500, java_options=_QUICK_START, **settings):
    from pyspark.sql import SparkSession

    chosen = {
        "spark.driver.host": "127.0.0.1",
        "spark.driver.memory": "2g",
        "spark.driver.extraJavaOptions": java_options,
        "spark.executor.memory": f"{megabytes}m",
        "spark.executor.extraJavaOptions": java_options,
        "spark.executorEnv.PYTHONPATH": str(Path(efrbr.__file__).parent.parent),
        "spark.locality.wait": "0",
        "spark.log.level": "ERROR",
        "spark.sql.shuffle.partitions": "4",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
    }
    with mock.patch.dict(os.environ, SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable):
        builder = SparkSession.builder.master(f"local-cluster[2,1,{megabytes}]")
        spark = builder.config(map=chosen | settings).getOrCreate()
    try:
        yield spark
    finally:
        spark.stop()


def processes_of(spark):
    driver = psutil.Process(spark.sparkContext._gateway.proc.pid)
    return [driver, *driver.children(recursive=True)]


def listening(process):
    """The addresses of its open ports. A short-lived process may be gone already."""
    with suppress(psutil.NoSuchProcess):
        return [each.laddr for each in process.net_connections() if each.status == psutil.CONN_LISTEN]
    return []


def executors(spark):
    return [each for each in processes_of(spark) if _is_executor(each)]


def _is_executor(process):
    try:
        return process.name() == "java" and any(
            word.endswith("ExecutorBackend") for word in process.cmdline()
        )
    except psutil.Error:
        return False


@contextmanager
def losing_an_executor(spark, after_stages):
    """After so many stages it kills an executor that has a task. The master then starts another."""
    tracker, finished, killed = spark.sparkContext._jsc.sc().statusTracker(), threading.Event(), []

    def watch():
        seen = set()
        while not killed and not finished.wait(0.02):
            seen.update(tracker.getActiveStageIds())
            busy = [
                each.port()
                for each in tracker.getExecutorInfos()
                if len(seen) >= after_stages and each.numRunningTasks()
            ]
            for process in executors(spark) if busy else ():
                if not killed and busy[0] in {each.port for each in listening(process)}:
                    process.kill()
                    killed.append(process)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield
    finally:
        finished.set()
        watcher.join()
    assert killed, "the work was over before an executor could be killed"
    assert killed[0] not in executors(spark)


@contextmanager
def as_if_large():
    """On a few rows, the ways for millions: shuffles, checkpoint files, a folder for each key."""
    with (
        mock.patch.multiple("efrbr._spark.database", FEW_ROWS=1, ONE_TASK_ROWS=2),
        mock.patch("efrbr._spark.relations.SPLIT_ROWS", 2),
        mock.patch("efrbr._spark.results.FINDINGS_AT_ONCE", 1),
    ):
        yield


def same_rows(on_spark, embedded):
    """Whether a Spark DataFrame has the columns, cells and order of a pandas one."""
    cells = embedded.astype(object).where(embedded.notna(), None)
    assert on_spark.columns == list(embedded.columns)
    assert list(map(tuple, on_spark.collect())) == list(map(tuple, cells.to_numpy()))
    return True
