"""People, families, organizations and meetings, from name headings, and the roles that they play."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from efrbr.loaders.marc import dates, tables
from efrbr.loaders.marc.graph import Entity, Graph, once_per_heading
from efrbr.loaders.marc.places import imprint_places
from efrbr.loaders.marc.record import Field
from efrbr.loaders.marc.wording import make_id, slug, trim, unbracketed, word_list

Subfields = tuple[tuple[str, str], ...]

_NAME_CODES = {"00": "abcdq", "10": "abcdgn", "11": "acdegnq", "47": "acdg", "20": "a"}
_RELATOR_SEPARATOR = re.compile(r"\s*(?:[,&;/]|\band\b|\bund\b|\bet\b)\s*")
_DATES_AT_END = re.compile(r"(.*?\D),? \(?((?:[bd]\. )?\d{4}\??-(?:\d{4}\??)?|[bd]\. \d{4})[ .,)]*")
_OLD_CATALOG = re.compile(r"\s*\[from old catalog\]", re.IGNORECASE)
_SELLER = re.compile(
    r"(?:.*\b(?:for sale|sold|distributed(?: in .+?)?|available) (?:by|from)(?: the)? (?P<after>.+))"
    r"|(?P<before>.+?),? distributor",
    re.IGNORECASE,
)


class Name(NamedTuple):
    """`key` is the name without dates, which identifies works; `born` tells namesakes apart."""

    entity: Entity
    key: str
    born: str = ""
    is_person: bool = False
    is_event: bool = False


def name_in(field: Field) -> Name | None:
    """The name in a 1xx, 6xx, 7xx or 8xx: what comes before any title."""
    return _name_in(field.tag[1:], field.text)


def mention(graph: Graph, field: Field, name: Name) -> str:
    """State who a heading names, with their names in other scripts."""
    agent = graph.mention(name.entity, field.tag)
    for alternate in graph.alternates(field):
        if other := _name_in(field.tag[1:], alternate.text):
            for kind, form in other.entity.statements:
                if kind in ("name", "variant-name"):
                    graph.add_other_script(agent, "variant-name", form, alternate)
    return agent


def roles_in(field: Field) -> tuple[list[str], list[str]]:
    """The roles that a heading's relators give, and the relators that are not known."""
    return _roles_in(field.tag.endswith("11"), field.text)


@lru_cache(maxsize=2**12)
def _roles_in(is_meeting: bool, text: str) -> tuple[list[str], list[str]]:
    roles, unknown = [], []
    for relator in Field("", text).values("j4" if is_meeting else "e4"):
        found = _roles(relator)
        roles += found
        if not found and slug(relator):
            unknown.append(trim(relator))
    return list(dict.fromkeys(roles)), unknown


def authority_ids(field: Field) -> list[tuple[str, bool]]:
    """The ids in $0 and $1, best first, and whether each is one by which entities are identified."""
    if not (texts := field.values("01")):
        return []
    found = filter(None, map(_authority_id, texts))
    return [(identifier, identifies) for _, identifier, identifies in sorted(set(found))]


@lru_cache(maxsize=2**14)
def imprint_agent(text: str) -> tuple[Entity, bool] | None:
    """The body in a 260 or 264 $b, and whether it only sells the product. None for "s.n." or "The Survey"."""
    name = unbracketed(text)
    if seller := _SELLER.fullmatch(name):
        name = trim(seller["after"] or seller["before"])
    key = slug(name)
    is_reference = key.startswith("the-") and key[4:] in word_list("body-just-named")
    if is_reference or key in word_list("unknown") or not re.search(r"[^\W\d]", name):
        return None
    body = Entity(make_id("organization", key), (("class", "organization"), ("name", name)))
    return body.made_from("imprint", text), bool(seller)


def undated_key(heading: str) -> str:
    """The key of a name that a linking field gives as plain text."""
    dated = _DATES_AT_END.fullmatch(heading)
    return slug(re.sub(r"(?<=\.) ?\([^()]*\)[.,]?$", "", dated[1] if dated else heading))


@lru_cache(maxsize=2**16)
def _name_in(kind: str, text: str) -> Name | None:
    field = Field(kind, _OLD_CATALOG.sub("", text) if "[" in text else text)
    parts = []
    for code, value in field.subfields:
        if code in "tk":
            break
        if code in _NAME_CODES[kind] and (code != "a" or slug(value)):
            parts.append((code, value))
    if not any(code == "a" for code, _ in parts):
        return None
    if kind == "20":
        # An uncontrolled name is known to be a person's only by its indicator.
        name = _person(tuple(parts), "1") if field.indicators[0] == "1" else _unspecified(parts[0][1])
    elif kind == "00":
        name = _person(tuple(parts), field.indicators[0])
    else:
        name = _organization(tuple(parts)) if kind == "10" else _event(tuple(parts))
    # With a title or subdivisions, the ids are those of the whole heading.
    name = name if field.values("tkvxyz") else _identified(name, authority_ids(field))
    name.entity.made_from("name", kind, text)
    return name


def _person(parts: Subfields, indicator: str) -> Name:
    field = Field.of("", "", parts)
    heading, years = field.first("a"), field.first("d")
    if not years and (dated := _DATES_AT_END.fullmatch(heading)):
        heading, years = dated[1], dated[2]
    heading, years = trim(heading), trim(years)
    name = trim(" ".join([heading, *field.values("b")]))
    titles = trim(field.joined("c"))
    preferred = f"{name}{' ' if titles.startswith('(') else ', '}{titles}" if titles else name
    fuller = trim(field.first("q"))
    life = dates.life(years)

    surname, _, forenames = name.partition(",")
    forms = [name, trim(f"{preferred} {fuller}, {years}".replace(" ,", ","))]
    if forenames and indicator != "3":
        given = [trim(forenames.partition(",")[0]), fuller.strip("()")]
        forms += [f"{forename} {surname.strip()}" for forename in given if forename]
    kind = "family" if indicator == "3" else "person"
    statements = [("class", kind), *_names(preferred, forms), ("date-statement", years)]
    if kind == "person":
        statements += [("date-of-birth", str(life.birth or "")), ("date-of-death", str(life.death or ""))]
    key = "-".join(filter(None, [slug(preferred), slug(fuller), life.key]))
    born = life.key.partition("-")[0] if life.key[:1].isdigit() else life.key
    return Name(Entity(make_id(kind, key), tuple(statements)), slug(name), born, is_person=True)


def _organization(parts: Subfields) -> Name:
    units: list[str] = []
    for code, value in parts:
        if code in "ab" or not units:
            units.append(value)
        else:
            units[-1] += f" {value}"
    key = slug(" ".join(units))
    return Name(_body(tuple(filter(slug, map(trim, units)))), key)


@once_per_heading
def _body(units: tuple[str, ...]) -> Entity:
    """A body, as part of the one above it in the heading."""
    name = " ".join([*(unit.removesuffix(".") + "." for unit in units[:-1]), units[-1]])
    forms = [units[-1], _without_qualifier(units[-1])]
    above = (("part-of", _body(units[:-1])),) if len(units) > 1 else ()
    return Entity(
        make_id("organization", slug(name)), (("class", "organization"), *_names(name, forms)), above
    )


def _event(parts: Subfields) -> Name:
    field = Field.of("", "", parts)
    name = trim(" ".join(value for _, value in parts))
    years = field.values("d")
    start = dates.stated_year(years[0]) if len(years) == 1 else None
    venues = [venue for text in field.values("c") for venue in imprint_places(text.strip("() :;."))]
    statements = (("class", "event"), *_names(name, [trim(field.first("a"))]), ("start", start or ""))
    entity = Entity(make_id("event", slug(name)), statements, tuple(("venue", venue) for venue in venues))
    return Name(entity, slug(name), is_event=True)


def _unspecified(text: str) -> Name:
    return Name(Entity(make_id("agent", slug(text)), (("class", "agent"), ("name", trim(text)))), slug(text))


def _identified(name: Name, identifiers: list[tuple[str, bool]]) -> Name:
    """Namesakes may differ only in their authority ids, so the best of those is part of the entity's id."""
    bare = name.entity
    statements = [
        ("authority-id" if identifies else "identifier", value) for value, identifies in identifiers
    ]
    if not statements:
        return name
    entity_id = bare.id
    if identifiers[0][1]:
        entity_id += "-" + slug(identifiers[0][0])
        statements.append(("bare-id", bare.id))
    return name._replace(entity=Entity(entity_id, (*bare.statements, *statements), bare.links))


def _names(preferred: str, forms: list[str]) -> list[tuple[str, str]]:
    return [
        ("name", preferred),
        *(("variant-name", form) for form in dict.fromkeys(forms) if form != preferred),
    ]


def _without_qualifier(name: str) -> str:
    return re.sub(r"\s*\([^()]*\)$", "", name)


@lru_cache(maxsize=2**12)
def _roles(relator: str) -> list[str]:
    term = re.sub(r"\((?:expression|work)\)", "", relator.rpartition("/relators/")[2])
    if role := _relators().get(slug(term)):
        return [role]
    return [role for part in _RELATOR_SEPARATOR.split(term) if (role := _relators().get(slug(part)))]


@cache
def _relators() -> dict[str, str]:
    return {
        slug(form): row["role"]
        for row in tables.rows("relators")
        for form in [
            row["role"],
            *(each for column in ("codes", "unimarc", "terms") for each in tables.several(row[column])),
        ]
    }


@lru_cache(maxsize=2**15)
def _authority_id(text: str) -> tuple[int, str, bool] | None:
    plain = re.sub(r"^(?:\(uri\))?\s*https?://(?:www\.)?", "", text).lower()
    for rank, row in enumerate(tables.rows("authorities")):
        for prefix in tables.several(row["prefixes"].lower()):
            if plain.startswith(prefix):
                number = plain[len(prefix) :].replace(" ", "").rstrip("./,").removesuffix(".html")
                return (rank, f"{row['scheme']}:{number}", bool(row["identifies"])) if number else None
    # A number that names no source means nothing outside its own catalogue.
    is_qualified = re.fullmatch(r"\([^()]+\)\s*\S.*|https?://\S+", text)
    return (len(tables.rows("authorities")), text.rstrip(".,"), True) if is_qualified else None
