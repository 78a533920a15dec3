import json

from playwright.sync_api import expect

from forewarn.config.settings import ImportSettings
from forewarn.imports.layouts import save_layout
from forewarn.tables.options import Options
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
    follow(page, "Records")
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
    follow(page, "Records")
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


ODD = b"Weekly list\nBlock,Out,Back,Code\nL1,03/04/2020 01:00,03/04/2020 09:00,<b>GO</b>\n"


def test_a_controller_corrects_the_columns_and_keeps_the_layout(live, page):
    def choose_the_file():
        follow(page, "Records")
        follow(page, "Import")
        follow(page, "Outage schedule")
        file = {"name": "odd.csv", "mimeType": "text/csv", "buffer": ODD}
        page.get_by_label("File", exact=True).set_input_files(file)

    sign_in(page, live, SYSTEM_MANAGEMENT)
    choose_the_file()
    press(page, "Preview")
    expect(page.get_by_role("alert")).to_contain_text("has no column equipment, start, end")
    for column, heading in {
        "Equipment": "Block",
        "Start": "Out",
        "End": "Back",
        "Status": "Code",
    }.items():
        page.get_by_label(column, exact=True).select_option(heading)
    page.get_by_label("Order of dates").select_option("month")
    page.get_by_label("Zone of its times").fill("UTC")
    press(page, "Preview")
    expect(page.locator("#rows")).to_contain_text("4 Mar 2020 01:00 UTC")
    expect(page.locator("#rows")).to_contain_text("<b>GO</b>")

    page.get_by_label("What cells mean").fill("status:<b>GO</b>=approved")
    press(page, "Preview")
    page.get_by_text("Keep this layout").click()
    page.get_by_label("Save as").fill("Weekly")
    press(page, "Save the layout")
    expect(page.get_by_text("The layout is saved")).to_be_visible()

    choose_the_file()
    page.get_by_label("Saved layout").select_option("weekly")
    press(page, "Preview")
    expect(page.locator("#preview")).to_contain_text("Outages: 1 (1 approved)")
    press(page, "Import")
    expect(page.get_by_text("Imported: 1 new")).to_be_visible()
    press(page, "Remove weekly")
    expect(page.get_by_text("The layout is removed")).to_be_visible()
    expect(page.get_by_text("Saved layouts")).to_have_count(0)


@both_backends
def test_each_party_has_its_own_layouts(live):
    desk, operator = live.visitor(SYSTEM_MANAGEMENT), live.visitor(NETWORK_OPERATOR)
    save_layout(live.recorder.store, SYSTEM_MANAGEMENT, "weekly", Options(time_zone="NZ"))
    save_layout(live.recorder.store, NETWORK_OPERATOR, "weekly", Options(time_zone="UTC"))

    assert "--time-zone NZ" not in operator.get("/desk/imports").text
    assert operator.submit("/desk/imports", layout="weekly").status_code == 303
    assert operator.submit("/desk/imports", layout="weekly").status_code == 404
    assert "--time-zone NZ" in desk.get("/desk/imports").text


def test_a_long_preview_shows_fifty_and_counts_the_rest(live):
    rows = [
        f"Line {n},4/03/2020 09:00,4/03/2020 {'17:00' if n % 2 else 'late'}" for n in range(120)
    ]
    content = "\n".join(["Equipment,Start,End", *rows]).encode()

    text = upload(live.visitor(SYSTEM_MANAGEMENT), "schedule", content).text
    assert (text.count('<td class="quiet">f, row'), text.count("<li>f, row")) == (50, 50)
    assert "the first 50 of 60 changes" in text
    assert "60 in all" in text
