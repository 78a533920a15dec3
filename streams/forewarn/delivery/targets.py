"""Where a webhook may be sent. Its owner must not be able to reach the operator's own network."""

import asyncio
import re
import socket
from collections.abc import Awaitable, Callable, Sequence
from contextlib import suppress
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address

import httpx

Resolver = Callable[[str], Awaitable[list[str]]]
Networks = Sequence[IPv4Network | IPv6Network]

_HOST = re.compile(rb"[\w.:-]+")
_GLOBAL_UNICAST = IPv6Network("2000::/3")
_PROTOCOL_ASSIGNMENTS = IPv4Network("192.0.0.0/24")


class ForbiddenTarget(ValueError):
    pass


async def resolve(host: str) -> list[str]:
    found = await asyncio.get_running_loop().getaddrinfo(host, None, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(str(info[4][0]) for info in found))


def read_target(text: str, allowed: Networks) -> str:
    """What can be told without a look-up. The rest is checked at each delivery."""
    url = None
    with suppress(httpx.InvalidURL, UnicodeError):
        url = httpx.URL(text.strip())
    if (
        not url
        or url.scheme not in ("http", "https")
        or not _HOST.fullmatch(url.raw_host)
        or len(text) > 2000
    ):
        raise ForbiddenTarget("must be a URL such as https://example.org/forewarn")
    if url.userinfo or not 0 < (url.port or 1) < 2**16:
        raise ForbiddenTarget("must have no user name or password, and a port under 65536")
    if url.scheme == "http" and not allowed:
        raise ForbiddenTarget("must use https")
    try:
        literal = ip_address(url.raw_host.decode())
    except ValueError:
        return str(url)
    _check(url, literal, allowed)
    return str(url)


async def checked_addresses(url: httpx.URL, allowed: Networks, resolver: Resolver) -> list[str]:
    addresses = await resolver(url.raw_host.decode())
    for address in addresses:
        _check(url, ip_address(address), allowed)
    return addresses


def _check(url: httpx.URL, address: IPv4Address | IPv6Address, allowed: Networks) -> None:
    if any(address in network for network in allowed):
        return
    if not _is_public(address):
        raise ForbiddenTarget("is not a public address, and the operator has not allowed it")
    if url.scheme != "https":
        raise ForbiddenTarget("must use https")


def _is_public(address: IPv4Address | IPv6Address) -> bool:
    if isinstance(address, IPv6Address):
        # Mapped, translated and tunnelled addresses can all hide a private IPv4 one.
        wrapped = address.sixtofour or address.teredo
        return address in _GLOBAL_UNICAST and address.is_global and not wrapped
    return address.is_global and not address.is_multicast and address not in _PROTOCOL_ASSIGNMENTS
