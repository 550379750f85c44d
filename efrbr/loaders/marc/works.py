"""The work that a record's product manifests, and the original if that work is a translation."""

import re
from typing import NamedTuple

from efrbr.loaders.marc import agents, citations, relationships, stubs, tables
from efrbr.loaders.marc.citations import Citation
from efrbr.loaders.marc.credits import ADDED_ENTRIES, MAIN_ENTRIES, Credit
from efrbr.loaders.marc.graph import Graph
from efrbr.loaders.marc.languages import Languages, named_languages
from efrbr.loaders.marc.materials import fixed_data, is_book, material
from efrbr.loaders.marc.record import Field, MarcRecord
from efrbr.loaders.marc.titles import Title, plain_title, title_proper, uniform_title
from efrbr.loaders.marc.wording import slug, word_list

_UNIFORM_TITLES = ("240", "130", "243")
_TRANSLATION_OF = relationships.Relationship("translation", outward=True)
_GOVERNMENT_CODES = "acfilmosz"


class Work(NamedTuple):
    """`is_collection` says that the work is no more than the sum of what the product contains."""

    id: str
    title: Title
    is_collection: bool


class Identity(NamedTuple):
    """What a work's id is made from. Records share a work if all of it agrees."""

    creator: agents.Name | None
    title: str
    distinctions: tuple[str, ...] = ()
    is_version: bool = False
    """A translation, arrangement or selection, which a citation of the title does not mean."""

    def state(self, graph: Graph, work_class: str, tag: str) -> str:
        """State the work's class and the keys by which `links.lp` finds it, and return its id."""
        name, born = (self.creator.key, self.creator.born) if self.creator else ("", "")
        kind = "" if work_class in ("work", "literary-work") else work_class.removesuffix("-work")
        undated = stubs.work_id(name, self.title, kind, *self.distinctions)
        work = stubs.work_id(f"{name}-{born}", self.title, kind, *self.distinctions) if born else undated
        graph.add(work, "class", work_class, tag)
        if born:
            graph.add(work, "bare-id", undated, tag)
        if not self.is_version and (cited_as := stubs.work_id(name, self.title)) != undated:
            graph.add(work, "work-key", cited_as, tag)
        return work


def add_work(graph: Graph, credits: list[Credit], languages: Languages) -> Work:
    record = graph.record
    main = record.first(*MAIN_ENTRIES)
    creator = agents.name_in(main) if main else None
    heading = record.first(*_UNIFORM_TITLES)
    uniform = uniform_title(heading) if heading else None
    statement = record.first("245")
    proper = title_proper(statement) if statement else plain_title("")

    named = Citation(heading, creator.key if creator else "", uniform) if heading and uniform else None
    originals = _originals(graph, named, creator, proper, languages)
    if originals:
        named = named or (originals[0] if len(originals) == 1 else None)
    basis = named.title if named and named.title and named.title.is_distinctive else None
    translated_into = _translated_into(uniform, languages) if originals else []
    is_collection = basis is None and uniform is not None and uniform.is_collective

    if basis and not basis.is_selection:
        versions = [*translated_into, slug(basis.version), "arranged" * basis.is_arranged]
        if originals and not translated_into:
            versions += ["translation", proper.key]
        identity = Identity(creator, basis.key, tuple(versions), is_version=any(versions))
    elif proper.is_distinctive:
        is_extract = is_collection or basis is not None
        versions = [*(translated_into or ["translation"] * bool(originals)), "collection" * is_extract]
        distinctions = _distinctions(record, creator, always=is_extract)
        identity = Identity(creator, proper.key, (*distinctions, *versions), is_version=any(versions))
    else:
        identity = Identity(None, graph.product.partition(":")[2], is_version=True)

    tag = named.field.tag if named and basis else "245"
    work = identity.state(graph, _work_class(record), tag)
    graph.describe("manifestation-of", work, tag)
    is_named = basis is not None and not identity.is_version
    title = basis if basis and is_named else proper if proper.key else uniform or proper
    graph.add(work, "title", title.text, tag if is_named else "245")
    if named and is_named:
        graph.add(work, "variant-title", title.filing if title.filing != title.text else "", tag)
        citations.add_other_titles(graph, work, named.field)
    _credit(graph, work, credits)
    # Only a language that is part of the work's identity, or its original one, holds for all its products.
    for language in translated_into if originals else languages.text[:1] * (not languages.translated):
        graph.add(work, "language", language, "008")

    for original in originals:
        _add_original(graph, work, original, credits, languages)
    if named and basis and identity.is_version and (basis.is_arranged or not originals):
        source = citations.cite_work(graph, named)
        _credit(graph, source, credits)
        relation = "arrangement" if basis.is_arranged else "part-of" if basis.is_selection else "variation"
        graph.add(work, relation, source, tag)
    return Work(work, title, is_collection or basis is None)


def _originals(
    graph: Graph, named: Citation | None, creator: agents.Name | None, proper: Title, languages: Languages
) -> list[Citation]:
    """The works that the record's own is a translation of."""
    record = graph.record
    cited = _cited_originals(graph, creator)
    uniform = named.title if named else None
    has_language = uniform is not None and _language_means_translation(uniform, proper, languages)
    if not (cited or has_language or _is_coded_as_translation(languages)):
        return []
    if named and uniform and uniform.is_distinctive:
        # Other citations of one original name the same work, perhaps with a record to find it by.
        return [named._replace(keys=cited[0].keys)] if len(cited) == 1 else cited or [named]
    unnamed = Citation(record.first("041") or Field("041", ""), "", None)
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
        if text and len(label) < 30 and slug(label) in word_list("translation-note"):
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
    named = named_languages(uniform.language)
    if named and set(named) <= set(languages.original):
        return False
    return not (languages.translated is False and len(named) < 2 and uniform.key == proper.key)


def _is_coded_as_translation(languages: Languages) -> bool:
    """The indicator also marks an original with subtitles or a translated summary, and parallel texts."""
    if languages.original:
        is_in_original = bool(languages.text) and languages.text[0] in languages.original
        return languages.translated is not False and not is_in_original
    return bool(languages.translated) and len(languages.text) == 1


def _translated_into(uniform: Title | None, languages: Languages) -> list[str]:
    named = named_languages(uniform.language) if uniform else ()
    return sorted(language for language in named or languages.text if language not in languages.original)


def _add_original(
    graph: Graph, work: str, original: Citation, credits: list[Credit], languages: Languages
) -> None:
    tag = original.field.tag
    if original.title and original.title.is_collective:
        original = original._replace(title=None)
    source = citations.cite_work(graph, original, material(graph.record)["main-role"])
    graph.add(work, "translation", source, tag)
    if original.title is None:
        statement = graph.record.first("245")
        graph.add(source, "name", f"Original of: {title_proper(statement).text}" if statement else "", tag)
    if original.name is None:
        _credit(graph, source, [credit for credit in credits if credit.tag in MAIN_ENTRIES] or credits)
    if len(languages.original) == 1:
        graph.add(source, "language", languages.original[0], "041")
        is_whole = original.title is not None and not original.title.is_selection
        if is_whole and languages.original[0] in languages.text:
            graph.describe("manifestation-of", source, "041")


def _credit(graph: Graph, work: str, credits: list[Credit]) -> None:
    for credit in credits:
        graph.add(work, credit.role, credit.agent, credit.tag, credit.qualifiers)


def _distinctions(record: MarcRecord, creator: agents.Name | None, always: bool) -> list[str]:
    """What else must agree when only a title proper identifies a work.

    A person seldom gives two works one title. An agency issues hundreds as "Flood insurance study", told
    apart by their subtitles, and so do its staff. With no main entry, the first added entry stands in for one.
    """
    statement = record.first("245")
    is_official = record.leader[6] not in "cdij" and fixed_data(record)[28] in _GOVERNMENT_CODES
    is_personal = (
        creator is not None and creator.is_person and not is_official and record.leader[6] not in "ef"
    )
    distinctions = [slug(statement.joined("bfg"))] if statement and (always or not is_personal) else []
    if creator is None and (added := record.first(*ADDED_ENTRIES)) and (name := agents.name_in(added)):
        distinctions.append(name.key)
    return distinctions


def _work_class(record: MarcRecord) -> str:
    # Libraries disagree on whether a work is a novel or a short story, so the class says no more than this.
    is_literary = is_book(record) and fixed_data(record)[33] in tables.codes("literary-form")
    return "literary-work" if is_literary else material(record)["work-class"]
