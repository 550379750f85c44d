"""A record's titles, and the work that its product manifests."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from efrbr.loaders.description import terms
from efrbr.loaders.description.kinds import Kind
from efrbr.loaders.description.statement import Statement, language_qualifier
from efrbr.loaders.marc import stubs
from efrbr.loaders.marc.agents import Name
from efrbr.loaders.marc.graph import Graph
from efrbr.loaders.marc.identity import Identity
from efrbr.loaders.marc.languages import named_languages
from efrbr.loaders.marc.titles import Title, plain_title
from efrbr.loaders.marc.wording import slug, trim

PROPERTIES = ("title", "subtitle", "uniform-title")

_BEFORE_SUBTITLE = re.compile(r" ?: |; (?=or\b)", re.IGNORECASE)
_NAMES_A_PART = re.compile(
    r"\b(?:vol|volume|part|pt|book|tome|band|teil|deel|no)\b\.? ?(?:\d+|[ivxl]+\b)", re.I
)
# Two photographs or maps with one caption are two works.
_ONE_OF_A_KIND = ("image", "map", "object", "manuscript")


class Credit(NamedTuple):
    role: str
    name: Name
    field: str


class Titles(NamedTuple):
    full: str
    proper: Title
    subtitle: str
    uniform: str
    field: str


def add_titles(graph: Graph, statements: Sequence[Statement]) -> Titles:
    """The first title is the product's. Any others are variants."""
    titles, subtitles, uniform = (
        [each for each in statements if each.property == name] for name in PROPERTIES
    )
    for other in titles[1:] + uniform:
        graph.describe("variant-title", other.value, other.field, language_qualifier(other))
    for each in subtitles:
        graph.describe("subtitle", trim(each.value), each.field)
    if not titles + uniform:
        graph.notes.append("it has no title")
    first = next(iter(titles + uniform), Statement("title", "", ""))
    # Here a lone bracket is not one that closes in another subfield: "Maps on [0,1)".
    written = trim(first.value) if ("[" in first.value) == ("]" in first.value) else first.value
    full = " : ".join([written, *(trim(each.value) for each in subtitles[:1])])
    main, *rest = _BEFORE_SUBTITLE.split(full, maxsplit=1)
    proper = plain_title(main)
    graph.describe("title", written, first.field, language_qualifier(first))
    graph.describe("full-title", full if full != written else "", first.field)
    for form in sorted({proper.text, plain_title(written).filing} - {written}):
        graph.describe("variant-title", form, first.field)
    return Titles(full, proper, "".join(rest), uniform[0].value if uniform else "", first.field)


def add_work(
    graph: Graph, kind: Kind, titles: Titles, credits: Sequence[Credit], languages: list[str]
) -> str:
    """State the work, and who made it. Other credits are of this edition, and go onto the product."""
    creators = [credit for credit in credits if terms.is_a(credit.role, "creator")]
    main = min(creators, key=lambda credit: not terms.is_a(credit.role, kind.main_role), default=None)
    uniform = _uniform_title(titles.uniform)
    is_translation = bool(uniform.language) or any(credit.role == "translator" for credit in credits)
    into = (
        (sorted(named_languages(uniform.language) or languages) or ["translation"]) if is_translation else []
    )
    identity, title = _identify(graph, main.name if main else None, titles, uniform, into)
    work = identity.state(graph, kind.work_class, titles.field)
    graph.describe("manifestation-of", work, titles.field)
    graph.add(work, "title", title, titles.field)
    if into or not uniform.is_distinctive or uniform.key == titles.proper.key:
        for language in languages[:1]:
            graph.add(work, "language", language, titles.field)

    works = [work]
    if into and uniform.is_distinctive:
        works.append(stubs.cited_work(graph, main.name.key if main else "", uniform, titles.field, (), work))
        graph.add(work, "translation", works[-1], titles.field)
    for credit in credits:
        agent = graph.mention(credit.name.entity, credit.field)
        # A second author shares in a text, but an artist who is named beside its author made only a part.
        if main and (
            credit.role == "creator"
            or terms.is_a(credit.role, main.role)
            or (main.role == "creator" and credit in creators)
        ):
            for each in works:
                graph.add(each, credit.role, agent, credit.field)
        # Repositories repeat each author as a contributor.
        elif credit.role != "contributor" or all(each.name.entity.id != agent for each in creators):
            graph.describe(credit.role, agent, credit.field)
    return work


def _uniform_title(text: str) -> Title:
    """A translation's is that of its original and then the language: "Grettis saga. English"."""
    title, _, language = trim(text).rpartition(". ")
    if title and named_languages(language):
        return plain_title(title)._replace(language=language)
    return plain_title(text)


def _identify(
    graph: Graph, creator: Name | None, titles: Titles, uniform: Title, into: list[str]
) -> tuple[Identity, str]:
    """What identifies the work, and its title. In doubt a work is not shared, lest subjects leak."""
    if uniform.is_distinctive:
        return Identity(
            creator, uniform.key, tuple(into), bool(into)
        ), titles.proper.text if into else uniform.text
    is_book = terms.is_a(graph.product_class, "book")
    is_unique = any(terms.is_a(graph.product_class, each) for each in _ONE_OF_A_KIND)
    if is_unique or not titles.proper.is_distinctive or not (creator or is_book):
        return Identity(
            None, graph.product.partition(":")[2] or slug(graph.product), is_version=True
        ), titles.full
    subtitle = slug(titles.subtitle)
    # Editions of a book differ in their subtitles. Papers that differ in theirs are different papers.
    if is_book and creator and creator.is_person and not _NAMES_A_PART.search(titles.subtitle):
        return Identity(creator, titles.proper.key, tuple(into), bool(into), subtitle), titles.proper.text
    return Identity(creator, titles.proper.key, (subtitle, *into), bool(into), subtitle), titles.full
