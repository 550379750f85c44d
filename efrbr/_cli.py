"""The `efrbr` command. Results go to standard output, and all else to standard error."""

import io
import os
import signal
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
from efrbr._cli_options import Loading, with_load_options
from efrbr._output import as_json, print_csv, print_table, printable, records
from efrbr._reports import counted
from efrbr.kb.store import is_store

COULD_NOT, INTERRUPTED, PIPE_CLOSED = 2, 130, 141
_LISTED_PROBLEMS = 10


class _Commands(TyperGroup):
    def invoke(self, ctx: Any) -> None:
        """Turn every way of failing into a message and an exit status."""
        try:
            with warnings.catch_warnings():
                warnings.showwarning = lambda message, *_, **__: _tell(f"warning: {message}")
                super().invoke(ctx)
            sys.stdout.flush()
        except efrbr.Error as error:
            _tell(error)
            sys.exit(COULD_NOT)
        except KeyboardInterrupt:
            _tell("interrupted")
            sys.exit(INTERRUPTED)
        except OSError as error:
            # Python would try to flush the rest once more on its way out.
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(error, BrokenPipeError):
                sys.exit(PIPE_CLOSED)
            _tell(f"{error.filename or 'the results cannot be written'}: {error.strerror or error}")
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


class Model(StrEnum):
    facts = "facts"
    asp = "asp"
    skos = "skos"
    dc = "dc"


KnowledgeBaseFile = Annotated[Path, typer.Argument(metavar="KB", help="A knowledge base file.")]
Sources = Annotated[
    list[str],
    typer.Argument(metavar="SOURCE...", help="A knowledge base, or data files, folders and example:NAME."),
]
Rules = Annotated[
    list[str] | None, typer.Option(metavar="FILE", help="A rule file or pack:NAME. Repeatable.")
]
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


@app.command()
@with_load_options
def load(
    kb_file: KnowledgeBaseFile,
    files: Annotated[
        list[str],
        typer.Argument(metavar="FILE...", help="Files, folders, patterns, or - for standard input."),
    ],
    loading: Loading,
    name: Annotated[str | None, typer.Option(help="The source's name, in place of its path.")] = None,
    format_: AsReport = ReportFormat.table,
) -> None:
    """Load files into a knowledge base, which is made if absent. A file loaded again replaces its facts."""
    kb_file = as_path(kb_file, "KB")
    is_new = not os.path.lexists(kb_file)
    try:
        with efrbr.open(kb_file) as kb:
            report = kb.load(files, name=name, **loading)
    except (efrbr.LoadError, KeyboardInterrupt):
        if is_new:
            kb_file.unlink(missing_ok=True)
        raise
    if format_ is ReportFormat.json:
        listed = {name: records(getattr(report, name)) for name in ("rejected", "warnings", "sources")}
        print(as_json({"records": report.records, "facts": report.facts, **listed}))
    else:
        print(report)
        _tell_problems(report)


@app.command()
@with_load_options
def query(
    sources: Sources,
    text: Annotated[str, typer.Argument(metavar="QUERY", help="Such as 'type = river and length > 2000'.")],
    loading: Loading,
    select: Annotated[list[str] | None, typer.Option(metavar="A,B", help="Paths to add as columns.")] = None,
    rules: Rules = None,
    engine: Annotated[Engine, typer.Option(help="clingo solves the whole program.")] = Engine.auto,
    format_: Annotated[ResultFormat, typer.Option("--format", help="How to print it.")] = ResultFormat.table,
    show_program: Annotated[
        bool, typer.Option("--show-program", help="Print the program, not the answers.")
    ] = False,
    timeout: Annotated[float | None, typer.Option(metavar="SECONDS", help="Give up after this long.")] = None,
) -> None:
    """Answer a query."""
    text, select = _as_typed(text), list(map(_as_typed, select or ()))
    with _opened(sources, rules, loading) as kb:
        if show_program:
            print(kb.compile(text), end="")
            return
        answers = kb.query(text, ",".join(select) if select else None, engine.value, timeout=timeout)
    if format_ is ResultFormat.json:
        print(as_json(records(answers)))
    elif format_ is ResultFormat.csv:
        print_csv(answers)
    else:
        print_table(answers)
        _tell(counted(len(answers), "answer"))


@app.command()
@with_load_options
def info(sources: Sources, loading: Loading, format_: AsReport = ReportFormat.table) -> None:
    """Show the sources, and the counts by class and by property."""
    with _opened(sources, None, loading) as kb:
        described = kb.info()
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


@app.command()
@with_load_options
def export(
    sources: Sources,
    loading: Loading,
    to: Annotated[Model, typer.Option(help="A fact table, a clingo program, SKOS or Dublin Core.")],
    output: Annotated[
        Path, typer.Option(metavar="FILE", help="Its extension chooses the syntax of facts and SKOS.")
    ],
    rules: Rules = None,
) -> None:
    """Write the stated facts, the logic program, the concepts or the products."""
    with _opened(sources, rules, loading) as kb:
        left_out = kb.export(output, to=to.value)
    if len(left_out):
        counts = ", ".join(f"{name} {count:,}" for name, count in left_out.itertuples(index=False))
        _tell(f"left out, as {to.value} has no place for them: {counts}")


@app.command()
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


def _as_typed(argument: str) -> str:
    """Bytes that the locale has no letters for are taken as UTF-8, in which results are written too."""
    return argument.encode(errors="surrogateescape").decode(errors="surrogateescape")


@contextmanager
def _opened(
    sources: Sequence[str], rules: Sequence[str] | None, loading: Loading
) -> Iterator[efrbr.KnowledgeBase]:
    stores = [source for source in sources if is_store(as_path(source, "a source"))]
    if stores and len(sources) > 1:
        raise efrbr.Error(
            f"{stores[0]} is a knowledge base, which must be the only source. Is the query in quotes?"
        )
    if stores and loading:
        option = next(iter(loading)).replace("_", "-").replace("contexts", "context")
        raise efrbr.Error(f"--{option} is for loading, and {stores[0]} is loaded already")
    with efrbr.open(stores[0] if stores else None, read_only=bool(stores)) as kb:
        for rule_file in rules or ():
            kb.add_rules(rule_file if rule_file.startswith("pack:") else Path(rule_file))
        if not stores:
            _tell_problems(kb.load(sources, **loading))
        yield kb


def _tell_problems(report: efrbr.LoadReport) -> None:
    for label, problems in (("rejected", report.rejected), ("warning", report.warnings)):
        for source, record, message in problems.head(_LISTED_PROBLEMS).itertuples(index=False):
            _tell(printable(f"{label}: {', '.join(filter(None, [Path(source).name, record]))}: {message}"))
        if (more := len(problems) - _LISTED_PROBLEMS) > 0:
            _tell(f"{label}: and {more:,} more, which 'efrbr load --format json' lists")


def _tell(message: object) -> None:
    print("\n".join(map(printable, str(message).split("\n"))), file=sys.stderr)


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="")
    # Being told to stop then cleans up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    app(prog_name="efrbr")
