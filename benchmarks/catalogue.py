"""A generated catalogue at the scale of the eFRBR paper's, and queries of its kinds."""

import csv
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

PRODUCTS, PEOPLE, CITIES, COUNTRIES, RIVERS, TOPICS = 102_000, 127_000, 23_000, 350, 2_000, 3_000
_SYLLABLES = [consonant + vowel for consonant in "bdklm" for vowel in "aeiou"]
_LANGUAGES = ["English", "Italian", "German", "French", "Spanish"]

Fact = tuple[str, str, str]


@dataclass
class Catalogue:
    """Sizes are multiplied by `scale`. It remembers values that queries can ask for."""

    scale: float = 1.0
    seed: int = 2016
    _asked: dict[str, list[str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._random = random.Random(self.seed)
        self._products, self._people, self._cities, self._countries, self._rivers, self._topics = (
            max(5, round(size * self.scale)) for size in (PRODUCTS, PEOPLE, CITIES, COUNTRIES, RIVERS, TOPICS)
        )

    def facts(self) -> list[Fact]:
        """No check finds anything in them."""
        return [*self._places(), *self._subjects(), *self._persons(), *self._works()]

    def write(self, path: Path, more: Sequence[Fact] = ()) -> int:
        facts = [*self.facts(), *more]
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("subject", "property", "value"), *facts])
        return len(facts)

    def queries(self) -> dict[str, str]:
        """One of each kind, with new constants at each call."""

        def some(kind: str) -> str:
            return self._random.choice(self._asked[kind])

        def river_in_country() -> str:
            return f'type = Product and subject = $1 and $1.type = river and $1.part-of = "{some("country")}"'

        def work_whose(relation: str, class_: str, attribute: str, value: str) -> str:
            return f'type = Work and {relation} = $1 and $1.type = {class_} and $1.{attribute} = "{value}"'

        return {
            "longest river": f"{river_in_country()} and max($1.length)",
            "long rivers": f"{river_in_country()} and $1.length > {some('length')}",
            "translations": work_whose("translation", "Work", "title", some("title")),
            "derivatives": work_whose("derivative-work", "Work", "title", some("title")),
            "birth date": work_whose("creator", "person", "birthdate", some("born")),
            "ISBN": f"type = Product and ISBN = {some('isbn')}",
            "items": "type = Product and manifestation-of = $1 and $1.type = Work and $1.subject = $2 "
            f'and $2.class = river and $2.part-of = "{some("country")}"',
            "birthplace": "type = Product and subject = $1 and $1.type = person and $1.gender = male "
            f'and $1.place-of-birth = "{some("city")}"',
        }

    def _remember(self, kind: str, value: str) -> str:
        self._asked.setdefault(kind, []).append(value)
        return value

    def _name(self, words: int) -> str:
        pick = self._random
        return " ".join("".join(pick.choices(_SYLLABLES, k=pick.randint(2, 4))).title() for _ in range(words))

    def _popular(self, count: int) -> int:
        """Low numbers far more often than high ones."""
        return int(count * self._random.random() ** 3)

    def _places(self) -> Iterator[Fact]:
        pick, regions = self._random, self._countries * 10
        for n in range(self._countries):
            yield f"country:{n}", "class", "country"
            yield f"country:{n}", "name", self._remember("country", self._name(2))
        for kind, count, whole, wholes in (
            ("region", regions, "country", self._countries),
            ("city", self._cities, "region", regions),
            ("river", self._rivers, "region", regions),
        ):
            for n in range(count):
                yield f"{kind}:{n}", "class", kind
                yield f"{kind}:{n}", "name", self._remember(kind, self._name(2))
                yield f"{kind}:{n}", "part-of", f"{whole}:{pick.randrange(wholes)}"
        for n in range(self._rivers):
            length = pick.randint(50, 6000)
            self._remember("length", str(length // 2))
            yield f"river:{n}", "length", f"{length}.5" if n % 3 == 0 else str(length)

    def _subjects(self) -> Iterator[Fact]:
        for n in range(self._topics):
            yield f"topic:{n}", "class", "topic"
            yield f"topic:{n}", "name", self._name(2)
            if n:
                yield f"topic:{n}", "broader", f"topic:{n // 8}"

    def _persons(self) -> Iterator[Fact]:
        pick = self._random
        for n in range(self._people):
            yield f"person:{n}", "class", "person"
            yield f"person:{n}", "name", self._name(2)
            if n % 2:
                born = f"{pick.randint(1740, 1929)}-{pick.randint(1, 12):02d}-{pick.randint(1, 28):02d}"
                yield f"person:{n}", "date-of-birth", self._remember("born", born)
                yield f"person:{n}", "gender", pick.choice(["male", "female"])
                yield f"person:{n}", "place-of-birth", f"city:{pick.randrange(self._cities)}"

    def _works(self) -> Iterator[Fact]:
        pick, titles, languages = self._random, [], []
        subjects = [("topic", self._topics)] * 2 + [("river", self._rivers), ("city", self._cities)]
        for n in range(self._products):
            work, product = f"work:{n}", f"product:{n}"
            titles.append(self._name(pick.randint(2, 6)))
            yield work, "class", pick.choice(["literary-work", "novel", "essay"])
            yield work, "title", titles[n]
            source = self._popular(n) if n % 8 == 7 else None
            languages.append(pick.choice([x for x in _LANGUAGES if source is None or x != languages[source]]))
            yield work, "language", languages[n]
            for _ in range(1 + (n % 4 == 0)):
                yield work, "author", f"person:{pick.randrange(self._people)}"
            kind, count = pick.choice(subjects)
            yield work, "subject", f"{kind}:{self._popular(count)}"
            if n % 4 == 1:
                yield work, "subject", f"person:{pick.randrange(self._people)}"
            if source is not None:
                self._remember("title", titles[source])
                yield (
                    work,
                    pick.choice(["translation", "translation", "summary", "adaptation"]),
                    f"work:{source}",
                )
            yield product, "class", pick.choice(["book", "article", "chapter", "thesis"])
            yield product, "manifestation-of", work
            yield product, "date-of-publication", str(pick.randint(1950, 2015))
            if n % 4:
                stem = f"978{n:09d}"
                check = -sum(int(digit) * (3 if place % 2 else 1) for place, digit in enumerate(stem)) % 10
                yield product, "isbn", self._remember("isbn", f"{stem[:3]}-{stem[3:]}{check}")
