"""Answers, counts, predicates and findings, as DataFrames of the user's own session."""

import uuid
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from pyspark.sql import DataFrame
from pyspark.sql import functions as sql

from efrbr._findings import COLUMNS, finding_row, in_words
from efrbr._spark import cells, database
from efrbr._spark.folder import literally
from efrbr._spark.reasoner import FACTS, SparkReasoner
from efrbr._spark.session import SparkWork, columns, schema_of
from efrbr._spark.tasks import as_table
from efrbr.kb.sql import one_of
from efrbr.kb.stated import WITH_SOURCES
from efrbr.reasoning.checks.findings import Selection
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import Atom, Rule
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.query.compiler import CompiledQuery
from efrbr.reasoning.query.counting import counting_query
from efrbr.reasoning.query.results import heading_of
from efrbr.reasoning.sql.session import Table

FINDINGS_AT_ONCE = 20_000


def answers(prepared: Prepared, query: CompiledQuery, deadline: Deadline) -> DataFrame:
    rules = prepared.rules_of(query, "auto", deadline)
    headings = ["id", "name", "class", *dict.fromkeys(map(heading_of, query.columns))]
    # Rules may add classes, and the deepest class of an answer is shown.
    vocabulary = replace(prepared.vocabulary, declared=prepared.vocabulary.terminology).as_json()
    with prepared.selects(query.goals, deadline, rules) as (own, selects):
        session, work = cast(SparkWork, own), partial(cells.of_answers, _bare(query), vocabulary)
        found = session.mapped(
            _tagged(session, query.goals, selects), work, {cells.CELLS: len(headings) + 1}, "c0"
        )
        lists = [heading_of(column) for column in query.columns if not column.is_single_valued]
        return _typed(session, found[cells.CELLS], headings, sorted_by=1, lists=lists)


def counts(prepared: Prepared, text: str, by: Sequence[str], deadline: Deadline) -> DataFrame:
    query, years = counting_query(prepared, text, by, deadline)
    goals = [query.answer, *(column.goal for column in query.columns)]
    with prepared.selects(goals, deadline, prepared.rules_of(query, "auto", deadline)) as (own, selects):
        session, work = cast(SparkWork, own), partial(cells.counts, _bare(query), goals, years)
        found = session.mapped(_tagged(session, goals, selects), work, {cells.CELLS: len(by) + 1}, "c0")
        total = f"CAST(coalesce(sum(CAST(c{len(by)} AS BIGINT)), 0) AS VARCHAR) AS c{len(by)}"
        select = f"SELECT {', '.join([*columns(len(by)), total])} FROM {found[cells.CELLS].name} GROUP BY ALL"
        return _of_terms(session, select, [*by, "count"])


def predicate(
    prepared: Prepared, goal: Atom, rules: list[Rule], headings: list[str], deadline: Deadline
) -> DataFrame:
    with prepared.selects([goal], deadline, rules) as (session, [select]):
        select = select or f"SELECT * FROM {session.dialect.nothing(len(headings))}"
        return _of_terms(cast(SparkWork, session), select, headings)


def findings(prepared: Prepared, selection: Selection, deadline: Deadline) -> DataFrame:
    """The cluster finds them. The driver words some at a time, asking only for their names and places."""
    with prepared.selects(selection.goals(), deadline) as (own, selects):
        session = cast(SparkWork, own)
        tables = [table for select in selects if select and (table := session.materialise(select)).rows]
        parts = [f"SELECT * FROM {table.name}" for table in tables] or [session.dialect.nothing(3)]
        found = session.materialise(" UNION ALL ".join(parts))
        ranks = selection.ranks(
            row[0] for row in session.execute(f"SELECT DISTINCT c0 FROM {found.name}").fetchall()
        )
        batches = found.rows // min(FINDINGS_AT_ONCE, session.spark.driver_rows // 10) + 1
        place = _new_place()
        for batch in range(batches):
            is_due = f"{one_of('c0', ranks)} AND pmod(hash(c1, c2), {batches}) = {batch}"
            rows = session.execute(f"SELECT * FROM {found.name} WHERE {is_due}").fetchall()
            worded = [
                (*finding_row(each), f"{ranks[each.finding.check]:09}", *each.finding[1:])
                for each in in_words(prepared, selection.among(rows), deadline)
            ]
            session.work.write_table(f"{place}/part-{batch}.parquet", as_table(worded, len(COLUMNS) + 3))
        names = columns(len(COLUMNS) + 3)
        frame = _sorted(_users(session, place, len(names)), found.rows, names[len(COLUMNS) :])
        return frame.select(*names[: len(COLUMNS)]).toDF(*COLUMNS)


def _bare(query: CompiledQuery) -> CompiledQuery:
    """Executors need only its goals."""
    return replace(query, rules=[], display_rules=[], probes=[])


def _tagged(session: SparkWork, goals: Sequence[Atom], selects: Sequence[str | None]) -> str:
    widest, parts = max(len(goal.arguments) for goal in goals), []
    for number, (goal, select) in enumerate(zip(goals, selects, strict=True)):
        filled = [c if n < len(goal.arguments) else f"'' AS {c}" for n, c in enumerate(columns(widest))]
        if select or not number:
            source = f"({select})" if select else session.dialect.nothing(1)
            parts.append(f"SELECT '{number}' AS goal, {', '.join(filled)} FROM {source}")
    return " UNION ALL ".join(parts)


def _of_terms(session: SparkWork, select: str, headings: Sequence[str]) -> DataFrame:
    found = session.mapped(select, partial(cells.of_terms, len(headings)), {cells.CELLS: len(headings) + 1})
    return _typed(session, found[cells.CELLS], headings, sorted_by=len(headings))


def _typed(
    session: SparkWork, table: Table, headings: Sequence[str], sorted_by: int, lists: Sequence[str] = ()
) -> DataFrame:
    """It reads files of its own, which last until the knowledge base is closed."""
    place, width = _new_place(), len(headings) + 1
    if held := session.spark.held(table.name):
        session.work.write_table(f"{place}/part.parquet", as_table(rows := held.fetchall(), width))
    else:
        session.spark.frame(f"SELECT * FROM {table.name}").write.parquet(session.work.address(place))
        rows = session.execute(f"SELECT DISTINCT c0 FROM {table.name}").fetchall()
    shapes, typed = [row.split(",") for row in {row[0] for row in rows}], []
    for n, heading in enumerate(headings):
        is_list, type_ = cells.type_for(cells.union_of(int(shape[n]) for shape in shapes))
        values = f"CAST(from_json(c{n + 1}, 'array<string>') AS array<{type_}>)"
        typed.append(f"{values if is_list or heading in lists else f'get({values}, 0)'} AS c{n}")
    frame = _users(session, place, width).selectExpr(*typed)
    return _sorted(frame, table.rows, columns(sorted_by)).toDF(*headings)


def _new_place() -> str:
    return f"result-{uuid.uuid4().hex}"


def _users(session: SparkWork, place: str, width: int) -> DataFrame:
    return session.spark.users.read.schema(schema_of(columns(width))).parquet(
        literally(session.work.address(place))
    )


def _sorted(frame: DataFrame, rows: int, by: Sequence[str]) -> DataFrame:
    order = list(map(sql.asc_nulls_last, by))
    if not order:
        return frame
    return (
        frame.coalesce(1).sortWithinPartitions(*order)
        if rows <= database.ONE_TASK_ROWS
        else frame.orderBy(*order)
    )


def facts(reasoner: SparkReasoner, subject: str | None) -> DataFrame:
    users, sources = reasoner.backend.spark.users, reasoner.version.sources
    addresses = list(map(literally, reasoner.addresses(sources)))
    frame = users.read.schema(FACTS).parquet(*addresses) if addresses else users.createDataFrame([], FACTS)
    frame = frame if subject is None else frame.where(sql.col("subject") == subject).orderBy("rowid")
    names = sql.create_map(*(sql.lit(each) for source in sources for each in (source.id, source.name)))
    return frame.withColumns(
        {
            "source": names[sql.col("source")] if sources else sql.col("source").cast("string"),
            "qualifiers": sql.from_json("qualifiers", "map<string, string>"),
        }
    ).select(*WITH_SOURCES)
