"""RDF in every usual syntax: SKOS, RDFS and OWL, Dublin Core, and any other triples as they stand."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from efrbr.kb.facts import Note, Record
from efrbr.loaders.rdf.syntaxes import likely_syntaxes, syntax_named
from efrbr.loaders.source import InputFile

__all__ = ["read", "recognises", "syntax_named"]


def recognises(file: InputFile) -> bool:
    return bool(likely_syntaxes(file))


def read(
    file: InputFile,
    syntax: str | None = None,
    contexts: Mapping[str, Path] | None = None,
    encoding: str | None = None,
) -> Iterator[Record | Note]:
    """`syntax` is a name or an extension. `contexts` are local copies of JSON-LD contexts, by address."""
    from efrbr.loaders.rdf.parsing import parse
    from efrbr.loaders.rdf.records import records

    graph, notes = parse(file, syntax, contexts, encoding)
    if not graph.about:
        notes.append("it holds no triples")
    yield from (Note("", note) for note in notes)
    yield from records(graph)
