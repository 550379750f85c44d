"""The other items that a record names, and its place within its host."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from efrbr.loaders.description import Statement
from efrbr.loaders.description.kinds import kind_of
from efrbr.loaders.marc.tables import rows
from efrbr.loaders.marc.wording import trim
from efrbr.loaders.mods.headings import title_text
from efrbr.loaders.mods.tree import Tree, find, row_for, type_of
from efrbr.loaders.xml_records import attribute


def related_items(tree: Tree) -> Iterator[Statement]:
    is_digitised = any("digit" in text and "born" not in text for text in _digital_origins(tree))
    for item in find(tree.root, "relatedItem"):
        row = row_for("relatedItem", item)
        if row is None:
            continue
        name = "digitisation" if row["property"] == "reproduction" and is_digitised else row["property"]
        infos = sorted(find(item, "titleInfo"), key=lambda info: bool(type_of(info)))
        title, identifier = _title(tree, item, infos[0], name) if infos else "", _identifier(tree, item)
        yield Statement(
            name, title or identifier, "relatedItem", identifier=identifier, kind=_kind(tree, item)
        )
        if name == "part-of":
            yield from place_in_host(tree, item)


def place_in_host(tree: Tree, item: Element) -> Iterator[Statement]:
    for detail in find(item, "part/detail"):
        if row := row_for("part/detail", detail):
            yield from (
                Statement(row["property"], text, "part/detail") for text in tree.texts(detail, "number")
            )
    for extent in find(item, "part/extent"):
        if attribute(extent, "unit").lower() in ("page", "pages", ""):
            pages = tree.texts(extent, "start") + tree.texts(extent, "end") or tree.texts(extent, "list")
            yield Statement("host-pages", "-".join(pages), "part/extent")
    # An article is often dated only by its issue.
    if not find(tree.root, "originInfo/dateIssued"):
        for text in tree.texts(item, "part/date"):
            yield Statement("date-of-publication", text, "part/date")


def _digital_origins(tree: Tree) -> list[str]:
    return tree.texts(tree.root, "physicalDescription/digitalOrigin")


def _title(tree: Tree, item: Element, info: Element, name: str) -> str:
    if name != "in-series":
        return title_text(tree, info)
    # The number of a series' part is the volume, and no part of the series' title.
    title = ". ".join(map(trim, tree.texts(info, "title") + tree.texts(info, "partName")))
    volumes = tree.texts(info, "partNumber") or tree.texts(item, "part/detail/number")
    return ";".join([title, *volumes[:1]]) if title else ""


def _identifier(tree: Tree, item: Element) -> str:
    """The surest, in a form that tells its kind."""
    for row in rows("identifiers", "mods"):
        for element in find(item, "identifier"):
            if type_of(element) == row["type"] and (text := tree.take(element)):
                return text if ":" in text or text.startswith("(") else row["prefix"] + text
    addresses = [tree.take(each) for each in find(item, "location/url")[:1]]
    return attribute(item, "href") or "".join(addresses)


def _kind(tree: Tree, item: Element) -> str:
    words = tree.texts(item, "genre") + tree.texts(item, "originInfo/issuance")
    if any(attribute(each, "collection") == "yes" for each in find(item, "typeOfResource")):
        words.insert(0, "collection")
    kind = kind_of([Statement("class", word, "") for word in words]).product_class
    return "" if kind == "publication" else kind
