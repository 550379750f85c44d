"""Reading rule files, and writing exports."""

import os
import shutil
import uuid
from collections.abc import Container, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from efrbr._arguments import as_path
from efrbr.kb.errors import Error
from efrbr.kb.store_files import is_store, name_of_file
from efrbr.reasoning.language.source_text import SourceText
from efrbr.reasoning.packs import optional_pack

_PACK = "pack:"


def rule_source(rules: str | PathLike[str], name_of_text: str, folder: Path = Path()) -> SourceText:
    """Rules from a path, from `pack:NAME`, or given as text."""
    if isinstance(rules, str):
        is_one_line = "\n" not in rules and "\0" not in rules
        if is_one_line and rules.startswith(_PACK) and rules.removeprefix(_PACK).replace("-", "").isalnum():
            return SourceText(rules, optional_pack(rules.removeprefix(_PACK)).read_text("utf-8"))
        # A program ends in a full stop, a weight or a comment, and a file name does not.
        is_program = rules.rstrip()[-1:] in ("", ".", "]") or any(
            mark in rules for mark in (":-", "%", "(", "{")
        )
        if not is_one_line or (is_program and not os.path.isfile(folder / rules)):  # noqa: PTH113 (it allows any length)
            return SourceText(name_of_text, rules, folder)
    return SourceText.of_file(folder / as_path(rules, "rules that are not text"))


@contextmanager
def replacing(path: Path, sources: Container[str]) -> Iterator[Path]:
    """A path to write to, which takes the place of `path` only when it is whole."""
    if is_store(path):
        raise Error(f"{path}: this is a knowledge base, and an export would overwrite it")
    if name_of_file(path) in sources:
        raise Error(f"{path}: the facts were loaded from this file, and it would be overwritten")
    try:
        if path.exists() and not path.is_file():
            # A pipe or a device such as /dev/stdout cannot be replaced.
            yield path
            return
        target = path.resolve()
        draft = target.with_name(f".{uuid.uuid4().hex}.part")
        try:
            yield draft
            with draft.open("r+b") as file:
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise Error(f"{path}: it cannot be written: {error.strerror or error}") from error
