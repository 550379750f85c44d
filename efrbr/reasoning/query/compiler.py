"""From the text of a query to a logic program."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from efrbr.kb.errors import QueryError
from efrbr.kb.terminology import Kind
from efrbr.kb.vocabulary import Vocabulary
from efrbr.reasoning.language.compare_by_value import all_by_value
from efrbr.reasoning.language.syntax import Atom, Constant, Rule, Variable, compare, head_atoms
from efrbr.reasoning.query.draft import Draft, Probe, atom, true
from efrbr.reasoning.query.formulas import Formulas, Scope
from efrbr.reasoning.query.parser import parse_path, parse_query
from efrbr.reasoning.query.tree import (
    ANSWER,
    Formula,
    MeaninglessError,
    Span,
    Text,
    conjuncts,
    parameter_name,
    variables_in,
)

_X = Variable(ANSWER)


class Column(NamedTuple):
    heading: str
    goal: Atom
    """Pairs of an answer and a value."""
    kind: Kind
    is_single_valued: bool


@dataclass(frozen=True)
class CompiledQuery:
    text: str
    rules: list[Rule]
    answer: Atom
    probes: list[Probe]
    comments: dict[str, str]
    meanings: dict[str, str]
    display_rules: list[Rule]
    """For the columns of the result."""
    names: Atom
    foreign_names: Atom
    classes: Atom
    columns: list[Column]

    @property
    def goals(self) -> list[Atom]:
        return [self.answer, self.names, self.foreign_names, self.classes, *(c.goal for c in self.columns)]

    def program(self) -> str:
        lines = [f"% {' '.join(self.text.split())}"]
        listed = "\n".join(self._listing())
        if "_decimal(" in listed:
            lines.append('% Numbers compare by rank: (N,"0") for an integer N, (Floor,Rest) for a decimal.')
            lines.append("% Only integers lie below (), so tests against () keep out text and dates.")
        return "\n".join([*lines, listed, f"#show {self.answer.predicate}/1.", ""])

    def _listing(self) -> Iterator[str]:
        for predicate, rules in groupby(self.rules, lambda rule: head_atoms(rule)[0].predicate):
            yield ""
            if predicate in self.comments:
                yield f"% {self.comments[predicate]}"
            yield from map(str, rules)


@contextmanager
def errors_in(text: str) -> Iterator[None]:
    try:
        yield
    except MeaninglessError as error:
        if name := parameter_name(Text(text[error.span.start : error.span.end], False, error.span)):
            raise QueryError(f"no value is given for the parameter '{name}'", text, *error.span) from None
        raise QueryError(error.cause, text, *error.span, error.suggestions) from None


def compile_query(
    text: str, select: Sequence[str], vocabulary: Vocabulary, taken: Collection[str]
) -> CompiledQuery:
    """`taken` has the names of the predicates in users' rules."""
    draft = Draft(vocabulary, taken)
    formulas = Formulas(draft)
    answer = atom(draft.predicate("answer", numbered=False), _X)
    with errors_in(text):
        formula = parse_query(text)
        if ANSWER not in variables_in(formula):
            cause = "every condition is about a variable, and none about the answer, such as 'type = Work'"
            raise MeaninglessError(cause, Span(0, len(text)))
        draft.add(answer, formulas.body(formula, Scope(frozenset([ANSWER])), [ANSWER]))
    query_rules, probes = len(draft.rules), list(draft.probes)

    is_answer, property_, name = true(answer.predicate, _X), Variable("Property"), Variable("Name")
    names = atom(draft.predicate("answer_name"), _X, property_, name)
    draft.add(
        names, [is_answer, true("_known", _X, property_, name), true("_at_or_below", property_, "name")]
    )
    language, foreign_names = Variable("Language"), atom(draft.predicate("answer_foreign_name"), _X, name)
    tagged = true("qualifier", _X, property_, name, "language", language)
    draft.add(foreign_names, [is_answer, tagged, compare(language, "!=", Constant("english"))])
    classes = atom(draft.predicate("answer_class"), _X, Variable("Class"))
    draft.add(classes, [is_answer, true("holds", _X, "class", Variable("Class"))])
    columns = [_column(heading, formula, answer, formulas, draft) for heading in select]

    rewritten = all_by_value(draft.rules)
    return CompiledQuery(
        text=text,
        rules=[case for cases in rewritten[:query_rules] for case in cases],
        answer=answer,
        probes=probes,
        comments=draft.comments,
        meanings=draft.meanings | {answer.predicate: "is an answer"},
        display_rules=[case for cases in rewritten[query_rules:] for case in cases],
        names=names,
        foreign_names=foreign_names,
        classes=classes,
        columns=columns,
    )


def _column(heading: str, formula: Formula, answer: Atom, formulas: Formulas, draft: Draft) -> Column:
    with errors_in(heading):
        parsed = parse_path(heading)
        if parsed.root not in variables_in(formula):
            raise MeaninglessError("the query has no such variable", parsed.span)
        path = formulas.paths.resolve(parsed, formulas.paths.learn(conjuncts(formula), {}))
        value, to_value = formulas.paths.to_variable(path)
        shared = frozenset([ANSWER, parsed.root])
        rows = [] if parsed.root == ANSWER else formulas.body(formula, Scope(shared), shared)
    goal = atom(draft.predicate("answer_value"), _X, value)
    draft.add(goal, [true(answer.predicate, _X), *rows, *to_value])
    is_single_valued = parsed.root == ANSWER and all(
        draft.terminology.is_single_valued(property_) and not step.is_reversed and not step.is_repeated
        for step, property_ in path.steps
    )
    return Column(heading, goal, path.end.type.kind, is_single_valued)
