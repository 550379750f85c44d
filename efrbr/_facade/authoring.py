"""Adding, saving, checking and trying out rules."""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from os import PathLike, fspath
from pathlib import PurePath

import pandas as pd

from efrbr._arguments import as_list, as_name, as_permissions
from efrbr._facade.reasoning import Reasoning
from efrbr._files import rule_source
from efrbr._findings import Names
from efrbr.kb.errors import Error, RuleWarning, did_you_mean, nearest
from efrbr.kb.store_files import name_of_file
from efrbr.reasoning.language.diagnostics import ERROR, Diagnostic, RefusedRulesError
from efrbr.reasoning.language.parser import read
from efrbr.reasoning.language.statements import Parsed
from efrbr.reasoning.lint.review import review
from efrbr.reasoning.rulebook import Rulebook

Rules = str | PathLike[str] | Sequence[str | PathLike[str]]
_DIAGNOSTIC_COLUMNS = ["file", "line", "column", "severity", "kind", "message", "hint"]


def diagnostics_frame(found: Sequence[Diagnostic]) -> pd.DataFrame:
    rows = [[getattr(each, column) for column in _DIAGNOSTIC_COLUMNS] for each in found]
    return pd.DataFrame(rows, columns=_DIAGNOSTIC_COLUMNS)


class Authoring(Reasoning):
    def add_rules(
        self, rules: Rules, name: str | None = None, *, save: bool = False, allow: Names = None
    ) -> None:
        """Use rules, given as a path, as text, as `pack:NAME` or as a list of those.

        They last until the knowledge base is closed, unless `save` keeps them in it. They replace earlier
        rules of the same name, which for a file is its path. `allow` takes `include` and `script`.
        """
        if save and allow:
            raise Error("saved rules run for whoever opens the file, so they can have no #include or #script")
        with self._using():
            parts = self._read(rules, name, allow, save)
            rulebook = self._with_reviewed(self._reasoner.rulebook, parts)
            if not save:
                self._reasoner.use(rulebook)
                return
            self._save_rules({each: part.sources[each].text for each, part in parts.items()})
            self._reasoner.use(self._reasoner.rulebook.without_added(parts))

    def check_rules(self, rules: Rules, name: str | None = None, *, allow: Names = None) -> pd.DataFrame:
        """What `add_rules` would refuse or warn of: file, line, column, severity, kind, message, hint."""
        return diagnostics_frame(self._review(rules, name, allow))

    def rules(self) -> pd.DataFrame:
        """What is in use: name, kind (saved, added, DataFrame) and text."""
        with self._using():
            rulebook = self._reasoner.rulebook
        rows = [(name, "saved", text) for name, text in rulebook.saved.items()]
        rows += [
            (name, "added", next(iter(part.sources.values())).text) for name, part in rulebook.added.items()
        ]
        for name, columns in rulebook.frames.items():
            rows.append((name, "DataFrame", f"{name}({', '.join(column.heading for column in columns)})"))
        return pd.DataFrame(rows, columns=["name", "kind", "text"])

    def remove_rules(self, name: str | PathLike[str]) -> None:
        """Stop using the rules or the DataFrame of this name. Saved rules are removed from the file."""
        with self._using():
            rulebook = self._reasoner.rulebook
            name = self._listed(name, rulebook.names)
            if name in rulebook.saved:
                self._save_rules({name: None})
            frames = {other: frame for other, frame in rulebook.frames.items() if other != name}
            self._reasoner.use(replace(rulebook.without([name]), frames=frames))

    @staticmethod
    def _listed(name: object, names: Sequence[str]) -> str:
        """A file can be named by any path to it."""
        text = as_name(fspath(name) if isinstance(name, PathLike) else name, "name")
        for spelling in (text, name_of_file(text)):
            if spelling in names:
                return spelling
        hint = did_you_mean(nearest(text, names)) or f"There are: {', '.join(names) or 'none'}"
        raise Error(f"no rules are called '{text}'. {hint}")

    def _read(self, rules: Rules, name: str | None, allow: Names, to_save: bool = False) -> dict[str, Parsed]:
        if name is not None and len(as_list(rules)) != 1:
            raise Error("a name is for one rule file or text, not for several")
        parts = {}
        for each in as_list(rules):
            source = rule_source(each, unnamed := f"rule text {next(self._texts)}")
            if name is not None:
                source = replace(source, name=as_name(name, "name"))
            elif to_save and source.name == unnamed:
                raise Error("rules that are given as text need a name to be saved under")
            elif to_save:
                # The file goes to other machines, where this one's folders mean nothing.
                source = replace(source, name=PurePath(source.name).name)
            parts[source.name] = read(source, allowed=as_permissions(allow))
        return parts

    def _review(self, rules: Rules, name: str | None, allow: Names) -> list[Diagnostic]:
        with self._using():
            return review(self._reasoner, self._reasoner.rulebook, self._read(rules, name, allow))

    def _with_reviewed(self, rulebook: Rulebook, parts: dict[str, Parsed]) -> Rulebook:
        """Errors and warnings come first, so that nothing has changed where warnings are errors."""
        found = review(self._reasoner, rulebook, parts)
        if errors := [each for each in found if each.severity == ERROR]:
            raise RefusedRulesError(errors)
        for doubt in found:
            warnings.warn(str(doubt), RuleWarning, stacklevel=3)
        return rulebook.with_rules(parts)
