"""Decoding and parsing the XML of one record, which is never given a document type to read."""

import codecs
import html
import html.entities
import re
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from efrbr.kb.errors import LoadError
from efrbr.loaders import limits
from efrbr.loaders.marc.blocks import too_deep
from efrbr.loaders.marc.charsets import windows_text

_DECLARATION = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)")
_ILLEGAL = re.compile(
    r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|&#(?:x0*(?:[0-8bcef]|1[0-9a-f])|0*(?:[0-8]|1[124-9]|2\d|3[01]));",
    re.IGNORECASE,
)
_LOOSE_MARKUP = re.compile(
    r"(?P<literal><!\[CDATA\[.*?\]\]>)|&(?!#\d+;|#x[0-9a-fA-F]+;)(?P<entity>\w+;)?|<(?![\w/!?])", re.DOTALL
)


def declared_encoding(head: bytes) -> str:
    declaration = _DECLARATION.match(head)
    name = declaration[1].decode() if declaration else "utf-8"
    try:
        # A declaration of UTF-16 that is legible as ASCII is left over from an earlier save.
        return codecs.lookup(name).name if b"<a>".decode(name, "replace") == "<a>" else "utf-8"
    except (LookupError, UnicodeError):
        raise LoadError(
            f"the XML declares the encoding '{name}', which is not known: save it as UTF-8"
        ) from None


def decode(content: bytes, declared: str, notes: list[str]) -> str:
    try:
        text = content.decode("utf-8")
    except UnicodeDecodeError:
        pass
    else:
        if declared != "utf-8" and not text.isascii():
            notes.append(f"the file declares {declared}, but the text is UTF-8 and was read so")
        return text
    if declared not in ("utf-8", "ascii", "iso8859-1", "cp1252"):
        return content.decode(declared, "replace")
    text = content.decode("utf-8", "replace")
    if declared == "utf-8" and re.search("[^\x00-\x7f\ufffd]", text):
        return text
    if declared in ("utf-8", "ascii"):
        notes.append("the text is not UTF-8, and was read as Windows-1252: check its accents")
    return windows_text(content)


def parse(content: str, notes: list[str]) -> Element:
    """An element that holds the content. Raises `ExpatError` if that is beyond repair."""
    try:
        root = _parse(content)
    except expat.ExpatError:
        root = _parse(_LOOSE_MARKUP.sub(_escaped, _ILLEGAL.sub("", content)))
        notes.append("characters or entities that XML does not allow were removed or kept as plain text")
    _check_nesting(root)
    return root


def cause_of(error: expat.ExpatError) -> str:
    return f"its XML is broken: {expat.ErrorString(error.code)} in line {error.lineno} of the record"


def _parse(content: str) -> Element:
    # Without namespace processing, since the prefixes are declared outside the record, if at all.
    builder = TreeBuilder()
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = builder.start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    parser.Parse(f"<record>{content}</record>", True)
    return builder.close()


def _escaped(markup: re.Match[str]) -> str:
    if markup["literal"]:
        return markup[0]
    return html.escape(html.entities.html5.get(markup["entity"] or "", markup[0]))


def _check_nesting(root: Element) -> None:
    level = [root]
    for _ in range(limits.DEEPEST_NESTING):
        level = [inner for outer in level for inner in outer if len(inner)]
        if not level:
            return
    raise too_deep()
