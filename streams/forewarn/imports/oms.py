"""OMS records, as `convert` writes them, sent as outage events."""

import json
from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any, Literal, Self
from zoneinfo import ZoneInfo

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator
from pydantic.alias_generators import to_camel

from forewarn.errors import UnusableInput, explain
from forewarn.files import Source
from forewarn.imports.plan import Plan, message_from
from forewarn.imports.sending import Rows
from forewarn.rules.market import wording
from forewarn.rules.market.periods import Period, overlap
from forewarn.rules.market.values import MW, ZERO, Instant, Reference
from forewarn.rules.notices.impacts import Asked, asked_by, terms_of
from forewarn.rules.vocabulary.claims import Portion
from forewarn.rules.vocabulary.network_outages import Outage, ReviseOutage
from forewarn.rules.vocabulary.outage_book import FacilityOutage
from forewarn.rules.vocabulary.reading import read_command
from forewarn.rules.vocabulary.registers import Facility
from forewarn.rules.vocabulary.statuses import FINAL
from forewarn.tables.tally import Tally

_INTERVAL = timedelta(minutes=5)
_OLD_INTERVAL = timedelta(minutes=30)


class _Object(BaseModel):
    model_config = ConfigDict(alias_generator=to_camel, coerce_numbers_to_str=True)


class _Details(_Object):
    outage_number: Reference
    outage_version_number: int
    outage_type: Literal["Forced Outage", "Planned Outage", "Opportunistic Outage"]
    outage_status: Literal["Awaiting Assessment", "Accepted", "Approved", "Rejected", "Withdrawn"]
    outage_description: str | None = None
    first_submission_date_time: Instant


class _Duration(_Object):
    commencement_interval: Instant
    end_interval: Instant


class _Reduction(_Object):
    facility_code: Reference
    remaining: MW = Field(alias="facilityRAC")


class _Item(_Object):
    equipment_id: Reference


class _Equipment(_Object):
    equipment_list: list[_Item]


class _Pause(_Object):
    pause_interval: Instant
    recommence_interval: Instant


class _Restoration(_Object):
    restoration_periods: list[_Pause] | None = None


class _Source(_Object):
    outage_quantity: MW


class _Record(_Object):
    details: _Details
    duration: _Duration
    service_reduction: _Reduction | None = None
    equipments: _Equipment | None = None
    temporary_restoration: _Restoration | None = None
    source_record: _Source | None = None

    @model_validator(mode="after")
    def _has_one_subject(self) -> Self:
        if bool(self.service_reduction) == bool(self.equipments):
            raise ValueError("must have either serviceReduction or equipments")
        return self


def plan_oms(plan: Plan, sources: Sequence[Source]) -> None:
    [source] = sources
    tally = Tally(source.name)
    plan.tallies.append(tally)
    records = []
    for tally.rows, item in enumerate(_items(source), 1):
        where = f"{source.name}, record {tally.rows}"
        try:
            records.append((where, _Record.model_validate(item)))
            tally.read += 1
        except ValidationError as error:
            tally.refuse(f"{where}: {explain(error)}")

    lodged: dict[str, dict[str, Portion]] = defaultdict(dict)
    for where, record in sorted(
        records, key=lambda each: each[1].details.first_submission_date_time
    ):
        fields, state = _common(record), plan.trial.state
        last: Outage | FacilityOutage | None
        if reduction := record.service_reduction:
            code, period = reduction.facility_code, Period(fields["start"], fields["end"])
            if not (facility := plan.known(Facility, code)):
                tally.refuse(f"{where}: facilityCode: {code} is not registered", was_read=1)
                continue
            code = facility.facility
            lodged[code].pop(fields["outage"], None)  # Its own last version is not one of them.
            earlier = [other for other in lodged[code].values() if overlap(other, period)]
            mw = _quantity(plan, where, record, facility.on(period.start), earlier)
            if fields["status"] not in ("rejected", "withdrawn"):
                lodged[code][fields["outage"]] = Portion(period.start, period.end, mw)
            fields |= {"type": "facility_outage", "facility": code, "mw": mw}
            alike = state.alike(FacilityOutage, fields["outage"])
            last = next((each for each in alike if each.facility == code), None)
        else:
            fields |= _network(record, plan.trial.zone)
            last = plan.known(Outage, fields["outage"])
        if last and last.revision >= fields["revision"]:
            plan.unchanged += 1
            if (last.revision, last.amendment) == (fields["revision"], 0) and _differs(
                plan, last, fields
            ):
                plan.doubts.append(
                    f"{where}: differs from the known version {last.revision} of outage "
                    f"{last.outage}, and is not sent. To send it, raise its version."
                )
        else:
            # One that began before it came here was lodged in time where it comes from.
            is_made_here = isinstance(last, FacilityOutage) and last.carried_over is None
            if not is_made_here and (reduction or not last):
                fields["carried_over"] = "conversion"
            plan.propose("revised" if last else "new", Rows(where, tally), fields)


def _quantity(
    plan: Plan, where: str, record: _Record, facility: Facility, earlier: Sequence[Portion]
) -> Decimal:
    """What remains allows for outages lodged earlier (3.1.1(c)), which must not count twice."""
    assert record.service_reduction
    capacity, remaining = facility.max_sent_out_mw, record.service_reduction.remaining
    summed = sum((other.mw for other in earlier), ZERO)
    if source := record.source_record:
        if remaining != max(ZERO, capacity - summed - source.outage_quantity):
            plan.doubts.append(
                f"{where}: its facilityRAC does not follow from its outageQuantity, "
                f"{wording.mw(source.outage_quantity)}, which is taken. If the facilityRAC has "
                "been corrected, remove sourceRecord."
            )
        return source.outage_quantity
    if not earlier or (remaining and capacity - remaining > summed):
        return max(ZERO, capacity - remaining - summed)
    at_once = max(sum(o.mw for o in earlier if o.start <= at.start < o.end) for at in earlier)
    mw = max(ZERO, capacity - remaining - at_once)
    plan.doubts.append(
        f"{where}: its own MW cannot be worked back from its facilityRAC, and is taken as "
        f"{wording.mw(mw)}. If that is wrong, give it as sourceRecord.outageQuantity."
    )
    return mw


def _differs(plan: Plan, last: Outage | FacilityOutage, fields: dict[str, Any]) -> bool:
    if last.status != fields["status"] or last.status in FINAL:
        return bool(last.status != fields["status"])
    if last.period != Period(fields["start"], fields["end"]):
        return True
    if isinstance(last, FacilityOutage):
        return any(portion.mw != fields["mw"] for portion in last.portions)
    command = read_command(message_from(fields), plan.limits).result
    if not isinstance(command, ReviseOutage):
        return True
    terms, _ = terms_of(plan.trial, command)
    return asked_by(plan.trial, terms, last.period, None) != Asked.of(last)


def _items(source: Source) -> list[Any]:
    try:
        content = json.loads(source.content)
    except (ValueError, RecursionError) as error:
        raise UnusableInput(f"{source.name}: is not valid JSON: {error!s:.100}") from None
    return content if isinstance(content, list) else [content]


def _common(record: _Record) -> dict[str, Any]:
    details = record.details
    status = details.outage_status.lower().replace("awaiting assessment", "submitted")
    if is_forced := details.outage_type == "Forced Outage":
        status = "withdrawn" if status in ("rejected", "withdrawn") else "reported"
    return {
        "outage": details.outage_number,
        "revision": details.outage_version_number,
        "kind": "forced" if is_forced else "planned",
        "status": status,
        "start": record.duration.commencement_interval,
        "end": record.duration.end_interval + _INTERVAL,
        "description": details.outage_description,
    }


def _network(record: _Record, zone: ZoneInfo) -> dict[str, Any]:
    assert record.equipments
    restoration = record.temporary_restoration
    return {
        "type": "network_outage",
        "equipment": [item.equipment_id for item in record.equipments.equipment_list],
        "restorations": [
            _restored(each, record.duration, zone)
            for each in (restoration and restoration.restoration_periods) or ()
        ],
    }


def _restored(pause: _Pause, whole: _Duration, zone: ZoneInfo) -> dict[str, datetime]:
    """A time that conversion derived (4.1.1) precedes its interval, and another is as it says."""

    def moved(given: datetime, by: timedelta, to_match: datetime) -> datetime:
        is_derived = (given + by).astimezone(zone).time() == to_match.astimezone(zone).time()
        return given + by if is_derived else given

    return {
        "start": moved(pause.pause_interval, 2 * _OLD_INTERVAL, whole.end_interval + _INTERVAL),
        "end": moved(pause.recommence_interval, _OLD_INTERVAL, whole.commencement_interval),
    }
