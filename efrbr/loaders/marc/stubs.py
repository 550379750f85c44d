"""Stand-ins for what a record cites. `links.lp` replaces each by the real thing once that is loaded."""

from collections.abc import Sequence

from efrbr.loaders.marc.graph import Graph
from efrbr.loaders.marc.titles import Title
from efrbr.loaders.marc.wording import digest, make_id, slug


def work_id(creator: str, *title: str) -> str:
    """The id of the work with this creator and title. Two hyphens part them."""
    return make_id("work", "--".join(filter(None, [creator, *title])))


def series_label(creator: str, title: str) -> str:
    return "--".join(filter(None, ["series", creator, title]))


def cited_work(
    graph: Graph, creator: str, title: Title | None, tag: str, keys: Sequence[str], scope: str
) -> str:
    """A work named by creator and title, or as that of the record with these keys.

    One that has neither is known only within `scope`, or else within the citing record.
    """
    if title and title.is_distinctive:
        named = work_id(creator, title.key)
        stub = f"stub:{named}"
        graph.add(stub, "refers-to-work", named, tag)
    else:
        unnamed = digest(f"{scope or graph.product} {creator} {title.key if title else ''}")
        stub = make_id("stub:work", slug(keys[0]) if keys else unnamed)
    _mark(graph, stub, "work", title.text if title else "", tag)
    if title and title.filing != title.text:
        graph.add(stub, "variant-title", title.filing, tag)
    for key in keys:
        graph.add(stub, "refers-to-work-of", key, tag)
    return stub


def cited_product(graph: Graph, label: str, kind: str, title: str, tag: str, keys: Sequence[str] = ()) -> str:
    """A product of class `kind`. Citations share a stub by their surest key, or else by `label`."""
    stub = make_id("stub:product", slug(keys[0]) if keys else label)
    _mark(graph, stub, kind, title, tag)
    for key in keys:
        graph.add(stub, "refers-to", key, tag)
    return stub


def _mark(graph: Graph, stub: str, kind: str, title: str, tag: str) -> None:
    graph.add(stub, "class", kind, tag)
    graph.add(stub, "stub", "yes", tag)
    graph.add(stub, "title", title, tag)
