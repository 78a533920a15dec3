import pytest

from forewarn.errors import UnusableInput
from forewarn.imports.standing import read_facilities, read_impacts, store_standing
from tests.support import EXAMPLES
from tests.support.store import entries
from tests.support.timeline import SYSTEM_MANAGEMENT

PLAIN = (EXAMPLES / "facilities.csv").read_text()


def values(commands):
    return [command.model_dump(exclude={"id"}) for command in commands]


@pytest.mark.parametrize(
    "saved",
    [
        PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
        PLAIN.replace(",", "\t").encode("utf-16"),
        PLAIN.replace(",", ";").replace("22.5", "22,5").encode(),
        f"Our fleet,,\n\n{PLAIN},,,\n".encode(),
        PLAIN.replace("max_sent_out_mw", " Max Sent Out (MW)")
        .replace("scheduled", "Scheduled")
        .encode(),
        PLAIN.replace(",40,", ",40.0,").encode(),
        (PLAIN + PLAIN.splitlines()[-1]).encode(),
    ],
)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, saved):
    (tmp_path / "fleet").write_bytes(saved)

    assert values(read_facilities(tmp_path / "fleet")) == values(
        read_facilities(EXAMPLES / "facilities.csv")
    )


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("participant", "owner", "no column participant"),
        ("restart_minutes", "kind", "line 1: the column kind is there twice"),
        (",120,", ",,", "line 3: max_sent_out_mw: is required"),
        (",120,", ",-120,", "line 3: max_sent_out_mw: must not be negative"),
        (",120,", ",nan,", "line 3: max_sent_out_mw: 'nan' is not a number"),
        (",120,", ',"1,200",', "line 3: max_sent_out_mw: '1,200' is not a number"),
        (",210,", ",210,5,", "line 4: has more cells"),
        (",40,", ",soon,", "line 3: restart_minutes:"),
        ("intermittent", "wind", "line 2: kind:"),
        ("HARBOUR_G2", "KARRI_GT1", "line 4: contradicts an earlier row"),
        ("HARBOUR_G2", '"HARBOUR_G2', "line 4: unexpected end"),
        ("KARRI,", "KARRÉ,", "line 3: is not UTF-8"),
    ],
)
def test_a_bad_file_is_refused_with_the_line_and_the_cause(tmp_path, old, new, cause):
    (tmp_path / "fleet").write_text(PLAIN.replace(old, new), "cp1252")

    with pytest.raises(UnusableInput, match=cause):
        read_facilities(tmp_path / "fleet")


def test_a_misspelt_optional_column_is_not_passed_over_in_silence(tmp_path, caplog):
    (tmp_path / "fleet").write_text(PLAIN.replace("restart_minutes", "restart_mins"))
    read_facilities(tmp_path / "fleet")

    assert "ignoring the columns restart_mins" in caplog.text


def test_an_empty_limit_does_not_remove_a_row_of_the_register(tmp_path):
    (tmp_path / "register").write_text("equipment,facility,limit_mw\nLine 1,WIND,\n")

    with pytest.raises(UnusableInput, match="line 2: limit_mw: is required"):
        read_impacts(tmp_path / "register")


@pytest.mark.parametrize(
    ("column", "cell", "restart"), [("", "", 40), (",restart_minutes", ",", 0)]
)
def test_a_missing_column_keeps_a_value_and_an_empty_cell_clears_it(
    recorder, tmp_path, column, cell, restart
):
    (tmp_path / "credits").write_text(
        f"facility,participant,kind,max_sent_out_mw,capacity_credits{column}\n"
        f"KARRI_GT1,KARRI,scheduled,120,99{cell}\n"
    )
    for file in (EXAMPLES / "facilities.csv", tmp_path / "credits"):
        store_standing(recorder, read_facilities(file), SYSTEM_MANAGEMENT, "test")

    [facility] = entries(recorder.store)[-1].events
    assert (facility.capacity_credits, facility.restart_minutes) == (99, restart)
