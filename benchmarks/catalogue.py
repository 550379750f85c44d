"""A generated catalogue at the scale of the eFRBR paper's.

All that is said of a thing follows from a hash of its id. So the facts stream, however many they are, and
a question can be drawn from any work.
"""

import csv
from collections.abc import Iterable, Iterator
from hashlib import blake2b
from itertools import chain, count
from pathlib import Path
from typing import NamedTuple

PRODUCTS, PEOPLE, CITIES, REGIONS = 102_000, 127_000, 23_000, 3_500
COUNTRIES, RIVERS, TOPICS = 350, 2_000, 3_000
CLASSICS, FASHIONS = 5, 3
"""The works with huge families, and the topics that a tenth of all works are about."""
CHAIN_DEPTH, CHAIN_STRIDE = 200, 64
FIRST_REVISED, FIRST_WHOLE = 19, 51
"""The works at which the first chain of revisions, and of parts, ends."""

_SYLLABLES = [consonant + vowel for consonant in "bdklm" for vowel in "aeiou"]
_LANGUAGES = ["English", "Italian", "German", "French", "Spanish"]
_DERIVATIONS = ["translation", "translation", "summary", "adaptation"]

Fact = tuple[str, str, str]


class Birth(NamedTuple):
    date: str
    gender: str
    city: str


def write_facts(path: Path, facts: Iterable[Fact]) -> int:
    written = count()
    with path.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file)
        table.writerow(("subject", "property", "value"))
        table.writerows(fact for fact, _ in zip(facts, written, strict=False))
    return next(written)


class Catalogue:
    """Sizes are multiplied by `scale`. No check finds anything in it."""

    def __init__(self, scale: float = 1.0, seed: int = 2016) -> None:
        def scaled(size: int, least: int = 5) -> int:
            return max(least, round(size * scale))

        self.seed, self.products = seed, scaled(PRODUCTS, 200)
        # Even a small one has enough places for questions that never repeat a constant.
        self._sizes = {
            "country": scaled(COUNTRIES, 60),
            "region": scaled(REGIONS, 150),
            "city": scaled(CITIES, 100),
            "river": scaled(RIVERS, 200),
            "topic": scaled(TOPICS),
            "person": scaled(PEOPLE),
        }

    def facts(self) -> Iterator[Fact]:
        return chain(self._places(), self._topics(), self._persons(), self.records(range(self.products)))

    def write(self, path: Path, more: Iterable[Fact] = ()) -> int:
        return write_facts(path, chain(self.facts(), more))

    def records(self, numbers: Iterable[int]) -> Iterator[Fact]:
        """A work and its product for each number. Those beyond the catalogue's own link into it."""
        for n in numbers:
            work, product = f"work:{n}", f"product:{n}"
            yield work, "class", self._one_of(work, ["literary-work", "novel", "essay"])
            yield work, "title", self.title(n)
            yield work, "language", self._language(n)
            yield from ((work, "author", author) for author in self.authors(n))
            yield from ((work, "subject", subject) for subject in self.subjects(n))
            if source := self.source(n):
                yield work, source[0], f"work:{source[1]}"
            if _continues_chain(n, FIRST_WHOLE):
                yield work, "part-of", f"work:{n - CHAIN_STRIDE}"
            yield product, "class", self._one_of(product, ["book", "article", "chapter", "thesis"])
            yield product, "manifestation-of", work
            yield product, "date-of-publication", str(1950 + self._number(f"year {n}", 66))
            if isbn := self.isbn(n):
                yield product, "isbn", isbn

    def name(self, thing: str, words: int = 2) -> str:
        dice = self._dice(f"name {thing}", 5 * words)
        return " ".join(
            "".join([_SYLLABLES[die % 25] for die in dice[at + 1 : at + 3 + dice[at] % 3]]).title()
            for at in range(0, len(dice), 5)
        )

    def title(self, n: int) -> str:
        return self.name(f"work:{n}", 2 + self._number(f"words {n}", 5))

    def authors(self, n: int) -> list[str]:
        return list(dict.fromkeys(self._any("person", f"author {n} {k}") for k in range(1 + (n % 4 == 0))))

    def subjects(self, n: int) -> list[str]:
        kind = self._one_of(f"about {n}", ["topic", "topic", "river", "city"])
        subjects = [f"{kind}:{self._popular(f'subject {n}', self._sizes[kind])}"]
        if n % 4 == 1:
            subjects.append(self._any("person", f"biography {n}"))
        if n % 10 == 2:
            subjects.append(self.fashion(self._popular(f"fashion {n}", FASHIONS)))
        return list(dict.fromkeys(subjects))

    def fashion(self, rank: int) -> str:
        return f"topic:{self._sizes['topic'] - 1 - rank}"

    def source(self, n: int) -> tuple[str, int] | None:
        """How a work derives from an earlier one, and from which."""
        if _continues_chain(n, FIRST_REVISED):
            return "revision", n - CHAIN_STRIDE
        if n % 8 == 7 or n % 32 == 12:
            among = n if n % 8 == 7 else CLASSICS
            return self._one_of(f"derivation {n}", _DERIVATIONS), self._popular(f"source {n}", among)
        return None

    def isbn(self, n: int) -> str | None:
        if n % 4 == 0:
            return None
        stem = f"978{n:09d}"
        check = -(sum(map(int, stem[::2])) + 3 * sum(map(int, stem[1::2]))) % 10
        return f"{stem[:3]}-{stem[3:]}{check}"

    def birth(self, person: str) -> Birth | None:
        if int(person[-1]) % 2 == 0:
            return None
        year, month, day, gender = self._dice(f"birth {person}", 4)
        date = f"{1740 + year % 190}-{1 + month % 12:02d}-{1 + day % 28:02d}"
        return Birth(date, ("male", "female")[gender % 2], self._any("city", f"birthplace {person}"))

    def whole(self, place: str) -> str:
        return self._any("country" if place.startswith("region") else "region", f"whole {place}")

    def length(self, river: str) -> int:
        """In whole kilometres."""
        return 50 + self._number(f"length {river}", 5951)

    def _places(self) -> Iterator[Fact]:
        for kind in ("country", "region", "city", "river"):
            for n in range(self._sizes[kind]):
                place = f"{kind}:{n}"
                yield place, "class", kind
                yield place, "name", self.name(place)
                if kind != "country":
                    yield place, "part-of", self.whole(place)
                if kind == "river":
                    yield place, "length", f"{self.length(place)}{'' if n % 3 else '.5'}"

    def _topics(self) -> Iterator[Fact]:
        for n in range(self._sizes["topic"]):
            yield f"topic:{n}", "class", "topic"
            yield f"topic:{n}", "name", self.name(f"topic:{n}")
            if n:
                yield f"topic:{n}", "broader", f"topic:{n // 8}"

    def _persons(self) -> Iterator[Fact]:
        for n in range(self._sizes["person"]):
            person = f"person:{n}"
            yield person, "class", "person"
            yield person, "name", self.name(person)
            if birth := self.birth(person):
                yield person, "date-of-birth", birth.date
                yield person, "gender", birth.gender
                yield person, "place-of-birth", birth.city

    def _language(self, n: int) -> str:
        source = self.source(n)
        original = self._language(source[1]) if source and source[0] == "translation" else None
        return self._one_of(f"language {n}", [each for each in _LANGUAGES if each != original])

    def _dice(self, key: str, size: int) -> bytes:
        return blake2b(f"{self.seed} {key}".encode(), digest_size=size).digest()

    def _number(self, key: str, below: int) -> int:
        return int.from_bytes(self._dice(key, 8)) % below

    def _one_of(self, key: str, choices: list[str]) -> str:
        return choices[self._number(key, len(choices))]

    def _any(self, kind: str, key: str) -> str:
        return f"{kind}:{self._number(key, self._sizes[kind])}"

    def _popular(self, key: str, below: int) -> int:
        """Low numbers far more often than high ones."""
        return int(below * (self._number(key, 2**32) / 2**32) ** 3)


def _continues_chain(n: int, first: int) -> bool:
    return n % CHAIN_STRIDE == first and n // CHAIN_STRIDE % CHAIN_DEPTH > 0
