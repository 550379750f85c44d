"""Running the checks."""

import hashlib
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from efrbr.kb import terms
from efrbr.reasoning.checks.catalogue import OWN_FAMILY, Catalogue
from efrbr.reasoning.derivation.model import GroundAtom
from efrbr.reasoning.language.syntax import Atom, general_atom, ground_term, with_argument
from efrbr.reasoning.program import VIOLATION


class Finding(NamedTuple):
    """The arguments of violation/3, as terms."""

    check: str
    entity: str
    detail: str

    @property
    def atom(self) -> GroundAtom:
        return VIOLATION[0], tuple(self)

    @property
    def key(self) -> str:
        """The same from run to run, wherever the record stands. The letter keeps it text in a spreadsheet."""
        return "f" + hashlib.blake2b("\n".join(self).encode(), digest_size=6).hexdigest()

    @property
    def form(self) -> str:
        return terms.split(self.detail)[0]

    @property
    def arguments(self) -> list[str]:
        """What a message calls {0}, {1}…: the entity, then the parts of the detail."""
        _, parts = terms.split(self.detail)
        is_value = terms.date_of(self.detail) or terms.number_of(self.detail) is not None
        return [self.entity, *(parts if parts and not is_value else [self.detail])]


class Selection:
    """Which checks are wanted."""

    def __init__(
        self, catalogue: Catalogue, only: Sequence[str] | None, ignore: Sequence[str], severity: str = ""
    ) -> None:
        self.catalogue = catalogue
        self._only = None if only is None else catalogue.named(only)
        self._ignored = catalogue.named(ignore)
        self._takes_unlisted = OWN_FAMILY not in ignore and (only is None or OWN_FAMILY in only)
        self._severity = severity

    def __contains__(self, check: str) -> bool:
        if check in self._ignored or self._severity not in ("", self.catalogue.check(check).severity):
            return False
        if check in self.catalogue.checks:
            return self._only is None or check in self._only
        return self._takes_unlisted or check in (self._only or ())

    def goals(self) -> list[Atom]:
        any_finding = general_atom(VIOLATION)
        if self.catalogue.is_open:
            return [any_finding]
        return [with_argument(any_finding, 0, ground_term(c)) for c in self.catalogue.checks if c in self]

    def among(self, rows: Sequence[Sequence[str]]) -> list[Finding]:
        """Errors first, then by check and entity."""
        ranks = self.ranks({row[0] for row in rows})
        return sorted({Finding(*row) for row in rows if row[0] in ranks}, key=lambda f: (ranks[f.check], f))

    def ranks(self, checks: Iterable[str]) -> dict[str, int]:
        """Of those that are wanted."""
        order = {term: n for n, term in enumerate(self.catalogue.checks)}
        wanted = (check for check in checks if check in self)
        ranked = sorted(wanted, key=lambda c: (self.catalogue.check(c).severity, order.get(c, len(order)), c))
        return {check: n for n, check in enumerate(ranked)}
