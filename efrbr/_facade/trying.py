"""What a change would do, and how a question is run."""

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from os import PathLike
from typing import Any

import pandas as pd

from efrbr._arguments import as_list, as_name, as_query, as_seconds, as_text
from efrbr._changes import Changes, changed_answers, changed_facts, changed_findings
from efrbr._facade.authoring import Authoring, Rules
from efrbr._facade.facts import Facts
from efrbr._files import rule_source
from efrbr._findings import Names
from efrbr._plans import plan_frame
from efrbr._predicates import with_frame
from efrbr.kb.errors import Error
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.parser import parse


class Trying(Facts, Authoring):
    def add_predicate(self, name: str, frame: pd.DataFrame) -> None:
        """Let rules read a DataFrame as `name(Column1, Column2, …)`, until the knowledge base is closed."""
        with self._using():
            rulebook = self._reasoner.rulebook
            rulebook = replace(rulebook, frames=with_frame(rulebook.frames, as_name(name, "name"), frame))
            rulebook.program()
            self._reasoner.use(rulebook)

    def what_if(
        self,
        rules: Rules | None = None,
        name: str | None = None,
        *,
        remove: Rules | None = None,
        add: Any = None,
        withdraw: Any = None,
        queries: str | Sequence[str] | None = None,
        checks: Names = None,
        allow: Names = None,
        timeout: float | None = None,
    ) -> Changes:
        """The facts, the answers to `queries` and the findings that a change would add and remove.

        The change is to add `rules`, to `remove` those of some names, and to `add` or `withdraw` facts, such
        as those of the terminology. The knowledge base stays as it is.
        """
        if all(each is None for each in (rules, remove, add, withdraw)):
            raise Error("what_if needs a change: rules, or one of remove, add and withdraw")
        texts = [as_text(each, "each of queries") for each in as_list(queries or [])]
        with self._using(), ExitStack() as closing:
            deadline, rulebook = Deadline(as_seconds(timeout)), self._reasoner.rulebook
            names = [self._listed(each, [*rulebook.saved, *rulebook.added]) for each in as_list(remove or [])]
            changed = self
            if add is not None or withdraw is not None:
                changed = closing.enter_context(type(self)(memory_limit=self._store.memory_limit))
                self._store.copy_into(changed._store)
                if withdraw is not None and not changed.withdraw(withdraw):
                    raise Error("none of the facts to withdraw is stated; those built in cannot be withdrawn")
                if add is not None:
                    changed.add(add)
            rulebook = changed._with_reviewed(
                rulebook.without(names), self._read([] if rules is None else rules, name, allow)
            )
            states = self._reasoner.prepared(), changed._reasoner.prepared_for(rulebook, False)
            checking = self._reasoner.prepared(True), changed._reasoner.prepared_for(rulebook, True)
            return Changes(
                changed_facts(states, deadline),
                changed_answers(states, texts, deadline),
                changed_findings(checking, checks, deadline),
            )

    def plan(
        self, query: str | None = None, *, program: str | PathLike[str] | None = None, **parameters: object
    ) -> pd.DataFrame:
        """The rules that a query or program needs: predicate, engine, why, estimate, rule, file, line."""
        return self._plan(query, program, parameters, False, None)

    def profile(
        self,
        query: str | None = None,
        *,
        program: str | PathLike[str] | None = None,
        timeout: float | None = None,
        **parameters: object,
    ) -> pd.DataFrame:
        """Runs the `plan`, and gives each rule's `rows` and `seconds` in place of the estimate."""
        return self._plan(query, program, parameters, True, timeout)

    def _plan(
        self,
        query: str | None,
        program: str | PathLike[str] | None,
        parameters: dict[str, object],
        to_run: bool,
        timeout: float | None,
    ) -> pd.DataFrame:
        if (query is None) == (program is None) or (parameters and query is None):
            raise Error("give a query with its parameters, or a program")
        with self._using():
            deadline = Deadline(as_seconds(timeout))
            if program is not None:
                prepared, goals = self._reasoner.prepared_with(parse(rule_source(program, "program")))
                return plan_frame(prepared, goals, (), to_run, deadline)
            prepared = self._reasoner.prepared()
            compiled = prepared.compile(as_query(query, parameters), (), deadline)
            return plan_frame(prepared, [compiled.answer], compiled.rules, to_run, deadline)
