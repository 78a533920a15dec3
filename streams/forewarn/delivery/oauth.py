"""Access tokens for a mail server that takes no password (XOAUTH2)."""

import asyncio

from forewarn.config.settings import MailOAuthSettings
from forewarn.config.tls import trust
from forewarn.delivery.carrier import ChannelFault

_SPARE_SECONDS = 120


class AccessTokens:
    def __init__(self, settings: MailOAuthSettings) -> None:
        self._settings = settings
        self._tls = trust(settings.ca_file, "mail.oauth.ca_file")
        self._refresh_token = settings.refresh_token and settings.refresh_token.get_secret_value()
        self._token, self._until = "", 0.0

    async def get(self) -> str:
        now = asyncio.get_running_loop().time()
        if not self._token or now >= self._until:
            given = await self._ask()
            self._token = given["access_token"]
            self._until = now + float(given.get("expires_in") or 0) - _SPARE_SECONDS
            if self._refresh_token:
                self._refresh_token = given.get("refresh_token", self._refresh_token)
        return self._token

    def forget(self) -> None:
        self._token = ""

    async def _ask(self) -> dict[str, str]:
        from authlib.integrations.httpx_client import AsyncOAuth2Client  # Slow to load.

        settings = self._settings
        client = AsyncOAuth2Client(
            settings.client_id,
            settings.client_secret.get_secret_value(),
            token_endpoint_auth_method="client_secret_post",
            scope=settings.scope,
            verify=self._tls,
        )
        try:
            async with asyncio.timeout(20), client:
                if self._refresh_token:
                    token = await client.refresh_token(settings.token_url, self._refresh_token)
                else:
                    token = await client.fetch_token(
                        settings.token_url, grant_type="client_credentials"
                    )
                return {**token, "access_token": str(token["access_token"])}
        except Exception as error:  # Authlib passes on those of its HTTP library.
            raise ChannelFault(f"No token for mail from {settings.token_url}: {error!r}") from None
