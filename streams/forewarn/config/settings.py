"""Settings, from a TOML file and the environment. The environment wins."""

import os
from ipaddress import ip_network
from pathlib import Path
from typing import Annotated, Literal, Self, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    HttpUrl,
    IPvAnyNetwork,
    SecretStr,
    ValidationError,
    model_validator,
)
from pydantic_settings import (
    BaseSettings,
    PydanticBaseSettingsSource,
    SettingsConfigDict,
    SettingsError,
)

from forewarn.config.addresses import read_address
from forewarn.errors import UnusableInput, explain
from forewarn.files import read_toml
from forewarn.rules.market.values import Instant, read_instant
from forewarn.rules.vocabulary.reading import InputLimits

SETTINGS_FILE = "forewarn.toml"

_M = TypeVar("_M", bound=BaseModel)
_SECURE_URL = r"^(https://|http://(127\.0\.0\.1|localhost)[:/])"
Port = Annotated[int, Field(ge=0, le=65535)]


class _Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class WebSettings(_Section):
    host: str = "127.0.0.1"
    port: Port = 8000
    #: Where people reach the service, for the links in mail and feeds.
    base_url: HttpUrl | None = None
    #: Whose X-Forwarded-For is believed, for the rate limits.
    trusted_proxies: tuple[IPvAnyNetwork, ...] = (ip_network("127.0.0.1"),)
    session_hours: float = Field(default=12, gt=0, le=24 * 30)

    @property
    def public_url(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return str(self.base_url or f"http://{host}:{self.port}").rstrip("/")


class MailOAuthSettings(_Section):
    token_url: str = Field(pattern=_SECURE_URL)
    client_id: str
    client_secret: SecretStr
    scope: str | None = None
    #: Without one, the client signs in as itself.
    refresh_token: SecretStr | None = None
    ca_file: Path | None = None


class MailSettings(_Section):
    host: str
    port: Port | None = None
    security: Literal["starttls", "tls", "none"] = "starttls"
    ca_file: Path | None = None
    username: str | None = None
    password: SecretStr | None = None
    oauth: MailOAuthSettings | None = None
    sender: Annotated[str, AfterValidator(read_address)]
    #: A crash can repeat the message that each of them had in hand.
    connections: int = Field(default=8, ge=1, le=32)
    timeout_seconds: float = Field(default=30, gt=0)
    #: For the answer to a whole message, which may be going out meanwhile (RFC 5321, 4.5.3.2.6).
    accept_seconds: float = Field(default=600, gt=0)
    #: The first wait before a retry. It doubles with each attempt, up to 64 times this.
    retry_seconds: float = Field(default=5, gt=0)
    #: How long a notice may go unacknowledged before its facility's second contacts are told.
    escalate_minutes: int = Field(default=30, ge=1, le=10_080)

    @model_validator(mode="after")
    def _protects_the_password(self) -> Self:
        if bool(self.username) != bool(self.password) + bool(self.oauth):
            raise ValueError("username and password go together, or else username and oauth")
        if self.username and self.security == "none":
            raise ValueError("a password needs security starttls or tls, and so does oauth")
        return self


class KafkaSettings(_Section):
    #: `host:port`, separated by commas.
    brokers: str = Field(pattern=r"^[^\s,/]+:\d+(,[^\s,/]+:\d+)*$")
    prefix: str = Field(default="forewarn", pattern=r"^[A-Za-z0-9._-]{1,100}$")
    partitions: int = Field(default=6, gt=0)
    #: The broker's default, unless set.
    replicas: int | None = Field(default=None, gt=0)
    #: For the topics that it makes. A notice can be larger than Kafka's default of 1 MB.
    message_bytes: int = Field(default=16 * 2**20, ge=2**16, lt=2**31)
    #: How long a silent worker keeps its partitions.
    session_seconds: int = Field(default=15, ge=6, le=1800)
    tls: bool = False
    ca_file: Path | None = None
    cert_file: Path | None = None
    key_file: Path | None = None
    sasl_mechanism: Literal["PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512"] | None = None
    username: str | None = None
    password: SecretStr | None = None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if (
            len({value is None for value in (self.sasl_mechanism, self.username, self.password)})
            > 1
        ):
            raise ValueError("sasl_mechanism, username and password go together")
        if not self.tls and (self.ca_file or self.cert_file or self.sasl_mechanism == "PLAIN"):
            raise ValueError("ca_file, cert_file and the mechanism PLAIN need tls = true")
        if self.key_file and not self.cert_file:
            raise ValueError("key_file needs cert_file")
        return self


class WebhookSettings(_Section):
    #: Private networks that webhooks may be sent to, with or without TLS.
    allowed_networks: tuple[IPvAnyNetwork, ...] = ()
    ca_file: Path | None = None
    retry_seconds: float = Field(default=5, gt=0)


class OidcSettings(_Section):
    issuer: str = Field(pattern=_SECURE_URL)
    client_id: str
    client_secret: SecretStr
    ca_file: Path | None = None


class ImportSettings(_Section):
    file_bytes: int = Field(default=250_000_000, gt=0)
    #: Lower, since an upload is kept in the store between its preview and its import.
    upload_bytes: int = Field(default=20_000_000, gt=0)
    rows: int = Field(default=2_000_000, gt=0)
    unpacked_bytes: int = Field(default=1_000_000_000, gt=0)
    #: A schedule that would withdraw more of its outages than this needs confirming.
    withdrawal_percent: float = Field(default=25, ge=0, le=100)


class ConversionSettings(_Section):
    """The defaults are those of the Outage Data Conversion Procedure."""

    #: Paragraph 2.2.1 (a) and (b).
    ends_from: Instant = read_instant("2023-10-01T08:00+08:00")
    starts_before: Instant = read_instant("2026-10-01T08:00+08:00")
    #: Written into the records. Nothing is sent to either.
    modified_by: str = "wa.sm.operations@aemo.com.au"
    notification_address: str = "network.access.planning.engineers@westernpower.com.au"


class ReserveSettings(_Section):
    #: A set figure, in place of the one that follows from the fleet.
    planning_margin_mw: float | None = Field(default=None, ge=0, le=1e6)
    interruptible_load_mw: float = Field(default=0, ge=0, le=1e6)
    #: For a facility that has no Forced Outage in the book.
    assumed_forced_outage_rate: float = Field(default=0.001, ge=0, le=1)


class LogSettings(_Section):
    format: Literal["json", "text"] = "json"
    level: Literal["debug", "info", "warning", "error"] = "info"


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="FOREWARN_", env_nested_delimiter="__", env_ignore_empty=True, frozen=True
    )

    #: A PostgreSQL URL. Without one, the store is SQLite in the data folder.
    database: SecretStr | None = None
    #: Encrypts the audit log's signing key in the store.
    audit_passphrase: SecretStr | None = None
    profiles: tuple[Path, ...] = ()
    templates: Path | None = None
    limits: InputLimits = InputLimits()
    imports: ImportSettings = ImportSettings()
    conversion: ConversionSettings = ConversionSettings()
    reserve: ReserveSettings = ReserveSettings()
    web: WebSettings = WebSettings()
    mail: MailSettings | None = None
    kafka: KafkaSettings | None = None
    webhooks: WebhookSettings = WebhookSettings()
    oidc: OidcSettings | None = None
    log: LogSettings = LogSettings()

    @property
    def database_url(self) -> str | None:
        return self.database.get_secret_value() if self.database else None

    def secrets(self) -> list[str]:
        passwords = (part.password for part in (self.mail, self.kafka) if part)
        oauth = self.mail.oauth if self.mail else None
        given = (
            *((oauth.client_secret, oauth.refresh_token) if oauth else ()),
            self.database,
            self.audit_passphrase,
            self.oidc.client_secret if self.oidc else None,
            *passwords,
        )
        return [secret.get_secret_value() for secret in given if secret]

    @classmethod
    def settings_customise_sources(
        cls,
        settings_cls: type[BaseSettings],
        init_settings: PydanticBaseSettingsSource,
        env_settings: PydanticBaseSettingsSource,
        dotenv_settings: PydanticBaseSettingsSource,
        file_secret_settings: PydanticBaseSettingsSource,
    ) -> tuple[PydanticBaseSettingsSource, ...]:
        return env_settings, init_settings


def load_settings(data: Path | None) -> Settings:
    """From the file that FOREWARN_SETTINGS names, or else the one in the data folder."""
    path = None
    if named := os.environ.get("FOREWARN_SETTINGS"):
        path = Path(named)
    elif data and (data / SETTINGS_FILE).exists():
        path = data / SETTINGS_FILE
    given = read_toml(path) if path else {}
    # Checked here, since pydantic-settings takes names such as `_env_file` as instructions.
    if unknown := sorted(given.keys() - Settings.model_fields.keys()):
        raise UnusableInput(f"Settings in {path}: {unknown[0]}: is not a known field")
    try:
        settings = Settings(**given)
    except (ValidationError, SettingsError) as error:
        where = f"{path} or the environment" if path else "the environment"
        cause = explain(error) if isinstance(error, ValidationError) else str(error)
        raise UnusableInput(f"Settings in {where}: {cause}") from None
    return _anchored(settings, path.parent if path else Path())


def _anchored(model: _M, folder: Path) -> _M:
    """Relative paths start at the settings file, wherever the service is started from."""

    def anchor(value: object) -> object:
        if isinstance(value, tuple):
            return tuple(map(anchor, value))
        if isinstance(value, BaseModel):
            return _anchored(value, folder)
        return folder / value if isinstance(value, Path) else value

    return model.model_copy(update={name: anchor(value) for name, value in model})
