"""Every door leads to the one intake, which counts the decision and wakes delivery."""

from forewarn.intake.intake import Intake, Submission
from tests.support.commands import message, outage
from tests.support.live import hidden
from tests.support.timeline import SYSTEM_MANAGEMENT


def test_the_api_a_form_an_upload_and_a_dead_letter_are_all_counted(live):
    desk = live.visitor(SYSTEM_MANAGEMENT)

    def applied():
        return live.metric("commands_total", outcome="applied")

    live.post(outage())
    assert applied() == 1

    desk.submit("/send/impact", id="form", equipment="T1", facility="GAS", limit_mw="5")
    assert applied() == 2

    upload = {"file": ("impacts.csv", b"equipment,facility,limit_mw\nT2,GAS,5\n")}
    csrf = {"csrf": hidden(desk.get("/sign-in"), "csrf")}
    preview = desk.post("/desk/imports/impacts", data=csrf, files=upload)
    confirmed = {"action": "import", "seen": hidden(preview, "seen")}
    desk.post("/desk/imports/impacts", data=csrf | confirmed, files=upload)
    assert applied() == 3

    [letter] = Intake(live.recorder).decide([Submission(b"{", SYSTEM_MANAGEMENT, "kafka:t:0:0")])
    live.http.post(
        f"/api/dead-letters/{letter.entry.seq}/resubmit",
        content=message(outage("mended", outage="N-2")),
        headers=live.headers(SYSTEM_MANAGEMENT),
    )
    assert applied() == 4
