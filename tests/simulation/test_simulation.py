import pytest

from tests.simulation.faults import FAULTS, http_answer_lost
from tests.simulation.run import simulate

pytestmark = pytest.mark.slow


def test_each_fault_once_breaks_no_guarantee():
    verdict = simulate(1, len(FAULTS))
    assert (verdict.problems, verdict.counts["faults"]) == ([], len(FAULTS))


def test_a_safeguard_that_is_taken_out_is_found_and_its_seed_replays_exactly():
    first, again = (simulate(1, 2, "deduplication", [http_answer_lost]) for _ in range(2))
    assert first.problems[0].startswith("twice")
    assert first == again
