import json

from playwright.sync_api import expect

from forewarn.config.settings import ImportSettings
from tests.support import EXAMPLES, both_backends
from tests.support.files import imported, workbook
from tests.support.live import hidden, running
from tests.support.pages import follow, press, sign_in
from tests.support.store import entries
from tests.support.timeline import NETWORK_OPERATOR, SYSTEM_MANAGEMENT

HEADER = ["Equipment", "Start", "Finish", "Status", "Description"]
ROWS = [
    [name, "4/03/2020 09:00", "4/03/2020 17:00", "Approved", "<b>Bold</b>"]
    for name in ("L1", "L2", "L3")
]
REGISTER = "equipment,facility,limit_mw\nL1,WIND,0\n"


def upload(visitor, kind, content, **fields):
    fields |= {"csrf": hidden(visitor.get("/sign-in"), "csrf"), "action": "preview"}
    return visitor.post(f"/desk/imports/{kind}", data=fields, files={"file": ("f", content)})


def accept(visitor, kind, preview):
    shown = {name: hidden(preview, name) for name in ("upload", "seen")}
    return visitor.submit(f"/desk/imports/{kind}", action="import", **shown)


def test_a_controller_previews_a_workbook_imports_it_and_confirms_an_unusual_one(live, page):
    def preview(rows):
        follow(page, "Outage schedule")
        file = {
            "name": "week.xlsx",
            "mimeType": "text/plain",
            "buffer": workbook(A=[HEADER, *rows]),
        }
        page.get_by_label("File", exact=True).set_input_files(file)
        page.get_by_label("Advise if").select_option(label="Yes")
        press(page, "Preview")

    imported(live.recorder, "impacts", REGISTER)
    sign_in(page, live, SYSTEM_MANAGEMENT)
    follow(page, "Import")
    preview(ROWS)
    expect(page.locator("#preview")).to_contain_text("It limits WIND to 0 MW")
    expect(page.locator("#preview")).to_contain_text("<b>Bold</b>")
    assert live.get("/api/advisories").json()["advisories"] == []
    press(page, "Import")
    expect(page.get_by_text("Imported: 3 new")).to_be_visible()
    assert len(live.get("/api/advisories").json()["advisories"]) == 3

    preview(ROWS[:1])
    press(page, "Import")
    expect(page.get_by_text("Nothing was imported. This withdraws 2 of")).to_be_visible()
    page.get_by_label("That is right").check()
    press(page, "Import")
    expect(page.get_by_text("Imported: 0 new, 0 revised, 2 withdrawn")).to_be_visible()


def test_the_converted_records_and_their_report_can_be_downloaded(live, page):
    sign_in(page, live, SYSTEM_MANAGEMENT)
    follow(page, "Import")
    follow(page, "Convert SM-MPI records")
    page.get_by_label("Outage records").set_input_files(EXAMPLES / "sm-mpi-records.csv")
    page.get_by_label("Registration").set_input_files(EXAMPLES / "sm-mpi-registration.csv")
    press(page, "Preview")

    saved = []
    for name in ("records", "report"):
        with page.expect_download() as download:
            press(page, f"Download the {name}")
        saved.append(download.value.path().read_text())
    assert len(json.loads(saved[0])) == 5
    assert "7007,HARBOUR,left out,2.2.1(c)" in saved[1]


@both_backends
def test_what_is_imported_is_what_was_previewed_by_the_same_person(live):
    desk, operator = live.visitor(SYSTEM_MANAGEMENT), live.visitor(NETWORK_OPERATOR)
    preview = upload(desk, "schedule", workbook(A=[HEADER, *ROWS]))
    imported(live.recorder, "impacts", REGISTER)
    count = len(entries(live.recorder.store))

    assert "Choose a file" in accept(operator, "schedule", preview).text
    moved = accept(desk, "schedule", preview)
    assert "no longer the one that you previewed" in moved.text
    assert len(entries(live.recorder.store)) == count
    assert accept(desk, "schedule", moved).status_code == 303
    assert entries(live.recorder.store)[-1].actor.name == "user:desk"


def test_each_other_kind_can_be_uploaded(live, clock):
    clock.set("2023-09-01T09:00+08:00")
    desk = live.visitor(SYSTEM_MANAGEMENT)
    record = {
        "details": {
            "outageNumber": 1,
            "outageVersionNumber": 1,
            "outageType": "Planned Outage",
            "outageStatus": "Approved",
            "firstSubmissionDateTime": "2023-05-02T09:14+08:00",
        },
        "duration": dict.fromkeys(["commencementInterval", "endInterval"], "2023-10-09T08:00Z"),
        "equipments": {"equipmentList": [{"equipmentId": "KRI T2"}]},
    }
    files = {k: (EXAMPLES / f"{k}.csv").read_bytes() for k in ("facilities", "impacts", "history")}
    last = []
    for kind, content in (files | {"oms": json.dumps(record).encode()}).items():
        assert accept(desk, kind, upload(desk, kind, content)).status_code == 303
        last.append(entries(live.recorder.store)[-1].events[-1].type)

    assert last == ["facility", "equipment", "recalculation", "notice"]


def test_a_bad_or_large_upload_says_why(recorder):
    with running(recorder, imports=ImportSettings(upload_bytes=1000)) as live:
        desk = live.visitor(SYSTEM_MANAGEMENT)
        large = upload(desk, "impacts", b"x" * 1001)

        assert (large.status_code, "up to 1,000 bytes" in large.text) == (413, True)
        assert "f: the header has no column equipment" in upload(desk, "impacts", b"a,b").text
        refused = upload(desk, "impacts", f"{REGISTER}L2,WIND,lots".encode())
        assert "f, row 3: limit_mw:" in refused.text
        assert 'value="import"' not in refused.text
