"""Subscribers and tokens."""

from typing import Annotated

import typer

from forewarn.cli.common import DEFAULT_DATA, Data, opened, opened_live, operator
from forewarn.cli.output import Format, FormatOption, print_rows, tell
from forewarn.rules.actors import Actor, Role

subscribers = typer.Typer(no_args_is_help=True, help="Who gets advisories by e-mail.")
tokens = typer.Typer(no_args_is_help=True, help="Bearer tokens for the HTTP API.")

Participant = Annotated[str | None, typer.Option(help="The participant that it belongs to.")]
RoleOption = Annotated[Role | None, typer.Option(help="participant, if --participant is given.")]


@subscribers.command("add")
def add_subscriber(
    address: str,
    role: RoleOption = None,
    participant: Participant = None,
    data: Data = DEFAULT_DATA,
) -> None:
    """Send it every advisory from now on. With a role, also that role's private mail."""
    from forewarn.journal.subscribers import subscribe

    with opened_live(data) as recorder:
        added = subscribe(recorder, operator(), address, _role(role, participant), participant)
    tell(f"{added.address} is subscriber {added.id}.")


@subscribers.command("remove")
def remove_subscriber(address: str, data: Data = DEFAULT_DATA) -> None:
    """Stop its mail and erase the address."""
    from forewarn.journal.subscribers import unsubscribe

    with opened_live(data) as recorder:
        unsubscribe(recorder, operator(), address)
    tell("The address is erased.")


@subscribers.command("list")
def list_subscribers(data: Data = DEFAULT_DATA, form: FormatOption = Format.TABLE) -> None:
    """List the subscribers."""
    from forewarn.journal import subscribers

    with opened(data) as recorder, recorder.store.reading() as connection:
        rows = [subscriber._asdict() for subscriber in subscribers.list_subscribers(connection)]
    print_rows(rows, ("id", "address", "party"), form)


@tokens.command("add")
def add_token(
    name: Annotated[str, typer.Argument(help="The actor's name in the journal.")],
    role: RoleOption = None,
    participant: Participant = None,
    data: Data = DEFAULT_DATA,
) -> None:
    """Print a new token. It cannot be shown again."""
    from forewarn.journal.tokens import issue_token

    if not (role := _role(role, participant)):
        raise typer.BadParameter("Give --role or --participant.")
    with opened_live(data) as recorder:
        print(issue_token(recorder, operator(), Actor(name, role, participant)))


@tokens.command("revoke")
def revoke_token(name: str, data: Data = DEFAULT_DATA) -> None:
    """Stop a token from working, at once."""
    from forewarn.journal import tokens

    with opened_live(data) as recorder:
        tokens.revoke_token(recorder, operator(), name)
    tell(f"{name} is revoked.")


@tokens.command("list")
def list_tokens(data: Data = DEFAULT_DATA, form: FormatOption = Format.TABLE) -> None:
    """List the live tokens."""
    from forewarn.journal.tokens import token_holders

    with opened(data) as recorder, recorder.store.reading() as connection:
        rows = [vars(holder) for holder in token_holders(connection)]
    print_rows(rows, ("name", "role", "participant"), form)


def _role(role: Role | None, participant: str | None) -> Role | None:
    return role or (Role.PARTICIPANT if participant else None)
