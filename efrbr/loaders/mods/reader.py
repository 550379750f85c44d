"""The statements of one MODS record. What needs no more than a property is in rules/mods/elements.csv."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from efrbr.loaders.description import Statement, terms
from efrbr.loaders.description.kinds import kind_of
from efrbr.loaders.mods import headings, origin, related
from efrbr.loaders.mods.tree import Tree, find, row_for
from efrbr.loaders.xml_records import NotThisFormat, Reading, XmlRecord, attribute, local_name


def read_record(record: XmlRecord) -> Reading:
    root = next((each for each in record.body.iter() if local_name(each) == "mods"), None)
    if root is None:
        raise NotThisFormat("it holds no MODS element")
    tree = Tree(root)
    unmapped: list[str] = []
    types = list(_types(tree))
    is_serial = terms.is_a(
        kind_of([each for each in types if each.property == "class"]).product_class, "serial"
    )
    key = "".join(tree.texts(root, "recordInfo/recordIdentifier")[:1])
    statements = [
        *types,
        *headings.titles(tree),
        *headings.names(tree, unmapped),
        *headings.subjects(tree),
        *origin.dates(tree, is_serial),
        *related.related_items(tree),
        *related.place_in_host(tree, root),
        *_languages(tree),
        Statement("identifier", key if record.key else "", "recordInfo/recordIdentifier"),
    ]
    for path, element in tree.unread(root):
        row = row_for(path, element)
        if row and row["property"]:
            statements.append(_plain(tree, path, element, row["property"]))
        else:
            unmapped.append(
                path.partition("/")[0] if path.startswith(("extension/", "recordInfo/")) else path
            )
    if not (unmapped or any(statement.value for statement in statements)):
        raise NotThisFormat("its MODS element is empty")
    return Reading(statements, unmapped, key)


def _types(tree: Tree) -> Iterator[Statement]:
    """From the widest to the most exact, but a text is a book only if nothing says that it is more."""
    resources = find(tree.root, "typeOfResource")
    for each in resources:
        if attribute(each, "manuscript") == "yes" and tree.take(each) == "text":
            yield Statement("class", "manuscript", "typeOfResource")
        yield Statement("class", tree.take(each), "typeOfResource")
    for each in find(tree.root, "genre"):
        yield Statement("class", tree.take(each), "genre", identifier=attribute(each, "valueURI"))
    for form in tree.texts(tree.root, "physicalDescription/form"):
        yield Statement(
            "format" if terms.value_named("format", form) else "class", form, "physicalDescription/form"
        )
    for issuance in tree.texts(tree.root, "originInfo/issuance"):
        yield Statement("class", issuance, "originInfo/issuance")


def _languages(tree: Tree) -> Iterator[Statement]:
    for language in find(tree.root, "language"):
        # The language of a summary or of an original is not that of the text.
        if not attribute(language, "objectPart"):
            codes, names = tree.texts(language, "languageTerm", "code"), tree.texts(language, "languageTerm")
            yield from (Statement("language", each, "language/languageTerm") for each in codes or names)


def _plain(tree: Tree, path: str, element: Element, name: str) -> Statement:
    text = tree.take(element)
    if terms.is_a(name, "class-number"):
        # Some converters leave MARC's subfield marks in.
        text = text.replace("|b", " ")
    return Statement(name, text, path)
