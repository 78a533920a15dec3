import pytest

from forewarn.errors import UnusableInput
from forewarn.intake.intake import Intake
from tests.support import EXAMPLES, both_backends, shared
from tests.support.cli import forewarn, json_lines
from tests.support.commands import outage, perth, record
from tests.support.files import PERTH, events, imported, planned
from tests.support.store import entries
from tests.support.timeline import NETWORK_OPERATOR


@pytest.fixture(autouse=True)
def _register(recorder):
    imported(recorder, "impacts", "equipment,facility,limit_mw\nL1,WIND,0\n")


def row(equipment="L1", start="09:00", end="17:00", status="Approved", day=4):
    return f"{equipment},{day}/03/2020 {start},{day}/03/2020 {end},{status}"


def schedule(*rows):
    return "\n".join(["Equipment,Start,Finish,Status", *rows])


OTHERS = [row(f"X{n}", day=20) for n in range(8)]


def limits(plan):
    return [
        [(f"{p.start.astimezone(plan.trial.zone):%H:%M}", p.limit_mw) for p in notice.periods]
        for notice in events(plan, "notice")
    ]


@both_backends
def test_snapshots_give_new_revised_and_withdrawn_outages_and_a_repeat_gives_nothing(recorder):
    for rows, summary, notices in [
        ([row()], "9 new, 0 revised, 0 withdrawn, 0 unchanged.", [[("09:00", 0)]]),
        ([row(start="10:00")], "0 new, 1 revised, 0 withdrawn, 8 unchanged.", [[("10:00", 0)]]),
        ([], "0 new, 0 revised, 1 withdrawn, 8 unchanged.", [[]]),
        ([row(start="10:00")], "1 new, 0 revised, 0 withdrawn, 8 unchanged.", [[("10:00", 0)]]),
    ]:
        plan = imported(recorder, "schedule", schedule(*rows, *OTHERS))
        assert (plan.summary, limits(plan), plan.doubts) == (summary, notices, [])
        count = len(entries(recorder.store))
        imported(recorder, "schedule", schedule(*reversed(OTHERS), *rows))
        assert len(entries(recorder.store)) == count


def test_the_lock_holds_a_withdrawal_from_a_file_as_any_other(recorder, clock):
    imported(recorder, "schedule", schedule(row(), *OTHERS))
    clock.set(perth("08:15"))

    [held] = events(imported(recorder, "schedule", schedule(*OTHERS)), "held")
    assert held.facility == "WIND"


def test_an_outage_that_has_ended_leaves_the_list_and_is_not_withdrawn(recorder, clock):
    imported(recorder, "schedule", schedule(row(), *OTHERS))
    clock.set(perth("17:00"))

    assert planned(recorder, "schedule", schedule(*OTHERS)).changes == []


@pytest.mark.parametrize("kept", [0, 5])
def test_withdrawing_an_unusual_share_needs_confirming(recorder, kept):
    imported(recorder, "schedule", schedule(*OTHERS))

    with pytest.raises(UnusableInput, match=f"withdraws {8 - kept} of the schedule's 8 outages"):
        imported(recorder, "schedule", schedule(*OTHERS[:kept]))
    plan = imported(recorder, "schedule", schedule(*OTHERS[:kept]), confirmed=True)
    assert len(plan.changes) == 8 - kept


def test_a_row_that_cannot_be_read_does_not_withdraw_its_outage(recorder):
    imported(recorder, "schedule", schedule(row(), *OTHERS))

    plan = imported(recorder, "schedule", schedule(row(end="08:00"), *OTHERS), partial=True)
    assert plan.changes == []
    assert "row 2: Finish: '4/03/2020 08:00' is not after the start" in plan.tallies[0].causes[0]


def test_a_last_row_that_passes_for_a_footer_does_not_withdraw_its_outage(recorder):
    imported(recorder, "schedule", schedule(*OTHERS, row("Muja to Kemerton line")))

    plan = planned(recorder, "schedule", schedule(*OTHERS, "Muja to Kemerton line,,,"))
    assert (plan.changes, len(plan.doubts)) == ([], 1)


def test_one_list_does_not_withdraw_the_outages_of_another_or_of_the_desk(recorder):
    record(recorder, outage())
    imported(recorder, "schedule", schedule(row()), name="north")

    assert planned(recorder, "schedule", schedule(), name="south").changes == []


@pytest.mark.parametrize(
    ("before", "after", "doubt"),
    [
        ([row()], [row(start="15:00")], "they share only 25% of their time"),
        ([row()], [row(end="14:00"), row(start="15:00")], "another row overlaps that outage"),
        ([row(end="14:00"), row(start="15:00")], [row()], "it overlaps another known outage"),
        ([row()], [row(day=5)], "taken as new, but it may be outage S-200304-"),
        ([row()], [row("L1; L2")], "taken as new, but it may be outage S-200304-"),
    ],
)
def test_a_doubtful_match_is_reported(recorder, before, after, doubt):
    imported(recorder, "schedule", schedule(*(each.replace("Approved", "") for each in before)))

    plan = planned(recorder, "schedule", schedule(*(r.replace("Approved", "") for r in after)))
    [found] = plan.doubts
    assert doubt in found


def test_a_revision_that_the_rules_refuse_is_a_refused_row(recorder):
    imported(recorder, "schedule", schedule(row()))

    plan = planned(recorder, "schedule", schedule(row(end="19:00")))
    assert (plan.changes, plan.refused) == ([], 1)
    assert plan.tallies[0].causes[0].startswith("file, row 2: end: ")


def test_rows_with_one_reference_are_one_outage_whatever_its_period(recorder):
    def listed(day):
        period = f"{day}/03/2020 09:00,{day}/03/2020 17:00"
        header = "Outage ID,Asset,From,To,Facility,Limit"
        return f"{header}\nN-7,T1,{period},WIND,5\nN-7,T2,{period},GAS,50\n"

    imported(recorder, "schedule", listed(4))
    [moved] = events(imported(recorder, "schedule", listed(9)), "outage")

    assert (moved.outage, moved.equipment, moved.period.start.day) == ("N-7", ("T1", "T2"), 9)
    assert (moved.revision, moved.amendment) == (1, 1)


def test_an_operator_cannot_approve_and_its_list_does_not_undo_an_approval(recorder):
    plan = imported(recorder, "schedule", schedule(row()), by=NETWORK_OPERATOR)
    [entered] = events(plan, "outage")
    assert (entered.status, events(plan, "notice")) == ("submitted", [])

    record(recorder, outage(outage=entered.outage, amendment=1, impacts=[], equipment=["L1"]))
    for status in ("Submitted", "Approved"):
        again = imported(recorder, "schedule", schedule(row(status=status)), by=NETWORK_OPERATOR)
        assert {each.status for each in events(again, "outage")} <= {"approved"}
        assert again.refused == 0


def at_the_desk(recorder, first, **fields):
    [entered] = events(imported(recorder, "schedule", schedule(first)), "outage")
    same = {"outage": entered.outage, "equipment": entered.equipment, "status": "accepted"}
    record(recorder, outage(amendment=1, **same | fields))


NOON = {"start": perth("12:00"), "end": perth("13:00")}


@pytest.mark.parametrize(
    ("equipment", "desk", "end", "expected"),
    [
        ("L9", {}, "17:00", [("09:00", "17:00")]),
        ("L9", {}, "15:00", [("09:00", "15:00")]),
        ("L1", {"end": perth("14:00")}, "17:00", [("09:00", "14:00")]),
        ("L1", {"restorations": [NOON]}, "15:00", [("09:00", "12:00"), ("13:00", "15:00")]),
    ],
)
def test_a_list_leaves_what_the_desk_gave_an_outage(recorder, equipment, desk, end, expected):
    at_the_desk(recorder, row(equipment, status="Accepted"), description="By phone", **desk)

    plan = imported(recorder, "schedule", schedule(row(equipment, end=end)))
    [approved] = events(plan, "outage")
    assert (approved.status, approved.description) == ("approved", "By phone")
    assert [(clock_of(x.start), clock_of(x.end)) for x in approved.asked["WIND"]] == expected


def clock_of(moment):
    return f"{moment.astimezone(PERTH):%H:%M}"


def test_the_same_list_does_not_replace_an_outage_that_the_desk_has_moved(recorder):
    at_the_desk(recorder, row(status=""), start=perth("18:00"), end=perth("20:00"))

    assert planned(recorder, "schedule", schedule(row(status=""))).changes == []


REFERENCED = "ID,Equipment,Start,Finish,Status,Facility,Limit\n"


def test_a_list_that_takes_up_a_known_outage_keeps_its_impacts(recorder):
    record(recorder, outage())

    [taken] = events(imported(recorder, "schedule", f"{REFERENCED}N-1,{row('L9')}"), "outage")
    assert list(taken.asked) == ["WIND"]


def test_a_refused_row_does_not_free_its_facility(recorder):
    both = f"{REFERENCED}N-7,{row()},WIND,0\nN-7,{row()},GAS,50\n"
    imported(recorder, "schedule", both)

    plan = planned(recorder, "schedule", both.replace(",50", ",5O"), partial=True)
    assert (plan.changes, plan.refused) == ([], 2)
    [doubt] = planned(recorder, "schedule", both.split("N-7,")[0] + f"N-7,{row()},WIND,0").doubts
    assert doubt.endswith("no longer limits GAS.")


def test_a_moved_row_that_the_rules_refuse_does_not_withdraw_its_outage(recorder):
    imported(recorder, "schedule", schedule(row(), *OTHERS))

    mistyped = "L1,5/03/2020 09:00,5/03/2030 17:00,Approved"
    plan = planned(recorder, "schedule", schedule(mistyped, *OTHERS), partial=True)
    assert (plan.changes, plan.refused) == ([], 1)


@pytest.mark.parametrize("status", ["", "Approved"])
def test_a_reference_that_returns_after_its_withdrawal_is_not_passed_over(recorder, status):
    listed = f"{REFERENCED}N-7,{row(status=status)}"
    for content in (listed, REFERENCED):
        imported(recorder, "schedule", content, by=NETWORK_OPERATOR, confirmed=True)

    [cause] = planned(recorder, "schedule", listed, by=NETWORK_OPERATOR).tallies[0].causes
    assert "N-7 is withdrawn, which is final" in cause


def test_a_row_typed_again_in_another_case_is_one_outage(recorder):
    plan = planned(recorder, "schedule", schedule(row("L1; L2"), row("l2; l1")))

    assert (len(plan.changes), plan.tallies[0].skipped) == (1, {"repeated": 1})


def test_an_outage_with_no_known_impact_can_go_out_as_a_general_advisory(recorder):
    assert events(imported(recorder, "schedule", schedule(row(), row("L9"))), "advisory") == []

    [issued] = events(
        imported(recorder, "schedule", schedule(row(), row("L9")), advise=True), "advisory"
    )
    [withdrawn] = events(imported(recorder, "schedule", schedule(row())), "advisory")
    assert "outage of L9" in issued.details
    assert (withdrawn.number, withdrawn.version, withdrawn.withdrawn) == (issued.number, 2, True)


def test_nothing_is_imported_if_the_store_has_moved_since_the_plan(recorder):
    plan = planned(recorder, "schedule", schedule(*OTHERS, row()))
    imported(recorder, "impacts", "equipment,facility,limit_mw\nL1,WIND,40\n")
    count = len(entries(recorder.store))

    with pytest.raises(UnusableInput, match="moved meanwhile"):
        plan.carry_out(Intake(recorder), "import")
    assert len(entries(recorder.store)) == count


@pytest.mark.slow
def test_the_real_snapshots_run_in_order_on_their_own_dates(tmp_path):
    market = ["--data", tmp_path / "nem", "--profile", EXAMPLES / "nem.toml", "--advise"]
    said = []
    files = sorted(shared("data/network-schedules").iterdir())
    for file in [*files, files[-1]]:
        done = forewarn("import", "schedule", file, "--as-of", f"{file.stem[-8:]} 09:00", *market)
        said.append([int(word) for word in done.stderr.splitlines()[-1].split()[1::2]])

    # The rows that are not blank, as a spreadsheet counts them.
    for (new, revised, withdrawn, same), rows in zip(
        said, [92, 90, 84, 76, 79, 68, 103, 103], strict=True
    ):
        assert new + revised + same <= rows <= new + revised + same + withdrawn
    assert all(new < 20 for new, *_ in said[1:6]), "most of a week's rows are last week's"
    assert said[-1] == [0, 0, 0, 103]
    export = tmp_path / "export"
    export.write_text(forewarn("audit", "export", "--data", tmp_path / "nem").stdout)
    forewarn("audit", "recheck", export)


def test_a_dry_run_needs_no_store_and_gives_a_command_for_each_row(tmp_path):
    file = shared("data/network-schedules/High_Impact_Outages_20220606.csv")
    done = forewarn("import", "schedule", file, "--dry-run", "--format", "jsonl", cwd=tmp_path)

    commands = json_lines(done.stdout)
    assert [each["type"] for each in commands] == ["network_outage"] * 103
    assert commands[0]["start"] == "2022-05-30T07:00:00+08:00"
    assert not (tmp_path / "forewarn-data").exists()
