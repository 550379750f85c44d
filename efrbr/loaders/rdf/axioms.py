"""RDFS and OWL axioms as facts of the terminology."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from efrbr.kb.facts import Fact
from efrbr.loaders.marc.tables import Row
from efrbr.loaders.rdf.declarations import Declarations
from efrbr.loaders.rdf.graph import TYPE, Graph, Node, is_blank
from efrbr.loaders.rdf.identity import digest
from efrbr.loaders.rdf.tables import iri, prefixes, table

# A list of disjoint classes is stated pair by pair, which grows with its square.
_MOST_DISJOINT_CLASSES = 500


class Axioms:
    def __init__(self, graph: Graph, declarations: Declarations) -> None:
        self._graph = graph
        self._declarations = declarations
        self.unused: Counter[str] = Counter()
        self.imports: set[str] = set()
        self.expressions: set[str] = set()
        """Blank nodes that only spell out an axiom that is not used, such as restrictions and unions."""
        self.list_cells: set[str] = set()
        axioms = table("axioms")
        for subject, predicate, value in graph:
            if row := axioms.get(predicate):
                self.list_cells.update(filter(is_blank, graph.cells(value) or ()))
                if row["reading"] == "unused" or (row["reading"] == "pairs" and not self._classes(subject)):
                    self.unused[row["term"]] += 1
                    self.expressions.update(filter(is_blank, [subject]))

    def facts(self, subject: str, row: Row, value: Node) -> Iterator[Fact]:
        reading, field = row["reading"], row["term"]
        if reading == "unused" or value in self.expressions:
            return
        if not isinstance(value, str):
            self.unused[f"{field} with a literal"] += 1
        elif reading == "import":
            self.imports.add(value)
        elif reading == "pairs":
            for one, other in combinations(sorted(self._classes(subject)), 2):
                yield self._link(one, row["property"], other, field, "class", "class")
        elif reading == "chain":
            yield from self._chain(subject, value, field)
        elif reading == "range" and self._is_datatype(value):
            self._declarations.add_range(subject, table("datatypes").get(value, {}).get("range", "string"))
        else:
            link = self._link(subject, row["property"], value, field, row["subject"], row["value"])
            if reading == "both ways":
                # The qualifier tells this from a cycle that was made by mistake.
                link = link._replace(qualifiers=(("stated-as", field),))
                yield link._replace(subject=value, value=subject)
            yield link

    def _link(self, subject: str, property_: str, value: str, field: str, *roles: str) -> Fact:
        for term, role in zip((subject, value), roles, strict=True):
            self._declarations.add(term, role, in_axiom=True)
        return Fact(subject, property_, value, field)

    def _chain(self, implied: str, head: str, field: str) -> Iterator[Fact]:
        steps = self._members(head)
        if not steps:
            self.unused[f"{field} with a broken list"] += 1
            return
        for term in (implied, *steps):
            self._declarations.add(term, "relation", in_axiom=True)
        so_far = steps[0]
        for step in steps[1:]:
            chain = "chain:" + digest(so_far, step)
            yield Fact(chain, "is-a", "relation", field)
            yield Fact(chain, "first-step", so_far, field)
            yield Fact(chain, "second-step", step, field)
            so_far = chain
        yield Fact(so_far, "is-a", implied, field)

    def _classes(self, group: str) -> list[str]:
        """The members of an owl:AllDisjointClasses. Groups of individuals and of properties have none."""
        if iri("owl:AllDisjointClasses") not in self._graph.values(group, TYPE):
            return []
        heads = self._graph.resources(group, iri("owl:members"))
        members = [member for head in heads for member in self._members(head) if not is_blank(member)]
        return members if len(members) <= _MOST_DISJOINT_CLASSES else []

    def _members(self, head: str) -> list[str]:
        members = list((self._graph.cells(head) or {}).values())
        resources = [member for member in members if isinstance(member, str)]
        return resources if resources == members else []

    def _is_datatype(self, term: str) -> bool:
        return (
            term in table("datatypes")
            or term.startswith(prefixes()["xsd"])
            or iri("rdfs:Datatype") in self._graph.values(term, TYPE)
        )
