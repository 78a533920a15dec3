import pytest

from tests.faults.campaign import FAULTS, run_campaign


@pytest.mark.slow
def test_the_short_form_with_each_fault_once(tmp_path):
    assert run_campaign(tmp_path, seed=1, commands=1400, faults=len(FAULTS)) == []
