"""Format version 1."""

from alembic import op
from sqlalchemy import BigInteger, Boolean, Column, Float, Index, Integer, LargeBinary, Text

revision = "1"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "store",
        Column("id", Text, primary_key=True),
        Column("purpose", Text, nullable=False),
        Column("secret", Text, nullable=False),
    )
    op.create_table(
        "entries",
        Column("seq", BigInteger, primary_key=True, autoincrement=False),
        Column("clock", BigInteger, nullable=False),
        Column("received", BigInteger),
        Column("actor", Text, nullable=False),
        Column("role", Text, nullable=False),
        Column("participant", Text),
        Column("origin", Text, nullable=False),
        Column("profile", Text, nullable=False),
        Column("adopts", Text),
        Column("rules", Integer, nullable=False),
        Column("salt", Text, nullable=False),
        Column("command_id", Text),
        Column("scoped_id", Text),
        Column("digest", Text),
        Column("command", Text),
        Column("events", Text, nullable=False),
        Index("entries_by_clock", "clock"),
        Index("entries_by_scoped_id", "scoped_id", "digest", unique=True),
    )
    op.create_table(
        "tree",
        Column("level", BigInteger, primary_key=True, autoincrement=False),
        Column("position", BigInteger, primary_key=True, autoincrement=False),
        Column("hash", Text, nullable=False),
    )
    op.create_table(
        "checkpoints",
        Column("size", BigInteger, primary_key=True, autoincrement=False),
        Column("note", Text, nullable=False),
    )
    op.create_table(
        "signing_keys",
        Column("entry", BigInteger, primary_key=True, autoincrement=False),
        Column("public", Text, nullable=False),
        Column("private", Text),
    )
    op.create_table(
        "positions",
        Column("topic", Text, primary_key=True),
        Column("partition", BigInteger, primary_key=True, autoincrement=False),
        Column("next_offset", BigInteger, nullable=False),
    )
    op.create_table(
        "facilities",
        Column("facility", Text, primary_key=True),
        Column("body", Text, nullable=False),
    )
    op.create_table(
        "equipment", Column("name", Text, primary_key=True), Column("body", Text, nullable=False)
    )
    op.create_table(
        "outages",
        Column("outage", Text, primary_key=True),
        Column("status", Text, nullable=False),
        Column("until", BigInteger),
        Column("awaits_choice", Boolean, nullable=False),
        Column("schedule", Text),
        Column("body", Text, nullable=False),
        Index("outages_by_choice", "awaits_choice"),
        Index("outages_by_schedule", "schedule"),
        Index("outages_by_status", "status"),
        Index("outages_by_until", "until"),
    )
    op.create_table(
        "claims",
        Column("participant", Text, primary_key=True),
        Column("claim", Text, primary_key=True),
        Column("facility", Text, nullable=False),
        Column("outage", Text),
        Column("status", Text, nullable=False),
        Column("start", BigInteger, nullable=False),
        Column("end", BigInteger, nullable=False),
        Column("body", Text, nullable=False),
        Index("claims_by_facility", "facility", "end"),
        Index("claims_by_outage", "outage"),
        Index("claims_by_status", "status"),
    )
    op.create_table(
        "advisories",
        Column("position", BigInteger, primary_key=True, autoincrement=False),
        Column("number", BigInteger, nullable=False),
        Column("version", BigInteger, nullable=False),
        Column("seq", BigInteger, nullable=False),
        Column("issued_at", BigInteger, nullable=False),
        Column("facility", Text),
        Column("participant", Text),
        Column("reach_start", BigInteger, nullable=False),
        Column("reach_end", BigInteger, nullable=False),
        Column("states", Text, nullable=False),
        Column("words", Text, nullable=False),
        Column("body", Text, nullable=False),
        Index("advisories_by_facility", "facility", "position"),
        Index("advisories_by_participant", "participant", "position"),
        Index("advisories_by_number", "number", "version", unique=True),
        Index("advisories_by_reach", "reach_end"),
    )
    op.create_table(
        "latest_advisories",
        Column("number", BigInteger, primary_key=True, autoincrement=False),
        Column("outage", Text),
        Column("facility", Text),
        Column("reference", Text),
        Column("start", BigInteger, nullable=False),
        Column("until", BigInteger),
        Column("raises_state", Boolean, nullable=False),
        Column("body", Text, nullable=False),
        Index("latest_by_facility", "facility", "until"),
        Index("latest_by_outage", "outage", "facility", unique=True),
        Index("latest_by_reference", "reference", unique=True),
        Index("latest_by_state", "raises_state"),
        Index("latest_by_until", "until"),
    )
    op.create_table(
        "attention",
        Column("seq", BigInteger, primary_key=True, autoincrement=False),
        Column("waiting", Boolean, nullable=False),
        Index("attention_by_waiting", "waiting", "seq"),
    )
    op.create_table(
        "acknowledgements",
        Column("outage", Text, primary_key=True),
        Column("facility", Text, primary_key=True),
        Column("body", Text, nullable=False),
    )
    op.create_table(
        "booked",
        Column("type", Text, primary_key=True),
        Column("key", Text, primary_key=True),
        Column("facility", Text),
        Column("start", BigInteger),
        Column("end", BigInteger),
        Column("celsius", Float),
        Column("provisional", Boolean, nullable=False),
        Column("body", Text, nullable=False),
        Index("booked_by_facility", "facility", "end"),
        Index("booked_by_provisional", "provisional"),
    )
    op.create_table(
        "histories",
        Column("history", Text, primary_key=True),
        Column("batch", Text),
        Column("at", BigInteger, nullable=False),
        Column("body", Text, nullable=False),
    )
    op.create_table(
        "history_parts",
        Column("history", Text, primary_key=True),
        Column("batch", Text, primary_key=True),
        Column("part", BigInteger, primary_key=True, autoincrement=False),
        Column("facility", Text, nullable=False),
        Column("start", BigInteger, nullable=False),
        Column("end", BigInteger, nullable=False),
        Column("body", Text, nullable=False),
        Index("history_by_facility", "facility", "end"),
    )
    op.create_table(
        "load_forecasts",
        Column("trading_day", Text, primary_key=True),
        Column("start", BigInteger, nullable=False),
        Column("end", BigInteger, nullable=False),
        Column("body", Text, nullable=False),
        Index("forecasts_by_end", "end"),
    )
    op.create_table(
        "recalculations",
        Column("position", BigInteger, primary_key=True, autoincrement=False),
        Column("body", Text, nullable=False),
    )
    op.create_table(
        "mentions",
        Column("kind", Text, primary_key=True),
        Column("name", Text, primary_key=True),
        Column("seq", BigInteger, primary_key=True, autoincrement=False),
    )
    op.create_table(
        "dead_letters", Column("seq", BigInteger, primary_key=True, autoincrement=False)
    )
    op.create_table(
        "tokens",
        Column("name", Text, primary_key=True),
        Column("hash", Text),
        Column("role", Text, nullable=False),
        Column("participant", Text),
        Index("tokens_by_hash", "hash", unique=True),
    )
    op.create_table(
        "subscribers",
        Column("id", BigInteger, primary_key=True, autoincrement=False),
        Column("channel", Text, nullable=False),
        Column("address", Text),
        Column("party", Text),
        Column("wants", Text),
        Column("contact_for", Text, nullable=False),
        Column("secret", Text),
        Column("requested", BigInteger),
    )
    op.create_table(
        "users",
        Column("name", Text, primary_key=True),
        Column("role", Text, nullable=False),
        Column("participant", Text),
        Column("password_hash", Text),
        Column("oidc_subject", Text),
        Index("users_by_subject", "oidc_subject", unique=True),
    )
    op.create_table(
        "sessions",
        Column("hash", Text, primary_key=True),
        Column("name", Text, nullable=False),
        Column("until", BigInteger, nullable=False),
    )
    op.create_table(
        "attempts",
        Column("key", Text, nullable=False),
        Column("until", BigInteger, nullable=False),
        Index("attempts_by_key", "key"),
    )
    op.create_table(
        "deliveries",
        Column("seq", BigInteger, primary_key=True, autoincrement=False),
        Column("item", BigInteger, primary_key=True, autoincrement=False),
        Column("subscriber", BigInteger, primary_key=True, autoincrement=False),
        Column("channel", Text, nullable=False),
        Column("thread", Text, nullable=False),
        Column("to_contact", Boolean, nullable=False),
        Column("status", Text, nullable=False),
        Column("queued", BigInteger, nullable=False),
        Column("attempts", Integer, nullable=False),
        Column("due", BigInteger),
        Column("error", Text),
        Column("delivered_at", BigInteger),
        Index("deliveries_by_status", "status", "channel", "seq", "item", "subscriber"),
        Index("deliveries_by_thread", "subscriber", "thread", "status", "seq"),
    )
    op.create_table(
        "cursors",
        Column("name", Text, primary_key=True),
        Column("position", BigInteger, nullable=False),
    )
    op.create_table(
        "leases",
        Column("name", Text, primary_key=True),
        Column("holder", Text, nullable=False),
        Column("until", BigInteger, nullable=False),
    )
    op.create_table(
        "uploads",
        Column("token", Text, primary_key=True),
        Column("place", BigInteger, primary_key=True, autoincrement=False),
        Column("actor", Text, nullable=False),
        Column("name", Text, nullable=False),
        Column("content", LargeBinary, nullable=False),
        Column("until", BigInteger, nullable=False),
    )
