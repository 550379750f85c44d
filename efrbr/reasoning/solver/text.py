"""Programs and their facts, as text for clingo."""

from collections.abc import Iterable, Iterator, Sequence

from efrbr.kb.inputs import STATED
from efrbr.kb.sql import literal
from efrbr.reasoning.language.syntax import Atom, Rule, atoms, general_atom, pattern_of
from efrbr.reasoning.program import INPUTS
from efrbr.reasoning.sql.evaluator import Evaluator
from efrbr.reasoning.stored import users_relations


def facts(evaluator: Evaluator, wanted: Iterable[Atom]) -> Iterator[str]:
    """The facts that have the constants of one of these atoms."""
    patterns = dict.fromkeys(map(pattern_of, wanted))
    for atom in patterns:
        if atom != general_atom(atom.signature) and general_atom(atom.signature) in patterns:
            continue
        if select := evaluator.select(atom):
            evaluator.session.admit_to_solver(atom, select)
            columns = " || ',' || ".join(f"c{n}" for n in range(len(atom.arguments)))
            line = (
                f"{literal(atom.predicate + '(')} || {columns} || ')'" if columns else literal(atom.predicate)
            )
            result = evaluator.session.execute(f"SELECT {line} || '.' || chr(10) FROM ({select})")
            while rows := result.fetchmany(50_000):
                yield "".join(row[0] for row in rows)


def rules(listed: Iterable[Rule]) -> Iterator[str]:
    return (f"{rule}\n" for rule in listed)


def show(goals: Iterable[Atom]) -> Iterator[str]:
    yield "#show.\n"
    yield from (f"#show {atom} : {atom}.\n" for atom in goals)


def whole_program(
    inputs: Evaluator, user_rules: Sequence[Rule], read: Iterable[Atom] | None
) -> Iterator[str]:
    """The packs as they are written, users' rules, and the facts.

    Of the helper relations, such as the words of every text, only the part that `read` asks for; None is all.
    """
    packs = inputs.planner.graph.packs
    yield f"{packs.text}\n"
    yield from rules(user_rules)
    yield from facts(inputs, map(general_atom, [*packs.given, *users_relations(inputs.planner.graph.stored)]))
    if read is None:
        yield from facts(inputs, map(general_atom, INPUTS))
    else:
        mentioned = [*read, *atoms(tuple(rule.body for rule in packs.rules)), *atoms(tuple(user_rules))]
        yield from facts(
            inputs, [general_atom(STATED), *(atom for atom in mentioned if atom.signature in INPUTS)]
        )
