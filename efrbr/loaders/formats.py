"""Which files a path stands for, and which loader reads each."""

from collections.abc import Iterator
from os import PathLike
from pathlib import Path

from efrbr.kb.errors import LoadError, did_you_mean, nearest
from efrbr.kb.facts import Event
from efrbr.kb.store import is_store
from efrbr.loaders import marc, tables
from efrbr.loaders.source import InputFile, LoadOptions

EXAMPLES_FOLDER = Path(__file__).parent.parent / "examples"
_EXAMPLE = "example:"
FACT_TABLE = "fact table"


def locate(source: str | PathLike[str]) -> Path:
    """A path that exists. `example:NAME` is an example in the package."""
    if isinstance(source, str) and source.startswith(_EXAMPLE) and not Path(source).exists():
        examples = {path.stem: path for path in EXAMPLES_FOLDER.glob("*.csv")}
        if source.removeprefix(_EXAMPLE) not in examples:
            raise LoadError(
                f"{source}: the examples are {', '.join(_EXAMPLE + name for name in sorted(examples))}"
            )
        return examples[source.removeprefix(_EXAMPLE)]
    path = Path(source).expanduser()
    if not source or not path.exists():
        beside = [entry.name for entry in path.parent.iterdir()] if path.parent.is_dir() else []
        raise LoadError(
            f"{source}: there is no such file or folder. {did_you_mean(nearest(path.name, beside))}".strip()
        )
    return path


def source_name(path: Path) -> str:
    """The same however the file is reached, so that loading it again replaces it."""
    resolved = path.resolve()
    if resolved.parent == EXAMPLES_FOLDER.resolve():
        return _EXAMPLE + resolved.stem
    return str(resolved).encode(errors="backslashreplace").decode()


def files_in(folder: Path) -> list[Path]:
    found = (path for path in sorted(folder.rglob("*")) if path.is_file())
    return [
        path for path in found if not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]


def read(path: Path, options: LoadOptions) -> tuple[str, Iterator[Event]]:
    """The name of a file's format, told from its content, and what it holds."""
    if not path.is_file():
        raise LoadError(f"{path}: only files and folders can be loaded, not pipes or devices")
    file = InputFile(path)
    head = file.head()
    if not head.strip():
        raise LoadError(f"{path}: the file is empty")
    if is_store(path):
        raise LoadError(f"{path}: this is a database; export a knowledge base to facts to load it")
    if marc.recognises(head):
        return "MARC 21", marc.read(file, options)
    if tables.recognises(file):
        return FACT_TABLE, tables.read(file)
    raise LoadError(f"{path}: this is neither a fact table nor MARC 21 in ISO 2709 or MARCXML")
