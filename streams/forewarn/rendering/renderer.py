"""The Jinja2 templates, and the links and permanent ids that go into them."""

import logging
import re
import uuid
from datetime import UTC, datetime
from hashlib import sha256
from pathlib import Path
from typing import Any, Literal
from urllib.parse import quote, urlencode, urlsplit
from zoneinfo import ZoneInfo

from itsdangerous import BadSignature, Signer

from forewarn.rendering import facts
from forewarn.rendering.constraints import in_short, lowest_limit
from forewarn.rendering.events import (
    cause_of_outage,
    dated,
    impact_row,
    outage_period,
    revision_name,
    told,
)
from forewarn.rendering.templates import BUILT_IN, compile_all, outdated, templates_from
from forewarn.rules.market import wording
from forewarn.rules.market.profile import Profiles
from forewarn.rules.vocabulary.advisories import Advisory

log = logging.getLogger(__name__)

Purpose = Literal["confirm", "unsubscribe", "acknowledge"]

# XML cannot carry these, and a terminal would obey them.
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")


def printable(text: str) -> str:
    return _CONTROLS.sub("\N{REPLACEMENT CHARACTER}", text)


def url(path: str, **query: object) -> str:
    given = {
        name: value.isoformat() if isinstance(value, datetime) else value
        for name, value in query.items()
        if value not in (None, "", (), [])
    }
    return f"{path}?{urlencode(given, doseq=True)}" if given else path


class Renderer:
    def __init__(
        self,
        store_id: str,
        secret: str,
        profiles: Profiles,
        base_url: str,
        overrides: Path | None = None,
    ) -> None:
        self.store_id = store_id
        self.base_url = base_url
        #: The sub-path that it is served under, if any.
        self.root = urlsplit(base_url).path
        self._profiles = profiles
        self._secret = secret
        self._templates = templates_from(overrides)
        self._templates.filters |= {
            "figure": wording.figure,
            "day": wording.day,
            "mw": wording.mw,
            "when": wording.when,
            "period": wording.period,
            "clock": wording.clock,
            "facts": facts.facts,
            "revision": revision_name,
            "told": told,
            "cause": cause_of_outage,
            "outage_period": outage_period,
            "dated": dated,
            "wanted": facts.wanted,
            "headline": facts.headline,
            "lowest_limit": lowest_limit,
            "in_short": in_short,
            "together": wording.together,
            "impact_row": impact_row,
            "title_of": facts.title,
            "mail_mode": facts.MAIL_MODES.get,
            "state": facts.STATE_NAMES.get,
            "segment": lambda text: quote(text, safe=""),
        }
        # For operators' own templates.
        self._templates.tests["fits"] = lambda text, room: len(text) <= room
        self._templates.globals |= {
            "base_url": base_url,
            "link": self.link,
            "zone_at": self.zone,
            "root": self.root,
            "url": lambda path, **query: url(self.root + path, **query),
        }
        compile_all(self._templates)
        self._built_in = self._templates.overlay(loader=BUILT_IN) if overrides else None
        #: What is wrong with the operator's own templates, for System Management to see.
        self.faults: set[str] = set(outdated(overrides)) if overrides else set()
        for fault in sorted(self.faults):
            log.warning(fault)

    def render(self, name: str, **values: Any) -> str:
        return printable(self._templates.get_template(name).render(values))

    def render_page(self, name: str, **values: Any) -> str:
        """An override that fails, as an earlier release's may, must not take its page away."""
        try:
            return self.render(name, **values)
        except Exception:
            if not self._built_in:
                raise
            log.exception("Could not make %s with the operator's templates", name)
        self.faults.add(f"Your own templates fail on {name}, so the built-in ones are used for it.")
        return printable(self._built_in.get_template(name).render(values))

    def zone(self, moment: datetime) -> ZoneInfo:
        return self._profiles.at(moment).time_zone

    def link(self, advisory: Advisory) -> str:
        return f"{self.base_url}/advisories/{advisory.number}#v{advisory.version}"

    def signed_link(self, purpose: Purpose, *numbers: int) -> str:
        """A link that only its recipient has, to a subscriber, a request or a delivery."""
        signer = Signer(self._secret, purpose, digest_method=sha256)
        return f"{self.base_url}/{purpose}/{signer.sign('-'.join(map(str, numbers))).decode()}"

    def signed_numbers(self, purpose: Purpose, token: str) -> list[int]:
        """Empty unless it is one of those links."""
        try:
            signed = Signer(self._secret, purpose, digest_method=sha256).unsign(token)
        except BadSignature:
            return []
        return list(map(int, signed.split(b"-")))

    def permanent_id(self, name: str) -> uuid.UUID:
        """The same for as long as the store lives, whatever the settings."""
        return uuid.uuid5(uuid.UUID(self.store_id), name)

    def advisory_id(self, advisory: Advisory) -> str:
        # With the time, since after a restore a number may be used again for something else.
        issued = advisory.issued_at.astimezone(UTC).isoformat()
        return self.permanent_id(f"advisory {advisory.number} {advisory.version} {issued}").urn
