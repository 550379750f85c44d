"""How each of our objects shows itself in a notebook."""

import json
from collections.abc import Iterator, Sequence
from pathlib import PurePath
from typing import TYPE_CHECKING

import pandas as pd

from efrbr._notebook.markup import Markup, tag
from efrbr._notebook.parts import (
    MOST_ROWS,
    badge,
    cut,
    display,
    faint,
    frame_table,
    heading,
    places,
    subheading,
    table,
)
from efrbr._output import counted
from efrbr._repairs import Conflict, Repair, Repairs
from efrbr._reports import AnswerSet, Info, LoadReport
from efrbr.kb.models import term_of
from efrbr.kb.provenance import Statement
from efrbr.kb.terminology import SOURCE_TRIPLE
from efrbr.reasoning.proofs.steps import Outline, Step, outline

if TYPE_CHECKING:
    from efrbr._cases.report import CaseReport
    from efrbr._changes import Changes

_MOST_STEPS, _DEEPEST_STEP = 200, 25
_MOST_IN_A_GROUP = 3


def knowledge_base(name: str, info: Info, rules: Sequence[str]) -> str:
    sources = info.sources
    counts = counted(int(sources["facts"].sum()), "stated fact"), counted(len(sources), "source")
    if sources.empty:
        return display(heading(name, "empty"), tag("p", faint("Try kb.load('example:rivers').")))
    in_use = (
        tag("p", tag("b", "Rules: "), ", ".join(PurePath(each).name for each in rules)) if rules else None
    )
    by_kind = (frame_table(frame, "info()", 8) for frame in (info.classes, info.properties) if len(frame))
    return display(
        heading(name, *counts),
        frame_table(sources.drop(columns="loaded"), "info()"),
        tag("div", by_kind, class_="side"),
        in_use,
    )


def load_report(report: LoadReport) -> str:
    parts = [heading(f"{counted(report.records, 'record')} loaded", counted(report.facts, "fact"))]
    parts.append(frame_table(report.sources, ".sources"))
    for name, noun in (
        ("rejected", "rejected record"),
        ("warnings", "warning"),
        ("unmapped", "unmapped term"),
    ):
        if len(frame := getattr(report, name)):
            one_source = frame.drop(columns="source") if len(report.sources) == 1 else frame
            kinds = one_source if name == "unmapped" else _each_message_once(one_source)
            parts += [subheading(counted(len(frame), noun)), frame_table(kinds, f".{name}")]
    return display(parts)


def _each_message_once(problems: pd.DataFrame) -> pd.DataFrame:
    """With the first record that has it."""
    message = problems.iloc[:, -1]
    counts = problems.assign(count=message.map(message.value_counts()))[~message.duplicated()]
    return (
        counts.sort_values("count", ascending=False, kind="stable")
        if message.duplicated().any()
        else problems
    )


def answer_set(answers: AnswerSet) -> str:
    cost = f"cost {', '.join(map(str, answers.cost))}" * bool(answers.cost)
    frames = (
        tag(
            "div",
            subheading(name),
            frame_table(frame, f"['{name}']") if frame.size else faint(bool(len(frame))),
        )
        for name, frame in answers.items()
    )
    return display(heading("Answer set", cost), tag("div", frames, class_="side"))


def explanation(root: Step) -> str:
    return display(_step(outline(root, _MOST_STEPS, _DEEPEST_STEP), is_top=True))


def _step(part: Outline, is_top: bool = False) -> list[object]:
    step = part.step
    kind = "built-in" if step.is_built_in else step.kind
    text = step.text.removeprefix({"met": "holds: ", "failed": "fails: "}.get(kind, ""))
    below = [tag("li", _step(each)) for each in part.below]
    below += [tag("li", faint(f"and {counted(part.hidden, 'more step')}; print it to see all"))] * bool(
        part.hidden
    )
    ground = "" if step.is_built_in else part.ground
    return [
        badge(kind),
        " ",
        tag("b", text) if is_top else text,
        tag("div", faint(ground), class_="ground") if ground else None,
        tag("ul", below) if below else None,
    ]


def repairs(found: Repairs) -> str:
    parts = [heading(counted(len(found), "conflict"), counted(len(found._unmendable), "other error"))]
    parts += [tag("div", _conflict(each, f"{n}. ")) for n, each in enumerate(found[:MOST_ROWS])]
    parts += [tag("p", faint(f"and {len(found) - MOST_ROWS:,} more conflicts in to_frame()"))] * (
        len(found) > MOST_ROWS
    )
    if found._unmendable:
        left = found.unmendable[["check", "message", "reason"]]
        parts += [subheading("No withdrawal mends these"), frame_table(left, ".unmendable")]
    return display(parts)


def conflict(one: Conflict) -> str:
    return display(_conflict(one))


def _conflict(one: Conflict, number: str = "") -> Iterator[Markup]:
    for place, each in enumerate(one._described[:_MOST_IN_A_GROUP]):
        yield tag(
            "p",
            tag("b", number * (not place)),
            tag("mark", each.check.id, class_="error"),
            " ",
            cut(each.message),
        )
    if (more := len(one._described) - _MOST_IN_A_GROUP) > 0:
        yield faint(f"and {counted(more, 'more finding')}")
    shown = enumerate(one.repairs[:_MOST_IN_A_GROUP])
    rows = [_withdrawals(each, _MOST_IN_A_GROUP, "or withdraw" if n else "withdraw") for n, each in shown]
    others = len(one.repairs[_MOST_IN_A_GROUP:])
    remark = f"and {counted(others, 'more repair')}" * bool(others) + " …and others, past the limit" * (
        not one.is_complete
    )
    yield tag(
        "ul",
        tag("li", table([], rows) if rows else "Every withdrawal brings another conflict.", faint(remark)),
    )


def repair(one: Repair) -> str:
    return display(
        heading(f"Repair {one.id}", counted(len(one), "fact")), table([], [_withdrawals(one, 5 * MOST_ROWS)])
    )


def _withdrawals(one: Repair, most: int, verb: str = "withdraw") -> Markup:
    facts = list(one._statements.values())
    lines = [_statement(statements) for statements in facts[:most]]
    lines += [faint(f"and {len(facts) - most:,} more in .facts")] * (len(facts) > most)
    return tag("tr", tag("th", verb), tag("td", lines), tag("td", faint(tag("code", one.id)), class_="short"))


def _statement(statements: Sequence[Statement]) -> Markup:
    first = statements[0]
    language = json.loads(first.qualifiers or "{}").get("language")
    property_ = term_of(first.property.removeprefix(SOURCE_TRIPLE))[0] or first.property
    fact = [first.subject, " · ", property_, " · ", tag("b", cut(first.value)), language and f" ({language})"]
    return tag("div", fact, tag("div", faint(places(statements))))


def changes(found: "Changes") -> str:
    parts = []
    for name, counts, frame in found._summary():
        parts.append(heading(name.title(), counts))
        shown = frame.drop(columns=["source", "record", "field", "key"], errors="ignore")
        # Some of each, since all that is added comes first.
        shown = pd.concat([rows.head(MOST_ROWS) for _, rows in shown.groupby("change")] or [shown])
        parts += [frame_table(shown, most=len(shown))] if len(shown) else []
        parts += [faint(f"and {len(frame) - len(shown):,} more in .{name}")] * (len(frame) > len(shown))
    return display(parts)


def case_report(report: "CaseReport") -> str:
    rows = (
        tag(
            "tr",
            tag("td", tag("mark", "passed", class_="met") if passed else badge("failed")),
            tag("td", case, None if passed else [tag("pre", line) for line in failure.split("\n")]),
        )
        for _, case, passed, failure in report.cases.sort_values("passed", kind="stable").head(50).to_numpy()
    )
    unfired = [subheading("Rules that never fired"), frame_table(report.unfired, ".unfired")]
    return display(heading(report._summary()), table([], rows), unfired if len(report.unfired) else None)
