"""efrbr's `auto` engine beside clingo on the same rules and facts. See docs/performance.md.

Usage: python benchmarks/run.py [--scale 1.0] [--rounds 9]
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from catalogue import Catalogue

import efrbr
from efrbr.reasoning.language.syntax import atoms, head_atoms
from efrbr.reasoning.query.compiler import compile_query

WARM_UP_ROUNDS = 2


def prepare(folder: Path, scale: float, rounds: int) -> list[dict[str, str]]:
    """Write the fact table, and do for clingo all that is not grounding or solving."""
    catalogue = Catalogue(scale)
    print(f"{catalogue.write(folder / 'catalogue.csv'):,} facts", file=sys.stderr)
    with efrbr.open() as kb:
        kb.load(folder / "catalogue.csv")
        kb.export(folder / "all.lp", to="asp")
        vocabulary = kb._reasoner.vocabulary()

    # clingo gets only those folded texts that the queries ask for, and no words.
    queries, taken, keys = [], set(), set()
    for kind, text in (pair for _ in range(WARM_UP_ROUNDS + rounds) for pair in catalogue.queries().items()):
        compiled = compile_query(text, (), vocabulary, taken)
        rules = (*compiled.rules, *compiled.display_rules)
        taken |= {atom.predicate for rule in rules for atom in head_atoms(rule)}
        keys |= {str(atom.arguments[1]) for atom in atoms(rules) if atom.predicate == "folded"}
        program = "\n".join(map(str, rules))
        queries.append({"kind": kind, "text": text, "answer": compiled.answer.predicate, "program": program})
    with (folder / "all.lp").open(encoding="utf-8") as whole, (folder / "catalogue.lp").open("w") as needed:
        needed.write("#show.\n")
        for line in whole:
            is_unasked = line.startswith("folded(") and f'"{line.rsplit(chr(34), 2)[1]}"' not in keys
            if not is_unasked and not line.startswith("has_word("):
                needed.write(line)
    (folder / "queries.json").write_text(json.dumps(queries))
    return queries


def run_side(side: str, folder: Path) -> list[dict]:
    command = [sys.executable, str(Path(__file__).with_name("sides.py")), side, str(folder)]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def report(queries: list[dict[str, str]], ours: list[dict], theirs: list[dict]) -> None:
    print("| Work | auto | clingo | Ratio |\n| --- | --- | --- | --- |")
    first, peer = ours[0]["seconds"], theirs[0]["seconds"]
    print(f"| To first answer | {first:.1f} s | {peer:.1f} s | {peer / first:.1f} |")
    print(f"| Peak memory | {ours[-1]['peak']:,.0f} MB | {theirs[-1]['peak']:,.0f} MB | |")
    kinds = dict.fromkeys(query["kind"] for query in queries)
    cold = WARM_UP_ROUNDS * len(kinds)
    own, other = (sum(result["seconds"] for result in side[1:cold]) for side in (ours, theirs))
    print(f"| The next {cold - 1} queries, in all | {own:.1f} s | {other:.1f} s | {other / own:.1f} |")
    ratios = []
    for kind in kinds:
        warm = [n for n, query in enumerate(queries) if query["kind"] == kind and n >= cold]
        own, other = (statistics.median(side[n]["seconds"] for n in warm) * 1000 for side in (ours, theirs))
        ratios.append(other / own)
        print(f"| Warm query: {kind} | {own:.0f} ms | {other:.0f} ms | {other / own:.1f} |")
    print(f"| Warm queries, geometric mean | | | {statistics.geometric_mean(ratios):.1f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scale", type=float, default=1.0, help="1.0 is about 1.5 million facts")
    parser.add_argument("--rounds", type=int, default=9, help="warm queries of each kind")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        queries = prepare(folder, arguments.scale, arguments.rounds)
        ours, theirs = run_side("auto", folder), run_side("clingo", folder)
    for query, own, other in zip(queries, ours, theirs, strict=True):
        if own["answers"] != other["answers"]:
            sys.exit(f"The answers differ for: {query['text']}")
    answered = sum(bool(result["answers"]) for result in ours)
    print(f"Both sides agree on {len(queries)} queries, {answered} of which have answers.\n")
    report(queries, ours, theirs)


if __name__ == "__main__":
    main()
