"""What is pinned here is promised to users: add to it, but take nothing away."""

import inspect
import re

import pytest

import efrbr

ERRORS = ["LoadError", "NoAnswerSetError", "QueryError", "RuleError", "StoreError", "TimeLimitError"]
METHODS = {
    "accept": "*links",
    "add": "*facts, source='added from Python'",
    "add_predicate": "name, frame",
    "add_rules": "rules, name=None, *, save=False, allow=None",
    "apply": "*repairs",
    "check": "checks=None, ignore=None, *, baseline=None, html=None, engine='auto', timeout=None",
    "check_rules": "rules, name=None, *, allow=None",
    "close": "",
    "compile": "query, **parameters",
    "count": "query, by=None, engine='auto', *, timeout=None, **parameters",
    "datalog": "",
    "draw": "id, view='neighbourhood', *, limit=30, timeout=None",
    "drop": "source",
    "entity": "id, *, timeout=None",
    "explain": "query=None, entity=None, *, fact=None, finding=None, program=None, timeout=None, "
    "**parameters",
    "explore": "",
    "export": "path, to, *, base=None, view=None, pattern=None, profile=None, provider=None, rights=None",
    "facts": "subject=None",
    "info": "",
    "link": "jobs=None, *, model=None, timeout=None",
    "links": "",
    "load": "*sources, name=None, copies=False, fused=False, input_format=None, mapping=None, "
    "encoding=None, date_order=None, decimal_mark=None, contexts=None",
    "plan": "query=None, *, program=None, **parameters",
    "predicate": "name, engine='auto', *, timeout=None",
    "profile": "query=None, *, program=None, timeout=None, **parameters",
    "query": "query, select=None, engine='auto', *, timeout=None, semantics=None, keep=None, automatic=True, "
    "**parameters",
    "refuse": "*links",
    "remove_rules": "name",
    "repairs": "checks=None, ignore=None, *, trust=None, keep=None, limit=100, engine='auto', timeout=None",
    "rules": "",
    "solve": "program, models=0, engine='auto', *, timeout=None, allow=None",
    "undo": "applied=None",
    "unlink": "*, decisions=False",
    "what_if": "rules=None, name=None, *, remove=None, add=None, withdraw=None, queries=None, checks=None, "
    "allow=None, timeout=None",
    "withdraw": "*facts",
    "withdrawn": "",
}


def parameters(function):
    listed = [p.replace(annotation=p.empty) for p in inspect.signature(function).parameters.values()]
    return re.sub(r"^self(, )?", "", str(inspect.Signature(listed))[1:-1])


def public(thing):
    return [name for name in dir(thing) if not name.startswith("_")]


def test_the_package():
    others = ["AnswerSet", "Error", "Info", "KnowledgeBase", "LoadReport", "RuleWarning", "open"]
    others += ["Conflict", "Explanation", "Repair", "Repairs"]
    others += ["CaseReport", "Changes", "Datalog", "Entity", "Picture", "run_cases"]
    others += ["SparkKnowledgeBase", "open_spark"]
    assert all(getattr(efrbr, name).__name__ == name for name in efrbr.__all__)
    assert parameters(efrbr.run_cases) == "*cases, engine='auto', allow=None, timeout=None"
    assert sorted(efrbr.__all__) == sorted(ERRORS + others)
    assert parameters(efrbr.open) == "path=None, *, read_only=False, memory_limit=None"


@pytest.mark.parametrize("name", ERRORS)
def test_errors_have_one_root(name):
    assert issubclass(getattr(efrbr, name), efrbr.Error)


def test_the_knowledge_base(empty_kb):
    assert {name: parameters(getattr(efrbr.KnowledgeBase, name)) for name in public(empty_kb)} == METHODS


def test_the_knowledge_base_on_spark():
    own = efrbr.SparkKnowledgeBase
    alike = [
        "add_rules",
        "check_rules",
        "close",
        "compile",
        "drop",
        "facts",
        "info",
        "remove_rules",
        "rules",
        "solve",
    ]
    assert {name: parameters(getattr(own, name)) for name in public(own)} == {
        **{name: METHODS[name] for name in alike},
        "check": "checks=None, ignore=None, *, timeout=None, **others",
        "count": "query, by=None, *, timeout=None, **parameters",
        "load": "*sources, name=None, **options",
        "predicate": "name, *, timeout=None",
        "pull": "query, path=None, *, timeout=None, **parameters",
        "query": "query, select=None, *, timeout=None, **parameters",
    }
    assert parameters(efrbr.open_spark) == "folder, spark, *, read_only=False, work=None, driver_rows=1000000"


def test_the_reports(kb_with):
    kb = kb_with()
    report, info = kb.load("example:rivers"), kb.info()
    assert public(report) == ["facts", "records", "rejected", "sources", "unmapped", "warnings"]
    assert public(info) == ["classes", "format_version", "properties", "sources"]
    frames = [report.rejected, report.warnings, report.sources, info.sources, info.classes, info.properties]
    assert [" ".join(frame.columns) for frame in [*frames, kb.facts()]] == [
        "source record cause",
        "source record message",
        "source format records rejected facts",
        "source format records rejected facts loaded",
        "class entities",
        "property facts",
        "subject property value qualifiers source record field",
    ]


def test_findings_explanations_and_repairs(kb_with):
    kb = kb_with("x,born,1835\nx,born,1836")
    explanation, repairs = kb.explain("born", "x"), kb.repairs()
    assert [public(each) for each in (explanation, repairs, repairs[0], repairs[0].repairs[0])] == [
        ["draw", "facts", "holds", "to_frame"],
        ["count", "index", "to_frame", "unmendable"],
        ["findings", "is_complete", "repairs"],
        ["facts", "id"],
    ]
    frames = [kb.check(), explanation.to_frame(), repairs.to_frame(), repairs.unmendable, kb.withdrawn()]
    assert [" ".join(frame.columns) for frame in frames] == [
        "check severity entity message source record field key",
        "step kind text atom premises rule file line source record field",
        "conflict rank repair subject property value qualifiers source record field",
        "check severity entity message source record field key reason",
        "subject property value qualifiers source record field applied",
    ]


def test_what_the_workbench_hands_back(kb_with):
    kb = kb_with("x,born,1835")
    changes, entity = kb.what_if("p.", checks=[]), kb.entity("x")
    report = efrbr.run_cases("[[case]]\nanswer_sets = 1")
    assert [public(each) for each in (changes, entity, report, kb.draw("x"), kb.datalog())] == [
        ["answers", "facts", "findings"],
        ["facts", "id", "name"],
        ["cases", "passed", "unfired"],
        ["save", "svg"],
        ["ask", "load", "store"],
    ]
    frames = [changes.facts, changes.answers, changes.findings, entity.facts, report.cases, report.unfired]
    frames += [kb.rules(), kb.check_rules("p."), kb.plan("born"), kb.profile("born")]
    assert [" ".join(frame.columns) for frame in frames] == [
        "change subject property value",
        "change query id name class",
        "change check severity entity message source record field key",
        "property value name how via qualifiers source record field",
        "file case passed failure",
        "file line rule",
        "name kind text",
        "file line column severity kind message hint",
        "predicate engine why estimate rule file line",
        "predicate engine why rows seconds rule file line",
    ]
