"""Uploaded files. They are kept in the store for a while, since any web process may be next."""

import secrets
from collections.abc import Sequence
from datetime import timedelta

from fastapi import HTTPException
from sqlalchemy import select
from starlette.datastructures import UploadFile
from starlette.requests import Request
from starlette.types import Message

from forewarn.files import Source
from forewarn.journal.storage.schema import uploads
from forewarn.journal.storage.store import append
from forewarn.web.api.commands import read_body
from forewarn.web.sessions import Typed, Visit, check_token

_KEPT_FOR = timedelta(hours=1)
_MOST_FILES = 10
_ROOM_FOR_FIELDS = 100_000


async def receive(visit: Visit) -> tuple[Typed, dict[str, list[Source]]]:
    """A form's fields, and its files by field."""
    limit = visit.site.settings.imports.upload_bytes
    too_large = HTTPException(
        413,
        f"An upload can have up to {limit:,} bytes. Import a larger file from the command line.",
    )
    if (
        len(body := await read_body(visit.request, limit + _ROOM_FOR_FIELDS))
        > limit + _ROOM_FOR_FIELDS
    ):
        raise too_large

    async def whole_body() -> Message:
        return {"type": "http.request", "body": body}

    files: dict[str, list[Source]] = {}
    async with Request(visit.request.scope, whole_body).form(max_files=_MOST_FILES) as form:
        items = form.multi_items()
        typed = Typed([(name, value) for name, value in items if isinstance(value, str)])
        check_token(visit.request, typed)
        for field, value in items:
            if isinstance(value, UploadFile) and value.filename:
                name = "".join(filter(str.isprintable, value.filename))[-150:]
                files.setdefault(field, []).append(Source(name, await value.read()))
    if sum(len(file.content) for group in files.values() for file in group) > limit:
        raise too_large
    return typed, files


def keep(visit: Visit, files: Sequence[Source]) -> str:
    token = secrets.token_urlsafe(24)
    own = {"token": token, "actor": visit.user.name, "until": visit.now + _KEPT_FOR}
    with visit.site.recorder.store.writing() as connection:
        connection.execute(uploads.delete().where(uploads.c.until < visit.now))
        append(connection, uploads, [own | vars(f) | {"place": n} for n, f in enumerate(files)])
    return token


def kept(visit: Visit, token: str) -> list[Source]:
    """None of another's, and none that has run out."""
    own = uploads.c
    query = select(own.name, own.content).order_by(own.place)
    query = query.where(own.token == token, own.actor == visit.user.name, own.until >= visit.now)
    with visit.site.recorder.store.reading() as connection:
        return [Source(*row) for row in connection.execute(query)] if token.isprintable() else []
