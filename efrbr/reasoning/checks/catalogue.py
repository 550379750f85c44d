"""Which checks there are, as the facts in their rule files declare them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import PurePath

from efrbr.kb import terms
from efrbr.kb.errors import Error, did_you_mean, nearest
from efrbr.kb.terminology import spelling
from efrbr.kb.text import name_key
from efrbr.reasoning.language.diagnostics import refusal
from efrbr.reasoning.language.syntax import Atom, Constant, Literal, Rule, head_atoms, is_ground
from efrbr.reasoning.program import VIOLATION, is_declaration

SEVERITIES = ("error", "warning")
OWN_FAMILY = "own"


@dataclass
class Check:
    term: str
    family: str = OWN_FAMILY
    severity: str = "error"
    summary: str = ""
    is_conflict: bool | None = None
    """Whether withdrawing facts is a way to mend its findings. None leaves that to its rules."""

    @property
    def id(self) -> str:
        return spelling(self.term)


class Catalogue:
    """Later declarations replace earlier ones, so a user's rules can change a built-in check's severity."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self.checks: dict[str, Check] = {}
        self.is_open = False
        """Whether a rule computes the id of its check, so that there may be others than these."""
        self._messages: dict[tuple[bool, str], str] = {}
        self._fields: dict[str, list[str]] = defaultdict(list)
        for rule in rules:
            if is_declaration(rule):
                self._declare(rule)
            for head in (atom for atom in head_atoms(rule) if atom.signature == VIOLATION):
                self._add_rule(rule, head)

    def check(self, term: str) -> Check:
        return self.checks.get(term) or Check(term)

    def message(self, check: str, form: str) -> str | None:
        """`form` is the name of a finding's detail."""
        keys = [(False, form), (False, check), *[(True, form)] * (self.check(check).family != OWN_FAMILY)]
        return next((self._messages[key] for key in keys if key in self._messages), None)

    def fields(self, check: str, form: str) -> list[str]:
        """The properties that a finding is about, where its detail does not name them."""
        return self._fields.get(form) or self._fields.get(check, [])

    def named(self, names: Sequence[str]) -> set[str]:
        """The checks with these ids, or in these families."""
        found = set()
        for name in names:
            fitting = {
                c.term for c in self.checks.values() if name_key(name) in map(name_key, (c.id, c.family))
            }
            if not fitting and not self.is_open and name != OWN_FAMILY:
                known = [word for check in self.checks.values() for word in (check.id, check.family)]
                raise Error(f"there is no check '{name}'. {did_you_mean(nearest(name, known))}".strip())
            found |= fitting or {terms.concept(name)}
        return found

    def _entry(self, term: str, rule: Rule) -> Check:
        family = PurePath(rule.origin.source).stem if rule.origin.built_in else OWN_FAMILY
        return self.checks.setdefault(term, Check(term, family))

    def _add_rule(self, rule: Rule, head: Atom) -> None:
        check, entity, _ = head.arguments
        if not is_ground(check):
            self.is_open = True
        elif self._entry(str(check), rule).family == OWN_FAMILY:
            read = (part.atom for part in rule.body if isinstance(part, Literal) and not part.negations)
            self._fields[str(check)] += [
                str(atom.arguments[1])
                for atom in read
                if atom.signature in (("holds", 3), ("stated", 3))
                and atom.arguments[0] == entity
                and isinstance(atom.arguments[1], Constant)
            ]

    def _declare(self, rule: Rule) -> None:
        [head] = head_atoms(rule)
        if rule.body or not all(map(is_ground, head.arguments)):
            raise refusal(rule.origin, f"{head.predicate} can be stated as a fact, but not derived")
        subject, value = str(head.arguments[0]), str(head.arguments[-1])
        if head.predicate == "check_severity":
            if spelling(value) not in SEVERITIES:
                raise refusal(rule.origin, f"a severity is error or warning, not {value}")
            self._entry(subject, rule).severity = spelling(value)
        elif head.predicate in ("check_conflict", "check_missing"):
            self._entry(subject, rule).is_conflict = head.predicate == "check_conflict"
        elif head.predicate == "check_field":
            self._fields[subject].insert(0, value)
        elif not terms.is_string(value):
            raise refusal(rule.origin, f"{head.predicate} takes a text in double quotes, not {value}")
        elif head.predicate == "check_summary":
            self._entry(subject, rule).summary = terms.text_of(value)
        else:
            self._messages[rule.origin.built_in, subject] = terms.text_of(value)
