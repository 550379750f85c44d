"""Narrow a rule to one key, with what the terminology says filled in.

To clingo `holds/3` is one predicate that depends on itself in every way. Narrowed to `holds(_, creator, _)`
its rules read only `author`, `composer` and so on, which shows what is stratified and what need not be read.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence

from efrbr.reasoning.language.syntax import (
    ANYTHING,
    Atom,
    BodyLiteral,
    Constant,
    Function,
    Literal,
    OneOf,
    Operation,
    Rule,
    Signature,
    Variable,
    compare,
    substitute,
    with_argument,
)

Rows = Sequence[tuple[str, ...]]
_LONGEST_LIST, _LONGEST_HINT = 2000, 40


class SmallRelations:
    """Small relations that are the same in every answer set, and can be read while planning."""

    def __init__(self, signatures: Collection[Signature], fetch: Callable[[Signature], Rows]) -> None:
        self.signatures = signatures
        self._fetch = fetch
        self._rows: dict[Signature, Rows] = {}
        self._indexes: dict[
            tuple[Signature, tuple[int, ...]], dict[tuple[str, ...], list[tuple[str, ...]]]
        ] = {}

    def rows(self, signature: Signature) -> Rows:
        if signature not in self._rows:
            self._rows[signature] = self._fetch(signature)
        return self._rows[signature]

    def matching(self, atom: Atom) -> Rows:
        """The rows that have the atom's constants."""
        fixed = tuple(n for n, argument in enumerate(atom.arguments) if isinstance(argument, Constant))
        if (atom.signature, fixed) not in self._indexes:
            index = defaultdict(list)
            for row in self.rows(atom.signature):
                index[tuple(row[n] for n in fixed)].append(row)
            self._indexes[atom.signature, fixed] = dict(index)
        return self._indexes[atom.signature, fixed].get(tuple(str(atom.arguments[n]) for n in fixed), ())


def for_key(rule: Rule, position: int, key: str) -> Rule | None:
    """The part of a rule with a plain head that derives atoms with this key."""
    assert isinstance(rule.head, Atom)
    argument = rule.head.arguments[position]
    if isinstance(argument, Variable):
        return substitute(rule, {argument.name: Constant(key)})
    if isinstance(argument, Operation):
        body = (*rule.body, compare(argument, "=", Constant(key)))
        return Rule(with_argument(rule.head, position, Constant(key)), body, rule.origin)
    return rule if argument == Constant(key) else None


def with_small_relations(rule: Rule, small: SmallRelations, in_bulk: bool = False) -> Rule | None:
    """Decide their literals that have no variable, and list the values of those that have one.

    `in_bulk` lists them for the others too, so that a scan can skip the keys that cannot join.
    """
    kept: list[BodyLiteral] = []
    allowed: dict[Variable, set[str]] = {}
    for part in rule.body:
        if not isinstance(part, Literal) or not _is_small(part.atom, small):
            kept.append(part)
            continue
        rows = small.matching(part.atom)
        unknowns = list(_unknowns(part.atom))
        if not unknowns or not rows:
            if bool(rows) == (part.negations == 1):
                return None
            continue
        is_decided = len(unknowns) == 1 and not part.negations and len(rows) <= _LONGEST_LIST
        if is_decided or (in_bulk and not part.negations and len(rows) <= _LONGEST_HINT):
            for position, variable in unknowns:
                values = {row[position] for row in rows}
                allowed[variable] = allowed.get(variable, values) & values
        if not is_decided:
            kept.append(part)
    if not all(allowed.values()):
        return None
    lists = [OneOf(variable, tuple(sorted(values))) for variable, values in allowed.items()]
    return Rule(rule.head, (*kept, *lists), rule.origin)


def _is_small(atom: Atom, small: SmallRelations) -> bool:
    return atom.signature in small.signatures and not any(
        isinstance(argument, (Function, Operation)) for argument in atom.arguments
    )


def _unknowns(atom: Atom) -> Iterator[tuple[int, Variable]]:
    return ((n, a) for n, a in enumerate(atom.arguments) if isinstance(a, Variable) and a != ANYTHING)
