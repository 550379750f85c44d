"""Findings and repairs."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any

import pandas as pd

from efrbr._arguments import (
    as_count,
    as_path,
    as_seconds,
    as_text,
    as_trust,
)
from efrbr._baseline import Baseline, known_keys
from efrbr._facade.handle import Handle
from efrbr._files import replacing
from efrbr._findings import Names, find, findings_frame, in_words, selection_of
from efrbr._page import page
from efrbr._repairs import Repair, Repairing, Repairs, Sources, rows_to_withdraw
from efrbr._reports import with_qualifiers_read
from efrbr.kb import withdrawn
from efrbr.kb.errors import Error
from efrbr.kb.vocabulary import read_vocabulary
from efrbr.reasoning.deadline import Deadline


class Checking(Handle):
    def check(
        self,
        checks: Names = None,
        ignore: Names = None,
        *,
        baseline: Baseline = None,
        html: str | PathLike[str] | None = None,
        engine: str = "auto",
        timeout: float | None = None,
    ) -> pd.DataFrame:
        """A row per finding: check, severity, entity, message, source, record, field, key.

        `checks` and `ignore` take ids, or families such as `sense`. The findings in `baseline`, an earlier
        result or a saved report, are left out. `html` is where to write a page with reasons and repairs.
        """
        known = known_keys(baseline)
        with self._using():
            prepared, deadline = self._reasoner.prepared(with_checks=True), Deadline(as_seconds(timeout))
            found = find(
                prepared, selection_of(prepared, checks, ignore), as_text(engine, "engine"), deadline
            )
            new = in_words(prepared, [finding for finding in found if finding.key not in known], deadline)
            if html is not None:
                with replacing(as_path(html, "html"), self._store.source_ids()) as draft:
                    repairing = Repairing.of(prepared, checks, ignore, None, deadline)
                    draft.write_text(page(repairing, new, len(found) - len(new)), "utf-8", newline="")
            return findings_frame(new)

    def repairs(
        self,
        checks: Names = None,
        ignore: Names = None,
        *,
        trust: Mapping[Any, float] | None = None,
        keep: Sources = None,
        limit: int = 100,
        engine: str = "auto",
        timeout: float | None = None,
    ) -> Repairs:
        """For each independent conflict, up to `limit` (0: all) minimal sets of stated facts to withdraw.

        Those that spare the sources with the greatest `trust` come first. Sources in `keep` lose no fact.
        """
        levels, limit = as_trust(trust), as_count(limit, "limit")
        with self._using():
            prepared, deadline = self._reasoner.prepared(with_checks=True), Deadline(as_seconds(timeout))
            repairing = Repairing.of(prepared, checks, ignore, keep, deadline)
            levels = {self._store.find_source(source): level for source, level in levels.items()}
            errors = find(prepared, repairing.selection, as_text(engine, "engine"), deadline)
            return repairing.repairs(in_words(prepared, errors, deadline), levels, limit)

    def apply(self, *repairs: Repair | Iterable[Repair]) -> int:
        """Withdraw the facts of some repairs, all or none. Returns a number for `undo`."""
        if not (rows := rows_to_withdraw(repairs)):
            raise Error("there is no repair to apply")
        with self._changing():
            return withdrawn.set_aside(self._store, read_vocabulary(self._store.connection), rows)

    def undo(self, applied: int | None = None) -> int:
        """Put back what one call of `apply` withdrew, by default the last. Returns how many statements."""
        with self._changing():
            return withdrawn.put_back(self._store, applied)

    def withdrawn(self) -> pd.DataFrame:
        """What repairs have withdrawn: the columns of `facts`, and `applied`, the number for `undo`."""
        with self._using():
            return with_qualifiers_read(withdrawn.withdrawn_facts(self._store).to_pandas())
