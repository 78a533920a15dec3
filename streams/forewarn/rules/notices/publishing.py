"""What follows from a network outage's new state: its notices, or why there are none yet."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from forewarn.rules.notices.general_advisories import advise_of
from forewarn.rules.notices.issuing import notify
from forewarn.rules.notices.thresholds import below_thresholds
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.network_outages import Outage


def publish(
    context: Context,
    last: Outage | None,
    outage: Outage,
    findings: Iterable[Flag] = (),
    unplaced: Iterable[Flag] = (),
) -> Iterator[Event]:
    withheld = below_thresholds(context, last, outage)
    notified = outage.notified or (outage.status != "submitted" and withheld is None)
    still_waits = withheld is not None and outage.awaits_choice and outage.status == "reported"
    outage = replace(outage, notified=notified, awaits_choice=bool(withheld) or still_waits)
    yield outage
    yield from chain(unplaced, withheld or (), findings)
    if outage.notified:
        yield from notify(context, outage, status_changed=not last or last.status != outage.status)
    if outage.advise:
        yield from advise_of(context, outage)
