"""How many random cases are tried. EFRBR_TEST_ROUNDS multiplies them."""

import os

import pytest

ROUNDS = int(os.environ.get("EFRBR_TEST_ROUNDS", "1"))


def slow(*values):
    """Parameters that the default run leaves out."""
    return pytest.param(*values, marks=pytest.mark.slow)


def seeds(count, one_in=1):
    """The default run takes one in so many, and the others are `slow`."""
    return [slow(seed) if seed % one_in else seed for seed in range(count * ROUNDS)]
