"""Boxes, lines and text as SVG.

A picture has no background, light boxes and grey lines, so one file reads well on light and dark pages.
"""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from efrbr._notebook.markup import Markup, tag
from efrbr._pictures.graphs import Box

GREY = "#7b818a"
COLOURS = {
    "work": ("#dbe8fb", "#5b8bd0"),
    "product": ("#dff1e1", "#57a065"),
    "agent": ("#fdebd0", "#cf9640"),
    "location": ("#d7f0ef", "#45a09b"),
    "event": ("#fbe0ec", "#cb6c96"),
    "concept": ("#ebe3f8", "#8f73c6"),
    "failed": ("#fcdfdc", "#d0655a"),
    "other": ("#eceef0", "#9299a1"),
    "folded": ("none", GREY),
}
MARGIN, SMALL = 12, 11
_SIZE, _LINE, _PADDING = 13, 16, 8
_INK, _FAINT_INK = "#1c2026", "#4f565f"


def text_width(text: str, size: float = _SIZE) -> float:
    """A generous guess, since the reader's font is not known."""
    return size * sum(map(_character_width, text))


def _character_width(character: str) -> float:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    if unicodedata.east_asian_width(character) in "WF" or character in "MW@%…—":
        return 1.02
    if character in " ijlftrI.,:;'!|()[]/-·":
        return 0.33
    return 0.86 if character in "mw" else 0.75 if character.isupper() else 0.59


def wrapped(text: str, width: float, most: int, size: float = _SIZE) -> list[str]:
    """
    >>> wrapped("The Adventures of Huckleberry Finn and more", 110, 2)
    ['The Adventures', 'of Huckleberry…']
    """
    rest, lines = " ".join(text.split()), list[str]()
    while rest and len(lines) < most:
        used, end = 0.0, 0
        while end < len(rest) and (used := used + text_width(rest[end], size)) <= width:
            end += 1
        if end < len(rest) and (space := rest.rfind(" ", 0, end + 1)) > end // 3:
            end = space
        lines.append(rest[:end])
        rest = rest[end:].lstrip()
    return [*lines[:-1], lines[-1] + "…"] if rest else lines


@dataclass
class Shape:
    """A box with its text set."""

    box: Box
    lines: list[str]
    details: list[str]
    width: float
    height: float
    x: float = 0
    y: float = 0

    @staticmethod
    def of(box: Box, widest: float, most_lines: int = 3) -> "Shape":
        lines = wrapped(box.text, widest, most_lines)
        details = wrapped(box.detail, widest, most_lines - 1, SMALL)
        details += [f"+ {box.hidden:,} more link{'s' * (box.hidden > 1)}"] * bool(box.hidden)
        widths = [text_width(line) * (1.06 if box.is_focus else 1) for line in lines]
        width = max([20, *widths, *(text_width(line, SMALL) for line in details)])
        return Shape(
            box, lines, details, width + 2 * _PADDING + 4, _LINE * len(lines) + 14 * len(details) + 11
        )

    def drawn(self) -> Markup:
        (fill, stroke), is_folded = COLOURS[self.box.colour], self.box.colour == "folded"
        parts = [
            tag("title", self.box.text),
            tag(
                "rect",
                x=self.x,
                y=self.y,
                width=self.width,
                height=self.height,
                rx=6,
                fill=fill,
                stroke=stroke,
                stroke_width=2.5 if self.box.is_focus else 1,
                stroke_dasharray="4 3" if is_folded else None,
            ),
        ]
        x, y = self.x + _PADDING, self.y + 2
        for line in self.lines:
            weight = "bold" if self.box.is_focus else None
            parts.append(
                tag(
                    "text",
                    line,
                    x=x,
                    y=(y := y + _LINE),
                    fill=GREY if is_folded else _INK,
                    font_weight=weight,
                )
            )
        parts += [
            tag("text", line, x=x, y=(y := y + 14), fill=_FAINT_INK, font_size=SMALL) for line in self.details
        ]
        return tag("g", parts)


def line(path: str, arrow_at: str = "") -> Markup:
    """`arrow_at` is `start` or `end`."""
    arrow = {f"marker_{arrow_at}": "url(#arrow)"} if arrow_at else {}
    return tag("path", d=path, fill="none", stroke=GREY, stroke_width=1.2, **arrow)


def label(text: str, x: float, y: float, anchor: str = "start") -> Markup:
    return tag("text", text, x=x, y=y, fill=GREY, font_size=SMALL, text_anchor=anchor)


def document(title: str, note: str, parts: Iterable[Markup], width: float, height: float) -> str:
    """The parts lie between (0, 0) and (width, height)."""
    width = max(width, min(420, text_width(note, SMALL) + 1))
    notes = wrapped(note, width, 4, SMALL)
    size = round(width + 2 * MARGIN), round(height + 2 * MARGIN + (8 + 14 * len(notes)) * bool(notes))
    head = tag("path", d="M0 0L8 4L0 8z", fill=GREY)
    marker = {"markerWidth": 8, "markerHeight": 8, "refX": 8, "refY": 4, "markerUnits": "userSpaceOnUse"}
    return tag(
        "svg",
        tag("title", title),
        tag("defs", tag("marker", head, id="arrow", orient="auto-start-reverse", **marker)),
        [Markup(f"\n{part}") for part in parts],
        [label(text, 0, height + 22 + 14 * n) for n, text in enumerate(notes)],
        xmlns="http://www.w3.org/2000/svg",
        role="img",
        width=size[0],
        height=size[1],
        viewBox=f"-{MARGIN} -{MARGIN} {size[0]} {size[1]}",
        font_family="Arial, Helvetica, 'Liberation Sans', sans-serif",
        font_size=_SIZE,
    )
