"""The nodes of a plan, as a rule author would write them."""

from efrbr.reasoning.packs import built_in_packs
from efrbr.reasoning.planning.graph import Node

_AS_WRITTEN = {("_derived", 3): ("holds", 3), ("_derived_class", 2): ("instance", 2)}


def label(node: Node) -> str:
    """
    >>> label(Node(("_derived", 3), "title")), label(Node(("rival", 2), None))
    ('holds(_, title, _)', 'rival/2')
    """
    name, arity = _AS_WRITTEN.get(node.signature, node.signature)
    if node.key is None:
        return f"{name}/{arity}"
    position = built_in_packs().key_positions[node.signature]
    return f"{name}({', '.join(node.key if n == position else '_' for n in range(arity))})"


def public_label(node: Node) -> str | None:
    """None for the inner steps of the built-in rules."""
    name = label(node)
    return None if name.startswith("_") and node.signature in built_in_packs().rules_by_head else name
