import csv
import io
import json
from datetime import datetime

import pytest

from forewarn.config.settings import ConversionSettings
from forewarn.conversion.convert import convert
from forewarn.tables.layout import Layout
from tests.support import EXAMPLES
from tests.support.cli import forewarn
from tests.support.files import PERTH, events, imported, planned, source

RECORDS, REGISTRATION = (EXAMPLES / f"sm-mpi-{name}.csv" for name in ("records", "registration"))
NOW = datetime(2023, 9, 1, 8, tzinfo=PERTH)
GENERATOR = {
    "outage_number": "1",
    "version": 0,
    "submitted_at": "2023-05-02 09:14",
    "originator": "KARRI",
    "type": "POP",
    "status": "Approved",
    "commencement_interval": "2023-10-09 08:00",
    "end_interval": "2023-10-11 16:30",
    "facility": "KARRI_GT1",
    "quantity_mw": 50,
}
NETWORK = {"facility": "", "quantity_mw": "", "equipment": "L1; L2"}


def converted(*changes, registration=REGISTRATION):
    rows, file = [GENERATOR | each for each in changes], io.StringIO()
    writer = csv.DictWriter(file, {name: None for row in rows for name in row})
    writer.writeheader()
    writer.writerows(rows)
    records = source(file.getvalue())
    result = convert(records, source(registration), Layout(PERTH), ConversionSettings(), NOW)
    tally = result.tallies[0]
    assert tally.read + tally.skipped.total() + tally.refused == len(rows)
    return json.loads(result.as_json()), result


def document(**change):
    [only], _ = converted(change)
    return only


def services(record):
    return [
        (each["serviceAvailability"], each["serviceRAC"])
        for each in record["serviceReduction"]["essentialSystemServices"]
    ]


@pytest.mark.parametrize(
    ("change", "paragraph"),
    [
        ({"commencement_interval": "2023-09-01 08:00", "end_interval": "2023-10-01 07:30"}, "a"),
        ({"commencement_interval": "2023-09-01 08:00", "end_interval": "2023-10-01 08:00"}, None),
        ({"commencement_interval": "2026-10-01 08:00", "end_interval": "2026-10-02 08:00"}, "b"),
        ({"commencement_interval": "2026-10-01 07:30", "end_interval": "2026-10-02 08:00"}, None),
        ({"status": "Not Accepted"}, "c"),
        ({"type": "Consequential"}, "d"),
    ],
)
def test_what_is_not_eligible_is_left_out_with_its_paragraph(change, paragraph):
    documents, result = converted(change)

    left_out = [each.paragraph for each in result.findings if each.finding == "left out"]
    assert (len(documents), left_out) == ((0, [f"2.2.1({paragraph})"]) if paragraph else (1, []))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (("POP", "Awaiting Acceptance"), ("Planned Outage", "Awaiting Assessment", False)),
        (("POP", "Awaiting Approval"), ("Planned Outage", "Awaiting Assessment", False)),
        (("POP", "Assessment Underway"), ("Planned Outage", "Awaiting Assessment", False)),
        (("POP", "Accepted with Conditions"), ("Planned Outage", "Awaiting Assessment", False)),
        (("POP", "Approved with Conditions"), ("Planned Outage", "Approved", True)),
        (("OPP", "Accepted"), ("Opportunistic Outage", "Awaiting Assessment", False)),
        (("OPP", "Approved"), ("Opportunistic Outage", "Approved", False)),
        (("FRC", "Approved"), ("Forced Outage", "Accepted", False)),
        (("FNL", "Approved"), ("Forced Outage", "Accepted", False)),
    ],
)
def test_types_and_statuses(old, new):
    record = document(type=old[0], status=old[1])

    at_risk = record["assessmentInformation"]["atRiskFlag"]
    assert (record["details"]["outageType"], record["details"]["outageStatus"], at_risk) == new


def test_every_field_of_table_4():
    latest = {
        "version": 2,
        "submitted_at": "2023-06-01 10:00",
        "originator": "SM",
        "description": "Inspection",
        "operational_information": "Not above 38 °C",
        "recovery_hours": 12.5,
        "contingency_plan": "Reassemble",
        "switching_required": "yes",
    }
    [record], _ = converted(latest, {"status": "Rejected", "quantity_mw": 1})

    assert services(record) == [
        ("In Service", 30),
        ("Partial Service", 70),
        ("In Service", 600),
        ("In Service", None),
    ]
    del record["serviceReduction"]["essentialSystemServices"]
    assert record == {
        "details": {
            "outageNumber": "1",
            "outageVersionNumber": "3",
            "outageType": "Planned Outage",
            "outageStatus": "Approved",
            "outageDescription": "Inspection\nNot above 38 °C",
            "firstSubmissionDateTime": "2023-05-02T09:14:00+08:00",
            "lastModifiedDateTime": "2023-09-01T08:00:00+08:00",
            "lastModifiedUser": ConversionSettings().modified_by,
            "originator": "KARRI",
        },
        "duration": {
            "commencementInterval": "2023-10-09T08:00:00+08:00",
            "endInterval": "2023-10-11T16:55:00+08:00",
        },
        "serviceReduction": {
            "facilityCode": "KARRI_GT1",
            "facilityRAC": "70",
            "energy": [
                {"technologyTypeCode": "Gas", "technologyTypeRAC": 50},
                {"technologyTypeCode": "Storage", "technologyTypeRAC": 0},
            ],
        },
        "assessmentInformation": {"atRiskFlag": False, "responseToParticipant": None},
        "contingencyPlanInformation": {
            "riskOfExtension": "Low",
            "estimatedRecoveryHours": 12,
            "estimatedRecoveryMinutes": 30,
            "contingencyPlan": "Reassemble",
        },
        "availabilityDeclaration": {"exemptionAppliesFlag": False, "exemptionReasons": None},
        "associatedOutageDetails": {
            "relatedOutages": None,
            "relationshipDetails": None,
            "switchingRequired": True,
        },
        "aemoUpdates": {"dateTimeOfNotification": None},
    }


def test_the_fields_that_only_table_5_has():
    record = document(
        **NETWORK,
        secondary_equipment="yes",
        returns_overnight="yes",
        points_of_isolation="A 805; B 811",
        operational_impact="North is limited",
        impact_location="Mine",
        facilities_impacted="WIND",
        scada_change="yes",
        permit_type="Access",
    )

    assert {name: record[name] for name in record.keys() - document().keys()} == {
        "equipments": {
            "secondaryEquipmentFlag": True,
            "equipmentListFlag": "EL",
            "equipmentList": [{"equipmentId": "L1"}, {"equipmentId": "L2"}],
        },
        "contactInformation": {
            "notifications": [
                {"notificationEmailAddress": ConversionSettings().notification_address}
            ],
            "additionalDetails": "Automatically Populated as a result of AEMO Data Migration",
        },
        "permissionFlags": {"ptpAndPtrRequired": True},
        "temporaryRestoration": {
            "temporaryRestoredFlag": True,
            "restorationPeriods": [
                {
                    "pauseInterval": f"2023-10-{day:02}T16:00:00+08:00",
                    "recommenceInterval": f"2023-10-{day + 1}T07:30:00+08:00",
                }
                for day in (9, 10)
            ],
        },
        "pointsOfIsolation": {
            "points": [{"pointsOfIsolation": "A 805"}, {"pointsOfIsolation": "B 811"}]
        },
        "impacts": {
            "operationalImpact": "North is limited",
            "impactsThirdParty": True,
            "facilitiesImpacted": "WIND",
            "thirdPartyNotified": False,
            "scadaChangeFlag": True,
            "systemAlterationFlag": False,
        },
        "permits": {"permitType": "Access"},
        "limitAdvice": {
            "limitAdviceRequired": "No",
            "limitAdviceDescription": "Automatically Populated as a result of AEMO Data "
            "Migration. Limit Advice Required may need to be updated.",
            "associatedConstraintSets": None,
        },
    }


def test_a_forced_outage_has_a_notification_date_and_no_plans():
    record = document(**NETWORK, type="FNL", returns_overnight="yes", points_of_isolation="A")

    assert record["details"]["forcedOutageNotificationDate"] == "2023-05-02T09:14:00+08:00"
    assert record["contingencyPlanInformation"] is record["limitAdvice"] is None
    assert record["permissionFlags"] == record["pointsOfIsolation"] == {}
    assert "temporaryRestoration" not in record


@pytest.mark.parametrize("end", ["2023-10-09 16:30", "2023-10-11 07:30"])
def test_one_shift_or_work_around_the_clock_has_no_restoration_and_the_report_says_so(end):
    [record], result = converted(NETWORK | {"returns_overnight": "yes", "end_interval": end})

    assert record["temporaryRestoration"]["temporaryRestoredFlag"] is False
    assert "no restoration period could be derived" in result.findings[0].detail


def test_recovery_takes_no_longer_than_the_outage():
    plan = document(end_interval="2023-10-09 09:00", recovery_hours=6)["contingencyPlanInformation"]

    assert (plan["estimatedRecoveryHours"], plan["estimatedRecoveryMinutes"]) == (1, 30)


def test_overlaps_are_taken_off_in_order_of_lodgement():
    documents, result = converted(
        {"outage_number": "third", "submitted_at": "2023-07-01 00:00", "quantity_mw": 60},
        {"outage_number": "first", "submitted_at": "2023-01-01 00:00", "quantity_mw": 30},
        {"outage_number": "second", "commencement_interval": "2023-10-11 16:30"},
        {"outage_number": "gone", "submitted_at": "2022-01-01 00:00", "status": "Cancelled"},
        {
            "outage_number": "apart",
            "commencement_interval": "2023-10-11 17:00",
            "end_interval": "2023-10-12 17:00",
        },
    )

    by_number = {each["details"]["outageNumber"]: each for each in documents}
    left = {number: each["serviceReduction"]["facilityRAC"] for number, each in by_number.items()}
    assert left == {"first": "90", "second": "40", "third": "0", "apart": "70"}
    assert services(by_number["third"]) == [("Out Of Service", 0)] * 3 + [("Out Of Service", None)]
    assert "The quantities come to 140 MW, over its 120 MW" in result.report()


def test_a_facility_without_capacity_loses_the_quantity_from_each_service():
    load = "facility,part,code,capacity\nL,facility,,\nL,service,Contingency Raise,63\n"
    [record], _ = converted({"facility": "L"}, registration=load)

    assert services(record) == [("Partial Service", 13)]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([{"version": 1}], "has no version 0"),
        ([{}, {"version": 1, "status": "Aproved"}], "another version of outage 1 is refused"),
        ([{}, {"quantity_mw": 5}], "contradicts file, row 2"),
        ([{"facility": "NEW"}], "no sound rows for the facility NEW"),
        ([{"end_interval": "2023-10-11 16:55"}], "is not the start of a 30-minute interval"),
    ],
)
def test_a_record_in_doubt_is_not_converted(rows, cause):
    documents, result = converted(*rows)

    assert documents == []
    assert cause in " ".join(result.tallies[0].causes)


def test_a_stray_comma_in_the_latest_version_does_not_bring_back_the_one_before():
    records = RECORDS.read_text().replace("Cancelled By Market", "Cancelled, By Market").rstrip()
    files = source(f"{records}Note"), source(REGISTRATION)
    result = convert(*files, Layout(PERTH), ConversionSettings(), NOW)

    assert "7007" not in [each["details"]["outageNumber"] for each in result.documents]
    assert "another version of outage 7007 is refused" in result.report()


def test_the_sample_converts_and_goes_in_as_outages(recorder, clock, tmp_path):
    report = tmp_path / "report.csv"
    done = forewarn("convert", RECORDS, "--registration", REGISTRATION, "--report", report)
    paragraphs = {row["paragraph"] for row in csv.DictReader(report.read_text().splitlines())}
    assert paragraphs >= {f"3.2.2({p})" for p in "abc"} | {f"4.2.2({p})" for p in "abcde"}

    clock.set(NOW.isoformat())
    for kind in ("facilities", "impacts"):
        imported(recorder, kind, EXAMPLES / f"{kind}.csv")
    plan = imported(recorder, "oms", done.stdout)

    own = {each.outage: each.portions[0].mw for each in events(plan, "facility_outage")}
    assert own == {"7001": 50, "7002": 45, "7003": 210}, "the quantities of the SM-MPI again"
    assert [len(notice.periods) for notice in events(plan, "notice")] == [3, 1]
    assert planned(recorder, "oms", done.stdout).changes == []
    [cause] = planned(recorder, "oms", '[{"details": {}}]').tallies[0].causes
    assert cause.startswith("file, record 1: details.outageNumber")


@pytest.fixture
def registered(recorder, clock):
    clock.set(NOW.isoformat())
    imported(recorder, "facilities", EXAMPLES / "facilities.csv")
    imported(recorder, "impacts", "equipment,facility,limit_mw\nL1,KARRI_GT1,0\n")
    return recorder


def test_a_second_version_in_one_file_does_not_overlap_the_first(registered):
    first, second = document(), document(quantity_mw=40)
    second["details"]["outageVersionNumber"] = "2"

    plan = planned(registered, "oms", json.dumps([first, second]))
    assert [each.portions[0].mw for each in events(plan, "facility_outage")] == [50, 40]


@pytest.mark.parametrize(
    ("sent", "change"),
    [
        ({}, {"quantity_mw": 40}),
        ({}, {"end_interval": "2023-10-10 16:30"}),
        (NETWORK, {"status": "Accepted"}),
        (NETWORK | {"returns_overnight": "yes"}, {"returns_overnight": "no"}),
    ],
)
def test_a_record_that_changed_under_the_same_version_is_reported(registered, sent, change):
    imported(registered, "oms", json.dumps(document(**sent)))
    assert planned(registered, "oms", json.dumps(document(**sent))).doubts == []

    [doubt] = planned(registered, "oms", json.dumps(document(**sent | change))).doubts
    assert "To send it, raise its version" in doubt


MORNING = {"outage_number": "1", "end_interval": "2023-10-09 11:30"}
EVENING = {"outage_number": "2", "commencement_interval": "2023-10-09 16:00"}


@pytest.mark.parametrize("others", [20, 40, 60, 120])
def test_an_outage_keeps_its_mw_whatever_overlaps_it(registered, others):
    theirs = (each | {"quantity_mw": others} for each in (MORNING, EVENING))
    documents, _ = converted(*theirs, {"outage_number": "3", "quantity_mw": 40})

    for sent in (documents, documents[-1:]):
        plan = planned(registered, "oms", json.dumps(sent))
        assert events(plan, "facility_outage")[-1].portions[0].mw == 40


def test_mw_that_cannot_be_worked_back_are_put_in_front_of_a_person(registered):
    theirs = (each | {"quantity_mw": 60} for each in (MORNING, EVENING))
    documents, _ = converted(*theirs, {"outage_number": "3", "quantity_mw": 40})
    del documents[-1]["sourceRecord"]
    documents[-1]["serviceReduction"]["facilityRAC"] = "20"

    plan = planned(registered, "oms", json.dumps(documents))
    assert events(plan, "facility_outage")[-1].portions[0].mw == 40
    assert "record 3: its own MW cannot be worked back" in plan.doubts[0]


@pytest.mark.parametrize(
    ("first", "last", "worked"),
    [
        ("08:00", "16:30", ["09 08:00 09 17:00", "10 08:00 10 17:00", "11 08:00 11 17:00"]),
        ("08:00", "08:00", ["09 08:00 09 08:30", "10 08:00 10 08:30", "11 08:00 11 08:30"]),
        ("22:00", "04:30", ["09 22:00 10 05:00", "10 22:00 11 05:00"]),
        ("00:00", "03:30", ["09 00:00 09 04:00", "10 00:00 10 04:00", "11 00:00 11 04:00"]),
        ("18:00", "23:30", ["09 18:00 10 00:00", "10 18:00 11 00:00", "11 18:00 12 00:00"]),
    ],
)
def test_equipment_is_free_only_between_shifts(registered, first, last, worked):
    shifts = {"commencement_interval": f"2023-10-09 {first}", "end_interval": f"2023-10-11 {last}"}
    record = document(**NETWORK, **shifts, returns_overnight="yes")

    [notice] = events(planned(registered, "oms", json.dumps(record)), "notice")
    local = [(x.start.astimezone(PERTH), x.end.astimezone(PERTH)) for x in notice.periods]
    assert [f"{start:%d %H:%M} {end:%d %H:%M}" for start, end in local] == worked


def test_a_pause_that_its_operator_has_corrected_is_taken_as_it_stands(registered):
    record = document(**NETWORK, returns_overnight="yes")
    record["temporaryRestoration"]["restorationPeriods"][0]["pauseInterval"] = "2023-10-09T18:00+08"

    [notice] = events(planned(registered, "oms", json.dumps(record)), "notice")
    assert f"{notice.periods[0].end.astimezone(PERTH):%H:%M}" == "18:00"


@pytest.mark.parametrize(
    "record", [{}, {"type": "FRC"}, NETWORK, NETWORK | {"type": "FNL"}], ids=str
)
def test_a_record_that_began_long_ago_comes_in_and_can_be_revised(registered, record):
    began = record | {"commencement_interval": "2022-09-05 08:00"}
    plan = imported(registered, "oms", json.dumps(document(**began)))
    assert "deadline_missed" not in [flag.concern for flag in events(plan, "flag")]

    sooner = document(**began, end_interval="2023-10-02 08:00")
    sooner["details"]["outageVersionNumber"] = "2"
    [change] = imported(registered, "oms", json.dumps(sooner)).changes
    assert change.events[0].period.end == datetime(2023, 10, 2, 8, 30, tzinfo=PERTH)
