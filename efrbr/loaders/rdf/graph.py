"""An RDF graph as plain Python values, whichever library parsed it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
XSD_STRING = "http://www.w3.org/2001/XMLSchema#string"
TYPE, VALUE, FIRST, REST, NIL = (RDF + name for name in ("type", "value", "first", "rest", "nil"))
BLANK = "blank:"
"""How the id of a blank node starts."""


class Literal(NamedTuple):
    text: str
    language: str = ""
    """The whole tag, in lower case."""
    datatype: str = ""
    """Empty for a string."""
    padding: str = ""
    """The space that was taken off a label, percent-encoded, with `_` for the text: `_%20`."""


Node = str | Literal
Triple = tuple[str, str, Node]


def is_blank(node: Node) -> bool:
    return isinstance(node, str) and node.startswith(BLANK)


class Graph:
    """Distinct triples by subject, in the order of the file."""

    def __init__(self, triples: Iterable[Triple]) -> None:
        about: defaultdict[str, list[tuple[str, Node]]] = defaultdict(list)
        for subject, predicate, value in dict.fromkeys(triples):
            about[subject].append((predicate, value))
        self.about = dict(about)

    def __iter__(self) -> Iterator[Triple]:
        return ((subject, *pair) for subject, pairs in self.about.items() for pair in pairs)

    def values(self, subject: str, *predicates: str) -> list[Node]:
        return [value for predicate, value in self.about.get(subject, ()) if predicate in predicates]

    def resources(self, subject: str, *predicates: str) -> list[str]:
        return [value for value in self.values(subject, *predicates) if isinstance(value, str)]

    def literals(self, subject: str, *predicates: str) -> list[Literal]:
        return [value for value in self.values(subject, *predicates) if isinstance(value, Literal)]

    def cells(self, head: Node) -> dict[str, Node] | None:
        """The nodes of an RDF list with their members. None if it is no list, or forks, breaks or loops."""
        cells: dict[str, Node] = {}
        while head != NIL:
            if isinstance(head, Literal) or head in cells:
                return None
            first, rest = self.values(head, FIRST), self.values(head, REST)
            if len(first) != 1 or len(rest) != 1:
                return None
            cells[head] = first[0]
            head = rest[0]
        return cells
