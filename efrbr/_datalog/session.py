"""Rules and queries in pyDatalog's syntax."""

import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING, Any, Self

import pandas as pd

from efrbr._arguments import as_name, as_text
from efrbr._datalog.logic import Logic
from efrbr._datalog.resolving import Lookups, Values
from efrbr._predicates import readable_predicates
from efrbr._reports import LoadReport
from efrbr.kb.errors import Error, RuleError, did_you_mean, nearest
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import Signature
from efrbr.reasoning.program import VIOLATION
from efrbr.reasoning.query.frames import exact_series

if TYPE_CHECKING:
    from efrbr._facade.facts import Facts


class Datalog:
    """A set of pyDatalog rules of its own, which read a knowledge base. See `KnowledgeBase.datalog`.

    Inside `with`, pyDatalog's inline syntax adds to it and asks it.
    """

    def __init__(self, kb: "Facts") -> None:
        self._kb = kb
        self._logic = Logic(self._resolve)
        self._names: dict[str, Any] = {}
        self._values = Values()
        self._lookups: Lookups | None = None
        self._lock = threading.RLock()
        self._entered: list[ExitStack] = []

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            stack.enter_context(self._lock)
            stack.enter_context(self._logic.current())
            if not self._entered:
                with self._kb._using():
                    self._logic.bridge(readable_predicates(self._kb._reasoner.prepared()))
            self._entered.append(stack.pop_all())
        return self

    def __exit__(self, *_: object) -> None:
        self._entered.pop().close()

    def __repr__(self) -> str:
        return f"<Datalog on {self._kb!r}>"

    def load(self, rules: str, /, **names: Any) -> None:
        """Add rules and facts, which are run as Python. `names` are functions and values for them to use."""
        with self:
            self._names |= names
            self._logic.run(as_text(rules, "rules"), self._names)

    def ask(self, query: Any, /, **names: Any) -> pd.DataFrame:
        """A column for each variable and a row for each answer. The query is text, or written inline."""
        with self:
            if isinstance(query, str):
                query = self._logic.run(f"asked_ = ({query.strip()}\n)", self._names | names)["asked_"]
            read = self._logic.predicates_read(query)
            for name, arity in (signature for signature, is_defined in read.items() if not is_defined):
                similar = nearest(f"{name}/{arity}", (f"{n}/{a}" for n, a in self._logic.defined()))
                raise RuleError(
                    f"unknown predicate {name}/{arity} in pyDatalog. {did_you_mean(similar)}".strip()
                )
            with self._looking_up(VIOLATION in read):
                variables, rows = self._logic.answers(query)
        rows = sorted(
            rows, key=lambda row: [(0, c) if isinstance(c, (int, float)) else (1, str(c)) for c in row]
        )
        columns = (
            exact_series([self._values.unrounded(row[n]) for row in rows]) for n in range(len(variables))
        )
        return pd.DataFrame(dict(zip(variables, columns, strict=True)), index=pd.RangeIndex(len(rows)))

    def store(self, query: Any, property: str | None = None, *, source: str | None = None) -> LoadReport:
        """State the answers as facts: two variables with a `property`, or three without.

        They are a source of their own, which storing again replaces.
        """
        found = self.ask(query)
        if len(found.columns) != (3 if property is None else 2):
            raise Error(
                "to be stored, a query needs two variables and a property, or the three variables of a fact; "
                f"this has {', '.join(found.columns) or 'none'}"
            )
        if property is not None:
            found.insert(1, "", as_name(property, "property"))
        facts = found.set_axis(["subject", "property", "value"], axis=1)
        return self._kb.load(facts, name=source or " ".join(filter(None, ["pyDatalog", property])))

    @contextmanager
    def _looking_up(self, with_checks: bool) -> Iterator[Lookups]:
        with self._kb._using():
            prepared, outer = self._kb._reasoner.prepared(with_checks), self._lookups
            prepared.consequences([], "auto", Deadline())  # Raises if the rules have no answer set.
            with prepared.engine.model(Deadline()) as model:
                try:
                    self._lookups = Lookups(prepared, model, self._values)
                    yield self._lookups
                finally:
                    self._lookups = outer

    def _resolve(self, signature: Signature, known: Mapping[int, Any]) -> Iterable[Sequence[Any]]:
        if self._lookups:
            return self._lookups.rows(signature, known)
        # An inline query that is printed, and not given to `ask`.
        with self._looking_up(signature == VIOLATION) as lookups:
            return list(lookups.rows(signature, known))
