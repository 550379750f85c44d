"""A plain query without pandas, which takes longer to import than a command takes to answer."""

from typing import Any

from efrbr._arguments import as_headings, as_seconds
from efrbr._facade.handle import Handle
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.query.results import answer_columns


class Answering(Handle):
    def columns(
        self, query: str, select: str | None, engine: str, timeout: float | None, automatic: bool
    ) -> dict[str, list[Any]]:
        """The cells that `KnowledgeBase.query` would give."""
        with self._using():
            prepared, deadline = self._reasoner.prepared(False, automatic), Deadline(as_seconds(timeout))
            compiled = prepared.compile(query, as_headings(select), deadline)
            found = prepared.answers(compiled, engine, deadline)
            return answer_columns(compiled, found, prepared.vocabulary.terminology)
