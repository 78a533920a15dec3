"""What the book does not know: figures that are left out, and days before its records."""

import json
from datetime import date

import pytest

from forewarn import UnusableInput, net_stem_shortfall
from tests.support.cli import forewarn
from tests.support.commands import own_outage, perth
from tests.support.timeline import GASCO, SYSTEM_MANAGEMENT

DAY = date(2020, 3, 4)
LACKS = "GAS has no sent_out_45c_mw"
HEADER = "participant,facility,interval_start,dsq_mw,msq_mw,capa_mw\n"


@pytest.fixture
def hot(desk):
    desk.gas(sent_out_45c_mw=None, loss_factor=1)
    desk.temperature(43)
    return desk


def test_only_the_days_of_the_facility_that_lacks_a_figure_are_left_out(hot):
    rows = hot.book.quantities(DAY, date(2020, 3, 5))

    assert [row.facility for row in rows] == ["COAL"] * 96 + ["GAS"] * 48 + ["WIND"] * 96
    assert [cause[: len(LACKS)] for cause in rows.left_out] == [LACKS]
    with pytest.raises(UnusableInput, match=LACKS):
        hot.book.quantities(DAY, facility="GAS")


@pytest.mark.parametrize("call", ["quantities --day 2020-03-04", "rates --last-day 2020-03-04"])
def test_the_command_line_names_it_and_exits_with_1(hot, tmp_path, call):
    done = forewarn(*call.split(), "--data", tmp_path / "data", "--format", "json", expect=1)

    assert {row["facility"] for row in json.loads(done.stdout)} == {"COAL", "WIND"}
    assert done.stderr.count(f"Left out: {LACKS}") == 1


def test_the_api_and_the_page_name_it(hot, live):
    answer = live.get("/api/quantities", SYSTEM_MANAGEMENT, day=DAY)
    assert {row["facility"] for row in answer.json()} == {"COAL", "WIND"}
    assert json.loads(answer.headers["Forewarn-Left-Out"])[0].startswith(LACKS)

    page = live.visitor(GASCO).get("/book/GAS?day=2020-03-04").text
    assert f"Left out: {LACKS}" in page
    assert "Quantities, as known now" in page


def test_a_shortfall_is_left_out_only_for_its_participant(hot, tmp_path):
    rows = (f"{whose},{perth('09:00')},0,0,0\n" for whose in ("GASCO,GAS", "BIG,COAL"))
    (file := tmp_path / "table.csv").write_text(HEADER + "".join(rows))
    found = net_stem_shortfall(file, book=hot.book)

    assert ([each.participant for each in found], len(found.left_out)) == (["BIG"], 1)


def test_a_facility_that_a_shortfall_table_omits_is_named(desk, tmp_path, live):
    desk.gas(loss_factor=1)
    desk.gas(facility="GAS2")
    (file := tmp_path / "table.csv").write_text(f"{HEADER}GASCO,gas,{perth('09:00')},0,0,0\n")
    warning = "GAS2 has no row for 4 Mar 2020 09:00 AWST, so the shortfall of GASCO leaves it out."

    assert forewarn("shortfall", file, "--data", tmp_path / "data").stderr.strip() == warning
    answer = live.http.post("/api/shortfall", content=file.read_text(), headers=live.headers(GASCO))
    assert json.loads(answer.headers["Forewarn-Warnings"]) == [warning]
    page = live.visitor(GASCO).submit("/shortfall", formula="facility", table=file.read_text())
    assert warning in page.text


def test_a_rate_covers_only_the_days_that_the_book_has(desk, clock, tmp_path):
    desk.send(own_outage(start="2020-03-02T08:00+08:00", end="2020-03-07T08:00+08:00", mw=110))
    clock.set("2020-03-11T09:00+08:00")
    [rates] = desk.book.rates(facility="GAS")
    assert (rates.covered_from, rates.forced_rate_percent) == (date(2020, 3, 1), 50)

    forewarn("histories", "complete-from", "2020-02-20", "--data", tmp_path / "data")
    [rates] = desk.book.rates(facility="GAS")
    assert (rates.covered_from, rates.forced_rate_percent) == (date(2020, 2, 20), 25)
    assert desk.book.rates(DAY, facility="GAS")[0].covered_from == DAY
    assert desk.book.rates(last_day=date(2019, 1, 1), facility="GAS")[0].eligible_hours == 0
