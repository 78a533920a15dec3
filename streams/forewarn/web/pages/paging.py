"""No page shows a list whole: each has a part of it, and links to the rest."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol
from urllib.parse import quote

from fastapi import Request
from sqlalchemy import Connection

from forewarn.rendering.renderer import url

PAGE = 50


class Source(Protocol):
    """A list that the database pages."""

    def count(self, connection: Connection) -> int: ...

    def read(self, connection: Connection, skip: int, most: int | None) -> Sequence[Any]: ...


@dataclass(frozen=True)
class Page:
    items: Sequence[Any]
    #: How many come before these, and how many there are in all.
    skipped: int
    total: int
    earlier: str | None = None
    later: str | None = None
    #: On a page that answers a form, which no link can bring back: the rest, to be unfolded.
    folded: Sequence[Sequence[Any]] = ()


@dataclass(frozen=True)
class Pager:
    request: Request
    root: str

    def here(self, **changes: object) -> str:
        """This page's URL with some of its query changed. None leaves a name out."""
        query = self.request.query_params
        kept = {name: query.getlist(name) for name in query}
        return url(self.root + quote(self.request.url.path), **kept | changes)

    def of(self, items: Sequence[Any] | Page, key: str = "page", size: int = PAGE) -> Page:
        """`key` is the list's name in the query, where a page has several."""
        if isinstance(items, Page):
            return items
        if self.request.method != "GET":
            rest = [items[first : first + size] for first in range(size, len(items), size)]
            return Page(items[:size], 0, len(items), folded=rest)
        return self._page(len(items), key, size, lambda skip: items[skip : skip + size])

    def read(
        self, connection: Connection, source: Source, key: str = "page", size: int = PAGE
    ) -> Page:
        total = source.count(connection)
        return self._page(total, key, size, lambda skip: source.read(connection, skip, size))

    def _page(self, total: int, key: str, size: int, read: Callable[[int], Sequence[Any]]) -> Page:
        asked, last = self.request.query_params.get(key, ""), max(1, -(-total // size))
        # A list that has shrunk shows its last page, not an empty one.
        number = min(max(1, int(asked)), last) if re.fullmatch(r"[0-9]{1,9}", asked) else 1
        earlier, later = (
            f"{self.here(**{key: n})}#{key}"
            if 1 <= n <= last and self.request.method == "GET"
            else None
            for n in (number - 1, number + 1)
        )
        skip = (number - 1) * size
        return Page(read(skip) if total else (), skip, total, earlier, later)
