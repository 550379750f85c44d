"""No time is reported for a wrong answer."""

import sys
from collections.abc import Sequence
from typing import Any

from questions import Question

Rows = Sequence[Sequence[Any]]


def ids(rows: Rows) -> list[str]:
    return sorted(row[0] for row in rows)


def require_equal(other: str, asked: Sequence[str], ours: Sequence[Any], theirs: Sequence[Any]) -> None:
    """Each answer is a list, in any order."""
    for question, own, their in zip(asked, ours, theirs, strict=True):
        own, their = sorted(map(repr, own)), sorted(map(repr, their))
        if own != their:
            sys.exit(
                f"The answers of efrbr ({len(own):,}) and {other} ({len(their):,}) differ for: {question}\n"
                f"  only efrbr: {', '.join(sorted(set(own) - set(their))[:5])}\n"
                f"  only {other}: {', '.join(sorted(set(their) - set(own))[:5])}"
            )
    if not any(ours):
        sys.exit(f"All the answers of efrbr and {other} are empty.")
    print(f"  equal to {other}: {sum(map(len, ours)):,} answers to {len(ours)} questions", file=sys.stderr)


def require_witnesses(questions: Sequence[Question], answers: Sequence[Rows]) -> None:
    for question, rows in zip(questions, answers, strict=True):
        if question.witness and question.witness not in ids(rows):
            sys.exit(f"{question.witness} is missing from the answers to: {question.text}")
