"""Candidates for the stage `places`: namesakes, shared identifiers and distances."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from itertools import permutations

from efrbr.kb import terms
from efrbr.kb.terminology import spelling
from efrbr.linking.authority_keys import keyed, namespace, sharing
from efrbr.linking.places import keywords
from efrbr.linking.places.atlas import HEADINGS, KEYWORDS, Atlas, Place
from efrbr.linking.places.blocking import Likeness, Position, distance_km, namesakes
from efrbr.linking.places.names import NO_SENSE
from efrbr.reasoning.workspace import Row, Workspace

# A row of a table that has no ids gets one of its class, its name and a hash.
_MADE_ID = re.compile(r"[^:]+:.*-[0-9a-f]{12}")


def find_candidates(space: Workspace) -> None:
    roles = {row[0]: row[1] for row in space.rows("_place_role", 2)}
    if not roles:
        return
    origins = _origins(space, roles)
    topics = {term: spelling(text) for term, text in space.rows("_place_topic", 2)}
    proper = keywords.proper_names(topics)
    if HEADINGS not in origins.values() and len(set(origins.values())) == 1 and not proper:
        return

    atlas = Atlas(dict.fromkeys(proper, KEYWORDS) | origins, space.rows("_place_stated_step", 2))
    main = [*space.rows("_place_name", 2), *((term, terms.string(text)) for term, text in proper.items())]
    atlas.add_names(main, space.rows("_place_other_name", 2))
    space.deadline.check()
    twins = atlas.twins()
    set_aside = {twin for twin, _ in twins}
    positions = _positions(space) if len(set(origins.values()) - {HEADINGS}) > 1 else {}
    alike = namesakes(
        atlas, (each for each in atlas.places.values() if each.term not in set_aside), positions
    )
    identified = keyed(space.rows("_place_identifier", 2))
    shared = list(sharing(identified))

    ends = {term for row in (*alike, *twins, *shared) for term in row[:2]}
    if not ends:
        return
    space.give("_place_alike", 4, alike)
    space.give("_place_shortened", 2, list(_shortened(atlas, alike)))
    space.give("_place_twin", 2, twins)
    space.give("_place_shares", 3, shared)
    space.give("_place_distance", 3, list(_distances(alike, positions)))
    space.give("_place_authority", 3, [_with_scheme(*row) for row in identified if row[0] in ends])
    space.give("_place_read_step", 2, atlas.read_steps)
    space.give("_place_read_class", 2, atlas.read_classes)
    space.give("_place_unknown_qualifier", 2, atlas.unknown_qualifiers)
    paired = {term: text for term, text in proper.items() if term in ends}
    space.give("_place_ordinary_word", 1, list(zip(keywords.ordinary_words(paired, topics))))
    space.give("_place_gazetteer_size", 2, [(each, str(n)) for each, n in Counter(origins.values()).items()])
    _describe(space, [atlas.places[term] for term in ends])


def _origins(space: Workspace, roles: Mapping[str, str]) -> dict[str, str]:
    """A gazetteer is the entries whose ids share a namespace or, if they have none, a file."""
    if "entry" not in roles.values():
        return dict.fromkeys(roles, HEADINGS)
    space.give_sources()
    origins, unprefixed = {}, set()
    for term, role in roles.items():
        identifier = spelling(term)
        if role != "entry":
            origins[term] = HEADINGS
        elif (prefix := namespace(identifier)) and not _MADE_ID.fullmatch(identifier):
            origins[term] = terms.string(prefix)
        else:
            origins[term] = terms.string("")
            unprefixed.add(term)
    if unprefixed:
        origins |= {term: file for term, file in reversed(space.rows("_place_file", 2)) if term in unprefixed}
    return origins


def _describe(space: Workspace, places: Collection[Place]) -> None:
    space.give("_place_origin", 2, [(place.term, place.origin) for place in places])
    worded = [place for place in places if place.name.sense != NO_SENSE]
    space.give("_place_word", 2, [(place.term, place.name.sense) for place in worded])
    space.give("_place_sure_word", 1, [(place.term,) for place in worded if place.name.is_sure])
    space.give("_place_inverted", 1, [(place.term,) for place in places if place.name.is_inverted])


def _shortened(atlas: Atlas, alike: Collection[Likeness]) -> Iterator[Row]:
    for pair in {row[:2] for row in alike}:
        for one, other in permutations(atlas.places[term] for term in pair):
            if one.name.in_full and one.whole_keys().isdisjoint(other.whole_keys()):
                yield one.term, other.term


def _positions(space: Workspace) -> dict[str, Position]:
    positions = {}
    for term, *degrees in space.rows("_place_position", 3):
        north, east = map(terms.number_of, degrees)
        if north is not None and east is not None and abs(north) <= 90 and abs(east) <= 360:
            positions[term] = float(north), float(east)
    return positions


def _distances(alike: Collection[Likeness], positions: Mapping[str, Position]) -> Iterator[Row]:
    for one, other in {row[:2] for row in alike}:
        if one in positions and other in positions:
            distance = str(distance_km(positions[one], positions[other]))
            yield from ((one, other, distance), (other, one, distance))


def _with_scheme(term: str, key: str) -> Row:
    return term, terms.string(namespace(key)), terms.string(key)
