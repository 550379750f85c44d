"""What a heading of an authority record names: the same entity as in a bibliographic record."""

from typing import NamedTuple

from efrbr.loaders.marc import agents, citations, stubs, subjects
from efrbr.loaders.marc.citations import Citation
from efrbr.loaders.marc.graph import Entity, Graph
from efrbr.loaders.marc.record import Field
from efrbr.loaders.marc.wording import trim

_NAMES = ("00", "10", "11", "47")
# The subject field that each kind of term is used in. A subdivision (18x) has no $a, and can be in any.
_TERMS = {"48": "648", "50": "650", "51": "651", "55": "655", "62": "650"}
_TERMS |= dict.fromkeys(("80", "81", "82", "85"), "650")
_SERIES_TYPES = "abz"


class Named(NamedTuple):
    id: str
    kind: str


def is_standard(field: Field) -> bool:
    return field.tag[1:] in (*_NAMES, "30", *_TERMS)


def state(graph: Graph, field: Field, is_series: bool = False) -> Named | None:
    """State what a heading says. A work or series is a stub until a bibliographic record has it."""
    if citation := _citation(field):
        return _series(graph, citation) if is_series else _work(graph, citation)
    entity = entity_in(field)
    if entity is None:
        return None
    return Named(graph.mention(entity, field.tag), dict(entity.statements)["class"])


def entity_in(field: Field) -> Entity | None:
    kind = field.tag[1:]
    if kind in _NAMES and not field.values("vxyz"):
        name = agents.name_in(field)
        return name.entity if name else None
    if is_standard(field):
        return subjects.whole_heading(_TERMS.get(kind, f"6{kind}"), field)
    term = [("a", text) for text in _local_terms(field)[:1]]
    return subjects.whole_heading("650", Field.of("650", "  ", term + _ids(field)))


def forms_in(field: Field) -> list[str]:
    """The names or titles by which a heading can be searched for."""
    if citation := _citation(field):
        title = citation.title
        return [title.text, title.filing] if title else []
    if not is_standard(field):
        return _local_terms(field)
    entity = entity_in(field)
    return [text for name, text in entity.statements if name in ("name", "variant-name")] if entity else []


def is_series(graph: Graph) -> bool:
    return graph.record.control("008").ljust(13)[12] in _SERIES_TYPES


def _citation(field: Field) -> Citation | None:
    is_titled = field.tag[1:] == "30" or (field.tag[1:] in _NAMES and field.has("t"))
    if not is_titled or field.values("vxyz"):
        return None
    # An authority record counts the characters of an article in the second indicator.
    citation = citations.in_heading(
        Field(field.tag, field.indicators[::-1] + field.text[2:]) if field.tag[1:] == "30" else field
    )
    return citation._replace(field=field) if citation else None


def _work(graph: Graph, citation: Citation) -> Named:
    title = citation.title
    if title and (title.is_selection or title.is_arranged or title.version):
        # What is said of a selection or arrangement must not be said of the work itself.
        citation = citation._replace(title=title._replace(is_collective=True))
    return Named(citations.cite_translation(graph, citation), "work")


def _series(graph: Graph, citation: Citation) -> Named | None:
    if citation.title is None:
        return None
    label = stubs.series_label(citation.creator, citation.title.key)
    return Named(
        stubs.cited_product(graph, label, "series", citation.title.text, citation.field.tag), "series"
    )


def _local_terms(field: Field) -> list[str]:
    """Under a tag of the library's own, each lettered subfield is taken for a form of the term."""
    return [trim(text) for code, text in field.subfields if code.isalpha() and code not in "iw"]


def _ids(field: Field) -> list[tuple[str, str]]:
    return [(code, text) for code, text in field.subfields if code in "01"]
