"""Findings as one HTML page that needs nothing else.

Catalogue text reaches the page only as JSON, and its script shows it only as text.
"""

import base64
import hashlib
import json
from collections import Counter
from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path, PurePath
from string import Template
from typing import Any

from efrbr._entities import is_key
from efrbr._repairs import Repairing
from efrbr.kb import terms
from efrbr.kb.errors import RuleError
from efrbr.reasoning.checks.messages import Described
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.proofs.building import prove
from efrbr.reasoning.proofs.steps import tree_lines

MOST_PROVED_PER_CHECK = 500
MOST_REPAIRED = 5_000
_REPAIRS_PER_CONFLICT = 10
_MOST_LINES = 40
_MOST_FACTS = 100


def page(repairing: Repairing, findings: Sequence[Described], hidden: int) -> str:
    """`hidden` is the number of findings that a baseline has left out."""
    prepared = repairing.prepared
    checks = {each.check.id: each.check for each in findings}
    sources = dict.fromkeys(each.statement.source for each in findings if each.statement)
    check_numbers, source_numbers = ({name: n for n, name in enumerate(names)} for names in (checks, sources))
    data = {
        "made": datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC"),
        "hidden": hidden,
        "checks": [[check.id, check.severity, check.summary] for check in checks.values()],
        "sources": _short_names(list(sources)),
        "findings": [
            [
                *(check_numbers[each.check.id], each.finding.key, str(terms.to_python(each.finding.entity))),
                *(each.text, each.field),
                *([source_numbers[s.source], s.record, s[1:3]] if (s := each.statement) else [None] * 3),
            ]
            for each in findings
        ],
        **_reasons(prepared, repairing, findings),
        **_repairs(repairing, [each for each in findings if each.check.severity == "error"]),
    }
    html, style, script = (
        Path(__file__).with_name(f"page.{e}").read_text("utf-8") for e in ("html", "css", "js")
    )
    return Template(html).substitute(
        style=style,
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        data=json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"),
    )


def _short_names(sources: list[str]) -> list[str]:
    """Whoever is sent the page has no use for the sender's folders, unless two files share a name."""
    uses = Counter(PurePath(source).name for source in sources)
    return [source if uses[PurePath(source).name] > 1 else PurePath(source).name for source in sources]


def _reasons(prepared: Prepared, repairing: Repairing, findings: Sequence[Described]) -> dict[str, Any]:
    taken: Counter[str] = Counter()
    first = []
    for each in findings:
        taken[each.check.id] += 1
        first += [each] * (taken[each.check.id] <= MOST_PROVED_PER_CHECK)
    with prepared.engine.model(repairing.deadline) as model:
        proofs = prove(prepared, model, [each.finding.atom for each in first], {"violation": ""})
    reasons = {}
    for each in first:
        proofs[each.finding.atom].text = each.check.summary or each.check.id
        reasons[each.finding.key] = _cut(list(tree_lines(proofs[each.finding.atom])))
    return {"reasons": reasons, **_records(prepared, first)}


def _records(prepared: Prepared, findings: Sequence[Described]) -> dict[str, Any]:
    vocabulary = prepared.vocabulary
    keys = {name for name, p in vocabulary.properties.items() if is_key(p, vocabulary.terminology)}
    stated = prepared.provenance.beside([each.statement for each in findings if each.statement], _MOST_FACTS)
    numbers: dict[tuple[tuple[str | None, ...], ...], int] = {}
    record_of = {}
    for each in findings:
        if each.statement:
            shown = (row for row in stated[each.statement] if row.property not in keys)
            rows = tuple((row.field or row.record, row.property, row.value) for row in shown)
            record_of[each.finding.key] = numbers.setdefault(rows, len(numbers))
    return {"records": list(numbers), "recordOf": record_of}


def _repairs(repairing: Repairing, errors: Sequence[Described]) -> dict[str, Any]:
    try:
        found = repairing.repairs(errors[:MOST_REPAIRED], {}, _REPAIRS_PER_CONFLICT)
    except RuleError as error:
        return {"conflicts": [], "conflictOf": {}, "unrepaired": f"No repairs were worked out: {error}."}
    conflict_of: dict[str, int | str] = {each.finding.key: reason for each, reason in found._unmendable}
    for number, conflict in enumerate(found):
        conflict_of |= dict.fromkeys((each.finding.key for each in conflict._described), number)
    return {
        "conflicts": [
            [len(c._described), c.is_complete, [[r.id, _cut(list(r._worded()))] for r in c.repairs]]
            for c in found
        ],
        "conflictOf": conflict_of,
        "unrepaired": f"The page has repairs for {MOST_REPAIRED:,} errors; 'efrbr repair' has all.",
    }


def _cut(lines: list[str]) -> list[str]:
    return lines[:_MOST_LINES] + [f"and {len(lines) - _MOST_LINES:,} more"] * (len(lines) > _MOST_LINES)
