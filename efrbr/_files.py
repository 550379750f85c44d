"""Reading rule files, and writing exports."""

import codecs
import os
import shutil
import uuid
from collections.abc import Container, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from efrbr._arguments import as_path
from efrbr.kb.errors import Error, RuleError
from efrbr.kb.store import is_store, name_of_file
from efrbr.reasoning.language.source_text import SourceText
from efrbr.reasoning.packs import optional_pack

_PACK = "pack:"


def rule_source(rules: str | PathLike[str], name_of_text: str) -> SourceText:
    """Rules from a path, from `pack:NAME`, or given as text."""
    if isinstance(rules, str):
        is_one_line = "\n" not in rules and "\0" not in rules
        if is_one_line and rules.startswith(_PACK) and rules.removeprefix(_PACK).replace("-", "").isalnum():
            return SourceText(rules, optional_pack(rules.removeprefix(_PACK)).read_text("utf-8"))
        # A program ends in a full stop, a weight or a comment, and a file name does not.
        is_program = rules.rstrip()[-1:] in ("", ".", "]") or any(
            mark in rules for mark in (":-", "%", "(", "{")
        )
        if not is_one_line or (is_program and not os.path.isfile(rules)):  # noqa: PTH113 (it allows any length)
            return SourceText(name_of_text, rules)
    path = as_path(rules, "rules that are not text")
    if is_store(path):
        raise RuleError(f"{path}: this is a knowledge base, not a rule file")
    try:
        data = path.read_bytes()
    except OSError as error:
        raise RuleError(f"{path}: this rule file cannot be read: {error.strerror}") from None
    return SourceText(str(path.resolve()), _decoded(data, path).replace("\r\n", "\n").replace("\r", "\n"))


def _decoded(data: bytes, path: Path) -> str:
    is_utf_16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if is_utf_16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise RuleError(f"{path}, line {line}: this is not UTF-8; save the rule file as UTF-8") from None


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
