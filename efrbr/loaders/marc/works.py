"""The work that a record's product manifests, and the work that it derives from."""

from typing import NamedTuple

from efrbr.loaders.marc import agents, citations, tables
from efrbr.loaders.marc.citations import Citation
from efrbr.loaders.marc.credits import MAIN_ENTRIES, Credit
from efrbr.loaders.marc.graph import Graph
from efrbr.loaders.marc.identity import identify
from efrbr.loaders.marc.languages import Languages
from efrbr.loaders.marc.materials import fixed_data, is_book, material
from efrbr.loaders.marc.originals import originals_of, translated_into
from efrbr.loaders.marc.record import MarcRecord
from efrbr.loaders.marc.titles import Title, plain_title, title_proper, uniform_title

_UNIFORM_TITLES = ("240", "130", "243")


class Work(NamedTuple):
    """`has_uniform_title` says that the work is known apart from whatever else the product contains."""

    id: str
    title: Title
    has_uniform_title: bool


def add_work(graph: Graph, credits: list[Credit], languages: Languages) -> Work:
    record = graph.record
    main = record.first(*MAIN_ENTRIES)
    creator = agents.name_in(main) if main else None
    statement = record.first("245")
    proper = title_proper(statement) if statement else plain_title("")
    heading = record.first(*_UNIFORM_TITLES)
    uniform = uniform_title(heading) if heading else None
    named = Citation(heading, creator.key if creator else "", uniform) if heading and uniform else None

    if len(record.all(*_UNIFORM_TITLES)) > 1:
        graph.notes.append("it has several uniform titles (130, 240, 243), and only the first was used")

    originals = originals_of(graph, named, creator, proper, languages)
    into = translated_into(uniform, languages) if originals else None
    if named is None and len(originals) == 1:
        # The title of the one original serves as the translation's uniform title.
        uniform = originals[0].title
    identity = identify(graph, creator, uniform, proper, into)
    has_uniform_title = uniform is not None and uniform.is_distinctive
    tag = heading.tag if heading and has_uniform_title else "245"
    is_the_named_work = has_uniform_title and not identity.is_version
    title = uniform if uniform and (is_the_named_work or not proper.key) else proper
    work = Work(identity.state(graph, _work_class(record), tag), title, has_uniform_title)

    graph.describe("manifestation-of", work.id, tag)
    graph.add(work.id, "title", title.text, "245" if title is proper else tag)
    if heading and is_the_named_work:
        graph.add(work.id, "variant-title", title.filing if title.filing != title.text else "", tag)
        citations.add_other_titles(graph, work.id, heading)
    _credit(graph, work.id, credits)
    # A record under another title than its work's may be a translation that does not say so.
    written_in = languages.original or (languages.text if title.key == proper.key else [])
    for language in written_in[:1] if into is None else into:
        graph.add(work.id, "language", language, "008")

    for original in originals:
        _add_original(graph, work, original, credits, languages)
    if (
        named
        and uniform
        and has_uniform_title
        and identity.is_version
        and (uniform.is_arranged or not originals)
    ):
        source = citations.cite_work(graph, named)
        _credit(graph, source, credits)
        relation = (
            "arrangement" if uniform.is_arranged else "part-of" if uniform.is_selection else "variation"
        )
        graph.add(work.id, relation, source, tag)
    return work


def _add_original(
    graph: Graph, work: Work, original: Citation, credits: list[Credit], languages: Languages
) -> None:
    tag = original.field.tag
    if original.title and original.title.is_collective:
        original = original._replace(title=None)
    source = citations.cite_work(graph, original, material(graph.record)["main-role"], scope=work.id)
    graph.add(work.id, "translation", source, tag)
    if original.title is None and work.title.text:
        graph.add(source, "name", f"Original of: {work.title.text}", tag)
    if original.name is None:
        _credit(graph, source, [credit for credit in credits if credit.tag in MAIN_ENTRIES] or credits)
    if len(languages.original) == 1:
        graph.add(source, "language", languages.original[0], "041")
        is_whole = original.title is not None and not original.title.is_selection
        if is_whole and languages.original[0] in languages.text:
            graph.describe("manifestation-of", source, "041")
            # It is contained, like a story in an anthology, so fusing must not make it the translation.
            graph.add(source, "part-of", graph.product, "041")


def _credit(graph: Graph, work: str, credits: list[Credit]) -> None:
    for credit in credits:
        graph.add(work, credit.role, credit.agent, credit.tag, credit.qualifiers)


def _work_class(record: MarcRecord) -> str:
    # Libraries disagree on whether a work is a novel or a short story, so the class says no more than this.
    is_literary = is_book(record) and fixed_data(record)[33] in tables.codes("literary-form")
    return "literary-work" if is_literary else material(record)["work-class"]
