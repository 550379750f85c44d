"""From a file to a graph: strictly if that can be done, else tolerantly."""

import re
import sys
import unicodedata
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

import pyoxigraph as ox

from efrbr.kb.errors import LoadError
from efrbr.loaders import limits
from efrbr.loaders.limits import LimitError
from efrbr.loaders.rdf import json_ld, plain_xml
from efrbr.loaders.rdf.decoding import text_of
from efrbr.loaders.rdf.graph import BLANK, XSD_STRING, Graph, Literal, Node, Triple
from efrbr.loaders.rdf.identity import BASE, with_lasting_ids
from efrbr.loaders.rdf.syntaxes import JSON_LD, N3, RDF_XML, syntaxes_to_try
from efrbr.loaders.rdf.tables import label_terms
from efrbr.loaders.source import InputFile

FORMATS = {
    RDF_XML: ox.RdfFormat.RDF_XML,
    "Turtle": ox.RdfFormat.TURTLE,
    "N-Triples": ox.RdfFormat.N_TRIPLES,
    "N-Quads": ox.RdfFormat.N_QUADS,
    "TriG": ox.RdfFormat.TRIG,
    N3: ox.RdfFormat.N3,
    JSON_LD: ox.RdfFormat.JSON_LD,
}
# All of Turtle up to the next bracket that is not in a string, an IRI or a comment.
_UP_TO_BRACKET = re.compile(
    r"""(?:[^"'<>\#\\\[\](){}]++|\\.|\#[^\r\n]*+|<(?!<)[^<>\r\n]*+>
          |"{3}(?:[^"\\]++|\\.|"(?!""))*+"{3}|'{3}(?:[^'\\]++|\\.|'(?!''))*+'{3}
          |"(?:[^"\\\r\n]++|\\.)*+"?|'(?:[^'\\\r\n]++|\\.)*+'?
        )*+(?:(?P<open><<|[\[({])|(?P<close>>>|[\])}])|.|\Z)""",
    re.DOTALL | re.VERBOSE,
)
_POSITION = re.compile(r"^Parser error (?:at|between) .*?: ")
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")

_Parsed = tuple[list[Triple], int]
"""The asserted triples, and how many others there are."""


def parse(
    file: InputFile,
    syntax: str | None = None,
    contexts: Mapping[str, Path] | None = None,
    encoding: str | None = None,
) -> tuple[Graph, list[str]]:
    """The union of a file's graphs, and notes on how it was read."""
    notes: list[str] = []
    syntaxes = syntaxes_to_try(file, syntax)
    text = text_of(file, encoding, notes)
    try:
        if syntaxes == (RDF_XML,):
            text = plain_xml.without_entities(text)
        elif syntaxes == (JSON_LD,):
            text = json_ld.self_contained(text, contexts or {}, notes)
        else:
            _check_nesting(text)
        data = text.encode()
        del text
        triples, unasserted = _triples(data, syntaxes, notes)
        labels = label_terms()
        triples = [(_clean(s), _clean(p), _clean_node(o, p in labels)) for s, p, o in triples]
    except LoadError as error:
        raise type(error)(f"{file.path}: {error}") from None
    if unasserted:
        notes.append(
            f"triples that quote or are quoted by others, or are N3 rules ({unasserted:,}), were left out"
        )
    return Graph(with_lasting_ids(triples, notes)), notes


def _check_nesting(text: str) -> None:
    depth = 0
    for stretch in _UP_TO_BRACKET.finditer(text):
        depth = max(0, depth + bool(stretch["open"]) - bool(stretch["close"]))
        if depth > limits.DEEPEST_NESTING:
            line = text.count("\n", 0, stretch.end()) + 1
            raise LimitError(
                f"line {line}: brackets are nested more than {limits.DEEPEST_NESTING} levels deep"
            )


def _triples(data: bytes, syntaxes: Sequence[str], notes: list[str]) -> _Parsed:
    refusals: dict[str, SyntaxError] = {}
    faults: dict[str, SyntaxError] = {}
    for lenient, errors in ((False, refusals), (True, faults)):
        for syntax in syntaxes:
            try:
                parsed = _with_oxigraph(data, syntax, lenient)
            except SyntaxError as error:
                errors[syntax] = error
                continue
            if lenient:
                notes.append(_tolerated(syntax, refusals[syntax]))
            elif syntax == JSON_LD:
                return _with_invalid_json_ld(data, parsed, notes)
            return parsed

    from efrbr.loaders.rdf import tolerant

    # The syntax of the file is the one in which it reads furthest. Only N3's variables fail without a line.
    syntax = max(syntaxes, key=lambda name: faults[name].lineno or len(data))
    if syntax in tolerant.PARSERS:
        # rdflib has no one class of error, and the strict parser's message is the better one.
        with suppress(Exception):
            parsed = tolerant.parse(data, syntax)
            notes.append(_tolerated(syntax, refusals[syntax]))
            return parsed
    raise LoadError(f"this is not valid {syntax}: {_fault(syntax, faults[syntax])}")


def _with_invalid_json_ld(data: bytes, strict: _Parsed, notes: list[str]) -> _Parsed:
    """Strict JSON-LD drops an invalid IRI or language tag without a word."""
    with suppress(SyntaxError):
        lenient = _with_oxigraph(data, JSON_LD, lenient=True)
        triples = [triple for triple in lenient[0] if ":" in triple[1]]
        if (gained := len(triples) - len(strict[0])) > 0:
            notes.append(f"triples with an invalid IRI or language tag ({gained:,}) were read tolerantly")
            return triples, lenient[1]
    return strict


def _tolerated(syntax: str, error: SyntaxError) -> str:
    return f"it is not strictly valid {syntax}, and was read tolerantly: {_fault(syntax, error)}"


def _fault(syntax: str, error: SyntaxError) -> str:
    # These two were written again before parsing, so their lines are not the user's.
    place = f"line {error.lineno}: " if error.lineno and syntax not in (RDF_XML, JSON_LD) else ""
    return place + " ".join(_POSITION.sub("", error.msg).split())[:300]


def _with_oxigraph(data: bytes, syntax: str, lenient: bool) -> _Parsed:
    triples: list[Triple] = []
    unasserted = 0
    try:
        for quad in ox.parse(data, FORMATS[syntax], base_iri=BASE, lenient=lenient):
            subject, value = _node(quad.subject), _node(quad.object)
            in_formula = syntax == N3 and not isinstance(quad.graph_name, ox.DefaultGraph)
            if in_formula or value is None or not isinstance(subject, str):
                unasserted += 1
            else:
                triples.append((subject, sys.intern(quad.predicate.value), value))
    except MemoryError:
        raise LimitError("a single value in it is larger than 16 MiB") from None
    return triples, unasserted


def _node(term: object) -> Node | None:
    if isinstance(term, ox.NamedNode):
        return sys.intern(term.value)
    if isinstance(term, ox.Literal):
        if language := term.language:
            return Literal(term.value, sys.intern(language.lower()))
        datatype = term.datatype.value
        return Literal(term.value, "", "" if datatype == XSD_STRING else sys.intern(datatype))
    return BLANK + term.value if isinstance(term, ox.BlankNode) else None


def _clean_node(node: Node, is_label: bool) -> Node:
    if isinstance(node, str):
        return _clean(node)
    if len(node.text) > limits.LARGEST_RECORD:
        raise LimitError(f"a single value in it is larger than {limits.LARGEST_RECORD // 2**20} MiB")
    text = _clean(node.text).replace("\r\n", "\n").replace("\r", "\n")
    bare = text.strip()
    if is_label and bare and bare != text:
        before, _, after = text.partition(bare)
        return node._replace(text=bare, padding=f"{quote(before)}_{quote(after)}")
    return node if bare == node.text else node._replace(text=bare)


def _clean(text: str) -> str:
    if text.isascii() and "\0" not in text:
        return text
    if _UNSTORABLE.search(text):
        # Some writers escape a character beyond U+FFFF as the two halves that UTF-16 has for it.
        text = text.replace("\0", "").encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return unicodedata.normalize("NFC", text)
