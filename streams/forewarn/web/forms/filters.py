"""The fields with which a person chooses advisories."""

from typing import Any

from forewarn.journal.views import queries
from forewarn.rendering.facts import STATE_NAMES
from forewarn.rules.vocabulary.filters import AdvisoryFilter
from forewarn.web.forms.fields import Field
from forewarn.web.site import Site

KNOWN_AT = Field("known_at", "As known at", "time")
WINDOW = (Field("start", "From", "time"), Field("end", "To", "time"))

_TYPES = {"notice": "Constraint notices", "advisory": "General advisories"}


def filter_fields(site: Site) -> tuple[Field, ...]:
    with site.recorder.store.reading() as connection:
        fleet = queries.facilities(connection)
    owners = sorted({owner for unit in fleet for owner in unit.owners()})
    now = site.recorder.now()
    return (
        Field(
            "facility",
            "Facilities",
            "several",
            choices={u.facility: u.on(now).label for u in fleet},
        ),
        Field("participant", "Participants", "several", choices={name: name for name in owners}),
        Field("type", "Type", "several", choices=_TYPES),
        Field("state", "Operating state", "several", choices=STATE_NAMES),
    )


def filter_from(values: dict[str, Any]) -> AdvisoryFilter:
    return AdvisoryFilter(
        **{name: values[name] for name in vars(AdvisoryFilter()) if name in values}
    )
