"""What a repair can withdraw: a fact with its qualifiers, so that a name can go in one language alone."""

from collections import defaultdict
from collections.abc import Collection

from efrbr.kb import terms
from efrbr.kb.inputs import QUALIFIER, STATED
from efrbr.kb.provenance import Provenance, Statement
from efrbr.kb.terminology import Triple
from efrbr.reasoning.derivation.leaves import fact_of
from efrbr.reasoning.derivation.model import GroundAtom, signature_of
from efrbr.reasoning.repairs.ground import FACT


class Withdrawable:
    def __init__(self, provenance: Provenance, kept_sources: Collection[str]) -> None:
        self.statements: dict[GroundAtom, list[Statement]] = defaultdict(list)
        """For each atom of `FACT` that has been given out."""
        self._provenance = provenance
        self._kept_sources = kept_sources
        self._by_fact: dict[Triple, list[GroundAtom]] = {}

    def behind(self, atoms: Collection[GroundAtom]) -> dict[GroundAtom, list[GroundAtom]]:
        """For each stated fact or qualifier among the atoms, those of `FACT` that make it true."""
        inputs = [atom for atom in atoms if signature_of(atom) in (STATED, QUALIFIER)]
        for fact, statements in self._provenance.of(set(map(fact_of, inputs)) - self._by_fact.keys()).items():
            found = [(FACT, (*fact, each.qualifiers or "")) for each in statements]
            self._by_fact[fact] = list(dict.fromkeys(found))
            for atom, statement in zip(found, statements, strict=True):
                self.statements[atom].append(statement)
        return {
            atom: self._by_fact[fact_of(atom)]
            if atom[0] == STATED[0]
            else [(FACT, (*fact_of(atom), terms.text_of(atom[1][3])))]
            for atom in inputs
        }

    def may_go(self, fact: GroundAtom) -> bool:
        return all(each.source not in self._kept_sources for each in self.statements[fact])
