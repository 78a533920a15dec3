"""Format version 2. No entry changes. The views gain columns, filled from their bodies."""

import json
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from typing import Any

from alembic import op
from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Index,
    Integer,
    Text,
    bindparam,
    column,
    or_,
    select,
    table,
    tuple_,
)

revision = "2"
down_revision = "1"

Record = dict[str, Any]


def upgrade() -> None:
    _operators()
    _references()
    _delivery()
    _subscriptions()
    _lists()
    _holds()
    _network()
    op.create_table(
        "facility_codes",
        Column("code", Text, primary_key=True),
        Column("body", Text, nullable=False),
        Column("likeness", Text),
        Index("facility_codes_by_likeness", "likeness"),
    )
    op.create_table(
        "other_owners",
        Column("participant", Text, primary_key=True),
        Column("position", BigInteger, primary_key=True, autoincrement=False),
    )
    op.add_column("outages", Column("provisional", Boolean))
    op.create_index("outages_by_provisional", "outages", ["provisional"])
    op.execute(table("outages", column("provisional", Boolean)).update().values(provisional=False))
    op.add_column("claims", Column("counts", Boolean))
    claims = table("claims", column("status", Text), column("counts", Boolean))
    op.execute(claims.update().values(counts=claims.c.status == "approved"))
    for name in ("statements", "layouts"):
        op.create_table(
            name, Column("name", Text, primary_key=True), Column("body", Text, nullable=False)
        )


def _delivery() -> None:
    op.add_column("deliveries", Column("rank", Integer, nullable=False, server_default="0"))
    op.add_column("deliveries", Column("bundle", Text))
    op.drop_index("deliveries_by_status")
    order = ["status", "channel", "rank", "seq", "item", "subscriber"]
    op.create_index("deliveries_by_status", "deliveries", order)
    for name in ("landmark", "landmark_ms"):
        op.add_column("positions", Column(name, BigInteger))


def _subscriptions() -> None:
    for name, default in (("mail", "each"), ("second_contact_for", "[]")):
        op.add_column("subscribers", Column(name, Text, nullable=False, server_default=default))
    op.create_index("subscribers_by_request", "subscribers", ["requested"])
    new = op.create_table(
        "subscriptions",
        Column("subject", Text, primary_key=True),
        Column("subscriber", BigInteger, primary_key=True, autoincrement=False),
        Index("subscriptions_by_subscriber", "subscriber"),
    )
    old = table("subscribers", *map(column, ("id", "address", "party", "wants", "contact_for")))
    rows = []
    for row in op.get_bind().execute(select(old).where(old.c.address.is_not(None))).all():
        subjects = {f"address {row.address.lower()}"}
        subjects |= {f"facility {code}" for code in json.loads(row.contact_for)}
        if row.party:
            subjects.add(f"party {row.party.casefold()}")
        if row.wants:
            wants = json.loads(row.wants)
            named = {f"{kind} {x}" for kind in ("facility", "participant") for x in wants[kind]}
            subjects |= named or {"every facility"}
        rows += [{"subject": subject, "subscriber": row.id} for subject in subjects]
    op.bulk_insert(new, rows)


def _lists() -> None:
    """What the Desk and the board filter, sort and draw by."""
    texts = dict.fromkeys(("kind", "operator", "facilities", "words"), Text)
    moments = dict.fromkeys(("start", "first_limit", "changed_at"), BigInteger)
    _fill("outages", ["outage"], texts | moments, _listed)
    _fill("latest_advisories", ["number"], {"version": BigInteger, "brief": Text}, _brief)
    op.drop_column("latest_advisories", "body")
    key = ["outage", "facility", "participant"]
    _fill("acknowledgements", key, {"version": BigInteger}, lambda r: {"version": r["version"]})


def _listed(outage: Record) -> Record:
    start = _microseconds(outage["period"]["start"]) if outage["period"] else None
    starts = [_microseconds(limits[0]["start"]) for limits in outage["asked"].values() if limits]
    words = " ".join((outage["outage"], *outage["equipment"], outage["description"]))
    return {
        "kind": outage["kind"],
        "operator": "",
        "start": start,
        "first_limit": min(starts, default=start),
        "changed_at": _microseconds(outage["changed_at"]),
        "facilities": "\t".join(("", *sorted(outage["named"]), "")),
        "words": words.casefold().replace("\0", " "),
    }


def _brief(advisory: Record) -> Record:
    def seconds(moment: str | None) -> int | None:
        return _microseconds(moment) // 10**6 if moment else None

    earlier = advisory["earlier_reach"]["states"] if advisory["earlier_reach"] else []
    steps = [
        [seconds(x["start"]), seconds(x["end"]), float(x["limit_mw"])]
        for x in advisory.get("periods", [])
    ]
    states = sorted({advisory["operating_state"], *earlier})
    brief = [
        advisory["number"],
        seconds(advisory["start"]),
        seconds(advisory["end"]),
        states,
        steps,
    ]
    return {"version": advisory["version"], "brief": json.dumps(brief)}


def _holds() -> None:
    new = op.create_table(
        "holds",
        Column("outage", Text, primary_key=True),
        Column("facility", Text, primary_key=True),
        Column("until", BigInteger),
        Index("holds_by_until", "until"),
    )
    entries = table("entries", column("seq"), column("events", Text))
    query = select(entries.c.events).where(
        or_(*map(entries.c.events.contains, ('"type":"held"', '"correction":"')))
    )
    ends = {
        (event["outage"], event["facility"]): event["periods"][-1:]
        for events in op.get_bind().scalars(query.order_by("seq")).all()
        for event in json.loads(events)
        if event["type"] == "held" or event.get("correction")
    }
    rows = [
        {"outage": outage, "facility": code, "until": _microseconds(x[0]["end"]) if x else None}
        for (outage, code), x in ends.items()
    ]
    op.bulk_insert(new, rows)


def _network() -> None:
    op.create_table(
        "network_model",
        Column("hash", Text, primary_key=True),
        Column("body", Text, nullable=False),
    )
    op.create_table(
        "proposals",
        Column("key", Text, primary_key=True),
        Column("body", Text, nullable=False),
        Column("dismissed", Boolean, nullable=False),
    )


def _microseconds(moment: str) -> int:
    since = datetime.fromisoformat(moment) - datetime(1970, 1, 1, tzinfo=UTC)
    return since // timedelta(microseconds=1)


def _operators() -> None:
    """Whatever had the role before is the default operator's, which has no code."""
    op.create_table("operators", Column("code", Text, primary_key=True))
    for name in ("entries", "tokens", "users"):
        op.add_column(name, Column("operator", Text))


def _references() -> None:
    _likeness("facilities", ["facility"], lambda r: [r["facility"]])
    _likeness("outages", ["outage"], lambda r: [r["outage"]])
    _likeness("histories", ["history"], lambda r: [r["history"]])
    _likeness("claims", ["participant", "claim"], lambda r: [r["participant"], r["claim"]])
    _likeness("claims", ["participant", "claim"], lambda r: [r["outage"] or ""], "cited")
    op.drop_index("claims_by_outage")
    _likeness("latest_advisories", ["number"], lambda r: [r.get("outage") or r["advisory"]])
    _likeness("booked", ["type", "key"], _booked)
    _own_outages()
    _acknowledgements()


def _booked(record: Record) -> list[str]:
    if record["type"] == "facility_outage":
        return [record["outage"]]
    return [record["facility"], record.get("reference") or record["trading_day"]]


def _own_outages() -> None:
    """A generator's outage is now known by its participant too. A reference holds no tab."""
    booked, connection = table("booked", *map(column, ("type", "key", "body"))), op.get_bind()
    own = booked.c.type == "facility_outage"
    rows = [
        {"old": key, "new": f"{json.loads(body)['participant'] or ''}\t{key}"}
        for key, body in connection.execute(select(booked.c.key, booked.c.body).where(own))
    ]
    if rows:
        update = booked.update().where(own, booked.c.key == bindparam("old"))
        connection.execute(update.values(key=bindparam("new")), rows)


def _acknowledgements() -> None:
    """Each owner of a facility now has its own."""
    connection = op.get_bind()
    bodies = connection.scalars(select(table("acknowledgements", column("body")))).all()
    op.drop_table("acknowledgements")
    keys = ("outage", "facility", "participant")
    new = op.create_table(
        "acknowledgements",
        *(Column(name, Text, primary_key=True) for name in keys),
        Column("body", Text, nullable=False),
        Column("likeness", Text),
        Index("acknowledgements_by_likeness", "likeness"),
    )
    rows = [{name: json.loads(body)[name] for name in keys} | {"body": body} for body in bodies]
    for row in rows:
        row["likeness"] = f"{row['outage']}\t{row['facility']}".casefold()
    op.bulk_insert(new, rows)


def _likeness(
    name: str, key: list[str], parts: Callable[[Record], list[str]], new: str = "likeness"
) -> None:
    """In Python, since neither database folds letter case as it does."""
    _fill(name, key, {new: Text}, lambda record: {new: "\t".join(parts(record)).casefold()})
    op.create_index(f"{name.removesuffix('_advisories')}_by_{new}", name, [new])


def _fill(
    name: str, key: list[str], new: dict[str, Any], values_of: Callable[[Record], Record]
) -> None:
    """Adds columns to a view, and works them out from each row's body."""
    for each, kind in new.items():
        op.add_column(name, Column(each, kind))
    view, connection = table(name, *map(column, (*key, "body", *new))), op.get_bind()
    own = [view.c[each] for each in key]
    update = view.update().where(*(each == bindparam(f"key_{each.name}") for each in own))
    query = page = select(view.c.body, *own).order_by(*own).limit(5000)
    while rows := connection.execute(page).all():
        values = [
            {f"key_{n}": value for n, value in zip(key, found, strict=True)}
            | values_of(json.loads(body))
            for body, *found in rows
        ]
        connection.execute(update, values)
        page = query.where(tuple_(*own) > tuple(rows[-1][1:]))
