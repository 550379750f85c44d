"""Where derivations end."""

from collections.abc import Collection
from functools import cache

from efrbr.kb.inputs import QUALIFIER, STATED
from efrbr.kb.terminology import Triple, built_in, built_in_facts
from efrbr.reasoning.derivation.model import GroundAtom, LazyModel, by_signature, signature_of
from efrbr.reasoning.packs import built_in_packs
from efrbr.reasoning.program import VALUE_INPUTS


def is_built_in(atom: GroundAtom) -> bool:
    predicate, row = atom
    if predicate == STATED[0]:
        return row in _built_in_facts()
    return signature_of(atom) == ("_concept", 1) and row[0] in built_in().concepts


def is_computed(atom: GroundAtom) -> bool:
    """Whether it says something of a value, such as a date's first day, and nothing of the catalogue."""
    return (signature := signature_of(atom)) in VALUE_INPUTS or signature in built_in_packs().computed


def fact_of(atom: GroundAtom) -> Triple:
    """Of a stated fact or its qualifier."""
    subject, property_, value, *_ = atom[1]
    return subject, property_, value


class Leaves:
    def __init__(self, model: LazyModel) -> None:
        self._model = model

    def settled_among(self, atoms: Collection[GroundAtom]) -> set[GroundAtom]:
        """Those that are true whatever is withdrawn."""
        return {*filter(is_built_in, atoms), *self._model.true_among(filter(self._is_given, atoms))}

    def is_users(self, atom: GroundAtom) -> bool:
        """Whether it is of a DataFrame that a user has made a predicate."""
        relation = self._model.graph.stored.get(signature_of(atom))
        return relation is not None and relation.is_users

    def _is_given(self, atom: GroundAtom) -> bool:
        return is_computed(atom) or self.is_users(atom)

    def stated_among(self, atoms: Collection[GroundAtom]) -> set[GroundAtom]:
        """Those that lie in the store."""
        inputs = by_signature(atom for atom in atoms if signature_of(atom) in (STATED, QUALIFIER))
        return {(s[0], row) for s, rows in inputs.items() for row in self._model.stored_among(s, rows)}

    def among(self, atoms: Collection[GroundAtom]) -> set[GroundAtom]:
        """Of true atoms."""
        return {atom for atom in atoms if is_built_in(atom) or self._is_given(atom)} | self.stated_among(
            atoms
        )


@cache
def _built_in_facts() -> frozenset[tuple[str, ...]]:
    return frozenset(built_in_facts())
