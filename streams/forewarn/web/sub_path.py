"""Serving under the path of `web.base_url`, whether or not the proxy in front takes it off."""

from urllib.parse import unquote, urlsplit

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send


class SubPath:
    """Routes see paths without it. Templates put it before their links, as `root`."""

    def __init__(self, app: ASGIApp, root: str) -> None:
        self._app = app
        self._root = root

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_within(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                where = headers.get("location", "")
                if message["status"] == 307:  # The router's own, for a slash too many.
                    where = urlsplit(where)._replace(scheme="", netloc="").geturl()
                if where.startswith("/"):
                    headers["location"] = self._root + where
            await send(message)

        path, root = scope.get("path", ""), unquote(self._root)
        if path == root or path.startswith(f"{root}/"):
            scope = {**scope, "path": path.removeprefix(root) or "/"}
        await self._app(scope, receive, send_within)
