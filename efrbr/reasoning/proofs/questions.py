"""Why, or why not: for an answer, a whole result, a fact and a program."""

from efrbr.kb import terms
from efrbr.kb.errors import Error, did_you_mean, nearest
from efrbr.kb.terminology import spelling
from efrbr.kb.text import fold
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.derivation.model import GroundAtom, LazyModel
from efrbr.reasoning.derivation.wording import Wording
from efrbr.reasoning.language.syntax import Atom, Variable, ground_term, head_atoms
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.proofs.building import prove
from efrbr.reasoning.proofs.clash import clash
from efrbr.reasoning.proofs.phrases import Phrases
from efrbr.reasoning.proofs.steps import Step
from efrbr.reasoning.proofs.why_not import WhyNot
from efrbr.reasoning.query.compiler import CompiledQuery

_MOST_FOUND = 10
_ONLY_WHAT_ALL_SHARE = "the rules need search: what holds in only some answer sets is neither met nor found"
_IN_EVERY_ANSWER_SET = "the rules need search: this holds in every answer set, and the proof is that of one"


def explain_answer(prepared: Prepared, text: str, identifier: str, deadline: Deadline) -> Step:
    query = prepared.compile(text, (), deadline)
    with prepared.engine.model(deadline) as model:
        entity = entity_term(prepared, model, identifier)
        name = Wording(model, prepared.vocabulary.terminology, [entity]).thing(entity, with_class=True)
    goal = Atom(query.answer.predicate, (ground_term(entity),))
    if not prepared.consequences([goal], "auto", deadline, query.rules).rows[goal.signature]:
        steps = WhyNot(prepared, text, entity, deadline).steps() + _caveat(prepared, query, deadline)
        return Step("failed", f"{name} is not an answer", premises=steps)
    unworded = {atom.predicate: "" for rule in query.rules for atom in head_atoms(rule)}
    with prepared.engine.model(deadline, query.rules) as model:
        return _proof(prepared, model, (goal.predicate, (entity,)), unworded | query.meanings)


def explain_result(prepared: Prepared, text: str, deadline: Deadline) -> Step:
    query = prepared.compile(text, (), deadline)
    steps = WhyNot(prepared, text, None, deadline).steps()
    is_empty = steps[-1].kind == "failed"
    text = f"the query has {'no ' * is_empty}answers"
    return Step(steps[-1].kind, text, premises=steps + _caveat(prepared, query, deadline))


def explain_fact(prepared: Prepared, identifier: str, name: str, text: str, deadline: Deadline) -> Step:
    vocabulary, terminology = prepared.vocabulary, prepared.vocabulary.terminology
    if (property_ := terminology.property_named(name)) is None:
        hint = did_you_mean(nearest(name, terminology.spellings(terminology.is_property)))
        raise Error(f"there is no property '{name}'. {hint}".strip())
    with prepared.engine.model(deadline) as model:
        entity, value = entity_term(prepared, model, identifier), vocabulary.value_term(text, property_)
    asked = ("instance", (entity,)) if property_ == "class" else ("holds", (entity, property_))
    goal = Atom(asked[0], (*map(ground_term, asked[1]), ground_term(value)))
    any_value = Atom("holds", (ground_term(entity), ground_term(property_), Variable("Value")))
    rows = prepared.consequences([goal, any_value], "auto", deadline).rows
    found = sorted({row[2] for row in rows["holds", 3]})
    with prepared.engine.model(deadline) as model:
        holding = [row[-1] for row in rows[goal.signature]]
        if (same := _same_among(model, value, holding)) is not None:
            return _proof(prepared, model, (asked[0], (*asked[1], same)), {})
        wording = Wording(model, terminology, [entity, value, *found[:_MOST_FOUND]])
    phrases = Phrases(wording, {})
    steps = [Step("found", phrases.of(("holds", (entity, property_, each)))) for each in found[:_MOST_FOUND]]
    steps += [Step("found", f"and {len(found) - _MOST_FOUND:,} more")] * (len(found) > _MOST_FOUND)
    none = Step("found", f"{wording.thing(entity, with_class=True)} has no {spelling(property_)}")
    return Step("failed", f"not: {phrases.of((asked[0], (*asked[1], value)))}", premises=steps or [none])


def explain_program(prepared: Prepared, deadline: Deadline) -> Step:
    if prepared.engine.run([], engine="auto", models=1, deadline=deadline):
        return Step("met", "there is an answer set")
    return clash(prepared.program, prepared.engine, deadline)


def _caveat(prepared: Prepared, query: CompiledQuery, deadline: Deadline) -> list[Step]:
    return [Step("found", _ONLY_WHAT_ALL_SHARE)] * prepared.engine.needs_solver(
        query.answer, query.rules, deadline
    )


def _proof(prepared: Prepared, model: LazyModel, goal: GroundAtom, meanings: dict[str, str]) -> Step:
    step = prove(prepared, model, [goal], meanings)[goal]
    if model.was_solved:
        step.shown = [*step.children, Step("found", _IN_EVERY_ANSWER_SET)]
    return step


def _same_among(model: LazyModel, value: str, values: list[str]) -> str | None:
    """The value itself, or a text that matches it, or a thing of that name."""
    if value in values or not terms.is_string(value):
        return value if value in values else None
    key, names = fold(terms.text_of(value)), model.rows(("_called", 2), (0,), zip(values))
    for each in values:
        if any(fold(spelling(text)) == key for text in (each, *(row[1] for row in names[each,]))):
            return each
    return None


def entity_term(prepared: Prepared, model: LazyModel, identifier: str) -> str:
    """An id that was merged into another stands for that one."""
    term = prepared.vocabulary.id_term(identifier)
    for _, new in model.rows(("_replaced", 2), (0,), [(term,)])[term,]:
        return new
    is_known = not terms.is_string(term) or model.rows(("folded", 2), (0,), [(term,)])[term,]
    if not is_known:
        raise Error(
            f"nothing has the id '{identifier}'; give one from the column 'id' or 'entity' of a result"
        )
    return term
