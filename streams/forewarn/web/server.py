"""uvicorn, as one part of a process that has others."""

import asyncio
import socket
from collections.abc import AsyncIterator, Generator
from contextlib import asynccontextmanager, contextmanager

import uvicorn
from fastapi import FastAPI

from forewarn.errors import UnusableInput
from forewarn.web.site import Site
from forewarn.workers import GRACE_SECONDS


def listen(host: str, port: int) -> socket.socket:
    """Bound first, so that a port in use stops the start before anything has happened."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family)
    except OSError as error:
        raise UnusableInput(f"Cannot listen on {host}:{port}: {error.strerror}") from None
    # Accepted sockets inherit this. Without it every answer waits 40 ms for a delayed ACK.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


@asynccontextmanager
async def web_server(app: FastAPI, listener: socket.socket) -> AsyncIterator[None]:
    site: Site = app.state.site
    config = uvicorn.Config(
        app,
        lifespan="off",
        log_config=None,
        access_log=False,
        forwarded_allow_ips=[str(net) for net in site.settings.web.trusted_proxies],
        server_header=False,
        timeout_graceful_shutdown=GRACE_SECONDS,
    )
    server = _Server(config)
    task = asyncio.create_task(server.serve([listener]))
    try:
        yield
    finally:
        site.news.close()
        server.should_exit = True
        await task


class _Server(uvicorn.Server):
    @contextmanager
    def capture_signals(self) -> Generator[None, None, None]:
        """uvicorn's own handlers would end the process before the agents have stopped."""
        yield
