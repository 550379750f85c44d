"""Whole programs, and the program of a query."""

from os import PathLike

from efrbr._arguments import (
    as_count,
    as_permissions,
    as_query,
    as_seconds,
    as_text,
)
from efrbr._explanations import warn_of_clash
from efrbr._facade.reasoning import Reasoning
from efrbr._files import rule_source
from efrbr._findings import Names
from efrbr._reports import AnswerSet
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.parser import parse


class Solving(Reasoning):
    def compile(self, query: str, **parameters: object) -> str:
        """The logic program for a query. Stock clingo runs it together with an export to `asp`."""
        with self._using():
            return self._reasoner.prepared().compile(as_query(query, parameters), (), Deadline()).program()

    def solve(
        self,
        program: str | PathLike[str],
        models: int = 0,
        engine: str = "auto",
        *,
        timeout: float | None = None,
        allow: Names = None,
    ) -> list[AnswerSet]:
        """Up to `models` optimal answer sets (0: all) of a program, which is given as to `add_rules`."""
        models, engine = as_count(models, "models"), as_text(engine, "engine")
        with self._using():
            parsed = parse(rule_source(program, "program"), allowed=as_permissions(allow))
            prepared, goals = self._reasoner.prepared_with(parsed)
            deadline = Deadline(as_seconds(timeout))
            found = prepared.engine.run(goals, engine=engine, models=models, deadline=deadline)
            if not found:
                warn_of_clash(prepared, deadline)
        return [AnswerSet(solution, [goal.signature for goal in goals]) for solution in found]
