"""What `KnowledgeBase.explain` is asked, and what it hands back."""

import warnings
from collections.abc import Mapping
from typing import Any

import pandas as pd

from efrbr._arguments import as_limit, as_name
from efrbr._findings import find, in_words, selection_of, with_key
from efrbr._output import printable
from efrbr._pictures.picture import Picture
from efrbr._pictures.proofs import draw_proof
from efrbr._reports import statements_frame
from efrbr.kb.errors import Error, RuleWarning, TimeLimitError
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.prepared import Prepared
from efrbr.reasoning.proofs.building import prove
from efrbr.reasoning.proofs.clash import clash
from efrbr.reasoning.proofs.steps import Step, all_steps, tree_lines

_SECONDS_FOR_A_HINT = 10
_COLUMNS = ["step", "kind", "text", "atom", "premises", "rule", "file", "line", "source", "record", "field"]


class Explanation:
    """A proof, or the reason why there is none. It prints as a tree."""

    holds: bool
    """Whether the answer, fact or finding is one; for a whole query or program, whether it has any."""

    def __init__(self, root: Step) -> None:
        self._root = root
        self.holds = root.kind != "failed"

    def __repr__(self) -> str:
        return "\n".join(map(printable, tree_lines(self._root)))

    def _repr_html_(self) -> str:
        from efrbr._notebook import displays

        return displays.explanation(self._root)

    @property
    def facts(self) -> pd.DataFrame:
        """The stated facts that it rests on, as `KnowledgeBase.facts` gives them."""
        statements = (statement for step in all_steps(self._root) for statement in step.statements)
        return statements_frame(dict.fromkeys(statements))

    def draw(self, *, limit: int = 30) -> Picture:
        """As a picture. Past `limit` steps, the deepest are folded."""
        return Picture(draw_proof(self._root, as_limit(limit)))

    def to_frame(self) -> pd.DataFrame:
        """A row per step, those that the tree passes over included. Step 0 is the conclusion."""
        steps = all_steps(self._root)
        numbers = {step: number for number, step in enumerate(steps)}
        rows = [
            (
                *(numbers[step], step.kind, step.text or None, step.atom or None),
                [numbers[premise] for premise in step.premises],
                *((str(step.rule), *step.rule.origin[:2]) if step.rule else [None] * 3),
                *(step.statements[0][-3:] if step.statements else [None] * 3),
            )
            for step in steps
        ]
        return pd.DataFrame(rows, columns=_COLUMNS).astype({"line": "Int64"})


def explain_finding(prepared: Prepared, finding: Any, deadline: Deadline) -> Step:
    """`finding` is a key, or a row of the result of `check`."""
    row = finding if isinstance(finding, (Mapping, pd.Series)) else getattr(finding, "_asdict", dict)()
    key = as_name(row.get("key", finding), "a finding's key").strip().lower()
    if (found := with_key(prepared, key)) is None:
        find(prepared, selection_of(prepared, row.get("check"), None), "auto", deadline)
    if (found := found or with_key(prepared, key)) is None:
        raise Error(f"there is no finding with the key '{key}'; the facts or the rules may have changed")
    [described] = in_words(prepared, [found], deadline)
    with prepared.engine.model(deadline) as model:
        [step] = prove(prepared, model, [described.finding.atom], {"violation": ""}).values()
    step.text = f"{described.check.id}: {described.text}"
    return step


def warn_of_clash(prepared: Prepared, deadline: Deadline) -> None:
    """Finding the constraints can be far harder than finding that there is no answer set, so it is brief."""
    seconds = min(_SECONDS_FOR_A_HINT, deadline.remaining() or _SECONDS_FOR_A_HINT)
    try:
        message = str(Explanation(clash(prepared.program, prepared.engine, Deadline(seconds))))
    except TimeLimitError:
        message = "there is no answer set; explain(program=...) names the constraints that clash"
    warnings.warn(message, RuleWarning, stacklevel=3)
