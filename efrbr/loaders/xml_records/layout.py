"""What the start of an XML file tells: whose records it holds, and which element is a record."""

import re
from typing import NamedTuple

from efrbr.loaders.marc.blocks import narrow
from efrbr.loaders.source import InputFile

DC_NAMESPACE = re.compile(r"https?://(?:www\.)?(?:purl\.org/dc/|dublincore\.org/)")

_PASSED_OVER = re.compile(r"<!--.*?(?:-->|\Z)|<!\[CDATA\[(?!\s*<)", re.DOTALL)
_PACKED = re.compile(r"(?<=recordData>)\s*&lt;[^<]*")
_TAG = re.compile(r"<(/?)(?:([\w.-]+):)?([\w.-]+)((?:\s[^<>]*?)?)(/?)>")
_DECLARATION = re.compile(r"\bxmlns(?::([\w.-]+))?\s*=\s*[\"']([^\"'<>]*)")
_ASKED_FOR = re.compile(r"metadataPrefix(?:\s*=\s*[\"']|=)([\w.-]+)")
_DC_PREFIXES = re.compile(r".*(?:dc|dim|dcterms)", re.IGNORECASE)
_RESPONSES = ("OAI-PMH", "searchRetrieveResponse")
_DSPACE_FIELDS = {("dim", "field"), ("dublin_core", "dcvalue")}
# Formats that borrow Dublin Core elements, or that have loaders of their own.
_OTHER_FORMATS = re.compile(
    "RDF|TriX|rss|feed|html|svg|xmpmeta|stylesheet|schema|coreProperties|document-meta|Workbook|package"
    "|leader|controlfield|datafield"
)


class Layout(NamedTuple):
    """`schema` is "dc", "mods", or empty for any other file. `record` is an element's local name."""

    schema: str = ""
    record: str = "record"


def declarations(text: str) -> dict[str, str]:
    """The namespace of each prefix that a text declares."""
    return dict(_DECLARATION.findall(text)) if "xmlns" in text else {}


def layout_of(file: InputFile) -> Layout:
    head = narrow(file.head()).decode("utf-8", "replace").lstrip()
    if not head.startswith("<"):
        return Layout()
    head = _PACKED.sub(lambda packed: _unescaped(packed[0]), _PASSED_OVER.sub("", head))
    namespaces = {"dc": "http://purl.org/dc/", "dcterms": "http://purl.org/dc/"}
    above: list[str] = []
    root, has_metadata = "", False
    for closes, prefix, name, attributes, is_empty in _TAG.findall(head):
        if closes:
            del above[len(above) - above[::-1].index(name) - 1 if name in above else len(above) :]
            continue
        if _OTHER_FORMATS.fullmatch(name):
            return Layout()
        root = root or name
        has_metadata |= name in ("metadata", "recordData")
        namespaces |= declarations(attributes)
        is_enveloped = root in _RESPONSES or "record" in above
        if name in ("mods", "modsCollection"):
            return Layout("mods", "record" if is_enveloped else "mods")
        is_dc = bool(DC_NAMESPACE.match(namespaces.get(prefix, ""))) and name not in ("dc", "qualifieddc")
        if above and (is_dc or (above[-1], name) in _DSPACE_FIELDS) and (prefix or name != "record"):
            return Layout("dc", "record" if is_enveloped else above[-1])
        if not is_empty:
            above.append(name)
    if root == "records" and DC_NAMESPACE.match(declarations(head).get("dc", "")) and not has_metadata:
        return Layout("dc")
    return Layout(_schema_asked_for(head) if root == "OAI-PMH" and not has_metadata else "")


def _schema_asked_for(head: str) -> str:
    """For a response that starts with an error, or with nothing but deleted records."""
    asked = _ASKED_FOR.search(head)
    if asked is None or _DC_PREFIXES.fullmatch(asked[1]):
        return "dc"
    return "mods" if "mods" in asked[1].lower() else ""


def _unescaped(text: str) -> str:
    return text.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", '"')
