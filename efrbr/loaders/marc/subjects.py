"""Subject headings, taken apart into the entities and concepts that they name."""

from functools import lru_cache
from typing import NamedTuple

from efrbr.loaders.marc import agents, citations
from efrbr.loaders.marc.graph import Entity, Graph, once_per_heading
from efrbr.loaders.marc.places import place
from efrbr.loaders.marc.record import Field
from efrbr.loaders.marc.wording import make_id, slug, trim

_NAMES = ("600", "610", "611", "647")
# What each tag's $a is. 689 is the German libraries' chain, whose $D or $A says what it holds.
_KINDS = {
    "648": "period",
    "650": "topic",
    "651": "place",
    "655": "genre",
    "656": "topic",
    "657": "topic",
    "690": "topic",
    "691": "place",
}
_INDEX_TERMS = {"4": "period", "5": "place", "6": "genre"}
_CHAIN_LINKS = {"s": "topic", "g": "place", "z": "period", "f": "genre"}
_SUBDIVISIONS = {"x": "topic", "y": "period", "v": "genre", "z": "place"}
TAGS = (*_NAMES, "630", *_KINDS, "653", "662", "689")


class _Term(NamedTuple):
    entity: Entity
    is_genre: bool = False


def add_subjects(graph: Graph, work: str) -> None:
    for field in graph.record.all(*TAGS):
        tag = field.tag
        if tag in _NAMES or tag == "630":
            graph.add(work, "subject", _named_subject(graph, field), tag)
        terms = _terms(tag, field.text)
        for entity, is_genre in terms:
            # A form is that of this edition: other editions of the work are not in large type.
            if is_genre:
                graph.describe("genre-form", graph.mention(entity, tag), tag)
            else:
                graph.add(work, "subject", graph.mention(entity, tag), tag)
        for alternate in graph.alternates(field):
            if terms and tag in _KINDS and field.has("a"):
                graph.add_other_script(
                    terms[0].entity.id, "variant-name", trim(alternate.first("a")), alternate
                )


@once_per_heading
def concept(kind: str, name: str) -> Entity:
    return Entity(make_id(kind, slug(name)), (("class", kind), ("name", name)))


def whole_heading(tag: str, field: Field) -> Entity | None:
    """What a field's text names as a whole, were it in a subject field with this tag."""
    terms = _terms(tag, field.text)
    return terms[-1].entity if terms else None


def _named_subject(graph: Graph, field: Field) -> str:
    citation = citations.in_heading(field) if field.tag == "630" or field.has("t") else None
    # A study of someone's "Works" or "Correspondence" is about no single work, but it is about them.
    if citation and citation.title and (citation.title.is_distinctive or citation.name is None):
        return citations.cite_work(graph, citation)
    name = agents.name_in(field) if field.tag != "630" else None
    return agents.mention(graph, field, name) if name else ""


@lru_cache(maxsize=2**16)
def _terms(tag: str, text: str) -> tuple[_Term, ...]:
    """The main term unless it is a name, each subdivision, and the heading as a whole."""
    field = Field(tag, text)
    if tag == "653":
        kind = _INDEX_TERMS.get(field.indicators[1], "topic")
        return tuple(term for value in field.values("a") for term in _parts([(kind, trim(value))]))
    if tag == "662":
        return tuple(_parts([("place", trim(value)) for value in field.values("abcdfg")]))
    if tag == "689":
        kind = _CHAIN_LINKS.get(field.first("D") or field.first("A"), "")
        return tuple(_parts([(kind, _main_term(field, "a"))])) if kind else ()

    kind = _KINDS.get(tag, "name")
    main = _main_term(field, "ab" if kind != "name" else "abcdqtnp")
    # Some systems export a heading as one string.
    main, *unmarked = main.split("--") if kind != "name" else [main]
    subdivisions = [("topic", value) for value in unmarked]
    subdivisions += [(_SUBDIVISIONS[code], value) for code, value in field.subfields if code in _SUBDIVISIONS]
    parts = [(each, trim(value)) for each, value in [(kind, main), *subdivisions] if slug(value)]
    terms = _parts(parts)
    if kind == "genre":
        return tuple(term for term in terms if term.is_genre)
    if len(parts) > 1 and any(each != "place" for each, _ in parts):
        terms.append(_Term(_heading(tuple(parts))))
    # An id at the end is that of the whole heading. One in the middle is for a part, and is left out.
    is_identified = terms and kind != "name" and (len(parts) == 1 or field.subfields[-1][0] in "012")
    if is_identified and (identifiers := agents.authority_ids(field)):
        whole = terms[-1].entity
        statements = (*whole.statements, *(("identifier", value) for value, _ in identifiers))
        terms[-1] = _Term(Entity(whole.id, statements, whole.links).made_from(tag, text), terms[-1].is_genre)
    return tuple(terms)


def _main_term(field: Field, codes: str) -> str:
    term = trim(field.joined(codes))
    return (
        f"{term} ({', '.join(field.values('g'))})" if term and field.has("g") and "t" not in codes else term
    )


def _parts(parts: list[tuple[str, str]]) -> list[_Term]:
    terms = []
    within: tuple[str, ...] = ()
    for kind, name in parts:
        entity = place(name, within) if kind == "place" else concept(kind, name) if kind != "name" else None
        if entity and slug(name):
            terms.append(_Term(entity, kind == "genre"))
        # Places that follow each other narrow down. Apart, they are two: "France--Relations--Spain".
        within = (*within, name) if kind == "place" else ()
    return terms


@once_per_heading
def _heading(parts: tuple[tuple[str, str], ...]) -> Entity:
    """A subdivided heading, as a concept that is narrower than the heading without its last subdivision."""
    names = [name for _, name in parts]
    above = parts[:-1]
    if len(above) == 1:
        broader = concept(*above[0]) if above[0][0] in ("topic", "period") else None
    else:
        broader = _heading(above) if any(kind != "place" for kind, _ in above) else None
    return Entity(
        make_id("topic", "--".join(map(slug, names))),
        (("class", "topic"), ("name", "--".join(names)), ("variant-name", " -- ".join(names))),
        (("broader", broader),) if broader else (),
    )
