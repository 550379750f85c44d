"""Queries, programs and predicates."""

from collections.abc import Sequence
from os import PathLike
from typing import Any

import pandas as pd

from efrbr._arguments import (
    as_choice,
    as_fact,
    as_headings,
    as_name,
    as_names,
    as_query,
    as_seconds,
    as_text,
)
from efrbr._explanations import Explanation, explain_finding
from efrbr._facade.handle import Handle
from efrbr._facade.solving import Solving
from efrbr._files import rule_source
from efrbr._predicates import predicate_frame
from efrbr._repairs import Repairing, Sources
from efrbr.kb.errors import Error
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.parser import parse
from efrbr.reasoning.proofs.questions import explain_answer, explain_fact, explain_program, explain_result
from efrbr.reasoning.query.counting import count_frame
from efrbr.reasoning.query.frames import query_frame


class Asking(Handle, Solving):
    def query(
        self,
        query: str,
        select: str | Sequence[str] | None = None,
        engine: str = "auto",
        *,
        timeout: float | None = None,
        semantics: str | None = None,
        keep: Sources = None,
        automatic: bool = True,
        **parameters: object,
    ) -> pd.DataFrame:
        """A row per answer: id, name, class, then the selected paths. `timeout` is in seconds.

        With `semantics`, only what is `certain` under every repair, or what is `possible` under some. No
        repair then withdraws facts of the sources in `keep`. `automatic=False` leaves out the subjects that
        `link` found in text. Further arguments are the values of the query's `:name`s.
        """
        query, headings, engine = as_query(query, parameters), as_headings(select), as_text(engine, "engine")
        semantics, timeout = as_choice(semantics, "semantics", ["certain", "possible"]), as_seconds(timeout)
        if keep and not semantics:
            raise Error("keep is for semantics 'certain' and 'possible'")
        with self._using():
            prepared, deadline = self._reasoner.prepared(bool(semantics), bool(automatic)), Deadline(timeout)
            compiled = prepared.compile(query, headings, deadline)
            if semantics:
                repairing = Repairing.of(prepared, None, None, keep, deadline)
                found = repairing.answers(compiled, semantics == "certain", engine)
            else:
                found = prepared.answers(compiled, engine, deadline)
            return query_frame(compiled, found, prepared.vocabulary.terminology)

    def count(
        self,
        query: str,
        by: str | Sequence[str] | None = None,
        engine: str = "auto",
        *,
        timeout: float | None = None,
        **parameters: object,
    ) -> pd.DataFrame:
        """How many answers have each combination of values: a column for each path in `by`, then `count`.

        `year(path)`, `decade(path)` and `century(path)` group dates.
        """
        query, paths, engine = as_query(query, parameters), as_names(by, "by"), as_text(engine, "engine")
        with self._using():
            return count_frame(self._reasoner.prepared(), query, paths, engine, Deadline(as_seconds(timeout)))

    def predicate(self, name: str, engine: str = "auto", *, timeout: float | None = None) -> pd.DataFrame:
        """The rows that `rival`, `rival/2` or an atom such as `holds(Work, author, Who)` has."""
        name, engine = as_text(name, "a predicate"), as_text(engine, "engine")
        with self._using():
            return predicate_frame(self._reasoner, name, engine, Deadline(as_seconds(timeout)))

    def explain(
        self,
        query: str | None = None,
        entity: str | None = None,
        *,
        fact: Sequence[Any] | None = None,
        finding: Any = None,
        program: str | PathLike[str] | None = None,
        timeout: float | None = None,
        **parameters: object,
    ) -> Explanation:
        """Why an entity is an answer, or why not. With no entity, how each condition narrows the result.

        In place of a query: a `fact` as (subject, property, value), a `finding` as its row or key, or a
        `program` that has no answer set.
        """
        if sum(each is not None for each in (query, fact, finding, program)) != 1 or (entity and not query):
            raise Error(
                "explain takes a query with or without an entity, or one of fact, finding and program"
            )
        if parameters and query is None:
            raise Error(f"explain has no argument '{min(parameters)}', and no query to have such a parameter")
        with self._using():
            prepared = self._reasoner.prepared(with_checks=finding is not None)
            deadline = Deadline(as_seconds(timeout))
            if finding is not None:
                return Explanation(explain_finding(prepared, finding, deadline))
            if fact is not None:
                return Explanation(explain_fact(prepared, *as_fact(fact), deadline))
            if program is not None:
                prepared, _ = self._reasoner.prepared_with(parse(rule_source(program, "program")))
                return Explanation(explain_program(prepared, deadline))
            query = as_query(query, parameters)
            if entity is None:
                return Explanation(explain_result(prepared, query, deadline))
            return Explanation(explain_answer(prepared, query, as_name(entity, "entity"), deadline))
