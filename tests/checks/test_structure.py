import pytest
from marc.samples import binary, fixed, record
from support.rounds import slow

import efrbr

EXAMPLES = ["aristotle", "datasets", "huckleberry-finn", "king-james-bible", "rivers"]


def found(kb, check, engine):
    """Each finding's entity, and its message without the record and field."""
    frame = kb.check(check, engine=engine)
    return [(row.entity, row.message.partition(": ")[2]) for row in frame.itertuples()]


def test_concepts_that_are_kinds_of_each_other(kb_with, engine):
    kb = kb_with("creek,is-a,brook\nbrook,is-a,rill\nrill,is-a,creek\nrill,is-a,river\nburn,is-a,creek")
    assert found(kb, "is-a-cycle", engine) == [
        ("brook", "is-a leads round in a circle: brook → rill → creek → brook")
    ]


def test_each_cycle_of_parts_is_named_once_whatever_its_relations(kb_with, engine):
    kb = kb_with("""
        c,part-of,a
        a,in-series,b
        b,part-of,c
        outside,part-of,a
        self,part-of,self""")
    assert found(kb, "part-of-cycle", engine) == [
        ("a", "part-of leads round in a circle: 'a' → 'b' → 'c' → 'a'"),
        ("self", "part-of leads round in a circle: 'self' → 'self'"),
    ]


@pytest.mark.parametrize(
    ("there", "back", "relation"),
    [
        ("translation", "summary", "derivative-work"),
        ("reprint", "microform", "reproduction"),
        ("exemplar-of", "exemplar-of", "exemplar-of"),
    ],
)
def test_things_that_derive_from_each_other(kb_with, engine, there, back, relation):
    assert found(kb_with(f"a,{there},b\nb,{back},a"), "derivation-cycle", engine) == [
        ("a", f"{relation} leads round in a circle: 'a' → 'b' → 'a'")
    ]


def test_what_only_looks_like_a_cycle(kb_with, engine):
    kb = kb_with("""
        left,part-of,top
        right,part-of,top
        bottom,part-of,left
        bottom,part-of,right
        creek,is-a,brook
        creek,is-a,river
        brook,is-a,river
        preface,part-of,novel
        novel,adaptation,preface
        print,other-format,online
        online,other-format,print
        gazette,continues,courier
        courier,continues,gazette""")
    assert found(kb, ["is-a-cycle", "part-of-cycle", "derivation-cycle"], engine) == []


def test_a_product_without_a_work(kb_with, engine):
    kb = kb_with("""
        lone,class,book
        copy,exemplar-of,lone
        novel,class,work
        edition,class,book
        edition,manifestation-of,novel
        cited,class,serial
        cited,stub,yes
        deposit,class,report
        deposit,fused,yes""")
    assert found(kb, "product-without-work", engine) == [
        ("lone", "'lone' is not a manifestation of any work")
    ]


def test_a_fused_parallel_text_is_no_translation_of_itself(tmp_path, engine):
    def parallel(code, language):
        return record(
            *(fixed(language=code), f"041 1_ $a{code}$aeng$heng", "100 1_ $aLind, Ada."),
            *(f"240 10 $aTidewater.$l{language} & English", f"245 10 $aTidewater in {language}"),
        )

    (path := tmp_path / "texts.mrc").write_bytes(binary(parallel("fre", "French"), parallel("ger", "German")))
    with efrbr.open() as kb:
        kb.load(path, fused=True)
        assert len(kb.query('type = Product and translation.title = "Tidewater"', engine=engine)) == 2
        assert kb.check(engine=engine).empty


@pytest.mark.parametrize("names", [*(slow([name]) for name in EXAMPLES), EXAMPLES], ids=" ".join)
def test_the_examples_have_no_findings(kb_with, names):
    kb = kb_with()
    kb.load(f"example:{name}" for name in names)
    assert list(kb.check()["message"]) == []
