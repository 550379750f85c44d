"""Places, from subject headings and imprints, each tied to the larger places that its qualifier names."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from efrbr.loaders.marc import tables
from efrbr.loaders.marc.graph import Entity, once_per_heading
from efrbr.loaders.marc.wording import make_id, slug, trim, unbracketed, word_list

_QUALIFIED = re.compile(r"(.+?)\s*\(([^()]*)\)")
_AND = re.compile(r"\s+(?:and|&|et)\s+|/|(?<=\.)-|-(?=[A-Z][a-z]*\.)")
_ASIDE = re.compile(r"\s*(?:\([^()]*\)?|<[^<>]*>|\[(?:etc|u\.\s?a|usw|and others)\.?\])")
_TWO_LETTERS = re.compile(r"[A-Z]\.? ?[A-Za-z]\.?")
_LONGEST_IMPRINT_PLACE = 5


class _Jurisdiction(NamedTuple):
    """A row of places.csv. `short` is how the place is written in another's qualifier."""

    entity: Entity
    short: str
    kind: str
    parent: str


@once_per_heading
def place(heading: str, within: tuple[str, ...] = ()) -> Entity | None:
    """The place of a heading. `within` are the subdivisions before it: Montana, in "Montana--Helena".

    >>> place("Helena (Mont.)").id, place("Helena", ("Montana",)).id
    ('place:helena-montana', 'place:helena-montana')
    """
    heading = trim(heading)
    if not slug(heading):
        return None
    known = _headings().get(slug(heading))
    larger = _headings().get(slug(within[0])) if within else None
    if known and (larger is None or _is_itself_under(known, larger)):
        return known.entity
    name, locality, kind = _parts(heading)
    if not within or _jurisdictions_in(locality.rpartition(",")[2]):
        return _place(name, locality, kind)
    if larger and _is_too_large_to_qualify(larger):
        own = _place(name, locality, kind)
        return Entity(own.id, own.statements, (*own.links, ("part-of", larger.entity)))
    outer = [locality, *map(trim, reversed(within[1:])), larger.short if larger else _parts(within[0])[0]]
    return _place(name, ", ".join(filter(None, outer)), kind, is_a_place=True)


@lru_cache(maxsize=2**13)
def imprint_places(text: str) -> tuple[Entity, ...]:
    """The places in a 260 or 264 $a. What does not look like a place stays in the imprint's text.

    >>> [found.id for found in imprint_places("[Helena, MT] (1 Main St.) ; London [etc.] :")]
    ['place:helena-montana', 'place:london']
    """
    parts = (city for part in re.split(r";| : ", _ASIDE.sub("", text)) for city in _listed_cities(part))
    return tuple(filter(None, map(_imprint_place, parts)))


def _listed_cities(text: str) -> list[str]:
    """Older records part cities by commas: "London, New York" is two, but "Ithaca, New York" is one."""
    parts = [part for part in text.split(",") if slug(part)]
    known = word_list("publishing-city") | {"new-york"}
    return parts if all(slug(part) in known for part in parts) and len(set(map(slug, parts))) > 1 else [text]


def _imprint_place(text: str) -> Entity | None:
    corrected = re.split(r"\[?\b(?:i\.\s?e\.|that is),?", text)[-1]
    parts = [part for part in map(unbracketed, re.split(r",|(?<=\w) \[", corrected)) if slug(part)]
    if not parts or any(slug(part) in word_list("unknown") for part in [parts[0], " ".join(parts)]):
        return None
    name = parts[0]
    if not word_list("not-a-place").isdisjoint(slug(name).split("-")[1:]):
        return None
    if re.search(r"\d", name) or len(name.split()) > _LONGEST_IMPRINT_PLACE:
        return None
    if len(parts) == 1 and (spaced := re.fullmatch(r"(.+) ([A-Z]\.?[A-Z]\.?)", name)):
        parts = list(spaced.groups()) if slug(spaced[2]) in _qualifiers() else parts
    for part in parts[1:]:
        larger = _qualifiers().get(slug(re.sub(r"[\d-]+$", "", part)))
        if larger and not _is_too_large_to_qualify(larger):
            return _place(parts[0], larger.short, "", classify=False)
    if len(parts) == 1 and _TWO_LETTERS.fullmatch(name) and slug(name) not in _headings():
        return None
    known = _headings().get(slug(name))
    return known.entity if known else _place(name, "", "", classify=False)


def _parts(heading: str) -> tuple[str, str, str]:
    """Name, locality and type: "Barre (Vt. : Town)"."""
    qualified = _QUALIFIED.fullmatch(trim(heading))
    if qualified is None:
        return trim(heading), "", ""
    locality, _, kind = (part.strip() for part in qualified[2].partition(":"))
    if slug(locality) in word_list("place-type"):
        # Only its dates tell "China (Republic : 1949- )" from the republic before it.
        locality, kind = "", " : ".join(filter(None, [locality, kind]))
    return qualified[1], locality, kind


@once_per_heading
def _place(name: str, locality: str, kind: str, is_a_place: bool = False, classify: bool = True) -> Entity:
    """A qualifier is taken for a place only if it ends in a known one, or `is_a_place` vouches for it."""
    inner, _, outer = (part.strip() for part in locality.rpartition(","))
    jurisdictions = _jurisdictions_in(outer)
    if jurisdictions and not inner:
        larger = [jurisdiction.entity for jurisdiction in jurisdictions]
    elif jurisdictions or is_a_place:
        nearest, _, rest = (part.strip() for part in locality.partition(","))
        larger = _localities(nearest, rest, is_a_place)
    else:
        larger = []
    # "New York" is the name of the state in a qualifier, but "New York (State)" as a heading.
    outer_key = [jurisdiction.entity.id.partition(":")[2] for jurisdiction in jurisdictions] or [slug(outer)]
    key = "-".join(filter(None, [slug(name), slug(inner), *outer_key, slug(kind)]))
    qualifier = " : ".join(filter(None, [locality, kind]))
    names = [("name", f"{name} ({qualifier})"), ("variant-name", name)] if qualifier else [("name", name)]
    by_ending = tables.codes("place-ending").get(name.rpartition(" ")[2]) if " " in name else None
    place_class = by_ending if by_ending and classify and not kind else "location"
    links = tuple(("part-of", entity) for entity in larger)
    return Entity(make_id("place", key), (("class", place_class), *names), links)


def _localities(nearest: str, rest: str, is_a_place: bool) -> list[Entity]:
    """The places in "Park County and Teton County, Wyo.", or in "Md. and Washington, D.C."."""
    if rest and slug(nearest) in word_list("place-type"):
        return [jurisdiction.entity for jurisdiction in _jurisdictions_in(rest)]
    *others, last = re.split(r"(?<=County)(?: and |-)|(?<=\.)(?: and |-)", nearest)
    known = [found.entity for part in others if part.endswith(".") for found in _jurisdictions_in(part)]
    local = [part for part in others if not part.endswith(".")] + [last]
    return known + [_place(part, rest, "", is_a_place and bool(rest)) for part in local]


def _jurisdictions_in(qualifier: str) -> list[_Jurisdiction]:
    """The known places in "Wyo. and Mont.", or none unless all are known."""
    if whole := _qualifiers().get(slug(qualifier)):
        return [whole]
    parts = _AND.split(qualifier)
    known = [found for part in parts if (found := _qualifiers().get(slug(part)))]
    return known if len(known) == len(parts) else []


def _is_too_large_to_qualify(jurisdiction: _Jurisdiction) -> bool:
    """Headings are not qualified by a continent, nor by a country whose states do that."""
    is_federation = jurisdiction.entity.id in ("place:united-states", "place:canada")
    return is_federation or jurisdiction.kind == "continent"


def _is_itself_under(known: _Jurisdiction, larger: _Jurisdiction) -> bool:
    """Whether "Canada--Ontario" means the known place, unlike "Ohio--Delaware"."""
    is_inside = known.parent == larger.entity.id or larger.kind == "continent"
    return is_inside or known.kind == "continent" or known.kind == larger.kind == "country"


@cache
def _table() -> list[tuple[tables.Row, _Jurisdiction]]:
    entities: dict[str, Entity] = {}
    table = []
    for row in tables.rows("places"):
        heading, parent = row["heading"], entities.get(row["part-of"])
        bare = _parts(heading)[0] if row["class"] == "state" else heading
        names = [name for name in [bare, *tables.several(row["names"])] if name != heading]
        entities[heading] = entity = Entity(
            make_id("place", slug(heading)),
            (("class", row["class"]), ("name", heading), *(("variant-name", name) for name in names)),
            (("part-of", parent),) if parent else (),
        ).made_from("places.csv", heading)
        short = row["abbreviation"] or heading.replace("(", "").replace(")", "")
        table.append((row, _Jurisdiction(entity, short, row["class"], parent.id if parent else "")))
    return table


@cache
def _headings() -> dict[str, _Jurisdiction]:
    return {
        slug(name): found
        for row, found in _table()
        for name in [row["heading"], *tables.several(row["names"])]
    }


@cache
def _qualifiers() -> dict[str, _Jurisdiction]:
    forms = [
        (form, found) for row, found in _table() for form in [found.short, *tables.several(row["qualifiers"])]
    ]
    # "N.Y." is also written "NY". Australia's "W.A." must not take that form from Washington.
    undotted = {slug(form.replace(".", "")): found for form, found in reversed(forms)}
    return undotted | _headings() | {slug(form): found for form, found in forms}
