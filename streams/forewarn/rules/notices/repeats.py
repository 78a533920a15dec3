"""Whether a revision of a network outage says what an earlier one did, however it is spelt."""

import json
from hashlib import sha256

from forewarn.rules.market.actors import is_same_operator, operator_code
from forewarn.rules.market.periods import Period
from forewarn.rules.notices.impacts import asked_by, terms_of
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.network_outages import Impact, Outage, ReviseOutage
from forewarn.rules.vocabulary.statuses import FINAL


def essence(*texts: str) -> list[str]:
    """Without their case, spacing and order."""
    return sorted({"".join(text.casefold().split()) for text in texts})


def digest_of(revision: ReviseOutage) -> str:
    said: tuple[object, ...] = (revision.status,)
    if revision.status not in FINAL:
        start, end = revision.start, revision.end
        impacts = {
            f"{_limiting(each)} {each.start or start} {each.end or end}"
            for each in revision.impacts
        }
        restored = {f"{each.start} {each.end}" for each in revision.restorations}
        texts = (
            essence(*revision.equipment),
            essence(revision.description),
            essence(revision.cause_detail),
        )
        daily = revision.daily and f"{revision.daily.first} {revision.daily.until}"
        said += (revision.kind, f"{start} {end}", daily, revision.cause, *texts)
        said += (sorted(impacts), sorted(restored))
    return sha256(json.dumps(said).encode()).hexdigest()[:16]


def _limiting(impact: Impact) -> str:
    codes = sorted({code.casefold() for code in impact.codes})
    if len(codes) == 1 and impact.withdrawal_limit_mw is None:
        return f"{codes[0]} {impact.limit_mw}"
    return f"{codes} {impact.limit_mw} {impact.withdrawal_limit_mw} {impact.split}"


def says_the_same(context: Context, revision: ReviseOutage, recorded: Outage) -> bool:
    if revision.operator and not is_same_operator(
        operator_code(revision.operator), recorded.operator_code
    ):
        return False
    if recorded.said:
        return recorded.said == digest_of(revision)
    # Rules 1 kept no digest, so this goes by what the revision came to.
    if revision.status in FINAL or revision.status != recorded.status:
        return revision.status == recorded.status
    period = Period(revision.start, revision.end) if revision.start and revision.end else None
    terms, _ = terms_of(context, revision)
    asked = asked_by(context, terms, period, revision.daily).limits
    return not (terms.shared or terms.withdrawal) and (
        period,
        asked,
        revision.cause,
        essence(*revision.equipment),
        essence(revision.description),
    ) == (
        recorded.period,
        recorded.asked,
        None,
        essence(*recorded.equipment),
        essence(recorded.description),
    )
