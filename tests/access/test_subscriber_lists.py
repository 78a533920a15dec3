from unittest.mock import ANY

import pytest

from forewarn.journal.outbox.recipients import list_subscribers
from forewarn.journal.upkeep.deliveries import list_deliveries
from tests.support.cli import forewarn
from tests.support.commands import outage, record


@pytest.fixture
def imported(recorder, tmp_path):
    def imported(text, *options, status=0):
        (file := tmp_path / "list.csv").write_text(text)
        said = forewarn(
            "import", "subscribers", file, "--data", tmp_path / "data", *options, expect=status
        )
        with recorder.store.reading() as connection:
            return said.stderr, list_subscribers(connection)

    return imported


LIST = """address,facility,participant,contact_for
one@a.example,wind,,
ONE@a.example,GAS,,
all@a.example,,,
desk@a.example,COAL,windco,WIND
"""


def test_rows_of_one_address_are_joined_and_a_second_import_changes_nothing(imported, recorder):
    _, found = imported(LIST)
    assert [(s.address, s.wants.facility, s.party, s.contact_for) for s in found] == [
        ("one@a.example", ("WIND", "GAS"), None, ()),
        ("all@a.example", (), None, ()),
        ("desk@a.example", ("COAL",), "participant:WINDCO", ("WIND",)),
    ]
    assert imported(LIST) == (ANY, found)
    assert "0 of the 3 addresses" in imported(LIST)[0]

    record(recorder, outage(impacts=[{"facility": "GAS", "limit_mw": 0}]))
    with recorder.store.reading() as connection:
        assert [row["subscriber"] for row in list_deliveries(connection, "pending")] == [1, 2]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("nobody,,,", "address"),
        ("b@a.example,WNID,,", "WNID is not registered"),
        ("desk@a.example,,GASCO,", "private mail of only one"),
    ],
)
def test_a_bad_row_is_named_and_stops_all_unless_partial(imported, row, cause):
    said, found = imported(LIST + row, status=2)
    assert (cause in said, "row 6" in said, found) == (True, True, [])
    assert len(imported(LIST + row, "--partial")[1]) == 3
