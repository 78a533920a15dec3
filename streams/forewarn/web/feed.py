"""The Atom feed: one entry for each version of each advisory, paged as in RFC 5005."""

from typing import Any

from fastapi import APIRouter, Request, Response
from feedgenerator import Atom1Feed

from forewarn.rendering.facts import title
from forewarn.rendering.renderer import printable
from forewarn.web.public_api import advisories_page
from forewarn.web.site import Cursor, PageSize, ThisSite

router = APIRouter(tags=["Public"])

_PATH = "/advisories.atom"


class _PagedFeed(Atom1Feed):  # type: ignore[misc]
    def add_root_elements(self, handler: Any) -> None:
        super().add_root_elements(handler)
        for relation, link in self.feed["paging"].items():
            if link:
                handler.addQuickElement("link", "", {"rel": relation, "href": link})


@router.get(_PATH, summary="The advisories as an Atom feed", response_class=Response)
async def atom(
    request: Request, site: ThisSite, before: Cursor = None, limit: PageSize = 50
) -> Response:
    renderer = site.renderer
    found, older = await advisories_page(site, _PATH, before, limit)
    first = renderer.base_url + _PATH
    feed = _PagedFeed(
        title="Forewarn: Dispatch Advisories",
        link=f"{renderer.base_url}/",
        description="",
        author_name="System Management",
        feed_url=f"{first}?{request.url.query}" if request.url.query else first,
        feed_guid=renderer.permanent_id("advisories").urn,
        paging={"first": first, "next": older},
    )
    for _, advisory in found:
        zone = renderer.zone(advisory.issued_at)
        issued = advisory.issued_at.astimezone(zone)
        feed.add_item(
            title=printable(title(advisory)),
            link=renderer.link(advisory),
            description=renderer.render("shared/feed-entry.html", advisory=advisory, zone=zone),
            unique_id=renderer.advisory_id(advisory),
            pubdate=issued,
            updateddate=issued,
        )
    return Response(feed.writeString("utf-8"), media_type=feed.content_type)
