"""Proofs on seeded catalogues, with each step checked against its rule by stock clingo."""

import random
from graphlib import TopologicalSorter

import pytest
from support.knowledge import stock_clingo
from support.random_catalogues import RULES, random_facts, random_query
from support.rounds import seeds

import efrbr
from efrbr.kb.terminology import RULES_FOLDER
from efrbr.reasoning.language.parser import parse
from efrbr.reasoning.language.source_text import SourceText
from efrbr.reasoning.language.syntax import Literal

# These stay stratified whatever the terminology is.
STRATIFIED = ["", *(RULES[n] for n in (0, 1, 3, 6, 9, 10, 11, 12)), "pack:weak-derivation"]
pytestmark = pytest.mark.filterwarnings("ignore::efrbr.RuleWarning")


def obligations(name, explanation):
    """Rules that derive sound(name, Step) for each step that is. A premise must be listed to be used."""
    steps = explanation.to_frame()
    TopologicalSorter(dict(zip(steps["step"], steps["premises"], strict=True))).prepare()
    for step in steps.itertuples():
        sound, listed = f"sound({name},{step.step})", f"listed({name},{step.step},{{}})"
        if step.kind == "inferred":
            [rule] = parse(SourceText("step", step.rule), built_in=True).rules
            check_origin(step, rule)
            premises = steps.loc[step.premises]
            for atom in premises[~premises["kind"].isin(["absent", "aggregate"])]["atom"]:
                yield f"{listed.format(atom)}."
            is_premise = [isinstance(part, Literal) and not part.negations for part in rule.body]
            body = [listed.format(p) if is_premise[n] else str(p) for n, p in enumerate(rule.body)]
            yield f"{sound} :- {rule.head} = {step.atom}; {'; '.join(body or ['#true'])}."
        elif step.kind == "absent":
            yield f"{sound} :- not {step.atom}."
        elif step.kind == "aggregate":
            yield f"{sound}."  # The rule above it computes the aggregate again.
        else:
            assert step.kind in ("stated", "built-in", "computed")
            assert (step.kind == "stated") == isinstance(step.source, str)
            yield f"{sound} :- {step.atom}."


def check_origin(step, rule):
    if (path := RULES_FOLDER / step.file).is_file():
        assert path.read_text("utf-8").split("\n")[step.line - 1].startswith(rule.head.predicate)
    else:
        assert step.file.startswith(("query", "rule text", "pack:"))


def assert_sound(program, explanations):
    text = "\n".join(line for n, each in enumerate(explanations) for line in obligations(n, each))
    [model] = stock_clingo(f"{program}\n{text}\n#show sound/2.")
    for n, each in enumerate(explanations):
        unsound = [step for step in each.to_frame().itertuples() if f"sound({n},{step.step})" not in model]
        assert not unsound, (each, unsound[0])


def messy(kb_with, seed):
    pick, kb = random.Random(seed), kb_with()
    kb.add(random_facts(pick))
    kb.add_rules(STRATIFIED[seed % len(STRATIFIED)])
    return pick, kb


def exported(kb, folder):
    kb.export(folder / "all.lp", to="asp")
    return (folder / "all.lp").read_text(encoding="utf-8")


@pytest.mark.parametrize("seed", seeds(5, one_in=3))
def test_answers_are_proved_and_others_fail_a_condition(kb_with, tmp_path, seed):
    pick, kb = messy(kb_with, seed)
    program, proved = exported(kb, tmp_path), 0
    while proved < 2:
        query = random_query(pick)
        try:
            answers = list(kb.query(query)["id"])
        except efrbr.QueryError:
            continue
        assert kb.explain(query).holds == bool(answers), query
        explanations = {thing: kb.explain(query, thing) for thing in ["t1", "t2", *answers[:2]]}
        for thing, explanation in explanations.items():
            assert explanation.holds == (thing in answers), query
            assert explanation.holds or explanation.to_frame()["kind"].tolist().count("failed") == 2, query
        if answers:
            assert_sound(program + kb.compile(query), [each for each in explanations.values() if each.holds])
            proved += 1


@pytest.mark.parametrize("seed", seeds(3, one_in=3))
def test_findings_are_proved(kb_with, tmp_path, seed):
    _, kb = messy(kb_with, seed)
    kb.add_rules("#show violation/3.")
    findings = kb.check().drop_duplicates("check")
    assert len(findings) > 3
    assert_sound(exported(kb, tmp_path), [kb.explain(finding=key) for key in findings["key"]])


def test_a_wrong_step_would_be_noticed(kb_with, tmp_path):
    kb = kb_with("w,author,x\np,manifestation-of,w\nq,manifestation-of,v")
    proof = kb.explain(fact=("p", "creator", "x"))
    assert_sound(exported(kb, tmp_path), [proof])
    proof._root.atom = 'holds("q",creator,"x")'
    with pytest.raises(AssertionError):
        assert_sound(exported(kb, tmp_path), [proof])
