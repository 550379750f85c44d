"""Links to other products: linking fields (76x-78x), reproduction notes and series."""

from efrbr.loaders.marc import citations, keys, relationships, stubs, tables
from efrbr.loaders.marc.citations import Citation
from efrbr.loaders.marc.credits import MAIN_ENTRIES
from efrbr.loaders.marc.graph import Graph
from efrbr.loaders.marc.originals import is_original
from efrbr.loaders.marc.record import Field, MarcRecord
from efrbr.loaders.marc.relationships import Relationship
from efrbr.loaders.marc.titles import join_parts, plain_title
from efrbr.loaders.marc.wording import digest, slug, trim, word_list
from efrbr.loaders.marc.works import Work

SERIES_ENTRIES = ("800", "810", "811", "830", "440")
# The second indicator of these says more than any phrase.
_SERIAL_HISTORY = ("780", "785")


def add_links(graph: Graph, work: Work, own_keys: dict[str, str]) -> None:
    note = reproduction_note(graph)
    original = _link_to_original(graph) if note else None
    has_original = False
    mergers = []
    for field in graph.record.all(*relationships.linking_tags()):
        citation = None if is_original(field) else _citation(graph, field, own_keys)
        if citation is None:
            continue
        phrase = None if field.tag in _SERIAL_HISTORY else relationships.by_phrase(field)
        relationship = phrase or relationships.by_tag(field)
        if note and field is original:
            relationship = Relationship(note[1]["relation"], outward=True)
        has_original |= relationship.outward and tables.is_a(relationship.relation, "reproduction")
        if relationship.between == "works":
            graph.add(*relationship.order(work.id, _work(graph, work, citation, relationship)), field.tag)
        elif relationship == Relationship("merger-of", outward=False):
            mergers.append(_product(graph, citation, relationship))
        else:
            said = trim(field.first("i")) if phrase is None else ""
            ends = relationship.order(graph.product, _product(graph, citation, relationship))
            graph.add(*ends, field.tag, (("relationship", said),) if said else ())
    # "Merged with A and B to form C": only the last is a successor.
    for merged in [graph.product, *mergers[:-1]] if mergers else ():
        graph.add(mergers[-1], "merger-of", merged, "785")
    if not has_original:
        _add_unlinked_original(graph, work, note)
    _add_series(graph)


def reproduction_note(graph: Graph) -> tuple[Field, tables.Row] | None:
    """The 533 that says that the product is a reproduction, and the row of reproductions.csv for it."""
    for field in graph.record.all("533"):
        # With $5 it is about one library's copy, which it has digitised, not about the product.
        if not field.has("5"):
            return field, _kind_of_reproduction(field.first("a")) or {
                "relation": "reproduction",
                "format": "",
            }
    return None


def _kind_of_reproduction(text: str) -> tables.Row | None:
    lowered = text.lower()
    found = [row for row in tables.rows("reproductions") if row["word"] in lowered]
    return min(found, key=lambda row: lowered.index(row["word"]), default=None)


def _link_to_original(graph: Graph) -> Field | None:
    """The 776 that leads to what was reproduced, if just one can."""
    printed, unspecified = [], []
    for field in graph.record.all("776"):
        said = slug(field.joined("ic"))
        if said.startswith(tuple(word_list("print-original"))):
            printed.append(field)
        elif not field.has("i") and not _kind_of_reproduction(said + _qualifier(field) + field.first("h")):
            unspecified.append(field)
    candidates = printed or unspecified
    return candidates[0] if len(candidates) == 1 else None


def _qualifier(field: Field) -> str:
    return "".join(title.partition("(")[2] for title in field.values("st"))


def _add_unlinked_original(graph: Graph, work: Work, note: tuple[Field, tables.Row] | None) -> None:
    """A 533 or 534 says that there is an original, even if no field leads to a record of it."""
    field = note[0] if note else graph.record.first("534")
    if field is None:
        return
    kind = note[1] if note else _kind_of_reproduction(field.first("p"))
    title = trim(field.first("t")) if field.tag == "534" else ""
    label = f"original-of-{graph.product.partition(':')[2]}"
    original = stubs.cited_product(graph, label, "product", title, field.tag)
    graph.add(original, "name", "" if title else f"Original of: {work.title.text}", field.tag)
    graph.describe(kind["relation"] if kind else "reproduction", original, field.tag)


def _citation(graph: Graph, field: Field, own_keys: dict[str, str]) -> Citation | None:
    citation = citations.in_link(graph, field)
    # Versions of one text often share an LCCN, ISSN or ISBN, which then cannot say which is meant.
    others = tuple(key for key in citation.keys if key not in own_keys)
    surest = citation.keys[0] if citation.keys else ""
    if own_keys.get(surest) in ("001", "035") and not any(map(keys.is_oclc, others)):
        graph.notes.append(f"{field.tag} points at the record itself, and was left out")
        return None
    if not (others or citation.title or citation.keys):
        graph.notes.append(f"{field.tag} has no title or number to say what it links to, and was left out")
        return None
    return citation._replace(keys=others)


def _work(graph: Graph, work: Work, citation: Citation, relationship: Relationship) -> str:
    if citation.title and citation.title.key == work.title.key and not citation.title.language:
        # A revision under the same title must not be taken for the record's own work by that title.
        citation = citation._replace(title=citation.title._replace(is_collective=True))
    return citations.cite_related(graph, citation, relationship)


def _product(graph: Graph, citation: Citation, relationship: Relationship) -> str:
    field = citation.field
    title = trim(field.first("t") or field.first("s") or field.first("a"))
    is_serial = field.tag in (*_SERIAL_HISTORY, "760", "762")
    # A title alone may identify a serial or a host, but not one of the versions that all bear it.
    is_named = (
        (is_serial or relationship.relation == "part-of") and citation.title and citation.title.is_distinctive
    )
    scope = "" if is_named else digest(graph.product + field.text)
    label = slug(f"{citation.creator} {title} {scope}")
    kind = "serial" if is_serial or field.has("x") else "publication"
    stub = stubs.cited_product(graph, label, kind, title, field.tag, citation.keys)
    graph.add(stub, "responsibility", trim(field.first("a")) if citation.creator else "", field.tag)
    graph.add(stub, "issn", keys.issn(field.first("x")), field.tag)
    for alternate in graph.alternates(field):
        graph.add_other_script(stub, "variant-title", trim(alternate.first("t")), alternate)
    return stub


def _add_series(graph: Graph) -> None:
    record = graph.record
    traced = record.all(*SERIES_ENTRIES)
    for field in traced + [field for field in record.all("490") if not traced or field.indicators[0] != "1"]:
        citation = _series(field)
        if citation is None or citation.title is None:
            continue
        title, creator = citation.title, citation.creator
        if not (creator or title.is_distinctive):
            # Many bodies issue a "Bulletin".
            issuer = record.first(*MAIN_ENTRIES[1:], "710")
            imprint = record.first("264", "260")
            creator = slug(issuer.joined("ab") if issuer else imprint.first("b") if imprint else "")
            creator = creator or digest(graph.product)
        numbers = keys.link_keys(record, field) if field.has("w") else []
        label = stubs.series_label(creator, title.key)
        # $7/1 marks a set of volumes, whose own record is that of a book.
        is_set = field.first("7")[1:2] == "m"
        series = stubs.cited_product(
            graph, label, "publication" if is_set else "series", title.text, field.tag, numbers
        )
        numbered = field if field.has("x") else _statement_of(record, traced) or field
        graph.add(series, "issn", "" if is_set else keys.issn(numbered.first("x")), numbered.tag)
        citations.add_other_titles(graph, series, field)
        volume = trim(field.first("v"))
        graph.describe(
            "part-of" if is_set else "in-series", series, field.tag, (("volume", volume),) if volume else ()
        )


def _statement_of(record: MarcRecord, traced: list[Field]) -> Field | None:
    """The 490 of a record's one series, which often has the ISSN that its heading lacks."""
    statements = record.all("490")
    if len(traced) != 1 or len(statements) != 1 or statements[0].indicators[0] != "1":
        return None
    # With a subseries, the ISSN may be that of either.
    return statements[0] if len(statements[0].values("a")) == 1 else None


def _series(field: Field) -> Citation | None:
    if field.tag != "490":
        return citations.in_heading(field)
    title = plain_title(join_parts([part.partition(" / ")[0] for part in field.values("a")] or [""]))
    return Citation(field, "", title) if title.key else None
