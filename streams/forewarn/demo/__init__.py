"""`forewarn demo`: the whole service on loopback, with a story, in a store that is thrown away."""

import json
import secrets
import tempfile
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from forewarn.access.subscribers import subscribe
from forewarn.access.tokens import issue_token
from forewarn.access.users import add_user
from forewarn.config.settings import MailSettings, ReserveSettings, Settings, WebSettings
from forewarn.demo import market, overlap, story, today
from forewarn.demo.inbox import Inbox
from forewarn.intake.intake import Intake, Submission
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.store import Store
from forewarn.profiles import DEFAULT, BuiltIn, load_profiles
from forewarn.rules.market.actors import Actor
from forewarn.rules.market.market_time import MarketTime
from forewarn.service import Service, stop_signal
from forewarn.web.server import listen

_HOST = "127.0.0.1"


async def run_demo(port: int, profile: BuiltIn = DEFAULT, *, real_size: bool = False) -> None:
    inbox, stopping = Inbox(), stop_signal()
    with (
        listen(_HOST, port) as listener,
        tempfile.TemporaryDirectory(prefix="forewarn-demo-") as folder,
        Store.open(Path(folder), create="live") as store,
    ):
        async with inbox.receiving(_HOST) as mail_port:
            # Not from the environment, so that the demo cannot reach a real broker or mail server.
            settings = Settings.model_construct(
                web=WebSettings(host=_HOST, port=listener.getsockname()[1]),
                reserve=ReserveSettings(
                    planning_margin_mw=None if real_size else story.PLANNING_MARGIN_MW
                ),
                mail=MailSettings(
                    host=_HOST,
                    port=mail_port,
                    security="none",
                    sender="advisories@forewarn.example",
                ),
            )
            recorder = Recorder(store, load_profiles([Path(profile)]), settings.limits)
            service = Service(settings, recorder)
            service.app.include_router(inbox.router())
            scenes = _set_the_stage(recorder, real_size)
            async with service.running():
                password = secrets.token_urlsafe(12)
                tokens = await _play(service, scenes, password, real_size)
                print(
                    _welcome(settings.web.public_url, password, tokens, recorder, real_size),
                    flush=True,
                )
                await service.serve(listener, stopping)


def script(
    now: datetime, time: MarketTime, *, real_size: bool, is_today: bool = False
) -> tuple[list[story.Scene], list[story.Scene]]:
    """The standing data, and then what happens, in order."""
    peak_mw = market.PEAK_LOAD_MW if real_size else story.PEAK_LOAD_MW
    parts = [story.tell(now, time, peak_mw, near=1 / 6 if is_today else 1)]
    parts += [market.tell(now, time) if real_size else ([], overlap.tell(now, time))]
    parts += [today.tell(now, time, real_size=real_size)] if is_today else []
    setup, scenes = ([scene for part in parts for scene in part[n]] for n in (0, 1))
    return setup, sorted(scenes, key=lambda scene: scene.at)


def _set_the_stage(recorder: Recorder, real_size: bool) -> list[story.Scene]:
    """Before the service moves the journal's time to the present. Gives the scenes to play."""
    setup, scenes = script(
        recorder.clock(), recorder.profile().time, real_size=real_size, is_today=_is_today(recorder)
    )
    Intake(recorder).decide([_submission(scene) for scene in setup])
    # On the story's clock, or the audit log would show time going back at the first scene.
    earlier = replace(recorder, clock=lambda: setup[-1].at)
    for address, actor in story.SUBSCRIBERS.items():
        subscribe(
            earlier,
            story.CONTROL_ROOM,
            address,
            actor.role,
            actor.participant,
            story.facilities_of(actor),
            mail="outage" if real_size else "each",
        )
    return scenes


async def _play(
    service: Service, scenes: list[story.Scene], password: str, real_size: bool
) -> dict[Actor, str]:
    recorder = service.recorder
    await service.channel.submit_all([_submission(scene) for scene in scenes])
    if not real_size:  # Whose equipment the example network does not have.
        await service.channel.submit(await overlap.accepted_proposal(recorder))
    for actor in story.CAST:
        add_user(recorder, story.CONTROL_ROOM, actor, password=password)
    return {actor: issue_token(recorder, story.CONTROL_ROOM, actor) for actor in story.CAST}


def _is_today(recorder: Recorder) -> bool:
    return recorder.profile().name != DEFAULT


def _submission(scene: story.Scene) -> Submission:
    return Submission(json.dumps(scene.command).encode(), scene.actor, "demo", at=scene.at)


def _welcome(
    url: str, password: str, tokens: dict[Actor, str], recorder: Recorder, real_size: bool
) -> str:
    holders = "\n".join(f"  {actor.name:18}{token}" for actor, token in tokens.items())
    trip = json.dumps(story.next_command(recorder.clock(), recorder.profile().time))
    parts = {story: True, overlap: not real_size, today: _is_today(recorder)}
    summary = "\n".join(part.SUMMARY for part, is_told in parts.items() if is_told)
    return f"""\
Forewarn is running with sample data. Stop it with Ctrl-C.

{summary}

Look at
  the board         {url}/
  the mail          {url}/demo/inbox
  the feed          {url}/advisories.atom
  the JSON          {url}/api/advisories

Sign in at {url}/sign-in with any of these names and the password {password}
Each also has a bearer token for the API:
{holders}

For example, read the wind farm's claims, then report a line trip and watch the board:
  curl -H 'Authorization: Bearer {tokens[story.WIND_FARM]}' {url}/api/claims
  curl -H 'Authorization: Bearer {tokens[story.NETWORK]}' {url}/api/commands -d '{trip}'
"""
