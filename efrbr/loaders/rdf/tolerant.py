"""Parsing with rdflib, which takes much that the standards forbid."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import rdflib
from rdflib.plugins.stores.memory import Memory

from efrbr.loaders.rdf.graph import BLANK, XSD_STRING, Literal, Node, Triple
from efrbr.loaders.rdf.identity import BASE

# JSON-LD is not among them: rdflib's parser for it is one that can fetch.
PARSERS = {"RDF/XML": "xml", "Turtle": "turtle", "N-Triples": "turtle", "TriG": "trig", "N3": "n3"}


def parse(data: bytes, syntax: str) -> tuple[list[Triple], int]:
    """The asserted triples, and how many others there are. Raises whatever rdflib does."""
    collector = _Collector()
    with _literal_and_quiet():
        rdflib.Graph(store=collector).parse(data=data, format=PARSERS[syntax], publicID=BASE)
    return collector.asserted, collector.unasserted


class _Collector(Memory):
    """Keeps the order of the file, which a store does not."""

    def __init__(self) -> None:
        super().__init__()
        self.asserted: list[Triple] = []
        self.unasserted = 0

    def add(self, triple: Any, context: Any, quoted: bool = False) -> None:
        subject, predicate, value = map(_node, triple)
        if quoted or value is None or not isinstance(subject, str) or not isinstance(predicate, str):
            self.unasserted += 1
        else:
            self.asserted.append((subject, predicate, value))


def _node(term: object) -> Node | None:
    if isinstance(term, rdflib.Literal):
        datatype = str(term.datatype or "")
        return Literal(str(term), (term.language or "").lower(), "" if datatype == XSD_STRING else datatype)
    if isinstance(term, rdflib.BNode):
        return BLANK + str(term)
    return str(term) if isinstance(term, rdflib.URIRef) else None


@contextmanager
def _literal_and_quiet() -> Iterator[None]:
    """Left alone, rdflib respells literals, and logs each odd one with a traceback."""
    logger = logging.getLogger("rdflib")
    level, normalises = logger.level, rdflib.NORMALIZE_LITERALS
    logger.setLevel(logging.CRITICAL)
    rdflib.NORMALIZE_LITERALS = False
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        logger.setLevel(level)
        rdflib.NORMALIZE_LITERALS = normalises
