"""The condition at which a query fails, and what is there in its place."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from efrbr.kb.term_order import value_order
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.derivation.wording import Wording
from efrbr.reasoning.language.compare_by_value import all_by_value
from efrbr.reasoning.language.syntax import Term, Variable
from efrbr.reasoning.lookup.indexes import Row
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.proofs.steps import Step
from efrbr.reasoning.query.draft import Body, Draft, atom, true
from efrbr.reasoning.query.formulas import Formulas, Scope
from efrbr.reasoning.query.parser import parse_query
from efrbr.reasoning.query.tree import (
    ANSWER,
    And,
    Condition,
    Extreme,
    Formula,
    Not,
    Or,
    Path,
    conjuncts,
    leaves,
    spelt,
    variables_in,
)

_MOST_SHOWN = 5
_MOST_PATHS = 6


class WhyNot:
    """For one entity, or with None for the whole result. The query must be one that compiles."""

    def __init__(self, prepared: Prepared, query: str, entity: str | None, deadline: Deadline) -> None:
        self._prepared = prepared
        self._entity = entity
        self._deadline = deadline
        self._parts = _in_order(conjuncts(parse_query(query)))

    def steps(self) -> list[Step]:
        """The conditions that are met, then the first that is not, if there is one."""
        steps: list[Step] = []
        for n, part in enumerate(self._parts):
            left = self._things(self._parts[: n + 1], ANSWER)
            if not left:
                return [*steps, Step("failed", f"fails: {spelt(part)}", premises=list(self._instead(n)))]
            steps.append(Step("met", f"holds: {spelt(part)}" + f" ({len(left):,} left)" * (not self._entity)))
        return steps

    def _instead(self, position: int) -> Iterator[Step]:
        earlier, part = self._parts[:position], self._parts[position]
        operands = (leaf.operand for leaf in leaves(part) if isinstance(leaf, Condition))
        paths = [
            *(leaf.path for leaf in leaves(part)),
            *(each for each in operands if isinstance(each, Path)),
        ]
        for path in list({spelt(path): path for path in paths}.values())[:_MOST_PATHS]:
            yield from self._along(path, earlier)
        if isinstance(part, Extreme):
            yield from self._winners(part, earlier)

    def _along(self, path: Path, earlier: Sequence[Formula]) -> Iterator[Step]:
        """The values at the end of a path, or else where it breaks off."""
        is_tied = path.root in variables_in(*earlier) or (path.root == ANSWER and self._entity)
        if not is_tied:
            return
        for length in range(len(path.steps), -1, -1):
            start = replace(path, steps=path.steps[:length])
            if rows := self._values(start, earlier):
                if length == len(path.steps):
                    yield self._found(f"{spelt(start)} is", start, rows)
                else:
                    lacking = spelt(replace(path, root=ANSWER, steps=path.steps[length : length + 1]))
                    yield self._found(f"there is no {lacking} for", start, rows)
                return

    def _winners(self, extreme: Extreme, earlier: Sequence[Formula]) -> Iterator[Step]:
        draft, formulas = self._draft()
        known = formulas.paths.learn(earlier, {})
        root = Variable(extreme.path.root)
        wins = formulas.body(extreme, Scope(frozenset([root.name]), [], earlier, known), [root.name])
        value, to_value = formulas.paths.to_variable(formulas.paths.resolve(extreme.path, known, check=False))
        if rows := self._rows(draft, [root, value], [*wins, *to_value]):
            yield self._found(
                f"the {'greatest' if extreme.function == 'max' else 'least'} is", extreme.path, rows
            )

    def _found(self, opening: str, path: Path, rows: list[Row]) -> Step:
        """Rows are pairs of the thing that a path starts from and a value at its end."""
        owners = {value: owner for owner, value in sorted(rows, reverse=True)}
        values = sorted(owners, key=value_order)
        shown = values if len(values) <= _MOST_SHOWN else [*values[: _MOST_SHOWN - 1], values[-1]]
        terminology = self._prepared.vocabulary.terminology
        last = path.steps[-1] if path.steps else None
        property_ = last and not last.is_reversed and terminology.property_named(last.name.text)
        with self._prepared.engine.model(self._deadline) as model:
            wording = Wording(model, terminology, [*shown, *(owners[value] for value in shown)])
        texts = [
            wording.value(value, property_ or "subject")
            + f" (of {wording.thing(owners[value])})" * (owners[value] not in (value, self._entity))
            for value in shown
        ]
        if len(values) > len(shown):
            texts.insert(-1, f"… {len(values) - len(shown):,} more …")
        return Step("found", f"{opening} {', '.join(texts)}")

    def _things(self, parts: Sequence[Formula], root: str) -> list[Row]:
        draft, formulas = self._draft()
        return self._rows(draft, [Variable(root)], self._body(draft, formulas, parts, root))

    def _values(self, path: Path, parts: Sequence[Formula]) -> list[Row]:
        draft, formulas = self._draft()
        body = self._body(draft, formulas, parts, path.root)
        value, to_value = formulas.paths.to_variable(formulas.paths.resolve(path, {}, check=False))
        return self._rows(draft, [Variable(path.root), value], [*body, *to_value])

    def _draft(self) -> tuple[Draft, Formulas]:
        draft = Draft(self._prepared.vocabulary, self._prepared.predicates)
        return draft, Formulas(draft)

    def _body(self, draft: Draft, formulas: Formulas, parts: Sequence[Formula], root: str) -> Body:
        asked = []
        if self._entity:
            draft.add(atom(name := draft.predicate("asked"), self._entity))
            asked = [true(name, Variable(ANSWER))]
        # Later conditions may be what tells the type of a variable.
        known = formulas.paths.learn(self._parts, {})
        scope = Scope(frozenset([ANSWER, root]), list(asked), known=known)
        return [*asked, *formulas.body(And(tuple(parts)), scope, [root])]

    def _rows(self, draft: Draft, terms: Sequence[Term], body: Body) -> list[Row]:
        draft.add(goal := atom(draft.predicate("wanted"), *terms), body)
        rules = [case for cases in all_by_value(draft.rules) for case in cases]
        return self._prepared.consequences([goal], "auto", self._deadline, rules).rows[goal.signature]


def _in_order(parts: Sequence[Formula]) -> list[Formula]:
    """As written, except that each waits until its variables are tied to the answer.

    Negations and extremes come last, since what they mean depends on the conditions beside them.
    """

    def rank(part: Formula) -> tuple[int, bool]:
        if any(isinstance(leaf, Extreme) for leaf in leaves(part)):
            return 3, False
        if isinstance(part, Not):
            return 2, False
        is_test = isinstance(part, Or) or any(not leaf.path.steps for leaf in leaves(part))
        is_ready = variables_in(part) <= tied if is_test else not tied.isdisjoint(variables_in(part))
        return int(not is_ready), is_test and not is_ready

    tied, waiting, ordered = {ANSWER}, list(parts), []
    while waiting:
        ordered.append(waiting.pop(min(range(len(waiting)), key=lambda n: rank(waiting[n]))))
        tied |= variables_in(ordered[-1])
    return ordered
