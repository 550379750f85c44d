"""Precision and recall of the merging of works, beside exact matching. See docs/linking-works.md.

python benchmarks/linking_works.py [novels] [versions] [music] [--tuning]
"""

import argparse
import csv
import gzip
import re
import tempfile
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from itertools import chain, combinations
from pathlib import Path
from xml.etree import ElementTree

import pandas as pd
import pymarc
import rdflib
from labelled import DATA, HALVES, Scores, half_of, print_scores, require

import efrbr
from efrbr.kb.clusters import components
from efrbr.kb.text import fold, words

Pair = tuple[str, str]

NOVEL_PAIRS = DATA / "gold" / "noveltm-same-work-pairs.tsv"
_GPO_NAMES = (
    *("montana", "vermont", "delaware", "covid19", "tribal-water-utf8"),
    *("law-library-marc8", "nbs-reports-marc8", "microfiche-serials"),
)
GPO_FILES = [DATA / "marc" / "gpo" / f"{name}.mrc.gz" for name in _GPO_NAMES]
MUSIC_FILES = [DATA / "rdf" / "frbroo" / f"doremus-dht-{side}.ttl" for side in ("source", "target")]
MUSIC_ALIGNMENT = DATA / "rdf" / "frbroo" / "doremus-dht-alignment.rdf"
SETS = {"novels": [NOVEL_PAIRS], "versions": GPO_FILES, "music": [*MUSIC_FILES, MUSIC_ALIGNMENT]}
# Hundreds of map sheets have or cite the number of their series, and are not versions of each other.
_MOST_CITATIONS = 3
_OCLC = re.compile(r"\(OCoLC\)\D*0*(\d+)")


def pairs_sharing(keys: Iterable[tuple[str, Hashable]]) -> set[Pair]:
    holders = defaultdict(set)
    for thing, key in keys:
        holders[key].add(thing)
    return {pair for things in holders.values() for pair in combinations(sorted(things), 2)}


def with_one_work(kb: efrbr.KnowledgeBase) -> set[Pair]:
    """The control numbers of products that share a work, other than one that they only contain."""
    [answer] = kb.solve("""
        contained(P, W) :- holds(P, manifestation_of, W), holds(W, part_of, P).
        contained(P, W) :- holds(P, manifestation_of, W), holds(W, part_of, V), holds(P, manifestation_of, V).
        work(N, W) :- holds(P, control_number, N), holds(P, manifestation_of, W), not contained(P, W).
        #show work/2.
    """)
    return pairs_sharing((str(number), work) for number, work in answer["work"].itertuples(index=False))


# --- NovelTM: pairs of volumes of fiction ------------------------------------------------------------------


def novel_pairs(half: str) -> list[dict[str, str]]:
    with NOVEL_PAIRS.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    return [r for r in rows if half_of(min("".join(words(r[a])[:1]) for a in ("auth1", "auth2"))) == half]


def novels(half: str) -> None:
    """Each volume is a product with a work of its own, which has only an author's name and a title."""
    rows = novel_pairs(half)
    volumes = {row[f"doc{n}"]: (row[f"auth{n}"], row[f"title{n}"]) for row in rows for n in "12"}
    facts = []
    for volume, (author, title) in volumes.items():
        product, work, person = f"product:{volume}", f"work:{volume}", f"person:{author}"
        facts += [(product, "class", "book"), (product, "control-number", volume)]
        facts += [(product, "manifestation-of", work), (work, "class", "work"), (work, "title", title)]
        facts += [(work, "author", person), (person, "class", "person"), (person, "name", author)]
    with efrbr.open() as kb:
        kb.load(pd.DataFrame(facts, columns=["subject", "property", "value"]))
        kb.link("entities")
        linked = with_one_work(kb)
    exact = pairs_sharing((volume, tuple(map(fold, texts))) for volume, texts in volumes.items())
    labelled = [(min(row["doc1"], row["doc2"]), max(row["doc1"], row["doc2"])) for row in rows]
    same = {at for at, row in enumerate(rows) if row["groundtruth"] == "1"}
    said = {
        side: {at for at, pair in enumerate(labelled) if pair in found or pair[0] == pair[1]}
        for side, found in (("always same", set(labelled)), ("exact match", exact), ("linked", linked))
    }
    print_scores(
        f"NovelTM, {half}: {len(same)} same and {len(rows) - len(same)} different pairs",
        {side: Scores.of(found, same) for side, found in said.items()},
    )
    for side, found in said.items():
        print(
            f"{side:28} keeps {1 - len(found - same) / (len(rows) - len(same)):.3f} of different pairs apart"
        )


# --- GPO: print, microfiche and online records of one text -------------------------------------------------


def gpo_records() -> dict[str, pymarc.Record]:
    """By control number. A record that is in several files counts once."""
    records = {}
    for path in GPO_FILES:
        with gzip.open(path) as file:
            for record in filter(None, pymarc.MARCReader(file, hide_utf8_warnings=True)):
                records[record["001"].data.strip()] = record
    return records


def _oclc_numbers(record: pymarc.Record, tag: str, code: str) -> Iterator[str]:
    for field in record.get_fields(tag):
        yield from _OCLC.findall(" ".join(field.get_subfields(code)))


def stated_versions(records: Mapping[str, pymarc.Record]) -> list[list[str]]:
    """The groups of records that 776 fields join, also by way of a record that is not among these."""
    cited = {number: set(_oclc_numbers(record, "776", "w")) for number, record in records.items()}
    own = {number: set(_oclc_numbers(record, "035", "a")) for number, record in records.items()}
    citations, holders = (Counter(chain.from_iterable(each.values())) for each in (cited, own))
    joined = [
        (number, f"oclc:{oclc}")
        for number in records
        for oclc in own[number] | cited[number]
        if citations[oclc] <= _MOST_CITATIONS and holders[oclc] <= 1
    ]
    groups = (sorted(member for member in group if member in records) for group in components(joined))
    return [group for group in groups if len(group) > 1]


def write_without_776(records: Iterable[pymarc.Record], path: Path) -> None:
    with path.open("wb") as file:
        for record in records:
            record.remove_fields("776")
            record.force_utf8 = True
            file.write(record.as_marc())


def title_of(record: pymarc.Record) -> tuple[str, ...]:
    return tuple(words(" ".join(record["245"].get_subfields(*"abnp")))) if "245" in record else ()


def half_of_record(record: pymarc.Record) -> str:
    """By the first words of the title, so that look-alikes are in one half."""
    return half_of(" ".join(title_of(record)[:2]))


def versions(halves: Collection[str]) -> None:
    records = gpo_records()
    groups = stated_versions(records)
    sides = {"exact match": pairs_sharing((number, title_of(record)) for number, record in records.items())}
    with tempfile.TemporaryDirectory() as folder, efrbr.open() as kb:
        write_without_776(records.values(), Path(folder) / "records.mrc")
        kb.load(Path(folder) / "records.mrc")
        sides["as loaded"] = with_one_work(kb)
        kb.link("entities")
        sides["linked"] = with_one_work(kb)
    for half in halves:
        own = [group for group in groups if half_of_record(records[group[0]]) == half]
        true = {pair for group in own for pair in combinations(group, 2)}
        judged = {number for group in own for number in group}
        # Many versions have no 776, so only a pair of records that both have one is known to be wrong.
        for which, counts in (("both records have", all), ("either record has", any)):
            print_scores(
                f"GPO, {half}: {len(true)} pairs; counting the links of which {which} a stated version",
                {
                    side: Scores.of([pair for pair in found if counts(n in judged for n in pair)], true)
                    for side, found in sides.items()
                },
            )


# --- DOREMUS: musical works in two catalogues --------------------------------------------------------------


def aligned_music() -> list[Pair]:
    cells = ElementTree.parse(MUSIC_ALIGNMENT).iterfind(".//{*}Cell")
    ends = ([next(iter(cell.findall(f"{{*}}entity{n}")[0].attrib.values())) for n in "12"] for cell in cells)
    return [(one, other) for one, other in ends]


def music(halves: Collection[str]) -> None:
    """The alignment is of expressions. Each realises one work."""
    graph = rdflib.Graph()
    for file in MUSIC_FILES:
        graph.parse(file)
    work_of = {str(e): str(w) for w, link, e in graph if link.endswith("R9_is_realised_in")}
    aligned = {one: sorted((work_of[one], work_of[other])) for one, other in aligned_music()}
    with efrbr.open() as kb:
        kb.load(*MUSIC_FILES)
        [answer] = kb.solve("title(W, K) :- holds(W, title, T), folded(T, K). #show title/2.")
        merges = kb.link("entities").query("status == 'linked' and relation == 'same'")
    groups = components(zip(merges["subject"], merges["target"], strict=True))
    sides = {
        "exact match": pairs_sharing(answer["title"].itertuples(index=False)),
        "linked": pairs_sharing((work, at) for at, group in enumerate(groups) for work in group),
    }
    for half in halves:
        true = {tuple(pair) for expression, pair in aligned.items() if half_of(expression) == half}
        judged = {work for pair in true for work in pair}
        print_scores(
            f"DOREMUS, {half}: {len(true)} pairs; counting every link that one of their works has",
            {side: Scores.of([p for p in found if judged & set(p)], true) for side, found in sides.items()},
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=list(SETS), help="the default is all")
    parser.add_argument("--tuning", action="store_true", help="leave out the held-out half")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.sets if name not in SETS]:
        parser.error(f"there is no set '{unknown[0]}'; there are: {', '.join(SETS)}")
    require(*(path for name in arguments.sets for path in SETS[name]))
    halves = HALVES[:1] if arguments.tuning else HALVES
    for half in halves if "novels" in arguments.sets else ():
        novels(half)
    if "versions" in arguments.sets:
        versions(halves)
    if "music" in arguments.sets:
        music(halves)


if __name__ == "__main__":
    main()
