import pytest

from tests.faults.campaign import run_campaign


@pytest.mark.slow
def test_the_short_form(tmp_path):
    assert run_campaign(tmp_path, seed=1, commands=750, faults=5) == []
