"""The application, and what its commands share."""

import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

import efrbr
from efrbr._arguments import as_path, as_permissions, as_query
from efrbr._cli.options import MEMORY_LIMIT, Loading
from efrbr._files import rule_source
from efrbr._output import Table, as_json, counted, print_csv, print_table, printable, records, tell
from efrbr.kb.store_files import is_store
from efrbr.reasoning.language.parser import parse

FOUND_ERRORS, COULD_NOT, INTERRUPTED, PIPE_CLOSED = 1, 2, 130, 141
_LISTED_PROBLEMS = 10


class _Commands(TyperGroup):
    def invoke(self, ctx: Any) -> None:
        """Turn every way of failing into a message and an exit status."""
        try:
            with warnings.catch_warnings():
                warnings.showwarning = lambda message, *_, **__: tell(f"warning: {message}")
                super().invoke(ctx)
            sys.stdout.flush()
        except efrbr.Error as error:
            tell(error)
            sys.exit(COULD_NOT)
        except KeyboardInterrupt:
            tell("interrupted")
            sys.exit(INTERRUPTED)
        except OSError as error:
            # Python would try to flush the rest once more on its way out.
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(error, BrokenPipeError):
                sys.exit(PIPE_CLOSED)
            tell(f"{error.filename or 'the results cannot be written'}: {error.strerror or error}")
            sys.exit(COULD_NOT)


def new_application() -> typer.Typer:
    return typer.Typer(
        cls=_Commands,
        callback=_options,
        help="Datalog and answer-set reasoning over library catalogues.",
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )


class ResultFormat(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


class ReportFormat(StrEnum):
    table = "table"
    json = "json"


class FailOn(StrEnum):
    error = "error"
    warning = "warning"
    never = "never"


class Engine(StrEnum):
    auto = "auto"
    clingo = "clingo"


KnowledgeBaseFile = Annotated[Path, typer.Argument(metavar="KB", help="A knowledge base file.")]
Sources = Annotated[
    list[str],
    typer.Argument(metavar="SOURCE...", help="A knowledge base, or data files, folders and example:NAME."),
]
Rules = Annotated[
    list[str] | None, typer.Option(metavar="FILE", help="A rule file or pack:NAME. Repeatable.")
]
Allow = Annotated[
    str | None, typer.Option(metavar="include,script", help="Let rule files read other files, or run code.")
]
Parameters = Annotated[
    list[str] | None, typer.Option(metavar="NAME=VALUE", help="The value of :NAME in the query. Repeatable.")
]
OnFailure = Annotated[FailOn, typer.Option(help="The least severity that gives status 1.")]
Timeout = Annotated[float | None, typer.Option(metavar="SECONDS", help="Give up after this long.")]
OnEngine = Annotated[Engine, typer.Option(help="clingo solves the whole program.")]
Keep = Annotated[
    list[str] | None, typer.Option(metavar="SOURCE", help="No repair withdraws its facts. Repeatable.")
]
AsResult = Annotated[ResultFormat, typer.Option("--format", help="How to print it.")]
AsReport = Annotated[ReportFormat, typer.Option("--format", help="How to print it.")]


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"efrbr {version('efrbr')}")
        raise typer.Exit


def _options(
    _: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Datalog and answer-set reasoning over library catalogues."""


def as_typed(argument: str) -> str:
    """Bytes that the locale has no letters for are taken as UTF-8, in which results are written too."""
    return argument.encode(errors="surrogateescape").decode(errors="surrogateescape")


def saved_among(sources: Sequence[str], loading: Loading) -> str | None:
    """The knowledge base, if the source is one."""
    stores = [source for source in sources if is_store(as_path(source, "a source"))]
    if stores and len(sources) > 1:
        raise efrbr.Error(
            f"{stores[0]} is a knowledge base, which must be the only source. Is the query in quotes?"
        )
    for name in (name for name in loading if stores and name != MEMORY_LIMIT):
        option = name.replace("_", "-").replace("contexts", "context")
        raise efrbr.Error(f"--{option} is for loading, and {stores[0]} is loaded already")
    return stores[0] if stores else None


@contextmanager
def opened(
    sources: Sequence[str],
    rules: Sequence[str] | None,
    loading: Loading,
    to_change: bool = False,
    allow: str | None = None,
) -> Iterator["efrbr.KnowledgeBase"]:
    file, loading = saved_among(sources, loading), dict(loading)
    limit = loading.pop(MEMORY_LIMIT, None)
    if to_change and not file:
        raise efrbr.Error(
            f"{sources[0]} is no knowledge base, and data files are never changed; load it into one"
        )
    with efrbr.open(file, read_only=bool(file) and not to_change, memory_limit=limit) as kb:
        if sources and not file:
            # Rules are compared with the facts, but a slip in them should not wait for a long load.
            for each in rule_files(rules or ()):
                parse(rule_source(each, ""), allowed=as_permissions(allow))
            tell_problems(kb.load(sources, **loading))
        if rules:
            kb.add_rules(rule_files(rules), allow=allow)
        yield kb


def rule_files(names: Sequence[str]) -> list[str | Path]:
    return [name if name.startswith("pack:") else Path(name) for name in names]


def query_with(text: str, pairs: Sequence[str] | None) -> str:
    values: dict[str, list[str]] = {}
    for pair in pairs or ():
        name, equals, value = as_typed(pair).partition("=")
        if not equals:
            raise efrbr.Error(f"--param takes NAME=VALUE, not '{pair}'")
        values.setdefault(name.removeprefix(":"), []).append(value)
    return as_query(as_typed(text), {name: each if each[1:] else each[0] for name, each in values.items()})


def print_frame(frame: Table, format_: ResultFormat) -> None:
    if format_ is ResultFormat.json:
        print(as_json(records(frame)))
    else:
        (print_csv if format_ is ResultFormat.csv else print_table)(frame)


def exit_by_severity(severities: Sequence[str], fail_on: FailOn, remark: str = "") -> None:
    errors = severities.count("error")
    exit_by_counts(errors, len(severities) - errors, fail_on, remark)


def exit_by_counts(errors: int, others: int, fail_on: FailOn, remark: str = "") -> None:
    tell(f"{counted(errors, 'error')}, {counted(others, 'warning')}{remark}")
    if {FailOn.error: errors, FailOn.warning: errors + others, FailOn.never: 0}[fail_on]:
        sys.stdout.flush()
        raise typer.Exit(FOUND_ERRORS)


def tell_problems(report: "efrbr.LoadReport") -> None:
    for label, problems in (("rejected", report.rejected), ("warning", report.warnings)):
        for source, record, message in problems.head(_LISTED_PROBLEMS).itertuples(index=False):
            tell(printable(f"{label}: {', '.join(filter(None, [Path(source).name, record]))}: {message}"))
        if (more := len(problems) - _LISTED_PROBLEMS) > 0:
            tell(f"{label}: and {more:,} more, which 'efrbr load --format json' lists")
