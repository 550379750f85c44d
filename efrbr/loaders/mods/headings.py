"""Titles, names and subjects, which MODS gives in parts, as the text of whole headings."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from efrbr.loaders.description import Statement, terms
from efrbr.loaders.description.names import roles_of_relator
from efrbr.loaders.marc.titles import join_parts
from efrbr.loaders.marc.wording import trim
from efrbr.loaders.mods.tree import Tree, find, row_for, type_of
from efrbr.loaders.xml_records import attribute, local_name, text_of

_KINDS_OF_NAME = {
    "personal": "person",
    "corporate": "organization",
    "family": "family",
    "conference": "conference",
}


def title_text(tree: Tree, info: Element) -> str:
    article = "".join(tree.texts(info, "nonSort")[:1])
    titles = tree.texts(info, "title")
    if not titles:
        return ""
    gap = " " if article and article[-1] not in "'’-[" else ""
    parts = [tree.take(part) for part in info if local_name(part) in ("partNumber", "partName")]
    return join_parts([article + gap + titles[0], *titles[1:], *filter(None, parts)])


def titles(tree: Tree) -> Iterator[Statement]:
    infos = sorted(
        find(tree.root, "titleInfo"), key=lambda info: (bool(type_of(info)), not _is_primary(info))
    )
    for info in infos:
        text, subtitles = title_text(tree, info), tree.texts(info, "subTitle")
        language = attribute(info, "lang")
        if type_of(info) == "uniform":
            yield Statement("uniform-title", text, "titleInfo", language)
        elif info is infos[0]:
            yield Statement("title", text, "titleInfo", language)
            yield from (Statement("subtitle", each, "titleInfo/subTitle") for each in subtitles)
        else:
            yield Statement("variant-title", " : ".join(map(trim, [text, *subtitles])), "titleInfo", language)


def names(tree: Tree, unmapped: list[str]) -> Iterator[Statement]:
    """A name with no role is a contributor's, unless it is the primary one, or the first and none is."""
    found = sorted(find(tree.root, "name"), key=lambda name: not _is_primary(name))
    relators = [tree.texts(name, "role/roleTerm") for name in found]
    roles = [[role for each in said for role in roles_of_relator(each)] for said in relators]
    has_creator = any(terms.is_a(role, "creator") for each in roles for role in each)
    for name, said, own in zip(found, relators, roles, strict=True):
        statement = _name(tree, name)
        is_main = not said and (_is_primary(name) or (name is found[0] and not has_creator))
        if said and not own:
            unmapped.append(f"the role '{trim(said[0])}'")
        # Records made from MARC call every main entry a creator, beside the role that it really has.
        exact = [role for role in dict.fromkeys(own) if role != "creator"]
        for role in ["proceedings-of"] if statement.kind == "conference" else exact or own[:1]:
            yield statement._replace(property=role)
        if not own and statement.kind != "conference":
            yield statement._replace(property="creator" if is_main else "contributor")


def subjects(tree: Tree) -> Iterator[Statement]:
    for subject in find(tree.root, "subject"):
        if not len(subject):
            yield Statement("subject", tree.take(subject), "subject")
        parts = [part for element in subject for part in _subject_parts(tree, element)]
        # A name or title only ever starts a heading.
        starts = [at for at, part in enumerate(parts) if at == 0 or part.field != "subject"]
        for start, end in zip(starts, [*starts[1:], len(parts)], strict=False):
            heading = parts[start:end]
            own = heading[0].identifier if len(heading) == 1 else ""
            yield Statement(
                "subject",
                "--".join(part.value for part in heading),
                "subject",
                identifier=own or (attribute(subject, "valueURI") if len(starts) == 1 else ""),
                kind="--".join(part.kind + "--" * part.value.count("--") for part in heading),
            )


def _subject_parts(tree: Tree, element: Element) -> list[Statement]:
    name, identifier = local_name(element), attribute(element, "valueURI")
    if name == "name":
        named = _name(tree, element)
        parts = [named._replace(kind=named.kind or "agent")]
    elif name == "titleInfo":
        parts = [Statement("", title_text(tree, element), name, kind="work")]
    elif name == "hierarchicalGeographic":
        parts = [Statement("", tree.take(each), "subject", kind="location") for each in element]
    elif (row := row_for(f"subject/{name}", element)) and row["kind"]:
        parts = [Statement("", tree.take(element), "subject", identifier=identifier, kind=row["kind"])]
    else:
        parts = []
    return [part for part in parts if part.value]


def _name(tree: Tree, name: Element) -> Statement:
    kind = _KINDS_OF_NAME.get(type_of(name), "")
    is_in_parts = any(type_of(part) in ("family", "given") for part in find(name, "namePart"))
    if kind in ("organization", "conference"):
        text = join_parts(tree.texts(name, "namePart") or [""])
    else:
        text = _personal_name(tree, name)
    displayed = tree.texts(name, "displayForm")
    identifiers = [
        f"({type_of(each)}){text_of(each)}" if type_of(each) and ":" not in text_of(each) else text_of(each)
        for each in find(name, "nameIdentifier")[:1]
        if tree.take(each)
    ]
    identifier = attribute(name, "valueURI") or "".join(identifiers)
    return Statement(
        "", text or "".join(displayed[:1]), "name", "", identifier, kind or "person" * is_in_parts
    )


def _personal_name(tree: Tree, name: Element) -> str:
    whole, family, given, address, years = (
        [trim(text) for text in tree.texts(name, "namePart", kind)]
        for kind in ("", "family", "given", "termsofaddress", "date")
    )
    forenames = " ".join(given)
    text = ", ".join(whole or filter(None, [" ".join(family)]))
    # Beside a whole name, given names are the fuller form of its initials.
    if "," in text and forenames:
        text += "" if forenames in text else f" ({forenames.strip('()')})"
    elif forenames:
        text = f"{text}, {forenames}" if text else forenames
    for each in address:
        text += f" {each}" if each.startswith("(") else f", {each}"
    return ", ".join([text, *years[:1]]) if text else ""


def _is_primary(element: Element) -> bool:
    return attribute(element, "usage") == "primary"
