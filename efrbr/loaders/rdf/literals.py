"""What a literal says besides its text."""

import re

from efrbr.loaders.rdf.graph import XSD_STRING, Literal
from efrbr.loaders.rdf.identity import RESOURCE_ID

Qualifiers = tuple[tuple[str, str], ...]

# Not the tags for "undetermined" and for private use, which name no language.
_PRIMARY = re.compile(r"(?!und\b)[a-z]{2,3}(?![a-z0-9])")


def primary_language(literal: Literal) -> str:
    """
    >>> [primary_language(Literal("a", tag)) for tag in ("en-gb", "pt_br", "x-notation", "und")]
    ['en', 'pt', '', '']
    """
    return found[0] if literal.language and (found := _PRIMARY.match(literal.language)) else ""


def qualifiers_of(literal: Literal) -> Qualifiers:
    if literal.language:
        primary = primary_language(literal)
        language = (("language", primary),) if primary else ()
        # As languages `fin` and `fi` are one, but not as tags.
        is_all = primary == literal.language and len(primary) == 2
        return language if is_all else (*language, ("language-tag", literal.language))
    # An export could not tell such a text from a link otherwise.
    datatype = literal.datatype or (XSD_STRING if RESOURCE_ID.match(literal.text) else "")
    return (("literal-type", datatype),) if datatype else ()
