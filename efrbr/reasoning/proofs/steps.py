"""What an explanation is made of, and how it prints."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePath

from efrbr.kb.provenance import Statement
from efrbr.reasoning.language.syntax import Rule

_DEEPEST_INDENT = 30
_MOST_PLACES = 3
_REPEATED = "shown elsewhere in this proof"


@dataclass(eq=False)
class Step:
    """docs/explanations.md lists the kinds. A step without a text is left out of the tree."""

    kind: str
    text: str
    atom: str = ""
    rule: Rule | None = None
    statements: list[Statement] = field(default_factory=list)
    premises: list["Step"] = field(default_factory=list)
    shown: list["Step"] | None = None
    """The steps that stand below it in the tree, if not its premises."""
    is_built_in: bool = False
    """Whether it follows from the built-in terminology alone."""

    @property
    def children(self) -> list["Step"]:
        return self.premises if self.shown is None else self.shown

    @property
    def ground(self) -> str:
        """Where it is stated, or by which rule it follows."""
        if self.statements:
            places = list(dict.fromkeys(statement.place() for statement in self.statements))
            more = [f"{len(places) - _MOST_PLACES:,} more"] * (len(places) > _MOST_PLACES)
            return "; ".join([*places[:_MOST_PLACES], *more])
        if self.is_built_in:
            return "built in"
        if self.kind == "given":
            return "a row of a DataFrame"
        if self.rule is None or self.rule.origin.source == "query":
            return ""
        origin = self.rule.origin
        said = origin.comment.partition(". ")[0].rstrip(".")
        return f"{'chosen by ' * (self.kind == 'chosen')}{PurePath(origin.source).name}:{origin.line}" + (
            f", {said[0].lower()}{said[1:]}" if said else ""
        )


def all_steps(root: Step) -> list[Step]:
    """Each once, depth first."""
    found: dict[Step, None] = {}
    waiting = [root]
    while waiting:
        if (step := waiting.pop()) not in found:
            found[step] = None
            waiting += reversed(step.premises)
    return list(found)


@dataclass
class Outline:
    """A step as it is shown, with those below it as far as there is room."""

    step: Step
    ground: str
    below: list["Outline"] = field(default_factory=list)
    hidden: int = 0


def outline(root: Step, most: int, deepest: int) -> Outline:
    """Level by level, so that it is the details that are left out."""
    top = Outline(_top(root), _top(root).ground)
    reached, seen = [(top, 0)], {top.step}
    for part, depth in reached:
        for child in [] if part.ground == _REPEATED else part.step.children:
            if len(reached) >= most or depth >= deepest:
                part.hidden += 1
                continue
            part.below.append(Outline(child, _REPEATED if child in seen and child.children else child.ground))
            reached.append((part.below[-1], depth + 1))
            seen.add(child)
    return top


def _top(root: Step) -> Step:
    says_no_more = len(root.children) == 1 and root.children[0].text == root.text
    return root.children[0] if says_no_more else root


def tree_lines(root: Step) -> Iterator[str]:
    seen: set[Step] = set()
    waiting = [(_top(root), "", "")]
    while waiting:
        step, branch, indent = waiting.pop()
        is_repeat = step in seen and bool(step.children)
        seen.add(step)
        ground = "as above" if is_repeat else step.ground
        yield f"{branch}{step.text}" + f"  [{ground}]" * bool(ground)
        indent = indent[: 3 * _DEEPEST_INDENT]
        for n, child in enumerate([] if is_repeat else reversed(step.children)):
            waiting.append((child, indent + ("├─ " if n else "└─ "), indent + ("│  " if n else "   ")))
