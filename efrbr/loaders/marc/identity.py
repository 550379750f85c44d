"""When two records describe one work."""

import re
from typing import NamedTuple

from efrbr.loaders.marc import agents, stubs
from efrbr.loaders.marc.credits import ADDED_ENTRIES
from efrbr.loaders.marc.graph import Graph
from efrbr.loaders.marc.materials import fixed_data
from efrbr.loaders.marc.record import MarcRecord
from efrbr.loaders.marc.titles import Title
from efrbr.loaders.marc.wording import digest, slug

_GOVERNMENT_CODES = "acfilmosz"
_YEAR_AS_QUALIFIER = re.compile(r"\(\d{4}\)")


class Identity(NamedTuple):
    """What a work's id is made from. Records share a work if all of it agrees."""

    creator: agents.Name | None
    title: str
    distinctions: tuple[str, ...] = ()
    is_version: bool = False
    """A translation, arrangement or selection, which a citation of the title does not mean."""
    subtitle: str = ""
    """Citations sometimes run it on after the title."""

    def state(self, graph: Graph, work_class: str, tag: str) -> str:
        """State the work's class and the keys by which `links.lp` finds it, and return its id."""
        name, born = (self.creator.key, self.creator.born) if self.creator else ("", "")
        kind = "" if work_class in ("work", "literary-work") else work_class.removesuffix("-work")
        undated = stubs.work_id(name, self.title, kind, *self.distinctions)
        work = stubs.work_id(f"{name}-{born}", self.title, kind, *self.distinctions) if born else undated
        graph.add(work, "class", work_class, tag)
        if born:
            graph.add(work, "bare-id", undated, tag)
        titles = [self.title, f"{self.title}-{self.subtitle}"] if self.subtitle else [self.title]
        for cited_as in [] if self.is_version else [stubs.work_id(name, title) for title in titles]:
            graph.add(work, "work-key", cited_as if cited_as != undated else "", tag)
        return work


def identify(
    graph: Graph, creator: agents.Name | None, uniform: Title | None, proper: Title, into: list[str] | None
) -> Identity:
    """By uniform title, else by title proper, else by nothing but the record.

    `into` has the languages of a translation, if any are known. It is None for an original.
    """
    record = graph.record
    translation = [] if into is None else into or ["translation"]
    if uniform and uniform.is_distinctive and not uniform.is_selection:
        versions = [
            *translation,
            proper.key * (into == []),
            slug(uniform.version),
            "arranged" * uniform.is_arranged,
        ]
        volume = (
            [proper.key, _subtitle(record)]
            if _is_volume_of_a_set(record, creator, uniform, proper) and into is None
            else []
        )
        return Identity(creator, uniform.key, (*volume, *versions), is_version=any(versions))
    if proper.is_distinctive:
        is_extract = uniform is not None and (uniform.is_collective or uniform.is_selection)
        versions = [*translation, "collection" * is_extract]
        distinctions = _distinctions(record, creator, is_extract)
        return Identity(creator, proper.key, (*distinctions, *versions), any(versions), _subtitle(record))
    return Identity(None, graph.product.partition(":")[2], is_version=True)


def _distinctions(record: MarcRecord, creator: agents.Name | None, is_extract: bool) -> list[str]:
    """What else must agree when only a title proper identifies a work.

    A writer seldom gives two works one title. An agency issues hundreds as "Flood insurance study", told
    apart by a subtitle, a report number or a map's area, and a musician's albums bear the musician's name.
    """
    is_official, is_map = _is_official(record), record.leader[6] in "ef"
    is_by_a_writer = creator is not None and creator.is_person and record.leader[6] != "j"
    if is_by_a_writer and not (is_official or is_map or is_extract):
        return []
    distinctions = [_subtitle(record)]
    if is_map and (area := _area(record)):
        distinctions.append(digest(area)[:6])
    elif is_official and (series := record.first("830", "810", "440", "490")):
        distinctions += re.findall(r"\d+", series.first("v"))
    # With no main entry, the first added entry stands in for one.
    if creator is None and (added := record.first(*ADDED_ENTRIES)) and (name := agents.name_in(added)):
        distinctions.append(name.key)
    return distinctions


def _is_volume_of_a_set(
    record: MarcRecord, creator: agents.Name | None, uniform: Title, proper: Title
) -> bool:
    """Government cataloguers give every volume of "Census of agriculture (1978)" that uniform title."""
    is_like_a_census = creator is None or bool(_YEAR_AS_QUALIFIER.search(uniform.text))
    return is_like_a_census and _is_official(record) and record.leader[7] == "m" and uniform.key != proper.key


def _area(record: MarcRecord) -> str:
    """A map's corners, and the sheets that it lists."""
    corners = [field.joined("defg") for field in record.all("034")]
    return slug(" ".join(corners + [field.joined("at") for field in record.all("505")]))


def _is_official(record: MarcRecord) -> bool:
    return record.leader[6] not in "cdij" and fixed_data(record)[28] in _GOVERNMENT_CODES


def _subtitle(record: MarcRecord) -> str:
    statement = record.first("245")
    return slug(statement.joined("bfg")) if statement else ""
