"""Findings in a cataloguer's words."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from efrbr.kb import terms
from efrbr.kb.provenance import Provenance, Statement
from efrbr.kb.terminology import Terminology, spelling
from efrbr.reasoning.checks.catalogue import Catalogue, Check
from efrbr.reasoning.checks.findings import Finding
from efrbr.reasoning.checks.places import Places
from efrbr.reasoning.derivation.model import LazyModel
from efrbr.reasoning.derivation.wording import Wording

_PLACEHOLDER = re.compile(r"\{(?:(?P<thing>\d+)(?:\.(?P<property>[\w-]+))?|cycle)\}", re.ASCII)
_MOST_VALUES = 6
_MOST_MEMBERS = 50


class Described(NamedTuple):
    finding: Finding
    check: Check
    text: str
    statement: Statement | None
    field: str | None

    @property
    def message(self) -> str:
        place = [self.statement and self.statement.record, self.field and f"field {self.field}"]
        return ": ".join(filter(None, [", ".join(filter(None, place)), self.text]))


def describe(
    findings: Sequence[Finding],
    catalogue: Catalogue,
    model: LazyModel,
    provenance: Provenance,
    terminology: Terminology,
) -> list[Described]:
    places = Places(model, provenance, terminology)
    drafts = [_Draft(finding, catalogue, places) for finding in findings]
    listed = {pair for draft in drafts for pair in draft.listed.values()}
    values = _values(model, listed)
    stated = places.statements({pair for d in drafts for pair in (*d.pointed_at, *d.listed_with_places)})
    pointed = [draft.statement(stated) for draft in drafts]
    first = places.first_mentions({f.entity for f, found in zip(findings, pointed, strict=True) if not found})
    cycles = _cycles(model, [draft.arguments for draft in drafts if "{cycle}" in draft.template])
    things = [*(draft.arguments for draft in drafts), *values.values(), *cycles.values()]
    filler = _Filler(
        Wording(model, terminology, (t for each in things for t in each)), values, stated, cycles
    )
    described = []
    for finding, draft, statement in zip(findings, drafts, pointed, strict=True):
        field = statement and (statement.field or statement.property)
        statement = statement or first.get(finding.entity)
        text = filler.filled(draft, statement)
        described.append(Described(finding, catalogue.check(finding.check), text, statement, field))
    return described


class _Draft:
    """A finding's template, and what must be looked up to fill it in."""

    def __init__(self, finding: Finding, catalogue: Catalogue, places: Places) -> None:
        self.arguments, form = finding.arguments, finding.form
        self.template = catalogue.message(finding.check, form) or ""
        self.plain_text = ""
        if not self.template:
            detail = spelling(finding.detail)
            self.template = "{0} "
            self.plain_text = (
                detail if terms.is_string(form) else f"fails {spelling(finding.check)}: {detail}"
            )
        self.properties = places.properties_among(self.arguments[1:])
        about = self.properties or catalogue.fields(finding.check, form)
        self.pointed_at = [(finding.entity, property_) for property_ in about]
        self.listed: dict[str, tuple[str, str]] = {}
        self.listed_with_places = []
        for found in _PLACEHOLDER.finditer(self.template):
            if (name := found["property"]) and (thing := self.argument(found["thing"])):
                property_ = self.argument(name) if name.isdigit() else terms.concept(name)
                self.listed[found[0]] = thing, property_ or name
                self.listed_with_places += [self.listed[found[0]]] * name.isdigit()

    def argument(self, number: str) -> str | None:
        return self.arguments[int(number)] if len(number) < 9 and int(number) < len(self.arguments) else None

    def statement(self, stated: dict[tuple[str, str], dict[str, Statement]]) -> Statement | None:
        """That of a value in the detail, else the last of the property, which came to what was there."""
        candidates = [stated[pair] for pair in self.pointed_at if stated[pair]]
        exact = (each[value] for each in candidates for value in self.arguments[1:] if value in each)
        return next(exact, None) or ([*candidates[0].values()][-1] if candidates else None)


class _Filler(NamedTuple):
    wording: Wording
    values: dict[tuple[str, str], list[str]]
    stated: dict[tuple[str, str], dict[str, Statement]]
    cycles: dict[tuple[str, ...], list[str]]

    def filled(self, draft: _Draft, own: Statement | None) -> str:
        def fill(found: re.Match[str]) -> str:
            if found[0] in draft.listed:
                return self._list(draft, draft.listed[found[0]], own)
            if found["thing"] is None:
                return self._circle(self.cycles.get(tuple(draft.arguments), []))
            if (term := draft.argument(found["thing"])) is None:
                return found[0]
            before = draft.arguments[int(found["thing"]) - 1] if int(found["thing"]) > 1 else ""
            return (
                self.wording.value(term, before) if before in draft.properties else self.wording.thing(term)
            )

        return _PLACEHOLDER.sub(fill, draft.template) + draft.plain_text

    def _list(self, draft: _Draft, pair: tuple[str, str], own: Statement | None) -> str:
        shown = []
        for value in self.values[pair][:_MOST_VALUES]:
            text = self.wording.value(value, pair[1])
            other = self.stated[pair].get(value) if pair in draft.listed_with_places else None
            if other and own and (other.source, other.record) != (own.source, own.record):
                text += f" ({other.place(with_source=other.source != own.source) or other.source})"
            shown.append(text)
        if (more := len(self.values[pair]) - len(shown)) > 0:
            shown.append(f"{more:,} more")
        return (" or " if pair[1] in ("domain", "range") else " and ").join(shown) or "none"

    def _circle(self, members: list[str]) -> str:
        shown = list(map(self.wording.thing, members[:_MOST_MEMBERS]))
        more = [f"({len(members) - len(shown):,} more)"] * (len(members) > len(shown))
        return " → ".join([*shown, *more, *shown[:1]])


def _values(model: LazyModel, pairs: set[tuple[str, str]]) -> dict[tuple[str, str], list[str]]:
    # Unlike holds/3, _bound/3 passes a domain or range down to the properties below.
    bounds = {pair for pair in pairs if pair[1] in ("domain", "range")}
    values: dict[tuple[str, str], list[str]] = {}
    for predicate, asked in (("_bound", bounds), ("holds", pairs - bounds)):
        found = model.rows((predicate, 3), (0, 1), asked)
        values |= {pair: [row[2] for row in found[pair]] for pair in asked}
    return values


def _cycles(model: LazyModel, asked: Sequence[Sequence[str]]) -> dict[tuple[str, ...], list[str]]:
    """For each start, relation and last member, the shortest way from the first to the last."""
    came_from = {tuple(each): {each[0]: ""} for each in asked if len(each) == 3}
    newest = {cycle: [cycle[0]] for cycle in came_from if cycle[0] != cycle[2]}
    while newest:
        steps = model.rows(
            ("_cycle_step", 3), (0, 1), {(c[1], at) for c, ends in newest.items() for at in ends}
        )
        for cycle, ends in list(newest.items()):
            seen = came_from[cycle]
            new = {row[2]: at for at in ends for row in steps[cycle[1], at] if row[2] not in seen}
            seen.update(new)
            newest[cycle] = list(new)
            if cycle[2] in new or not new:
                del newest[cycle]
    members = {}
    for cycle, seen in came_from.items():
        path = [cycle[2]]
        while earlier := seen.get(path[-1]):
            path.append(earlier)
        members[cycle] = path[::-1]
    return members
