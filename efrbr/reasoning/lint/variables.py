"""Variables that are used once, which is most often a slip of the pen."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from efrbr.kb.errors import did_you_mean, nearest
from efrbr.reasoning.language.diagnostics import Diagnostic
from efrbr.reasoning.language.syntax import Rule, Variable, walk
from efrbr.reasoning.lint.context import Context


def lone_variables(context: Context) -> Iterator[Diagnostic]:
    # A pool such as p(1;X) makes several rules of one.
    for _, pooled in groupby(context.reviewed.rules, lambda rule: rule.origin):
        uses: dict[str, dict[object, tuple[Rule, Variable]]] = defaultdict(dict)
        for rule in pooled:
            for part in walk(rule):
                if isinstance(part, Variable) and not part.name.startswith("_"):
                    uses[part.name][context.reviewed.places[id(part)][1]] = rule, part
        for name, places in uses.items():
            if len(places) == 1:
                [(rule, variable)] = places.values()
                message = f"the variable {name} is used only once"
                yield context.warning(
                    rule, variable, "lone-variable", message, _hint(name, set(uses), context)
                )


def _hint(name: str, others: set[str], context: Context) -> str:
    if similar := nearest(name, others - {name}, least=70):
        return did_you_mean(similar)
    as_concept = f"; for the concept, {name.lower()}" * (name.lower() in context.terminology.concepts)
    return f"if any value will do, write _ or _{name}{as_concept}"
