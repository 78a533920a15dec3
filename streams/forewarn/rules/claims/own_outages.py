"""Where a claim meets the facility's own outages: those it replaces, and those it overlaps."""

from collections.abc import Iterator, Sequence

from forewarn.rules.market import wording
from forewarn.rules.market.periods import Span, overlap
from forewarn.rules.state.context import Context
from forewarn.rules.state.spelling import one_of
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.claims import Claim, SubmitClaim
from forewarn.rules.vocabulary.findings import Flag, Refusal
from forewarn.rules.vocabulary.outage_book import FacilityOutage


def replaced_by(context: Context, request: SubmitClaim, last: Claim | None) -> tuple[str, ...]:
    """As their records spell them. A slip would leave the MW forced, so it is refused."""
    names = []
    for given in request.replaces:
        alike = context.state.alike(FacilityOutage, given)
        own = [each for each in alike if each.facility == request.facility]
        name = one_of("replaces", given, (each.outage for each in own))
        period = context.time.cover(request)
        fits = (o.kind == "forced" and _takes_mw(o, [period]) for o in own if o.outage == name)
        # One that it named before may since have been withdrawn, or trimmed out of it.
        if not any(fits) and not (last and name in last.replaces):
            raise Refusal(
                f"replaces: {request.facility} has no Forced Outage {given} in the claim's period."
            )
        names.append(name)
    return tuple(dict.fromkeys(names))


def overlaps_of_claim(context: Context, claim: Claim) -> Iterator[Flag]:
    if context.has(Ruling.MW_FOR_MW) and claim.status in ("approved", "review"):
        booked = context.state.booked_on(claim.facility, context.time.cover(claim))
        outages = (each for each in booked if isinstance(each, FacilityOutage))
        if met := [each for each in outages if _meets(claim, each, claim.asked)]:
            yield _flag(claim, met)


def overlaps_of_outage(
    context: Context, outage: FacilityOutage, last: FacilityOutage | None
) -> Iterator[Flag]:
    if context.has(Ruling.MW_FOR_MW) and outage.facility and outage.period:
        for claim in context.state.records_on(outage.facility, outage.period)[1]:
            spans = claim.asked if claim.status == "review" else claim.counted
            if _meets(claim, outage, spans) and not (last and _meets(claim, last, spans)):
                yield _flag(claim, [outage])


def _meets(claim: Claim, outage: FacilityOutage, spans: Sequence[Span]) -> bool:
    return outage.outage not in claim.replaces and _takes_mw(outage, spans)


def _takes_mw(outage: FacilityOutage, spans: Sequence[Span]) -> bool:
    parts = (part for part in outage.portions if part.mw and outage.counted)
    return any(overlap(part, span) for part in parts for span in spans)


def _flag(claim: Claim, outages: Sequence[FacilityOutage]) -> Flag:
    names = wording.listed([f"{each.kind} outage {each.outage}" for each in outages])
    advice = ""
    if any(each.kind == "forced" for each in outages):
        advice = (
            " Once approved, a late claim supersedes Forced Outages MW for MW."
            if claim.late
            else " If they are the same MW, send the claim again and name what it replaces."
        )
    return Flag(
        concern="own_outage_overlap",
        claim=claim.claim,
        facility=claim.facility,
        participant=claim.participant,
        reason=f"Claim {claim.claim} of {claim.participant} overlaps {names} of {claim.facility}. "
        f"Up to its capacity they count in the order forced, planned, consequential (§4.2.5)."
        f"{advice}",
    )
