"""A generated catalogue is clean, and each fault that is planted in it gives one finding."""

import pytest
from catalogue import Catalogue
from faults import CONFLICTS, DOUBTS, planted
from support.rounds import slow

import efrbr

FAULTS = planted([*CONFLICTS, *DOUBTS] * 3)


@pytest.mark.parametrize("engine", ["auto", slow("clingo")])
def test_all_are_found_and_nothing_else(engine):
    with efrbr.open() as kb:
        kb.add(Catalogue(scale=0.01).facts())
        assert kb.check(engine=engine).empty
        kb.add([fact for fault in FAULTS for fact in fault.facts])
        found = kb.check(engine=engine)
    assert sorted(zip(found["check"], found["entity"], strict=True)) == sorted(fault[:2] for fault in FAULTS)
    assert set(found[found["severity"] == "error"]["check"]) == set(CONFLICTS)
