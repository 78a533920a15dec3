"""Carries deliveries as webhooks, signed as the Standard Webhooks specification says."""

import asyncio
import json
import ssl

import httpx
from standardwebhooks import Webhook

from forewarn.config.settings import WebhookSettings
from forewarn.delivery.carrier import NotDelivered, Parcel
from forewarn.delivery.documents import advisory_document
from forewarn.delivery.targets import ForbiddenTarget, Resolver, checked_addresses, resolve
from forewarn.journal.recorder import system_clock
from forewarn.rendering.renderer import Renderer
from forewarn.rules.vocabulary.advisories import AnyAdvisory

# The specification recommends 15 to 30.
_TIMEOUT_SECONDS = 30
_GONE = 410
# About a day, at the default waits.
_MOST_ATTEMPTS = 275


class Webhooks:
    def __init__(
        self,
        renderer: Renderer,
        settings: WebhookSettings,
        tls: ssl.SSLContext,
        resolver: Resolver = resolve,
    ) -> None:
        self.retry_seconds = settings.retry_seconds
        # No connection is kept: two hosts may share an address, and each must prove its own name.
        self.transport: httpx.AsyncBaseTransport = httpx.AsyncHTTPTransport(
            verify=tls, limits=httpx.Limits(max_keepalive_connections=0)
        )
        self._renderer = renderer
        self._allowed = settings.allowed_networks
        self._resolver = resolver

    async def send(self, parcel: Parcel) -> None:
        [(delivery, entry)] = parcel.items
        advisory = entry.events[delivery.item]
        assert isinstance(advisory, AnyAdvisory)
        assert delivery.secret
        gives_up = delivery.attempts + 1 >= _MOST_ATTEMPTS
        try:
            async with asyncio.timeout(_TIMEOUT_SECONDS):
                status = await self._post(httpx.URL(delivery.address), delivery.secret, advisory)
        except ForbiddenTarget as error:
            raise NotDelivered(str(error), permanent=True) from None
        except (httpx.HTTPError, OSError, UnicodeError) as error:
            raise NotDelivered(f"No answer: {type(error).__name__}", permanent=gives_up) from None
        if not 200 <= status < 300:
            is_gone = status == _GONE
            raise NotDelivered(f"Answered {status}", permanent=gives_up or is_gone, gone=is_gone)

    async def close(self) -> None:
        """It holds nothing open."""

    async def _post(self, url: httpx.URL, secret: str, advisory: AnyAdvisory) -> int:
        document = advisory_document(self._renderer, advisory)
        body = json.dumps(
            {
                "type": f"{advisory.type}.issued",
                "timestamp": document["issued_at"],
                "data": document,
            }
        )
        identity, now = document["id"].removeprefix("urn:uuid:"), system_clock()
        headers = {
            "Host": url.netloc.decode(),
            "Content-Type": "application/json",
            "User-Agent": "Forewarn",
            "webhook-id": identity,
            "webhook-timestamp": str(int(now.timestamp())),
            "webhook-signature": Webhook(secret).sign(identity, now, body),
        }
        addresses = await checked_addresses(url, self._allowed, self._resolver)
        while True:
            # To the very address that was checked, since a second look-up could give another.
            target = url.copy_with(host=addresses.pop(0))
            name = {"sni_hostname": url.raw_host.decode()}
            request = httpx.Request("POST", target, headers=headers, content=body, extensions=name)
            try:
                # Straight to the transport, which knows neither redirects nor proxies.
                response = await self.transport.handle_async_request(request)
            except httpx.ConnectError:
                if addresses:
                    continue
                raise
            await response.aclose()
            return response.status_code
