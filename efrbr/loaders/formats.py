"""Which loader reads a file, told from its content unless the user says."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from efrbr.kb.errors import LoadError
from efrbr.kb.facts import Event, Note, Rejected, labelled_within, stopping
from efrbr.kb.store_files import is_store
from efrbr.kb.terminology import Terminology
from efrbr.loaders import archives, dublin_core, entity_tables, geonames, marc, mods, rdf, tables
from efrbr.loaders.limits import LimitError
from efrbr.loaders.source import InputFile, LoadOptions

FACT_TABLE, ENTITY_TABLE, ARCHIVE = "fact table", "table", "zip archive"
WHOLE_FILE = "the whole file"
_MOST_ALIKE = 10


class Request(NamedTuple):
    file: InputFile
    options: LoadOptions
    terminology: Callable[[], Terminology]
    """As it stands when the file is read."""


class Format(NamedTuple):
    label: str
    recognises: Callable[[InputFile], bool]
    read: Callable[[Request], Iterator[Event]]


def _never(_: InputFile) -> bool:
    return False


def _marc(scheme: marc.Scheme | None) -> Callable[[Request], Iterator[Event]]:
    return lambda r: marc.read(r.file, r.options, scheme)


def _rdf(syntax: str | None) -> Callable[[Request], Iterator[Event]]:
    return lambda r: rdf.read(r.file, syntax, r.options.contexts, r.options.encoding)


def _archive(request: Request) -> Iterator[Event]:
    """A member that is no data, such as a README, is reported and does not stop the others."""
    loaded, causes = 0, []
    remarks: Counter[str] = Counter()
    for name, member in archives.members(request.file):
        try:
            events = started(choose(member, request.options).read(request._replace(file=member)))
        except LoadError as error:
            if isinstance(error, LimitError):
                raise renamed(error, member, f"{request.file.path}: {name}") from None
            causes.append(Rejected(name, cause_of(error, member)))
            continue
        loaded += 1
        try:
            with stopping(events):
                yield from (
                    labelled_within(name, event) for event in events if not _is_repeat(event, remarks)
                )
        except LoadError as error:
            raise renamed(error, member, f"{request.file.path}: {name}") from None
    if not loaded:
        listed = "".join(f"\n  {cause.label}: {cause.cause}" for cause in causes[:10])
        raise LoadError(f"{request.file.path}: no file in this archive can be loaded{listed}")
    yield from causes
    for remark, files in remarks.items():
        if files > _MOST_ALIKE:
            yield Note("", f"{files - _MOST_ALIKE:,} more files have the remark: {remark}")


def _is_repeat(event: Event, remarks: Counter[str]) -> bool:
    """An archive may have a file for each record, and all with one fault."""
    if type(event) is not Note or event.label:
        return False
    remark = re.split(r": | \(", event.message)[0]
    remarks[remark] += 1
    return remarks[remark] > _MOST_ALIKE


# Tried in this order. Those that never recognise a file are there for the user to name.
FORMATS = {
    "zip": Format(ARCHIVE, archives.is_archive, _archive),
    "marc": Format("MARC", lambda file: marc.recognises(file.head()), _marc(None)),
    "marc21": Format("MARC", _never, _marc("marc21")),
    "unimarc": Format("MARC", _never, _marc("unimarc")),
    "rdf": Format("RDF", rdf.recognises, _rdf(None)),
    **{
        name: Format("RDF", _never, _rdf(name))
        for name in ("rdfxml", "turtle", "ntriples", "nquads", "trig", "n3", "jsonld")
    },
    "mods": Format("MODS", mods.recognises, lambda r: mods.read(r.file)),
    "dc": Format("Dublin Core", dublin_core.recognises, lambda r: dublin_core.read(r.file)),
    "geonames": Format("GeoNames", geonames.recognises, lambda r: geonames.read(r.file, r.options.encoding)),
    "facts": Format(
        FACT_TABLE,
        lambda file: tables.recognises(file) and tables.is_fact_table(file),
        lambda r: tables.read(r.file, r.options.encoding),
    ),
    "table": Format(
        ENTITY_TABLE,
        entity_tables.recognises,
        lambda r: entity_tables.read(r.file, r.terminology(), r.options.mapping, r.options.encoding),
    ),
}


def choose(file: InputFile, options: LoadOptions) -> Format:
    if not file.path.is_file():
        raise LoadError(f"{file.path}: this is a broken link, or something else that is no file")
    if is_store(file.path):
        raise LoadError(f"{file.path}: this is a database; export a knowledge base to facts to load it")
    if not file.head().strip():
        raise LoadError(f"{file.path}: the file is empty")
    if options.input_format not in (None, "zip") and not archives.is_archive(file):
        return FORMATS[options.input_format or ""]
    found = next((format_ for format_ in FORMATS.values() if format_.recognises(file)), None)
    if found is None:
        raise LoadError(
            f"{file.path}: its content is not MARC, Dublin Core, MODS, RDF, GeoNames or a table; "
            "if it is one of these, say which with --input-format"
        )
    return found


def started(events: Iterator[Event]) -> Iterator[Event]:
    """Read as far as the first event, so that a file which cannot be read at all fails here."""
    first = list(islice(events, 1))

    def resumed() -> Iterator[Event]:
        with stopping(events):
            yield from first
            yield from events

    return resumed()


def cause_of(error: LoadError, file: InputFile) -> str:
    return str(error).removeprefix(str(file.path)).lstrip(":, ")


def renamed(error: LoadError, file: InputFile, name: str) -> LoadError:
    """For a temporary copy, whose path means nothing to the user."""
    return type(error)(str(error).replace(str(file.path), name))
