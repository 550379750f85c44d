"""The parts of a catalogue that can be drawn, each gathered from one thing outwards."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from efrbr._entities import is_key, thing_with_id
from efrbr._pictures.graphs import Arrow, Box, Graph
from efrbr.kb import terms
from efrbr.kb.terminology import LITERAL_KINDS, Kind, Terminology, spelling
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.derivation.model import LazyModel
from efrbr.reasoning.derivation.wording import Wording
from efrbr.reasoning.prepared import Prepared

OUT, IN = 0, 2
"""Where a thing stands in the facts that lead away from it, and in those that lead to it."""
Fact = tuple[str, ...]


class View(NamedTuple):
    title: str
    relations: tuple[str, ...]
    """With all below them. Where there is too much, the first are kept."""
    walks: tuple[tuple[int, ...], ...]
    """The directions of each walk in turn."""
    widens: bool = False
    """Whether a walk starts from all that is found so far, and not from the focus alone."""


_FAMILY = ("derivative_work", "manifestation_of", "reproduction", "exemplar_of")
VIEWS = {
    "neighbourhood": View("Around", (), ((OUT, IN),)),
    "family": View("The family of", _FAMILY, ((OUT,), (IN,)), widens=True),
    "history": View("The history of", ("successor_of",), ((OUT, IN),)),
    "terminology": View(
        "The terminology around", ("is_a", "broader", "value_of", "part_of"), ((OUT,), (IN,))
    ),
}
_COLOURS = ("work", "product", "agent", "location", "event", "concept")


def graph_of(prepared: Prepared, identifier: str, name: str, limit: int, deadline: Deadline) -> Graph:
    view, terminology = VIEWS[name], prepared.vocabulary.terminology
    with prepared.engine.model(deadline) as model:
        start = thing_with_id(prepared, model, identifier)
        # Groups are cut short to leave room for what lies further off, but only if that room is used.
        for most in (limit // 4, limit // 2, limit):
            walk = _Walk(model, terminology, view, start, limit, max(3, most))
            if len(walk.shown) == limit:
                break
        boxes = _boxes(model, terminology, list(walk.shown))
    focus = boxes[walk.focus]
    focus.is_focus = True
    graph = Graph(f"{view.title} {focus.text}", list(boxes.values()))
    graph.ends_first, graph.prefers_down = name != "neighbourhood", name == "history"
    labels: dict[tuple[str, str], list[str]] = defaultdict(list)
    for start, relation, end in sorted(walk.facts):
        if start in boxes and end in boxes and relation not in labels.get((end, start), ()):
            labels[start, end].append(relation)
    graph.arrows = [
        Arrow(boxes[a], boxes[b], ", ".join(map(spelling, each))) for (a, b), each in labels.items()
    ]
    folded = _fold(graph, boxes, walk)
    # Those that are linked in one way stand together, with their fold last.
    linked_by = {box: a.label for a in graph.arrows for box in (a.end, a.start) if box is not focus}
    linked_by |= {a.start: a.label for a in graph.arrows if graph.ends_first}
    graph.boxes.sort(key=lambda box: (linked_by.get(box) == "manifestation-of", linked_by.get(box, "")))
    if folded:
        graph.note = (
            f"{len(boxes):,} things are drawn. {folded:,} next to them are folded; raise the limit for more."
        )
    elif not graph.arrows:
        graph.note = "Nothing is linked to it in this way."
    return graph


class _Walk:
    def __init__(
        self, model: LazyModel, terminology: Terminology, view: View, focus: str, limit: int, most: int
    ) -> None:
        self.focus = focus
        self.shown = {focus: None}
        self.facts: set[Fact] = set()
        self.groups: dict[tuple[str, str, int], list[str]] = {}
        """By thing, relation and direction, the things at the other end."""
        self._model, self._terminology, self._view, self._most = model, terminology, view, most
        for number, directions in enumerate(view.walks, 1):
            # A long way up must leave room for the way down.
            room = limit * number // len(view.walks)
            level = list(self.shown) if view.widens else [focus]
            while level:
                level = self._take(self._next_to(level, directions), room)
                level = level if view.relations else []

    def _rank(self, relation: str) -> int | None:
        above, wanted = self._terminology.above(relation), self._view.relations
        if wanted:
            return next((n for n, upper in enumerate(wanted) if upper in above), None)
        is_link = self._terminology.kind(relation) not in LITERAL_KINDS and not is_key(
            relation, self._terminology
        )
        is_attribute = relation == "class" or self._terminology.has_listed_values(relation)
        return 0 if is_link and not is_attribute else None

    def _next_to(self, things: Sequence[str], directions: Sequence[int]) -> list[list[str]]:
        groups: dict[tuple[int, int, str, str, int], list[str]] = defaultdict(list)
        for direction in directions:
            found = self._model.rows(("_own", 3), (direction,), zip(things))
            for place, thing in enumerate(things):
                for fact in found[thing,]:
                    other, rank = fact[2 - direction], self._rank(fact[1])
                    if rank is not None and other != thing and self._is_thing(other, fact[1]):
                        self.facts.add(fact)
                        groups[rank, place, thing, fact[1], direction].append(other)
        self.groups |= {key[2:]: others for key, others in groups.items()}
        return [groups[key] for key in sorted(groups)]

    def _is_thing(self, term: str, relation: str) -> bool:
        if self._terminology.kind(relation) is not Kind.UNDECLARED:
            return True
        return bool(self._model.rows(("_known", 3), (0, 1), [(term, "class")])[term, "class"])

    def _take(self, groups: list[list[str]], room: int) -> list[str]:
        """One of each group in turn, so that no large group crowds out the others."""
        taken, most = [], self._most
        for turn in range(min(most + 1, max(map(len, groups), default=0))):
            # One box is better than a box that says there is one more.
            for others in (
                group for group in groups if turn < len(group) and (turn < most or len(group) == most + 1)
            ):
                if others[turn] not in self.shown and len(self.shown) < room:
                    self.shown[others[turn]] = None
                    taken.append(others[turn])
        return taken


def _fold(graph: Graph, boxes: dict[str, Box], walk: _Walk) -> int:
    folded = set()
    for (thing, relation, direction), others in walk.groups.items():
        hidden = [other for other in others if other not in boxes]
        folded.update(hidden)
        if len(hidden) == len(others):
            boxes[thing].hidden += len(hidden)
        elif hidden:
            graph.boxes.append(more := Box(f"{len(hidden):,} more", colour="folded"))
            ends = (boxes[thing], more) if direction == OUT else (more, boxes[thing])
            graph.arrows.append(Arrow(*ends, spelling(relation)))
    return len(folded)


def _boxes(model: LazyModel, terminology: Terminology, things: list[str]) -> dict[str, Box]:
    wording = Wording(model, terminology, things, with_concepts=True)
    details = ("language", "start", "end")
    found = model.rows(
        ("holds", 3), (0, 1), [(thing, property_) for thing in things for property_ in details]
    )
    boxes = {}
    for thing in things:
        class_ = wording.class_of(thing) or ("" if terms.is_string(thing) else "concept")
        languages, starts, ends = ([row[2] for row in found[thing, property_]] for property_ in details)
        years = "–".join(_year(dates[0]) if dates else "" for dates in (starts, ends)).removesuffix("–")
        parts = [
            spelling(class_) if terms.is_string(thing) else "",
            *(spelling(each).title() for each in languages[:2]),
            years,
        ]
        colour = next((upper for upper in _COLOURS if upper in terminology.above(class_)), "other")
        boxes[thing] = Box(wording.name(thing) or spelling(thing), " · ".join(filter(None, parts)), colour)
    return boxes


def _year(term: str) -> str:
    date = terms.date_of(term)
    return spelling(term) if not date else str(date.year) if date.year > 0 else f"{-date.year} BCE"
