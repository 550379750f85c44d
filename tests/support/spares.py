"""The cases of one test, such as its engines, mostly start from the same facts, and these are loaded once."""

from contextlib import contextmanager
from itertools import count

from support.knowledge import facts_from

import efrbr
from efrbr.reasoning.closure import stamp_of


class Spares:
    """Knowledge bases whose facts an earlier case of the same test has left as they were loaded."""

    def __init__(self):
        self._test, self._by_rows = None, {}

    @contextmanager
    def lending(self, test):
        """Gives a function from rows to a knowledge base that has them and no rules."""
        if test is not self._test:
            self.close()
        self._test, lent = test, []

        def lend(rows):
            kb = self._by_rows.pop(rows, None) or _loaded(rows)
            lent.append((rows, kb, stamp_of(kb._store)))
            return kb

        yield lend
        for rows, kb, stamp in lent:
            if rows and rows not in self._by_rows and not kb._is_closed and stamp_of(kb._store) == stamp:
                self._by_rows[rows] = _with_only_its_facts(kb)
            else:
                kb.close()

    def close(self):
        while self._by_rows:
            self._by_rows.popitem()[1].close()


def _loaded(rows):
    kb = efrbr.open()
    if rows:
        kb.load(rows if rows.startswith("example:") else facts_from(rows))
    return kb


def _with_only_its_facts(kb):
    for name in kb._reasoner.rulebook.names:
        kb.remove_rules(name)
    kb._texts = count(1)
    # Plans, indexes and findings go too, or one engine could answer with what another has worked out.
    kb._reasoner.use(kb._reasoner.rulebook)
    return kb
