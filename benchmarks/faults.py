"""Faults to plant in the generated catalogue. Each has things of its own, and gives just one finding."""

from collections.abc import Iterable
from typing import NamedTuple

from catalogue import Fact

# The first word is the entity that the finding is about. No other fault has the numbers {a} and {b}.
CONFLICTS = {
    "one-class": "person:{a} class novel",
    "disjoint": "work:{a} class local:{a}; local:{a} is-a thing; local:{a} disjoint-with work",
    "domain": "person:{a} edition Second",
    "range": "work:{a} author city:{a}",
    "datatype": "person:{a} date-of-death unknown",
    "value-of": "work:{a} audience everybody",
    "cardinality": "product:{a} date-of-publication 1949",
    "fixed-value": "copy:{a} exemplar-of product:{a}; copy:{a} title Another",
    "is-a-cycle": "kind:{a}a is-a kind:{a}b; kind:{a}b is-a kind:{a}a",
    "part-of-cycle": "city:{a} part-of city:{a}x; city:{a}x class city; city:{a}x part-of city:{a}",
    "derivation-cycle": "work:{a} revision work:{a}x; work:{a}x class work; work:{a}x revision work:{a}",
}
DOUBTS = {
    "dangling-reference": "work:{a} editor nobody:{a}",
    "product-without-work": "stray:{a} class book",
    "date-order": "late:{a} class person; late:{a} date-of-birth 1900; late:{a} date-of-death 1899-12",
    "identifier": "product:{a} isbn 978-0-486-28061-6",
    "translation-language": "new:{a} translation old:{a}w; new:{a} language Dutch; old:{a}w language Dutch",
    "reproduction-content": "product:{a} reprint product:{b}",
    "serial-link": "product:{a} continues cited:{a}; cited:{a} stub yes; cited:{a} refers-to key:{a}; "
    "old:{a} record-key key:{a}; old:{a} class serial; old:{a} manifestation-of work:{b}",
}


class Fault(NamedTuple):
    check: str
    entity: str
    facts: list[Fact]


def planted(kinds: Iterable[str]) -> list[Fault]:
    """A catalogue needs twice as many cities as there are faults."""
    faults = []
    for number, check in enumerate(kinds):
        text = (CONFLICTS | DOUBTS)[check].format(a=2 * number + 1, b=2 * number)
        facts = [tuple(fact.split()) for fact in text.split("; ")]
        faults.append(Fault(check, facts[0][0], facts))
    return faults
