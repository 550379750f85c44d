"""`#count`, `#sum`, `#sum+`, `#min` and `#max`, as grouping over a set of tuples."""

from collections.abc import Sequence

from efrbr.reasoning.language.syntax import Function, Term, Variable
from efrbr.reasoning.sql.dialect import Dialect
from efrbr.reasoning.sql.join import Join


def element_rows(join: Join, function: str, inputs: Sequence[Variable], terms: Sequence[Term]) -> str:
    """The inputs, then what makes a tuple distinct or gives its rank, then its weight."""
    nothing = "CAST(NULL AS VARCHAR)"
    if function in ("#min", "#max"):
        identity = join.order_key(terms[0]) if terms else nothing
    else:
        identity = join.term(Function("", tuple(terms))) if terms else "''"
    weight = join.term(terms[0]) if terms else nothing
    return join.select([*map(join.term, inputs), identity, weight])


def aggregated(dialect: Dialect, function: str, inputs: int, groups: str | None, rows: Sequence[str]) -> str:
    """A row for each group, also for one without tuples: the inputs, then the result."""
    identity, weight = f"tuples.c{inputs}", f"tuples.c{inputs + 1}"
    if not rows:
        identity = weight = "CAST(NULL AS VARCHAR)"
    integer = dialect.integer_of(weight)
    result = {
        "#count": dialect.term_of(f"count({identity})"),
        "#sum": dialect.term_of(dialect.wrapped(f"coalesce(sum({integer}), 0)")),
        "#sum+": dialect.term_of(dialect.wrapped(f"coalesce(sum(greatest({integer}, 0)), 0)")),
        "#min": f"coalesce(min_by({weight}, {identity}), '#sup')",
        "#max": f"coalesce(max_by({weight}, {identity}), '#inf')",
    }[function]
    keys = [f"groups.c{n}" for n in range(inputs)]
    source = f"{groups or '(SELECT 1)'} groups"
    if rows:
        same_group = " AND ".join(f"{key} = tuples.c{n}" for n, key in enumerate(keys)) or "true"
        source += f" LEFT JOIN (SELECT DISTINCT * FROM ({' UNION ALL '.join(rows)})) tuples ON {same_group}"
    grouping = f" GROUP BY {', '.join(keys)}" if keys else ""
    return f"SELECT {', '.join([*keys, f'{result} AS c{inputs}'])} FROM {source}{grouping}"
