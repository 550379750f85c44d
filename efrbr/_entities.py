"""One thing with all that is known of it, and how each fact came to be known."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import PurePath
from typing import NamedTuple

import pandas as pd

from efrbr._output import printable
from efrbr._reports import with_qualifiers_read
from efrbr.kb import terms
from efrbr.kb.errors import Error, did_you_mean
from efrbr.kb.provenance import Statement
from efrbr.kb.term_order import value_order
from efrbr.kb.terminology import LITERAL_KINDS, Terminology, spelling
from efrbr.kb.text import fold
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.derivation.model import GroundAtom, LazyModel
from efrbr.reasoning.derivation.wording import Wording
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.proofs.building import prove
from efrbr.reasoning.proofs.questions import entity_term
from efrbr.reasoning.proofs.steps import Step, all_steps
from efrbr.reasoning.query.results import name_rank

STATED, INHERITED, DERIVED, LINKED, BUILT_IN = "stated", "inherited", "derived", "linked", "built-in"
_NAMED_REFERENCES = 5
_COLUMNS = ["property", "value", "name", "how", "via", "qualifiers", "source", "record", "field"]


class Known(NamedTuple):
    property: str
    value: object
    name: str | None
    """Of a value that is a thing."""
    how: str
    via: str | None
    """The id of what it is inherited from, or the place of its rule, or the reason for its link."""
    via_in_words: str | None
    statements: Sequence[Statement]
    is_key: bool


class References(NamedTuple):
    property: str
    total: int
    names: list[str]


class Entity:
    """A thing and its properties, with those that are stated told from those that are inferred."""

    id: str
    name: str | None

    def __init__(self, term: str, wording: Wording, known: list[Known], references: list[References]) -> None:
        self.id, self.name = spelling(term), wording.name(term)
        self._class = wording.class_of(term)
        self._known = known
        self._references = references

    @property
    def facts(self) -> pd.DataFrame:
        """property, value, name, how, via, qualifiers, source, record, field: a row for each statement."""
        rows: list[tuple[object, ...]] = []
        for known in self._known:
            rows += [(*known[:5], *statement[3:]) for statement in known.statements]
            rows += [(*known[:5], None, None, None, None)] * (not known.statements)
        return with_qualifiers_read(pd.DataFrame(rows, columns=_COLUMNS))

    def __repr__(self) -> str:
        lines = [f"{self.name} ({self.id})" if self.name else self.id]
        for known in self._known:
            how = [known.how, known.via_in_words] if known.how != STATED else []
            notes = ", ".join(
                filter(None, [" ".join(filter(None, how)), *(s.place() for s in known.statements[:1])])
            )
            lines.append(f"  {known.property}: {known.name or known.value}  [{notes}]")
        lines += [f"  ^{each.property}: {each.total:,}" for each in self._references]
        return "\n".join(map(printable, lines))

    def _repr_html_(self) -> str:
        from efrbr._notebook.entity_display import entity_display

        return entity_display(self)


def describe_entity(prepared: Prepared, identifier: str, deadline: Deadline) -> Entity:
    terminology = prepared.vocabulary.terminology
    with prepared.engine.model(deadline) as model:
        term = thing_with_id(prepared, model, identifier)
        goals: dict[tuple[str, ...], GroundAtom] = {
            (term, "class", row[1]): ("_added_class", row)
            for row in model.rows(("_added_class", 2), (0,), [(term,)])[term,]
        }
        goals |= {row: ("_known", row) for row in model.rows(("_known", 3), (0,), [(term,)])[term,]}
        stated = prepared.provenance.about({(term, row[1]) for row in goals})
        proofs = prove(prepared, model, [goal for row, goal in goals.items() if row not in stated], {})
        traced = {row: _trace(proofs[goal], term) for row, goal in goals.items() if row not in stated}
        referring = _referring(model, term, terminology)
        named = [term, *(row[2] for row in goals), *(via for _, via, _ in traced.values())]
        named += [thing for things in referring.values() for thing in things[:_NAMED_REFERENCES]]
        wording = Wording(model, terminology, named, with_concepts=True)
    known = []
    for row in sorted(
        goals,
        key=lambda row: (_rank(row[1], terminology), fold(wording.name(row[2]) or ""), value_order(row[2])),
    ):
        how, via, statements = traced.get(row) or (STATED, "", stated[row[0], row[1], row[2]])
        name = None if terminology.kind(row[1]) in LITERAL_KINDS else wording.name(row[2])
        words = (
            f"from {wording.thing(via, with_class=True)}"
            if how == INHERITED
            else f"by {via}"
            if via
            else None
        )
        via = spelling(via) if how == INHERITED else via
        known.append(
            Known(
                spelling(row[1]),
                terms.to_python(row[2]),
                name,
                how,
                via or None,
                words,
                statements,
                is_key(row[1], terminology),
            )
        )
    references = [
        References(
            spelling(p), len(things), [wording.name(t) or spelling(t) for t in things[:_NAMED_REFERENCES]]
        )
        for p, things in sorted(referring.items())
    ]
    return Entity(term, wording, known, references)


def thing_with_id(prepared: Prepared, model: LazyModel, identifier: str) -> str:
    """A concept can be given by any of its terms. A name is no id, but leads to a hint."""
    term, terminology = prepared.vocabulary.id_term(identifier), prepared.vocabulary.terminology
    if model.rows(("_known", 3), (0,), [(term,)])[term,] or _referring(model, term, terminology):
        return term
    if model.rows(("_replaced", 2), (0,), [(term,)])[term,] or not (
        concepts := terminology.named(identifier)
    ):
        named = [spelling(row[0]) for row in model.rows(("_called", 2), (1,), [(term,)])[term,]]
        if named:
            raise Error(f"'{identifier}' is a name, and no id. {did_you_mean(named[:3])}")
        return entity_term(prepared, model, identifier)
    return concepts[0]


def is_key(property_: str, terminology: Terminology) -> bool:
    """Whether it only serves to join records."""
    return "link_key" in terminology.above(property_)


def _rank(property_: str, terminology: Terminology) -> tuple[int, int, str]:
    """Names first, then the class, people, subjects and other links; identifiers last."""
    above = terminology.above(property_)
    order = ("name", "class", "creator", "contributor", "subject", "relation", "start", "end")
    place = next((n for n, upper in enumerate(order) if upper in above), len(order) + ("identifier" in above))
    return place + 10 * is_key(property_, terminology), name_rank(property_), property_


def _referring(model: LazyModel, term: str, terminology: Terminology) -> dict[str, list[str]]:
    found = defaultdict(list)
    for thing, property_, _ in model.rows(("_known", 3), (2,), [(term,)])[term,]:
        if terminology.kind(property_) not in LITERAL_KINDS and not is_key(property_, terminology):
            found[property_].append(thing)
    return found


def _trace(proof: Step, entity: str) -> tuple[str, str, list[Statement]]:
    """Follow a fact down its proof, to where it arises."""
    how, via, last = STATED, "", proof
    for step in _carrying(proof):
        name, arguments = terms.split(step.atom)
        if step.rule and not step.rule.origin.built_in and how == STATED:
            return DERIVED, f"{PurePath(step.rule.origin.source).name}:{step.rule.origin.line}", []
        if name == "_tied_fact" and how == STATED:
            tie = next(below for below in step.premises if below.kind == "linked")
            return LINKED, f"a link: {spelling(terms.split(tie.atom)[1][4])}", []
        if name in ("_own", "_given", "_derived_class") and arguments[0] != entity and how == STATED:
            how, via = INHERITED, arguments[0]
            if entity in arguments[2:]:
                how, via = DERIVED, f"the reverse of {spelling(arguments[1])}"
        last = step
    if last.is_built_in:
        return BUILT_IN if how == STATED else how, via, []
    if how == STATED and terms.split(last.atom)[0] == "_given" and last.rule:
        how, via = DERIVED, f"{last.rule.origin.source}:{last.rule.origin.line}"
    statements = list(dict.fromkeys(statement for step in all_steps(last) for statement in step.statements))
    # A model says in several triples what is one fact here.
    text = spelling(terms.split(proof.atom)[1][-1])
    return how, via, [each for each in statements if each.value == text] or statements[:1]


def _carrying(step: Step | None) -> Iterator[Step]:
    """The steps that hand one fact on, from the top. It may come to stand for another id on the way."""
    while step:
        yield step
        name, arguments = terms.split(step.atom)
        true = [(below, terms.split(below.atom)) for below in step.premises if below.kind != "absent"]
        same_fact = (
            below
            for below, (below_name, parts) in true
            if name != "_mapped"
            and (
                below_name == "_tied_fact"
                or (len(parts) == len(arguments) and _says_the_same(arguments, parts))
            )
        )
        step = next(same_fact, None)


def _says_the_same(fact: Sequence[str], premise: Sequence[str]) -> bool:
    return len(fact) in (2, 3) and (
        premise[1] == fact[1] or premise[-1] == fact[-1] or premise[0] == fact[-1]
    )
