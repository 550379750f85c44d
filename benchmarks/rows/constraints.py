"""Load and check, beside pySHACL with the same constraints."""

from collections.abc import Iterator
from itertools import cycle, islice

from faults import planted
from harness.answers import require_equal
from harness.processes import run_side
from harness.setting import Setting
from harness.table import Line, Target
from translations.to_rdf import PREFIXES, write_triples
from translations.to_shacl import CHECKS, shapes

FAULTS = 600


def load_and_check(setting: Setting) -> Iterator[Line]:
    faults = planted(islice(cycle(CHECKS), setting.scaled(FAULTS, least=2 * len(CHECKS))))
    table, triples = setting.folder / "faulty.csv", setting.folder / "faulty.nt"
    facts = setting.catalogue.write(table, (fact for each in faults for fact in each.facts))

    ours = run_side("ours", calls=[("open",), ("load", table), ("check", CHECKS)])
    found, asked = ours.answers[-1:], [", ".join(CHECKS)]
    require_equal("what was planted", asked, found, [[[each.check, each.entity] for each in faults]])
    if not (theirs := setting.why_not("pyshacl")):
        properties = write_triples(table, triples)
        run = run_side("with_pyshacl", triples=triples, shapes=shapes(properties), base=PREFIXES[""])
        require_equal("pySHACL", asked, found, run.answers[-1:])
        theirs = run.time()
    work = f"Load and check: {facts:,} facts, {len(faults):,} faults"
    yield Line(work, "pySHACL, with its parsing", ours.time(), theirs, Target(40, is_speed=True))
