"""A place's name, taken apart into its proper name, its class word and its qualifier."""

import re
from functools import cache
from typing import NamedTuple

from efrbr.loaders.marc import tables
from efrbr.loaders.marc.graph import Entity
from efrbr.loaders.marc.places import place
from efrbr.loaders.marc.wording import slug

NO_SENSE = "none"

_FOLDER = "linking/places"
_QUALIFIED = re.compile(r"(.+?)\s*\(([^()]*)\)\.?")
_LONGEST_CLASS_WORD = 2


class Form(NamedTuple):
    """A key to find a name by. With a sense, it is what is left without a class word of that sense."""

    key: str
    sense: str = NO_SENSE


class Name(NamedTuple):
    forms: tuple[Form, ...]
    sense: str = NO_SENSE
    is_sure: bool = False
    """The sense is that of the place, as in "George, Lake". Lake George may be a village."""
    is_inverted: bool = False
    within: tuple[Entity, ...] = ()
    """The known countries and states that the qualifier names, or the places in them."""
    qualifier: str = ""
    """One that names none of those."""
    in_full: tuple[Form, ...] = ()
    """With that qualifier, or with a country's form of government, and what else that country is called."""


def parsed(text: str) -> Name:
    """
    >>> parsed("Ascutney, Mt. (Vt.)").forms
    (Form(key='mount-ascutney', sense='none'), Form(key='ascutney', sense='mountain'))
    >>> [each.id for each in parsed("Portland, Maine").within], parsed("Germany (East)").qualifier
    (['place:maine'], 'East')
    """
    if "(" not in text and "," not in text:
        forms = _forms(text)
        return Name(forms, forms[-1].sense if forms else NO_SENSE)
    qualified = _QUALIFIED.fullmatch(text)
    name, locality = qualified.groups() if qualified else (text, "")
    locality, _, kind = (part.strip() for part in locality.partition(":"))
    if _key(locality) in _senses():
        locality, kind = kind, locality

    first, *rest = (part.strip() for part in name.split(","))
    is_inverted = bool(rest) and _key(rest[0]) in _class_words("before")
    if is_inverted:
        first = f"{rest.pop(0)} {first}"
    if qualified or (is_inverted and not _jurisdictions(", ".join(rest))):
        name = " ".join([first, *rest])
    else:
        name, locality = first, ", ".join(rest)

    forms = _forms(name)
    if not forms:
        return Name(())
    stated = _senses().get(_key(kind))
    if stated and stated != forms[-1].sense:
        forms = forms[0], Form(forms[0].key, stated)
    within = _jurisdictions(locality)
    unknown = ", ".join(filter(None, ["" if within else locality, "" if stated else kind]))
    telling = f"{kind} {unknown}".strip() if stated == "country" else unknown
    in_full = _in_full(name, telling) if telling and not within else ()
    sense = forms[-1].sense
    return Name(forms, sense, bool(stated) or is_inverted, is_inverted, within, unknown, in_full)


def _in_full(name: str, qualifier: str) -> tuple[Form, ...]:
    orders = f"{name} {qualifier}", *(f"{qualifier} {link}{name}" for link in ("", "of ", "of the "))
    keys = [_key(order) for order in orders]
    return tuple(map(Form, [*keys, *_country_names().get(keys[0], ())]))


def _jurisdictions(qualifier: str) -> tuple[Entity, ...]:
    for written in dict.fromkeys((qualifier, qualifier.replace("-", " and "))) if qualifier else ():
        if (entity := place(f"Place ({written})")) and entity.links:
            return tuple(larger for _, larger in entity.links)
    return ()


def _forms(name: str) -> tuple[Form, ...]:
    key = _key(name)
    if "-" not in key:
        return (Form(key),) if key else ()
    parts = key.split("-")
    for length in range(min(_LONGEST_CLASS_WORD, len(parts) - 1), 0, -1):
        if sense := _class_words("after").get("-".join(parts[-length:])):
            return Form(key), Form("-".join(parts[:-length]), sense)
    for length in range(min(_LONGEST_CLASS_WORD, len(parts) - 1), 0, -1):
        if sense := _class_words("before").get("-".join(parts[:length])):
            return Form(key), Form("-".join(parts[length:]), sense)
    return (Form(key),)


def _key(name: str) -> str:
    key = slug(name).removeprefix("the-")
    pattern, readings = _spellings()
    return (
        pattern.sub(lambda found: readings[found[0]], key)
        if "-" in name or " " in name or "." in name
        else key
    )


@cache
def _spellings() -> tuple[re.Pattern[str], dict[str, str]]:
    readings = {slug(row["written"]): slug(row["read"]) for row in tables.rows("spellings", _FOLDER)}
    return re.compile(rf"\b(?:{'|'.join(readings)})\b"), readings


@cache
def _country_names() -> dict[str, list[str]]:
    rows = tables.rows("country-names", _FOLDER)
    return {_key(row["heading"]): [_key(name) for name in tables.several(row["names"])] for row in rows}


@cache
def _class_words(position: str) -> dict[str, str]:
    rows = (row for row in tables.rows("class-words", _FOLDER) if row["position"] == position)
    return {slug(word): row["sense"] for row in rows for word in tables.several(row["words"])}


@cache
def _senses() -> dict[str, str]:
    """Any class word may be the type in a qualifier."""
    return _class_words("before") | _class_words("after") | _class_words("qualifier")
