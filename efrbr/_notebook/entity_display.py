"""An entity as a table of its properties."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from efrbr._entities import INHERITED, STATED, Entity, Known, References
from efrbr._notebook.markup import Markup, tag
from efrbr._notebook.parts import badge, cut, display, faint, heading, places, subheading, table
from efrbr._output import cell_text
from efrbr.kb.terminology import spelling

_MOST_VALUES = 12


def entity_display(thing: Entity) -> str:
    home = _home_record(thing._known)
    plain, keys = ([known for known in thing._known if known.is_key == wanted] for wanted in (False, True))
    folded = tag("details", tag("summary", faint("Keys that join records")), table([], _rows(keys, home)))
    references = [subheading("What links to it"), table([], map(_reference, thing._references))]
    return display(
        heading(thing.name or thing.id, thing._class and spelling(thing._class), thing.name and thing.id),
        tag("p", faint(f"Fields are those of {home}.")) if home else None,
        table([], _rows(plain, home)) if plain else tag("p", faint("Nothing is stated about it.")),
        folded if keys else None,
        references if thing._references else None,
    )


def _home_record(known: Sequence[Known]) -> str:
    """One that most facts come from, which is then named only once."""
    firsts = (s._replace(field=None).place() for each in known for s in each.statements[:1] if s.field)
    return next((record for record, uses in Counter(firsts).items() if uses > max(2, len(known) / 2)), "")


def _rows(known: Sequence[Known], home: str) -> Iterator[Markup]:
    linked = {each.value for each in known}
    for property_, group in groupby(known, lambda each: each.property):
        values = list(group)
        shown = values[:_MOST_VALUES] if len(values) > _MOST_VALUES + 1 else values
        hidden = len(values) - len(shown)
        for number, each in enumerate(shown):
            yield tag(
                "tr",
                None if number else tag("th", property_, rowspan=len(shown) + bool(hidden)),
                _value(each),
                tag("td", badge(each.how)),
                tag("td", faint(_origin(each, home, each.via in linked)), title=each.via_in_words),
            )
        if hidden:
            yield tag("tr", tag("td", faint(f"and {hidden:,} more in .facts"), colspan=3))


def _value(known: Known) -> Markup:
    qualifiers = {k: v for s in known.statements for k, v in json.loads(s.qualifiers or "{}").items()}
    notes = ", ".join(value if key == "language" else f"{key} {value}" for key, value in qualifiers.items())
    text = known.name or cell_text(known.value)
    return tag("td", cut(text), notes and faint(f" ({notes})"), title=known.name and known.value)


def _origin(known: Known, home: str, is_via_shown: bool) -> str:
    via = None if known.how == STATED else known.via_in_words
    if via and known.how == INHERITED and is_via_shown:
        via = via.partition(" “")[0].replace("from ", "from its ", 1) if " “" in via else via
    place = places(known.statements)
    return " · ".join(filter(None, [via, place.removeprefix(f"{home}, ") if home else place]))


def _reference(references: References) -> Markup:
    more = references.total - len(references.names)
    names = cut("; ".join(references.names)), faint(f" and {more:,} more") if more else None
    return tag("tr", tag("th", f"^{references.property}"), tag("td", names))
