"""Whether a record describes a translation, and of what."""

import re

from efrbr.loaders.marc import agents, citations, relationships
from efrbr.loaders.marc.citations import Citation
from efrbr.loaders.marc.graph import Graph
from efrbr.loaders.marc.languages import Languages
from efrbr.loaders.marc.record import Field, MarcRecord
from efrbr.loaders.marc.titles import Title, plain_title
from efrbr.loaders.marc.wording import slug, word_list

_TRANSLATION_OF = relationships.Relationship("translation", outward=True)
_LONGEST_LABEL = 30


def originals_of(
    graph: Graph, named: Citation | None, creator: agents.Name | None, proper: Title, languages: Languages
) -> list[Citation]:
    """The works that the record's own is a translation of."""
    record = graph.record
    cited = _cited_originals(graph, creator)
    uniform = named.title if named else None
    has_language = uniform is not None and _language_means_translation(uniform, proper, languages)
    if not (cited or has_language or _is_coded_as_translation(record, languages)):
        return []
    if named and uniform and uniform.is_distinctive:
        # Other citations of one original name the same work, perhaps with a record to find it by.
        return [named._replace(keys=cited[0].keys)] if len(cited) == 1 else cited or [named]
    unnamed = Citation(record.first("041", "245") or Field("700", ""), "", None)
    return cited or [named or unnamed]


def _cited_originals(graph: Graph, creator: agents.Name | None) -> list[Citation]:
    own = creator.key if creator else ""
    cited = []
    for field in graph.record.all("700", "710", "711", "730", "765", "775", "787"):
        if is_original(field):
            citation = citations.in_link(graph, field) if field.tag > "760" else citations.in_heading(field)
            if citation and (citation.title or citation.keys):
                # A translation has its original's main entry.
                cited.append(
                    citation if citation.name else citation._replace(creator=own or citation.creator)
                )
    if cited:
        by_title = {citation.title.key if citation.title else citation.keys: citation for citation in cited}
        return list(by_title.values())
    for field in graph.record.all("246", "500"):
        label, text = (
            (field.first("i"), field.first("a"))
            if field.tag == "246"
            else field.first("a").partition(":")[::2]
        )
        if text and len(label) < _LONGEST_LABEL and slug(label) in word_list("translation-note"):
            title = plain_title(re.split(r" [:/;=] |(?<=\w{3})\. ", text.strip())[0])
            if title.key:
                return [Citation(field, own, title)]
    return []


def is_original(field: Field) -> bool:
    """Whether a 7xx names the work that the record's own is a translation of."""
    phrase = relationships.by_phrase(field)
    return phrase == _TRANSLATION_OF or (phrase is None and field.tag == "765")


def _language_means_translation(uniform: Title, proper: Title, languages: Languages) -> bool:
    """Some catalogues give $l for the original language too."""
    if not uniform.language:
        return False
    named = languages.named_in(uniform.language)
    if named and set(named) <= set(languages.original):
        return False
    return not (languages.translated is False and len(named) < 2 and uniform.key == proper.key)


def _is_coded_as_translation(record: MarcRecord, languages: Languages) -> bool:
    """The indicator also marks an original with subtitles or a translated summary, and parallel texts."""
    if languages.original:
        is_in_original = bool(languages.text) and languages.text[0] in languages.original
        return languages.translated is not False and not is_in_original
    is_said = _names_a_translator(record) if languages.translated is None else languages.translated
    return is_said and len(languages.text) <= 1


def _names_a_translator(record: MarcRecord) -> bool:
    """For a text with no 041. Otherwise a translation that keeps its title would pass for the original."""
    if record.leader[6] not in "ati":
        return False
    statement = record.first("245")
    words = slug(statement.first("c")).split("-") if statement else []
    return not word_list("translated").isdisjoint(words) or any(
        "translator" in agents.roles_in(field)[0] for field in record.all("700")
    )


def translated_into(uniform: Title | None, languages: Languages) -> list[str]:
    named = languages.named_in(uniform.language) if uniform else []
    return sorted(language for language in named or languages.text if language not in languages.original)
