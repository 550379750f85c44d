"""The dates in `originInfo`, with the doubt and the ranges that their attributes express."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from efrbr.loaders.description import Statement
from efrbr.loaders.mods.tree import Tree, find, row_for
from efrbr.loaders.xml_records import attribute, text_of

_DATES = (
    "dateIssued",
    "dateCreated",
    "copyrightDate",
    "dateCaptured",
    "dateModified",
    "dateValid",
    "dateOther",
)
_QUALIFIED = {"questionable": "{}?", "approximate": "ca. {}"}
_STILL_GOING = ("9999", "uuuu")


def dates(tree: Tree, is_serial: bool) -> Iterator[Statement]:
    for name in _DATES:
        path = f"originInfo/{name}"
        found = [each for each in find(tree.root, path) if tree.take(each)]
        row = row_for(path, found[0]) if found else None
        if row is None:
            continue
        # Records made from MARC give a date twice: as it is printed, and encoded.
        encoded = [each for each in found if attribute(each, "encoding") or attribute(each, "keyDate")]
        for each in found if encoded else ():
            if each not in encoded and not attribute(each, "point") and name == "dateIssued":
                yield Statement("date-statement", text_of(each), path)
        kept = [each for each in found if each in encoded or attribute(each, "point")] if encoded else found
        yield from _read(kept if name == "dateIssued" else found, row["property"], path, is_serial)


def _read(found: list[Element], name: str, path: str, is_serial: bool) -> Iterator[Statement]:
    starts, ends, single = (
        [each for each in found if attribute(each, "point") == at] for at in ("start", "end", "")
    )
    # The start of a range is often left unmarked.
    if ends and single and not starts:
        starts, single = single[:1], single[1:]
    end = next((text_of(each) for each in ends if text_of(each) not in _STILL_GOING), "")
    if end and is_serial and name == "date-of-publication":
        yield Statement("end", end, path)
    elif end and not (starts and text_of(starts[0]) == end):
        yield Statement(name, f"{text_of(starts[0]) if starts else '..'}/{end}", path)
        starts = [each for each in starts[1:] if text_of(each) != text_of(starts[0])]
    for each in starts + single:
        text = text_of(each)
        form = _QUALIFIED.get(attribute(each, "qualifier"), "{}") if text.replace("-", "").isdigit() else "{}"
        yield Statement(name, form.format(text), path)
