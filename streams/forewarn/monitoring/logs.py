"""The service's log: one JSON object a line, without secrets and without floods."""

import json
import logging
from collections.abc import Sequence
from datetime import UTC, datetime

from forewarn.config.settings import Settings

_STANDARD = {*vars(logging.makeLogRecord({})), "message", "asctime", "color_message"}
_QUIET_SECONDS = 10


def configure_logs(settings: Settings) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_Formatter(settings.log.format == "json", settings.secrets()))
    handler.addFilter(_Repeats())
    # The level is Forewarn's alone: libraries log whole messages and credentials when verbose.
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.getLogger("forewarn").setLevel(settings.log.level.upper())
    logging.captureWarnings(True)


class _Formatter(logging.Formatter):
    def __init__(self, as_json: bool, secrets: Sequence[str]) -> None:
        super().__init__()
        self._as_json = as_json
        self._secrets = secrets

    def format(self, record: logging.LogRecord) -> str:
        head = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": self._redacted(record.getMessage()),
        }
        fields = _fields(record)
        if record.exc_info:
            fields["exception"] = self._redacted(self.formatException(record.exc_info))
        if self._as_json:
            return json.dumps(head | fields, default=str)
        words = [" ".join(text.split()) for text in head.values()]
        return " ".join(words + [f"{name}={value!r}" for name, value in fields.items()])

    def _redacted(self, text: str) -> str:
        for secret in self._secrets:
            text = text.replace(secret, "[secret]")
        return text


class _Repeats(logging.Filter):
    """While a server is away, clients complain many times a second."""

    def __init__(self) -> None:
        super().__init__()
        self._since = 0.0
        self._seen: set[str] = set()

    def filter(self, record: logging.LogRecord) -> bool:
        if record.levelno < logging.WARNING:
            return True
        if abs(record.created - self._since) > _QUIET_SECONDS:
            self._since, self._seen = record.created, set()
        line = f"{record.getMessage()} {_fields(record)}"
        is_new = line not in self._seen
        self._seen.add(line)
        return is_new


def _fields(record: logging.LogRecord) -> dict[str, object]:
    return {name: value for name, value in vars(record).items() if name not in _STANDARD}
