"""Holdings records: where a library keeps a product, and which of its volumes."""

from efrbr.loaders.marc import copies, keys, stubs
from efrbr.loaders.marc.graph import Graph
from efrbr.loaders.marc.record import Field, MarcRecord
from efrbr.loaders.marc.wording import slug, trim

_STATEMENTS = {"866": "", "867": "supplements: ", "868": "indexes: "}
# Each field of numbers and dates, the field with their captions, and the statement that it is like.
_ENUMERATIONS = {"863": ("853", "866"), "864": ("854", "867"), "865": ("855", "868")}
_OTHER_TAGS = "001 003 004 010 014 020 022 035 852 853 854 855 856 876 877 878"
TAGS = frozenset([*_OTHER_TAGS.split(), *_STATEMENTS, *_ENUMERATIONS])


def describe_holdings(graph: Graph, make_copies: bool) -> None:
    """All is said of a stub, which `links.lp` replaces by the product of the bibliographic record."""
    record = graph.record
    number, tag, cited = keys.holdings_link(record)
    cited = [key for key in cited if slug(key.rpartition(")")[2])]
    if not cited:
        graph.notes.append("it has no number (004) to say which bibliographic record it belongs to")
    product = stubs.cited_product(graph, graph.product.partition(":")[2], "product", "", tag, cited)
    graph.add(product, "name", f"Record {number}" if number else "", tag)
    made = copies.add_copies(graph, product) if make_copies else []
    if not made:
        for call_number, field_tag in copies.call_numbers(record):
            graph.add(product, "call-number", call_number, field_tag)
    # With one copy, that is the set of volumes which the statements describe.
    holder = made[0] if len(made) == 1 else product
    place = " ".join(field.joined("abc") for field in record.all("852")[:1])
    where = f"{place}: " if place and holder == product else ""
    for text, field_tag in _statements(record):
        graph.add(holder, "holdings", where + text, field_tag)
    for field in record.all("856"):
        for address in field.values("u"):
            graph.add(product, "related-url" if field.indicators[1] == "2" else "url", address, "856")


def _statements(record: MarcRecord) -> list[tuple[str, str]]:
    found = [(field.tag, trim(field.joined("a")), field.tag) for field in record.all(*_STATEMENTS)]
    for tag, (caption_tag, like) in _ENUMERATIONS.items():
        captions = {field.first("8"): field for field in record.all(caption_tag)}
        for field in record.all(tag):
            caption = captions.get(field.first("8").partition(".")[0], Field(caption_tag, ""))
            found.append((like, _enumeration(field, caption), tag))
    return [(_STATEMENTS[kind] + text, tag) for kind, text, tag in found if text]


def _enumeration(field: Field, captions: Field) -> str:
    """Such as "v.18:no.4 (2007:02)". A caption in brackets is not shown."""

    def level(codes: str) -> str:
        shown = [
            ("" if "(" in captions.first(code) else captions.first(code), text)
            for code, text in field.subfields
            if code in codes
        ]
        return ":".join(caption + text for caption, text in shown)

    numbers, dates = level("abcdef"), level("ijkl")
    return f"{numbers} ({dates})" if numbers and dates else numbers or dates
