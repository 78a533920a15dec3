"""GAS is the generator of §4.2.6's examples."""

from datetime import date, datetime
from itertools import count

import pytest

from forewarn.figures.outage_book import OutageBook
from tests.support.commands import perth, record
from tests.support.timeline import STANDING, SYSTEM_MANAGEMENT

GAS = STANDING[1] | {"capacity_credits": 90, "sent_out_41c_mw": 100, "sent_out_45c_mw": 97}


class Desk:
    """Sends commands to a journal, and reads its outage book."""

    def __init__(self, recorder):
        self._recorder = recorder
        self._ids = count()
        self.book = OutageBook(recorder.store, recorder.profiles, recorder.clock)

    def send(self, command, by=SYSTEM_MANAGEMENT, **fields):
        command = command | fields | {"id": f"desk-{next(self._ids)}"}
        [decision] = record(self._recorder, command, by=by)
        assert decision.entry.outcome == "applied", decision.entry.events
        return decision.entry.events

    def gas(self, **changes):
        return self.send(GAS, **changes)

    def temperature(self, celsius):
        about = {"type": "site_temperature", "facility": "GAS", "trading_day": "2020-03-04"}
        return self.send(about, max_celsius=celsius)

    def period(self, kind, start="08:00", end="18:00"):
        about = {"type": "facility_period", "facility": "GAS", "reference": "T-1", "kind": kind}
        return self.send(about, start=perth(start), end=perth(end))

    def row(self, time="09:00", facility="GAS", **options):
        rows = self.book.quantities(date(2020, 3, 4), facility=facility, **options)
        [row] = (r for r in rows if r.interval_start == datetime.fromisoformat(perth(time)))
        return row


@pytest.fixture
def desk(recorder):
    desk = Desk(recorder)
    desk.gas()
    return desk
