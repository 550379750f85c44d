"""The commands under `efrbr rules`."""

from pathlib import Path
from typing import Annotated

import pandas as pd
import typer

import efrbr
from efrbr._cli.options import Loading, with_load_options
from efrbr._cli.shared import (
    FOUND_ERRORS,
    Allow,
    AsReport,
    AsResult,
    Engine,
    FailOn,
    KnowledgeBaseFile,
    OnEngine,
    OnFailure,
    ReportFormat,
    ResultFormat,
    Rules,
    Sources,
    Timeout,
    as_typed,
    exit_by_severity,
    opened,
    print_frame,
    rule_files,
)
from efrbr._facade.authoring import diagnostics_frame
from efrbr._output import as_json, print_table, printable, records

_SHOWN_CHANGES = 20
Files = Annotated[list[str], typer.Argument(metavar="FILE...", help="Rule files, or pack:NAME.")]
Name = Annotated[str | None, typer.Option(help="By default the file's name.")]

app = typer.Typer(help="Check, test, try out and save rules.", no_args_is_help=True, rich_markup_mode=None)


@app.command()
@with_load_options
def check(
    files: Files,
    loading: Loading,
    source: Annotated[
        list[str] | None,
        typer.Option("--source", metavar="SOURCE", help="The catalogue whose terms the rules use."),
    ] = None,
    allow: Allow = None,
    fail_on: OnFailure = FailOn.error,
    format_: AsResult = ResultFormat.table,
) -> None:
    """Report what is wrong or doubtful in rule files, without running them."""
    with opened(source or [], None, loading) as kb:
        found = kb._review(rule_files(files), None, allow)
    if format_ is ResultFormat.table:
        for each in found:
            print(*map(printable, f"{each.severity}: {each}".split("\n")), sep="\n")
    else:
        print_frame(diagnostics_frame(found), format_)
    exit_by_severity([each.severity for each in found], fail_on)


@app.command()
def test(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="Files of cases, or folders of them.")
    ],
    engine: OnEngine = Engine.auto,
    allow: Allow = None,
    format_: AsReport = ReportFormat.table,
    timeout: Timeout = None,
) -> None:
    """Run cases made of facts, rules and expected answers or findings."""
    report = efrbr.run_cases(*files, engine=engine.value, allow=allow, timeout=timeout)
    as_data = {"passed": report.passed, "cases": records(report.cases), "unfired": records(report.unfired)}
    print(as_json(as_data) if format_ is ReportFormat.json else report, flush=True)
    if not report.passed:
        raise typer.Exit(FOUND_ERRORS)


@app.command()
@with_load_options
def what_if(
    sources: Sources,
    loading: Loading,
    try_: Annotated[list[str] | None, typer.Option("--try", metavar="FILE", help="Rules to add.")] = None,
    name: Annotated[str | None, typer.Option(help="Saved rules that those stand in for.")] = None,
    remove: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Rules to do without.")] = None,
    add: Annotated[Path | None, typer.Option(metavar="FILE", help="A fact table to add.")] = None,
    withdraw: Annotated[Path | None, typer.Option(metavar="FILE", help="A fact table to withdraw.")] = None,
    query: Annotated[list[str] | None, typer.Option(help="Compare its answers. Repeatable.")] = None,
    rules: Rules = None,
    allow: Allow = None,
    format_: AsReport = ReportFormat.table,
    timeout: Timeout = None,
) -> None:
    """Show the facts, answers and findings that a change would add and remove. Nothing is changed."""
    added, withdrawn = (path and _facts_in(path) for path in (add, withdraw))
    with opened(sources, rules, loading, allow=allow) as kb:
        tried, queries = rule_files(try_) if try_ else None, list(map(as_typed, query or ()))
        changes = kb.what_if(
            tried,
            name,
            remove=remove or None,
            add=added,
            withdraw=withdrawn,
            queries=queries,
            allow=allow,
            timeout=timeout,
        )
    if format_ is ReportFormat.json:
        print(as_json({part: records(frame) for part, _, frame in changes._summary()}))
        return
    for part, counts, frame in changes._summary():
        print(f"{part}: {counts}")
        if len(frame):
            shown = frame.groupby("change").head(_SHOWN_CHANGES)
            print_table(shown.drop(columns=["source", "record", "field"], errors="ignore"))
            print(
                f"and {len(frame) - len(shown):,} more, which --format json lists\n"
                * (len(frame) > len(shown))
            )


def _facts_in(path: Path) -> pd.DataFrame:
    with efrbr.open() as kb:
        for _, record, cause in kb.load(path).rejected.to_numpy()[:1]:
            raise efrbr.LoadError(f"{path}, {record}: {cause}")
        return kb.facts()


@app.command()
def save(kb_file: KnowledgeBaseFile, files: Files, name: Name = None) -> None:
    """Keep rules in a knowledge base, so that every later question uses them."""
    with opened([str(kb_file)], None, {}, to_change=True) as kb:
        kb.add_rules(rule_files(files), name and as_typed(name), save=True)


@app.command("list")
def list_(kb_file: KnowledgeBaseFile, format_: AsResult = ResultFormat.table) -> None:
    """List the saved rules. The formats csv and json have their text."""
    with opened([str(kb_file)], None, {}) as kb:
        saved = kb.rules()[["name", "text"]]
    if format_ is ResultFormat.table:
        saved = saved[["name"]].assign(lines=[len(text.strip().split("\n")) for text in saved["text"]])
    print_frame(saved, format_)


@app.command()
def remove(kb_file: KnowledgeBaseFile, name: Annotated[str, typer.Argument(metavar="NAME")]) -> None:
    """Remove saved rules."""
    with opened([str(kb_file)], None, {}, to_change=True) as kb:
        kb.remove_rules(as_typed(name))
