"""What is pinned here is promised to users: add to it, but take nothing away."""

import inspect
import re

import pytest

import efrbr

ERRORS = ["LoadError", "NoAnswerSetError", "QueryError", "RuleError", "StoreError", "TimeLimitError"]
METHODS = {
    "add": "*facts, source='added from Python'",
    "add_rules": "rules",
    "check": "checks=None, ignore=None, *, baseline=None, engine='auto', timeout=None",
    "close": "",
    "compile": "query",
    "drop": "source",
    "export": "path, to",
    "facts": "subject=None",
    "info": "",
    "load": "*sources, name=None, copies=False, fused=False, input_format=None, mapping=None, "
    "encoding=None, date_order=None, decimal_mark=None, contexts=None",
    "query": "query, select=None, engine='auto', *, timeout=None",
    "solve": "program, models=0, engine='auto', *, timeout=None",
    "withdraw": "*facts",
}


def parameters(function):
    listed = [p.replace(annotation=p.empty) for p in inspect.signature(function).parameters.values()]
    return re.sub(r"^self(, )?", "", str(inspect.Signature(listed))[1:-1])


def public(thing):
    return [name for name in dir(thing) if not name.startswith("_")]


def test_the_package():
    others = ["AnswerSet", "Error", "Info", "KnowledgeBase", "LoadReport", "RuleWarning", "open"]
    assert sorted(efrbr.__all__) == sorted(ERRORS + others)
    assert parameters(efrbr.open) == "path=None, *, read_only=False"


@pytest.mark.parametrize("name", ERRORS)
def test_errors_have_one_root(name):
    assert issubclass(getattr(efrbr, name), efrbr.Error)


def test_the_knowledge_base(empty_kb):
    assert {name: parameters(getattr(efrbr.KnowledgeBase, name)) for name in public(empty_kb)} == METHODS


def test_the_reports(kb_with):
    kb = kb_with()
    report, info = kb.load("example:rivers"), kb.info()
    assert public(report) == ["facts", "records", "rejected", "sources", "warnings"]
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
