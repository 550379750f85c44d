"""The work or product that another field of a record names."""

import re
from typing import NamedTuple

from efrbr.loaders.marc import agents, keys, stubs
from efrbr.loaders.marc.graph import Graph
from efrbr.loaders.marc.languages import named_languages
from efrbr.loaders.marc.record import Field
from efrbr.loaders.marc.relationships import Relationship
from efrbr.loaders.marc.titles import Title, plain_title, uniform_title
from efrbr.loaders.marc.wording import slug, trim

_LANGUAGE_AT_END = re.compile(r"(.+)\. ([^.]+)\.?")


class Citation(NamedTuple):
    """`creator` is a name's key. Only a heading, which tells a person from a body, gives a `name`."""

    field: Field
    creator: str
    title: Title | None
    name: agents.Name | None = None
    keys: tuple[str, ...] = ()


def in_heading(field: Field) -> Citation | None:
    """From a name and title, or a uniform title."""
    title = uniform_title(field)
    if title is None:
        return None
    name = agents.name_in(field) if field.tag[1:] in ("00", "10", "11") else None
    return Citation(field, name.key if name else "", title, name)


def in_link(graph: Graph, field: Field) -> Citation:
    """From a linking field. One with no title often has it in $a."""
    text = field.first("s") or field.first("t")
    creator = agents.undated_key(field.first("a")) if text else ""
    title = plain_title((text or field.first("a")).partition(" / ")[0])
    if (ending := _LANGUAGE_AT_END.fullmatch(title.text)) and named_languages(ending[2]):
        title = plain_title(ending[1])._replace(language=ending[2])
    return Citation(
        field, creator, title if title.key else None, keys=tuple(keys.link_keys(graph.record, field))
    )


def cite_work(graph: Graph, citation: Citation, role: str = "creator", scope: str = "") -> str:
    """State the stub for a cited work, and return its id."""
    tag = citation.field.tag
    work = stubs.cited_work(graph, citation.creator, citation.title, tag, citation.keys, scope)
    credit(graph, work, citation, role)
    add_other_titles(graph, work, citation.field)
    return work


def cite_translation(graph: Graph, citation: Citation) -> str:
    """The stub for a translation of the record's own work, which is often cited by the original's title."""
    title, tag = citation.title, citation.field.tag
    if title is None or not title.language:
        return cite_work(graph, citation)
    into = sorted(named_languages(title.language))
    label = f"{title.text}. {trim(title.language)}"
    version = Title(label, label, "--".join([title.key, *(into or [slug(title.language)])]))
    work = cite_work(graph, citation._replace(title=version._replace(is_collective=not title.is_distinctive)))
    for language in into:
        graph.add(work, "language", language, tag)
    return work


def cite_related(graph: Graph, citation: Citation, relationship: Relationship) -> str:
    is_translation = relationship == Relationship("translation", outward=False)
    return cite_translation(graph, citation) if is_translation else cite_work(graph, citation)


def credit(graph: Graph, work: str, citation: Citation, role: str) -> None:
    if name := citation.name:
        agent = agents.mention(graph, citation.field, name)
        graph.add(work, "proceedings-of" if name.is_event else role, agent, citation.field.tag)


def add_other_titles(graph: Graph, work: str, field: Field) -> None:
    for alternate in graph.alternates(field):
        if field.tag[1:] in ("00", "10", "11", "30", "40") and (
            other := uniform_title(Field(field.tag, alternate.text))
        ):
            graph.add_other_script(work, "variant-title", other.text, alternate)
