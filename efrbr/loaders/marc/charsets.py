"""From a record's bytes to clean Unicode. The bytes decide the encoding, since leader/09 is often wrong."""

import html
import re
import unicodedata
from collections.abc import Sequence

from efrbr.loaders.marc import iso5426, marc8, tables
from efrbr.loaders.marc.kinds import unimarc_character_sets

_FIELD_END = "\x1e"
_USUAL = bytes(range(0x1E, 0x7F))
# Controls other than ISO 2709's separators, non-sorting marks, and marks of writing direction.
_INVISIBLE = re.compile("[\x00-\x1d\x7f-\x9f\u200e\u200f\u202a-\u202e\ufeff\ufffe\uffff]")
_HARMLESS = re.compile("[\x88\x89\x98\x9c\u200e\u200f\u202a-\u202e\ufeff]")
_REFERENCE = re.compile(r"&(?:#x[0-9A-Fa-f]{2,6}|#[0-9]{2,7}|amp|lt|gt|quot|apos);")
_NON_SORTING = re.compile(r"<<([^<>\x1e\x1f]{1,12})>>")
_ENCODED_TWICE = re.compile("[\xc2-\xc5\xcc\xd0\xd1][\x80-\xbf]|\xe2\x80[\x80-\xbf]")
# What the accented letters of Windows-1252 become when they are read as ISO 5426.
_CAPITAL_IN_A_WORD = re.compile("[a-z][ÆĐĲŁØŒÞ]|(?<![A-Za-z])[ÆĐĲŁØŒÞ](?![A-Za-z.])")
_EAST_ASIAN_RUN = re.compile(rb"\$1([ -~]{3,2000}?)\(B")
# What the capitals À to Å of Windows-1252 become when they are read as MARC-8.
_SIGN_FOR_A_CAPITAL = re.compile(r"(?:[°ℓ℗©♯]|¿(?![^\x1f]*\?))[a-z]{2}")
_LETTER_WITH_MARKS = re.compile("(.)([\u0300-\u036f]+)", re.DOTALL)
# Romanisation puts these on letters with which Unicode has no single character.
_ROMANISERS_MARKS = set("\u0304\u0307\u0310\u0313\u0315\u031c\u0323\u0324\u0325\u0326\u032e\u0332\u0333")


def decode_record(tags: Sequence[str], data: bytes, says_unicode: bool | None, notes: list[str]) -> list[str]:
    """The texts of fields that are separated by field terminators. `says_unicode` is None if nothing says."""
    if b"$" in data and b"$1" in data and b"(B" in data and b"\x1b" not in data:
        data = _with_escapes_restored(data, notes)
    if data.isascii() and b"\x1b" not in data:
        text = data.decode("ascii")
    elif (declared := unimarc_character_sets(tags, data)) is not None:
        text = _decode_unimarc(data, declared, notes)
    else:
        text = _decode(data, says_unicode, notes)
    return clean(text, notes).split(_FIELD_END)


def clean(text: str, notes: list[str]) -> str:
    """Text in NFC, without invisible characters and the traces of earlier conversions."""
    unusual = _unusual(text)
    if not (unusual or "&" in text or "<<" in text):
        return text
    if _ENCODED_TWICE.search(unusual) and _ENCODED_TWICE.search(text):
        text = _FIELD_END.join([_decoded_again(field, notes) for field in text.split(_FIELD_END)])
    if "&" in text:
        text = _REFERENCE.sub(lambda reference: html.unescape(reference[0]), text)
    if "<<" in text:
        text = _NON_SORTING.sub(r"\1", text)
    if not _unusual(text).isprintable():
        text = re.sub(r"[ \t\r\n]*[\t\r\n][ \t\r\n]*", " ", _HARMLESS.sub("", text)).replace("\xa0", " ")
        text, removed = _INVISIBLE.subn("", text)
        if removed:
            notes.append("control characters were removed from the text")
    if text.isascii():
        return text
    if marc8.UNREADABLE in text:
        notes.append("some characters cannot be read, and are shown as \ufffd")
    return _composed(text)


def windows_text(data: bytes) -> str:
    return data.decode("cp1252", "replace")


def _unusual(text: str) -> str:
    """All but printable ASCII and separators: the few characters that are worth a closer look."""
    return text.encode(errors="surrogatepass").translate(None, _USUAL).decode(errors="surrogatepass")


def _composed(text: str) -> str:
    if unicodedata.is_normalized("NFC", text):
        return text
    # A value that starts with a diacritic must not lend it to the subfield code.
    first, *subfields = text.split("\x1f")
    parts = [
        part if part.isascii() else part[0] + unicodedata.normalize("NFC", part[1:]) for part in subfields
    ]
    return "\x1f".join([unicodedata.normalize("NFC", first), *parts])


def _with_escapes_restored(data: bytes, notes: list[str]) -> bytes:
    """Systems that strip control characters leave MARC-8's Chinese, Japanese and Korean as "$1!0!(B"."""

    def restored(run: re.Match[bytes]) -> bytes:
        # They also take some of its bytes for markup, and escape those.
        plain = _REFERENCE.sub(lambda reference: html.unescape(reference[0]), run[1].decode())
        escaped = b"\x1b$1" + plain.encode() + b"\x1b(B"
        text = marc8.decode(escaped).strip()
        return escaped if 2 * text.count(marc8.UNREADABLE) < len(text) else run[0]

    mended = _EAST_ASIAN_RUN.sub(restored, data) if data.isascii() or _as_utf8(data) is None else data
    if mended != data:
        notes.append("MARC-8 text that had lost its escape characters was restored")
    return mended


def _decode_unimarc(data: bytes, declared: str, notes: list[str]) -> str:
    """UNIMARC names its character sets in field 100, and not in the leader."""
    if (text := _as_utf8(data)) is not None:
        return text
    if code_page := tables.codes("unimarc-code-page").get(declared[:2]):
        return data.decode(code_page, "replace")
    if b"\x1b" in data or (declared[:2] == "50" and _as_damaged_utf8(data)):
        return _decode(data, None, notes)
    fields = data.split(b"\x1e")
    text = _FIELD_END.join([_as_utf8(field) or iso5426.decode(field) for field in fields])
    if not _reads_well(text + marc8.UNREADABLE * len(_CAPITAL_IN_A_WORD.findall(text)), strictly=False):
        notes.append(
            "the text is neither UTF-8 nor ISO 5426, and was read as Windows-1252: check its accents"
        )
        return _FIELD_END.join([_as_utf8(field) or windows_text(field) for field in fields])
    if "03" not in (declared[:2], declared[2:]):
        notes.append("field 100 does not say ISO 5426, but the text looks like it and was read so")
    return text


def _decode(data: bytes, says_unicode: bool | None, notes: list[str]) -> str:
    if (text := _as_utf8(data)) is not None:
        if says_unicode is False:
            notes.append("leader/09 does not say Unicode, but the text is UTF-8 and was read so")
        return text
    fields = data.split(b"\x1e")
    # Records are pieced together from several sources, so some fields may be UTF-8 while others are not.
    texts = [
        _as_utf8(field) or (_as_damaged_utf8(field) if says_unicode is not False else None)
        for field in fields
    ]
    others = [field for field, text in zip(fields, texts, strict=True) if text is None and field]
    as_marc8 = {field: marc8.decode(field) for field in others}
    is_marc8 = b"\x1b" in data or _reads_well(" ".join(as_marc8.values()), strictly=bool(says_unicode))
    if not is_marc8:
        notes.append("the text is neither UTF-8 nor MARC-8, and was read as Windows-1252: check its accents")
    elif says_unicode and others:
        notes.append("leader/09 says Unicode, but the text is MARC-8 and was read so")
    return _FIELD_END.join(
        [
            text or (as_marc8.get(field, "") if is_marc8 else windows_text(field))
            for field, text in zip(fields, texts, strict=True)
        ]
    )


def _as_utf8(data: bytes) -> str | None:
    if b"\x1b" in data and data.isascii():
        # MARC-8 writes whole scripts with escapes and ASCII bytes alone.
        return None
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return None


def _as_damaged_utf8(data: bytes) -> str | None:
    """A field that is UTF-8 but for a few bytes, as when it was cut in the middle of a character."""
    text = data.decode("utf-8", "replace")
    lost = text.count(marc8.UNREADABLE)
    return text if 0 < lost <= sum(character > "\x7f" for character in text) - lost else None


def _reads_well(text: str, strictly: bool) -> bool:
    """Whether a MARC-8 reading puts its diacritics on letters that take them."""
    # The é of Windows-1252 is MARC-8's caron, which few languages have as their only accent.
    if strictly and {character for character in text if not character.isascii()} == {"\u030c"}:
        return False
    balance = -2 * text.count(marc8.UNREADABLE) - 2 * len(_SIGN_FOR_A_CAPITAL.findall(text))
    for letter, marks in _LETTER_WITH_MARKS.findall(text):
        # Nor do many put a caron on a vowel.
        if not letter.isalpha() or (strictly and marks == "\u030c" and letter in "aeiou"):
            balance -= 1
        elif len(unicodedata.normalize("NFC", letter + marks)) <= len(marks):
            balance += 1
        elif strictly or not _ROMANISERS_MARKS.issuperset(marks):
            balance -= 1
    return balance >= 0


def _decoded_again(field: str, notes: list[str]) -> str:
    try:
        repaired = field.encode("latin-1").decode("utf-8")
    except UnicodeError:
        return field
    if repaired != field:
        notes.append("text that had been converted to UTF-8 twice was restored")
    return repaired
