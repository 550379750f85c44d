"""From the text of a program to rules, by way of clingo's own parser."""

import ast as python_ast
from collections.abc import Collection

import clingo
from clingo import ast

from efrbr.kb import terms
from efrbr.kb.errors import RuleError
from efrbr.reasoning.language.diagnostics import ERROR, Diagnostic, RefusedRulesError
from efrbr.reasoning.language.signals import signals_deferred
from efrbr.reasoning.language.source_text import INCLUDE, Embedded, SourceText
from efrbr.reasoning.language.statements import Parsed, StatementReader
from efrbr.reasoning.language.syntax import SCRIPT_DIRECTIVE, Constant, Directive, Origin, Rule

_MOST_MESSAGES = 50


def parse(source: SourceText, built_in: bool = False, allowed: Collection[str] = ()) -> Parsed:
    parsed = read(source, built_in, allowed)
    if parsed.errors:
        raise RefusedRulesError(parsed.errors)
    return parsed


def read(source: SourceText, built_in: bool = False, allowed: Collection[str] = ()) -> Parsed:
    """As much as can be read. What cannot is in its `errors`."""
    parsed = Parsed()
    _read_into(parsed, source, built_in, allowed)
    parsed.errors.sort()
    return parsed


def _read_into(parsed: Parsed, source: SourceText, built_in: bool, allowed: Collection[str]) -> None:
    parsed.sources[source.name] = source
    try:
        scanned = source.scanned(allowed)
    except RefusedRulesError as refused:
        parsed.errors += refused.diagnostics
        return
    for embedded in scanned.embedded:
        if embedded.kind == INCLUDE:
            _include(parsed, source, embedded, allowed)
        else:
            _add_script(parsed, source, embedded)
    statements: list[ast.AST] = []
    messages: list[str] = []
    reader = StatementReader(parsed, source, scanned.text, built_in, allowed)

    def log(_: object, message: str) -> None:
        messages.append(message)

    try:
        with signals_deferred():
            ast.parse_string(scanned.text, statements.append, logger=log, message_limit=_MOST_MESSAGES)
        accepted = list(filter(reader.read, statements))
        if not built_in:
            _check_safety(accepted, clingo.Control(["--warn=none"], log, _MOST_MESSAGES))
    except RecursionError:
        parsed.errors.append(Diagnostic(source.name, 1, 1, ERROR, "refused", "a term is nested too deeply"))
    except RuntimeError:
        parsed.errors += source.errors_from_clingo(messages, scanned.text)


def _check_safety(statements: list[ast.AST], control: clingo.Control) -> None:
    with ast.ProgramBuilder(control) as builder:
        for statement in statements:
            builder.add(statement)
    # No part is named, so this checks the rules and grounds nothing.
    with signals_deferred():
        control.ground([])


def _include(parsed: Parsed, source: SourceText, directive: Embedded, allowed: Collection[str]) -> None:
    """We read the file, and not clingo, so that it is held to the same limits. Each is read once."""
    try:
        included = SourceText.of_file(source.folder / terms.text_of(directive.content))
    except RuleError as error:
        hint = "its path is taken from the folder of the file that includes it"
        parsed.errors.append(source.diagnostic(*directive[2:], ERROR, "refused", str(error), hint))
        return
    if included.name not in parsed.sources:
        _read_into(parsed, included, False, allowed)


def _add_script(parsed: Parsed, source: SourceText, script: Embedded) -> None:
    """It is not run here, but only in the solver's process."""
    code = "\n" + script.content.lstrip(" \t")
    try:
        python_ast.parse(code)
    except SyntaxError as error:
        line = script.line + (error.lineno or 2) - 2
        parsed.errors.append(
            source.diagnostic(line, error.offset or 1, ERROR, "syntax", f"Python: {error.msg}")
        )
    parsed.rules.append(
        Rule(Directive(SCRIPT_DIRECTIVE, (Constant(code),)), (), Origin(source.name, *script[2:]))
    )
