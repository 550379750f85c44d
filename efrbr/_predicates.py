"""A predicate as a DataFrame, and a DataFrame as a predicate."""

import re
from collections.abc import Collection, Sequence

import pandas as pd
import pyarrow as pa

from efrbr.kb import terms
from efrbr.kb.cells import plain_text
from efrbr.kb.errors import Error, did_you_mean, nearest
from efrbr.kb.term_order import value_order
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.given import Column, Frames
from efrbr.reasoning.language.parser import parse
from efrbr.reasoning.language.source_text import SourceText
from efrbr.reasoning.language.syntax import (
    Atom,
    Literal,
    Rule,
    Signature,
    Variable,
    general_atom,
    head_atoms,
    walk,
)
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.preparer import Preparer
from efrbr.reasoning.program import PUBLIC_PREDICATES, VIOLATION
from efrbr.reasoning.query.frames import exact_series

_NAME = re.compile(r"(-?_*[a-z][\w']*)(?:/(\d+))?", re.ASCII)
_READ = {s: form for s, form in PUBLIC_PREDICATES.items() if not s[0].startswith("check_")}


def rows_frame(rows: Collection[Sequence[str]], headings: Sequence[str]) -> pd.DataFrame:
    ordered = sorted(rows, key=lambda row: list(map(value_order, row)))
    columns = [exact_series([terms.to_python(row[n]) for row in ordered]) for n in range(len(headings))]
    frame = pd.DataFrame(dict(enumerate(columns)), index=pd.RangeIndex(len(ordered)))
    return frame.set_axis(list(headings), axis=1)


def headings_of(signature: Signature) -> list[str]:
    return [name.lower() for name in _READ.get(signature, ())] or [f"arg{n + 1}" for n in range(signature[1])]


def readable_predicates(prepared: Prepared) -> set[Signature]:
    written = (atom.signature for rule in prepared.program.written for atom in head_atoms(rule))
    return {*_READ, *written, *prepared.program.given}


def predicate_frame(reasoner: Preparer, text: str, engine: str, deadline: Deadline) -> pd.DataFrame:
    return rows_frame(*predicate_rows(reasoner, text, engine, deadline))


def predicate_rows(
    reasoner: Preparer, text: str, engine: str, deadline: Deadline
) -> tuple[list[tuple[str, ...]], list[str]]:
    prepared, goal, rules, headings = asked_predicate(reasoner, text)
    return prepared.consequences([goal], engine, deadline, rules).rows[goal.signature], headings


def asked_predicate(reasoner: Preparer, text: str) -> tuple[Prepared, Atom, list[Rule], list[str]]:
    """For a name, `name/arity` or an atom: a goal, the rules for it, and a heading for each column."""
    prepared = reasoner.prepared()
    if named := _NAME.fullmatch(text.strip()):
        atom = general_atom(_known(named[1], named[2] and int(named[2]), prepared))
        columns = reasoner.rulebook.frames.get(atom.predicate, ())
        is_frame = atom.signature in prepared.program.given
        headings = [column.heading for column in columns] if is_frame else headings_of(atom.signature)
        goal, rules = atom, []
    else:
        atom = _atom(text)
        if not atom.predicate.startswith("_"):
            _known(*atom.signature, prepared)
        headings = list(
            dict.fromkeys(p.name for p in walk(atom) if isinstance(p, Variable) and p.name != "_")
        )
        goal = Atom("_asked", tuple(map(Variable, headings)))
        rules = [Rule(goal, (Literal(atom),))]
    return reasoner.prepared(with_checks=atom.signature == VIOLATION), goal, rules, headings


def _known(name: str, arity: int | str | None, prepared: Prepared) -> Signature:
    known = readable_predicates(prepared)
    same_name = sorted(signature for signature in known if signature[0] == name)
    fitting = [signature for signature in same_name if arity in (None, signature[1])]
    if len(fitting) == 1:
        return fitting[0]
    hint = did_you_mean([f"{name}/{n}" for _, n in same_name] or nearest(name, (other for other, _ in known)))
    if not same_name and (property_ := prepared.vocabulary.terminology.property_named(name)):
        hint = f"For the property, ask for 'holds(Subject, {property_}, Value)'."
    asked = name if arity is None else f"{name}/{arity}"
    raise Error(f"there is no {'single ' * bool(fitting)}predicate '{asked}'. {hint}".strip())


def _atom(text: str) -> Atom:
    match parse(SourceText("predicate", f":- {text.strip().removesuffix('.')}.")).rules:
        case [Rule(None, (Literal(atom, 0),))]:
            return atom
    raise Error(f"a predicate is asked for by its name, as name/arity or as one atom, not as {text!a:.80}")


def with_frame(frames: Frames, name: str, frame: object) -> Frames:
    if not re.fullmatch(r"[a-z]\w*", name, re.ASCII) or name == "not":
        raise Error(f"a predicate's name is a small letter, then letters, digits and _, not {name!a:.80}")
    if any(name == built_in for built_in, _ in PUBLIC_PREDICATES):
        raise Error(f"'{name}' is a built-in predicate; facts are stated with add")
    frame = frame.to_frame() if isinstance(frame, pd.Series) else frame
    if not isinstance(frame, pd.DataFrame) or not len(frame.columns):
        raise Error(f"the predicate '{name}' must be a DataFrame with columns, not {frame!a:.80}")
    return {**frames, name: [_column(name, frame.iloc[:, n]) for n in range(len(frame.columns))]}


def _column(name: str, cells: "pd.Series[str]") -> Column:
    def refusal(position: int, advice: str) -> Error:
        place = f"{name}, column {cells.name!r}, row {cells.index[position]!r}"
        return Error(
            f"{place}: {cells.iloc[[position]].tolist()[0]!a:.80} is no text, number or date; {advice}"
        )

    # Python takes 1 and True for one value, and cannot hash a list.
    keys = cells.map(lambda cell: repr((type(cell), cell))) if cells.dtype == object else cells
    codes, _ = pd.factorize(keys, use_na_sentinel=False)
    values = []
    firsts = pd.Series(codes).drop_duplicates().index
    for position, value in zip(firsts, cells.iloc[firsts].tolist(), strict=True):
        if (text := plain_text(value)) is None:
            is_list = isinstance(value, (list, tuple, set))
            raise refusal(
                position, "use explode()" if is_list else "for missing values, use dropna() or fillna()"
            )
        values.append((value, text))
    return Column(str(cells.name), values, pa.array(codes))
