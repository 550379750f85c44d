"""Whatever is done to one record, the file is read to its end and the facts are clean text."""

import json
import random
import re

import pytest
from marc.samples import binary, fixed, load_bytes, record, xml

from efrbr.loaders.marc.tables import rows, several

LINES = [
    "001 r1",
    fixed(),
    "010 __ $a85-1234",
    "020 __ $a0306406152",
    "041 1_ $aeng$hfre",
    "100 1_ $6880-01$aMarsh, E.$q(Edith),$d1835-1910,$eauthor.$0(DLC)n79000001",
    "111 2_ $aTide Symposium$d(1981 :$cOslo)",
    "240 14 $aThe ebb.$kSelections.$lFrench",
    "245 14 $6880-02$aThe ebb.$nPart 1 :$ba log /$cby Å.",
    "260 __ $aHelena, Mont. :$bHavn,$c[1950?]",
    "490 0_ $aTide papers ;$v1",
    "505 00 $tNeaps /$rL. Åker --$tSprings.",
    "533 __ $aMicrofiche.",
    "600 10 $aMarsh, Edith.$tFlood$xHistory.",
    "650 _0 $aFloods$zMontana$zElk Creek (Park County)$vMaps.$0(OCoLC)fst1",
    "651 _0 $aOld Canal (Md. and Washington, D.C. : Canal)",
    "700 12 $iContainer of:$aÅker, Liv.$tFlo.$lEnglish.",
    "710 1_ $aNorway.$bCoast Office.",
    "765 0_ $aMarsh, Edith.$tEbb$w(OCoLC)1",
    "785 07 $tFlood news$x0378-5955",
    "852 __ $aLibrary$hGC1",
    "880 1_ $6100-01/(N$aМарш",
    "880 10 $6245-02/(N$aМоре",
]
ODD_TEXTS = [
    "",
    " ",
    ".",
    ",",
    "--",
    "[",
    "()",
    "(,)",
    "( : )",
    "?",
    "\u0301",
    "²",
    "٣",
    "0",
    "Works",
    "1-2-3",
    "A, (B.-), C",
]
CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
LAST = record("245 10 $aSlack water")


def assert_clean(loaded):
    assert loaded.values(loaded.products[-1], "title") == {"Slack water"}
    assert [fact for fact in loaded.facts if not fact.value or CONTROL.search("".join(fact[:4]))] == []
    assert [fact for fact in loaded.facts if fact.subject.endswith(":")] == []


@pytest.mark.parametrize("seed", range(5))
def test_odd_subfields(seed):
    chance = random.Random(seed)

    def altered(line):
        head, *parts = line.split("$")
        kept = [part for part in parts if chance.random() < 0.8]
        odd = [part[0] + chance.choice(ODD_TEXTS) if chance.random() < 0.3 else part for part in kept]
        return "$".join([head, *odd])

    records = [record(*map(altered, chance.sample(LINES, 15))) for _ in range(200)]
    loaded = load_bytes(binary(*records, LAST), copies=True)
    assert len(loaded.records) == 201
    assert_clean(loaded)


@pytest.mark.parametrize(
    "kind", ["z ", "y ", "am", "x "], ids=["authority", "holdings", "unimarc", "unimarc authority"]
)
def test_odd_fields_in_other_kinds_of_record(kind):
    chance = random.Random(kind)
    tags = [row["tag"] for row in rows("authority-fields")] + [
        "010",
        "014",
        "024",
        "034",
        "548",
        "781",
        "852",
        "853",
        "863",
        "876",
    ]
    tags += [
        block + end
        for block in "1457"
        for end in ("00", "03", "10", "11", "30", "47", "50", "51", "55", "80")
    ]
    first = []
    if kind in ("am", "x "):
        tags = [tag for row in rows("unimarc-fields") for tag in several(row["tags"])]
        first = ["100 __ $a20010203d1999    a  y0frey50      ba"]

    def line():
        texts = [*ODD_TEXTS, "Oslo", "1835", "2001 ", "datl", "g"]
        parts = [f"${chance.choice('aaaaabcdefgtxz01348w')}{chance.choice(texts)}" for _ in range(4)]
        return f"{chance.choice(tags)} {chance.choice('_01')}_ {''.join(parts)}"

    records = [record(*first, *(line() for _ in range(8)), kind=kind) for _ in range(300)]
    loaded = load_bytes(binary(*records, LAST), copies=True)
    assert len(loaded.records) == 301
    assert_clean(loaded)


@pytest.mark.parametrize("form", ["json", "mrk"])
def test_altered_text(form):
    chance = random.Random(form)
    write = str if form == "mrk" else lambda each: json.dumps(each.as_dict(), ensure_ascii=False)
    sound = write(record(*LINES)).encode()
    texts = [sound]
    for _ in range(200):
        at = chance.randrange(30, len(sound))
        texts.append(
            sound[:at] + chance.choice([b"", b"\x1e", b"\n", b"{", b'"', b"\xe9", b"$"]) + sound[at + 2 :]
        )
    loaded = load_bytes(b"\n".join([*texts, write(LAST).encode()]))
    assert len(loaded.records) + len(loaded.rejected) >= 202
    assert_clean(loaded)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("form", ["binary", "xml"])
def test_altered_bytes(form, seed):
    chance = random.Random(seed)
    sound = binary(record(*LINES)) if form == "binary" else xml(record(*LINES)).encode()
    data = b""
    for _ in range(100):
        damaged = bytearray(sound)
        for _ in range(chance.randint(1, 6)):
            at = chance.randrange(len(damaged) - 30)
            damaged[at : at + chance.randint(0, 3)] = chance.choice(
                [b"", b"\x1f", b"\x1e", b"\x1b", chance.randbytes(1)]
            )
        data += damaged
    loaded = load_bytes(
        sound + data + (binary(LAST) if form == "binary" else xml(LAST).encode()), copies=True
    )
    assert len(loaded.records) + len(loaded.rejected) >= 102
    assert_clean(loaded)
