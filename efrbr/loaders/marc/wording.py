"""Cataloguers' punctuation, and the slugs from which ids are made."""

import hashlib
import re
import unicodedata
from functools import cache, lru_cache

from efrbr.kb.text import words
from efrbr.loaders.marc.tables import rows

LONGEST_SLUG = 80

_LOWER_CASE_OR_SPACE = bytes(byte if bytes([byte]).isalnum() else 0x20 for byte in range(256)).lower()
_APOSTROPHES = re.compile("['’ʼʻʹʺ]")
# C, C++ and C# are different subjects, and B and B flat different keys.
_SIGNS = re.compile(r"[+#&♭♯](?:(?<=[&♭♯])|(?<=[A-Za-z+].)(?![A-Za-z0-9]))")
_SIGN_WORDS = {"+": " plus ", "#": " sharp ", "♯": " sharp ", "♭": " flat ", "&": " and "}
_BETWEEN_IDEOGRAPHS = re.compile("(?<=[\u3040-\u9fff])-(?=[\u3040-\u9fff])")
_LETTERS = re.compile(r"[^\W\d_]+")


@lru_cache(maxsize=2**16)
def slug(text: str) -> str:
    """Words without case, accents or punctuation.

    >>> slug("Kröger, Tonio & C++")
    'kroger-tonio-and-c-plus-plus'
    >>> slug("吉田 一"), slug("바다")
    ('吉田一', '바다')
    """
    text = _SIGNS.sub(lambda sign: _SIGN_WORDS[sign[0]], text)
    if text.isascii():
        return b"-".join(text.encode().translate(_LOWER_CASE_OR_SPACE, b"'").split()).decode()
    hyphenated = "-".join(words(_APOSTROPHES.sub("", text)))
    return unicodedata.normalize("NFC", _BETWEEN_IDEOGRAPHS.sub("", hyphenated))


@cache
def word_list(name: str) -> frozenset[str]:
    """The slugs of a list of words and phrases."""
    return frozenset(slug(row["word"]) for row in rows("words") if row["list"] == name)


def digest(text: str) -> str:
    return hashlib.blake2b(text.encode(), digest_size=6).hexdigest()


def make_id(kind: str, key: str) -> str:
    """A readable id. A long key is cut, and a hash stands for the rest."""
    if len(key) > LONGEST_SLUG:
        key = f"{key[: LONGEST_SLUG - 20].rstrip('-')}-{digest(key)}"
    return f"{kind}:{key}"


@lru_cache(maxsize=2**14)
def trim(text: str) -> str:
    """Without the punctuation that leads on to the next element. An abbreviation keeps its full stop.

    >>> trim("Emma /"), trim("Lowe-Porter, H. T.,"), trim("Rivers."), trim("[Helena :")
    ('Emma', 'Lowe-Porter, H. T.', 'Rivers', 'Helena')
    """
    if "  " in text:
        text = " ".join(text.split())
    text = text.rstrip(" ,;:/=،؛").lstrip(" ,;:/=")
    if text.endswith(".") and not _needs_full_stop(text[:-1]):
        text = text[:-1].rstrip(" ,;:/=")
    # Brackets often open in one subfield and close in another.
    if ("[" in text) != ("]" in text):
        return trim(text.replace("[", "").replace("]", ""))
    return text


def unbracketed(text: str) -> str:
    """Without the marks that show what a cataloguer supplied or doubted."""
    return trim(text.replace("?]", "").replace("[", "").replace("]", "")).rstrip("?")


def _needs_full_stop(text: str) -> bool:
    # Searching for a word at the end would try each of its letters in turn.
    last = _LETTERS.match(text[-12:].removesuffix("\n")[::-1])
    if last is None:
        return text.endswith("..")
    is_initial = len(last[0]) == 1 and (last[0].isupper() or text[-2:-1] == ".")
    return is_initial or last[0][::-1].lower() in word_list("abbreviation")
