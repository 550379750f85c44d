"""Excel and OpenDocument workbooks: a table to a sheet."""

import io
import zipfile
from collections.abc import Iterator
from itertools import chain
from typing import TYPE_CHECKING

from efrbr.kb.errors import LoadError
from efrbr.loaders.source import InputFile
from efrbr.loaders.tables.cells import cell_text
from efrbr.loaders.tables.guard import trim_and_unguard
from efrbr.loaders.tables.header import read_top
from efrbr.loaders.tables.rows import Reading, Table, blocks

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

_ZIP_MAGIC = b"PK\x03\x04"
_COMPOUND_FILE_MAGIC = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_XLS_STREAMS = [f"{name}\0".encode("utf-16-le") for name in ("Workbook", "Book")]
_OPEN_DOCUMENT = b"mimetypeapplication/vnd.oasis.opendocument.spreadsheet"


def is_spreadsheet(file: InputFile) -> bool:
    head = file.head(128)
    if head.startswith(_COMPOUND_FILE_MAGIC):
        with file.open() as stream:
            content = stream.read()
        return any(name in content for name in _XLS_STREAMS)
    if not head.startswith(_ZIP_MAGIC):
        return False
    with file.open() as stream:
        try:
            names = zipfile.ZipFile(stream).namelist()
        except zipfile.BadZipFile:  # cut short: reading it will say so
            return _OPEN_DOCUMENT in head or b"xl/" in file.head()
    is_open_document = _OPEN_DOCUMENT in head or ("content.xml" in names and file.suffix == ".ods")
    return is_open_document or any(name.startswith("xl/workbook.") for name in names)


def read(file: InputFile, reading: Reading) -> Iterator[Table]:
    """A table for each sheet that is not blank."""
    from python_calamine import CalamineError, CalamineWorkbook

    with file.open() as stream:
        content = io.BytesIO(stream.read())
    try:
        with CalamineWorkbook.from_filelike(content) as workbook:
            for name in workbook.sheet_names:
                yield from _table(workbook.get_sheet_by_name(name), reading)
    except CalamineError as error:
        raise LoadError(f"{file.path}: the workbook is damaged or locked ({error})") from error


def _table(sheet: "CalamineSheet", reading: Reading) -> Iterator[Table]:
    unit = f"{sheet.name} row"
    grid = sheet.to_python(skip_empty_area=False)  # from A1, so that rows keep their numbers
    rows = ((number, list(map(cell_text, cells))) for number, cells in enumerate(grid, 1))
    if top := read_top(rows, reading, unit, sheet.name):
        body = chain(top.remarks, blocks(chain(top.below, rows), len(top.header), unit))
        yield Table(top.header, trim_and_unguard(body), sheet.name)
