"""A MODS record that remembers which of its elements were read, so that the rest can be reported."""

from collections.abc import Iterator
from functools import cache
from xml.etree.ElementTree import Element

from efrbr.loaders.marc.tables import Row, rows, several
from efrbr.loaders.xml_records import attribute, local_name, text_of


class Tree:
    def __init__(self, root: Element) -> None:
        self.root = root
        self._read: set[Element] = set()

    def take(self, element: Element) -> str:
        self._read.add(element)
        return text_of(element)

    def texts(self, parent: Element, path: str, kind: str | None = None) -> list[str]:
        """Take the elements at a path, or only those whose `type` is `kind`."""
        chosen = [each for each in find(parent, path) if kind is None or type_of(each) == kind]
        return list(filter(None, map(self.take, chosen)))

    def unread(self, parent: Element, above: str = "") -> Iterator[tuple[str, Element]]:
        """The innermost elements that have text and were not taken, with their paths."""
        for element in parent:
            path = above + local_name(element)
            if element in self._read:
                continue
            if len(element) and not (element.text or "").strip():
                yield from self.unread(element, f"{path}/")
            elif text_of(element):
                yield path, element


def find(parent: Element, path: str) -> list[Element]:
    found = [parent]
    for name in path.split("/"):
        found = [child for each in found for child in each if local_name(child) == name]
    return found


def type_of(element: Element) -> str:
    return attribute(element, "type").lower()


def row_for(path: str, element: Element) -> Row | None:
    """The first row of elements.csv that fits."""
    return next((row for row in _rows().get(path, []) if _fits(row["when"], element)), None)


def _fits(condition: str, element: Element) -> bool:
    name, _, values = condition.partition("=")
    return not condition or attribute(element, name).lower() in several(values.lower())


@cache
def _rows() -> dict[str, list[Row]]:
    by_path: dict[str, list[Row]] = {}
    for row in rows("elements", "mods"):
        by_path.setdefault(row["path"], []).append(row)
    return by_path
