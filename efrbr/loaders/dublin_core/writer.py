"""Products as simple Dublin Core records (oai_dc), by rules/dublin-core/export.csv."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import escape

from efrbr.kb.text import fold
from efrbr.loaders.description import terms
from efrbr.loaders.marc.tables import Row, rows, several

_NAMESPACES = (
    'xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/"'
)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class ExportedValue(NamedTuple):
    """`properties` are the most exact one and then those above it. `value_classes` are a related entity's."""

    properties: tuple[str, ...]
    text: str
    value_classes: tuple[str, ...] = ()


class ExportedProduct(NamedTuple):
    """Its classes come as one value each, the most exact first."""

    id: str
    values: list[ExportedValue]


def write(products: Iterable[ExportedProduct], path: Path) -> Counter[str]:
    """Return how many values of each property Dublin Core could not hold."""
    left_out: Counter[str] = Counter()
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.write(f'<?xml version="1.0" encoding="UTF-8"?>\n<records {_NAMESPACES}>\n')
        for product in products:
            file.write(f"  <record>\n    <header><identifier>{_xml(product.id)}</identifier></header>\n")
            file.write("    <metadata>\n      <oai_dc:dc>\n")
            # A record must say something to be one.
            for name, text in dict.fromkeys(_elements(product, left_out)) or [("identifier", product.id)]:
                file.write(f"        <dc:{name}>{_xml(text)}</dc:{name}>\n")
            file.write("      </oai_dc:dc>\n    </metadata>\n  </record>\n")
        file.write("</records>\n")
    return left_out


def _elements(product: ExportedProduct, left_out: Counter[str]) -> Iterator[tuple[str, str]]:
    """In the order of the table, which puts a title before its variants and authors before other creators."""
    ranked = []
    for value in product.values:
        if found := _row(value.properties, value.value_classes):
            ranked.append((*found, value))
        else:
            left_out[value.properties[0]] += 1
    written: dict[str, list[str]] = {}
    for _, row, value in sorted(ranked, key=lambda each: each[0]):
        name = row["element"]
        earlier = written.setdefault(name, [])
        is_repeat = row["when"] == "new" and any(fold(value.text) in fold(text) for text in earlier)
        if not name or is_repeat or not value.text.strip():
            continue
        if row["when"] == "first" and earlier:
            left_out.update([value.properties[0]] if value.text not in earlier else [])
            continue
        for text in _written(row, value.text, is_first=not earlier):
            earlier.append(text)
            yield name, text


def _written(row: Row, text: str, is_first: bool) -> list[str]:
    if row["form"] == "class":
        dcmi_type = _dcmi_types().get(text, "")
        return [*([text.replace("-", " ")] if is_first else []), *([dcmi_type] if dcmi_type else [])]
    if row["form"] == "code":
        return [_language_codes().get(text, text)]
    return [row["form"].replace("{}", text) if row["form"] else text]


@cache
def _row(properties: tuple[str, ...], value_classes: tuple[str, ...]) -> tuple[int, Row] | None:
    """The row for the most exact property that has one. None if Dublin Core has no place for the value."""
    classes = {each for kind in value_classes for each in terms.lineage(kind)}
    for name in properties:
        for rank, row in enumerate(terms.table("export")):
            is_of_class = not row["value-classes"] or not classes.isdisjoint(several(row["value-classes"]))
            if name in several(row["properties"]) and is_of_class:
                return None if row["when"] == "never" else (rank, row)
    return None


@cache
def _dcmi_types() -> dict[str, str]:
    return {kind: row["type"] for row in terms.table("dcmi-types") for kind in several(row["classes"])}


@cache
def _language_codes() -> dict[str, str]:
    return {row["id"]: several(row["term"])[0] for row in rows("languages", "terminology") if row["term"]}


def _xml(text: str) -> str:
    return escape(_NOT_XML.sub(" ", text))
