"""Made the folder `version-1`, which every later efrbr must open. Its closure is left out, being derived."""

import shutil
import sys
import tempfile
from pathlib import Path

if __name__ == "__main__":
    sys.path.append(str(Path(__file__).parents[1]))
    from support.cluster import cluster

    import efrbr

    folder = Path(__file__).with_name("version-1")
    with cluster() as spark, tempfile.TemporaryDirectory() as scratch, efrbr.open_spark(folder, spark) as kb:
        facts = "subject,property,value,language\nnile,class,river,\nnile,name,Nil,fre\nnile,length,6650,\n"
        Path(scratch, "rivers.csv").write_text(facts)
        kb.load(Path(scratch, "rivers.csv"), name="rivers")
        kb.add_rules("long(R) :- holds(R, length, L), L > 6000.", "long", save=True)
    for derived in (folder / "versions" / "1", folder / "work", *folder.glob("data/*/closure")):
        shutil.rmtree(derived, ignore_errors=True)
    for checksum in folder.rglob("*.crc"):
        checksum.unlink()
