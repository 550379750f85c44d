"""Which RDF syntaxes a file may be in, told from how it starts."""

import re

from efrbr.kb.errors import LoadError
from efrbr.kb.text import name_key
from efrbr.loaders.rdf.graph import RDF
from efrbr.loaders.source import InputFile
from efrbr.loaders.tables.encoding import declared

RDF_XML, JSON_LD, N3 = "RDF/XML", "JSON-LD", "N3"
EXTENSIONS = {
    RDF_XML: ("rdf", "owl", "xml"),
    "Turtle": ("ttl",),
    "N-Triples": ("nt",),
    "N-Quads": ("nq",),
    "TriG": ("trig",),
    N3: ("n3",),
    JSON_LD: ("jsonld", "json"),
}
# These can start alike, and N-Triples is a part of each. Parsing tells them apart.
TURTLE_FAMILY = ("Turtle", "TriG", "N-Quads", N3)

_XML_ROOT = re.compile(
    r"""(?:\s++|<\?.*?\?>|<!--.*?-->
          |<!DOCTYPE[^\[>]*+(?:\[(?:<!--.*?-->|"[^"]*+"|'[^']*+'|[^\]])*+\]\s*)?>)*+
        <(?:[\w.-]+:)?(?P<name>[\w.-]+)(?P<attributes>\s(?:"[^"]*+"|'[^']*+'|[^>])*+)""",
    re.DOTALL | re.VERBOSE,
)
_DESCRIBES = re.compile(r"\s[\w.-]+:(?:about|nodeID)\s*=")
_JSON_START = re.compile(r'\s*(?:\[\s*)?\{\s*"')
_JSON_LD_KEY = re.compile(r'"@(?:context|graph|id)"\s*:')
_COMMENTS = re.compile(r"(?:\s++|#[^\r\n]*+)*+")
_DIRECTIVE = (
    r"@(?:prefix|base|keywords|forAll|forSome|version)\b|(?i:PREFIX\s+[\w.-]*:\s*<|BASE\s*<|VERSION\s+\"1)"
)
_RESOURCE = r"(?:<[^<>\r\n]*+>|_:[\w-]++(?:\.[\w-]++)*+)"
_TURTLE_START = re.compile(
    rf"""{_DIRECTIVE}
        |(?:(?i:GRAPH)\s*)?{_RESOURCE}?\s*\{{\s*{_RESOURCE}
        |(?:{_RESOURCE}|\[\s*\]?)\s*(?:{_RESOURCE}|a\s)\s*
            (?:{_RESOURCE}\s*{_RESOURCE}?\s*[.;,\]]|["'\[(]|(?:[+-]?[\d.]+|true|false)\s*[.;,]\s)""",
    re.VERBOSE,
)
_LATER_DIRECTIVE = re.compile(rf"^\s{{0,80}}(?:{_DIRECTIVE})", re.MULTILINE)


def syntax_named(name: str) -> str | None:
    """
    >>> syntax_named("ntriples"), syntax_named(".ttl"), syntax_named("rdf-xml")
    ('N-Triples', 'Turtle', 'RDF/XML')
    """
    key = name_key(name.lstrip("."))
    known = (s for s, endings in EXTENSIONS.items() if key in (name_key(s.replace("/", "")), *endings))
    return name if name in EXTENSIONS else next(known, None)


def likely_syntaxes(file: InputFile) -> tuple[str, ...]:
    """None of them, if the file does not look like RDF."""
    head = file.head()
    encoding = declared(head)
    text = head.decode(encoding.name if encoding else "utf-8", "replace").lstrip("\ufeff")
    hinted = syntax_named(file.suffix)
    root = _XML_ROOT.match(text)
    if root and RDF in text and (root["name"] == "RDF" or _DESCRIBES.search(root["attributes"])):
        return (RDF_XML,)
    if _JSON_START.match(text):
        return (JSON_LD,) if _JSON_LD_KEY.search(text) or file.suffix == ".jsonld" else ()
    start = comments.end() if (comments := _COMMENTS.match(text)) else 0
    if _TURTLE_START.match(text, start):
        return TURTLE_FAMILY
    # The name settles it only where the start is all comment, or is broken.
    if hinted in (*TURTLE_FAMILY, "N-Triples") and (start == len(text) or _LATER_DIRECTIVE.search(text)):
        return TURTLE_FAMILY
    return ()


def syntaxes_to_try(file: InputFile, syntax: str | None) -> tuple[str, ...]:
    if syntax is not None:
        if named := syntax_named(syntax):
            return (named,)
        raise LoadError(f"{file.path}: '{syntax}' is not one of the RDF syntaxes: {', '.join(EXTENSIONS)}")
    if likely := likely_syntaxes(file):
        return likely
    if hinted := syntax_named(file.suffix):
        return (hinted,)
    return TURTLE_FAMILY
