"""The commands for a knowledge base on Spark."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import pandas as pd
import typer

import efrbr
from efrbr._cli.asking import QueryText, Select, print_answers
from efrbr._cli.checking import Checks, Ignore, listed, print_summary
from efrbr._cli.data import Name, print_info, print_load_report
from efrbr._cli.options import MEMORY_LIMIT, Loading, with_load_options, with_options
from efrbr._cli.shared import (
    Allow,
    AsReport,
    AsResult,
    FailOn,
    OnFailure,
    Parameters,
    ReportFormat,
    ResultFormat,
    Rules,
    Timeout,
    as_typed,
    exit_by_counts,
    print_frame,
    query_with,
    rule_files,
)
from efrbr._output import counted, tell
from efrbr._spark.knowledge_base import DRIVER_ROWS, require_pyspark

if TYPE_CHECKING:
    from pyspark.sql import DataFrame

app = typer.Typer(help="Work on a folder of Parquet, on a Spark cluster.", no_args_is_help=True)

KnowledgeBaseFolder = Annotated[
    str, typer.Argument(metavar="FOLDER", help="A path, or an address such as hdfs://…")
]
Parquet = Annotated[
    str | None, typer.Option(metavar="FOLDER", help="Write the result to this new folder, as Parquet.")
]


@dataclass(kw_only=True)
class _Cluster:
    master: Annotated[str, typer.Option(metavar="URL", help="Such as spark://host:7077, yarn or local[*].")]
    conf: Annotated[
        list[str] | None, typer.Option(metavar="KEY=VALUE", help="A setting of Spark's. Repeatable.")
    ] = None
    driver_rows: Annotated[
        int, typer.Option(metavar="N", help="The most rows that a step may bring to the driver.")
    ] = DRIVER_ROWS
    work: Annotated[
        str | None, typer.Option(metavar="FOLDER", help="For checkpoints, in place of FOLDER/work.")
    ] = None

    @contextmanager
    def opened(self, folder: str, read_only: bool = True) -> Iterator["efrbr.SparkKnowledgeBase"]:
        for pair in self.conf or ():
            if "=" not in pair:
                raise efrbr.Error(f"--conf takes KEY=VALUE, not '{pair}'")
        require_pyspark()
        from efrbr._spark.starting import session_on

        with (
            session_on(self.master, dict(pair.split("=", 1) for pair in self.conf or ())) as spark,
            efrbr.open_spark(
                folder, spark, read_only=read_only, work=self.work, driver_rows=self.driver_rows
            ) as kb,
        ):
            yield kb


_on_cluster = partial(with_options, "cluster", _Cluster)


def _new_folder(kb: "efrbr.SparkKnowledgeBase", output: str | None) -> str | None:
    """It is looked at before the work, and not after."""
    from efrbr._spark.folder import Folder

    if output is None:
        return None
    if (folder := Folder(kb._spark.users, output, "--output")).has():
        raise efrbr.Error(f"{output}: it is there already, and a result goes to a new folder")
    return folder.address()


def _gathered(frame: "DataFrame", most: int) -> dict[str, list[Any]]:
    if len(rows := frame.limit(most + 1).collect()) > most:
        raise efrbr.Error(f"the result has more than {most:,} rows; write it to a folder with --output")
    return {name: [row[n] for row in rows] for n, name in enumerate(frame.columns)}


@app.command()
@_on_cluster
@with_load_options
def load(
    folder: KnowledgeBaseFolder,
    files: Annotated[
        list[str], typer.Argument(metavar="FILE...", help="Files, folders, patterns and addresses.")
    ],
    cluster: _Cluster,
    loading: Loading,
    name: Name = None,
    format_: AsReport = ReportFormat.table,
) -> None:
    """Load files, a file to a task. The folder is made if absent."""
    if MEMORY_LIMIT in loading:
        raise efrbr.Error("--memory-limit is not offered on Spark: use --conf spark.executor.memory=…")
    with cluster.opened(folder, read_only=False) as kb:
        print_load_report(kb.load(files, name=name, **loading), format_)


@app.command()
@_on_cluster
def drop(
    folder: KnowledgeBaseFolder,
    source: Annotated[str, typer.Argument(metavar="SOURCE", help="As info lists it, or its file name.")],
    cluster: _Cluster,
) -> None:
    """Remove a source, and all that it stated."""
    # Opened at once for writing, a folder that is absent would be made.
    with cluster.opened(folder), cluster.opened(folder, read_only=False) as kb:
        kb.drop(source)


@app.command()
@_on_cluster
def info(
    folder: KnowledgeBaseFolder,
    cluster: _Cluster,
    format_: AsReport = ReportFormat.table,
) -> None:
    """Show the sources, and the counts by class and by property."""
    with cluster.opened(folder) as kb:
        print_info(kb.info(), format_)


@app.command()
@_on_cluster
def query(
    folder: KnowledgeBaseFolder,
    text: QueryText,
    cluster: _Cluster,
    select: Select = None,
    count_by: Annotated[
        list[str] | None, typer.Option(metavar="A,B", help="Count the answers by these.")
    ] = None,
    rules: Rules = None,
    allow: Allow = None,
    param: Parameters = None,
    format_: AsResult = ResultFormat.table,
    output: Parquet = None,
    timeout: Timeout = None,
) -> None:
    """Answer a query."""
    text, paths = query_with(text, param), ",".join(map(as_typed, select or count_by or ()))
    if select and count_by:
        raise efrbr.Error("--count-by goes without --select")
    with cluster.opened(folder) as kb:
        address = _new_folder(kb, output)
        kb.add_rules(rule_files(rules or ()), allow=allow)
        found = (kb.count if count_by else kb.query)(text, paths, timeout=timeout)
        if address:
            found.write.parquet(address)
            tell(f"{counted(found.count(), 'row')} written to {output}")
        else:
            (print_frame if count_by else print_answers)(_gathered(found, cluster.driver_rows), format_)


@app.command()
@_on_cluster
def check(
    folder: KnowledgeBaseFolder,
    cluster: _Cluster,
    rules: Rules = None,
    allow: Allow = None,
    checks: Checks = None,
    ignore: Ignore = None,
    fail_on: OnFailure = FailOn.error,
    format_: AsResult = ResultFormat.table,
    output: Parquet = None,
    timeout: Timeout = None,
) -> None:
    """Find what is wrong or doubtful."""
    with cluster.opened(folder) as kb:
        address = _new_folder(kb, output)
        kb.add_rules(rule_files(rules or ()), allow=allow)
        found = kb.check(listed(checks), listed(ignore), timeout=timeout)
        if address:
            found.write.parquet(address)
        elif format_ is ResultFormat.table:
            print_summary(pd.DataFrame(_gathered(found, cluster.driver_rows)))
        else:
            print_frame(_gathered(found, cluster.driver_rows), format_)
        counts = dict(map(tuple, found.groupBy("severity").count().collect()))
    exit_by_counts(counts.get("error", 0), counts.get("warning", 0), fail_on)


@app.command()
@_on_cluster
def pull(
    folder: KnowledgeBaseFolder,
    text: QueryText,
    cluster: _Cluster,
    output: Annotated[Path, typer.Option(metavar="KB", help="A new knowledge base file.")],
    rules: Rules = None,
    allow: Allow = None,
    param: Parameters = None,
    timeout: Timeout = None,
) -> None:
    """Put the answers to a query, with what they rest on, in a file: for proofs, repairs and pictures."""
    text = query_with(text, param)
    with cluster.opened(folder) as kb:
        kb.add_rules(rule_files(rules or ()), allow=allow)
        with kb.pull(text, output, timeout=timeout) as part:
            tell(f"{counted(int(part.info().sources['facts'].sum()), 'fact')} written to {output}")
