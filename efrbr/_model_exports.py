"""Run the rules that write a bibliographic model, and count what they could not say."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from efrbr.kb import terms
from efrbr.kb.errors import Error
from efrbr.kb.models import table_rows
from efrbr.kb.terminology import RULES_FOLDER, built_in_facts, spelling
from efrbr.loaders import models
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import Atom, Rule, Signature, general_atom, ground_term
from efrbr.reasoning.packs import notes_in, requests_in, rules_in, tables_in
from efrbr.reasoning.reasoner import Reasoner

LEFT_OUT, VAGUER = "left out", "vaguer"

_PUT, _LOSS, _QUALIFIER_LOSS = ("_put", 3), ("_out_loss", 4), ("_out_qualifier_loss", 4)
_OF_FRBROO = {"view": ("dynamic", "static"), "pattern": ("derivation", "realisation")}


class Target(NamedTuple):
    folder: str
    options: Mapping[str, tuple[str, ...]]
    """The choices for each, the default first. One that has none takes any text."""


TARGETS = {
    "frbr": Target("frbr", {}),
    "frbroo": Target("frbroo", _OF_FRBROO),
    "lrmoo": Target("frbroo", _OF_FRBROO),
    "bibframe": Target("bibframe", {}),
    "edm": Target("edm", {"profile": ("plain", "frbroo"), "provider": (), "rights": ()}),
}


def check_options(to: str, given: Mapping[str, str]) -> None:
    for name, value in given.items():
        takers = [model for model, target in TARGETS.items() if name in ("base", *target.options)]
        if to not in takers:
            raise Error(f"an export to {to} has no {name}; that is for: {', '.join(takers)}")
        if (choices := TARGETS[to].options.get(name)) and value not in choices:
            raise Error(f"there is no {name} '{value}'; there are: {', '.join(choices)}")


def export_model(
    reasoner: Reasoner, to: str, given: Mapping[str, str], path: Path, suffix: str
) -> pd.DataFrame:
    from efrbr.loaders.models import writer

    base = writer.checked_base(given.get("base"))
    folder = RULES_FOLDER / "exports"
    files = [folder / "common.lp", *sorted((folder / TARGETS[to].folder).glob("*.lp"))]
    notes = notes_in(files)
    tables = tables_in(notes)
    facts = [
        *_option_facts(to, given),
        *writer.codes(),
        *((name, row) for (name, _), paths in tables.items() for table in paths for row in table_rows(table)),
    ]
    rules = [*rules_in(files), *_as_rules(facts)]

    def rows_of(*signatures: Signature) -> Mapping[Signature, list[tuple[str, ...]]]:
        goals = list(map(general_atom, signatures))
        return reasoner.prepared().consequences(goals, "auto", Deadline(), rules).rows

    for (name, _), request in requests_in(notes).items():
        answers = models.read(request[0], rows_of(request)[request], reasoner.vocabulary())
        rules += _as_rules((name, row) for row in answers[name])
    rows = rows_of(_PUT, _LOSS, _QUALIFIER_LOSS)
    writer.write(rows[_PUT], base, path, suffix)

    losses = Counter(
        (spelling(row[1]), *((LEFT_OUT, "") if row[3] == "none" else (VAGUER, terms.to_python(row[3]))))
        for row in _of_the_catalogue(set(rows[_LOSS]))
    )
    losses.update(
        (f"{spelling(row[1])}[{spelling(row[3])}]", LEFT_OUT, "") for row in set(rows[_QUALIFIER_LOSS])
    )
    ranked = sorted(losses.items(), key=lambda entry: (-entry[1], entry[0]))
    return pd.DataFrame(
        [(name, count, loss, term) for (name, loss, term), count in ranked],
        columns=["property", "facts", "loss", "written_as"],
    )


def _of_the_catalogue(losses: Collection[tuple[str, ...]]) -> Iterator[tuple[str, ...]]:
    """Without the built-in terminology, and what a load declares so that a source's terms can be queried."""
    from efrbr.loaders.rdf.declarations import is_supplied

    built_in = set(built_in_facts())
    lost_properties = {row[1] for row in losses}
    for row in losses:
        subject, property_, value = map(spelling, row[:3])
        is_mapped = row[0] not in lost_properties
        if row[:3] not in built_in and not is_supplied(subject, property_, value, is_mapped):
            yield row


def _as_rules(facts: Iterable[tuple[str, tuple[str, ...]]]) -> list[Rule]:
    return [Rule(Atom(name, tuple(map(ground_term, row))), ()) for name, row in facts]


def _option_facts(to: str, given: Mapping[str, str]) -> Iterator[tuple[str, tuple[str, ...]]]:
    yield "_option", ("model", to)
    for name, choices in TARGETS[to].options.items():
        if choices:
            yield "_option", (name, given.get(name, choices[0]))
        elif name in given:
            yield "_option", (name, terms.string(given[name]))
