"""The commands that answer a query and draw a picture."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import efrbr
from efrbr._cli.options import MEMORY_LIMIT, Loading, with_load_options
from efrbr._cli.shared import (
    Allow,
    AsResult,
    Engine,
    Keep,
    OnEngine,
    Parameters,
    ResultFormat,
    Rules,
    Sources,
    Timeout,
    as_typed,
    opened,
    print_frame,
    query_with,
    saved_among,
)
from efrbr._facade.answering import Answering
from efrbr._output import Table, counted, row_count, tell

QueryText = Annotated[str, typer.Argument(metavar="QUERY", help="Such as 'type = river and length > 2000'.")]
Select = Annotated[list[str] | None, typer.Option(metavar="A,B", help="Paths to add as columns.")]


class Semantics(StrEnum):
    certain = "certain"
    possible = "possible"


@with_load_options
def query(
    sources: Sources,
    text: QueryText,
    loading: Loading,
    select: Select = None,
    rules: Rules = None,
    allow: Allow = None,
    engine: OnEngine = Engine.auto,
    format_: AsResult = ResultFormat.table,
    show_program: Annotated[
        bool, typer.Option("--show-program", help="Print the program, not the answers.")
    ] = False,
    param: Parameters = None,
    count_by: Annotated[
        list[str] | None, typer.Option(metavar="A,B", help="Count the answers by these paths.")
    ] = None,
    plan: Annotated[
        bool, typer.Option("--plan", help="List the rules that it needs, and their engines.")
    ] = False,
    profile: Annotated[
        bool, typer.Option("--profile", help="The same, with the rows and time of each.")
    ] = False,
    semantics: Annotated[Semantics | None, typer.Option(help="True under all repairs, or some.")] = None,
    keep: Keep = None,
    automatic: Annotated[bool, typer.Option(help="Use the subjects that linking found in text.")] = True,
    timeout: Timeout = None,
) -> None:
    """Answer a query."""
    text = query_with(text, param)
    paths, groups = (",".join(map(as_typed, each)) if each else None for each in (select, count_by))
    if plan + profile + bool(groups) + bool(paths or semantics or keep or not automatic) > 1:
        raise efrbr.Error("--count-by, --plan and --profile each go alone, without the options for answers")
    is_plain = not (rules or show_program or plan or profile or groups or semantics or keep)
    if is_plain and (file := saved_among(sources, loading)):
        with Answering(file, read_only=True, memory_limit=loading.get(MEMORY_LIMIT)) as saved:
            print_answers(saved.columns(text, paths, engine.value, timeout, automatic), format_)
        return
    with opened(sources, rules, loading, allow=allow) as kb:
        if show_program:
            print(kb.compile(text), end="")
        elif plan or profile:
            print_frame(kb.profile(text, timeout=timeout).round(4) if profile else kb.plan(text), format_)
        elif groups:
            print_frame(kb.count(text, groups, engine.value, timeout=timeout), format_)
        else:
            answers = kb.query(
                text,
                paths,
                engine.value,
                timeout=timeout,
                semantics=semantics,
                keep=keep,
                automatic=automatic,
            )
            print_answers(answers, format_)


def print_answers(answers: Table, format_: ResultFormat) -> None:
    print_frame(answers, format_)
    if format_ is ResultFormat.table:
        tell(counted(row_count(answers), "answer"))


@with_load_options
def draw(
    sources: Sources,
    identifier: Annotated[str, typer.Argument(metavar="ID")],
    loading: Loading,
    view: Annotated[
        str, typer.Option(help="neighbourhood, family, history or terminology.")
    ] = "neighbourhood",
    limit: Annotated[int, typer.Option(metavar="N", help="Past this many things, the rest are folded.")] = 30,
    output: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the picture here.")] = None,
    rules: Rules = None,
    allow: Allow = None,
) -> None:
    """Draw what lies round a thing, as SVG."""
    with opened(sources, rules, loading, allow=allow) as kb:
        picture = kb.draw(as_typed(identifier), view, limit=limit)
    if output:
        picture.save(output)
    else:
        print(picture.svg)


COMMANDS = (query, draw)
