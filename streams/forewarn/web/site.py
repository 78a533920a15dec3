"""What the routes share: the running parts, and who is asking."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, HTTPException, Path, Query, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from forewarn.access.tokens import token_holder
from forewarn.agents.channel import ChannelAgent
from forewarn.config.settings import Settings
from forewarn.intake.intake import Intake
from forewarn.journal.recorder import Recorder
from forewarn.monitoring.monitor import Monitor
from forewarn.proposals.solver import Solvers
from forewarn.rendering.renderer import Renderer
from forewarn.reserve.reserve import Reserve
from forewarn.rules.market.actors import Actor, Role
from forewarn.web.news import News


@dataclass(frozen=True)
class Site:
    recorder: Recorder
    intake: Intake
    channel: ChannelAgent
    renderer: Renderer
    monitor: Monitor
    settings: Settings
    news: News
    solvers: Solvers

    @property
    def reserve(self) -> Reserve:
        return Reserve(self.recorder, self.settings.reserve)


async def _site(request: Request) -> Site:
    site: Site = request.app.state.site
    return site


ThisSite = Annotated[Site, Depends(_site)]

_bearer = HTTPBearer(auto_error=False, description="From `forewarn tokens add`")


async def _caller(
    site: ThisSite, credentials: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]
) -> Actor:
    if credentials:
        if actor := await site.recorder.store.read(token_holder, credentials.credentials):
            return actor
        problem = "The token is unknown or revoked."
    else:
        problem = "Send a token, as `Authorization: Bearer TOKEN`."
    raise HTTPException(401, problem, {"WWW-Authenticate": "Bearer"})


Caller = Annotated[Actor, Depends(_caller)]


async def _overseer(caller: Caller) -> Actor:
    if not caller.sees_everything:
        raise HTTPException(403, "Only System Management and the ERA can read this.")
    return caller


Overseer = Annotated[Actor, Depends(_overseer)]


async def _claims_reader(caller: Caller) -> Actor:
    if caller.role is Role.NETWORK_OPERATOR:
        raise HTTPException(403, "A Network Operator cannot read claims or the outage book.")
    return caller


ClaimsReader = Annotated[Actor, Depends(_claims_reader)]


async def _controller(caller: Caller) -> Actor:
    if caller.role is not Role.SYSTEM_MANAGEMENT:
        raise HTTPException(403, "Only System Management can do this.")
    return caller


Controller = Annotated[Actor, Depends(_controller)]

Number = Annotated[int, Path(ge=1, lt=2**63)]
Cursor = Annotated[int | None, Query(ge=0, lt=2**63)]
Words = Annotated[str, Query(max_length=200)]
PageSize = Annotated[int, Query(ge=1, le=500)]


def attachment(name: str) -> dict[str, str]:
    """The header that has a browser save the answer as a file."""
    return {"Content-Disposition": f'attachment; filename="{name}"'}
