"""A library's own copies, from 852 and the item fields of common library systems."""

from collections import Counter
from functools import cache
from typing import NamedTuple

from efrbr.loaders.marc import tables
from efrbr.loaders.marc.graph import Entity, Graph, once_per_heading
from efrbr.loaders.marc.record import Field, MarcRecord
from efrbr.loaders.marc.wording import digest, make_id, slug

_PIECES = ("876", "877", "878")


class _Item(NamedTuple):
    field: Field
    call_number: str
    barcode: str
    holder: str
    location: str


def add_holdings(graph: Graph, make_copies: bool) -> None:
    if make_copies:
        add_copies(graph, graph.product)
    else:
        for call_number, tag in call_numbers(graph.record):
            graph.describe("call-number", call_number, tag)


def call_numbers(record: MarcRecord) -> list[tuple[str, str]]:
    """Each with its tag."""
    return [(item.call_number, item.field.tag) for item in _items(record)]


def add_copies(graph: Graph, product: str) -> list[str]:
    """State the record's items as copies of a product, and return their ids."""
    made = []
    seen: Counter[str] = Counter()
    for item in _distinct(_items(graph.record)):
        tag = item.field.tag
        key = slug(item.barcode) or digest(" ".join(item[1:]))
        seen[key] += 1
        copy = f"copy:{graph.product.partition(':')[2]}-{key}" + (f"-{seen[key]}" if seen[key] > 1 else "")
        graph.add(copy, "class", graph.product_class, tag)
        graph.add(copy, "exemplar-of", product, tag)
        graph.add(copy, "call-number", item.call_number, tag)
        graph.add(copy, "barcode", item.barcode, tag)
        graph.add(copy, "collocation", item.location, tag)
        if slug(item.holder):
            graph.add(copy, "held-by", graph.mention(_library(item.holder), tag), tag)
        made.append(copy)
    return made


def count_other_than_items(tag: str, fields: list[Field]) -> int:
    return list(map(_layout, fields)).count(None) if tag in _layouts() else len(fields)


def _items(record: MarcRecord) -> list[_Item]:
    items = [item for field in record.all(*_layouts()) if (item := _item(field))]
    places = [item for item in items if item.field.tag == "852"]
    if len(places) != 1:
        return items
    # The pieces in 876-878 are kept where the 852 says.
    (place,) = places
    return [
        place._replace(field=item.field, barcode=item.barcode, location=item.location or place.location)
        if item.field.tag in _PIECES
        else item
        for item in items
    ]


def _item(field: Field) -> _Item | None:
    row = _layout(field)
    if row is None:
        return None
    holder = field.first(row["holder"]) if row["holder"] else ""
    texts = field.joined(row["call-number"]), "".join(field.values(row["barcode"])[:1])
    return _Item(field, *texts, holder, field.joined(row["location"]))


def _layout(field: Field) -> tables.Row | None:
    """Libraries use the same local tags for notes, so a field must have the subfields of a known layout."""
    codes = dict(field.subfields).keys()
    for needs, row in _layouts()[field.tag]:
        for needed in needs:
            if codes >= needed:
                return row
    return None


def _distinct(items: list[_Item]) -> list[_Item]:
    """Without a second field for one barcode, or an 852 that only sums up the items beside it."""
    local = [item for item in items if item.field.tag != "852"]
    summed_up = {slug(text) for item in local for text in (item.call_number, item.location)} - {""}
    barcodes: set[str] = set()
    distinct = []
    for item in items:
        said = {slug(text) for text in [item.call_number, *item.field.values("c")]}
        is_repeated = not summed_up.isdisjoint(said) or any(each.field.tag in _PIECES for each in local)
        is_summary = item.field.tag == "852" and not item.barcode and is_repeated
        if not is_summary and item.barcode not in barcodes:
            distinct.append(item)
            barcodes.update(filter(None, [item.barcode]))
    return distinct


@once_per_heading
def _library(name: str) -> Entity:
    return Entity(make_id("organization", slug(name)), (("class", "organization"), ("name", name)))


@cache
def _layouts() -> dict[str, list[tuple[list[set[str]], tables.Row]]]:
    layouts: dict[str, list[tuple[list[set[str]], tables.Row]]] = {}
    for row in tables.rows("items"):
        needs = [set(choice.split("+")) for choice in tables.several(row["needs"])]
        layouts.setdefault(row["tag"], []).append((needs, row))
    return layouts
