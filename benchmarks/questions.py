"""Queries of the eFRBR paper's kinds, for the generated catalogue."""

import random
import sys
from collections.abc import Iterator
from typing import NamedTuple

from catalogue import CHAIN_STRIDE, FIRST_REVISED, Catalogue

_ABOUT_RIVER = 'type = Product and subject = $1 and $1.type = river and $1.part-of = "{0}"'
_TEXTS = {
    "items": "type = Product and manifestation-of = $1 and $1.type = Work and $1.subject = $2 "
    'and $2.class = river and $2.part-of = "{0}"',
    "longest river": _ABOUT_RIVER + " and max($1.length)",
    "long rivers": _ABOUT_RIVER + " and $1.length > {1}",
    "translations": 'type = Work and translation = $1 and $1.type = Work and $1.title = "{0}"',
    "derivatives": 'type = Work and derivative-work = $1 and $1.type = Work and $1.title = "{0}"',
    "birth date": 'type = Work and creator = $1 and $1.type = person and $1.birthdate = "{0}"',
    "ISBN": "type = Product and ISBN = {0}",
    "birthplace": "type = Product and subject = $1 and $1.type = person and $1.gender = male "
    'and $1.place-of-birth = "{0}"',
    "subject": 'type = Product and subject = "{0}"',
}
KINDS = [kind for kind in _TEXTS if kind != "subject"]


class Question(NamedTuple):
    kind: str
    constants: tuple[str, ...]
    witness: str | None
    """One of its answers, where the generator knows one."""

    @property
    def text(self) -> str:
        return _TEXTS[self.kind].format(*self.constants)


def questions(catalogue: Catalogue, rounds: int) -> list[Question]:
    """One of each kind in each round. No two ask for the same thing, nor for that of a skewed question."""
    works = random.Random(catalogue.seed).sample(range(catalogue.products), min(catalogue.products, 50_000))
    asked = {question.constants[0] for question in skewed(catalogue).values()}

    def new(kind: str) -> Question:
        for n in works:
            for question in _answered_by(catalogue, n):
                if question.kind == kind and question.constants[0] not in asked:
                    asked.add(question.constants[0])
                    return question
        sys.exit(f"The catalogue has too few constants for so many queries of the kind '{kind}'.")

    return [new(kind) for _ in range(rounds) for kind in KINDS]


def skewed(catalogue: Catalogue) -> dict[str, Question]:
    """The questions with the most answers, or the longest way to them."""
    revision = f"work:{FIRST_REVISED + CHAIN_STRIDE}"
    return {
        "largest family": Question("derivatives", (catalogue.title(0),), None),
        "deepest chain": Question("derivatives", (catalogue.title(FIRST_REVISED),), revision),
        "most popular subject": Question("subject", (catalogue.name(catalogue.fashion(0)),), None),
    }


def _answered_by(catalogue: Catalogue, n: int) -> Iterator[Question]:
    work, product = f"work:{n}", f"product:{n}"
    for subject in catalogue.subjects(n):
        if subject.startswith("river"):
            country = catalogue.name(catalogue.whole(catalogue.whole(subject)))
            yield Question("items", (country,), product)
            yield Question("longest river", (country,), None)
            yield Question("long rivers", (country, str(catalogue.length(subject) // 2)), product)
        elif subject.startswith("person") and (birth := catalogue.birth(subject)) and birth.gender == "male":
            yield Question("birthplace", (catalogue.name(birth.city),), product)
    if source := catalogue.source(n):
        yield Question("derivatives", (catalogue.title(source[1]),), work)
        if source[0] == "translation":
            yield Question("translations", (catalogue.title(source[1]),), work)
    if birth := catalogue.birth(catalogue.authors(n)[0]):
        yield Question("birth date", (birth.date,), work)
    if isbn := catalogue.isbn(n):
        yield Question("ISBN", (isbn,), product)
