"""From the instances that prove some atoms to steps that a person can read."""

from collections.abc import Collection, Iterator, Mapping

from efrbr.kb.provenance import Statement
from efrbr.kb.terminology import Triple
from efrbr.reasoning.derivation.grounder import Absence, Grounder, Instance, Premise, Tally
from efrbr.reasoning.derivation.leaves import Leaves, fact_of, is_built_in, is_computed
from efrbr.reasoning.derivation.model import GroundAtom, LazyModel, text_of
from efrbr.reasoning.derivation.wording import Wording
from efrbr.reasoning.language.syntax import Constant, substitute
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.proofs.phrases import Phrases
from efrbr.reasoning.proofs.search import Proofs, needs, shortest_proofs, witnesses
from efrbr.reasoning.proofs.steps import Step

# Of all that the built-in terminology contributes, a reader wants to see only what is a kind of what.
_SHOWN_IF_BUILT_IN = ("_at_or_below", "_subproperty")
# Where our own rules ask that these be absent, it is to pick a case and not to give a reason.
_HIDDEN_IF_ABSENT = (
    *("stated", "_said", "qualifier", "_qualifier", "_link_merged", "_link_resolved", "_fused_with"),
    *("_version", "_translated", "_given_work", "_stands_for", "_same_thing"),
)


def prove(
    prepared: Prepared, model: LazyModel, goals: Collection[GroundAtom], meanings: Mapping[str, str]
) -> dict[GroundAtom, Step]:
    """The goals must be true."""
    leaves = Leaves(model)
    proofs = _used_by(goals, shortest_proofs(Grounder(model, model.rules), leaves, goals))
    stated = leaves.stated_among([atom for atom, instance in proofs.items() if instance is None])
    statements = prepared.provenance.of({fact_of(atom) for atom in stated if not is_built_in(atom)})
    things = {term for _, row in proofs for term in row}
    builder = _Builder(Phrases(Wording(model, prepared.vocabulary.terminology, things), meanings), statements)
    for atom, instance in proofs.items():
        builder.add(atom, instance, atom in stated, leaves.is_users(atom))
    return {goal: builder.steps[goal] for goal in goals}


def _used_by(goals: Collection[GroundAtom], proofs: Proofs) -> Proofs:
    used = set(goals)
    for atom, instance in reversed(proofs.items()):
        if instance and atom in used:
            used.update(needs(instance.body))
    return {atom: instance for atom, instance in proofs.items() if atom in used}


class _Builder:
    """Takes premises before their conclusions."""

    def __init__(self, phrases: Phrases, statements: Mapping[Triple, list[Statement]]) -> None:
        self._phrases = phrases
        self._statements = statements
        self.steps: dict[GroundAtom, Step] = {}
        self._in_its_place: dict[Step, list[Step]] = {}

    def add(self, atom: GroundAtom, instance: Instance | None, is_stated: bool, is_users: bool) -> None:
        step = self.steps[atom] = Step("inferred", self._phrases.of(atom), text_of(atom))
        if instance:
            step.kind, step.rule = "chosen" if instance.clause.is_choice else "inferred", instance.clause.rule
            step.premises = [self._premise(premise, step.rule.origin.built_in) for premise in instance.body]
            present = [premise for premise in step.premises if premise.kind != "absent"]
            step.is_built_in = step.rule.origin.built_in and all(each.is_built_in for each in present)
        elif is_built_in(atom):
            step.kind, step.is_built_in = "built-in", True
        elif is_stated:
            step.kind, step.statements = "stated", self._statements[fact_of(atom)]
        elif is_users:
            step.kind = "given"
        elif atom[0] == "_tie":
            step.kind = "linked"
        else:
            step.kind = "computed" if is_computed(atom) else "chosen"
        self._place(step, is_wanted=not step.is_built_in or atom[0] in _SHOWN_IF_BUILT_IN)

    def _premise(self, premise: Premise, is_ours: bool) -> Step:
        if isinstance(premise, Absence):
            absent = substitute(premise.atom, {n: Constant(value) for n, value in premise.binding.items()})
            atom = absent.predicate, tuple(map(str, absent.arguments))
            text = "" if is_ours and absent.predicate in _HIDDEN_IF_ABSENT else self._phrases.of(atom)
            return self._place(Step("absent", text and f"not: {text}", text_of(atom)))
        if isinstance(premise, Tally):
            text = self._phrases.aggregate(premise)
            below = [self.steps[atom] for atom in dict.fromkeys(witnesses(premise))]
            return self._place(
                Step("aggregate", text, f"{premise.function} = {premise.result}", premises=below)
            )
        return self.steps[premise]

    def _place(self, step: Step, is_wanted: bool = True) -> Step:
        """A fact passes unchanged through several rules, and the tree shows only where it arises."""
        step.shown = [] if step.is_built_in else list({s.text: s for s in self._below(step)}.values())
        for tally in (below for below in step.shown if below.kind == "aggregate"):
            tally.shown = [witness for witness in tally.children if witness not in step.shown]
        says_more = is_wanted and step.text and all(below.text != step.text for below in step.shown)
        self._in_its_place[step] = [step] if says_more else step.shown
        return step

    def _below(self, step: Step) -> Iterator[Step]:
        return (shown for premise in step.premises for shown in self._in_its_place[premise])
