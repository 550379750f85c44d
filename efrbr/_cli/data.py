"""The commands that load, describe and write out."""

import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import efrbr
from efrbr._arguments import as_path
from efrbr._cli.options import MEMORY_LIMIT, Loading, with_load_options
from efrbr._cli.shared import (
    Allow,
    AsReport,
    KnowledgeBaseFile,
    ReportFormat,
    Rules,
    Sources,
    opened,
    tell_problems,
)
from efrbr._output import as_json, print_table, records, tell

Name = Annotated[str | None, typer.Option(help="The source's name, in place of its path.")]


class Model(StrEnum):
    facts = "facts"
    asp = "asp"
    skos = "skos"
    dc = "dc"
    frbr = "frbr"
    frbroo = "frbroo"
    lrmoo = "lrmoo"
    bibframe = "bibframe"
    edm = "edm"


@with_load_options
def load(
    kb_file: KnowledgeBaseFile,
    files: Annotated[
        list[str],
        typer.Argument(metavar="FILE...", help="Files, folders, patterns, or - for standard input."),
    ],
    loading: Loading,
    name: Name = None,
    format_: AsReport = ReportFormat.table,
) -> None:
    """Load files into a knowledge base, which is made if absent. A file loaded again replaces its facts."""
    kb_file = as_path(kb_file, "KB")
    is_new = not os.path.lexists(kb_file)
    try:
        with efrbr.open(kb_file, memory_limit=loading.pop(MEMORY_LIMIT, None)) as kb:
            report = kb.load(files, name=name, **loading)
    except (efrbr.LoadError, KeyboardInterrupt):
        if is_new:
            kb_file.unlink(missing_ok=True)
        raise
    print_load_report(report, format_)


def print_load_report(report: "efrbr.LoadReport", format_: ReportFormat) -> None:
    if format_ is ReportFormat.json:
        frames = ("rejected", "warnings", "sources", "unmapped")
        listed = {name: records(getattr(report, name)) for name in frames}
        print(as_json({"records": report.records, "facts": report.facts, **listed}))
    else:
        print(report)
        tell_problems(report)


@with_load_options
def info(sources: Sources, loading: Loading, format_: AsReport = ReportFormat.table) -> None:
    """Show the sources, and the counts by class and by property."""
    with opened(sources, None, loading) as kb:
        described = kb.info()
    print_info(described, format_)


def print_info(described: "efrbr.Info", format_: ReportFormat) -> None:
    frames = {name: getattr(described, name) for name in ("sources", "classes", "properties")}
    if format_ is ReportFormat.json:
        print(
            as_json({"format_version": described.format_version} | {n: records(f) for n, f in frames.items()})
        )
        return
    print(f"format version {described.format_version}")
    for frame in frames.values():
        print()
        print_table(frame)


@with_load_options
def export(
    sources: Sources,
    loading: Loading,
    to: Annotated[Model, typer.Option(help="A fact table, a clingo program, SKOS, Dublin Core or a model.")],
    output: Annotated[
        Path, typer.Option(metavar="FILE", help="Its extension chooses the syntax of facts and RDF.")
    ],
    rules: Rules = None,
    allow: Allow = None,
    base: Annotated[str | None, typer.Option(metavar="IRI", help="What a model's IRIs start with.")] = None,
    view: Annotated[str | None, typer.Option(help="FRBRoo, LRMoo: dynamic (default) or static.")] = None,
    pattern: Annotated[
        str | None, typer.Option(help="FRBRoo, LRMoo: translations by derivation (default) or realisation.")
    ] = None,
    profile: Annotated[str | None, typer.Option(help="EDM: plain (default) or frbroo.")] = None,
    provider: Annotated[str | None, typer.Option(help="EDM: who provides the records.")] = None,
    rights: Annotated[str | None, typer.Option(metavar="IRI", help="EDM: their rights statement.")] = None,
) -> None:
    """Write the stated facts, the logic program, the concepts, the products or the whole catalogue."""
    with opened(sources, rules, loading, allow=allow) as kb:
        losses = kb.export(
            output,
            to.value,
            base=base,
            view=view,
            pattern=pattern,
            profile=profile,
            provider=provider,
            rights=rights,
        ).to_dict("records")
    if left_out := [f"{row['property']} {row['facts']:,}" for row in losses if not row.get("written_as")]:
        tell(f"left out, as {to.value} has no place for them: {', '.join(left_out)}")
    if vague := [
        f"{r['property']} as {r['written_as']} {r['facts']:,}" for r in losses if r.get("written_as")
    ]:
        tell(f"said more vaguely: {', '.join(vague)}")


def drop(
    kb_file: KnowledgeBaseFile,
    source: Annotated[
        str, typer.Argument(metavar="SOURCE", help="As 'efrbr info' lists it, or its file name.")
    ],
) -> None:
    """Remove a source, and all that it stated, from a knowledge base."""
    if not os.path.lexists(as_path(kb_file, "KB")):
        raise efrbr.StoreError(f"{kb_file}: there is no such knowledge base")
    with efrbr.open(kb_file) as kb:
        kb.drop(source)


COMMANDS = (load, info, export, drop)
