"""From a MARC file to the first answer, beside pymarc parsing it."""

import sys
from collections.abc import Iterator

from harness.answers import require_equal
from harness.marc_files import why_no_marc, write_records
from harness.processes import run_side
from harness.setting import Setting
from harness.table import Line, Target

RECORDS = 25_000
_BESIDE, _TARGET = "pymarc, merely parsing", Target(1)


def marc_file(setting: Setting) -> Iterator[Line]:
    size, path = setting.scaled(RECORDS, least=20), setting.folder / "records.mrc"
    work = f"MARC file to first answer: {size:,} records"
    if reason := why_no_marc():
        yield Line(work, _BESIDE, None, reason, _TARGET)
        return
    first = f'type = Product and control-number = "{write_records(path, 0, size)}"'
    calls = [("open",), ("load", path), ("query", first), ("query", "control-number", "control-number")]
    ours = run_side("ours", calls=calls)
    _, report, answers, numbered = ours.answers
    if report["records"] != size or not answers:
        sys.exit(f"efrbr read {report['records']:,} of {size:,} records, and has {len(answers)} for: {first}")
    if not (theirs := setting.why_not("pymarc")):
        run = run_side("with_pymarc", path=path)
        own = [[report["records"]], {number for row in numbered for number in row[-1]}]
        their = [[len(run.answers[0])], set(filter(None, run.answers[0]))]
        require_equal("pymarc", ["the number of records", "the control numbers"], own, their)
        theirs = run.time()
    yield Line(work, _BESIDE, ours.time(stop=3), theirs, _TARGET)
