"""Relations that lie ready in tables, and what is known of their size."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from efrbr.kb.sql import one_of
from efrbr.reasoning.language.syntax import Signature

WHOLE = ""
"""The key under which a relation without a key position is described."""


class Size(NamedTuple):
    """A guess, except that `rows` is 0 only for a relation that is certainly empty."""

    rows: float
    distinct: tuple[float, ...]

    @staticmethod
    def total(sizes: Iterable["Size"], arity: int) -> "Size":
        listed = list(sizes)
        return Size(
            sum(size.rows for size in listed),
            tuple(sum(size.distinct[n] for size in listed) for n in range(arity)),
        )


@dataclass(frozen=True)
class StoredRelation:
    """A table with the columns c0, c1…, sorted by its key so that a scan for one key skips the rest."""

    table: str
    key_position: int | None
    sizes: dict[str, Size]
    is_users: bool = False
    """Whether it is a DataFrame that a user has made a predicate."""

    def scan(self, keys: Iterable[str | None]) -> str | None:
        """The rows with these keys, where None is any key. None if there are no such rows."""
        wanted = set(keys)
        if None in wanted:
            return self.table if self.sizes else None
        present = sorted(wanted & self.sizes.keys(), key=str)
        # One scan a key: each skips more of the table than a scan for a list does.
        large = [[key] for key in present if key and self.sizes[key].rows > 50_000]
        small = [key for key in present if key and [key] not in large]
        scans = [
            f"SELECT * FROM {self.table} WHERE {one_of(f'c{self.key_position}', group)}"
            for group in (*large, small)
            if group
        ]
        return f"({' UNION ALL '.join(scans)})" if scans else None

    def size(self, key: str | None, arity: int) -> Size:
        return Size.total((size for k, size in self.sizes.items() if key in (None, k)), arity)


def combined(first: StoredRelation, second: StoredRelation) -> StoredRelation:
    """The rows of both, which have one key position."""
    if not first.sizes or not second.sizes:
        return second if second.sizes else first
    sizes = dict(first.sizes)
    for key, size in second.sizes.items():
        sizes[key] = Size.total([sizes[key], size], len(size.distinct)) if key in sizes else size
    return replace(first, table=f"(FROM {first.table} UNION ALL FROM {second.table})", sizes=sizes)


Stored = dict[Signature, StoredRelation]


def users_relations(stored: Stored) -> list[Signature]:
    return [signature for signature, relation in stored.items() if relation.is_users]
