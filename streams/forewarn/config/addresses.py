"""E-mail addresses, checked once for settings and subscribers alike."""

from email_validator import EmailNotValidError, validate_email


def read_address(text: str) -> str:
    """The address in the ASCII form that any mail server accepts."""
    try:
        # Neither a DNS look-up nor a public domain is required: control rooms have internal ones.
        checked = validate_email(
            text.strip(), allow_smtputf8=False, globally_deliverable=False, test_environment=True
        )
    except EmailNotValidError as error:
        raise ValueError(f"{text!r:.80} is not an e-mail address: {error}") from None
    assert checked.ascii_email
    return checked.ascii_email
