import re

import pytest

from forewarn.errors import UnusableInput
from forewarn.network.ceilings import Ceilings
from forewarn.network.mapping_tables import read_equipment, read_facilities
from forewarn.network.naming import Unmapped
from forewarn.network.outputs import as_register
from tests.network.cases import Case, Line
from tests.support.files import source

NETWORK = Case(
    {1: 900, 2: 0, 3: 0, 4: 0},
    [(2, 60), (2, 40), (3, 70), (4, 30), (2, 0)],
    [Line(1, 2, rate_a=80), Line(1, 2, rate_a=80), Line(1, 2, rate_a=45), Line(1, 3), Line(1, 4)],
).network()


def equipment(rows):
    return read_equipment(source(f"equipment,branch\n{rows}\n"), NETWORK)


def facilities(rows):
    return read_facilities(source(f"facility,generator\n{rows}\n"), NETWORK)


def proposals(rows, *out):
    found = facilities(rows).proposals(Ceilings(NETWORK).without(out))
    return [(each.facilities, each.limit_mw) for each in found]


def test_equipment_may_be_several_branches_and_is_found_in_any_case():
    items = equipment("Tee 81,#1; 2\ntee  81,3-1\nT1,5.0")
    assert items.rows == {"Tee 81": (1, 2, 4), "T1": (5,)}
    assert items.rows_of([" TEE  81", "t1"]) == {1, 2, 4, 5}
    assert [branch.row for branch in items.left_out(NETWORK)] == [3]
    with pytest.raises(Unmapped, match=r"maps no equipment 'Tee 82'\. Is it Tee 81\?"):
        items.rows_of(["Tee 82"])


@pytest.mark.parametrize(
    ("read", "rows", "cause"),
    [
        (equipment, "A,1\nB,#6", "row 3: branch: small.m has no branch #6"),
        (equipment, "A,3-4", "has no branch 3-4"),
        (equipment, "A,1-2", "1-2 could be #1, #2, #3"),
        (equipment, "A,north", "'north' is no branch"),
        (equipment, "A,;", "branch: is required"),
        (equipment, "", "has no rows"),
        (facilities, "A,GT9", "row 2: generator: small.m has no generator 'GT9'"),
        (facilities, "A,0", "has no generator '#0'"),
        (facilities, "A,1\nB,gen#1", "row 3: generator: gen#1 is already given to A"),
        (facilities, "A;B,1", "must be one facility"),
    ],
)
def test_a_name_that_the_model_lacks_is_refused(read, rows, cause):
    with pytest.raises(UnusableInput, match=re.escape(cause)):
        read(rows)


def test_facilities_on_one_bus_share_its_limit():
    assert proposals("A,1\nB,2", 1) == [(("A", "B"), 45)]
    assert proposals("A,1\na,2", 1) == [(("A",), 45)]


def test_a_facility_keeps_what_it_has_at_other_buses():
    assert proposals("A,1;2;3", 1) == [(("A",), 45 + 70)]
    assert proposals("A,3;4", 4) == [(("A",), 30)]
    assert proposals("A,3;4", 4, 5) == [(("A",), 0)]


def test_a_limited_generator_must_have_a_facility_or_be_said_to_have_none():
    with pytest.raises(Unmapped, match=r"no facility for gen#2 \(bus 2\)"):
        proposals("A,1", 1)
    assert proposals("A,1\n-,2", 1) == [(("A",), 45)]
    assert proposals("-,3", 4) == []
    facilities("A,1;2\n-,3;4").check_whole()


def test_the_register_joins_those_that_share_and_holds_no_formula():
    register = as_register([("=L1", Ceilings(NETWORK).without([1]))], facilities("A,1\nB,2"))
    assert register.splitlines()[1].startswith("'=L1,A;B,45.00,")
