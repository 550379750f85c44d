"""Things and values as a reader knows them."""

from collections import Counter
from collections.abc import Iterable

from efrbr.kb import terms
from efrbr.kb.terminology import LITERAL_KINDS, Kind, Terminology, spelling
from efrbr.reasoning.derivation.model import LazyModel
from efrbr.reasoning.query.results import name_rank

_LONGEST_SHOWN = 100


def quoted(text: str) -> str:
    text = " ".join(text.split())
    return f"“{text if len(text) <= _LONGEST_SHOWN else text[: _LONGEST_SHOWN - 1] + '…'}”"


def _foreign(model: LazyModel, names: list[tuple[str, str]]) -> set[tuple[str, ...]]:
    """As in the results of a query, a name that is marked as not English is shown last."""
    found = model.rows(("qualifier", 5), (0, 1), names)
    return {row[:3] for pair in names for row in found[pair] if row[3] == "language" and row[4] != "english"}


class Wording:
    """Looks up the names of `things` all at once. A concept goes by its id, unless `with_concepts`."""

    def __init__(
        self, model: LazyModel, terminology: Terminology, things: Iterable[str], with_concepts: bool = False
    ) -> None:
        self._terminology = terminology
        self._names: dict[str, str] = {}
        unnamed = {thing for thing in things if with_concepts or terms.is_string(thing)}
        classes = model.rows(("_known", 3), (0, 1), [(thing, "class") for thing in unnamed])
        self._classes = {
            thing: max(plain, key=lambda class_: len(terminology.above(class_)))
            for thing in unnamed
            if (plain := [row[2] for row in classes[thing, "class"] if not terms.is_string(row[2])])
        }
        below_name = model.rows(("_at_or_below", 2), (1,), [("name",)])["name",]
        for property_ in sorted((row[0] for row in below_name), key=name_rank):
            found = model.rows(("_known", 3), (0, 1), [(thing, property_) for thing in unnamed])
            named = {thing: rows for thing in unnamed if (rows := found[thing, property_])}
            # A copy may have a title of its own beside its product's.
            own = model.true_among(("_own", row) for rows in named.values() if len(rows) > 1 for row in rows)
            foreign = _foreign(model, [(t, property_) for t, rows in named.items() if len(rows) > 1])
            self._names |= {
                t: min(rows, key=lambda r: (("_own", r) not in own, r in foreign))[2]
                for t, rows in named.items()
            }
            unnamed -= self._names.keys()
        # What a link has merged away is known no more, but for how it was stated.
        merged = model.rows(("_same_thing", 2), (0,), zip(unnamed))
        for property_ in ("name", "title"):
            said = model.rows(
                ("_said", 3), (0, 1), [(thing, property_) for thing in unnamed if merged[thing,]]
            )
            self._names |= {t: rows[0][2] for t in unnamed if merged[t,] and (rows := said[t, property_])}
        self._namesakes = Counter((self._classes.get(thing), name) for thing, name in self._names.items())

    def name(self, term: str) -> str | None:
        return spelling(self._names[term]) if term in self._names else None

    def class_of(self, term: str) -> str | None:
        return self._classes.get(term)

    def thing(self, term: str, with_class: bool = False) -> str:
        """By name if it has one. Works and products often share theirs, so a proof adds the class or id."""
        if term not in self._names:
            return f"'{' '.join(spelling(term).split())}'" if terms.is_string(term) else spelling(term)
        name = quoted(spelling(self._names[term]))
        if not with_class:
            return name
        class_ = self._classes.get(term)
        identifier = f" ({spelling(term)})" * (self._namesakes[class_, self._names[term]] > 1)
        return f"{spelling(class_)} {name}{identifier}" if class_ else name + identifier

    def value(self, term: str, property_: str, with_class: bool = False) -> str:
        kind = self._terminology.kind(property_)
        is_text = kind in LITERAL_KINDS or (
            kind is Kind.CONCEPT and self._terminology.has_listed_values(property_)
        )
        return (
            quoted(terms.text_of(term)) if is_text and terms.is_string(term) else self.thing(term, with_class)
        )
