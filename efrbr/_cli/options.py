"""The options for reading data files, which every command that takes such files shares."""

import inspect
from collections.abc import Callable
from enum import StrEnum
from functools import partial, wraps
from pathlib import Path
from typing import Annotated, Any

import typer

import efrbr

MEMORY_LIMIT = "memory_limit"
Loading = dict[str, Any]
"""The arguments for `KnowledgeBase.load` that the user gave, and the `MEMORY_LIMIT` for `efrbr.open`."""


class DateOrder(StrEnum):
    dmy = "dmy"
    mdy = "mdy"


def _loading(
    *,
    copies: Annotated[
        bool, typer.Option("--copies", help="Make a copy for each item field of a MARC record.")
    ] = False,
    fused: Annotated[
        bool, typer.Option("--fused", help="Make each product one entity with its work.")
    ] = False,
    input_format: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Such as unimarc, turtle or table. By default the content tells."),
    ] = None,
    mapping: Annotated[
        Path | None, typer.Option(metavar="FILE", help="How to read tables with a row per entity.")
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="Of tables and RDF, such as cp1250.")
    ] = None,
    date_order: Annotated[DateOrder | None, typer.Option(help="How to read 03/04/2001.")] = None,
    decimal_mark: Annotated[str | None, typer.Option(metavar=".|,", help="How to read 4,130.")] = None,
    context: Annotated[
        list[str] | None,
        typer.Option(metavar="URL=FILE", help="A local copy of a JSON-LD context. Repeatable."),
    ] = None,
    memory_limit: Annotated[
        str | None, typer.Option(metavar="SIZE", help="Such as 4GB. Work in bulk then spills to disk.")
    ] = None,
) -> Loading:
    for pair in context or ():
        if "=" not in pair:
            raise efrbr.Error(f"--context takes URL=FILE, not '{pair}'")
    given = {
        "copies": copies,
        "fused": fused,
        "input_format": input_format,
        "mapping": mapping,
        "encoding": encoding,
        "date_order": date_order and date_order.value,
        "decimal_mark": decimal_mark,
        "contexts": dict(pair.rsplit("=", 1) for pair in context or ()),
        MEMORY_LIMIT: memory_limit,
    }
    return {name: value for name, value in given.items() if value}


def with_options(
    name: str, gather: Callable[..., object], command: Callable[..., None]
) -> Callable[..., None]:
    """Show typer the options of `gather` in place of the command's parameter `name`."""
    shared = inspect.signature(gather).parameters
    own = [
        parameter for parameter in inspect.signature(command).parameters.values() if parameter.name != name
    ]

    @wraps(command)
    def run(**arguments: Any) -> None:
        gathered = gather(**{option: arguments.pop(option) for option in shared})
        command(**arguments, **{name: gathered})

    run.__signature__ = inspect.Signature([*own, *shared.values()])  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in (*own, *shared.values())}
    return run


with_load_options = partial(with_options, "loading", _loading)
