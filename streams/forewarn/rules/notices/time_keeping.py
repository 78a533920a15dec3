"""What the lock makes of a command that had to wait, and of a clock that went back."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from forewarn.rules.market import wording
from forewarn.rules.market.actors import Role
from forewarn.rules.state.context import Context
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.advisories import Held
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refusal
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.recovery import ClockReset, ResetClock


def reset_clock(context: Context, command: ResetClock) -> Iterator[Event]:
    yield ClockReset(at=context.now, reason=command.reason)
    yield Flag(
        to=Role.ERA,
        concern="clock_reset",
        reason=f"System Management set the journal's time to "
        f"{wording.when(context.now, context.zone)}. Intervals that had locked by a later time "
        f"are open again: {command.reason}",
    )


def not_before(context: Context, outage: Outage) -> Context:
    """A replay's clock may step back, and must not reopen what was locked at the last change."""
    if context.now >= outage.changed_at or context.state.get(ClockReset, ClockReset.type):
        return context
    return replace(context, now=outage.changed_at)


def waited(
    context: Context, events: Sequence[Event], decide: Callable[[Context], Iterable[Event]]
) -> Iterator[Flag]:
    """Flagged if it would have fared better on arrival. A sender's time never opens the lock."""
    arrived = context.received
    if not (arrived and arrived < context.now and context.has(Ruling.WAIT_FLAGGED)):
        return
    if not (missed := _missed(events)):
        return
    try:
        if _missed(decide(replace(context, now=arrived))) == missed:
            return
    except Refusal:
        return
    first = next(each for each in events if _missed([each]))
    assert isinstance(first, Held | Claim)
    what, passed, remedy = (
        (f"Claim {first.claim} of {first.participant}", "its deadline", "determination")
        if isinstance(first, Claim)
        else (f"This change to outage {first.outage}", "a lock", "correction")
    )
    yield Flag(
        concern="waited",
        outage=first.outage,
        participant=getattr(first, "participant", None),
        reason=f"{what} arrived at {wording.when(arrived, context.zone)}, and waited past "
        f"{passed}: it was decided at {wording.when(context.now, context.zone)}. "
        f"A {remedy} can give it the result that it would have had.",
    )


def _missed(events: Iterable[Event]) -> list[object]:
    return [
        (each.facility, each.constraint) if isinstance(each, Held) else each.key
        for each in events
        if isinstance(each, Held) or (isinstance(each, Claim) and each.late)
    ]
