"""`forewarn submit`."""

import json
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from forewarn.cli.output import Format, FormatOption, ResultPrinter, tell
from forewarn.errors import UnusableInput


def submit(
    file: Annotated[
        Path, typer.Argument(help="One JSON command, or one a line. - is standard input.")
    ],
    token: Annotated[str, typer.Option(envvar="FOREWARN_TOKEN", help="Your bearer token.")],
    url: Annotated[
        str, typer.Option(envvar="FOREWARN_URL", help="The running service.")
    ] = "http://127.0.0.1:8000",
    form: FormatOption = Format.TABLE,
) -> None:
    """Send commands to a running service and print its decisions. Exits 1 if any is refused."""
    import httpx

    token = token.strip()
    if not (token and token.isascii() and token.isprintable()):
        raise UnusableInput("--token: that is not a Forewarn token")
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    printer = ResultPrinter(form)
    refused = False
    with httpx.Client(headers=headers, timeout=60) as client:
        for line, message in _messages(file):
            try:
                response = client.post(f"{url.rstrip('/')}/api/commands", content=message)
                decision = response.json()
                results = decision["results"]
            except (httpx.HTTPError, httpx.InvalidURL) as error:
                raise _stopped(url, line, str(error) or type(error).__name__) from None
            except (ValueError, LookupError, TypeError):
                raise _stopped(
                    url, line, f"{response.status_code} {response.text!r:.200}"
                ) from None
            if decision["repeat"]:
                tell(f"Line {line} was decided before, as follows. It has had no further effect.")
            refused |= decision["outcome"] == "refused"
            for result in results:
                printer.print(
                    datetime.fromisoformat(decision["decided_at"]),
                    {"command": decision["id"], "line": line} | result,
                )
    raise typer.Exit(1 if refused else 0)


def _stopped(url: str, line: int, cause: str) -> UnusableInput:
    return UnusableInput(
        f"No decision from {url} on line {line}: {cause}. It is safe to send the whole file again"
    )


def _messages(file: Path) -> Iterator[tuple[int, bytes]]:
    from forewarn.files import read_lines

    # The service holds the limit on size. This one only keeps a wrong file out of memory.
    lines = list(read_lines(Path("/dev/stdin") if str(file) == "-" else file, 2**26))
    if not lines:
        raise UnusableInput(f"{file}: holds no command")
    whole = b"\n".join(line for _, line in lines)
    # One command over several lines, even a malformed one, is still one command.
    if _is_json(whole) or lines[0][1].strip() == b"{":
        yield lines[0][0], whole
    else:
        yield from lines


def _is_json(text: bytes) -> bool:
    try:
        json.loads(text)
    except (ValueError, RecursionError):
        return False
    return True
