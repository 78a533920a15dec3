"""The worked example of §2.4.5, Tables 7 to 12."""

from dataclasses import replace

import numpy as np
import pytest

from forewarn.adequacy.model.gia import Constraint, constrained

ONE = Constraint({"X1": 2, "X2": 2, "Y1": 0}, {"Y2": 0, "Z1": 1}, 100, 0.1)
TWO = Constraint({"X1": 1, "X2": 1, "Y1": 1}, {"Y2": 0.5, "Z1": 1}, 100, 0.1)
TABLE_8 = {"X1": 200, "X2": 200, "Y1": 200, "Y2": 100, "Z1": 100}


def output(constraints, load=1000, **changes):
    available = {name: np.array([mw], float) for name, mw in (TABLE_8 | changes).items()}
    found = constrained(constraints, available, np.array([load], float))
    return {name: round(mw.item(), 2) for name, mw in found.items()}


@pytest.mark.parametrize("constraints", [[ONE, TWO], [TWO, ONE]])
def test_the_worked_example(constraints):
    assert output(constraints) == {"X1": 0, "X2": 0, "Y1": 116.67, "Y2": 100, "Z1": 100}


def test_the_weighted_factor_just_meets_the_constraint():
    found = output([replace(each, scaling="weighted") for each in (ONE, TWO)])
    assert (found["X1"], found["X2"], found["Y1"]) == (75, 75, 116.67)


def test_a_constraint_that_does_not_bind_takes_nothing():
    assert output([ONE, TWO], load=6000) == TABLE_8


def test_an_outage_on_the_right_hand_side_tightens_it():
    assert output([TWO], Z1=0)["Y1"] == round(200 * 250 / 600, 2)


def test_nothing_is_left_to_curtail_when_every_gia_generator_is_out():
    assert output([replace(ONE, constant=-500)], X1=0, X2=0) == TABLE_8 | {"X1": 0, "X2": 0}
