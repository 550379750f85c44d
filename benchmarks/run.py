"""efrbr beside its peers, each in a process of its own. See docs/performance.md.

It stops if the answers of two sides differ. Progress goes to standard error.
"""

import argparse
import compileall
import sys
import tempfile
from collections.abc import Callable, Collection
from pathlib import Path

from harness.setting import PEERS, Setting
from harness.table import machine, markdown
from rows import chains, changes, constraints, marc_loading, querying, saved

import efrbr

ROWS = {
    "first": querying.first_answer,
    "warm": querying.warm_queries,
    "check": constraints.load_and_check,
    "marc": marc_loading.marc_file,
    "changes": changes.generated_changes,
    "marc-changes": changes.marc_changes,
    "startup": saved.start_up,
    "tenfold": saved.ten_times,
    "chains": chains.chains,
}


def some_of(names: Collection[str]) -> Callable[[str], list[str]]:
    def chosen(text: str) -> list[str]:
        if unknown := [name for name in text.split(",") if name not in names]:
            raise argparse.ArgumentTypeError(f"there is no '{unknown[0]}'; there are: {', '.join(names)}")
        return [name for name in names if name in text.split(",")]

    return chosen


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scale", type=float, default=1.0, help="1.0 is about 1.5 million facts")
    parser.add_argument("--rounds", type=int, default=9, help="warm queries of each kind, and start-ups")
    parser.add_argument("--only", type=some_of(ROWS), default=list(ROWS), help=f"of {','.join(ROWS)}")
    parser.add_argument("--without", type=some_of(PEERS), default=[], help=f"of {','.join(PEERS)}")
    parser.add_argument(
        "--efrbr-only", dest="without", action="store_const", const=list(PEERS), help="run no peer"
    )
    arguments = parser.parse_args()
    if arguments.scale <= 0 or arguments.rounds < 1:
        parser.error("--scale and --rounds must be above zero")
    return arguments


def main() -> None:
    arguments, lines = options(), []
    # As pip does for the peers. Otherwise a checkout may be compiled again in every process.
    compileall.compile_dir(Path(efrbr.__file__).parent, quiet=2)
    with tempfile.TemporaryDirectory() as folder:
        setting = Setting(Path(folder), arguments.scale, arguments.rounds, arguments.without, arguments.only)
        for name in arguments.only:
            print(name, file=sys.stderr)
            lines += ROWS[name](setting)
    print(
        f"{machine()}\n\nScale {arguments.scale:g}. The answers of all sides that ran are right or equal.\n"
    )
    print(markdown(lines))


if __name__ == "__main__":
    main()
