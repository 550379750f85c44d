"""A graph as a picture, across the page or down it."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from itertools import pairwise

from efrbr._notebook.markup import Markup
from efrbr._pictures import svg
from efrbr._pictures.graphs import Graph
from efrbr._pictures.layers import arrange

PAGE_WIDTH = 1150
"""A notebook shrinks what is wider."""
_BOX_WIDTHS = (230, 170, 130)
_LONGEST_LABEL = 150


def draw_graph(graph: Graph) -> str:
    tried = []
    for is_down in (graph.prefers_down, not graph.prefers_down):
        for box_width in _BOX_WIDTHS:
            tried.append(_Drawing(graph, is_down, box_width))
            if tried[-1].size[0] <= PAGE_WIDTH:
                return tried[-1].document()
    return min(tried, key=lambda drawing: drawing.size[0]).document()


class _Drawing:
    """`along` is the way that the arrows run, and `across` the way that a layer does."""

    def __init__(self, graph: Graph, is_down: bool, box_width: float) -> None:
        self._graph, self._is_down = graph, is_down
        self._shapes: dict[Hashable, svg.Shape] = {box: svg.Shape.of(box, box_width) for box in graph.boxes}
        self._labels = ["".join(svg.wrapped(a.label, _LONGEST_LABEL, 1, svg.SMALL)) for a in graph.arrows]
        ends = [(a.end, a.start) if graph.ends_first else (a.start, a.end) for a in graph.arrows]
        breadths = {box: s.width if is_down else s.height for box, s in self._shapes.items()}
        layers, self._across, self._routes = arrange(breadths, ends, 22 if is_down else 10)
        self._layer_of = {node: n for n, layer in enumerate(layers) for node in layer}
        # A label stands at the end where fewer arrows meet.
        meeting = Counter((route[end], end) for route in self._routes for end in (0, -1))
        self._labelled = [0 if meeting[r[0], 0] < meeting[r[-1], -1] else -1 for r in self._routes]
        self._stubs = self._room_for_labels()
        right = max(self._across[node] + breadths.get(node, 6) / 2 for node in self._across)
        self._spans: list[tuple[float, float]] = []
        start = 0.0
        for number, layer in enumerate(layers):
            shapes = [self._shapes[node] for node in layer if node in self._shapes]
            depth = max(shape.height if is_down else shape.width for shape in shapes)
            self._spans.append((start, start + depth))
            for shape in shapes:
                shape.width = shape.width if is_down else depth
                shape.x, shape.y = self._point(start, self._across[shape.box] - breadths[shape.box] / 2)
            start += depth + self._stubs[number, 0] + self._stubs[number, -1] + min(70, 16 + right / 20)
        self.size = self._point(self._spans[-1][1], right + 40 * is_down)

    def _room_for_labels(self) -> dict[tuple[int, int], float]:
        """By the gap after a layer and by its side, how far arrows run straight."""
        room: dict[tuple[int, int], float] = defaultdict(lambda: 8)
        for route, end, text in zip(self._routes, self._labelled, self._labels, strict=True):
            side = self._layer_of[route[0 if end == 0 else -2]], end
            room[side] = 22 if self._is_down else max(room[side], svg.text_width(text, svg.SMALL) + 16)
        return room

    def _point(self, along: float, across: float) -> tuple[float, float]:
        return (across, along) if self._is_down else (along, across)

    def _at(self, along: float, across: float) -> str:
        return "{:.1f} {:.1f}".format(*self._point(along, across))

    def document(self) -> str:
        parts = [*self._arrows(), *(shape.drawn() for shape in self._shapes.values())]
        return svg.document(self._graph.title, self._graph.note, parts, *self.size)

    def _arrows(self) -> Iterator[Markup]:
        """Those that have their labels at one side of a box fan out along it."""
        sharing = defaultdict(list)
        for number, (route, end) in enumerate(zip(self._routes, self._labelled, strict=True)):
            sharing[route[end], end].append((self._across[route[1 if end == 0 else -2]], number))
        for (box, end), arrows in sharing.items():
            shape = self._shapes[box]
            step = (shape.width if self._is_down else shape.height + 14) / (len(arrows) + (not self._is_down))
            for place, (_, number) in enumerate(sorted(arrows)):
                yield from self._arrow(number, end, (place - (len(arrows) - 1) / 2) * step)

    def _arrow(self, number: int, labelled_end: int, offset: float) -> Iterator[Markup]:
        route, arrow = self._routes[number], self._graph.arrows[number]
        across = [self._across[node] for node in route]
        across[labelled_end] += offset
        first, shape = self._layer_of[route[0]], self._shapes[route[0]]
        path = [f"M{self._at(shape.y + shape.height if self._is_down else shape.x + shape.width, across[0])}"]
        for step, (here, there) in enumerate(pairwise(across)):
            leaves, arrives = self._spans[first + step][1], self._spans[first + step + 1][0]
            start, end = leaves + self._stubs[first + step, 0], arrives - self._stubs[first + step, -1]
            middle = (start + end) / 2
            path.append(f"L{self._at(start, here)}C{self._at(middle, here)} {self._at(middle, there)}")
            path.append(f" {self._at(end, there)}L{self._at(arrives, there)}")
        yield svg.line("".join(path), "start" if route[0] is arrow.end else "end")
        edge = self._spans[first][1] if labelled_end == 0 else self._spans[first + len(route) - 1][0]
        yield self._label(self._labels[number], edge, across[labelled_end], labelled_end == 0)

    def _label(self, text: str, edge: float, across: float, is_after: bool) -> Markup:
        if self._is_down:
            return svg.label(text, across + 6, edge + (16 if is_after else -8))
        return svg.label(text, edge + (10 if is_after else -10), across - 4, "start" if is_after else "end")
