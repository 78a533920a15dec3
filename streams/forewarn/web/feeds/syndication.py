"""Atom and RSS: one entry for each version of each advisory, paged as in RFC 5005. And CSV."""

from html import escape
from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.responses import StreamingResponse
from feedgenerator import Atom1Feed, Rss201rev2Feed

from forewarn.figures.advisory_list import advisory_list
from forewarn.journal.views import advisories
from forewarn.rendering.facts import title
from forewarn.rendering.renderer import printable, url
from forewarn.web.api.paging import next_page
from forewarn.web.feeds.conditional import if_changed
from forewarn.web.site import Cursor, PageSize, Site, ThisSite, attachment
from forewarn.web.wanted import Selection, Wanted

router = APIRouter(tags=["Public"])


class _Paged:
    feed: dict[str, Any]
    link_element: str

    def add_root_elements(self, handler: Any) -> None:
        super().add_root_elements(handler)  # type: ignore[misc]
        for relation, link in self.feed["paging"].items():
            if link:
                handler.addQuickElement(self.link_element, "", {"rel": relation, "href": link})


class _Atom(_Paged, Atom1Feed):  # type: ignore[misc]
    link_element = "link"


class _Rss(_Paged, Rss201rev2Feed):  # type: ignore[misc]
    link_element = "atom:link"


@router.get("/advisories.atom", summary="The advisories as an Atom feed", response_class=Response)
def atom(
    request: Request, site: ThisSite, wanted: Wanted, before: Cursor = None, limit: PageSize = 50
) -> Response:
    return _feed(_Atom, request, site, wanted, before, limit)


@router.get("/advisories.rss", summary="The advisories as an RSS feed", response_class=Response)
def rss(
    request: Request, site: ThisSite, wanted: Wanted, before: Cursor = None, limit: PageSize = 50
) -> Response:
    return _feed(_Rss, request, site, wanted, before, limit)


@router.get("/advisories.csv", summary="A row for each advisory", response_class=Response)
def market_list(site: ThisSite, wanted: Wanted) -> Response:
    """In the columns of the market's public list."""
    recorder = site.recorder
    parts = advisory_list(recorder.store, recorder.profile().time, wanted.wants, wanted.known_at)
    return StreamingResponse(parts, headers=attachment("advisories.csv"), media_type="text/csv")


def _feed(
    kind: type[_Atom | _Rss],
    request: Request,
    site: Site,
    wanted: Selection,
    before: int | None,
    limit: int,
) -> Response:
    renderer, path = site.renderer, request.url.path
    with site.recorder.store.reading() as connection:
        # Imported history would reach every reader as news, and push the real news off the page.
        found = advisories.before(
            connection, before, limit + 1, wanted.wants, wanted.known_at, with_history=False
        )
    found, older = next_page(
        site, path, found, limit, lambda last: wanted.query() | {"before": last.position}
    )

    def render() -> Response:
        feed = kind(
            title="Forewarn: Dispatch Advisories",
            link=f"{renderer.base_url}/",
            description="Notices of foreseeable constraints, and general advisories",
            author_name="System Management",
            feed_url=renderer.base_url + url(path, **wanted.query(), before=before),
            feed_guid=renderer.permanent_id(url("advisories", **wanted.query())).urn,
            paging={"first": renderer.base_url + url(path, **wanted.query()), "next": older},
        )
        for _, advisory in found:
            zone = renderer.zone(advisory.issued_at)
            issued, heading = advisory.issued_at.astimezone(zone), printable(title(advisory))
            feed.add_item(
                # RSS cannot say that a title is plain text, and readers take markup in one as HTML.
                title=escape(heading, quote=False) if kind is _Rss and "<" in heading else heading,
                link=renderer.link(advisory),
                description=renderer.render("shared/feed-entry.html", advisory=advisory, zone=zone),
                unique_id=renderer.advisory_id(advisory),
                unique_id_is_permalink=False,
                pubdate=issued,
                updateddate=issued,
            )
        return Response(feed.writeString("utf-8"), media_type=feed.content_type)

    return if_changed(request, site, found, render)
