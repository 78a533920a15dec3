"""The store's tables. A change here needs a migration, and a test holds the two together."""

from datetime import UTC, datetime, timedelta

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Dialect,
    Float,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    TypeDecorator,
    select,
)

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_TICK = timedelta(microseconds=1)


class Moment(TypeDecorator[datetime]):
    """Microseconds since 1970, which every database orders alike."""

    impl = BigInteger
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> int | None:
        return None if value is None else (value - _EPOCH) // _TICK

    def process_result_value(self, value: int | None, dialect: Dialect) -> datetime | None:
        return None if value is None else _EPOCH + value * _TICK


def _number(name: str) -> Column[int]:
    # Numbered by the writer under the store's lock: a sequence would leave gaps.
    return Column(name, BigInteger, primary_key=True, autoincrement=False)


def _text(name: str) -> Column[str]:
    return Column(name, Text, nullable=False)


def _likeness(table: str, name: str = "likeness") -> tuple[Column[str], Index]:
    return Column(name, Text), Index(f"{table}_by_{name}", name)


metadata = MetaData()

# --- The record itself ---------------------------------------------------------------------------

#: One row. The secret signs cookies and the links in mail.
store = Table(
    "store", metadata, Column("id", Text, primary_key=True), _text("purpose"), _text("secret")
)

entries = Table(
    "entries",
    metadata,
    _number("seq"),
    Column("clock", Moment, nullable=False),
    #: When the broker or the web server took the command in.
    Column("received", Moment),
    _text("actor"),
    _text("role"),
    Column("participant", Text),
    Column("operator", Text),
    _text("origin"),
    _text("profile"),
    #: The profile's values, on each entry whose profile is not that of the entry before.
    Column("adopts", Text),
    Column("rules", Integer, nullable=False),
    #: Keeps what a receipt leaves out from being guessed.
    _text("salt"),
    Column("command_id", Text),
    #: The command's id within its party, by which a repeat is known.
    Column("scoped_id", Text),
    Column("digest", Text),
    Column("command", Text),
    _text("events"),
    Index("entries_by_scoped_id", "scoped_id", "digest", unique=True),
    Index("entries_by_clock", "clock"),
)

#: The Merkle tree over the entries: its leaves, and every fourth level above them.
tree = Table("tree", metadata, _number("level"), _number("position"), _text("hash"))

checkpoints = Table("checkpoints", metadata, _number("size"), _text("note"))

#: Each signs the checkpoints from its entry on. The private half is erased when it is retired.
signing_keys = Table(
    "signing_keys", metadata, _number("entry"), _text("public"), Column("private", Text)
)

positions = Table(
    "positions",
    metadata,
    Column("topic", Text, primary_key=True),
    _number("partition"),
    Column("next_offset", BigInteger, nullable=False),
    #: An early message and its time, by which a topic that has been made again is known.
    Column("landmark", BigInteger),
    Column("landmark_ms", BigInteger),
)

# --- Views: nothing here that the entries do not hold --------------------------------------------

# A `likeness` is a record's key in one letter case, for a reference that has been retyped.

facilities = Table(
    "facilities",
    metadata,
    Column("facility", Text, primary_key=True),
    _text("body"),
    *_likeness("facilities"),
)

facility_codes = Table(
    "facility_codes",
    metadata,
    Column("code", Text, primary_key=True),
    _text("body"),
    *_likeness("facility_codes"),
)

equipment = Table("equipment", metadata, Column("name", Text, primary_key=True), _text("body"))

outages = Table(
    "outages",
    metadata,
    Column("outage", Text, primary_key=True),
    _text("status"),
    #: Its true end, until it is rejected or withdrawn.
    Column("until", Moment),
    Column("awaits_choice", Boolean, nullable=False),
    Column("schedule", Text),
    _text("body"),
    *_likeness("outages"),
    #: Its details are not final yet.
    Column("provisional", Boolean),
    #: What a list of outages filters and sorts by.
    Column("kind", Text),
    Column("operator", Text),
    Column("start", Moment),
    Column("first_limit", Moment),
    Column("changed_at", Moment),
    #: Each between tabs.
    Column("facilities", Text),
    Column("words", Text),
    Index("outages_by_provisional", "provisional"),
    Index("outages_by_schedule", "schedule"),
    Index("outages_by_status", "status"),
    Index("outages_by_until", "until"),
    Index("outages_by_choice", "awaits_choice"),
)

claims = Table(
    "claims",
    metadata,
    Column("participant", Text, primary_key=True),
    Column("claim", Text, primary_key=True),
    _text("facility"),
    Column("outage", Text),
    _text("status"),
    Column("start", Moment, nullable=False),
    Column("end", Moment, nullable=False),
    _text("body"),
    *_likeness("claims"),
    *_likeness("claims", "cited"),
    #: It is approved, or has kept days of an earlier approval.
    Column("counts", Boolean),
    Index("claims_by_facility", "facility", "end"),
    Index("claims_by_status", "status"),
)

#: Every version of every advisory, in order of issue.
advisories = Table(
    "advisories",
    metadata,
    _number("position"),
    Column("number", BigInteger, nullable=False),
    Column("version", BigInteger, nullable=False),
    Column("seq", BigInteger, nullable=False),
    Column("issued_at", Moment, nullable=False),
    Column("facility", Text),
    Column("participant", Text),
    Column("reach_start", Moment, nullable=False),
    Column("reach_end", Moment, nullable=False),
    _text("states"),
    _text("words"),
    _text("body"),
    Index("advisories_by_number", "number", "version", unique=True),
    Index("advisories_by_facility", "facility", "position"),
    Index("advisories_by_participant", "participant", "position"),
    Index("advisories_by_reach", "reach_end"),
)

#: Whom a version is to besides its `participant`, where a facility is sold while it is limited.
other_owners = Table(
    "other_owners", metadata, Column("participant", Text, primary_key=True), _number("position")
)

#: The latest version of each. A notice has an outage and a facility, a general one a reference.
latest_advisories = Table(
    "latest_advisories",
    metadata,
    _number("number"),
    Column("outage", Text),
    Column("facility", Text),
    Column("reference", Text),
    Column("start", Moment, nullable=False),
    #: When it stops mattering: far in the future if it has no end, and null once withdrawn.
    Column("until", Moment),
    Column("raises_state", Boolean, nullable=False),
    #: Of the outage alone, for a notice.
    *_likeness("latest"),
    Column("version", BigInteger),
    #: What the board needs of it, which is far quicker to read than the body.
    Column("brief", Text),
    Index("latest_by_outage", "outage", "facility", unique=True),
    Index("latest_by_reference", "reference", unique=True),
    Index("latest_by_facility", "facility", "until"),
    Index("latest_by_until", "until"),
    Index("latest_by_state", "raises_state"),
)

#: Those, each with its body. Without it their rows are small, and a body is written once.
latest_whole = (
    select(latest_advisories, advisories.c.body)
    .where(advisories.c.number == latest_advisories.c.number)
    .where(advisories.c.version == latest_advisories.c.version)
    .subquery("latest_whole")
)

#: The constraints that the lock has held or a correction has set, and when each then ended.
holds = Table(
    "holds",
    metadata,
    Column("outage", Text, primary_key=True),
    Column("facility", Text, primary_key=True),
    Column("until", Moment),
    Index("holds_by_until", "until"),
)

#: The entries that hold a refusal or a flag.
attention = Table(
    "attention",
    metadata,
    _number("seq"),
    #: In System Management's queue, and not yet noted.
    Column("waiting", Boolean, nullable=False),
    Index("attention_by_waiting", "waiting", "seq"),
)

acknowledgements = Table(
    "acknowledgements",
    metadata,
    Column("outage", Text, primary_key=True),
    Column("facility", Text, primary_key=True),
    Column("participant", Text, primary_key=True),
    _text("body"),
    *_likeness("acknowledgements"),
    Column("version", BigInteger),
)

#: The outage book: generators' own outages, their tests and their temperatures.
booked = Table(
    "booked",
    metadata,
    Column("type", Text, primary_key=True),
    Column("key", Text, primary_key=True),
    Column("facility", Text),
    Column("start", Moment),
    Column("end", Moment),
    Column("celsius", Float),
    Column("provisional", Boolean, nullable=False),
    _text("body"),
    *_likeness("booked"),
    Index("booked_by_facility", "facility", "end"),
    Index("booked_by_provisional", "provisional"),
)

histories = Table(
    "histories",
    metadata,
    Column("history", Text, primary_key=True),
    Column("batch", Text),
    Column("at", Moment, nullable=False),
    _text("body"),
    *_likeness("histories"),
)

#: Only those of a batch that `histories` names count.
history_parts = Table(
    "history_parts",
    metadata,
    Column("history", Text, primary_key=True),
    Column("batch", Text, primary_key=True),
    _number("part"),
    _text("facility"),
    Column("start", Moment, nullable=False),
    Column("end", Moment, nullable=False),
    _text("body"),
    Index("history_by_facility", "facility", "end"),
)

load_forecasts = Table(
    "load_forecasts",
    metadata,
    Column("trading_day", Text, primary_key=True),
    Column("start", Moment, nullable=False),
    Column("end", Moment, nullable=False),
    _text("body"),
    Index("forecasts_by_end", "end"),
)

#: The records of which there is only one.
statements = Table("statements", metadata, Column("name", Text, primary_key=True), _text("body"))

recalculations = Table("recalculations", metadata, _number("position"), _text("body"))

#: Which entries are about each outage, facility, participant and claim.
mentions = Table(
    "mentions",
    metadata,
    Column("kind", Text, primary_key=True),
    Column("name", Text, primary_key=True),
    _number("seq"),
)

#: The entries with a message that could not be decided, until System Management closes them.
dead_letters = Table("dead_letters", metadata, _number("seq"))

VIEWS = (
    facilities,
    facility_codes,
    equipment,
    outages,
    claims,
    advisories,
    other_owners,
    latest_advisories,
    holds,
    attention,
    acknowledgements,
    booked,
    histories,
    history_parts,
    load_forecasts,
    statements,
    recalculations,
    mentions,
    dead_letters,
)

# --- Private and working data, which the entries name but do not hold ----------------------------

#: The Network Operators that have a code.
operators = Table("operators", metadata, Column("code", Text, primary_key=True))

tokens = Table(
    "tokens",
    metadata,
    Column("name", Text, primary_key=True),
    #: Null once revoked. The name stays taken, so that the journal's actors stay distinct.
    Column("hash", Text),
    _text("role"),
    Column("participant", Text),
    Column("operator", Text),
    Index("tokens_by_hash", "hash", unique=True),
)

subscribers = Table(
    "subscribers",
    metadata,
    _number("id"),
    _text("channel"),
    #: An e-mail address or a webhook's URL. Erased on removal.
    Column("address", Text),
    Column("party", Text),
    #: A filter as JSON, or null for no advisories but those that it is a contact for.
    Column("wants", Text),
    _text("contact_for"),
    Column("secret", Text),
    #: When it last asked to subscribe, so that an address that never confirms can be erased.
    Column("requested", Moment),
    Column("mail", Text, nullable=False, server_default="each"),
    Column("second_contact_for", Text, nullable=False, server_default="[]"),
    Index("subscribers_by_request", "requested"),
)

#: What each subscriber can be found by, so that a notice reads only those who may want it.
subscriptions = Table(
    "subscriptions",
    metadata,
    Column("subject", Text, primary_key=True),
    _number("subscriber"),
    Index("subscriptions_by_subscriber", "subscriber"),
)

users = Table(
    "users",
    metadata,
    Column("name", Text, primary_key=True),
    _text("role"),
    Column("participant", Text),
    Column("operator", Text),
    #: One of these two is set, until the user is removed. The name stays taken.
    Column("password_hash", Text),
    Column("oidc_subject", Text),
    Index("users_by_subject", "oidc_subject", unique=True),
)

sessions = Table(
    "sessions",
    metadata,
    Column("hash", Text, primary_key=True),
    _text("name"),
    Column("until", Moment, nullable=False),
)

#: Recent attempts to sign in or subscribe, for the rate limits.
attempts = Table(
    "attempts",
    metadata,
    _text("key"),
    Column("until", Moment, nullable=False),
    Index("attempts_by_key", "key"),
)

#: The outbox: one row for each event and recipient.
deliveries = Table(
    "deliveries",
    metadata,
    _number("seq"),
    _number("item"),
    _number("subscriber"),
    _text("channel"),
    _text("thread"),
    Column("to_contact", Boolean, nullable=False),
    _text("status"),
    Column("queued", Moment, nullable=False),
    Column("attempts", Integer, nullable=False),
    Column("due", Moment),
    Column("error", Text),
    Column("delivered_at", Moment),
    #: The lowest goes first, so that a notice never waits behind an advisory to everybody.
    Column("rank", Integer, nullable=False, server_default="0"),
    #: A subscriber's deliveries with the same one go as one message.
    Column("bundle", Text),
    Index("deliveries_by_status", "status", "channel", "rank", "seq", "item", "subscriber"),
    Index("deliveries_by_thread", "subscriber", "thread", "status", "seq"),
)

#: How far each follower of the advisories has got.
cursors = Table(
    "cursors",
    metadata,
    Column("name", Text, primary_key=True),
    Column("position", BigInteger, nullable=False),
)

#: Which process runs each job that must not run twice at once.
leases = Table(
    "leases",
    metadata,
    Column("name", Text, primary_key=True),
    _text("holder"),
    Column("until", Moment, nullable=False),
)

#: The network model that is in use, if any. The journal has only its hash.
network_model = Table(
    "network_model", metadata, Column("hash", Text, primary_key=True), _text("body")
)

#: What that model finds amiss with the published limits, until it is mended.
proposals = Table(
    "proposals",
    metadata,
    Column("key", Text, primary_key=True),
    _text("body"),
    Column("dismissed", Boolean, nullable=False),
)

#: The options that read one publisher's files, saved under a name.
layouts = Table("layouts", metadata, Column("name", Text, primary_key=True), _text("body"))

#: Files between their preview and their import.
uploads = Table(
    "uploads",
    metadata,
    Column("token", Text, primary_key=True),
    _number("place"),
    _text("actor"),
    _text("name"),
    Column("content", LargeBinary, nullable=False),
    Column("until", Moment, nullable=False),
)

#: Not worth a backup.
TRANSIENT = (sessions, attempts, leases, uploads)
