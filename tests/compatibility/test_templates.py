"""An operator's copies of an earlier release's templates."""

import shutil
from pathlib import Path

from tests.support.commands import outage
from tests.support.live import running
from tests.support.timeline import SYSTEM_MANAGEMENT, WINDCO


def test_pages_still_open_and_the_desk_says_what_the_old_templates_lack(recorder, tmp_path):
    shutil.unpack_archive(Path(__file__).parent / "releases/8c7dc28/templates.tar.gz", tmp_path)
    with running(recorder, templates=tmp_path / "templates") as live:
        live.post(outage())
        desk = live.visitor(SYSTEM_MANAGEMENT)
        for path in ("/", "/desk", "/desk/queue", "/outages/N-1", "/outages", "/facilities"):
            assert "WIND" in desk.get(path).raise_for_status().text or path == "/desk/queue"
        assert "WIND" in live.visitor(WINDCO).get("/mine").text
        said = desk.get("/desk").text
    assert "does not show an Emergency Operating State" in said
    assert "fail on pages/queue.html" in said
