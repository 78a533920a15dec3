"""Whose fault a mail server's reply is, by its enhanced status code (RFC 3463) or its words."""

import re

import aiosmtplib

from forewarn.delivery.carrier import ChannelFault, NotDelivered

_NEEDS_SIGN_IN = (530, 534, 535, 538)
_TOO_LARGE = 552
_ENHANCED = re.compile(r"\d{3} #?([245])\.(\d{1,3}\.\d{1,3})\b")
#: A subject and a detail. Servers put these off until the recipient is named, or even the message.
_OUR_OWN = re.compile(
    r"""1\.(7|8|90)           # The sender's address, or its daily limit
      | 4\.5 | 2\.252        # Its quota, or its right to send as that address
      | 7\.(8|9|1[0-4]|2[0-7]|30|57|60|139|23[23]|[567]\d\d)  # Signing in, SPF, DMARC or a ban""",
    re.VERBOSE,
)
_ABOUT_THE_SENDER = re.compile(
    r"(sender address|client host|helo command) rejected|SubmissionQuotaExceeded|SendAsDenied"
    r"|too many (\w+ )?connections|concurrent connections",
    re.IGNORECASE,
)
_NOT_TAKING_MAIL = "3.2"
#: A full mailbox or system, a recipient's own rate limit, and trouble on the way to it.
_PASSING = re.compile(r"2\.(2|12[12])|3\.[12]|4\.[23467]")
_SOUNDS_PASSING = re.compile(
    r"relay(ing)? (access )?(denied|not )|(unable|not permitted) to relay"
    r"|mailbox (is )?full|over quota|quota exceeded",
    re.IGNORECASE,
)
_ADDRESS = re.compile(r"[^\s<>]+@[^\s<>]+")


def blame(error: Exception) -> ChannelFault | NotDelivered:
    if not isinstance(error, aiosmtplib.SMTPResponseException):
        return NotDelivered(str(error) or type(error).__name__, permanent=False)
    reply = f"{error.code} {error.message}".encode(errors="replace").decode().replace("\0", "")
    kind, detail = found.groups() if (found := _ENHANCED.match(reply)) else ("", "")
    if (
        (isinstance(error, aiosmtplib.SMTPSenderRefused) and error.code != _TOO_LARGE)
        or error.code in _NEEDS_SIGN_IN
        or (kind, detail) == ("4", _NOT_TAKING_MAIL)
        or _OUR_OWN.fullmatch(detail)
        or _ABOUT_THE_SENDER.search(reply)
    ):
        return ChannelFault(f"The mail server answered {_ADDRESS.sub('[address]', reply)}")
    # RFC 5321, 4.5.3.1.10: a bare 552 to a recipient is to be taken as temporary.
    is_full = isinstance(error, aiosmtplib.SMTPRecipientRefused) and error.code == _TOO_LARGE
    passes = kind == "4" or _PASSING.fullmatch(detail) or _SOUNDS_PASSING.search(reply)
    is_final = 500 <= error.code < 600 and not (passes or (is_full and not detail))
    return NotDelivered(reply, permanent=is_final)
