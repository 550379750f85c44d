"""Deep chains and a wide family, each beside one of a tenth of the size."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from catalogue import Fact, write_facts
from harness.answers import ids, require_equal
from harness.processes import Run, run_side
from harness.setting import Setting
from harness.table import Line, Target

TIME_LIMIT = 60
_NEAR_LINEAR = Target(12)
_RULES = """
holds(A, ancestor, B) :- holds(A, {step}, B).
holds(A, ancestor, C) :- holds(A, ancestor, B), holds(B, {step}, C).
"""


class Shape(NamedTuple):
    name: str
    size: int
    step: str
    """The property that is stated."""
    closure: str
    """The built-in transitive one at or above it."""
    is_chain: bool


SHAPES = [
    Shape("Derivation chain", 10_000, "translation", "derivative-work", is_chain=True),
    Shape("Part-of chain", 10_000, "in-series", "part-of", is_chain=True),
    Shape("Derivatives of one work", 50_000, "translation", "derivative-work", is_chain=False),
]


def chains(setting: Setting) -> Iterator[Line]:
    for shape in SHAPES:
        size = setting.scaled(shape.size, least=20)
        large, small = (_run(shape, each, setting.folder / "shape.csv") for each in (size, size // 10))
        for work, steps in (
            ("load, and a query from each end", (0, 4)),
            ("the same by a user's rule", (4, 7)),
        ):
            times = large.time(*steps), small.time(*steps)
            yield Line(f"{shape.name}, {size:,}: {work}", f"{size // 10:,}", *times, _NEAR_LINEAR)


def _facts(shape: Shape, size: int) -> Iterator[Fact]:
    yield "ancestor", "is-a", "relation"
    for n in range(size + 1):
        yield f"thing:{n}", "class", "work" if shape.step == "translation" else "series"
        yield f"thing:{n}", "title", f"Number {n}"
        if n:
            yield f"thing:{n}", shape.step, f"thing:{n - 1 if shape.is_chain else 0}"


def _run(shape: Shape, size: int, table: Path) -> Run:
    write_facts(table, _facts(shape, size))
    built_in, by_rule = (
        [("query", f'{relation} = "thing:0"'), ("query", f'^{relation} = "thing:{size}"')]
        for relation in (shape.closure, "ancestor")
    )
    rules = ("add_rules", _RULES.format(step=shape.step.replace("-", "_")))
    calls = [("open",), ("load", table), *built_in, rules, *by_rule]
    run = run_side("ours", limit=TIME_LIMIT, calls=calls)

    below, above = range(1, size + 1), range(size if shape.is_chain else 1)
    right = [[f"thing:{n}" for n in numbers] for numbers in (below, above)] * 2
    # After a time limit, the answers up to it are still checked.
    done = [(call[1], rows) for call, rows in zip(calls, run.answers, strict=False) if call[0] == "query"]
    if done:
        texts, answers = zip(*done, strict=True)
        require_equal("the right ones", texts, list(map(ids, answers)), right[: len(done)])
    return run
