"""ISO 5426, the extended Latin of UNIMARC records that are not in Unicode."""

import re

from efrbr.loaders.marc.marc8 import UNREADABLE

# From 0xA0 on, with ? for a code that is not used. 0xC0 to 0xDF are diacritics.
_UPPER_HALF = (
    "?¡„£$¥†§′‘“«♭©℗®ʻʼ‚???‡·″’”»♯ʹʺ¿"
    "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0312\u030b\u031b\u030c"
    "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d?\ufe20\ufe21\ufe23"
    "?ÆĐ???Ĳ?ŁØŒ?Þ????æđð?ıĳ?łøœßþ???"
)
_NON_SORTING = (0x88, 0x89, 0x98, 0x9C)
_CHARACTERS = {
    code: "" if code in _NON_SORTING else character.replace("?", UNREADABLE)
    for code, character in enumerate("?" * 32 + _UPPER_HALF, 0x80)
}
_MARKS_AND_LETTER = re.compile("([\xc0-\xdf]+)([^\x1f]?)")


def decode(data: bytes) -> str:
    r"""One field. Diacritics come out after their letter, as Unicode has them.

    >>> decode(b"C\xfaur bris\xc2e") == "Cœur brise\u0301"
    True
    """
    ordered = _MARKS_AND_LETTER.sub(lambda found: (found[2] or UNREADABLE) + found[1], data.decode("latin-1"))
    return ordered.translate(_CHARACTERS)
