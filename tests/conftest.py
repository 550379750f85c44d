import pytest

import efrbr
from support.knowledge import facts_from


@pytest.fixture(params=["auto", "clingo"])
def engine(request):
    return request.param


@pytest.fixture
def kb_with():
    """Makes knowledge bases in memory from rows of `subject,property,value`."""
    made = []

    def make(rows="", rules=None):
        made.append(kb := efrbr.open())
        if rows:
            kb.load(facts_from(rows))
        if rules:
            kb.add_rules(rules)
        return kb

    yield make
    for kb in made:
        kb.close()


@pytest.fixture(scope="session")
def empty_kb():
    with efrbr.open() as kb:
        yield kb
