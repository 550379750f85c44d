import compileall
import gc
import shutil
from contextlib import closing, nullcontext
from pathlib import Path
from unittest import mock

import pytest
from support.knowledge import without_lookups
from support.spares import Spares
from xdist.scheduler import LoadFileScheduling

import efrbr
from efrbr.kb.store_files import OFFLINE


def pytest_configure(config):
    # Plans are many small objects. At the default of 700, looking for cycles takes a tenth of the time.
    gc.set_threshold(50_000, 5, 5)
    if not hasattr(config, "workerinput"):
        # Under PYTHONDONTWRITEBYTECODE each process that a test starts would compile the package again.
        compileall.compile_dir(Path(efrbr.__file__).parent, quiet=2)


_SPARK = "tests/spark/"


def pytest_collection_modifyitems(items):
    """Spark's tests take longest, so they start first."""
    items.sort(key=lambda item: not item.nodeid.startswith(_SPARK))


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_make_scheduler(config, log):
    class WithOneCluster(LoadFileScheduling):
        def _split_scope(self, nodeid):
            return _SPARK if nodeid.startswith(_SPARK) else super()._split_scope(nodeid)

    return WithOneCluster(config, log) if config.getvalue("dist") == "loadfile" else None


@pytest.fixture(scope="module", autouse=True)
def database_threads(request):
    """On a few rows a second thread only costs time. Real data and interruptions keep the usual number."""
    name = request.path.relative_to(Path(__file__).parent).as_posix()
    are_usual = any(word in name for word in ("real", "safety/", "spark/", "stopping", "engines_agree"))
    with mock.patch.dict(OFFLINE, {} if are_usual else {"threads": "1"}):
        yield


@pytest.fixture(params=["auto", "auto without lookups", "clingo"])
def engine(request):
    """On small inputs `auto` would never get as far as SQL, so it is also run with its fast path off."""
    with without_lookups() if "without" in request.param else nullcontext():
        yield request.param.split()[0]


@pytest.fixture(scope="module")
def spares():
    with closing(Spares()) as spares:
        yield spares


@pytest.fixture
def kb_with(request, spares):
    """Makes knowledge bases in memory from rows of `subject,property,value`, or from an `example:`."""
    with spares.lending(request.function) as lend:

        def make(rows="", rules=None):
            kb = lend(rows)
            if rules:
                kb.add_rules(rules)
            return kb

        yield make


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
