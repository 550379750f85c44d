"""Spark beside the embedded engine, on real MARC repeated in disguise. It stops if their results differ."""

import argparse
import sys
import tempfile
from itertools import islice
from pathlib import Path

from harness.marc_files import why_no_marc
from harness.processes import run_side
from harness.table import machine
from linking_speed import records

RECORDS_PER_FILE = 5_000
STEPS = ["Load", "Query", "All checks"]
SETTINGS = {
    "spark.driver.memory": "3g",
    "spark.executor.memory": "4g",
    "spark.locality.wait": "0",
    "spark.sql.shuffle.partitions": "8",
}


def write_files(folder: Path, count: int) -> None:
    folder.mkdir()
    wanted = islice(records(), count)
    for number in range(0, count, RECORDS_PER_FILE):
        (folder / f"{number:09}.mrc").write_bytes(b"".join(islice(wanted, RECORDS_PER_FILE)))


def megabytes(path: Path) -> str:
    return f"{sum(file.stat().st_size for file in [path, *path.rglob('*')] if file.is_file()) / 1e6:,.0f} MB"


def measure(count: int, master: str, settings: dict[str, str], folder: Path) -> None:
    write_files(files := folder / "files", count)
    embedded = run_side("at_scale", files=files, kb=folder / "embedded.kb", master=None, settings={})
    spark = run_side("at_scale", files=files, kb=folder / "spark", master=master, settings=settings)
    (results, _), (on_spark, shuffled) = (zip(*run.answers, strict=True) for run in (embedded, spark))
    if results != on_spark:
        sys.exit(f"The results differ: {results} and {on_spark}")
    print(f"\n{count:,} records ({megabytes(files)}): {results[1]:,} facts, ", end="")
    print(
        f"{results[2][0]:,} answers, {results[3][0]:,} findings. Spark started in {spark.seconds[0]:.0f} s.\n"
    )
    print("| Work | Spark | Embedded | Ratio | Shuffled |\n| --- | --- | --- | --- | --- |")
    for n, step in enumerate(STEPS, 1):
        ours, theirs = spark.seconds[n], embedded.seconds[n]
        times = f"{ours:.1f} s | {theirs:.2f} s | {ours / theirs:.1f}×"
        print(f"| {step} | {times} | {(shuffled[n] - shuffled[n - 1]) / 1e6:,.0f} MB |")
    print(f"| Peak memory | {spark.whole.peak / 1e6:,.0f} MB | {embedded.whole.peak / 1e6:,.0f} MB | | |")
    print(
        f"| On disk | {megabytes(folder / 'spark')} | {megabytes(folder / 'embedded.kb')} | | |", flush=True
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "records", nargs="*", type=int, default=[20_000, 120_000], help="the sizes to measure"
    )
    parser.add_argument("--master", default="local-cluster[2,1,4096]")
    parser.add_argument("--conf", action="append", default=[], metavar="KEY=VALUE")
    parser.add_argument("--folder", type=Path, help="one that the executors have too")
    given = parser.parse_args()
    if reason := why_no_marc():
        sys.exit(reason)
    print(machine(), flush=True)
    for count in given.records:
        with tempfile.TemporaryDirectory(dir=given.folder) as folder:
            settings = SETTINGS | dict(pair.split("=", 1) for pair in given.conf)
            measure(count, given.master, settings, Path(folder))


if __name__ == "__main__":
    main()
