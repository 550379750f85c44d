"""The built-in rules and a compiled query, translated rule by rule for Nemo, and the facts as CSV.

Only the rules that the query can reach are taken. Every term is a string with clingo's spelling, which is
the fastest for Nemo to import.
"""

import csv
import json
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from itertools import count
from pathlib import Path
from typing import NamedTuple

from efrbr.kb.terms import split
from efrbr.reasoning.language import syntax
from efrbr.reasoning.packs import built_in_packs
from efrbr.reasoning.query.compiler import CompiledQuery

_BY_HAND, _STATED, _FOLDED = Path(__file__).with_name("by_hand.rls"), ("stated", 3), ("folded", 2)


class Program(NamedTuple):
    text: str
    answer: str


def nemo_programs(whole: Path, query: CompiledQuery, folder: Path) -> list[Program]:
    """`whole` is the program for clingo. Returns its translation, and the one that is cut down by hand."""
    goals = [query.answer, query.names, query.classes]
    by_head = syntax.by_head([*built_in_packs().rules, *query.rules, *query.display_rules])
    reached = [goal.signature for goal in goals]
    for signature in reached:
        read = (atom.signature for rule in by_head.get(signature, ()) for atom in syntax.atoms(rule.body))
        reached += [each for each in dict.fromkeys(read) if each not in reached]
    tables = {each: folder / f"{_predicate(each)}.csv" for each in reached if each not in by_head}
    _write_tables(whole, tables)
    lines = [
        *(_import(signature, table) for signature, table in tables.items()),
        *(_rule(rule) for signature in reached for rule in by_head.get(signature, ())),
        *(f"@output {_predicate(goal.signature)} ." for goal in goals),
    ]
    key = next(atom.arguments[1] for atom in syntax.atoms((*query.rules,)) if atom.signature == _FOLDED)
    by_hand = [
        *(_import(signature, tables[signature]) for signature in (_STATED, _FOLDED)),
        _BY_HAND.read_text("utf-8").replace("$country", f'"{_spelt(str(key))}"'),
    ]
    return [
        Program("\n".join(lines), _predicate(query.answer.signature)),
        Program("\n".join(by_hand), "answer"),
    ]


def _write_tables(whole: Path, tables: dict[syntax.Signature, Path]) -> None:
    with ExitStack() as files:
        writers = {
            signature: csv.writer(files.enter_context(path.open("w", encoding="utf-8", newline="")))
            for signature, path in tables.items()
        }
        starts = tuple(f"{name}(" for name, _ in tables)
        for line in files.enter_context(whole.open(encoding="utf-8")):
            if line.startswith(starts):
                name, arguments = split(line.removesuffix(".\n"))
                writers[name, len(arguments)].writerow(map(_spelt, arguments))


def _import(signature: syntax.Signature, table: Path) -> str:
    formats = ", ".join(["string"] * max(signature[1], 1))
    resource = json.dumps(str(table))
    return f"@import {_predicate(signature)} :- csv{{resource={resource}, format=({formats},)}} ."


def _predicate(signature: syntax.Signature) -> str:
    """A name must start with a letter, and have one arity."""
    return f"p{signature[1]}_{signature[0]}"


def _spelt(term: str) -> str:
    """Nemo's parser takes no escaped quotes."""
    return term.replace('"', "'")


def _rule(rule: syntax.Rule) -> str:
    unnamed = (f"?any{n}" for n in count())
    head, *body = (_part(part, unnamed) for part in (rule.head, *rule.body))
    return f"{head} :- {', '.join(body)} ." if body else f"{head} ."


def _part(part: object, unnamed: Iterator[str]) -> str:
    match part:
        case syntax.Atom(_, arguments):
            return f"{_predicate(part.signature)}({', '.join(_terms(arguments, unnamed)) or 'true'})"
        case syntax.Literal(atom, 0 | 1 as negations):
            return "~" * negations + _part(atom, unnamed)
        case syntax.Comparison(terms, ("=" | "!=" as operator,), 0):
            return f" {operator} ".join(_terms(terms, unnamed))
        # Nemo's `<` is for numbers. These rules order ids, and ranks of one digit.
        case syntax.Comparison(terms, (operator,), 0):
            return f"COMPARE({', '.join(_terms(terms, unnamed))}) {operator} 0"
    raise NotImplementedError(f"no translation for Nemo: {part}")


def _terms(terms: Sequence[syntax.Term], unnamed: Iterator[str]) -> Iterator[str]:
    for term in terms:
        if isinstance(term, syntax.Variable):
            yield next(unnamed) if term == syntax.ANYTHING else f"?{term.name}"
        elif syntax.is_ground(term):
            yield f'"{_spelt(str(term))}"'
        else:
            raise NotImplementedError(f"no translation for Nemo: {term}")
