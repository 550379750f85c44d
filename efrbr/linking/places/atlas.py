"""The places of a knowledge base, with the keys of their names and the places that their qualifiers name."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from efrbr.kb import terms
from efrbr.kb.terminology import spelling
from efrbr.linking.places.names import Form, Name, parsed
from efrbr.loaders.marc.graph import Entity
from efrbr.loaders.marc.wording import slug

HEADINGS, KEYWORDS, QUALIFIERS = "headings", "keywords", "qualifiers"
MAIN, OTHER, FULL = "main", "other", "full"

# GeoNames' alternate names include the codes of airports.
_CODE = re.compile(r"[A-Z]{1,4}")
_NO_NAME = Name(())
_CODED_STATE = re.compile(r'"geonames:[A-Z]{2}\.([A-Z]{2,3})"')


@dataclass(slots=True, eq=False)
class Place:
    term: str
    origin: str
    """The term of its gazetteer, or what else it is among."""
    text: str = ""
    name: Name = _NO_NAME
    forms: dict[Form, str] = field(default_factory=dict)
    """Each with the kind of name that it is from."""
    parents: list[str] = field(default_factory=list)

    def whole_keys(self) -> set[str]:
        """Those of its names from which no qualifier was taken off."""
        shortened = self.name.forms if self.name.in_full else ()
        return {form.key for form in (*self.name.in_full, *(self.forms.keys() - shortened))}


class Atlas:
    def __init__(self, origins: dict[str, str], steps: Iterable[tuple[str, ...]]) -> None:
        self.places = {term: Place(term, origin) for term, origin in origins.items()}
        self.read_steps: list[tuple[str, str]] = []
        """From qualifiers, where no fact says so."""
        self.read_classes: list[tuple[str, str]] = []
        self.unknown_qualifiers: list[tuple[str, str]] = []
        for part, whole in steps:
            self.places[part].parents.append(whole)

    def add_names(self, main: Iterable[tuple[str, ...]], others: Iterable[tuple[str, ...]]) -> None:
        for term, text in main:
            self._add_main_name(self.places[term], spelling(text))
        for term, text in others:
            self._add_other_name(self.places[term], spelling(text))
        for term, place in list(self.places.items()):
            if coded := _CODED_STATE.fullmatch(term):
                self._name_by_code(place, coded[1])

    def twins(self) -> list[tuple[str, str]]:
        """Set aside each heading that says just what another does, and pair it with that one."""
        alike = defaultdict(list)
        for place in self.places.values():
            if place.origin == HEADINGS and place.forms:
                alike[slug(place.text), frozenset(place.parents)].append(place)
        pairs = []
        for group in alike.values():
            first, *others = sorted(group, key=lambda each: (not each.term.startswith('"place:'), each.term))
            for other in others:
                first.forms = other.forms | first.forms
                pairs.append((other.term, first.term))
        return pairs

    def keys_of(self, things: Iterable[str]) -> set[str]:
        """What some places may have in common with their namesakes in another source."""
        known = [self.places[term] for term in things if term in self.places]
        return {key for place in known for key in (place.term, *(form.key for form in place.forms))}

    def containers(self, place: Place) -> set[str]:
        found, waiting = set(), list(place.parents)
        while waiting:
            if (term := waiting.pop()) not in found:
                found.add(term)
                waiting += self.places[term].parents if term in self.places else ()
        return found

    def _add_main_name(self, place: Place, text: str) -> None:
        if place.text:
            self._add_other_name(place, text)
            return
        name = parsed(text)
        place.text, place.name = text, name
        # The entry "Washington, D.C." is not simply Washington.
        is_shortened = place.origin != HEADINGS and name.within and place.parents
        kind = OTHER if is_shortened else MAIN
        place.forms = dict.fromkeys(name.in_full, FULL) | dict.fromkeys(name.forms, kind)
        if not place.parents:
            for larger in name.within:
                self._step(place, self._read(larger))
        # A gazetteer's facts say where its entry is. A heading's qualifier may be all that sets it apart.
        if name.qualifier and (place.origin in (HEADINGS, KEYWORDS) or not place.parents):
            larger_term = self._unknown(name.qualifier)
            self.unknown_qualifiers.append((place.term, larger_term))
            self._step(place, larger_term)

    def _add_other_name(self, place: Place, text: str) -> None:
        if not _CODE.fullmatch(text):
            name = parsed(text)
            for form in name.in_full[:1] or name.forms:
                place.forms.setdefault(form, OTHER)

    def _name_by_code(self, state: Place, code: str) -> None:
        """Without the table of divisions, US.VT has no name. Its code is one that imprints use too."""
        countries = self.keys_of(state.parents)
        for known in parsed(f"Place ({code})").within:
            larger = (name for _, country in known.links for name in _names(country))
            if any(slug(name) in countries for name in larger):
                for name in _names(known):
                    self._add_other_name(state, name)

    def _read(self, entity: Entity) -> str:
        """A place that a qualifier names, which the knowledge base need not have."""
        term = terms.string(entity.id)
        if term not in self.places:
            self.places[term] = place = Place(term, QUALIFIERS)
            for _, larger in entity.links:
                self._step(place, self._read(larger))
            for name in _names(entity):
                self._add_main_name(place, name)
            self.read_classes.append((term, terms.concept(dict(entity.statements)["class"])))
        return term

    def _unknown(self, qualifier: str) -> str:
        nearest = qualifier.partition(",")[0]
        term = terms.string(f"qualifier:{slug(nearest)}")
        if term not in self.places:
            self.places[term] = Place(term, QUALIFIERS, forms=dict.fromkeys(parsed(nearest).forms, MAIN))
        return term

    def _step(self, place: Place, larger: str) -> None:
        place.parents.append(larger)
        self.read_steps.append((place.term, larger))


def _names(entity: Entity) -> list[str]:
    return [value for kind, value in entity.statements if kind in ("name", "variant-name")]
