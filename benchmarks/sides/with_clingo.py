"""clingo grounds the rules and facts with the first query, and each later query as a further shot."""

from collections.abc import Iterator

import clingo


def steps(whole: str, queries: list[list[str]]) -> Iterator[list[str] | None]:
    """Two steps for each query. The program is stratified, so grounding already gives the answers."""
    control = clingo.Control(["--warn=none"])
    # Tidying the domains after each shot would cost clingo about a second a query.
    control.enable_cleanup = False
    control.load(whole)
    for number, (answer, program) in enumerate(queries):
        control.add(answer, [], program)
        control.ground([(answer, [])] if number else [("base", []), (answer, [])])
        found = control.symbolic_atoms.by_signature(answer, 1)
        yield [atom.symbol.arguments[0].string for atom in found if atom.is_fact]
        control.solve()
        yield None
