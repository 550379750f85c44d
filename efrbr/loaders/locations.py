"""Which files a path, a folder or a pattern stands for."""

import glob
import os
from collections.abc import Iterator
from os import PathLike
from pathlib import Path

from efrbr.kb.errors import LoadError, did_you_mean, nearest
from efrbr.kb.store_files import name_of_file, refuse_spark_folder

EXAMPLES_FOLDER = Path(__file__).parent.parent / "examples"
_EXAMPLE = "example:"


def locate(source: str | PathLike[str]) -> Path:
    """A path that exists. `example:NAME` is an example in the package."""
    if isinstance(source, str) and source.startswith(_EXAMPLE) and not os.path.lexists(source):
        examples = {
            path.relative_to(EXAMPLES_FOLDER).with_suffix("").as_posix(): path
            for path in EXAMPLES_FOLDER.rglob("*.*")
        }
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
    refuse_spark_folder(folder, LoadError)
    try:
        for path in sorted(folder.iterdir()):
            if not path.name.startswith("."):
                yield from files_in(path, (*above, resolved)) if path.is_dir() else [path]
    except OSError as error:
        raise LoadError(f"{folder}: {error.strerror or error}") from error


def matching(source: str | PathLike[str]) -> list[Path]:
    """What a pattern such as `exports/**/*.mrc` matches. A file that has such a name is just that file."""
    pattern = os.path.expanduser(source)  # noqa: PTH111
    if os.path.lexists(pattern) or not any(mark in pattern for mark in "*?["):
        return [locate(source)]
    found = sorted(glob.glob(pattern, recursive=True))  # noqa: PTH207 (Path.glob takes no absolute pattern)
    if not found:
        raise LoadError(f"{source}: no file matches this pattern")
    return list(map(Path, found))
