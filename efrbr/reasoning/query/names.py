"""What the names in a query mean, and whether a thing of some type can have a property."""

from collections.abc import Callable, Collection, Sequence

from efrbr.kb.errors import nearest
from efrbr.kb.terminology import Terminology, spelling
from efrbr.reasoning.query.tree import MeaninglessError, Text


def property_named(name: Text, terminology: Terminology) -> str:
    if found := terminology.property_named(name.text):
        return found
    raise MeaninglessError(
        f"unknown property '{name.text}'", name.span, similar(name.text, terminology, terminology.is_property)
    )


def class_named(name: Text, terminology: Terminology) -> str:
    if found := terminology.class_named(name.text):
        return found
    raise MeaninglessError(
        f"unknown class '{name.text}'", name.span, similar(name.text, terminology, terminology.is_class)
    )


def similar(name: str, terminology: Terminology, fits: Callable[[str], bool]) -> list[str]:
    return nearest(name, terminology.spellings(fits))


def check_domain(
    name: Text, property_: str, is_reversed: bool, types: Sequence[Collection[str]], terminology: Terminology
) -> None:
    """The subject is known to be of one class in each of the sets in `types`."""

    def can_have(candidate: str, classes: Collection[str]) -> bool:
        allowed = terminology.range(candidate) if is_reversed else terminology.domain(candidate)
        pairs = [(one, other) for one in allowed for other in classes]
        return (
            not pairs
            or any(_on_one_line(*pair, terminology) for pair in pairs)
            or any(_have_a_common_kind(*pair, terminology) for pair in pairs)
        )

    unfit = next((classes for classes in types if classes and not can_have(property_, classes)), None)
    # Bad data can have two classes, and the one that has the property is enough.
    owners = terminology.range(property_) if is_reversed else terminology.domain(property_)
    if unfit is None or any(
        classes and all(owners.intersection(terminology.above(c)) for c in classes) for classes in types
    ):
        return
    if is_reversed:
        cause = f"is a value of '{name.text}'; its values are of type {_either(terminology.range(property_))}"
    else:
        cause = f"has '{name.text}'; it is a property of {_either(terminology.domain(property_))}"
    suggestions = similar(name.text, terminology, lambda p: terminology.is_property(p) and can_have(p, unfit))
    raise MeaninglessError(f"no {_either(unfit)} {cause}", name.span, suggestions)


def _either(classes: Collection[str]) -> str:
    return " or ".join(sorted(map(spelling, classes)))


def _on_one_line(one: str, other: str, terminology: Terminology) -> bool:
    lines = terminology.above(one), terminology.above(other)
    # Nothing is known of a class that has no place in the terminology.
    return one in lines[1] or other in lines[0] or any("thing" not in line for line in lines)


def _have_a_common_kind(one: str, other: str, terminology: Terminology) -> bool:
    return any(
        {one, other} <= set(terminology.above(concept)) for concept in terminology.with_several_parents()
    )
