"""The application, and what its commands share."""

import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from enum import StrEnum
from importlib.metadata import version
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

import efrbr
from efrbr._arguments import as_path
from efrbr._cli.options import Loading
from efrbr._output import printable
from efrbr.kb.store import is_store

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


app = typer.Typer(
    cls=_Commands,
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
Timeout = Annotated[float | None, typer.Option(metavar="SECONDS", help="Give up after this long.")]
OnEngine = Annotated[Engine, typer.Option(help="clingo solves the whole program.")]
Keep = Annotated[
    list[str] | None, typer.Option(metavar="SOURCE", help="No repair withdraws its facts. Repeatable.")
]
AsResult = Annotated[ResultFormat, typer.Option("--format", help="How to print it.")]
AsReport = Annotated[ReportFormat, typer.Option("--format", help="How to print it.")]


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"efrbr {version('efrbr')}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Datalog and answer-set reasoning over library catalogues."""


def as_typed(argument: str) -> str:
    """Bytes that the locale has no letters for are taken as UTF-8, in which results are written too."""
    return argument.encode(errors="surrogateescape").decode(errors="surrogateescape")


@contextmanager
def opened(
    sources: Sequence[str], rules: Sequence[str] | None, loading: Loading, to_change: bool = False
) -> Iterator[efrbr.KnowledgeBase]:
    stores = [source for source in sources if is_store(as_path(source, "a source"))]
    if stores and len(sources) > 1:
        raise efrbr.Error(
            f"{stores[0]} is a knowledge base, which must be the only source. Is the query in quotes?"
        )
    if stores and loading:
        option = next(iter(loading)).replace("_", "-").replace("contexts", "context")
        raise efrbr.Error(f"--{option} is for loading, and {stores[0]} is loaded already")
    if to_change and not stores:
        raise efrbr.Error(
            f"{sources[0]} is no knowledge base, and data files are never changed; load it into one"
        )
    with efrbr.open(stores[0] if stores else None, read_only=bool(stores) and not to_change) as kb:
        for rule_file in rules or ():
            kb.add_rules(rule_file if rule_file.startswith("pack:") else Path(rule_file))
        if not stores:
            tell_problems(kb.load(sources, **loading))
        yield kb


def tell_problems(report: efrbr.LoadReport) -> None:
    for label, problems in (("rejected", report.rejected), ("warning", report.warnings)):
        for source, record, message in problems.head(_LISTED_PROBLEMS).itertuples(index=False):
            tell(printable(f"{label}: {', '.join(filter(None, [Path(source).name, record]))}: {message}"))
        if (more := len(problems) - _LISTED_PROBLEMS) > 0:
            tell(f"{label}: and {more:,} more, which 'efrbr load --format json' lists")


def tell(message: object) -> None:
    print("\n".join(map(printable, str(message).split("\n"))), file=sys.stderr)
