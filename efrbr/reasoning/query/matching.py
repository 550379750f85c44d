"""The things that a word or a quoted text in a query may mean."""

import re
from collections.abc import Callable

from efrbr.kb import terms
from efrbr.kb.errors import nearest
from efrbr.kb.terminology import Kind, spelling
from efrbr.kb.text import fold, words
from efrbr.kb.values import EVIDENT_NUMBER
from efrbr.reasoning.language.syntax import ANYTHING, Rule, Variable
from efrbr.reasoning.query.draft import Body, Draft, Probe, RowsOf, atom, true, untrue
from efrbr.reasoning.query.tree import MeaninglessError, Text

_THING, _TEXT, _WIDER = Variable("Thing"), Variable("Text"), Variable("Wider")


def containing(draft: Draft, value: Variable, kind: Kind, operand: Text) -> Body:
    wanted = [terms.string(word) for word in dict.fromkeys(words(fold(operand.text)))]
    if not wanted:
        raise MeaninglessError("there is no word here to look for", operand.span)
    if kind is Kind.TEXT:
        return [true("has_word", value, word) for word in wanted]
    name = draft.commented("worded", f"What has a name with the words {terms.string(operand.text)}.")
    has_words = [true("has_word", _TEXT, word) for word in wanted]
    draft.add(atom(name, _THING), [*has_words, true("_called", _THING, _TEXT)])
    draft.add(atom(name, _TEXT), [*has_words, untrue("_called", _TEXT, ANYTHING)])
    return [true(name, value)]


def things_called(draft: Draft, kind: Kind, property_: str | None, operand: Text) -> str:
    """A predicate for the things with this id, name or term, and the concepts narrower than those."""
    terminology = draft.terminology
    name = draft.commented("match", f"What {terms.string(operand.text)} names, and the concepts below that.")
    draft.meanings[name] = f"is a match for {terms.string(operand.text)}"
    listing = (
        property_ if property_ and kind is Kind.CONCEPT and terminology.has_listed_values(property_) else ""
    )
    # An attribute has the facts of those below it, and so their values.
    attributes = [c for c in terminology.concepts if listing in terminology.above(c)] if listing else []

    def fits(concept: str) -> bool:
        return not listing or any(terminology.is_value_of(concept, each) for each in attributes)

    known = terminology.named(operand.text, fits)
    if kind is Kind.UNDECLARED and re.fullmatch(EVIDENT_NUMBER, operand.text):
        known += filter(None, [terms.number(operand.text)])
    for term in known:
        draft.add(atom(name, term))
    if not (known and listing):
        key = terms.string(fold(operand.text))
        draft.add(atom(name, _TEXT), [true("folded", _TEXT, key)])
        draft.add(atom(name, _THING), [true("folded", _TEXT, key), true("_called", _THING, _TEXT)])
        draft.add(atom(name, _THING), [true("folded", _TEXT, key), true("_replaced", _TEXT, _THING)])
    draft.add(atom(name, _THING), [true(name, _WIDER), true("_narrower", _THING, _WIDER)])

    found, unknown = true(name, _THING), f"has the id or name '{operand.text}'"
    if listing and not known:
        in_use = true("holds", ANYTHING, listing, _THING)
        cause = f"no value of '{spelling(listing)}' {unknown}"
        _require(draft, [found, in_use], cause, operand, lambda _: terminology.spellings(fits))
    elif not operand.is_quoted and not listing:
        _require_thing(draft, name, property_, operand, is_concept=bool(known))
    return name


def _require_thing(draft: Draft, match: str, property_: str | None, operand: Text, is_concept: bool) -> None:
    terminology, found = draft.terminology, true(match, _THING)
    ranges = terminology.range(property_) if property_ else frozenset()
    takes_entities = bool(ranges) and all("entity" in terminology.above(range_) for range_ in ranges)
    cause = f"nothing has the id or name '{operand.text}'"

    def candidates(rows_of: RowsOf | None) -> list[str]:
        concepts = [] if takes_entities else terminology.spellings(terminology.is_class)
        return [*_names_in_facts(rows_of), *concepts]

    if not is_concept:
        _require(draft, [found], cause, operand, candidates)
    elif takes_entities and property_:
        # `creator = person` asks for the class itself, which created nothing.
        cause = f"'{operand.text}' is a concept, and no concept is a value of '{spelling(property_)}'"
        hints = (
            [f"{spelling(property_)}.type = {operand.text}"] if terminology.class_named(operand.text) else []
        )
        rule = Rule(atom(draft.predicate("meant")), (found, untrue("_concept", _THING)))
        draft.probes.append(Probe(rule, lambda rows_of=None: MeaninglessError(cause, operand.span, hints)))


def require_id(draft: Draft, identifier: str, operand: Text) -> None:
    def candidates(rows_of: RowsOf | None) -> list[str]:
        return [spelling(thing) for (thing,) in rows_of(atom("_described", _THING))] if rows_of else []

    cause = f"nothing has the id '{operand.text}'"
    _require(draft, [true("folded", identifier, ANYTHING)], cause, operand, candidates)


def require_text(draft: Draft, operand: Text) -> None:
    """A bare `:name` that no parameter has replaced is a slip, unless the catalogue has just that text."""
    _require(draft, [true("folded", ANYTHING, terms.string(fold(operand.text)))], "", operand, lambda _: [])


def _require(
    draft: Draft, body: Body, cause: str, operand: Text, candidates: Callable[[RowsOf | None], list[str]]
) -> None:
    def error(rows_of: RowsOf | None = None) -> MeaninglessError:
        # Spellings that match the same things are one suggestion.
        distinct = {fold(name): name for name in reversed(nearest(operand.text, candidates(rows_of)))}
        return MeaninglessError(cause, operand.span, list(reversed(distinct.values())))

    draft.probes.append(Probe(Rule(atom(draft.predicate("meant")), tuple(body)), error))


def _names_in_facts(rows_of: RowsOf | None) -> list[str]:
    rows = rows_of(atom("_called", _THING, _TEXT)) if rows_of else ()
    return [terms.text_of(term) for row in rows for term in row if terms.is_string(term)]
