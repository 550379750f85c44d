"""One thing that a record says about its document."""

from typing import NamedTuple

from efrbr.loaders.marc.graph import Qualifiers


class Statement(NamedTuple):
    """`value` is text as written. `identifier` and `kind` are the IRI and class of what it names, if known.

    A subdivided subject may give a kind for each part: "topic--location". A `class` statement of kind
    "class" is taken as it stands, for classes that a user has declared.
    """

    property: str
    value: str
    field: str
    language: str = ""
    identifier: str = ""
    kind: str = ""


def language_qualifier(statement: Statement) -> Qualifiers:
    return (("language", statement.language),) if statement.language else ()
