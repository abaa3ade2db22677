from random import Random

import pytest

from tests.killing import KINDS, kill


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("kills")


@pytest.mark.parametrize("kind", KINDS)
def test_a_killed_process_loses_nothing_that_had_returned(home, kind):
    assert kill(kind(home, sheets=8), 2, Random(6))["kills"] == 2
