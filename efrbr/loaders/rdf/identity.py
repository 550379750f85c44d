"""Ids for what has none outside its file: blank nodes, and IRIs that are relative to the file."""

import re
import unicodedata
from collections import Counter, defaultdict
from hashlib import blake2b
from urllib.parse import unquote

from efrbr.loaders.rdf.graph import BLANK, Literal, Node, Triple, is_blank

FOLDER = "http://relative.invalid/"
BASE = FOLDER + "this-document"
"""What relative IRIs are parsed against. The path of the file would make ids differ between machines."""
LOCAL = "local:"
THIS_FILE = re.compile(LOCAL + "[0-9a-f]{20}")
EXPORTED = "urn:efrbr:"
"""What makes an IRI of an id that is none. Loading takes it off again."""
RESOURCE_ID = re.compile(rf"[A-Za-z][\w+.-]*://|(?:urn|info|tag|mailto|file):\S|(?:{LOCAL}|{BLANK})\S")

_MOST_ROUNDS = 8


def with_lasting_ids(triples: list[Triple], notes: list[str]) -> list[Triple]:
    nodes = {node for triple in triples for node in triple if isinstance(node, str)}
    nodes |= {value.datatype for _, _, value in triples if isinstance(value, Literal)}
    relative = sorted(node for node in nodes if node.startswith(FOLDER))
    ids: dict[Node, str] = {
        node: own for node in nodes if node.startswith(EXPORTED) and (own := _exported_id(node))
    }
    if not ids and not relative and not any(map(is_blank, nodes)):
        return triples
    triples = list(dict.fromkeys(triples))
    shapes = _shapes(triples)
    graph = digest(*sorted(repr((shapes.get(s, s), p, shapes.get(o, o))) for s, p, o in triples))

    alike: Counter[str] = Counter()
    for node, shape in shapes.items():
        alike[shape] += 1
        ids[node] = BLANK + digest(graph, shape, str(alike[shape]))
    for iri in relative:
        is_own = iri.startswith(BASE)
        ids[iri] = LOCAL + (graph + iri.removeprefix(BASE) if is_own else iri.removeprefix(FOLDER))
    if relative:
        notes.append(
            f"relative IRIs with no base ({len(relative):,}) were given ids such as {ids[relative[0]]}; "
            "to choose them, state @base or xml:base in the file"
        )

    def renamed(value: Node) -> Node:
        if isinstance(value, Literal):
            return value._replace(datatype=ids[value.datatype]) if value.datatype in ids else value
        return ids.get(value, value)

    return [(ids.get(s, s), ids.get(p, p), renamed(o)) for s, p, o in triples]


def _exported_id(iri: str) -> str:
    return unicodedata.normalize("NFC", unquote(iri.removeprefix(EXPORTED)).replace("\0", ""))


def _shapes(triples: list[Triple]) -> dict[Node, str]:
    """A digest of each blank node's surroundings, which its label, the syntax and the order do not change."""
    edges: defaultdict[Node, list[tuple[str, Node]]] = defaultdict(list)
    for subject, predicate, value in triples:
        if is_blank(subject):
            edges[subject].append((predicate, value))
        if is_blank(value):
            edges[value].append(("^" + predicate, subject))
    shapes = dict.fromkeys(edges, "")
    for _ in range(_MOST_ROUNDS):
        told_apart = len(set(shapes.values()))
        shapes = {
            node: digest(shapes[node], *sorted(f"{link} {shapes.get(end, end)}" for link, end in around))
            for node, around in edges.items()
        }
        if len(set(shapes.values())) in (told_apart, len(shapes)):
            break
    return shapes


def digest(*parts: str) -> str:
    return blake2b("\n".join(parts).encode("utf-8", "replace"), digest_size=10).hexdigest()
