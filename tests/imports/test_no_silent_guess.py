"""A list is read rightly, or refused with the option that settles it."""

import io
import re
import shlex
import zipfile
from datetime import datetime

import pytest

from forewarn.errors import UnusableInput
from forewarn.intake.intake import Intake
from tests.imports.lists import commands, plan_of, send
from tests.support.files import PERTH, events, imported, planned, workbook
from tests.support.timeline import NETWORK_OPERATOR

TIMES = "2020-03-18 09:00,2020-03-18 17:00"
NINE = datetime(2020, 3, 18, 9, tzinfo=PERTH)


def listed(heading="", first="", second=""):
    return f"Equipment,Start,End,{heading}\nT1,{TIMES},{first}\nT2,{TIMES},{second}\n"


def local(period):
    return [f"{each.astimezone(PERTH):%d %H:%M}" for each in (period.start, period.end)]


@pytest.mark.parametrize(
    ("content", "holds"),
    [
        (listed("Req Status", "OK", "X"), "a status"),
        (listed("State", "Approved", "Pending"), "a status"),
        (listed("Remarks", "", "CANCELLED - storm"), "a status"),
        (listed("", "", "Postponed"), "a status"),
        (listed("Status,Cancelled?", "Approved,N", "Approved,Y"), "a status"),
        (listed("Status,Active", "Approved,true", "Approved,false"), "a status"),
        (listed("Status,Stage", "Approved,", "Approved,Withdrawn"), "a status"),
        (listed("Status,Progress", "Approved,", "Approved,Postponed"), "a status"),
        (listed("Remarks", "", "This outage has been cancelled."), "a status"),
        (listed("State", "A", "X"), "a status"),
        (listed("Remarks", "", "Daily 09:00-17:00").replace("18 17", "25 17"), "a recurrence"),
        (listed("Days", "", '"Sat,Sun"').replace("18 17", "25 17"), "a recurrence"),
        (listed("Basis", "C", "D").replace("18 17", "25 17"), "a recurrence"),
        (listed("Revised Start", "", "2020-03-18 11:00"), "a revised start"),
        (listed("Zone", "Eastern", "Eastern"), "a time zone"),
        (listed("Pattern", "Continuous", "Weekdays"), "a recurrence"),
        (listed("Repeat rule", "", "FREQ=DAILY"), "a recurrence"),
        (listed("Continuous", "Y", "N"), "a recurrence"),
        (listed("Nature", "Planned", "Forced"), "a forced outage"),
        (listed("Type,Restored") + "T3,2020-03-01 01:00,,Forced,2020-03-01 02:00", "the end of"),
        (listed("Zone", "UTC", "AWST"), "a time zone"),
        (listed("Start TZ", "EST", "EDT"), "a time zone"),
        (listed("Substation", "Muja", "Collie").replace("T2", "T1"), "what tells apart"),
    ],
)
def test_a_telling_column_is_passed_over_only_when_told(recorder, content, holds):
    with pytest.raises(UnusableInput, match=f"seems to hold {holds}") as refusal:
        plan_of(recorder, content)

    [heading] = shlex.split(str(refusal.value).rpartition("--ignore ")[2])
    assert plan_of(recorder, content, ignore=(heading,)).changes


@pytest.mark.parametrize(
    "content",
    [
        listed("State", "WA", "NSW"),
        listed("Zone", "North", "EST"),
        listed("Time zone", "AWST", ""),
        listed("Time zone", "Local", "Australia/Perth"),
        listed("Frequency", "50", "50"),
        listed("Recurring", "No", ""),
        listed("Equipment status", "Out of service", "Out of service"),
        listed("Status,Notice", "Approved,Confirmed", "Approved,Cancelled work is resumed"),
        listed("Substation", "Muja", "Collie"),
        listed("Modified (UTC)", "2020-03-01 01:00", ""),
        listed("Actual end,Secondary", "N/A,Relay", ","),
        listed().replace("Start", "Start (AWST)"),
        f"Run time 2020-03-01 10:00 UTC\n{listed()}",
    ],
)
def test_an_innocent_column_needs_no_option(recorder, content):
    assert [each.start for each in commands(plan_of(recorder, content))] == [NINE, NINE]


@pytest.mark.parametrize(
    "content",
    [
        listed().replace("Start,End", "Start (CET),End (CET)"),
        listed().replace("Start,End", "Start (Sydney time),End (Sydney time)"),
        listed().replace("Start,End", "START EPT,END EPT"),
        listed().replace("Start", "Start (UTC)"),
        listed().replace("T1,", ",(UTC),(UTC)\nT1,"),
        f"All times are NZST\n{listed()}",
        f"{listed()}\nNote: times are in UTC+10\n",
    ],
)
def test_a_zone_that_is_only_hinted_at_must_be_given(recorder, content):
    with pytest.raises(UnusableInput, match="such as --time-zone"):
        plan_of(recorder, content)

    assert {c.start.hour for c in commands(plan_of(recorder, content, time_zone="UTC"))} == {9}


@pytest.mark.parametrize(
    ("cells", "options"),
    [
        ("18-MAR-2020 0900,18-MAR-2020 1700", {}),
        ("18.03.2020 09.00,18.03.2020 17.00", {}),
        ("18 Mar 2020 9am,18 Mar 2020 5 PM", {}),
        ("18/03/2020 11:00 AEST,18/03/2020 19:00 (UTC+10)", {}),
        ("2020-03-18 14:00 Pacific/Auckland,2020-03-18 10:00 GMT+1", {}),
        ("3/17/20 9:00 PM EDT,3/18/20 5:00 AM EDT", {"time_zone": "america/new_york"}),
        ("2020-03-18 11:00,2020-03-18 19:00", {"time_zone": "+10:00"}),
        ("2020-03-18 09:00 - 2020-03-18 17:00,", {"map": ("start=Start", "end=Start")}),
        ("2020-03-18,2020-03-18", {"map": ('start=Start+"09:00"', 'end=End + "17:00"')}),
    ],
)
def test_times_as_publishers_write_them(recorder, cells, options):
    [outage] = commands(plan_of(recorder, f"Equipment,Start,End\nT1,{cells}", **options))

    assert local(outage) == ["18 09:00", "18 17:00"]


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (listed("Time zone", "UTC", ""), {}, "row 3: Time zone: is empty"),
        (listed("Time zone", "UTC", "CST"), {}, "row 3: .* CST could be several zones"),
        (listed("Recurrence", "", "Weekly"), {}, "row 3: Recurrence: 'Weekly' is neither"),
        (listed("Status", "", "Active"), {}, "row 3: .* --value status:Active="),
        (listed() + "T3,2020-03-18 09:00,", {}, "row 4: End: is required, since only a forced"),
        (listed("Type,Status") + "T3,2020-03-01 01:00,,Forced,Completed", {}, "row 4: .* complete"),
        (listed() + "T3,2020-03-18 09:00,2020-03-18 09:00", {}, "row 4: .* no length"),
        (
            listed() + "T3,2020-04-05 02:30,2020-04-05 09:00",
            {"time_zone": "NZ"},
            "row 4: .* repeated",
        ),
        (
            listed() + "T3,2020-09-27 02:30,2020-09-27 09:00",
            {"time_zone": "NZ"},
            "row 4: .* skipped",
        ),
    ],
)
def test_a_row_in_doubt_is_refused_by_its_number(recorder, content, options, cause):
    [refusal] = plan_of(recorder, content, **options).tallies[0].causes

    assert re.search(cause, refusal)


def test_dates_are_turned_round_only_where_the_file_leaves_no_doubt(recorder):
    rows = [["Equipment", "Start", "End"], ["T1", "3/4/2020 9:00", "3/5/2020 9:00"]]
    text = "\n".join(map(",".join, rows))
    late = text + "\nT1,3/4/2020 9:00,3/5/2020 9:00" * 2100 + "\nT2,3/18/2020 9:00,3/19/2020 9:00"
    assert [each.start.month for each in commands(plan_of(recorder, late))] == [3, 3]

    with pytest.raises(UnusableInput, match="Give --date-order"):
        plan_of(recorder, text, time_zone="America/Chicago")
    turned = [NINE.replace(month=4, day=day, tzinfo=None) for day in (3, 4)]
    mangled = workbook(A=[rows[0], ["T1", *turned], ["T2", "3/18/2020 9:00", "3/19/2020 9:00"]])
    assert plan_of(recorder, mangled).refused == 1


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Mörtel", "cp850"), ("Bełchatów", "cp1250"), ("Москва", "cp1251"), ("Bärwick", "mac-roman")],
)
def test_unlikely_text_is_refused(recorder, name, encoding):
    content = listed().replace("T1", name).encode(encoding)
    with pytest.raises(UnusableInput, match=f"--encoding {encoding} gives '{name}'"):
        plan_of(recorder, content)

    assert commands(plan_of(recorder, content, encoding=encoding))[0].equipment == (name,)
    again = plan_of(recorder, content.decode(encoding), encoding=encoding)
    assert commands(again)[0].equipment == (name,), "the publisher has moved to UTF-8"


def test_likely_text_in_windows_1252_is_not(recorder):
    name = "São João-Ærø, Dürnrohr \u2013 O\u2019Neil \u201cGROß\u201d 90°C 400 mm² ±5 µs £3 ÉCOLE"
    plan = plan_of(recorder, listed().replace("T1", f'"{name}"').encode("cp1252"))

    assert commands(plan)[0].equipment == (name,)


def test_rows_are_picked_and_cells_given_their_meaning(recorder):
    content = listed("Region,Code", "North,A", "South,X") + f"T3,{TIMES},east,X\nT4,{TIMES},West,A"
    options = {"map": ("status=Code",), "value": ("status:A=approved", "status:x=withdrawn")}

    for where in [("Region=North", "region=East"), ("Region!=South", "Region!=West")]:
        plan = plan_of(recorder, content, where=where, **options)
        assert [(*c.equipment, c.status) for c in commands(plan)] == [
            ("T1", "approved"),
            ("T3", "withdrawn"),
        ]
    with pytest.raises(UnusableInput, match="no row has 'nroth' under Region, but 'North'"):
        plan_of(recorder, content, where=("Region=Nroth",), **options)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"time_zone": "../Perth"}, "--time-zone: '../Perth' is not known"),
        ({"encoding": "rot13"}, "--encoding: 'rot13' is not known"),
        ({"encoding": "utf-16"}, "is not utf-16"),
        ({"value": ("Cancelled=withdrawn",)}, "--value: .* must be such as"),
        ({"value": ("state:a=b",)}, "There is no column state"),
        ({"where": ("Region=North",)}, "has no such heading"),
        ({"map": ("equipment=Equipment+Bay",)}, r"has no column Equipment\+Bay"),
    ],
)
def test_a_mistaken_option_is_named(recorder, options, cause):
    with pytest.raises(UnusableInput, match=cause):
        plan_of(recorder, listed(), **options)


def test_a_partial_import_sends_nothing_that_another_row_calls_off(recorder):
    plan = plan_of(recorder, listed("ID,Status", "7,Approved", "7,Cancelled"))

    assert (plan.changes, plan.refused) == ([], 2)


class TestLimits:
    @pytest.fixture(autouse=True)
    def _register(self, recorder):
        imported(
            recorder, "impacts", "equipment,facility,limit_mw\nT1,WIND,0\nMUJA TRANS T1,WIND,0"
        )

    def limits(self, plan):
        [notice] = events(plan, "notice")
        return list(map(local, notice.periods))

    def daily(self, start, end, how="daily", status="Approved"):
        return f"ID,Equipment,Start,End,Type,Status\n7,T1,2020-{start},2020-{end},{how},{status}"

    def test_a_daily_outage_limits_only_its_hours(self, recorder):
        plan = send(recorder, self.daily("03-18 22:00", "03-20 05:00", status="Accepted"))
        assert self.limits(plan) == [["18 22:00", "19 05:00"], ["19 22:00", "20 05:00"]]

        plan = send(recorder, self.daily("03-18 22:00", "03-20 04:00"))
        assert self.limits(plan) == [["18 22:00", "19 04:00"], ["19 22:00", "20 04:00"]]
        assert plan_of(recorder, self.daily("03-18 22:00", "03-20 04:00")).changes == []

    def test_daily_hours_follow_their_own_clocks_as_those_change(self, recorder):
        days = [["04 03:00", "04 12:00"], ["05 04:00", "05 13:00"], ["06 04:00", "06 13:00"]]
        for status in ("Accepted", "Approved"):
            content = self.daily("04-04 08:00", "04-06 17:00", status=status)
            assert self.limits(send(recorder, content, time_zone="Pacific/Auckland")) == days

    def test_one_that_is_no_longer_daily_loses_its_gaps(self, recorder):
        times = "04-04 08:00", "04-06 17:00"
        send(recorder, self.daily(*times, status="Submitted"), time_zone="Pacific/Auckland")

        plan = send(recorder, self.daily(*times, "continuous"), time_zone="Pacific/Auckland")
        assert self.limits(plan) == [["04 03:00", "06 13:00"]]

    def test_a_forced_outage_may_have_no_end_until_it_is_given_one(self, recorder):
        content = "Equipment,Start,End,Type\nT1,2020-03-01 09:00,{},Forced"
        [outage] = events(send(recorder, content.format("TBA")), "outage")
        assert outage.open_ended
        assert plan_of(recorder, content.format("")).changes == []

        [ended] = events(send(recorder, content.format("2020-03-01 20:00")), "outage")
        assert (ended.outage, ended.open_ended) == (outage.outage, None)

    def report(self, *rows, footer=True):
        lines = [
            "C,NEMP.WORLD,NETWORK_OUTAGE,AEMO,PUBLIC",
            "I,NETWORK,OUTAGEDETAIL,4,OUTAGEID,SUBSTATIONID,EQUIPMENTTYPE,EQUIPMENTID,STARTTIME,"
            "ENDTIME,OUTAGESTATUSCODE,ISSECONDARY,ACTUAL_ENDTIME",
            *(
                f"D,NETWORK,OUTAGEDETAIL,4,{number},MUJA,TRANS,T1,2020/03/18 11:00:00,"
                f"2020/03/18 19:00:00,{rest}"
                for number, rest in enumerate(rows)
            ),
        ]
        return "\n".join(lines + [f'C,"END OF REPORT",{len(lines) + 1}'] * footer)

    def test_work_on_secondary_equipment_limits_nobody(self, recorder):
        plan = send(recorder, self.report("PTP,1,", "PTP,0,"))

        assert [notice.outage for notice in events(plan, "notice")] == ["1"]

    def test_work_that_was_over_early_limits_nobody_after_that(self, recorder):
        send(recorder, self.report("PTP,0,"))

        plan = send(recorder, self.report("COMPLETE,0,2020/03/18 14:00:00"))
        assert self.limits(plan) == [["18 09:00", "18 12:00"]]

    def test_a_report_is_known_under_a_title_and_needs_its_substations(self, recorder):
        plan = plan_of(recorder, "sep=,\nOutages\n" + self.report("PTP,0,"))
        assert self.limits(plan) == [["18 09:00", "18 17:00"]]

        with pytest.raises(UnusableInput, match="has no column equipment"):
            plan_of(recorder, self.report("PTP,0,").replace("SUBSTATIONID", "PLACE"))

    def test_a_report_that_was_cut_short_withdraws_nothing_unasked(self, recorder):
        with zipfile.ZipFile(zipped := io.BytesIO(), "w") as archive:
            archive.writestr("PUBLIC_NETWORK.CSV", self.report(*["PTP,0,"] * 9))
        send(recorder, zipped.getvalue())

        assert plan_of(recorder, self.report(*["PTP,0,"] * 8)).obstacle() is None
        cut = plan_of(recorder, self.report(*["PTP,0,"] * 8, footer=False))
        assert "has no END OF REPORT line" in cut.obstacle()


def test_a_load_is_not_registered_as_a_generator(recorder):
    content = "facility,participant,kind,msoc,credits,Role\n"
    content += "B1,P,scheduled,9,0,Generator\nB2,P,scheduled,9,0,Load"
    with pytest.raises(UnusableInput, match="--map dispatch_type=Role"):
        plan_of(recorder, content, "facilities")

    plan = plan_of(recorder, content, "facilities", map=("dispatch_type=Role",))
    assert [each.facility for each in commands(plan)] == ["B1"]


def test_cancelled_work_does_not_become_history(recorder):
    content = "facility,kind,start,end,mw,Stage\n"
    content += "GAS,Planned,2020-01-18 09:00,2020-01-18 17:00,5,Cancelled"
    with pytest.raises(UnusableInput, match="--map status=Stage"):
        plan_of(recorder, content, "history")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Cancelled outages\n" + listed(), "is under the title 'Cancelled outages'"),
        ("Times are Sydney local time\n" + listed(), "--time-zone"),
        (listed().replace("T2", "T2 (CANCELLED)"), "seems to hold a status"),
        (listed("Description", "", "The work has been cancelled"), "seems to hold a status"),
        (listed("End AM/PM", "PM", "PM").replace("17:00", "11:00"), "--map"),
    ],
)
def test_a_sign_outside_the_unused_columns_stops_it_too(recorder, content, cause):
    with pytest.raises(UnusableInput, match=re.escape(cause)):
        plan_of(recorder, content)


def test_a_revised_time_takes_the_place_of_the_first_where_it_is_given(recorder):
    content = listed("Revised Start", "", "2020-03-18 11:00")
    plan = plan_of(recorder, content, map=("revised_start=Revised Start",))

    assert [local(each.period)[0] for each in events(plan, "outage")] == ["18 09:00", "18 11:00"]


def test_a_year_that_could_come_first_is_pointed_out(recorder):
    content = "Equipment,Start,End\nT1,20-03-21 09:00,20-03-21 17:00\n"

    assert "give --date-order year" in " ".join(plan_of(recorder, content).tallies[0].notes)
    [outage] = events(plan_of(recorder, content, date_order="year"), "outage")
    assert outage.period.start == datetime(2020, 3, 21, 9, tzinfo=PERTH)


def test_an_operator_s_rejected_row_is_neither_submitted_nor_left_in_force_unsaid(recorder):
    def upload(status):
        content = f"Outage,Equipment,Start,End,Status\nN-1,T1,{TIMES},{status}\n"
        return planned(recorder, "schedule", content, by=NETWORK_OPERATOR)

    assert upload("Rejected").tallies[0].skipped == {"rejected, and not known here": 1}
    upload("Submitted").carry_out(Intake(recorder), "import")
    assert "only System Management rejects" in upload("Not accepted").tallies[0].causes[0]
