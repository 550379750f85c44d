"""How each of our objects shows itself in a notebook."""

import json
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import PurePath
from typing import TYPE_CHECKING

import pandas as pd

from efrbr._entities import STATED, Entity, Known
from efrbr._notebook.markup import Markup, tag
from efrbr._notebook.parts import (
    MOST_ROWS,
    badge,
    cut,
    display,
    faint,
    frame_table,
    heading,
    subheading,
    table,
)
from efrbr._output import cell_text
from efrbr._repairs import Conflict, Repair, Repairs
from efrbr._reports import AnswerSet, Info, LoadReport, counted
from efrbr.kb.provenance import Statement
from efrbr.kb.terminology import spelling
from efrbr.reasoning.proofs.steps import Outline, Step, outline

if TYPE_CHECKING:
    from efrbr._cases.report import CaseReport
    from efrbr._changes import Changes

_MOST_STEPS, _DEEPEST_STEP = 200, 25
_MOST_VALUES = 12
_MOST_IN_A_GROUP = 5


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
            parts += [
                subheading(counted(len(frame), noun)),
                frame_table(one_source, f".{name}", _MOST_IN_A_GROUP),
            ]
    return display(parts)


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


def entity(thing: Entity) -> str:
    keys = [known for known in thing._known if known.is_key]
    rows = list(_property_rows([known for known in thing._known if not known.is_key]))
    references = (
        tag(
            "tr",
            tag("th", f"{each.property} of"),
            tag(
                "td",
                cut("; ".join(each.names)),
                faint(f" and {more:,} more") if (more := each.total - len(each.names)) else None,
            ),
        )
        for each in thing._references
    )
    return display(
        heading(thing.name or thing.id, thing._class and spelling(thing._class), thing.name and thing.id),
        table([], rows) if rows else tag("p", faint("Nothing is stated about it.")),
        tag("details", tag("summary", faint("Keys that join records")), table([], _property_rows(keys)))
        if keys
        else None,
        [subheading("It is"), table([], references)] if thing._references else None,
    )


def _property_rows(known: Sequence[Known]) -> Iterator[Markup]:
    for property_, group in groupby(known, lambda each: each.property):
        values = list(group)
        hidden = len(values[_MOST_VALUES:]) if len(values) > _MOST_VALUES + 1 else 0
        shown = values[: len(values) - hidden]
        for number, each in enumerate(shown):
            qualifiers = {k: v for s in each.statements for k, v in json.loads(s.qualifiers or "{}").items()}
            notes = ", ".join(v if k == "language" else f"{k} {v}" for k, v in qualifiers.items())
            origin = [each.via_in_words if each.how != STATED else None, _places(each.statements)]
            yield tag(
                "tr",
                None if number else tag("th", property_, rowspan=len(shown) + bool(hidden)),
                tag(
                    "td",
                    cut(each.name or cell_text(each.value)),
                    notes and faint(f" ({notes})"),
                    title=each.name and each.value,
                ),
                tag("td", badge(each.how)),
                tag("td", faint(" · ".join(filter(None, origin)))),
            )
        if hidden:
            yield tag("tr", tag("td", faint(f"and {hidden:,} more in .facts"), colspan=3))


def _places(statements: Sequence[Statement]) -> str:
    places = list(dict.fromkeys(statement.place() for statement in statements))
    return "".join(places[:1]) + f", and {len(places) - 1:,} more" * (len(places) > 1)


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
        " ",
        faint(ground),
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
        parts += [subheading("No withdrawal mends these"), frame_table(left, ".unmendable", _MOST_IN_A_GROUP)]
    return display(parts)


def conflict(one: Conflict) -> str:
    return display(_conflict(one))


def _conflict(one: Conflict, number: str = "") -> Iterator[Markup]:
    for place, each in enumerate(one._described[:_MOST_IN_A_GROUP]):
        yield tag(
            "p", tag("b", number * (not place)), tag("mark", each.check.id, class_="error"), " ", each.message
        )
    if (more := len(one._described) - _MOST_IN_A_GROUP) > 0:
        yield faint(f"and {counted(more, 'more finding')}")
    rows = [row for n, each in enumerate(one.repairs[:_MOST_IN_A_GROUP]) for row in _withdrawals(each, n)]
    others = len(one.repairs[_MOST_IN_A_GROUP:])
    remark = f"and {counted(others, 'more repair')}" * bool(others) + " …and others, past the limit" * (
        not one.is_complete
    )
    yield tag(
        "ul",
        tag("li", table([], rows) if rows else "Every withdrawal brings another conflict.", faint(remark)),
    )


def repair(one: Repair) -> str:
    return display(heading(f"Repair {one.id}", counted(len(one), "fact")), table([], _withdrawals(one)))


def _withdrawals(one: Repair, rank: int = 0) -> Iterator[Markup]:
    facts = list(one._statements.values())
    for number, statements in enumerate(facts[:MOST_ROWS]):
        first = statements[0]
        language = json.loads(first.qualifiers or "{}").get("language")
        yield tag(
            "tr",
            tag("th", "and" if number else "or withdraw" if rank else "withdraw"),
            tag("td", cut(first.subject)),
            tag("td", first.property, class_="short"),
            tag("td", cut(first.value), language and faint(f" ({language})")),
            tag("td", faint(_places(statements))),
            tag("td", None if number else faint(tag("code", one.id)), class_="short"),
        )
    if len(facts) > MOST_ROWS:
        yield tag("tr", tag("td", faint(f"and {len(facts) - MOST_ROWS:,} more in .facts"), colspan=6))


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
