"""Short ways to state facts and to read answers."""

import csv
from unittest import mock

import clingo
import pandas as pd

import efrbr

LONGEST_RIVER = 'type = Product and subject = $1 and $1.type = river and $1.part-of = "US" and max($1.length)'


def facts_from(text, columns=("subject", "property", "value")):
    rows = csv.reader(line.strip() for line in text.strip().splitlines() if line.strip())
    return pd.DataFrame([row + [None] * (len(columns) - len(row)) for row in rows], columns=list(columns))


def without_lookups():
    return mock.patch("efrbr.reasoning.lookup.evaluator.BUDGET", -1)


def loaded(*sources):
    kb = efrbr.open()
    kb.load(*sources)
    return kb


def ids(kb, query, engine="auto"):
    return " ".join(kb.query(query, engine=engine)["id"])


def rows(frame):
    return [tuple(row) for row in frame.to_numpy(dtype=object)]


def stock_clingo(program, *options):
    """The answer sets that clingo itself gives, each a frozenset of atoms as text."""
    control = clingo.Control(["--warn=none", "0", *options])
    control.add("base", [], program)
    control.ground([("base", [])])
    with control.solve(yield_=True) as models:
        return [frozenset(map(str, model.symbols(shown=True))) for model in models]


def atoms_of(answer_set):
    """An `AnswerSet` as `stock_clingo` gives it, so that "1" and 1, or a and "a", cannot be mistaken."""
    return frozenset(
        f"{name}({','.join(row)})" if row else name
        for (name, _), found in answer_set._rows.items()
        for row in found
    )
