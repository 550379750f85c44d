import pytest


@pytest.fixture(params=["auto", "clingo"])
def engine(request):
    """Checks always run in bulk, so switching the lookups off would only repeat `auto`."""
    return request.param
