"""The search form, as widgets."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import ipywidgets as widgets
import pandas as pd

from efrbr._notebook.markup import tag
from efrbr._notebook.parts import badge, display, faint
from efrbr._notebook.search import HAS_NONE, HAS_VALUE, Criterion, Search, query_text
from efrbr._output import counted, printable, records
from efrbr.kb.errors import Error

if TYPE_CHECKING:
    from efrbr._knowledge_base import KnowledgeBase

_MOST_LISTED = 500


def _made(kind: Any, role: str, width: str = "auto", **traits: Any) -> Any:
    """The role is a CSS class, by which a page's styles and a test can find the widget."""
    widget = kind(layout={"width": width}, **traits)
    widget.add_class(f"efrbr-{role}")
    return widget


def _offer(choice: Any, options: Sequence[tuple[str, str | None]]) -> None:
    """What was chosen stays, if it is still offered."""
    chosen, values = choice.value, [value for _, value in options]
    choice.options = [(printable(label), value) for label, value in options]
    choice.index = values.index(chosen) if chosen in values else 0 if values else None
    choice.disabled = len(options) < 2


class _Row:
    """property → type → property → operator → value"""

    def __init__(self, search: Search, class_: str, changed: Callable[[], None]) -> None:
        self._search, self._class, self._changed, self._is_updating = search, class_, changed, False
        self.property, self.type, self.second = (
            _made(widgets.Dropdown, role, "20%") for role in ("property", "value-type", "second")
        )
        self.operator = _made(widgets.Dropdown, "operator", "12%")
        self.value = _made(widgets.Combobox, "value", "24%", placeholder="value")
        self.remove = _made(widgets.Button, "remove", "2.5em", description="−", tooltip="Remove this row")
        fields = [self.property, self.type, self.second, self.operator, self.value]
        self.box = _made(widgets.HBox, "row", children=[*fields, self.remove])
        self.set_class(class_)
        for field in fields:
            field.observe(lambda _: self._update(), "value")

    def set_class(self, class_: str) -> None:
        self._class = class_
        self._update()

    @property
    def criterion(self) -> Criterion | None:
        fields = (self.property, self.type, self.second, self.operator, self.value)
        return Criterion._make(field.value for field in fields) if self.property.value else None

    def _update(self) -> None:
        if self._is_updating:
            return
        self._is_updating = True
        try:
            self._offer_what_fits()
        finally:
            self._is_updating = False
        self._changed()

    def _offer_what_fits(self) -> None:
        search = self._search
        _offer(self.property, [("property…", ""), *search.properties(self._class)])
        first = self.property.value
        types = search.types_for(first) if first else []
        _offer(self.type, [("any type" if types else "", ""), *types])
        seconds = search.properties(self.type.value) if self.type.value else []
        _offer(self.second, [("itself" if seconds else "", ""), *seconds])
        owner, last = (self.type.value, self.second.value) if self.second.value else (self._class, first)
        _offer(self.operator, [(each, each) for each in search.operators(last)] if last else [("=", "=")])
        self.value.disabled = not last or self.operator.value in (HAS_VALUE, HAS_NONE)
        self.value.options = [] if self.value.disabled else search.completions(owner, last, self.value.value)


class Explorer(widgets.VBox):  # type: ignore[misc]
    def __init__(self, kb: "KnowledgeBase") -> None:
        self._kb, self._search, self._rows, self._asked = kb, Search(kb), list[_Row](), ""
        self.query = ""
        self.results: pd.DataFrame | None = None
        types = self._search.types()
        self._type = _made(widgets.Select, "type", "16em", options=types, rows=min(14, max(8, len(types))))
        self._type.value = "product" if "product" in dict(types).values() else self._type.value
        self._criteria = widgets.VBox()
        add = _made(widgets.Button, "add", description="+ condition")
        run = _made(widgets.Button, "search", description="Search", button_style="primary")
        self._text, self._status, self._opened, self._reason = (
            _made(widgets.HTML, role) for role in ("query", "status", "entity", "reason")
        )
        self._list = _made(widgets.Select, "results", "auto", rows=6)
        self._why = _made(widgets.Button, "why", description="Why is this an answer?")
        self._why.layout.align_self = "flex-start"
        form = [self._criteria, widgets.HBox([add, run]), self._text]
        top = widgets.HBox([self._type, widgets.VBox(form, layout={"flex": "1 1 0", "min_width": "0"})])
        super().__init__([top, self._status, self._list, self._why, self._reason, self._opened])
        self._type.observe(lambda _: self._retype(), "value")
        self._list.observe(lambda _: self._open(), "value")
        for button, action in ((add, self._add_row), (run, self._run), (self._why, self._explain)):
            button.on_click(lambda _, action=action: action())
        self._add_row()
        self._show([])

    def __repr__(self) -> str:
        return "<The search form. It needs a running notebook.>"

    def _add_row(self) -> None:
        row = _Row(self._search, self._type.value, self._write_query)
        row.remove.on_click(lambda _: self._set_rows([other for other in self._rows if other is not row]))
        self._set_rows([*self._rows, row])

    def _set_rows(self, rows: list[_Row]) -> None:
        self._rows, self._criteria.children = rows, [row.box for row in rows]
        self._write_query()

    def _retype(self) -> None:
        for row in self._rows:
            row.set_class(self._type.value)
        self._write_query()

    def _write_query(self) -> None:
        self.query = query_text(self._type.value, [row.criterion for row in self._rows if row.criterion])
        self._text.value = display(tag("pre", self.query))

    @contextmanager
    def _showing_errors(self) -> Iterator[None]:
        """What a widget's callback raises goes to a log that nobody sees."""
        try:
            yield
        except Error as error:
            self._status.value = display(
                badge("error"), [tag("pre", line) for line in str(error).split("\n")]
            )

    def _run(self) -> None:
        self._show([])
        self._status.value, self._asked = display(faint("Searching…")), self.query
        with self._showing_errors():
            found = self.results = self._kb.query(self.query)
            more = f"; the first {_MOST_LISTED} are listed, and .results has all" * (
                len(found) > _MOST_LISTED
            )
            self._status.value = display(tag("b", counted(len(found), "answer")), faint(more))
            self._show([(row["id"], row["name"], row["class"]) for row in records(found.head(_MOST_LISTED))])
            if found.empty:
                self._reason.value = self._kb.explain(self.query)._repr_html_()

    def _show(self, answers: Sequence[tuple[str, str | None, str | None]]) -> None:
        self._list.index = None
        with self._list.hold_trait_notifications():
            self._list.options = [
                (printable(f"{n}. {name or id_}" + f"  ({class_})" * bool(class_)), id_)
                for n, (id_, name, class_) in enumerate(answers, 1)
            ]
        self._list.index, self._list.rows = None, max(2, min(8, len(answers)))
        self._list.layout.display = None if answers else "none"
        self._open()

    def _open(self) -> None:
        chosen = self._list.value
        self._opened.value = self._reason.value = ""
        self._why.layout.display = None if chosen else "none"
        with self._showing_errors():
            self._opened.value = self._kb.entity(chosen)._repr_html_() if chosen else ""

    def _explain(self) -> None:
        with self._showing_errors():
            self._reason.value = self._kb.explain(self._asked, self._list.value)._repr_html_()
