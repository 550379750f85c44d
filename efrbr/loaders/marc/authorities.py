"""Authority records, which add names, dates, places and links to what other records' headings name."""

import re
from collections.abc import Callable
from functools import cache

from efrbr.loaders.marc import agents, headings, relationships, subjects, tables
from efrbr.loaders.marc.graph import Entity, Graph
from efrbr.loaders.marc.headings import Named
from efrbr.loaders.marc.languages import named_languages
from efrbr.loaders.marc.places import place
from efrbr.loaders.marc.record import Field, MarcRecord
from efrbr.loaders.marc.wording import slug, trim

_WITHDRAWN = "dsx"
_OTHER_TAGS = ("001", "003", "008", "010", "024", "034", "035", "548", "781", "880")
_BASIC_DATE = re.compile(r"(\d{4})(\d\d)(\d\d)")
_DAY_FIRST = re.compile(r"(\d\d)\.(\d\d)\.(\d{4})")
_DEGREES = re.compile(r"([NSEW+-]?)(?:(\d{3})(\d\d)(\d\d(?:\.\d+)?)|(\d{3})(\d\d\.\d+)|(\d{1,3}(?:\.\d+)?))")
_SPANS = {
    "person": ("date-of-birth", "date-of-death"),
    "organization": ("date-of-establishment", "date-of-disestablishment"),
    "event": ("start", "end"),
}
# GND's codes for the dates of a life, a body and an event.
_SPAN_CODES = {"datl", "datx", "datb", "datv"}


def describe_heading(graph: Graph) -> None:
    record = graph.record
    if record.leader[5] in _WITHDRAWN:
        graph.notes.append(
            f"its heading is withdrawn (leader/05 is '{record.leader[5]}'), so it gives no facts"
        )
        return
    field = heading_of(record)
    identified = Field(field.tag, field.text + Field.of("", "", _ids(record)).text) if field else None
    thing = headings.state(graph, identified, headings.is_series(graph)) if identified else None
    if identified is None or thing is None:
        graph.notes.append("it has no heading that can be read, so it gives no facts")
        return
    if thing.kind in ("work", "series"):
        for identifier, _ in agents.authority_ids(identified):
            graph.add(thing.id, "identifier", identifier, identified.tag)
    _add_other_names(graph, thing, identified)
    _add_attributes(graph, thing)
    _add_links(graph, thing)
    if tables.is_a(thing.kind, "location"):
        _add_position(graph, thing)


def heading_of(record: MarcRecord) -> Field | None:
    return next((field for field in record.fields if field.tag.startswith("1")), None)


def is_mapped(tag: str) -> bool:
    is_link = tag[0] == "7" and headings.is_standard(Field(tag, ""))
    return tag[0] in "145" or is_link or tag in _OTHER_TAGS or tag in _attributes()


def _ids(record: MarcRecord) -> list[tuple[str, str]]:
    """The record's numbers as a bibliographic record would cite them in $0."""
    found = [f"(DLC){field.first('a')}" for field in record.all("010") if field.has("a")]
    found += [field.first("a") for field in record.all("035")]
    if (agency := record.control("003").strip()) and record.control_number:
        found.append(f"({agency}){record.control_number}")
    for field in record.all("024"):
        number, scheme = field.first("a"), field.first("2").replace("lccn", "DLC")
        found += [f"({scheme}){number}" if scheme and "://" not in number else number, *field.values("01")]
    return [("0", text) for text in found if text]


def _add_other_names(graph: Graph, thing: Named, identified: Field) -> None:
    name = "variant-title" if thing.kind in ("work", "series") else "variant-name"
    known = set(headings.forms_in(identified)[: None if headings.is_standard(identified) else 1])
    has_id = thing.kind == "person" and any(identifies for _, identifies in agents.authority_ids(identified))
    for field in graph.record.fields:
        tag = field.first("6")[:3] if field.tag == "880" else field.tag
        is_parallel = tag[:1] == "7" and tag != "781" and is_mapped(tag)
        if not (tag[:1] in ("1", "4") or is_parallel):
            continue
        other = Field(tag, field.text)
        for form in headings.forms_in(other):
            graph.add(thing.id, name, form if form not in known else "", field.tag)
            known.add(form)
        # A catalogue that still has an old form means this person, provided that the form has dates.
        if has_id and tag == "400" and not field.has("t"):
            former = agents.name_in(
                Field.of(tag, field.indicators, [each for each in field.subfields if each[0] not in "01"])
            )
            graph.add(thing.id, "bare-id", former.entity.id if former and former.born else "", field.tag)


def _add_attributes(graph: Graph, thing: Named) -> None:
    for field in graph.record.all(*_attributes()):
        for row in _attributes()[field.tag]:
            if not any(tables.is_a(thing.kind, kind) for kind in tables.several(row["of"])):
                continue
            texts = (
                [field.joined(row["subfield"])] if row["value"] == "text" else field.values(row["subfield"])
            )
            for text in texts:
                value = _VALUES[row["value"]](text)
                value = graph.mention(value, field.tag) if isinstance(value, Entity) else value
                graph.add(thing.id, row["property"], value if value and value != thing.id else "", field.tag)
    for field in graph.record.all("548"):
        if thing.kind in _SPANS and _SPAN_CODES.intersection(field.values("4")):
            for name, text in zip(_SPANS[thing.kind], field.first("a").split("-"), strict=False):
                day = _DAY_FIRST.fullmatch(text.strip())
                is_year = re.fullmatch(r"\d{4}", text.strip())
                graph.add(
                    thing.id,
                    name,
                    "-".join(day.groups()[::-1]) if day else text.strip() if is_year else "",
                    "548",
                )


def _add_links(graph: Graph, thing: Named) -> None:
    for field in graph.record.fields:
        is_dates = field.tag == "548" and field.has("4")
        other = headings.state(graph, field) if field.tag[0] == "5" and not is_dates else None
        if other is None or other.id == thing.id:
            continue
        derivation = relationships.by_phrase(field) if thing.kind == other.kind == "work" else None
        if derivation and derivation.between != "products":
            graph.add(*derivation.order(thing.id, other.id), field.tag)
            continue
        said = {field.first("w")[:1], *(slug(text).replace("-", " ") for text in field.values("i4"))}
        row = next(row for row in tables.rows("authority-links") if _fits(row, said, thing, other))
        subject, value = (thing.id, other.id) if row["direction"] == "to" else (other.id, thing.id)
        phrase = "" if row["codes"] else trim(field.first("i"))
        graph.add(subject, row["property"], value, field.tag, (("relationship", phrase),) if phrase else ())


def _fits(row: tables.Row, said: set[str], thing: Named, other: Named) -> bool:
    is_said = not row["codes"] or not said.isdisjoint(tables.several(row["codes"]))
    return is_said and tables.is_a(thing.kind, row["of"]) and tables.is_a(other.kind, row["to"])


def _add_position(graph: Graph, thing: Named) -> None:
    for field in graph.record.all("781"):
        *within, _ = [trim(text) for text in field.values("z")] or [""]
        if larger := place(within[-1], tuple(within[:-1])) if within else None:
            graph.add(
                thing.id, "part-of", graph.mention(larger, "781") if larger.id != thing.id else "", "781"
            )
    # Of several sources' coordinates the first is taken. A box has no one position.
    for field in graph.record.all("034")[:1]:
        west, east, north, south = (_degrees(field.first(code)) for code in "defg")
        if west and north and east in ("", west) and south in ("", north):
            graph.add(thing.id, "longitude", west, "034")
            graph.add(thing.id, "latitude", north, "034")


def _degrees(text: str) -> str:
    """
    >>> [_degrees(text) for text in ("W0753000", "N039.25", "-012.5", "E01030.6")]
    ['-75.50000', '39.25000', '-12.50000', '10.51000']
    """
    match = _DEGREES.fullmatch(text.replace(" ", "").replace(",", "."))
    if match is None:
        return ""
    parts = [float(part) for part in match.groups()[1:] if part]
    size = sum(part / 60**rank for rank, part in enumerate(parts))
    return f"{-size if match[1] in ('S', 'W', '-') else size:.5f}"


def _date(text: str) -> str:
    """046 has EDTF or ISO 8601 without hyphens. Both count a year 0, and may give only a century."""
    if basic := _BASIC_DATE.fullmatch(text):
        return "-".join(basic.groups())
    if early := re.fullmatch(r"-(\d{4})|(0000)", text):
        return f"{int(early[1] or early[2]) + 1} B.C."
    return f"{text}XX" if re.fullmatch(r"\d\d", text) else text


def _body(text: str) -> Entity | None:
    # A body and its parts are one string here: "Norway. Coast Office".
    first, *others = re.split(r"(?<=[^\W\d]{4}|...\))\. (?![^()]*\))", text)
    name = agents.name_in(Field.of("110", "2 ", [("a", first), *(("b", unit) for unit in others)]))
    return name.entity if name else None


_VALUES: dict[str, Callable[[str], Entity | str | None]] = {
    "date": _date,
    "place": place,
    "body": _body,
    "topic": lambda text: subjects.concept("topic", trim(text)) if slug(text) else None,
    "gender": lambda text: tables.codes("gender").get(slug(text)),
    "language": lambda text: "".join(named_languages(text)[:1]),
    "text": str,
}


@cache
def _attributes() -> dict[str, list[tables.Row]]:
    by_tag: dict[str, list[tables.Row]] = {}
    for row in tables.rows("authority-fields"):
        by_tag.setdefault(row["tag"], []).append(row)
    return by_tag
