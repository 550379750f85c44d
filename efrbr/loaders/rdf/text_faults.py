"""What is wrong inside a label or a note, as qualifiers: rules cannot look into a text."""

import re
from collections import defaultdict
from functools import lru_cache

from efrbr.loaders.rdf.graph import Graph, Literal
from efrbr.loaders.rdf.literals import Qualifiers
from efrbr.loaders.rdf.tables import label_terms

# The shape that BCP 47 gives a tag, in lower case.
_WELL_FORMED = re.compile(
    r"""(?P<language>[a-z]{2,3}) (-[a-z]{3}){0,3} (-[a-z]{4})? (-[a-z]{2}|-[0-9]{3})?
        (-[a-z0-9]{5,8}|-[0-9][a-z0-9]{3})* (-[a-wyz0-9](-[a-z0-9]{2,8})+)* (-x(-[a-z0-9]{1,8})+)?""",
    re.VERBOSE,
)
_LOCAL_LANGUAGE = re.compile("q[a-t][a-z]")
# Tags that are still valid, though ISO 639 has withdrawn their codes.
_WITHDRAWN = ("bh", "in", "iw", "ji", "jw", "mo")
# Controls, invisible spaces, private use, and what a failed decoding leaves. Joiners, marks of direction
# and soft hyphens belong to the spelling of some languages.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u200b\u2028\u2029\u2060\ue000-\uf8ff\ufeff\ufffd-\uffff]")


def language_fault(literal: Literal) -> Qualifiers:
    """
    >>> language_fault(Literal("a")), language_fault(Literal("a", "sr-latn-rs"))
    ((('language-fault', 'missing'),), ())
    """
    if not literal.language:
        return () if literal.datatype else (("language-fault", "missing"),)
    if _names_a_language(literal.language):
        return ()
    return ("language-tag", literal.language), ("language-fault", "invalid")


def unprintable(literal: Literal) -> Qualifiers:
    r"""
    >>> unprintable(Literal("a\tb"))
    (('unprintable', 'U+0009'),)
    """
    found = _UNPRINTABLE.search(literal.text)
    return (("unprintable", f"U+{ord(found[0]):04X}"),) if found else ()


def labels_unlike_in_case(graph: Graph) -> set[str]:
    """The labels that differ from another only in case. Unlike case, accents tell words apart."""
    labels = label_terms()
    spellings: defaultdict[str, set[str]] = defaultdict(set)
    for _, predicate, value in graph:
        if predicate in labels and isinstance(value, Literal):
            spellings[value.text.lower()].add(value.text)
    return {text for texts in spellings.values() if len(texts) > 1 for text in texts}


@lru_cache(maxsize=4096)
def _names_a_language(tag: str) -> bool:
    import pycountry

    if not (found := _WELL_FORMED.fullmatch(tag)):
        return False
    code = found["language"]
    if code in _WITHDRAWN or _LOCAL_LANGUAGE.fullmatch(code):
        return True
    if len(code) == 2:
        return pycountry.languages.get(alpha_2=code) is not None
    return bool(pycountry.languages.get(alpha_3=code) or pycountry.language_families.get(alpha_3=code))
