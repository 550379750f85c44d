"""Variants of authors' names, which the NovelTM project matched by hand: python benchmarks/linking_names.py

Each spelling is a person with no dates and no works, so the name is all there is to go by.
"""

import argparse
import csv
from collections import defaultdict
from itertools import combinations

import pandas as pd
from labelled import DATA, HALVES, Scores, half_of, print_scores, require

import efrbr
from efrbr.kb.clusters import components
from efrbr.kb.text import fold

ALIASES = DATA / "gold" / "noveltm-author-aliases.tsv"


def pairs_in(groups) -> set[frozenset[str]]:
    return {frozenset(pair) for group in groups for pair in combinations(set(group), 2)}


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    require(ALIASES)
    with ALIASES.open(encoding="utf-8", newline="") as file:
        labelled = [(row["alias"], row["realname"]) for row in csv.DictReader(file, delimiter="\t")]
    for half in HALVES:
        matched = [pair for pair in labelled if half_of(pair[1]) == half]
        names = dict(enumerate(sorted({name for pair in matched for name in pair})))
        facts = [
            (f"person:{n}", *fact)
            for n, name in names.items()
            for fact in (("class", "person"), ("name", name))
        ]
        with efrbr.open() as kb:
            kb.load(pd.DataFrame(facts, columns=["subject", "property", "value"]))
            links = kb.link("entities")
        by_key = defaultdict(list)
        for name in names.values():
            by_key[fold(name)].append(name)

        def found(*statuses, links=links, names=names):
            ends = links[links["status"].isin(statuses)][["subject", "target"]].to_numpy()
            return pairs_in(
                components(tuple(names[int(end.partition(":")[2])] for end in pair) for pair in ends)
            )

        true = pairs_in(components(matched))
        sides = {"exact match": pairs_in(by_key.values()), "linked": found("linked")}
        sides["linked or listed"] = found("linked", "ambiguous")
        print_scores(
            f"{half}: {len(true)} pairs", {side: Scores.of(each, true) for side, each in sides.items()}
        )


if __name__ == "__main__":
    main()
