"""When two texts count as the same: folding of values, of words and of terminology names."""

import re
import unicodedata

# What cataloguers put before the next part of a description.
END_PUNCTUATION = " .,;:/="
ISBN_SHAPE = r"(?:97[89][- ]?)?(?:[0-9][- ]?){9}[0-9x]"

_ISBN = re.compile(ISBN_SHAPE)
# Accents on Latin, Greek and Cyrillic letters, Hebrew and Arabic vowel points, the halves of romanisers'
# ligatures, and invisible marks. The marks of other scripts spell different words, so they stay.
_IGNORED = re.compile(
    "[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\ufe20-\ufe2f\u0591-\u05bd\u05bf\u05c1\u05c2\u064b-\u0652"
    "\u0088\u0089\u0098\u009c\u00ad\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]"
)
# Letters that Unicode does not decompose, and typographers' forms of ASCII marks.
_PLAIN = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
    | dict.fromkeys("‘’ʼʻʹ", "'")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("‐‑‒–—−", "-")
    | {"。": ".", "،": ",", "؛": ";"}
)
_UNSPACED = "\u3040-\u30ff\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
_LETTER_MARKS = "\u0900-\u0963\u0966-\u0dff\u0e31-\u0e4e"
_WORD = re.compile(f"[{_UNSPACED}]|(?:(?![{_UNSPACED}_])[\\w{_LETTER_MARKS}])+")
_NAME_SEPARATORS = re.compile(r"[-_\s]+")


def fold(text: str) -> str:
    """The key under which texts match: without case, accents or end punctuation; an ISBN as ISBN-13.

    >>> fold("Les  Misérables /"), fold("0-486-28061-6")
    ('les miserables', '9780486280615')
    """
    spaced = " ".join(_plain_letters(text).split())
    key = spaced.rstrip(END_PUNCTUATION) or spaced
    return _as_isbn_13(key) if _ISBN.fullmatch(key) else key


def words(text: str) -> list[str]:
    """The folded words of a text. In scripts written without spaces each character is a word.

    >>> words("L'été, 1914-18")
    ['l', 'ete', '1914', '18']
    """
    return _WORD.findall(_plain_letters(text))


def name_key(name: str) -> str:
    """The key under which names of the terminology match.

    >>> name_key("Date of Birth") == name_key("date_of-birth") == name_key("dateOfBirth")
    True
    """
    return _NAME_SEPARATORS.sub("", _plain_letters(name))


def _plain_letters(text: str) -> str:
    if text.isascii():
        return text.lower()
    # Decomposing can uncover capitals (№), and folding can uncover accents (İ).
    decomposed = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", text).casefold())
    return _IGNORED.sub("", decomposed).translate(_PLAIN)


def _as_isbn_13(shaped: str) -> str:
    digits = shaped.replace("-", "").replace(" ", "")
    if len(digits) == 13:
        return digits
    weighted = sum((10 - place) * (10 if d == "x" else int(d)) for place, d in enumerate(digits))
    if weighted % 11:
        return digits
    stem = "978" + digits[:9]
    return stem + str(-sum(int(d) * (3 if place % 2 else 1) for place, d in enumerate(stem)) % 10)
