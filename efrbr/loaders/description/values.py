"""Languages and formats, which records write in many ways."""

import re
from functools import lru_cache

from efrbr.loaders.description import terms
from efrbr.loaders.description.identifiers import is_address
from efrbr.loaders.marc.languages import named_languages
from efrbr.loaders.marc.wording import slug

_LANGUAGE_TAG = re.compile(r"([A-Za-z]{2,3})(?:[-_][A-Za-z0-9]{2,8})*")
_MEDIA_TYPE = re.compile(
    r"((?:application|audio|font|image|model|multipart|text|video)/[\w.+-]+)(?:;.*| (.+))?", re.I
)


def primary_subtag(tag: str) -> str:
    found = _LANGUAGE_TAG.fullmatch(tag.strip())
    return found[1].lower() if found and found[1].lower() not in terms.word_list("no-language") else ""


@lru_cache(maxsize=2**10)
def languages_in(text: str) -> list[str]:
    """Ids where the language is known. Other text is kept, for the typing of values to report.

    >>> languages_in("en_US; Français"), languages_in("other")
    (['english', 'french'], [])
    """
    if is_address(text):
        text = text.rstrip("/").rpartition("/")[2]
    if slug(text) in terms.word_list("no-language"):
        return []
    if whole := terms.value_named("language", text):
        return [whole]
    if ";" in text:
        return [each for part in text.split(";") if part.strip() for each in languages_in(part.strip())]
    return list(named_languages(text) or named_languages(primary_subtag(text)) or [text])


def read_format(text: str) -> list[tuple[str, str]]:
    """Dublin Core's format is a medium, a media type or an extent.

    >>> read_format("application/pdf"), read_format("24 p.")
    ([('media-type', 'application/pdf'), ('format', 'pdf')], [('extent', '24 p.')])
    """
    if media := _MEDIA_TYPE.fullmatch(text):
        known = terms.value_named("format", media[1].partition("/")[2])
        found = [("media-type", media[1].lower()), ("format", known or "electronic")]
        # Early DSpace puts the address of each file after its type.
        address = (media[2] or "").replace(" ", "%20")
        if address:
            found.append(("related-url", address) if is_address(address) else ("extent", media[2]))
        return found
    known = terms.value_named("format", text)
    return [("format", known)] if known else [("extent", text)]
