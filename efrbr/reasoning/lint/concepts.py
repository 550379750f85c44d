"""Properties, classes and other concepts that the terminology does not have, or spells otherwise."""

from collections.abc import Callable, Iterator
from functools import cache

from efrbr.kb import terms
from efrbr.kb.errors import did_you_mean, nearest
from efrbr.kb.terminology import LITERAL_KINDS, Kind, built_in_facts, spelling
from efrbr.reasoning.language.diagnostics import Diagnostic
from efrbr.reasoning.language.syntax import Atom, Constant, Operation, Term, walk
from efrbr.reasoning.lint.context import Context

FACT_PREDICATES = (("holds", 3), ("stated", 3), ("qualifier", 5))
# A head may bring in any new name, so there only a near miss is worth a warning.
_NEAR_MISS = 85

Fits = Callable[[str], bool]
Complaint = tuple[str, str]


def unknown_concepts(context: Context) -> Iterator[Diagnostic]:
    names = _Names(context)
    for rule, atom, is_head in context.atoms():
        for term, what in _roles(atom, context):
            if complaint := names.complaint(term, what, is_head):
                kind = "unknown-property" if what == "property" else "unknown-concept"
                yield context.warning(rule, term, kind, *complaint)


def _roles(atom: Atom, context: Context) -> Iterator[tuple[Term, str]]:
    if atom.signature == ("instance", 2):
        yield from zip(atom.arguments, ("concept", "class"), strict=True)
    if atom.signature not in FACT_PREDICATES:
        return
    subject, property_, value, *_ = atom.arguments
    yield from ((subject, "concept"), (property_, "property"))
    terminology, name = context.terminology, str(property_)
    if name == "class":
        yield value, "class"
    elif terminology.kind(name) is Kind.CONCEPT and terminology.has_listed_values(name):
        yield value, name
    elif isinstance(property_, Constant) and terminology.kind(name) not in LITERAL_KINDS:
        yield value, "value" if terminology.kind(name) is Kind.UNDECLARED else "concept"


class _Names:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._of_constant = cache(self._of_constant_uncached)

    def complaint(self, term: Term, what: str, is_head: bool) -> Complaint | None:
        """`what` is `property`, `class`, `concept`, `value`, or the attribute whose listed value it is."""
        if isinstance(term, Operation):
            parts = [part for part in walk(term) if isinstance(part, (Constant, Operation))]
            words = [part.text for part in parts if isinstance(part, Constant) and _is_name(part.text)]
            is_hyphenated = all(part.operator == "-" for part in parts if isinstance(part, Operation))
            if is_hyphenated and len(words) > 1 and self._context.constants.keys().isdisjoint(words):
                return f"'{'-'.join(words)}' is read as a subtraction", f"write {'_'.join(words)}"
        if not isinstance(term, Constant) or term.text in self._context.constants:
            return None
        return self._of_constant(term.text, what, is_head)

    def _fits(self, what: str) -> Fits:
        terminology = self._context.terminology
        by_role: dict[str, Fits] = {"property": terminology.is_property, "class": terminology.is_class}
        if what in ("concept", "value"):
            return lambda _: True
        return by_role.get(what) or (lambda concept: terminology.is_value_of(concept, what))

    def _of_constant_uncached(self, text: str, what: str, is_head: bool) -> Complaint | None:
        if terms.is_string(text):
            return self._of_string(text, what)
        if not _is_name(text) or text in _built_in_constants():
            return self._misplaced(text, what)
        context, fits = self._context, self._fits(what)
        known = context.vocabulary.terminology if is_head else context.terminology
        if text in known.concepts:
            return self._misplaced(text, what)
        noun = what if what in ("property", "class") else "concept"
        message = f"{'new' if is_head else 'unknown'} {noun} '{text}'"
        if what not in ("property", "class"):
            for identifier in filter(context.is_id, dict.fromkeys([text, spelling(text)])):
                return message, f"the id of a thing is a string: write {terms.string(identifier)}"
        if meant := known.named(text, fits):
            return message, f"rules name a {noun} by its id: write {meant[0]}"
        similar = nearest(text, filter(fits, known.concepts), least=_NEAR_MISS if is_head else 60)
        if is_head:
            return (message, did_you_mean(similar)) if similar else None
        fallback = "declare it in the facts, or derive it in a rule" + '; an id is written "text"' * (
            noun == "concept"
        )
        return message, did_you_mean(similar) or fallback

    def _misplaced(self, text: str, what: str) -> Complaint | None:
        terminology = self._context.terminology
        if what == "property" and text in terminology.concepts and not terminology.is_property(text):
            is_class = "thing" in terminology.above(text)
            hint = f"write instance(X, {text})" if is_class else "name a relation or an attribute"
            return f"'{text}' is no property", hint
        if (
            what == "class"
            and text in self._context.vocabulary.declared.concepts
            and not terminology.is_class(text)
        ):
            is_property = terminology.is_property(text)
            return f"'{text}' is no class", f"write holds(_, {text}, X)" if is_property else "name a class"
        return None

    def _of_string(self, text: str, what: str) -> Complaint | None:
        context, name = self._context, terms.text_of(text)
        if text in context.vocabulary.terminology.concepts or what == "value":
            return None
        if what == "concept":
            meant = [context.vocabulary.id_term(name)]
        else:
            meant = context.vocabulary.terminology.named(name, self._fits(what))
        if meant and meant[0] != text:
            return f"{text} is text, and never equals a concept", f"write {meant[0]}"
        if what in ("property", "class") and text not in context.terminology.concepts and ":" not in name:
            similar = nearest(name, filter(self._fits(what), context.terminology.concepts))
            return f"unknown {what} {text}", did_you_mean(similar) or "declare it in the facts"
        return None


def _is_name(text: str) -> bool:
    return text[:1].islower()


@cache
def _built_in_constants() -> frozenset[str]:
    return frozenset(value for _, _, value in built_in_facts() if _is_name(value))
