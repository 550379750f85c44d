"""The commands that check, explain and repair."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import pandas as pd
import typer

import efrbr
from efrbr._cli.options import Loading, with_load_options
from efrbr._cli.shared import (
    Allow,
    AsReport,
    AsResult,
    Engine,
    FailOn,
    Keep,
    OnEngine,
    OnFailure,
    Parameters,
    ReportFormat,
    ResultFormat,
    Rules,
    Sources,
    Timeout,
    as_typed,
    exit_by_severity,
    opened,
    query_with,
)
from efrbr._files import replacing
from efrbr._output import as_json, counted, print_csv, printable, records, tell
from efrbr.kb.store_files import name_of_file

_SHOWN_PER_CHECK = 5
_BEST = "best"

Checks = Annotated[list[str] | None, typer.Option(metavar="A,B", help="Only these checks or families.")]
Ignore = Annotated[list[str] | None, typer.Option(metavar="A,B", help="Not these checks or families.")]


class FindingsFormat(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"
    html = "html"


@with_load_options
def check(
    sources: Sources,
    loading: Loading,
    rules: Rules = None,
    allow: Allow = None,
    checks: Checks = None,
    ignore: Ignore = None,
    baseline: Annotated[
        Path | None, typer.Option(metavar="FILE", help="An earlier report to leave out.")
    ] = None,
    fail_on: OnFailure = FailOn.error,
    format_: Annotated[
        FindingsFormat | None, typer.Option("--format", help="By default as --output ends, else a summary.")
    ] = None,
    output: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the report here.")] = None,
    engine: OnEngine = Engine.auto,
    timeout: Timeout = None,
) -> None:
    """Find what is wrong or doubtful."""
    ending = output.suffix.lower().lstrip(".") if output else ""
    format_ = format_ or FindingsFormat.__members__.get(ending, FindingsFormat.table)
    if output and baseline and output.resolve() == baseline.resolve():
        raise efrbr.Error(f"{output}: this would replace the baseline; leave out --baseline to renew it")
    with (
        opened(sources, rules, loading, allow=allow) as kb,
        tempfile.TemporaryDirectory(prefix="efrbr-") as folder,
    ):
        html = Path(folder, "page") if format_ is FindingsFormat.html else None
        found = kb.check(
            *map(listed, (checks, ignore)), baseline=baseline, html=html, engine=engine, timeout=timeout
        )
        with _printing_to(output, [*kb._store.source_ids(), *map(name_of_file, rules or ())]):
            if html:
                print(html.read_bytes().decode(), end="")
            elif format_ is FindingsFormat.json:
                print(as_json(records(found)))
            else:
                (print_csv if format_ is FindingsFormat.csv else print_summary)(found)
    exit_by_severity(list(found["severity"]), fail_on, " (new)" * bool(baseline))


@with_load_options
def explain(
    arguments: Annotated[
        list[str],
        typer.Argument(
            metavar="SOURCE... [QUERY]", help="No query goes with --fact, --finding or --program."
        ),
    ],
    loading: Loading,
    entity: Annotated[
        str | None, typer.Option(metavar="ID", help="Why this is an answer, or is none.")
    ] = None,
    fact: Annotated[
        tuple[str, str, str] | None,
        typer.Option(metavar="SUBJECT PROPERTY VALUE", help="Why this holds, or not."),
    ] = None,
    finding: Annotated[str | None, typer.Option(metavar="KEY", help="As 'efrbr check' gives it.")] = None,
    param: Parameters = None,
    program: Annotated[Path | None, typer.Option(metavar="FILE", help="Why this has no answer set.")] = None,
    rules: Rules = None,
    allow: Allow = None,
    format_: AsReport = ReportFormat.table,
    timeout: Timeout = None,
) -> None:
    """Prove an answer, a fact or a finding, or show the condition that fails."""
    query = None if fact or finding or program else query_with(arguments.pop(), param)
    if not arguments:
        raise efrbr.Error(
            "explain needs a source, and then a query or one of --fact, --finding and --program"
        )
    with opened(arguments, rules, loading, allow=allow) as kb:
        entity, stated = entity and as_typed(entity), fact and list(map(as_typed, fact))
        found = kb.explain(query, entity, fact=stated, finding=finding, program=program, timeout=timeout)
    is_json = format_ is ReportFormat.json
    print(as_json({"holds": found.holds, "steps": records(found.to_frame())}) if is_json else found)


@with_load_options
def repair(
    sources: Sources,
    loading: Loading,
    rules: Rules = None,
    allow: Allow = None,
    checks: Checks = None,
    ignore: Ignore = None,
    trust: Annotated[
        list[str] | None,
        typer.Option(metavar="SOURCE=N", help="Repairs that spare greater numbers come first. Repeatable."),
    ] = None,
    keep: Keep = None,
    limit: Annotated[int, typer.Option(metavar="N", help="Repairs for each conflict; 0 is all.")] = 100,
    apply: Annotated[
        list[str] | None,
        typer.Option(metavar="ID,ID|best", help="Withdraw these repairs, or the first of each conflict."),
    ] = None,
    undo: Annotated[bool, typer.Option("--undo", help="Put back what the last --apply withdrew.")] = False,
    format_: AsResult = ResultFormat.table,
    timeout: Timeout = None,
) -> None:
    """List the smallest sets of facts whose withdrawal mends the errors. Only --apply changes anything."""
    if apply and undo:
        raise efrbr.Error("--apply and --undo cannot go together")
    with opened(sources, rules, loading, to_change=bool(apply) or undo, allow=allow) as kb:
        if undo:
            print(f"{counted(kb.undo(), 'statement')} put back")
            return
        selected = map(listed, (checks, ignore))
        found = kb.repairs(*selected, trust=_levels(trust or []), keep=keep, limit=limit, timeout=timeout)
        if apply:
            chosen = _chosen(found, ",".join(apply).split(","))
            if chosen:
                kb.apply(chosen)
            print(*chosen, f"{counted(len(chosen), 'repair')} applied", sep="\n")
        elif format_ is ResultFormat.json:
            print(as_json({"conflicts": list(map(_as_data, found)), "unmendable": records(found.unmendable)}))
        elif format_ is ResultFormat.csv:
            print_csv(found.to_frame().drop(columns="qualifiers"))
            tell(f"{counted(len(found), 'conflict')}, {counted(len(found.unmendable), 'other error')}")
        else:
            print(found._text())


def listed(names: list[str] | None) -> str | None:
    return ",".join(names) if names else None


def _levels(pairs: list[str]) -> dict[str, float]:
    levels = {}
    for pair in pairs:
        source, _, number = pair.rpartition("=")
        try:
            levels[source] = float(number if source else "")
        except ValueError:
            raise efrbr.Error(f"--trust takes SOURCE=NUMBER, not '{pair}'") from None
    return levels


def _chosen(found: efrbr.Repairs, ids: list[str]) -> list[efrbr.Repair]:
    """Those that are named, and with `best` the first of each other conflict."""
    chosen, unknown = [], {name.strip() for name in ids} - {_BEST, ""}
    for conflict in found:
        named = [each for each in conflict.repairs if each.id in unknown]
        unknown -= {each.id for each in named}
        chosen += named or conflict.repairs[: _BEST in ids]
    if unknown:
        raise efrbr.Error(f"there is no repair '{min(unknown)}' with these facts and options")
    return chosen


def _as_data(conflict: efrbr.Conflict) -> dict[str, Any]:
    repairs = [{"id": each.id, "facts": records(each.facts)} for each in conflict.repairs]
    return {"findings": records(conflict.findings), "repairs": repairs, "is_complete": conflict.is_complete}


def print_summary(findings: pd.DataFrame) -> None:
    for (name, severity), rows in findings.groupby(["check", "severity"], sort=False):
        print(printable(f"{name}: {counted(len(rows), str(severity))}"))
        for row in records(rows.head(_SHOWN_PER_CHECK)):
            source = f"{Path(row['source']).name}, " if row["source"] else ""
            print(printable(f"  {source}{row['message']} [{row['key']}]"))
        if len(rows) > _SHOWN_PER_CHECK:
            print(f"  and {len(rows) - _SHOWN_PER_CHECK:,} more, which the formats csv, json and html list")


@contextmanager
def _printing_to(path: Path | None, sources: list[str]) -> Iterator[None]:
    if path is None:
        yield
        return
    with (
        replacing(path, sources) as draft,
        draft.open("w", encoding="utf-8", newline="") as file,
        redirect_stdout(file),
    ):
        yield


COMMANDS = (check, explain, repair)
