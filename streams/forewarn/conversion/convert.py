"""Which records are converted (2.2), in what order, and the report on them."""

import json
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import Literal
from zoneinfo import ZoneInfo

from forewarn.config.settings import ConversionSettings
from forewarn.conversion import documents, records, registration, review
from forewarn.conversion.capacity import service_reduction
from forewarn.conversion.documents import Document
from forewarn.conversion.records import Record, Version
from forewarn.files import Source
from forewarn.rendering.figures import as_csv, names_of, plain
from forewarn.rules.market import wording
from forewarn.rules.market.periods import overlap
from forewarn.tables.layout import Layout
from forewarn.tables.options import check_shared
from forewarn.tables.table import Table
from forewarn.tables.tally import Tally


@dataclass(frozen=True)
class Finding:
    outage: str
    originator: str
    finding: Literal["left out", "review"]
    paragraph: str
    detail: str


@dataclass
class Conversion:
    zone: ZoneInfo
    tallies: list[Tally]
    documents: list[Document] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    def as_json(self) -> str:
        return json.dumps(plain(self.documents, self.zone), indent=2) + "\n"

    def report(self) -> str:
        return as_csv(map(vars, self.findings), names_of(Finding))


def convert(
    outages: Source,
    facilities: Source | None,
    layout: Layout,
    settings: ConversionSettings,
    now: datetime,
) -> Conversion:
    """Rows that are refused are in its tallies, and their records are not converted."""
    table, zone = Table(outages, records.COLUMNS, layout), layout.zone
    result, registered = Conversion(zone, [table.tally]), {}
    if facilities:
        other = Table(facilities, registration.COLUMNS, layout)
        registered = registration.read_registrations(other)
        result.tallies.append(other.tally)

    check_shared(outages)

    now = now.replace(microsecond=0)
    lodged: dict[str, list[Version]] = defaultdict(list)
    for record in sorted(records.read_records(table), key=_lodgement):
        latest = record.latest
        about = latest.number, record.first.originator
        if not record.is_damaged and (reasons := list(_ineligible(latest, settings, zone))):
            table.tally.skip("not eligible", was_read=record.rows)
            result.findings += (Finding(*about, "left out", *reason) for reason in reasons)
            continue
        earlier = [other for other in lodged[latest.facility] if overlap(other, latest)]
        lodged[latest.facility] += [latest] if latest.facility else []
        if problem := _problem(record, latest.facility in registered):
            table.tally.refuse(f"{latest.where}: {problem}", was_read=record.rows)
            result.findings.append(Finding(*about, "left out", "", f"Refused: {problem}."))
            continue
        if latest.quantity_mw is None:
            document = documents.network_document(record, settings, now, zone)
            points = review.network_points(latest, document, zone)
        else:
            own = registered[latest.facility]
            before = records.total_mw(earlier)
            reduction = service_reduction(latest.facility, own, latest.quantity_mw, before)
            document = documents.participant_document(record, reduction, settings, now)
            if earlier or not Decimal(reduction["facilityRAC"]):
                # Beyond Table 4, since the quantity cannot be worked back from what remains.
                document["sourceRecord"] = {"outageQuantity": latest.quantity_mw}
            points = review.participant_points(latest, document, own, earlier, settings, zone)
        result.documents.append(document)
        result.findings += (Finding(*about, "review", *point) for point in points)
    return result


def _lodgement(record: Record) -> tuple[datetime, int, str]:
    number = record.first.number
    return record.first.submitted_at, len(number), number


def _ineligible(outage: Version, settings: ConversionSettings, zone: ZoneInfo) -> review.Points:
    if outage.end_interval < settings.ends_from:
        yield "2.2.1(a)", f"Its End Interval is before {wording.when(settings.ends_from, zone)}."
    if outage.start >= settings.starts_before:
        yield "2.2.1(b)", f"It does not start before {wording.when(settings.starts_before, zone)}."
    if outage.status not in documents.STATUSES:
        yield "2.2.1(c)", f"Its latest status is {outage.status}."
    if outage.type not in documents.TYPES:
        yield "2.2.1(d)", f"Its type is {outage.type}."


def _problem(record: Record, is_registered: bool) -> str | None:
    latest = record.latest
    if record.is_damaged:
        return f"another version of outage {latest.number} is refused"
    if record.first.version:
        return f"outage {latest.number} has no version 0, which says who lodged it and when"
    if latest.facility and not is_registered:
        return f"the registration table has no sound rows for the facility {latest.facility}"
    return None
