"""Paging by cursor, which stays stable while new items arrive."""

from collections.abc import Callable
from typing import TypeVar

from forewarn.rendering.renderer import url
from forewarn.web.site import Site

T = TypeVar("T")


def next_page(
    site: Site, path: str, items: list[T], limit: int, cursor: Callable[[T], dict[str, object]]
) -> tuple[list[T], str | None]:
    """Takes up to `limit + 1` items, and gives one page of them and the link to the next."""
    if len(items) <= limit:
        return items, None
    query = cursor(items[limit - 1]) | {"limit": limit}
    return items[:limit], site.renderer.base_url + url(path, **query)
