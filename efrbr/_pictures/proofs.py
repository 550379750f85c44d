"""A proof as a picture. Its steps are sentences, so it is drawn as an outline."""

from efrbr._notebook.markup import Markup
from efrbr._pictures import svg
from efrbr._pictures.graphs import Box
from efrbr.reasoning.proofs.steps import Outline, Step, outline

_COLOURS = {"inferred": "work", "chosen": "work", "aggregate": "work", "linked": "agent"}
_COLOURS |= {"stated": "product", "given": "product", "met": "product", "failed": "failed", "clash": "failed"}
_INDENT, _GAP, _TEXT_WIDTH, _DEEPEST = 30, 8, 640, 14


def draw_proof(root: Step, limit: int) -> str:
    top = outline(root, limit, _DEEPEST)
    shapes: list[svg.Shape] = []
    parts: list[Markup] = []
    hidden = 0
    waiting: list[tuple[Outline | int, svg.Shape | None]] = [(top, None)]
    while waiting:
        part, above = waiting.pop()
        if isinstance(part, int):
            box, hidden = Box(f"{part:,} more step{'s' * (part > 1)}", colour="folded"), hidden + part
        else:
            colour = "other" if part.step.is_built_in else _COLOURS.get(part.step.kind, "other")
            box = Box(part.step.text, part.ground, colour, is_focus=above is None)
        shape = svg.Shape.of(box, _TEXT_WIDTH)
        if above:
            shape.x, shape.y = above.x + _INDENT, shapes[-1].y + shapes[-1].height + _GAP
            parts.append(svg.line(f"M{above.x + 14} {above.y + above.height}V{shape.y + 14}H{shape.x}"))
        shapes.append(shape)
        if not isinstance(part, int):
            waiting += [(part.hidden, shape)] * bool(part.hidden)
            waiting += [(below, shape) for below in reversed(part.below)]
    note = "Some steps are folded. A greater limit draws more, and printing the proof shows all." * bool(
        hidden
    )
    size = max(shape.x + shape.width for shape in shapes), shapes[-1].y + shapes[-1].height
    return svg.document(top.step.text, note, [*parts, *(shape.drawn() for shape in shapes)], *size)
