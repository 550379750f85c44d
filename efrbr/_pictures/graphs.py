"""What a picture shows, before it is laid out."""

from dataclasses import dataclass, field


@dataclass(eq=False)
class Box:
    text: str
    detail: str = ""
    colour: str = "other"
    """A key of `svg.COLOURS`."""
    is_focus: bool = False
    hidden: int = 0
    """How many links of it are not drawn, besides those that a box of their own stands for."""


@dataclass
class Arrow:
    start: Box
    end: Box
    label: str


@dataclass
class Graph:
    title: str
    boxes: list[Box] = field(default_factory=list)
    arrows: list[Arrow] = field(default_factory=list)
    note: str = ""
    ends_first: bool = True
    """Whether what an arrow points to stands before its start, as a source does before its translation."""
    prefers_down: bool = False
