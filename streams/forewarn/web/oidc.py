"""The OpenID Connect provider, with the checks of the specification that Authlib leaves out."""

from base64 import b64encode
from typing import Any
from urllib.parse import quote_plus

from fastapi import Request, Response

from forewarn.config.settings import OidcSettings
from forewarn.config.tls import trust


async def to_provider(settings: OidcSettings, request: Request, back: str) -> Response:
    response: Response = await (await _provider(settings)).authorize_redirect(request, back)
    return response


async def subject_from(settings: OidcSettings, request: Request) -> str:
    """Not the e-mail address, which a provider may let its users choose."""
    token = await (await _provider(settings)).authorize_access_token(request)
    claims = token["userinfo"]
    # Core 3.1.3.7: it must be meant for this client, and for no party that is not trusted.
    if claims["aud"] not in (settings.client_id, [settings.client_id]):
        raise ValueError("The ID token has another audience")
    return str(claims["sub"])


async def _provider(settings: OidcSettings) -> Any:
    from authlib.integrations.starlette_client import OAuth  # Slow to load, and seldom needed.

    issuer = settings.issuer.rstrip("/")
    provider = OAuth().register(
        "provider",
        client_id=settings.client_id,
        client_secret=settings.client_secret.get_secret_value(),
        server_metadata_url=f"{issuer}/.well-known/openid-configuration",
        client_kwargs={
            "scope": "openid",
            "code_challenge_method": "S256",
            "token_endpoint_auth_method": _basic,
            "verify": trust(settings.ca_file, "oidc.ca_file"),
        },
    )
    # Discovery 4.3. Authlib compares a token's issuer only with the one that is published.
    if (published := (await provider.load_server_metadata()).get("issuer", "")).rstrip(
        "/"
    ) != issuer:
        raise ValueError(f"The provider calls itself {published}, and not {settings.issuer}")
    return provider


def _basic(client: Any, method: str, uri: str, headers: Any, body: str) -> tuple[str, Any, str]:
    """RFC 6749, 2.3.1: each is form-encoded before the two are joined."""
    pair = f"{quote_plus(client.client_id)}:{quote_plus(client.client_secret)}"
    headers["Authorization"] = f"Basic {b64encode(pair.encode()).decode()}"
    return uri, headers, body
