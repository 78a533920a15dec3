"""Which certificates Forewarn's clients trust."""

import ssl
from pathlib import Path

from forewarn.errors import UnusableInput


def trust(ca_file: Path | None, setting: str) -> ssl.SSLContext:
    try:
        return ssl.create_default_context(cafile=ca_file)
    except OSError as error:
        raise UnusableInput(f"{setting}: {ca_file}: {error}") from None
