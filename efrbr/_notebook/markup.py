"""The one way in which text becomes part of a display or a picture."""

import html
import re
from collections.abc import Iterable

from efrbr._output import printable

_NOT_IN_XML = re.compile("[\ud800-\udfff\ufffe\uffff]")


class Markup(str):
    """What is markup already. All other text is escaped."""


def escaped(content: object) -> Markup:
    if isinstance(content, Markup):
        return content
    if isinstance(content, Iterable) and not isinstance(content, str):
        return Markup("".join(map(escaped, content)))
    text = (
        ""
        if content is None
        else f"{content:.1f}".removesuffix(".0")
        if isinstance(content, float)
        else str(content)
    )
    return Markup(html.escape(_NOT_IN_XML.sub("\ufffd", printable(text))))


def tag(name: str, /, *content: object, **attributes: object) -> Markup:
    """An attribute that is None is left out, and `_` in its name stands for `-`.

    >>> tag("p", "<b>", tag("i", 1), class_='"', data_x=None)
    '<p class="&quot;">&lt;b&gt;<i>1</i></p>'
    """
    listed = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{escaped(value)}"'
        for key, value in attributes.items()
        if value is not None
    )
    return Markup(f"<{name}{listed}>{escaped(content)}</{name}>")
