"""Checks on the text of a program before clingo's parser sees it, and errors that point into that text."""

import re
from dataclasses import dataclass

from efrbr.kb.errors import RuleError

_TOKEN = re.compile(r'"(?:[^"\\\n]|\\["\\n])*"|%\*|%[^\n]*|#\s*(?:include|script)\b|[^\t\n\r -~]|"')
_IN_BLOCK_COMMENT = re.compile(r"%\*|\*%|%[^\n]*")
_CLINGO_MESSAGE = re.compile(r"<string>:(\d+):(\d+)(?:-\d+(?::\d+)?)?: (error|note): ([^\n]*)")


@dataclass(frozen=True)
class SourceText:
    name: str
    text: str

    def without_comments(self) -> str:
        """The text with blanks for comments. Refuses what would make clingo read files or run code."""
        text, pieces, done = self.text, [], 0
        if "\0" in text:
            raise self._error_at(text.index("\0"), "a program cannot hold a NUL character")
        while token := _TOKEN.search(text, done):
            start, end = token.span()
            if token[0].startswith("%"):
                end = self._end_of_block_comment(start) if token[0] == "%*" else end
                pieces += [text[done:start], re.sub(r"[^\n]", " ", text[start:end])]
            elif token[0].startswith("#"):
                raise self._error_at(start, f"{token[0]} is not allowed: rules cannot run code or read files")
            elif token[0] == '"':
                raise self._error_at(
                    start, r"this string is not closed, or has an escape other than \", \\ and \n"
                )
            elif token[0].isspace():
                pieces += [text[done:start], " "]
            elif len(token[0]) == 1:
                raise self._error_at(
                    start, f"{token[0]!r} can only stand inside a string, in straight quotes"
                )
            else:
                pieces.append(text[done:end])
            done = end
        return "".join([*pieces, text[done:]])

    def _end_of_block_comment(self, start: int) -> int:
        depth = 0
        for mark in _IN_BLOCK_COMMENT.finditer(self.text, start):
            depth += {"%*": 1, "*%": -1}.get(mark[0], 0)
            if depth == 0:
                return mark.end()
        raise self._error_at(start, "this comment is not closed with *%")

    def _error_at(self, offset: int, cause: str) -> RuleError:
        before = self.text[:offset]
        return self.error(before.count("\n") + 1, offset - before.rfind("\n"), cause)

    def error(self, line: int, column: int, cause: str) -> RuleError:
        lines = self.text.rstrip().split("\n")
        if line > len(lines):
            line, column = len(lines), len(lines[-1]) + 1
        shown = lines[line - 1].rstrip().replace("\t", " ")
        return RuleError(
            f"{self.name}, line {line}, column {column}: {cause}\n  {shown}\n  {' ' * (column - 1)}^"
        )

    def error_from_clingo(self, messages: list[str], parsed_text: str) -> RuleError:
        found = _CLINGO_MESSAGE.findall("\n".join(messages))
        if not found:
            return RuleError(f"{self.name}: {' '.join(messages) or 'clingo refuses this program'}")
        line, byte_column, _, cause = found[0]
        if cause.startswith("unsafe"):
            notes = [note for note in _CLINGO_MESSAGE.findall(messages[0]) if note[2] == "note"]
            named = [note for note in notes if "'#" not in note[3]] or notes or found
            line, byte_column = named[0][:2]
            name = re.sub(r"'#.*'", "'_'", named[0][3].removesuffix(" is unsafe"))
            cause = f"the variable {name} is unsafe: no positive atom in the body gives it a value"
        code = [*parsed_text.split("\n"), ""][int(line) - 1]
        column = len(code.encode()[: int(byte_column) - 1].decode(errors="ignore")) + 1
        if cause.startswith("syntax") and re.search(r"\d\.\d", code[max(0, column - 20) : column + 2]):
            cause += '; a number with a fraction is written decimal("9.5")'
        return self.error(
            int(line), column, cause.replace("unexpected EOF", "unexpected end (is a full stop missing?)")
        )
