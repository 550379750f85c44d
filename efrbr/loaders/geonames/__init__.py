"""GeoNames as the place authority: the main dump, the admin1 and admin2 code tables, and countryInfo."""

from collections import Counter
from collections.abc import Iterator

from efrbr.kb.errors import LoadError
from efrbr.kb.facts import Note, Record, Rejected
from efrbr.loaders.geonames import layouts
from efrbr.loaders.geonames.places import Gazetteer
from efrbr.loaders.source import InputFile
from efrbr.loaders.tables import encoding as encodings

__all__ = ["read", "recognises"]


def recognises(file: InputFile) -> bool:
    return layouts.layout_of(encodings.utf8_head(file)) is not None


def read(file: InputFile, encoding: str | None = None) -> Iterator[Record | Rejected | Note]:
    layout = layouts.layout_of(encodings.utf8_head(file))
    if layout is None:
        raise LoadError(
            f"{file.path}: this is not a GeoNames dump, admin1 or admin2 code table, or countryInfo"
        )
    found = encodings.detect(file, encoding)
    if found.guess:
        yield Note("", found.guess)
    gazetteer = Gazetteer(layout)
    unmapped: Counter[str] = Counter()
    with file.open() as stream:
        chunks = encodings.utf8_chunks(stream, found, str(file.path))
        for number, line in enumerate((line for chunk in chunks for line in chunk.splitlines()), 1):
            notes: list[str] = []
            try:
                row = layout.row(line, notes)
            except layouts.RowError as error:
                yield Rejected(f"line {number}", str(error))
                continue
            if row:
                unmapped.update(c.name for c in layout.unmapped if row[c.name] not in ("", c.unknown))
                yield Record(f"line {number}", gazetteer.facts(row), notes)
    if unmapped:
        counts = ", ".join(f"{name} ({count:,})" for name, count in unmapped.items())
        yield Note("", f"these columns are not mapped: {counts}")
