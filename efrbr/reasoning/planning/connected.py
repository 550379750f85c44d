"""Tarjan's algorithm, with a stack of its own: a program can be deeper than Python's."""

from collections.abc import Callable, Container, Iterable, Iterator
from typing import TypeVar

_Node = TypeVar("_Node")


def strongly_connected(
    root: _Node, reads: Callable[[_Node], Iterable[_Node]], done: Container[_Node]
) -> Iterator[list[_Node]]:
    """The components from the root down, lowest first. The caller enters each in `done` as it comes."""
    order, lowest, open_nodes = {root: 0}, {root: 0}, [root]
    path = [(root, iter(reads(root)))]
    while path:
        node, remaining = path[-1]
        read = next((n for n in remaining if n not in done), None)
        if read is None:
            path.pop()
            if path:
                lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[node])
            if lowest[node] == order[node]:
                start = open_nodes.index(node)
                yield open_nodes[start:]
                del open_nodes[start:]
        elif read in order:
            lowest[node] = min(lowest[node], order[read])
        else:
            order[read] = lowest[read] = len(order)
            open_nodes.append(read)
            path.append((read, iter(reads(read))))
