"""Gather what each export needs, for the writers in `efrbr.loaders`."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

import pyarrow as pa

from efrbr.kb import stated, terms
from efrbr.kb.sql import registered, text_table
from efrbr.kb.store import Store
from efrbr.kb.terminology import LITERAL_KINDS, RULES_FOLDER, spelling
from efrbr.kb.vocabulary import qualifier_names
from efrbr.loaders import tables
from efrbr.loaders.dublin_core import writer as dc_writer
from efrbr.reasoning.query.results import name_rank
from efrbr.reasoning.reasoner import Reasoner

Export = Callable[[Store, Reasoner, Path, str], Counter[str]]
"""Writes to a path, in the syntax of a suffix. Returns how many facts of each property were left out."""


def _facts(store: Store, _: Reasoner, path: Path, suffix: str) -> Counter[str]:
    names = qualifier_names(store.connection)
    with stated.distinct_facts(store) as batches:
        tables.write(batches, names, path, suffix)
    return Counter()


def _asp(_: Store, reasoner: Reasoner, path: Path, __: str) -> Counter[str]:
    with path.open("w", encoding="utf-8", newline="") as file:
        file.writelines(reasoner.program_text())
    return Counter()


def _skos(store: Store, reasoner: Reasoner, path: Path, suffix: str) -> Counter[str]:
    from efrbr.loaders.rdf import skos_writer

    vocabulary = reasoner.vocabulary()
    concepts = {
        term for (term,) in reasoner.consequences(RULES_FOLDER / "exports" / "skos.lp")["_exported", 1]
    }
    # Built-in concepts are left out unless the user's facts describe them.
    subjects = store.connection.execute("SELECT DISTINCT subject FROM facts").fetchall()
    ids = {subject for (subject,) in subjects if vocabulary.id_term(subject) in concepts}
    spellings = ((name, spelling(term)) for name, term in vocabulary.properties.items())
    with registered(
        store.connection, ids=text_table(["id"], zip(ids)), spellings=text_table(["name", "id"], spellings)
    ):
        facts: pa.Table = store.connection.sql(
            """SELECT DISTINCT subject, spellings.id AS property, value, qualifiers
               FROM facts JOIN spellings ON property = name
               WHERE subject IN (FROM ids) OR value IN (FROM ids) ORDER BY ALL"""
        ).to_arrow_table()
    return skos_writer.write(facts.to_batches(), ids, path, suffix)


def _dublin_core(_: Store, reasoner: Reasoner, path: Path, __: str) -> Counter[str]:
    terminology = reasoner.vocabulary().terminology
    rows = reasoner.consequences(RULES_FOLDER / "exports" / "dc.lp")
    best_first = sorted(rows["_exported_name", 3], key=lambda row: (name_rank(row[1]), row[2]))
    names = {thing: name for thing, _, name in reversed(best_first)}
    classes, values = defaultdict(list), defaultdict(list)
    for thing, class_ in sorted(rows["_exported_class", 2]):
        classes[thing].append(spelling(class_))
    for product, property_, value in rows["_exported_value", 3]:
        values[product].append(
            (property_, -len(terminology.above(value)) if property_ == "class" else 0, value)
        )

    def exported(property_: str, value: str) -> dc_writer.ExportedValue:
        is_thing = terminology.kind(property_) not in LITERAL_KINDS and property_ != "class"
        return dc_writer.ExportedValue(
            tuple(spelling(above) for above in terminology.above(property_)),
            str(terms.to_python(names.get(value, value) if is_thing else value)),
            tuple(classes.get(value, ())) if is_thing else (),
        )

    def products() -> Iterator[dc_writer.ExportedProduct]:
        for (product,) in sorted(rows["_exported", 1]):
            listed = [exported(property_, value) for property_, _, value in sorted(values[product])]
            yield dc_writer.ExportedProduct(str(terms.to_python(product)), listed)

    return dc_writer.write(products(), path)


EXPORTS: dict[str, Export] = {"facts": _facts, "asp": _asp, "skos": _skos, "dc": _dublin_core}
