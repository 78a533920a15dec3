"""Subscribers, users and tokens."""

import sys
from typing import Annotated, Literal

import typer

from forewarn.cli.common import DEFAULT_DATA, Data, local_actor, opened, opened_live
from forewarn.cli.output import Format, FormatOption, print_rows, tell
from forewarn.rules.market.actors import DEFAULT_OPERATOR, Actor, Role

subscribers = typer.Typer(
    name="subscribers", no_args_is_help=True, help="Who gets advisories by e-mail."
)
users = typer.Typer(name="users", no_args_is_help=True, help="Who can sign in to the web pages.")
tokens = typer.Typer(name="tokens", no_args_is_help=True, help="Bearer tokens for the HTTP API.")
operators = typer.Typer(name="operators", no_args_is_help=True, help="The Network Operators.")

Participant = Annotated[str | None, typer.Option(help="The participant that it belongs to.")]
Operator = Annotated[
    str | None, typer.Option(metavar="CODE", help="The Network Operator. Without one, the default.")
]
RoleOption = Annotated[Role | None, typer.Option(help="Follows from --participant or --operator.")]


@subscribers.command("add")
def add_subscriber(
    address: str,
    role: RoleOption = None,
    participant: Participant = None,
    operator: Operator = None,
    contact_for: Annotated[
        list[str] | None, typer.Option(help="A facility whose notices it must get. Repeatable.")
    ] = None,
    second_contact_for: Annotated[
        list[str] | None,
        typer.Option(help="A facility whose unacknowledged notices it is told of. Repeatable."),
    ] = None,
    mail: Annotated[
        Literal["each", "outage", "daily"] | None,
        typer.Option(help="One mail for each advisory, each change of an outage, or each day."),
    ] = None,
    data: Data = DEFAULT_DATA,
) -> None:
    """Send it every advisory from now on, and a role's private mail. It keeps what it has."""
    from forewarn.access.subscribers import subscribe

    role, facilities = _role(role, participant, operator), tuple(contact_for or ())
    with opened_live(data) as recorder:
        added = subscribe(
            recorder,
            local_actor(),
            address,
            role,
            participant,
            facilities,
            operator,
            mail=mail,
            second_contact_for=tuple(second_contact_for or ()),
        )
    tell(f"{added.address} is subscriber {added.id}.")


@subscribers.command("remove")
def remove_subscriber(
    which: Annotated[str, typer.Argument(help="Its e-mail address or its number.")],
    data: Data = DEFAULT_DATA,
) -> None:
    """Stop all its deliveries and erase the address."""
    from forewarn.access import subscribers

    with opened_live(data) as recorder:
        subscribers.remove_subscriber(recorder, local_actor(), which)
    tell("The address is erased.")


@subscribers.command("list")
def list_subscribers(data: Data = DEFAULT_DATA, form: FormatOption = Format.TABLE) -> None:
    """List the subscribers."""
    from forewarn.journal.outbox import recipients
    from forewarn.rendering.facts import wanted

    with opened(data) as recorder, recorder.store.reading() as connection:
        rows = [
            vars(s) | {"wants": wanted(s.wants)} for s in recipients.list_subscribers(connection)
        ]
    print_rows(
        rows, ("id", "address", "party", "contact_for", "wants", "mail", "second_contact_for"), form
    )


@users.command("add")
def add_user(
    name: str,
    role: RoleOption = None,
    participant: Participant = None,
    operator: Operator = None,
    oidc_subject: Annotated[
        str | None, typer.Option(help="Sign in through OpenID Connect.")
    ] = None,
    data: Data = DEFAULT_DATA,
) -> None:
    """Let somebody sign in. Asks for a password, or reads one from standard input."""
    from forewarn.access import users

    user = _actor(name, role, participant, operator)
    with opened_live(data) as recorder:
        password = None if oidc_subject else _password()
        users.add_user(recorder, local_actor(), user, password=password, oidc_subject=oidc_subject)
    tell(f"{name} can sign in.")


@users.command("password")
def set_password(name: str, data: Data = DEFAULT_DATA) -> None:
    """Set a new password, and sign the user out everywhere."""
    from forewarn.access import users

    with opened_live(data) as recorder:
        users.set_password(recorder, local_actor(), name, _password())
    tell("The password is changed.")


@users.command("remove")
def remove_user(name: str, data: Data = DEFAULT_DATA) -> None:
    """Stop somebody from signing in, at once."""
    from forewarn.access import users

    with opened_live(data) as recorder:
        users.remove_user(recorder, local_actor(), name)
    tell(f"{name} is removed.")


@users.command("list")
def list_users(data: Data = DEFAULT_DATA, form: FormatOption = Format.TABLE) -> None:
    """List the users."""
    from forewarn.access import users

    with opened(data) as recorder, recorder.store.reading() as connection:
        print_rows(
            users.list_users(connection),
            ("name", "role", "participant", "operator", "oidc_subject"),
            form,
        )


@tokens.command("add")
def add_token(
    name: Annotated[str, typer.Argument(help="The actor's name in the journal.")],
    role: RoleOption = None,
    participant: Participant = None,
    operator: Operator = None,
    data: Data = DEFAULT_DATA,
) -> None:
    """Print a new token. It cannot be shown again."""
    from forewarn.access.tokens import issue_token

    with opened_live(data) as recorder:
        print(issue_token(recorder, local_actor(), _actor(name, role, participant, operator)))


@tokens.command("revoke")
def revoke_token(name: str, data: Data = DEFAULT_DATA) -> None:
    """Stop a token from working, at once."""
    from forewarn.access import tokens

    with opened_live(data) as recorder:
        tokens.revoke_token(recorder, local_actor(), name)
    tell(f"{name} is revoked.")


@tokens.command("list")
def list_tokens(data: Data = DEFAULT_DATA, form: FormatOption = Format.TABLE) -> None:
    """List the live tokens."""
    from forewarn.access.tokens import token_holders

    with opened(data) as recorder, recorder.store.reading() as connection:
        rows = [vars(holder) for holder in token_holders(connection)]
    print_rows(rows, ("name", "role", "participant", "operator"), form)


@operators.command("add")
def add_operator(code: str, data: Data = DEFAULT_DATA) -> None:
    """Give one a Kafka topic. A token, user or subscriber with --operator does so too."""
    from forewarn.access import operators

    with opened_live(data) as recorder:
        spelt = operators.add_operator(recorder, local_actor(), code)
    tell(f"{spelt or 'The default operator'} is registered.")


@operators.command("list")
def list_operators(data: Data = DEFAULT_DATA, form: FormatOption = Format.TABLE) -> None:
    """List them, each with its Kafka topic."""
    from forewarn.access import operators
    from forewarn.broker import operator_topic
    from forewarn.config.settings import load_settings

    kafka = load_settings(data).kafka
    with opened(data) as recorder, recorder.store.reading() as connection:
        rows = [
            {"operator": code or DEFAULT_OPERATOR, "topic": kafka and operator_topic(kafka, code)}
            for code in (None, *operators.list_operators(connection))
        ]
    print_rows(rows, ("operator", "topic"), form)


def _role(role: Role | None, participant: str | None, operator: str | None) -> Role | None:
    return role or (
        Role.PARTICIPANT if participant else Role.NETWORK_OPERATOR if operator else None
    )


def _actor(name: str, role: Role | None, participant: str | None, operator: str | None) -> Actor:
    if not (role := _role(role, participant, operator)):
        raise typer.BadParameter("Give --role or --participant.")
    return Actor(name, role, participant, operator)


def _password() -> str:
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    return str(typer.prompt("Password", hide_input=True, confirmation_prompt=True, err=True))
