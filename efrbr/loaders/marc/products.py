"""The description of a product: titles, numbers, imprint, dates and coded data."""

import re
from functools import cache, lru_cache
from urllib.parse import unquote

from efrbr.loaders.marc import agents, dates, keys, tables
from efrbr.loaders.marc.frequencies import add_frequencies
from efrbr.loaders.marc.graph import Graph, script_of
from efrbr.loaders.marc.languages import Languages
from efrbr.loaders.marc.links import reproduction_note
from efrbr.loaders.marc.materials import fixed_data, is_book, is_continuing, material
from efrbr.loaders.marc.places import imprint_places
from efrbr.loaders.marc.record import Field
from efrbr.loaders.marc.subjects import concept
from efrbr.loaders.marc.titles import full_title, title_proper
from efrbr.loaders.marc.wording import slug, trim, word_list

_DOI = re.compile(r"10\.\d{4,9}/\S+")
_DOI_ADDRESS = re.compile(r"https?://(?:dx\.)?doi\.org/")
# These keep their final full stop.
_SENTENCES = ("note", "abstract", "contents", "copyright")
_PLACES_OF = {"publisher": "place-of-publication", "producer": "place-of-production"}
_ENDED_RUNS = "dikm"


def describe_product(graph: Graph, languages: Languages) -> None:
    graph.describe("class", graph.product_class, "LDR")
    graph.describe("control-number", graph.record.control_number, "001")
    for language in languages.text:
        graph.describe("language", language, "041" if "041" in graph.record.by_tag else "008")
    _add_titles(graph)
    _add_texts(graph)
    _add_numbers(graph)
    _add_addresses(graph)
    _add_imprints(graph)
    _add_dates(graph)
    _add_coded_data(graph)
    add_frequencies(graph)


def _add_titles(graph: Graph) -> None:
    fields = graph.record.all("245")
    if not (fields and title_proper(fields[0]).text):
        graph.notes.append("it has no title (245)")
    for field in fields:
        title, full = title_proper(field), full_title(field)
        graph.describe("title" if field is fields[0] else "variant-title", title.text, "245")
        graph.describe("full-title", full if full != title.text else "", "245")
        if title.filing != title.text and field.indicators[1] not in " 0":
            graph.describe("variant-title", title.filing, "245")
        for alternate in graph.alternates(field):
            for text in dict.fromkeys([title_proper(alternate).text, full_title(alternate)]):
                graph.add_other_script(graph.product, "variant-title", text, alternate)


def _add_texts(graph: Graph) -> None:
    """The fields that fields.csv maps as they stand."""
    mapped, has_scripts = _text_fields(), "880" in graph.record.by_tag
    for field in graph.record.fields:
        if field.tag in mapped:
            for name, text in _texts(field.tag, field.text):
                graph.describe(name, text, field.tag)
            for alternate in graph.alternates(field) if has_scripts else ():
                for name, text in _texts(field.tag, alternate.text):
                    graph.describe(name, text, "880", script_of(alternate))


@lru_cache(maxsize=2**12)
def _texts(tag: str, content: str) -> list[tuple[str, str]]:
    field = Field(tag, content)
    texts = []
    for codes, name, each in _text_fields()[tag]:
        if values := field.values(codes):
            for text in values if each else [" ".join(values)]:
                texts.append((name, text if name in _SENTENCES else trim(text)))
    return texts


def _add_numbers(graph: Graph) -> None:
    record = graph.record
    for tag, name, normalise, otherwise in (
        ("010", "lccn", keys.lccn, "invalid-identifier"),
        ("020", "isbn", keys.isbn, "malformed-isbn"),
        ("022", "issn", keys.issn, "malformed-issn"),
    ):
        for field in record.all(tag):
            for text in field.values("a"):
                number = normalise(text)
                graph.describe(name if number else otherwise, number or trim(text), tag)
    for field in record.all("035"):
        number = keys.oclc_number(field.first("a"))
        graph.describe("oclc-number" if number else "identifier", number or field.first("a"), "035")
    for field in record.all("024"):
        number = trim(field.first("a"))
        if field.first("2").lower() == "doi" and (doi := _DOI.search(number)):
            graph.describe("doi", doi[0], "024")
        elif field.indicators[0] == "2":
            graph.describe("ismn", keys.ismn(number) or number, "024")
        else:
            graph.describe("identifier", number, "024")


def _add_addresses(graph: Graph) -> None:
    for field in graph.record.all("856"):
        # A cover, a table of contents or a publisher's blurb is not the product.
        is_related = field.indicators[1] == "2" or slug(field.first("3")).startswith(_related_materials())
        for address in field.values("u"):
            graph.describe("related-url" if is_related else "url", address, "856")
            is_itself = not is_related and field.indicators[1] != "1"
            if is_itself and _DOI_ADDRESS.match(address) and (doi := _DOI.search(unquote(address))):
                graph.describe("doi", doi[0].replace("\x00", ""), "856")


def _add_imprints(graph: Graph) -> None:
    for field in graph.record.all("260", "264"):
        role = _function(field)
        for text in field.values("a") if role in _PLACES_OF else ():
            for place in imprint_places(text):
                graph.describe(_PLACES_OF[role], graph.mention(place, field.tag), field.tag)
        for found in filter(None, map(agents.imprint_agent, field.values("b") if role else ())):
            body, is_seller = found
            graph.describe("distributor" if is_seller else role, graph.mention(body, field.tag), field.tag)


def _function(imprint: Field) -> str:
    """The role of the body in a 260 or 264. A copyright notice has none."""
    if imprint.tag == "260" or imprint.indicators[1] == " ":
        return "publisher"
    return tables.codes("imprint-function").get(imprint.indicators[1], "")


def _add_dates(graph: Graph) -> None:
    fixed = fixed_data(graph.record)
    kind, first, second = fixed[6], fixed[7:11], fixed[11:15]
    imprints = [field for field in graph.record.all("260", "264") if field.has("c")]
    imprint = min(imprints, key=lambda field: _function(field) != "publisher", default=None)
    statement = trim(imprint.joined("c")) if imprint else ""
    # Under b the year is before the common era; under q it is only the earliest possible one.
    year = dates.coded_year(first) if kind not in "bq" else None
    if year and dates.is_only_a_limit(statement):
        year = None
    if year:
        graph.describe("date-of-publication", year, "008")
    elif imprint and kind not in "bq" and not (is_continuing(graph.record) and "u" in first):
        graph.describe("date-of-publication", dates.stated_year(statement) or "", imprint.tag)
    if kind in _ENDED_RUNS:
        graph.describe("end", dates.coded_year(second) or "", "008")
    if imprint and statement != year:
        graph.describe("date-statement", statement, imprint.tag)
    elif not year and first[0].isdigit() and first not in ("0000", "9999"):
        graph.describe("date-statement", f"{first}/{second}" if second[0].isdigit() else first, "008")


def _add_coded_data(graph: Graph) -> None:
    record = graph.record
    fixed, row = fixed_data(record), material(record)
    if row["has-audience"] and not is_continuing(record):
        graph.describe("audience", tables.codes("audience").get(fixed[22], ""), "008")
    if is_book(record) and (form := tables.codes("literary-form").get(fixed[33])):
        graph.describe("genre-form", graph.mention(concept("genre", form), "008"), "008")

    code = fixed[int(row["form-at"])]
    note = reproduction_note(graph)
    carriers = [(field.first("b"), "338") for field in record.all("338")] or [
        (record.control("007")[:2], "007")
    ]
    found = [
        (tables.codes("form").get(code), "008"),
        (note[1]["format"] if note else None, "533"),
        *((tables.codes("carrier").get(carrier), tag) for carrier, tag in carriers),
    ]
    # A printed book's 007 may be that of an online version or of a disc in its pocket.
    if "338" not in record.by_tag and not any(field.has("h") for field in record.all("245")):
        found.pop()
    formats = [(value, tag) for value, tag in found if value]
    graph.describe("format", *(formats[0] if formats else (row["blank-form"] * (code == " "), "008")))


@cache
def _text_fields() -> dict[str, list[tuple[str, str, bool]]]:
    by_tag: dict[str, list[tuple[str, str, bool]]] = {}
    for row in tables.rows("fields"):
        by_tag.setdefault(row["tag"], []).append((row["subfields"], row["property"], bool(row["each"])))
    return by_tag


@cache
def _related_materials() -> tuple[str, ...]:
    return tuple(word_list("related-material"))
