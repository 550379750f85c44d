"""The text of an RDF file, in whatever encoding it was saved."""

import re
from contextlib import suppress
from io import BytesIO

from efrbr.kb.errors import LoadError
from efrbr.loaders.source import InputFile
from efrbr.loaders.tables import encoding

_XML_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)")
# Files that claim Latin-1 are mostly in the Windows code page that extends it.
_WESTERN = ("iso-8859-1", "latin1", "latin-1")


def text_of(file: InputFile, chosen: str | None, notes: list[str]) -> str:
    with file.open() as stream:
        data = stream.read()
    found = encoding.declared(data[:64])
    if found is None:
        # Other encodings are next to never valid UTF-8 by chance, whatever a declaration says.
        with suppress(UnicodeDecodeError):
            return data.decode()
        found = (None if chosen else _declared_in_xml(data)) or encoding.detect(file, chosen)
    if found.guess and _is_mostly_utf8(data):
        found = encoding.Encoding("utf-8")
    if found.guess:
        notes.append(f"the file {found.guess}")
    recoded = b"".join(encoding.utf8_chunks(BytesIO(data), found))
    try:
        return recoded.decode().lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = recoded.count(b"\n", 0, error.start) + 1
        raise LoadError(
            f"{file.path}: line {line}: these bytes are not {found.name.upper()}: save the file as UTF-8"
        ) from None


def _is_mostly_utf8(data: bytes) -> bool:
    """A stray byte must not turn all the accents of its line, which may be the whole file, into nonsense."""
    legible = data.decode("utf-8", "ignore")
    return len(legible) - len(legible.encode("ascii", "ignore")) > len(data) - len(legible.encode())


def _declared_in_xml(data: bytes) -> encoding.Encoding | None:
    declaration = _XML_ENCODING.match(data)
    name = declaration[1].decode().lower() if declaration else "utf-8"
    if name.startswith(("utf", "us-ascii", "ascii")):
        return None
    try:
        b"<".decode(name, "replace")
    except (LookupError, UnicodeError):
        return None
    return encoding.Encoding("cp1252" if name in _WESTERN else name)
