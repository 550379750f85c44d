"""pySHACL validates N-Triples. It is faster on Oxigraph's store and parser than on rdflib's."""

from collections.abc import Iterator

from pyoxigraph import RdfFormat, Store
from pyshacl import validate
from rdflib import SH, Graph


def steps(triples: str, shapes: str, base: str) -> Iterator[list[list[str]] | None]:
    """A step to parse, and one that gives the check and the entity of each finding."""
    data = Store()
    data.bulk_load(path=triples, format=RdfFormat.N_TRIPLES)
    yield None
    report = validate(data, shacl_graph=Graph().parse(data=shapes), inference="none", inplace=True)[1]
    yield [
        [str(report.value(result, SH.resultMessage)), entity.removeprefix(base)]
        for result, entity in report.subject_objects(SH.focusNode)
    ]
