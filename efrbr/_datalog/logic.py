"""A pyDatalog logic of our own. All that leans on pyDatalog's inner workings is here.

pyDatalog keeps its logic for each thread, but its table of resolvers for the whole process. So ours are
attached to the predicates of one logic, as its own comparisons are.
"""

import re
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from pyDatalog import pyDatalog, pyEngine, pyParser

from efrbr.kb.errors import Error, RuleError
from efrbr.reasoning.language.syntax import Signature

Resolver = Callable[[Signature, Mapping[int, Any]], Iterable[Sequence[Any]]]
"""From a predicate and the values of the arguments that have one, to the rows that fit."""

_TEXT = "pyDatalog text"
_threads = pyDatalog.Logic.tl


def rounded(number: float) -> float:
    """pyDatalog keeps about eight digits of each float."""
    return float(pyEngine.Term_of(number).id)


class Logic:
    def __init__(self, resolver: Resolver) -> None:
        self._resolver = resolver
        self._bridges: list[Any] = []
        self._logic = None
        with self.current():
            self._logic = pyDatalog.Logic()
            for predicate in self._logic.Db.values():
                predicate.prim = _raising(predicate.prim)

    @contextmanager
    def current(self) -> Iterator[None]:
        """In this thread. Whatever logic it had comes back afterwards."""
        earlier, variables = getattr(_threads, "logic", None), pyEngine.Fresh_var.tl
        counted = variables.counter = getattr(variables, "counter", 0)
        _threads.logic = self._logic
        pyParser.clear()
        try:
            yield
        finally:
            variables.counter = max(counted, variables.counter)
            _threads.logic = earlier
            if earlier is None:
                del _threads.logic

    def bridge(self, signatures: Iterable[Signature]) -> None:
        """A clause leads to each resolver, or pyDatalog would ignore users' clauses of the same name."""
        for clause in self._bridges:
            pyEngine.retract(clause)
        self._bridges = []
        for name, arity in signatures:
            arguments = [pyEngine.Var(f"X{n}") for n in range(arity)]
            resolved = pyEngine.Literal(f"_efrbr_{name}", arguments)
            pyEngine.insert(resolved.pred).prim = self._primitive((name, arity))
            self._bridges.append(
                pyEngine.assert_(pyEngine.Clause(pyEngine.Literal(name, arguments), [resolved]))
            )

    def _primitive(self, signature: Signature) -> Callable[[Any, Any], None]:
        def resolve(literal: Any, subgoal: Any) -> None:
            known = {n: term.id for n, term in enumerate(literal.terms) if term.is_const()}
            for row in self._resolver(signature, known):
                # A variable that occurs twice matches only if it meets the same object twice.
                constants = {value: pyEngine.Term_of(value) for value in row}
                subgoal.fact_candidate(None, [constants[value] for value in row])

        return _raising(resolve)

    def run(self, code: str, names: Mapping[str, Any]) -> dict[str, Any]:
        """Returns the names that the code has set. Those that it does not know are pyDatalog's terms."""
        known = {"__name__": _TEXT, **{n: _lifted(v) if callable(v) else v for n, v in names.items()}}
        # pyDatalog strips the first indentation that it finds, and so must find one on the first line.
        lines = textwrap.indent(textwrap.dedent(code), " ").split("\n")
        try:
            pyParser.load(lines, known, function=_TEXT)
        except Error:
            raise
        except Exception as error:
            line = min(_line_of(error), len(lines))
            cause = error.msg if isinstance(error, SyntaxError) else getattr(error, "message", error)
            raise RuleError(f"{_TEXT}, line {line}: {cause}\n  {lines[line - 1].strip()}") from error
        return known

    def predicates_read(self, query: Any) -> dict[Signature, bool]:
        """The plain ones, each with whether anything defines it."""
        if not isinstance(query, (pyParser.Query, pyParser.Body)):
            raise Error(f"a query is text, or pyDatalog's literals joined by &, not a {type(query).__name__}")
        reached = [literal.lua.pred for literal in query.literals]
        if any(_threads.logic.Pred_registry.get(predicate.id) is not predicate for predicate in reached):
            raise Error("this query was written for another logic; write it inside 'with' this one")
        found = {}
        for predicate in reached:
            name, clauses = predicate.name, predicate.clauses.values()
            below = [literal.pred for clause in clauses for literal in clause.body]
            below += [predicate.base_pred] if name.startswith("~") else []
            reached += [other for other in dict.fromkeys(below) if other not in reached]
            if re.fullmatch(r"[^\W_]\w*", name):
                found[name, predicate.arity] = (
                    bool(len(predicate.db)) or predicate.id in pyEngine.Python_resolvers
                )
        return found

    def defined(self) -> list[Signature]:
        predicates = _threads.logic.Db.values()
        return [
            (each.name, each.arity) for each in predicates if len(each.db) and not each.name.startswith("_")
        ]

    def answers(self, query: Any) -> tuple[list[str], list[tuple[Any, ...]]]:
        """Its variables, and a row of their values for each answer."""
        try:
            found = query.ask()
        except (pyDatalog.DatalogError, AttributeError, TypeError) as error:
            raise RuleError(f"pyDatalog cannot answer this: {getattr(error, 'value', error)}") from error
        variables = list(query._variables())
        if found is True and variables:
            raise RuleError(f"pyDatalog finds no values for {', '.join(variables)}: a variable is unsafe")
        rows = [()] if found is True else found or []
        _raise_any(cell for row in rows for cell in row)
        return variables, rows


def _lifted(function: Callable[..., Any]) -> Callable[..., Any]:
    """Given a variable, it is called later, once that has a value."""

    def call(*arguments: Any) -> Any:
        is_open = any(isinstance(argument, pyParser.Expression) for argument in arguments)
        # As it stands, pyDatalog would give a lambda the variables that its parameters are named after.
        called = pyParser.Term(function, forced_type="constant")
        return pyParser.Operation(called, "(", arguments) if is_open else function(*arguments)

    return function if isinstance(function, pyParser.Expression) else call


def _raising(primitive: Callable[[Any, Any], None]) -> Callable[[Any, Any], None]:
    def checked(literal: Any, subgoal: Any) -> None:
        _raise_any(term.id for term in literal.terms)
        primitive(literal, subgoal)

    return checked


def _raise_any(values: Iterable[Any]) -> None:
    """pyDatalog turns an exception into a value, which would drop answers in silence."""
    for value in values:
        if isinstance(value, Exception):
            raise RuleError(f"a function in a pyDatalog rule raised {value!r}") from value


def _line_of(error: Exception) -> int:
    line, frame = getattr(error, "lineno", None) or 1, error.__traceback__
    while frame and frame.tb_frame.f_code.co_filename != _TEXT:
        frame = frame.tb_next
    return frame.tb_lineno if frame else line
