"""`%%efrbr` and `%%rules`."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any
from weakref import WeakKeyDictionary

import pandas as pd
from IPython.core import magic
from IPython.core.magic_arguments import argument, magic_arguments, parse_argstring

from efrbr._knowledge_base import KnowledgeBase
from efrbr._output import tell
from efrbr.kb.errors import Error, RuleWarning
from efrbr.reasoning.language.parser import read
from efrbr.reasoning.language.source_text import PERMISSIONS, SourceText
from efrbr.reasoning.program import Program
from efrbr.reasoning.query.parameters import parameters_in, with_parameters

_KB = argument("--kb", metavar="VARIABLE", help="By default `kb`, or the only knowledge base that is open.")


@magic.magics_class
class Magics(magic.Magics):
    def __init__(self, shell: Any) -> None:
        super().__init__(shell)
        self._variables = shell.user_ns
        self._cell: str | None = None
        self._names: WeakKeyDictionary[KnowledgeBase, dict[object, str]] = WeakKeyDictionary()
        """For each cell, the name that its rules have."""
        shell.events.register("pre_run_cell", self._note_cell)

    def _note_cell(self, info: Any) -> None:
        self._cell = info.cell_id

    @magic_arguments()
    @_KB
    @argument("--select", metavar="A,B", help="Paths to add as columns.")
    @argument("--by", metavar="A,B", help="Count the answers by these paths.")
    @argument("--engine", default="auto")
    @argument("--timeout", type=float, metavar="SECONDS")
    @argument("--to", metavar="VARIABLE", help="Keep the result in this variable, and do not show it.")
    @magic.no_var_expand
    @magic.cell_magic
    def efrbr(self, line: str, cell: str) -> pd.DataFrame | None:
        """Run a query. `:name` in it stands for the notebook's variable of that name."""
        options = parse_argstring(self.efrbr, line)
        with _plain_errors():
            kb, query = self._knowledge_base(options.kb), cell.strip()
            values = {name: self._variables[name] for name in parameters_in(query) if name in self._variables}
            ask, paths = (kb.count, options.by) if options.by else (kb.query, options.select)
            found = ask(
                with_parameters(query, values), _unquoted(paths), options.engine, timeout=options.timeout
            )
        if not options.to:
            return found
        self._variables[options.to] = found
        return None

    @magic_arguments()
    @_KB
    @argument("name", nargs="?", help="By default the rules are named after the cell.")
    @argument("--save", action="store_true", help="Keep them in the knowledge base's file.")
    @argument("--allow", metavar="include,script")
    @magic.no_var_expand
    @magic.cell_magic
    def rules(self, line: str, cell: str) -> None:
        """Add rules. Running the cell again replaces them."""
        options = parse_argstring(self.rules, line)
        with _plain_errors():
            kb = self._knowledge_base(options.kb)
            if options.save and not options.name:
                raise Error("rules need a name to be saved under: %%rules NAME --save")
            names, taken = self._names.setdefault(kb, {}), kb.rules()
            # Where the front end does not say which cell it runs, one is known by what it defines.
            identity = self._cell or options.name or _defined_by(cell)
            earlier = names.get(identity, "")
            unused = (
                name for n in count(1) if (name := f"cell {n}") not in {*taken["name"], *names.values()}
            )
            name = _unquoted(options.name) or (earlier if earlier.startswith("cell ") else next(unused))
            # The first line is the magic's, and the numbers are to be the editor's.
            kb.add_rules(f"\n{cell}", name, save=options.save, allow=options.allow)
            if earlier != name and set(taken[taken["name"] == earlier]["kind"]) == {"added"}:
                kb.remove_rules(earlier)
            names[identity] = name

    def _knowledge_base(self, variable: str | None) -> KnowledgeBase:
        if isinstance(named := self._variables.get(variable or "kb"), KnowledgeBase):
            return named
        if variable:
            raise Error(f"the variable '{variable}' is no knowledge base")
        found = {
            v: n for n, v in self._variables.items() if isinstance(v, KnowledgeBase) and not v._is_closed
        }
        if len(found) != 1:
            raise Error(
                "say which knowledge base with --kb VARIABLE" if found else "first run kb = efrbr.open()"
            )
        return next(iter(found))


def _defined_by(rules: str) -> frozenset[object]:
    parsed = read(SourceText("cell", rules), allowed=PERMISSIONS).rules
    heads = Program(tuple(parsed)).defined()
    return frozenset(heads) or frozenset([rules])


def _unquoted(option: str | None) -> str | None:
    return option[1:-1] if option and option[0] == option[-1] and option[0] in "'\"" else option


@contextmanager
def _plain_errors() -> Iterator[None]:
    """The cell is the whole story, so a traceback or the place of a warning would add nothing."""
    with warnings.catch_warnings(action="always", category=RuleWarning):
        warnings.showwarning = lambda message, *_, **__: tell(f"warning: {message}")
        try:
            yield
        except Error as error:
            lines = f"{type(error).__name__}: {error}".split("\n")
            vars(error)["_render_traceback_"] = lambda: lines
            raise
