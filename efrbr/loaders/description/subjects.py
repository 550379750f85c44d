"""Subjects in plain text, taken apart as the MARC loader takes the same headings apart."""

import re
from functools import lru_cache

from efrbr.loaders.description import names, terms
from efrbr.loaders.description.statement import Statement, language_qualifier
from efrbr.loaders.marc import subjects
from efrbr.loaders.marc.graph import Entity, Graph
from efrbr.loaders.marc.places import place
from efrbr.loaders.marc.record import Field, MarcRecord
from efrbr.loaders.marc.wording import slug

_SUBDIVISION = re.compile(r"\s*--\s*")
_PERIOD = re.compile(
    r"(?:.*, )?(?:To |ca\. )?\d{3,4}(?:-\d{0,4})?(?: B\.C\.)?\.?|\d\d?(?:st|nd|rd|th) century\.?"
)
_NAME_AND_TITLE = re.compile(r"(.+?\d{3}(?:\??-|\??(?=\.)))\.? (\D.*)")
_TAGS = {"location": "651", "period": "648", "genre": "655", "work": "630"}
_CODES = {"location": "z", "period": "y", "genre": "v"}


def add_subject(graph: Graph, work: str, statement: Statement, described: set[Entity]) -> str:
    """State a heading and its parts, and return the id of the heading as a whole."""
    kind = "genre" if statement.property == "genre-form" else statement.kind
    main, *subdivisions = _SUBDIVISION.split(statement.value)
    kinds = kind.split("--")
    named = ""
    if (
        not _name_and_title(main)
        and _is_name(main, kinds[0])
        and (name := names.agent(statement._replace(value=main, kind=kinds[0])))
    ):
        if subdivisions:
            name = names.agent(Statement("subject", main, "", kind=kinds[0])) or name
        named = graph.mention(name.entity, statement.field)
        graph.add(work, "subject", named, statement.field)
        if not subdivisions:
            return named
    field = _heading(statement.value, kind, statement.identifier)
    scratch = Graph(MarcRecord("", [field], graph.notes), graph.product, graph.product_class, described)
    subjects.add_subjects(scratch, work)
    graph.facts += [fact._replace(field=statement.field) for fact in scratch.facts]
    found = [fact.value for fact in scratch.facts if fact.property in ("subject", "genre-form")]
    if found and statement.language and not subdivisions:
        graph.add(found[-1], "variant-name", main, statement.field, language_qualifier(statement))
    return found[-1] if found else named


def _name_and_title(text: str) -> re.Match[str] | None:
    """A heading for a work: "Darwin, Charles, 1809-1882. On the origin of species"."""
    cited = _NAME_AND_TITLE.fullmatch(text)
    return cited if cited and names.has_life_dates(cited[1]) else None


def _is_name(text: str, kind: str) -> bool:
    return terms.is_a(kind, "agent") or terms.is_a(kind, "event") or (not kind and names.has_life_dates(text))


@lru_cache(maxsize=2**16)
def _heading(text: str, kind: str, identifier: str) -> Field:
    parts = _SUBDIVISION.split(text)
    given = kind.split("--") + [""] * len(parts)
    kinds = [
        each or _guessed_kind(part, at > 0) for at, (part, each) in enumerate(zip(parts, given, strict=False))
    ]
    rest = [(_by_class(_CODES, each) or "x", part) for part, each in zip(parts[1:], kinds[1:], strict=True)]
    rest.append(("0", identifier))
    if cited := _name_and_title(parts[0]):
        name = names.heading(cited[1], "person")
        return Field.of("600", name.indicators, [*name.subfields, ("t", cited[2]), *rest])
    if _is_name(parts[0], given[0]):
        name = names.heading(parts[0], given[0] if given[0] not in ("", "agent") else "person")
        return Field.of(f"6{name.tag[1:]}", name.indicators, [*name.subfields, *rest])
    return Field.of(_by_class(_TAGS, kinds[0]) or "650", "00", [("a", parts[0]), *rest])


def _by_class(choices: dict[str, str], kind: str) -> str:
    return next((choices[each] for each in terms.lineage(kind) if each in choices), "")


def _guessed_kind(text: str, is_subdivision: bool) -> str:
    if is_subdivision and slug(text) in terms.word_list("form-subdivision"):
        return "genre"
    if is_subdivision and _PERIOD.fullmatch(text):
        return "period"
    return "location" if _is_known_place(text) else "topic"


def _is_known_place(text: str) -> bool:
    """A country or state, a place qualified by one, or a name such as "Mississippi River"."""
    entity = place(text) if text[:1].isupper() else None
    if entity is None:
        return False
    kind = dict(entity.statements)["class"]
    is_proper_name = all(word[0].isupper() for word in text.split()) and "," not in text
    return bool(entity.links) or kind in ("continent", "country") or (kind != "location" and is_proper_name)
