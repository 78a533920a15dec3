"""The filter and the "as known at" time, as every public route takes them."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Any

from fastapi import Depends, Query

from forewarn.access.names import check_known, first_codes
from forewarn.errors import UnusableInput
from forewarn.journal.views import advisories
from forewarn.journal.views.advisories import Published
from forewarn.rules.market.values import Instant
from forewarn.rules.vocabulary.advisories import OperatingState
from forewarn.rules.vocabulary.filters import AdvisoryFilter, AdvisoryType
from forewarn.web.api.paging import next_page
from forewarn.web.site import Site, ThisSite


@dataclass(frozen=True)
class Selection:
    wants: AdvisoryFilter
    known_at: datetime | None = None

    def query(self) -> dict[str, Any]:
        return vars(self.wants) | {"known_at": self.known_at}

    def check(self, site: Site) -> None:
        wants = self.wants
        if wants.start and wants.end and wants.end <= wants.start:
            raise UnusableInput("end: must be after start")
        if wants.facility or wants.participant:
            with site.recorder.store.reading() as connection:
                check_known(connection, wants.facility, wants.participant)

    def page(
        self, site: Site, path: str, before: int | None, limit: int
    ) -> tuple[list[Published], str | None]:
        with site.recorder.store.reading() as connection:
            found = advisories.before(connection, before, limit + 1, self.wants, self.known_at)
        return next_page(
            site, path, found, limit, lambda last: self.query() | {"before": last.position}
        )


def _selection(
    site: ThisSite,
    facility: Annotated[tuple[str, ...], Query()] = (),
    participant: Annotated[tuple[str, ...], Query()] = (),
    type: Annotated[tuple[AdvisoryType, ...], Query()] = (),
    state: Annotated[tuple[OperatingState, ...], Query()] = (),
    start: Instant | None = None,
    end: Instant | None = None,
    search: Annotated[str, Query(max_length=200)] = "",
    known_at: Instant | None = None,
) -> Selection:
    if facility:
        with site.recorder.store.reading() as connection:
            facility = first_codes(connection, facility)
    wants = AdvisoryFilter(
        facility=facility,
        participant=participant,
        type=type,
        state=state,
        start=start,
        end=end,
        search=search,
    )
    selection = Selection(wants, known_at)
    selection.check(site)
    return selection


Wanted = Annotated[Selection, Depends(_selection)]
