"""Links between records."""

from collections.abc import Sequence
from os import PathLike
from typing import Any

import pandas as pd

from efrbr._arguments import (
    as_seconds,
)
from efrbr._facade.handle import Handle
from efrbr._findings import Names
from efrbr._links import decide, forget, jobs_and_model, links_frame, relink
from efrbr.kb.links import ACCEPTED, REFUSED, stored_links
from efrbr.reasoning.deadline import Deadline


class Linking(Handle):
    def link(
        self, jobs: Names = None, *, model: str | PathLike[str] | None = None, timeout: float | None = None
    ) -> pd.DataFrame:
        """Merge duplicates (`entities`), tie `headings` to authorities, and find subjects in `text`.

        Replaces what those jobs found before, and returns `links()`. Stated facts stay as they are. `model`
        is the name or folder of an embedding model that is to help with text.
        """
        named, encode = jobs_and_model(jobs, model)
        with self._using():
            deadline, closure = Deadline(as_seconds(timeout)), self._reasoner.closure()
            with self._changing():
                relink(self._store, self._reasoner, closure, named, encode, deadline)
            return self.links()

    def links(self) -> pd.DataFrame:
        """A row per link, the surest first. Ambiguous ones with the same `choice` are alternatives."""
        with self._using():
            return links_frame(stored_links(self._store))

    def accept(self, *links: Any) -> int:
        """Keep links for good: keys, rows of `links()`, or pairs of ids to merge. Returns how many."""
        return self._decide(links, ACCEPTED)

    def refuse(self, *links: Any) -> int:
        """Undo links, given as to `accept`, and keep later runs from making them. Returns how many."""
        return self._decide(links, REFUSED)

    def _decide(self, links: Sequence[Any], status: str) -> int:
        with self._using():
            if any(not isinstance(link, (str, pd.DataFrame, pd.Series)) for link in links):
                self._reasoner.closure()  # Ids are looked up in it.
            with self._changing():
                return decide(self._store, self._reasoner, links, status)

    def unlink(self, *, decisions: bool = False) -> int:
        """Remove what `link` found; with `decisions`, also what was accepted or refused. Returns how many."""
        with self._changing():
            return forget(self._store, bool(decisions))
