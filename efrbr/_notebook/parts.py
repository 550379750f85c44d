"""What the displays are made of."""

from collections.abc import Iterable, Sequence
from functools import cache
from numbers import Number
from pathlib import Path, PurePath

import pandas as pd

from efrbr._notebook.markup import Markup, tag
from efrbr._output import cell_text, records
from efrbr.kb.provenance import Statement

MOST_ROWS = 10
_LONGEST_CELL = 300
_SHORT = 32


@cache
def _style() -> Markup:
    _, *rules = Path(__file__).with_name("display.css").read_text("utf-8").splitlines()
    return Markup("".join(rules))


def display(*content: object) -> str:
    # MathJax would otherwise typeset whatever stands between two dollar signs.
    return str(tag("div", tag("style", _style()), *content, class_="efrbr tex2jax_ignore mathjax_ignore"))


def heading(title: object, *remarks: object) -> Markup:
    return tag("p", tag("b", title, class_="head"), " ", faint(" · ".join(map(str, filter(None, remarks)))))


def subheading(title: str) -> Markup:
    return tag("p", tag("b", title))


def faint(*content: object) -> Markup:
    return tag("small", *content)


def badge(kind: str) -> Markup:
    return tag("mark", kind, class_=kind)


def cut(text: str) -> Markup:
    """All of a long text is one click away."""
    if len(text) <= _LONGEST_CELL:
        return tag("span", text)
    return tag("details", tag("summary", text[: _LONGEST_CELL // 2], "…"), text)


def places(statements: Sequence[Statement]) -> str:
    listed = list(dict.fromkeys(statement.place() for statement in statements))
    return "".join(listed[:1]) + f", and {len(listed) - 1:,} more" * (len(listed) > 1)


def table(headings: Sequence[object], rows: Iterable[Markup]) -> Markup:
    return tag("table", tag("thead", tag("tr", headings)) if headings else None, tag("tbody", rows))


def frame_table(frame: pd.DataFrame, rest: str = "", most: int = MOST_ROWS) -> Markup:
    """Its first rows. `rest` says where the others are."""
    shown = records(frame.head(most))
    numeric = {name for name in frame if all(isinstance(row[str(name)], Number) for row in shown)}
    headings = [tag("th", name, class_="number" if name in numeric else None) for name in frame]
    rows = (tag("tr", (_cell(name, value, name in numeric) for name, value in row.items())) for row in shown)
    more = faint(f"and {len(frame) - most:,} more", f" in {rest}" * bool(rest)) if len(frame) > most else None
    return tag("div", table(headings, rows), more)


def _cell(column: str, value: object, is_number: bool) -> Markup:
    text = (
        f"{value:,}"
        if column in ("records", "rejected", "facts", "entities", "count") and is_number
        else cell_text(value)
    )
    if column in ("change", "severity"):
        return tag("td", badge(text))
    if column in ("source", "file"):
        # A notebook is passed on, and its reader has no use for the author's folders.
        text = PurePath(text).name
    return tag("td", cut(text), class_="number" if is_number else "short" if len(text) <= _SHORT else None)
