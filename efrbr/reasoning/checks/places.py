"""The record and field that a finding points at."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from efrbr.kb.provenance import Provenance, Statement
from efrbr.kb.terminology import Terminology, Triple
from efrbr.reasoning.checks.mapped_places import MappedPlaces
from efrbr.reasoning.derivation.model import LazyModel


class Places:
    """Finds statements by the ids that things have once records are linked, which the stored ones may not."""

    def __init__(self, model: LazyModel, provenance: Provenance, terminology: Terminology) -> None:
        self._model = model
        self._provenance = provenance
        self._terminology = terminology
        self._mapped = MappedPlaces(model, provenance)

    def statements(self, pairs: Collection[tuple[str, str]]) -> dict[tuple[str, str], dict[str, Statement]]:
        """For each thing and property, the first statement of each value, under it or a property below."""
        properties = {(property_,) for _, property_ in pairs}
        below = self._model.rows(("_at_or_below", 2), (1,), properties)
        lower = {p: list(dict.fromkeys([p, *(row[0] for row in below[p,])])) for (p,) in properties}
        former = former_ids(self._model, {thing for thing, _ in pairs})
        stated = self._provenance.about(
            (old, q) for thing, p in pairs for old in former[thing] for q in lower[p]
        )
        by_pair: dict[tuple[str, str], list[Triple]] = defaultdict(list)
        for fact in stated:
            by_pair[fact[:2]].append(fact)
        mapped = self._mapped.statements({(old, q) for t, p in pairs for old in former[t] for q in lower[p]})
        for fact, statement in mapped.items():
            stated.setdefault(fact, [statement])
            by_pair[fact[:2]].append(fact)
        replaced = self._model.rows(("_replaced", 2), (0,), {fact[2:] for fact in stated})
        return {
            (thing, property_): {
                new: stated[fact][0]
                for old in former[thing]
                for each in lower[property_]
                for fact in by_pair.get((old, each), ())
                for new in [row[1] for row in replaced[fact[2],]] or [fact[2]]
            }
            for thing, property_ in pairs
        }

    def first_mentions(self, things: Collection[str]) -> dict[str, Statement]:
        found = self._provenance.first_mentions(things)
        return found | self._mapped.first_mentions([thing for thing in things if thing not in found])

    def properties_among(self, arguments: Sequence[str]) -> list[str]:
        return [a for a in arguments if a in self._terminology.concepts and self._terminology.is_property(a)]


def former_ids(model: LazyModel, things: Iterable[str]) -> dict[str, list[str]]:
    former = {thing: [thing] for thing in things}
    for signature in (("_replaced", 2), ("_fused_with", 2)):
        found = model.rows(signature, (1,), zip(former))
        for thing, ids in former.items():
            ids += [row[0] for row in found[thing,]]
    return former
