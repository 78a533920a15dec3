"""The pages that are open all day do not slow down as the journal grows."""

import re

from sqlalchemy import event

from tests.support.commands import outage, record
from tests.support.timeline import SYSTEM_MANAGEMENT, WINDCO

GROWING = re.compile(r"SCAN (entries|advisories|latest_advisories|outages|deliveries)\b")
PAGES = {
    SYSTEM_MANAGEMENT: ("/", "/desk", "/desk/queue", "/outages", "/advisories.atom"),
    WINDCO: ("/mine", "/facilities/WIND", "/api/facilities/WIND/limits"),
}


def test_no_query_walks_the_whole_of_a_table_that_only_grows(recorder, live):
    record(recorder, outage())
    asked = {}

    @event.listens_for(recorder.store.database.engine, "before_cursor_execute")
    def note(connection, cursor, statement, parameters, *_):
        if statement.startswith("SELECT") and "LIMIT" not in statement:
            asked[statement] = parameters

    for actor, pages in PAGES.items():
        visitor = live.visitor(actor)
        for page in pages:
            visitor.get(page).raise_for_status()

    with recorder.store.reading() as connection:
        walks = [
            (step.detail, statement)
            for statement, parameters in asked.copy().items()
            for step in connection.exec_driver_sql(f"EXPLAIN QUERY PLAN {statement}", parameters)
            if GROWING.match(step.detail)
        ]
    assert len(asked) > 20
    assert walks == []
