"""What a decision may know besides its command."""

from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.market.market_time import MarketTime
from forewarn.rules.market.profile import Profile
from forewarn.rules.state.market_state import MarketState
from forewarn.rules.state.versions import RULES_VERSION, Ruling
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.findings import Refusal
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.registers import Facility


@dataclass(frozen=True)
class Context:
    state: MarketState
    actor: Actor
    now: datetime
    profile: Profile
    #: Lower only when an audit decides an old entry again.
    rules: int = RULES_VERSION
    #: When the broker or the web server took the command in. No decision goes by it.
    received: datetime | None = None

    def has(self, ruling: Ruling) -> bool:
        return self.rules >= ruling.since

    @property
    def time(self) -> MarketTime:
        return self.profile.time

    @property
    def zone(self) -> ZoneInfo:
        return self.profile.time_zone

    def clause(self, parameter: str) -> str:
        return self.profile.clauses[parameter]

    def facility(self, code: str, at: datetime | None = None) -> Facility:
        """With its standing data at that time, or now."""
        return self.registered(code).on(at or self.now)

    def registered(self, code: str) -> Facility:
        if facility := self.state.get(Facility, code):
            return facility
        raise Refusal(f"facility: {code} is not a registered facility")

    def outage(self, reference: str) -> Outage:
        if outage := self.state.get(Outage, reference):
            return outage
        raise Refusal(f"outage: there is no outage {reference}")

    def claims_against(self, outage: str, facility: str | None = None) -> list[Claim]:
        """In order of submission. One that came before its outage may spell it otherwise."""
        return [
            claim
            for claim in self.state.claims_citing(outage)
            if facility in (None, claim.facility)
            and (
                claim.outage == outage
                or (self.has(Ruling.ANY_CASE) and not self.state.get(Outage, claim.outage or ""))
            )
        ]

    def check_owner(self, field: str, participant: str) -> None:
        actor = self.actor
        if actor.role is Role.PARTICIPANT and actor.participant != participant:
            raise Refusal(
                f"{field}: {actor.participant} can act only for its own facilities.", "forbidden"
            )

    def check_may_carry_over(self, *, is_new: bool) -> None:
        """What comes from another system is past the time limits, so the way in is narrow."""
        if self.actor.role is not Role.SYSTEM_MANAGEMENT:
            raise Refusal("carried_over: is only for System Management.", "forbidden")
        if not is_new:
            raise Refusal("carried_over: that reference is of a record that was made here.")
