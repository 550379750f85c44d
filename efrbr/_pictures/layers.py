"""Boxes in layers, so that arrows run one way and seldom cross (Sugiyama's method)."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

Edge = tuple[Hashable, Hashable]
_SWEEPS = 6
_PASSING_WIDTH = 6


class Layers(NamedTuple):
    layers: list[list[Hashable]]
    across: dict[Hashable, float]
    """The middle of each node, along its layer."""
    routes: list[list[Hashable]]
    """For each edge, from the earlier layer to the later, with a node of its own in each that it passes."""


def arrange(widths: Mapping[Hashable, float], edges: Sequence[Edge], gap: float) -> Layers:
    """An edge leads from an earlier node to a later one, unless it closes a cycle."""
    order = {node: n for n, node in enumerate(_in_order(list(widths), edges))}
    forwards = [(a, b) if order[a] < order[b] else (b, a) for a, b in edges]
    depth = _depths(list(order), forwards)
    routes: list[list[Hashable]] = []
    for number, (start, end) in enumerate(forwards):
        passing = {(number, layer): layer for layer in range(depth[start] + 1, depth[end])}
        depth.update(passing.items())
        routes.append([start, *passing, end])
    before, after = defaultdict(list), defaultdict(list)
    for earlier, later in (pair for route in routes for pair in pairwise(route)):
        before[later].append(earlier)
        after[earlier].append(later)
    layers: list[list[Hashable]] = [[] for _ in range(max(depth.values()) + 1)]
    for node in [*widths, *(node for node in depth if node not in widths)]:
        layers[depth[node]].append(node)
    across = {node: float(n) for layer in layers for n, node in enumerate(layer)}
    for sweep in range(_SWEEPS):
        for some_layers, neighbours in ((layers, before), (layers[::-1], after)):
            for layer in some_layers:
                wished = {
                    n: fmean(across[o] for o in neighbours[n]) if neighbours[n] else across[n] for n in layer
                }
                # A node with no wish of its own would be swapped about by those that have one.
                if sweep < _SWEEPS // 2 and all(map(neighbours.__getitem__, layer)):
                    layer.sort(key=wished.__getitem__)
                room = [widths.get(node, _PASSING_WIDTH) + gap for node in layer]
                across.update(zip(layer, _spread([wished[node] for node in layer], room), strict=True))
    least = min(across[node] - widths.get(node, _PASSING_WIDTH) / 2 for node in across)
    return Layers(layers, {node: place - least for node, place in across.items()}, routes)


def _in_order(nodes: list[Hashable], edges: Sequence[Edge]) -> list[Hashable]:
    """Each before those that it leads to, as far as cycles allow."""
    after = defaultdict(list)
    for start, end in edges:
        after[start].append(end)
    seen, finished = set(), []
    path: list[tuple[Hashable, Iterator[Hashable]]] = [(None, iter(nodes))]
    while path:
        if (node := next((n for n in path[-1][1] if n not in seen), None)) is None:
            finished.append(path.pop()[0])
        else:
            seen.add(node)
            path.append((node, iter(after[node])))
    return finished[-2::-1]


def _depths(ordered: list[Hashable], edges: Sequence[Edge]) -> dict[Hashable, int]:
    before, after = defaultdict(list), defaultdict(list)
    for start, end in edges:
        before[end].append(start)
        after[start].append(end)
    depth: dict[Hashable, int] = {}
    for node in ordered:
        depth[node] = max((depth[other] + 1 for other in before[node]), default=0)
    for node in reversed(ordered):
        if not before[node] and after[node]:
            depth[node] = min(depth[other] for other in after[node]) - 1
    return depth


def _spread(wished: Sequence[float], room: Sequence[float]) -> list[float]:
    """The nearest places that keep the order and leave each its room: neighbours that collide move as one.

    >>> _spread([5, 5, 40], [10, 10, 10])
    [0.0, 10.0, 40.0]
    """
    offsets = [0.0]
    for one, other in pairwise(room):
        offsets.append(offsets[-1] + (one + other) / 2)
    blocks: list[list[float]] = []
    for place, offset in zip(wished, offsets, strict=True):
        blocks.append([place - offset])
        while len(blocks) > 1 and fmean(blocks[-2]) > fmean(blocks[-1]):
            blocks[-2:] = [blocks[-2] + blocks[-1]]
    starts = (fmean(block) for block in blocks for _ in block)
    return [start + offset for start, offset in zip(starts, offsets, strict=True)]
