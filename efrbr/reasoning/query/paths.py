"""Paths and the conditions on them, as literals."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from efrbr.kb import terms
from efrbr.kb.terminology import LITERAL_KINDS, Kind, built_in, spelling
from efrbr.kb.text import name_key
from efrbr.reasoning.language.syntax import ANYTHING, Term, Variable, compare, substitute, walk
from efrbr.reasoning.query.comparisons import ORDERS, ValueType, against_text, between_values, meeting_date
from efrbr.reasoning.query.draft import Body, Draft, atom, gives_values, true, untrue
from efrbr.reasoning.query.matching import require_id
from efrbr.reasoning.query.names import check_domain, class_named, property_named
from efrbr.reasoning.query.tree import (
    And,
    Condition,
    Formula,
    MeaninglessError,
    Or,
    Path,
    Step,
    Text,
    spelt,
    variables_in,
)

_A_THING = ValueType(Kind.THING)


class Known(NamedTuple):
    """What the conditions round a path say of the variable that it starts from."""

    type: ValueType = _A_THING
    classes: Sequence[Collection[str]] = ()
    """It is of one class in each set."""


class Resolved(NamedTuple):
    root: Variable
    steps: list[tuple[Step, str]]
    """Each with its property. A final `id` is no step."""
    end: Known
    asks_for_id: bool


class Paths:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._terminology = draft.terminology
        self._conditions: dict[Condition, Body] = {}

    def learn(self, parts: Sequence[Formula], outer: Mapping[str, Known]) -> dict[str, Known]:
        """What conditions joined by `and` say of their variables."""
        known = dict(outer)
        equalities = [part for part in parts if isinstance(part, Condition) and part.operator == "="]
        for part in equalities:
            path = self.resolve(part.path, {}, check=False)
            if isinstance(part.operand, Path) and not part.operand.steps and path.steps:
                known.setdefault(part.operand.root, path.end)
        stated: dict[str, list[Collection[str]]] = {}
        for name, classes in (pair for part in parts for pair in self._classes_asked(part).items()):
            stated.setdefault(name, []).append(classes)
        return known | {name: Known(_A_THING, classes) for name, classes in stated.items()}

    def _classes_asked(self, part: Formula) -> dict[str, set[str]]:
        """By variable, classes of which it must have one for the formula to hold."""
        if isinstance(part, (And, Or)):
            asked = [self._classes_asked(inner) for inner in part.parts]
            if isinstance(part, And):
                return {name: classes for one in asked for name, classes in one.items()}
            everywhere = set(asked[0]).intersection(*asked)
            return {name: {class_ for one in asked for class_ in one[name]} for name in everywhere}
        if isinstance(part, Condition) and part.operator == "=" and isinstance(part.operand, Text):
            path = self.resolve(part.path, {}, check=False)
            if len(path.steps) == 1 and _asks_for_class(path):
                return {part.path.root: {class_named(part.operand, self._terminology)}}
        return {}

    def resolve(self, path: Path, known: Mapping[str, Known], check: bool = True) -> Resolved:
        terminology, here = self._terminology, known.get(path.root, Known())
        steps, last = list(path.steps), path.steps[-1:]
        asks_for_id = any(
            name_key(s.name.text) == "id" and not terminology.property_named("id") for s in last
        )
        if asks_for_id and last[0] != Step(last[0].name):
            raise MeaninglessError("'id' takes no '^', '+' or qualifiers", last[0].name.span)
        resolved = []
        for step in steps[:-1] if asks_for_id else steps:
            property_ = property_named(step.name, terminology)
            kind = terminology.kind(property_)
            if check:
                self._check(step, property_, kind, here)
            if step.is_reversed:
                here = Known(_A_THING, [terminology.domain(property_)])
            else:
                here = Known(
                    ValueType(kind, property_),
                    [] if kind in LITERAL_KINDS else [terminology.range(property_)],
                )
            resolved.append((step, property_))
        return Resolved(Variable(path.root), resolved, here, asks_for_id)

    def _check(self, step: Step, property_: str, kind: Kind, here: Known) -> None:
        if step.is_repeated and kind in LITERAL_KINDS:
            raise MeaninglessError(
                f"'+' cannot be used here: {ValueType(kind, property_).described()}", step.name.span
            )
        if here.type.kind not in LITERAL_KINDS:
            if step.is_reversed and kind in LITERAL_KINDS:
                raise MeaninglessError(
                    f"'^' cannot be used here: {ValueType(kind, property_).described()}", step.name.span
                )
            check_domain(step.name, property_, step.is_reversed, here.classes, self._terminology)
        elif not step.is_reversed:
            raise MeaninglessError(
                f"{here.type.described()}, which has no '{spelling(property_)}'", step.name.span
            )

    def literals(self, path: Resolved, end: Term) -> Body:
        """That the path leads from its root to `end`."""
        if not path.steps:
            return [] if end in (path.root, ANYTHING) else [compare(path.root, "=", end)]
        stops = [path.root, *(self._draft.variable("Via") for _ in path.steps[1:]), end]
        body: Body = []
        for (step, property_), here, there in zip(path.steps, stops, stops[1:], strict=False):
            subject, value = (there, here) if step.is_reversed else (here, there)
            # Followed again, a transitive relation would give each pair once for every link between.
            # Only the built-in ones are sure to stay so, whatever rules and repairs do.
            is_chain = step.is_repeated and (step.qualifiers or not built_in().is_transitive(property_))
            body += (self._chain if is_chain else self._edge)(step, property_, subject, value)
        return body

    def to_variable(self, path: Resolved) -> tuple[Variable, Body]:
        end = self._draft.variable("Value") if path.steps else path.root
        return end, self.literals(path, end)

    def _edge(self, step: Step, property_: str, subject: Term, value: Term) -> Body:
        if not step.qualifiers:
            return [true("holds", subject, property_, value)]
        name, group = self._draft.predicate("qualified"), Variable("Group")
        ends = Variable("Subject"), Variable("Value")
        body: Body = []
        for qualifier in step.qualifiers:
            if name_key(qualifier.name.text) == "at" and not self._terminology.property_named("at"):
                first, last, tests = meeting_date(self._draft, qualifier)
                body = [true("_held", ends[0], property_, ends[1], first, last), *body, *tests]
                continue
            qualifying = property_named(qualifier.name, self._terminology)
            pattern: Term = ANYTHING
            if qualifier.operator and qualifier.operand:
                type_ = ValueType(self._terminology.kind(qualifying), qualifying)
                pattern, tests = against_text(self._draft, type_, qualifier.operator, qualifier.operand)
                body += tests
            body.insert(0, true("_qualified", ends[0], property_, ends[1], group, qualifying, pattern))
        self._draft.add(atom(name, *ends), body)
        return [true(name, subject, value)]

    def _chain(self, step: Step, property_: str, subject: Term, value: Term) -> Body:
        name = self._draft.commented("chain", f"One or more steps of {spelling(property_)}.")
        start, middle, end = Variable("From"), Variable("Middle"), Variable("To")
        edge = tuple(self._edge(step, property_, start, end))
        self._draft.add(atom(name, start, end), edge)
        self._draft.add(
            atom(name, start, end), [true(name, start, middle), *substitute(edge, {"From": middle})]
        )
        return [true(name, subject, value)]

    def condition(self, condition: Condition, known: Mapping[str, Known]) -> Body:
        """The same literals each time: `max` and `min` ask again for the conditions on their variable."""
        if condition not in self._conditions:
            body = self._translate(condition, known)
            # An order comparison is later split into cases. In one rule, several would multiply.
            if condition.operator in ORDERS and condition.path.steps:
                name, roots = self._draft.predicate("compares"), sorted(variables_in(condition), reverse=True)
                if all(Variable(root) in walk(tuple(filter(gives_values, body))) for root in roots):
                    self._draft.add(atom(name, *map(Variable, roots)), body)
                    self._draft.meanings[name] = f"meets {spelt(condition)}"
                    body = [true(name, *map(Variable, roots))]
            self._conditions[condition] = body
        return self._conditions[condition]

    def _translate(self, condition: Condition, known: Mapping[str, Known]) -> Body:
        path, operator, operand = self.resolve(condition.path, known), condition.operator, condition.operand
        if operator is None or operand is None:
            return self.literals(path, ANYTHING)
        if isinstance(operand, Path):
            other = self.resolve(operand, known)
            if operator == "=" and not other.steps:
                return self.literals(path, other.root)
            (left, to_left), (right, to_right) = self.to_variable(path), self.to_variable(other)
            tests = between_values(
                self._draft, (left, path.end.type), operator, (right, other.end.type), operand.span
            )
            return [*to_left, *to_right, *tests]
        if path.asks_for_id or _asks_for_class(path):
            if operator not in ("=", "!="):
                raise MeaninglessError(
                    f"'{operator}' cannot be used here: only '=' and '!=' can", operand.span
                )
            return (self._has_id if path.asks_for_id else self._has_class)(path, operator, operand)
        pattern, tests = against_text(self._draft, path.end.type, operator, operand)
        if not path.steps and isinstance(pattern, Variable):
            return list(substitute(tuple(tests), {pattern.name: path.root}))
        return [*self.literals(path, pattern), *tests]

    def _has_id(self, path: Resolved, operator: str, operand: Text) -> Body:
        thing, body = self.to_variable(path)
        identifier = self._draft.vocabulary.id_term(operand.text)
        if terms.is_string(identifier) and not operand.is_quoted:
            require_id(self._draft, identifier, operand)
        exists = [] if path.steps or not terms.is_string(identifier) else [true("_described", thing)]
        meant = self._draft.commented("identified", "An id that was merged into another means that one.")
        self._draft.meanings[meant] = f"has the id {identifier}"
        self._draft.add(atom(meant, identifier), [untrue("_replaced", identifier, ANYTHING)])
        self._draft.add(atom(meant, thing), [true("_replaced", identifier, thing)])
        return [*body, *exists, (true if operator == "=" else untrue)(meant, thing)]

    def _has_class(self, path: Resolved, operator: str, operand: Text) -> Body:
        thing, body = self.to_variable(path._replace(steps=path.steps[:-1]))
        class_ = class_named(operand, self._terminology)
        if operator == "=":
            return [*body, true("instance", thing, class_)]
        return [*body, true("holds", thing, "class", ANYTHING), untrue("instance", thing, class_)]


def _asks_for_class(path: Resolved) -> bool:
    return not path.asks_for_id and any(
        property_ == "class" and step == Step(step.name) for step, property_ in path.steps[-1:]
    )
