"""Which files a path stands for, and which loader reads each."""

import os
from collections.abc import Iterator
from os import PathLike
from pathlib import Path

from efrbr.kb.errors import LoadError, did_you_mean, nearest
from efrbr.kb.facts import Event
from efrbr.kb.store import is_store, name_of_file
from efrbr.loaders import marc, tables
from efrbr.loaders.source import InputFile, LoadOptions

EXAMPLES_FOLDER = Path(__file__).parent.parent / "examples"
_EXAMPLE = "example:"
FACT_TABLE = "fact table"


def locate(source: str | PathLike[str]) -> Path:
    """A path that exists. `example:NAME` is an example in the package."""
    if isinstance(source, str) and source.startswith(_EXAMPLE) and not os.path.lexists(source):
        examples = {path.stem: path for path in EXAMPLES_FOLDER.glob("*.csv")}
        if source.removeprefix(_EXAMPLE) not in examples:
            raise LoadError(
                f"{source}: the examples are {', '.join(_EXAMPLE + name for name in sorted(examples))}"
            )
        return examples[source.removeprefix(_EXAMPLE)]
    path = Path(os.path.expanduser(source))  # noqa: PTH111 (Path refuses a name such as ~$draft.xlsx)
    try:
        if source and path.exists():
            return path
        beside = [entry.name for entry in path.parent.iterdir()] if path.parent.is_dir() else []
    except OSError as error:
        raise LoadError(f"{source}: {error.strerror or error}") from error
    hint = did_you_mean(nearest(path.name, beside))
    raise LoadError(f"{source}: there is no such file or folder. {hint}".strip())


def source_name(path: Path) -> str:
    resolved = Path(os.path.realpath(path))
    if resolved.parent == EXAMPLES_FOLDER.resolve():
        return _EXAMPLE + resolved.stem
    return name_of_file(path)


def files_in(folder: Path, above: tuple[Path, ...] = ()) -> Iterator[Path]:
    """All that is in and below a folder and is not hidden. Links are followed, but not round in a circle."""
    if (resolved := folder.resolve()) in above:
        return
    try:
        for path in sorted(folder.iterdir()):
            if not path.name.startswith("."):
                yield from files_in(path, (*above, resolved)) if path.is_dir() else [path]
    except OSError as error:
        raise LoadError(f"{folder}: {error.strerror or error}") from error


def read(path: Path, options: LoadOptions) -> tuple[str, Iterator[Event]]:
    """The name of a file's format, told from its content, and what it holds."""
    if not path.is_file():
        raise LoadError(f"{path}: only files and folders can be loaded, not pipes, devices or broken links")
    if is_store(path):
        raise LoadError(f"{path}: this is a database; export a knowledge base to facts to load it")
    file = InputFile(path)
    head = file.head()
    if not head.strip():
        raise LoadError(f"{path}: the file is empty")
    if marc.recognises(head):
        return "MARC 21", marc.read(file, options)
    if tables.recognises(file):
        return FACT_TABLE, tables.read(file)
    raise LoadError(f"{path}: this is neither a fact table nor MARC 21 in ISO 2709 or MARCXML")
