"""The example network in the service. HBR-TS 81 and HBR-CTY 81 are each harmless alone."""

import asyncio
import re
import subprocess
import sys
import uuid
from contextlib import closing
from dataclasses import replace
from datetime import UTC
from hashlib import sha256
from unittest.mock import patch
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from forewarn.config.parts import Part
from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.network import example
from forewarn.proposals import solver
from forewarn.proposals.model import import_model
from forewarn.proposals.proposal import accepting
from forewarn.proposals.solver import Solvers
from forewarn.proposals.waiting import dismiss, open_proposals
from forewarn.proposals.watch import ModelWatch
from forewarn.web.pages.previews import as_message
from tests.support import both_backends, eventually
from tests.support.commands import outage, perth, record, withdrawal
from tests.support.live import running
from tests.support.pages import follow, press, sign_in
from tests.support.store import entries
from tests.support.timeline import ERA, NETWORK_OPERATOR, SYSTEM_MANAGEMENT

FILES = {"case": example.NETWORK, "equipment": example.EQUIPMENT}
GENERATORS = "facility,generator\nwind,Sandplain wind\nGAS,Karri turbine\nCOAL,Harbour unit 2\n"


def line(number, name, start="09:00", end="17:00", **fields):
    period = {"start": perth(start), "end": end and perth(end)}
    command = outage(
        str(uuid.uuid4()), outage=f"N-{number}", equipment=[name], impacts=[], **period
    )
    return {key: value for key, value in (command | fields).items() if value is not None}


def use_model(recorder, case=None, generators=GENERATORS):
    case = case or example.NETWORK.read_bytes()
    tables = Source("e.csv", example.EQUIPMENT.read_bytes()), Source("g.csv", generators.encode())
    import_model(recorder, SYSTEM_MANAGEMENT, Source("grid.m", case), *tables)


@pytest.fixture(scope="module")
def solvers():
    with closing(Solvers()) as solvers:
        yield solvers


@pytest.fixture
def compare(recorder, solvers):
    use_model(recorder)

    def compare(*commands):
        assert {each.entry.outcome for each in record(recorder, *commands)} <= {"applied"}
        with patch("forewarn.proposals.watch._STEP_SECONDS", 120):
            asyncio.run(ModelWatch(recorder, solvers).step(lambda: False))
        with recorder.store.reading() as connection:
            return open_proposals(connection)

    return compare


def accepted(recorder, proposal):
    with recorder.store.reading() as connection:
        return as_message({"id": str(uuid.uuid4())} | accepting(connection, proposal))


def shown(proposal):
    steps = [
        (
            f"{x.start.astimezone(ZoneInfo('Australia/Perth')):%H:%M}",
            f"{x.end.astimezone(ZoneInfo('Australia/Perth')):%H:%M}",
            x.limit_mw,
        )
        for x in proposal.periods
    ]
    return proposal.kind, proposal.facilities, proposal.outages, steps


def published(recorder):
    return [e for entry in entries(recorder.store) for e in entry.events if e.type == "notice"]


@both_backends
def test_an_overlap_is_proposed_accepted_checked_again_and_lifted(recorder, compare):
    assert compare(line(1, "hbr-ts 81"), line(3, "TS-CTY 81", "13:00", "14:00")) == []
    [found] = compare(line(2, "HBR-CTY 81", "12:00", "20:00"))
    assert shown(found) == ("limit", ("COAL",), ("N-1", "N-2"), [("12:00", "17:00", 140)])
    assert published(recorder) == [], "nothing goes out without a person"
    assert compare() == [found]
    flags = [e for entry in entries(recorder.store) for e in entry.events if e.type == "flag"]
    assert ["upper bound" in each.reason for each in flags if each.concern == "proposal"] == [True]

    assert compare(accepted(recorder, found)) == []
    assert (published(recorder)[-1].outage, published(recorder)[-1].periods) == (
        "FORESEEN-1",
        found.periods,
    )

    earlier_end = line(2, "HBR-CTY 81", "12:00", "15:00", revision=2)
    [lift] = compare(earlier_end)
    assert shown(lift) == ("lift", ("COAL",), ("FORESEEN-1",), [("12:00", "15:00", 140)])
    assert compare(accepted(recorder, lift)) == []
    [lift] = compare(withdrawal())
    assert compare(accepted(recorder, lift)) == []
    assert published(recorder)[-1].periods == ()


def test_a_limit_rises_with_its_ceiling_but_one_that_a_person_lowered_stays(recorder, compare):
    names = "HBR-TS 81", "HBR-TS 82", "HBR-CTY 81", "HBR-PRT 81"
    [found] = compare(*(line(number, name) for number, name in enumerate(names, 1)))
    assert shown(found)[3] == [("09:00", "17:00", 0)]
    assert compare(accepted(recorder, found)) == []
    [lift] = compare(withdrawal("w3", outage="N-3"), withdrawal("w4", outage="N-4"))
    assert shown(lift) == ("lift", ("COAL",), ("FORESEEN-1",), [("09:00", "17:00", 140)])
    assert compare(accepted(recorder, lift)) == []

    later = {"start": "18:00", "end": "20:00"}
    [found] = compare(line(5, names[0], **later), line(6, names[1], **later))
    lower = replace(found, periods=(replace(found.periods[0], limit_mw=100),))
    assert compare(accepted(recorder, lower)) == []


def test_a_limit_is_not_lifted_while_its_facility_shares_a_ceiling(recorder, compare):
    [found] = compare(line(1, "HBR-TS 81"), line(2, "HBR-CTY 81"))
    compare(accepted(recorder, found))
    put_gas_beside_coal(recorder)
    assert [(each.kind, each.facilities) for each in compare()] == [("limit", ("COAL", "GAS"))]


def test_the_commands_of_one_answer_can_all_be_sent(recorder, compare):
    assert len(compare(line(1, "HBR-TS 81"), line(2, "HBR-TS 82"), line(3, "KRI T2"))) == 2
    with running(recorder, {Part.WEB}) as live:
        for each in live.get("/api/proposals", ERA).json()["proposals"]:
            live.post({"id": str(uuid.uuid4())} | each["command"])
    assert sorted(each.facility for each in published(recorder)) == ["COAL", "GAS"]


def test_only_a_notice_above_the_ceiling_and_only_the_hours_that_overlap_count(compare):
    limits = [
        {"facility": "COAL", "limit_mw": 150},
        {"facility": "COAL", "limit_mw": 140, "end": perth("10:00")},
    ]
    restored = [{"start": perth("12:00"), "end": perth("13:00")}]
    [found] = compare(
        line(1, "HBR-TS 81", impacts=limits, restorations=restored),
        line(2, "HBR-CTY 81", daily={"from": "08:00", "until": "15:00"}),
        line(3, "HBR-PRT 81", status="submitted"),
    )
    assert shown(found)[3] == [("10:00", "12:00", 140), ("13:00", "15:00", 140)]


def test_trips_with_no_end_give_a_limit_with_none(recorder, compare, clock):
    clock.set(perth("09:10"))
    trip = {"end": None, "kind": "forced", "status": "reported"}
    [found] = compare(line(1, "HBR-TS 81", **trip), line(2, "HBR-CTY 81", **trip))
    assert compare(accepted(recorder, found)) == []
    assert published(recorder)[-1].open_ended
    clock.set(perth("14:10"))
    [lift] = compare(line(2, "HBR-CTY 81", revision=2, **trip | {"end": "14:00"}))
    assert compare(accepted(recorder, lift)) == []
    assert not published(recorder)[-1].open_ended


def put_gas_beside_coal(recorder):
    case = example.NETWORK.read_text()
    [row] = re.findall(r"^\s*5\s.*\b210\b.*$", case, re.MULTILINE)
    case = case.replace(row, f"{row}\n{row}").replace("mpc.gen_name", "mpc.unused")
    use_model(recorder, case.encode(), "facility,generator\nWIND,1\n-,2\nCOAL,3\nGAS,4\n")


def test_facilities_on_one_bus_are_proposed_a_shared_limit(recorder, compare):
    put_gas_beside_coal(recorder)
    [found] = compare(line(1, "HBR-TS 81"), line(2, "HBR-CTY 81"))
    assert found.facilities == ("COAL", "GAS")
    assert compare(accepted(recorder, found)) == []
    assert [each.shared[0].limit_mw for each in published(recorder)] == [140, 140]


def test_a_dismissed_one_returns_only_if_it_grows_and_unmapped_equipment_is_named(
    recorder, compare
):
    forced = {"kind": "forced", "status": "reported"}
    found = compare(
        line(1, "HBR-TS 81"), line(2, "HBR-CTY 81", end="12:00", **forced), line(3, "X 9")
    )
    assert {each.kind: each.cause for each in found}["unmapped"] == "X 9"
    with recorder.store.writing() as connection:
        dismiss(connection, {each.key for each in found}, "Known", UTC)
    assert compare(line(2, "HBR-CTY 81", end="11:00", revision=2, **forced)) == []
    assert len(compare(line(2, "HBR-CTY 81", end="13:00", revision=3, **forced))) == 1


@pytest.mark.parametrize(
    ("generators", "cause"),
    [
        (GENERATORS.replace("GAS", "GSA"), "GSA is not a registered"),
        (GENERATORS[:39], "Karri turbine"),
    ],
)
def test_a_model_with_a_name_that_is_not_mapped_is_refused(recorder, generators, cause):
    with pytest.raises(UnusableInput, match=cause):
        use_model(recorder, generators=generators)


@pytest.mark.parametrize("program", ["raise SystemExit(3)", "import time; time.sleep(600)"])
def test_a_solve_that_fails_or_hangs_delays_no_notice_and_is_told(recorder, monkeypatch, program):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    monkeypatch.setattr(
        solver, "_start", lambda: subprocess.Popen([sys.executable, "-c", program], **pipes)
    )
    use_model(recorder)
    with running(recorder) as live:
        desk = live.visitor(SYSTEM_MANAGEMENT)
        live.post(line(1, "HBR-TS 81", status="submitted", impacts=outage()["impacts"]))
        panel = desk.get("/desk?act=decide&outage=N-1").text
        assert ("still solving" if "sleep" in program else "ended with status 3") in panel
        live.post(line(1, "HBR-TS 81", revision=2, impacts=outage()["impacts"]))
        assert len(published(recorder)) == 1
        if "sleep" not in program:
            eventually(lambda: "has no answer" in desk.get("/desk/queue").text)


def test_a_controller_imports_a_model_and_accepts_its_proposal_which_no_other_party_sees(
    live, page, tmp_path
):
    (generators := tmp_path / "generators.csv").write_text(GENERATORS)
    sign_in(page, live, SYSTEM_MANAGEMENT)
    follow(page, "Records")
    follow(page, "Network model")
    for name, file in (FILES | {"generators": generators}).items():
        page.locator(f"#{name}").set_input_files(file)
    press(page, "Import")
    digest = sha256(example.NETWORK.read_bytes()).hexdigest()
    expect(page.locator("main")).to_contain_text(digest)
    assert entries(live.recorder.store)[-1].events[0].case_hash == digest

    live.post(line(1, "HBR-TS 81"))
    second = line(2, "HBR-CTY 81", status="submitted")
    assert "network model" not in live.post(second, NETWORK_OPERATOR).text
    desk, operator = live.visitor(SYSTEM_MANAGEMENT), live.visitor(NETWORK_OPERATOR)
    eventually(lambda: "holds COAL to 140 MW" in desk.get("/desk?act=decide&outage=N-2").text)
    assert "network model" not in operator.get("/desk?act=trip&equipment=HBR-CTY+81").text
    live.post(line(2, "HBR-CTY 81", revision=2))
    [listed] = eventually(lambda: live.get("/api/proposals", ERA).json()["proposals"])
    assert listed["command"]["impacts"][0]["limit_mw"] == 140
    assert operator.get("/desk?act=accept&proposal=1").status_code == 404

    follow(page, "Queue")
    follow(page, "Preview the proposal")
    expect(page.locator("#panel")).to_contain_text("not a safe dispatch level")
    press(page, "Accept")
    expect(page.get_by_role("status")).to_contain_text("FORESEEN-1 is approved. Notices issued: 1")
    assert "#9" not in live.get("/api/advisories").text + live.get("/outages/FORESEEN-1").text
