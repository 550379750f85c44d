"""How long linking takes beside loading, at two sizes: python benchmarks/linking_speed.py [RECORDS]

The real MARC files are too few, so they are repeated. In each further copy the letters of names and titles
and the digits of record numbers are swapped for others. A copy thus has the duplicates of the original, but
shares only subjects and places with it. A gazetteer and a thesaurus are loaded too, and count as loading.
"""

import argparse
import gzip
import random
import resource
import string
import tempfile
import time
from itertools import count, islice
from pathlib import Path

from labelled import DATA, require

import efrbr

CATALOGUES = [
    *(f"gpo/{name}.mrc.gz" for name in ("montana", "vermont", "delaware", "covid19", "microfiche-serials")),
    *("florida.mrc.gz", "penn-state.mrc.gz", "dnb-499.mrc.gz"),
]
AUTHORITIES = [
    *(
        f"places/geonames-{name}"
        for name in ("cities15000.txt.gz", "admin1CodesASCII.txt", "countryInfo.txt")
    ),
    "skos/unesco-thesaurus.ttl.gz",
]
NAMES_AND_TITLES, NUMBERS = (b"1", b"24", b"49", b"7", b"8"), (b"001", b"01", b"02", b"03", b"08")


def swapping(alphabet: str, seed: int) -> dict[int, int]:
    swapped = "".join(random.Random(seed).sample(alphabet, len(alphabet)))
    return dict(
        zip((alphabet + alphabet.upper()).encode(), (swapped + swapped.upper()).encode(), strict=True)
    )


def disguised(record: bytes, letters: bytes, digits: bytes) -> bytes:
    """Every length stays as it was, so the directory does too."""
    start, changed = int(record[12:17]), bytearray(record)
    for entry in (record[at : at + 12] for at in range(24, start - 1, 12)):
        tag, begin = entry[:3], start + int(entry[7:])
        first, *subfields = record[begin : begin + int(entry[3:7])].split(b"\x1f")
        is_named, is_number = tag.startswith(NAMES_AND_TITLES), tag.startswith(NUMBERS)

        def swapped(
            code: bytes, text: bytes, is_named: bool = is_named, is_number: bool = is_number
        ) -> bytes:
            if is_number or (is_named and code in b"01wxz"):
                agency, bracket, number = text.rpartition(b")")
                return agency + bracket + number.translate(digits)
            return text.translate(letters) if is_named and code in b"abqpt" else text

        head = first.translate(digits) if tag == b"001" else first
        field = b"\x1f".join([head, *(each[:1] + swapped(each[:1], each[1:]) for each in subfields)])
        changed[begin : begin + len(field)] = field
    return bytes(changed)


def records():
    real = [each + b"\x1d" for name in CATALOGUES for each in read(name).split(b"\x1d")[:-1]]
    random.Random(0).shuffle(real)
    yield from real
    for copy in count(1):
        tables = (swapping(alphabet, copy) for alphabet in (string.ascii_lowercase, string.digits))
        letters, digits = (bytes(table.get(byte, byte) for byte in range(256)) for table in tables)
        yield from (disguised(record, letters, digits) for record in real)


def read(name: str) -> bytes:
    return gzip.decompress((DATA / "marc" / name).read_bytes())


def measure(size: int, folder: Path) -> None:
    (path := folder / f"{size}.mrc").write_bytes(b"".join(islice(records(), size)))
    with efrbr.open() as kb:
        start = time.perf_counter()
        report = kb.load(path, *(DATA / name for name in AUTHORITIES))
        loaded = time.perf_counter()
        links = kb.link()
        loading, linking = loaded - start, time.perf_counter() - loaded
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
    print(
        f"{size:>8,} records, {report.facts:>10,} facts: load {loading:6.1f} s, link {linking:6.1f} s "
        f"({linking / loading:.2f} times), {len(links):,} links, peak {peak:.1f} GB",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "records", nargs="?", type=int, default=100_000, help="the larger size; the other is a quarter of it"
    )
    largest = parser.parse_args().records
    if largest < 4:
        parser.error("records must be at least 4")
    require(*(DATA / "marc" / name for name in CATALOGUES), *(DATA / name for name in AUTHORITIES))
    with tempfile.TemporaryDirectory() as scratch:
        for each in (largest // 4, largest):
            measure(each, Path(scratch))


if __name__ == "__main__":
    main()
