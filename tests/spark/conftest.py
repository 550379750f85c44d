from contextlib import ExitStack
from itertools import count

import pytest
from support.cluster import cluster, why_no_spark

import efrbr


@pytest.fixture(scope="package")
def spark():
    if reason := why_no_spark():
        pytest.skip(reason)
    with cluster() as session:
        yield session


@pytest.fixture
def new_kb(spark, tmp_path):
    """Spark takes a path for a pattern, so the folder has a name that is one."""
    numbers = count()
    with ExitStack() as stack:

        def make(*sources, **options):
            kb = stack.enter_context(efrbr.open_spark(tmp_path / f"kb [é {next(numbers)}]", spark))
            if sources:
                kb.load(*sources, **options)
            return kb

        yield make


@pytest.fixture(scope="package")
def rivers_folder(spark, tmp_path_factory):
    with efrbr.open_spark(folder := tmp_path_factory.mktemp("rivers"), spark) as kb:
        kb.load("example:rivers")
    return folder


@pytest.fixture
def rivers(spark, rivers_folder):
    with efrbr.open_spark(rivers_folder, spark, read_only=True) as kb:
        yield kb
