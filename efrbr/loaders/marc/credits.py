"""Who made a work, and who had a hand in one edition of it."""

from typing import NamedTuple

from efrbr.loaders.marc import agents, tables
from efrbr.loaders.marc.graph import Graph, Qualifiers
from efrbr.loaders.marc.materials import material
from efrbr.loaders.marc.record import Field

MAIN_ENTRIES = ("100", "110", "111")
ADDED_ENTRIES = ("700", "710", "711", "720")


class Credit(NamedTuple):
    """A role in making a work."""

    role: str
    agent: str
    tag: str
    qualifiers: Qualifiers = ()


def add_credits(graph: Graph) -> list[Credit]:
    """State the record's agents, and their roles in the product. Return their roles in the work.

    A work is shared between records, so only its creators go onto it. An editor, illustrator or translator
    stays on the product.
    """
    credits = []
    for field in graph.record.all(*MAIN_ENTRIES, *ADDED_ENTRIES):
        if field.tag in ADDED_ENTRIES and field.has("t"):
            continue
        name = agents.name_in(field)
        if name is None:
            graph.notes.append(f"{field.tag} has no name in $a, and was left out")
            continue
        agent = agents.mention(graph, field, name)
        if name.is_event:
            graph.add(agent, "class", "conference", field.tag)
        for role, qualifiers in [("proceedings-of", ())] if name.is_event else _roles(graph, field):
            is_main = field.tag in MAIN_ENTRIES
            if _makes_work(graph, role, is_main):
                credits.append(Credit(role, agent, field.tag, qualifiers))
            else:
                graph.describe(role, agent, field.tag, qualifiers)
    return credits


def _roles(graph: Graph, field: Field) -> list[tuple[str, Qualifiers]]:
    roles, unknown = agents.roles_in(field)
    if roles:
        return [(role, ()) for role in roles]
    is_main = field.tag in MAIN_ENTRIES
    if unknown:
        return [("creator" if is_main else "contributor", (("relator", "; ".join(unknown)),))]
    return [(material(graph.record)["main-role"] if is_main else "contributor", ())]


def _makes_work(graph: Graph, role: str, is_main: bool) -> bool:
    if is_main:
        return role == "proceedings-of" or tables.is_a(role, "creator")
    # An added author is a joint author of a text, but the artist or composer added to one made only a part.
    main_role = material(graph.record)["main-role"]
    return role == "creator" or tables.is_a(role, main_role)
