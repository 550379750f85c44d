"""The works that a product contains, and the other works that its added entries name."""

from efrbr.loaders.marc import citations, relationships, stubs
from efrbr.loaders.marc.citations import Citation
from efrbr.loaders.marc.graph import Graph
from efrbr.loaders.marc.identity import Identity
from efrbr.loaders.marc.languages import Languages
from efrbr.loaders.marc.materials import material
from efrbr.loaders.marc.originals import is_original
from efrbr.loaders.marc.record import Field
from efrbr.loaders.marc.titles import Title, plain_title
from efrbr.loaders.marc.wording import digest, make_id, slug, trim
from efrbr.loaders.marc.works import Work

_CONTAINS = relationships.Relationship("part-of", outward=False)
_RELATED = relationships.Relationship("related-work", outward=True)


def add_parts_and_related_works(graph: Graph, work: Work, languages: Languages) -> None:
    contained = []
    for field in graph.record.all("700", "710", "711", "730"):
        is_titled = field.tag == "730" or field.has("t")
        citation = citations.in_heading(field) if is_titled and not is_original(field) else None
        if citation is None:
            continue
        relationship = relationships.by_phrase(field) or (
            _CONTAINS if field.indicators[1] == "2" else _RELATED
        )
        if relationship == _CONTAINS:
            contained.append(citation)
        else:
            _add_related(graph, work, citation, relationship)
    listed = _listed(graph)

    analysed = {citation.title.key for citation in contained if citation.title}
    # A novel printed with essays is still that novel, which other records share: they are no part of it.
    is_one_of_them = work.title.key in analysed or any(work.title.key in title.key for title, _, _ in listed)
    whole = work.id if not (work.has_uniform_title or is_one_of_them) else graph.product
    for citation in contained:
        part = _add_contained(graph, citation, languages)
        graph.describe("manifestation-of", part, citation.field.tag)
        graph.add(part, "part-of", whole if part != whole else "", citation.field.tag)
    for title, responsibility, tag in listed:
        if title.key not in analysed and title.key != work.title.key:
            part = _add_unshared(graph, whole, title, slug(responsibility), tag)
            graph.add(part, "responsibility", responsibility, tag)
            graph.add(part, "part-of", whole, tag)


def _add_related(
    graph: Graph, work: Work, citation: Citation, relationship: relationships.Relationship
) -> None:
    tag, title = citation.field.tag, citation.title
    if relationship.between == "products" and title:
        other = stubs.cited_product(
            graph, slug(f"{citation.creator} {title.key}"), "publication", title.text, tag
        )
        graph.add(*relationship.order(graph.product, other), tag)
    else:
        phrase = trim(citation.field.first("i")) if relationship == _RELATED else ""
        other = citations.cite_related(graph, citation, relationship)
        graph.add(*relationship.order(work.id, other), tag, (("relationship", phrase),) if phrase else ())


def _add_contained(graph: Graph, citation: Citation, languages: Languages) -> str:
    """A work in an analytical entry is the same work as in a record of its own."""
    tag, title = citation.field.tag, citation.title or plain_title("")
    row = material(graph.record)
    role = "composer" if row["work-class"] == "musical-work" else row["main-role"]
    into = sorted(set(languages.named_in(title.language)) - set(languages.original))
    # Parallel texts have an entry for each language, and only the 041 can say which is the original.
    is_translation = bool(into) and languages.translated is not False
    if title.is_distinctive and not title.is_selection:
        versions = (*(into if is_translation else ()), slug(title.version), "arranged" * title.is_arranged)
        identity = Identity(citation.name, title.key, versions, is_version=any(versions))
        part = identity.state(graph, row["work-class"], tag)
        graph.add(part, "name" if is_translation else "title", _label(title, is_translation), tag)
    else:
        part = _add_unshared(graph, graph.product, title, citation.creator + slug(title.language), tag)
    citations.credit(graph, part, citation, role)
    if not is_translation:
        citations.add_other_titles(graph, part, citation.field)
    if title.is_distinctive:
        for relation, applies in (("translation", is_translation), ("arrangement", title.is_arranged)):
            if applies:
                graph.add(part, relation, citations.cite_work(graph, citation, role), tag)
    for language in into if is_translation else ():
        graph.add(part, "language", language, tag)
    return part


def _label(title: Title, is_translation: bool) -> str:
    return f"{title.text}. {trim(title.language)}" if is_translation else title.text


def _add_unshared(graph: Graph, whole: str, title: Title, distinction: str, tag: str) -> str:
    """A title such as "Introduction" identifies a work only within its whole."""
    part = make_id("work", f"{title.key}-{digest(f'{whole} {distinction}')}")
    graph.add(part, "class", "work", tag)
    graph.add(part, "title", title.text, tag)
    return part


def _listed(graph: Graph) -> list[tuple[Title, str, str]]:
    """Title, statement of responsibility and tag of each part in an enhanced 505 or an analytical 740."""
    listed = []
    for field in graph.record.all("505", "740"):
        if field.tag == "505":
            listed += _contents(field) if field.has("t") else []
        elif field.indicators[1] == "2":
            listed.append((plain_title(field.joined("anp"), field.indicators[0]), "", "740"))
        else:
            graph.describe("variant-title", trim(field.joined("anp")), "740")
    by_key = {title.key for title, _, tag in listed if tag == "505"}
    return [entry for entry in listed if entry[0].key and (entry[2] == "505" or entry[0].key not in by_key)]


def _contents(field: Field) -> list[tuple[Title, str, str]]:
    entries: list[tuple[Title, str, str]] = []
    for code, value in field.subfields:
        text = value.removesuffix(".").strip(" -") if value.endswith(("--", "--.")) else value
        if code == "t":
            entries.append((plain_title(text), "", "505"))
        elif code == "r" and entries:
            entries[-1] = (entries[-1][0], trim(text), "505")
    return entries
