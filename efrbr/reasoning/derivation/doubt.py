"""The atoms whose truth may change if some facts are withdrawn."""

from collections import defaultdict
from collections.abc import Mapping

from efrbr.reasoning.derivation.model import GroundAtom, Positions
from efrbr.reasoning.language.syntax import Signature
from efrbr.reasoning.lookup.indexes import Row, enter


class Doubt:
    """Each may be true or false, whatever it is now. All others keep their truth."""

    def __init__(self) -> None:
        self.atoms: set[GroundAtom] = set()
        self._rows: dict[Signature, list[Row]] = defaultdict(list)
        self._indexes: dict[Signature, dict[Positions, dict[Row, list[Row]]]] = defaultdict(dict)

    def add(self, signature: Signature, rows: list[Row]) -> None:
        self.atoms.update((signature[0], row) for row in rows)
        self._rows[signature] += rows
        for positions, index in self._indexes[signature].items():
            enter(index, positions, rows)

    def rows(self, signature: Signature, positions: Positions) -> Mapping[Row, list[Row]]:
        """By their values at these positions."""
        indexes = self._indexes[signature]
        if positions not in indexes:
            enter(indexes.setdefault(positions, {}), positions, self._rows[signature])
        return indexes[positions]
