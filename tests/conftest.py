import shutil
from contextlib import nullcontext

import pytest
from support.knowledge import facts_from, without_lookups

import efrbr


@pytest.fixture(params=["auto", "auto without lookups", "clingo"])
def engine(request):
    """On small inputs `auto` would never get as far as SQL, so it is also run with its fast path off."""
    with without_lookups() if "without" in request.param else nullcontext():
        yield request.param.split()[0]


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


@pytest.fixture(scope="module")
def browser():
    executable = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not executable:
        pytest.skip("Chromium is not on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable)
