"""The catalogue and the questions as logic programs, with all done that is not grounding or solving."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from questions import Question

import efrbr
from efrbr.reasoning.language.syntax import atoms, head_atoms
from efrbr.reasoning.query.compiler import CompiledQuery, compile_query

_UNREAD = ("has_word(", "_stated_days(")


class Programs(NamedTuple):
    whole: Path
    """The built-in rules, and the facts."""
    queries: list[CompiledQuery]


def write_programs(fact_table: Path, questions: Sequence[Question], path: Path) -> Programs:
    """Of the folded texts, only those are kept that a question asks for."""
    export = path.with_suffix(".all.lp")
    with efrbr.open() as kb:
        kb.load(fact_table)
        kb.export(export, to="asp")
        vocabulary = kb._reasoner.vocabulary()
        queries, taken, keys = [], set(), set()
        for question in questions:
            queries.append(query := compile_query(question.text, (), vocabulary, taken))
            rules = (*query.rules, *query.display_rules)
            taken |= {atom.predicate for rule in rules for atom in head_atoms(rule)}
            keys |= {str(atom.arguments[1]) for atom in atoms(rules) if atom.predicate == "folded"}
    with export.open(encoding="utf-8") as whole, path.open("w", encoding="utf-8") as needed:
        needed.write("#show.\n")
        for line in whole:
            is_unasked = line.startswith("folded(") and f'"{line.rsplit(chr(34), 2)[1]}"' not in keys
            if not is_unasked and not line.startswith(_UNREAD):
                needed.write(line)
    export.unlink()
    return Programs(path, queries)
