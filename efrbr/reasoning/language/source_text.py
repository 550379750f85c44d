"""Checks on the text of a program before clingo's parser sees it, and errors that point into that text."""

import codecs
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from efrbr.kb import terms
from efrbr.kb.errors import RuleError
from efrbr.kb.store_files import is_store
from efrbr.reasoning.language.diagnostics import ERROR, Diagnostic, RefusedRulesError

INCLUDE, SCRIPT = PERMISSIONS = ("include", "script")
_STRING = r'"(?:[^"\\\n]|\\["\\n])*"'
_TOKEN = re.compile(rf'{_STRING}|%\*|%[^\n]*|#\s*(include|script)\b|[^\t\n\r -~]|"')
_IN_BLOCK_COMMENT = re.compile(r"%\*|\*%|%[^\n]*")
_DIRECTIVES = {
    INCLUDE: (re.compile(rf"#include\s*({_STRING})\s*\."), '#include "other.lp".'),
    SCRIPT: (re.compile(r"#script\s*\(\s*python\s*\)(.*?)#end\s*\.", re.DOTALL), "#script (python) … #end."),
}
_CLINGO_MESSAGE = re.compile(r"<string>:(\d+):(\d+)(?:-\d+(?::\d+)?)?: (error|note): ([^\n]*)")
# By what stands near a syntax error.
_SYNTAX_HINTS = (
    (r"\d\.\d", 'a number with a fraction is written decimal("9.5")'),
    (r"'", "text goes in double quotes"),
    (r"=<|=>", "the comparisons are <= and >="),
    (r"<-|<=.*\(.*&", "a rule is written head :- body, and its conditions are joined by commas"),
    (r"\\\+|[~!] ?[a-z]", "negation is written 'not'"),
    (r"\b(?:and|or)\b", "conditions are joined by commas, and each alternative is a rule of its own"),
    (r"//|^\s*#\s", "a comment starts with %"),
)


class Embedded(NamedTuple):
    """The file name of an `#include`, or the code of a `#script`."""

    kind: str
    content: str
    line: int
    column: int


@dataclass
class Scanned:
    text: str = ""
    """With blanks for comments, and for all that would make clingo read files or run code."""
    embedded: list[Embedded] = field(default_factory=list)


@dataclass(frozen=True)
class SourceText:
    name: str
    text: str
    folder: Path = Path()
    """Where the files that it includes are looked for."""

    @staticmethod
    def of_file(path: Path) -> "SourceText":
        if is_store(path):
            raise RuleError(f"{path}: this is a knowledge base, not a rule file")
        return SourceText(str(path.resolve()), read_text(path, "rule file"), path.resolve().parent)

    def scanned(self, allowed: Collection[str] = ()) -> Scanned:
        text, pieces, done, result = self.text, [], 0, Scanned()
        if unfit := re.search("[\0\ud800-\udfff]", text):
            what = "a NUL character" if unfit[0] == "\0" else f"{unfit[0]!r}, which is no character"
            raise self._refusal_at(unfit.start(), f"a program cannot hold {what}")
        while token := _TOKEN.search(text, done):
            start, end = token.span()
            is_blanked = token[0].startswith(("%", "#")) or token[0].isspace()
            if token[1]:
                directive = self._directive(token[1], start, allowed)
                result.embedded.append(Embedded(token[1], directive[1], *self._position(start)))
                end = directive.end()
            elif token[0] == "%*":
                end = self._end_of_block_comment(start)
            elif token[0] == '"':
                cause = r"this string is not closed, or has an escape other than \", \\ and \n"
                raise self._refusal_at(start, cause, "close it on the same line, and double each backslash")
            elif len(token[0]) == 1 and not is_blanked:
                cause = f"{token[0]!r} can only stand inside a string, in straight quotes"
                raise self._refusal_at(start, cause, 'write text and ids as "text"')
            pieces += [text[done:start], re.sub(r"[^\n]", " ", text[start:end]) if is_blanked else token[0]]
            done = end
        result.text = "".join([*pieces, text[done:]])
        return result

    def _directive(self, kind: str, start: int, allowed: Collection[str]) -> re.Match[str]:
        pattern, form = _DIRECTIVES[kind]
        if kind not in allowed:
            cause = f"#{kind} is not allowed: rules cannot run code or read files"
            hint = f"if you trust these rules, give allow='{kind}' or --allow {kind}"
            raise self._refusal_at(start, cause, hint, "refused")
        if not (found := pattern.match(self.text, start)):
            raise self._refusal_at(start, f"this #{kind} cannot be read", f"write {form}")
        return found

    def _end_of_block_comment(self, start: int) -> int:
        depth = 0
        for mark in _IN_BLOCK_COMMENT.finditer(self.text, start):
            depth += {"%*": 1, "*%": -1}.get(mark[0], 0)
            if depth == 0:
                return mark.end()
        raise self._refusal_at(
            start, "this comment is not closed with *%", "a comment of one line starts '% '"
        )

    def _position(self, offset: int) -> tuple[int, int]:
        return self.text.count("\n", 0, offset) + 1, offset - self.text.rfind("\n", 0, offset)

    def _refusal_at(self, offset: int, cause: str, hint: str = "", kind: str = "syntax") -> RefusedRulesError:
        return RefusedRulesError([self.diagnostic(*self._position(offset), ERROR, kind, cause, hint)])

    @cached_property
    def _lines(self) -> list[str]:
        return self.text.rstrip().split("\n")

    def diagnostic(
        self, line: int, column: int, severity: str, kind: str, message: str, hint: str = ""
    ) -> Diagnostic:
        if line > len(self._lines):
            line, column = len(self._lines), len(self._lines[-1]) + 1
        code = self._lines[line - 1].rstrip().replace("\t", " ").encode(errors="replace").decode()
        return Diagnostic(self.name, line, column, severity, kind, message, hint, code)

    def errors_from_clingo(self, messages: list[str], scanned_text: str) -> Iterator[Diagnostic]:
        lines = [*scanned_text.split("\n"), ""]
        for message in messages or ["clingo refuses this program"]:
            found = _CLINGO_MESSAGE.findall(message) or [("1", "1", "error", message.strip())]
            if found[0][3].startswith("unsafe"):
                notes = [note for note in found if note[2] == "note"]
                found = [note for note in notes if "'#" not in note[3]] or notes[:1] or found
            else:
                found = found[:1]
            for line, byte_column, _, cause in found:
                column = column_of(lines[int(line) - 1].encode(), int(byte_column))
                yield self.diagnostic(int(line), column, ERROR, *_explained(cause, lines, int(line), column))


def column_of(line: bytes, byte_column: int) -> int:
    """clingo counts bytes, and people count characters."""
    return len(line[: byte_column - 1].decode(errors="ignore")) + 1


def _explained(cause: str, lines: list[str], line: int, column: int) -> tuple[str, str, str]:
    if "unsafe" in cause:
        name = re.sub(r"'#.*'", "'_'", cause.removesuffix(" is unsafe"))
        cause = f"the variable {name} is unsafe: no positive atom in the body gives it a value"
        hint = "use it in an atom without 'not'; under 'not', write _ for a value that does not matter"
        return "unsafe-variable", cause, hint
    if not cause.startswith(("syntax", "lexer")):
        return "refused", cause, ""
    code = re.sub(_STRING, lambda string: terms.string(" " * (len(string[0]) - 2)), lines[line - 1])
    near = code[max(0, column - 20) : column + 20]
    hint = next((hint for pattern, hint in _SYNTAX_HINTS if re.search(pattern, near)), "")
    before = "\n".join([*lines[: line - 1], code[: column - 1]]).rstrip().rpartition(".")[2]
    if not hint and before.count("(") != before.count(")") and code[column - 1 : column] in (".", ":", ""):
        hint = "the brackets before this do not match"
    hint = hint or "look just before this for a missing comma, bracket or full stop"
    return "syntax", cause.replace("unexpected EOF", "unexpected end (is a full stop missing?)"), hint


def read_text(path: Path, what: str) -> str:
    """As editors save it: UTF-8 or UTF-16, with any line ends."""
    try:
        data = path.read_bytes()
        is_utf_16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return data.decode("utf-16" if is_utf_16 else "utf-8-sig").replace("\r\n", "\n").replace("\r", "\n")
    except OSError as error:
        raise RuleError(f"{path}: this {what} cannot be read: {error.strerror}") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise RuleError(f"{path}, line {line}: this is not UTF-8; save the {what} as UTF-8") from None
