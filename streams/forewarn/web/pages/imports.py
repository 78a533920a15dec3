"""Uploading a file, seeing what it would do, and importing it."""

import asyncio
from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any

from fastapi import APIRouter, HTTPException, Response

from forewarn.conversion.convert import convert
from forewarn.files import Source
from forewarn.imports.kinds import KINDS, read_pairs
from forewarn.imports.plan import Choices, Plan, planning
from forewarn.journal.views import queries
from forewarn.rules.market.actors import Role
from forewarn.rules.vocabulary.events import may_see
from forewarn.tables.layout import Layout
from forewarn.web import uploads
from forewarn.web.forms.fields import Field
from forewarn.web.forms.form import Form
from forewarn.web.pages.frame import done, form, page
from forewarn.web.sessions import Desk, Visit, only
from forewarn.web.site import attachment

router = APIRouter(prefix="/desk", include_in_schema=False)

Importer = Annotated[Visit, only(Role.SYSTEM_MANAGEMENT, Role.NETWORK_OPERATOR)]

_PARTIAL = Field("partial", "Take the rest if rows are refused", "yes_no")
_LAYOUT = (
    _PARTIAL,
    Field("sheet", "Sheet", hint="Only if several fit."),
    Field("mapped", "Headings", "lines", hint="One a line, such as start=Out from"),
    Field("assumed", "Values where the file has none", "lines", hint="Such as status=approved"),
)
_ADVISE = Field("advise", "Advise if no impact is known", "yes_no")
_OPERATOR = Field("operator", "Operator's code", hint="Empty for the default Network Operator.")
_ENDS = {"inclusive": "The start of the last interval", "exclusive": "When it was over"}
_FIELDS: dict[str, Sequence[Field]] = {
    "schedule": (
        Field("name", "Schedule", hint="Each list needs its own name. Empty means network."),
        _ADVISE,
        _OPERATOR,
        *_LAYOUT,
    ),
    "history": (
        Field("name", "Name", hint="Empty means the file's name."),
        Field("ends", "An end is", "choice", choices=_ENDS, hint="Empty to tell from the file."),
        *_LAYOUT,
    ),
    "oms": (_PARTIAL,),
}
_CHOICES = ("partial", "name", "advise", "operator", "ends")
_NO_FILE = "Choose a file. One that was uploaded over an hour ago must be chosen again."


@router.get("/imports")
def imports(visit: Importer) -> Response:
    is_desk = visit.user.role is Role.SYSTEM_MANAGEMENT
    with visit.site.recorder.store.reading() as connection:
        histories = queries.histories(connection) if is_desk else []
    kinds = KINDS if is_desk else {"schedule": KINDS["schedule"]}
    return page(visit, "imports", kinds=kinds, histories=histories)


@router.get("/imports/{kind}")
def start(visit: Importer, kind: str) -> Response:
    return _show(visit, kind, form(visit, _fields(visit, kind)))


@router.post("/imports/{kind}")
async def upload(visit: Importer, kind: str) -> Response:
    fields = _fields(visit, kind)
    typed, files = await uploads.receive(visit)
    return await asyncio.to_thread(
        _attempt, visit, kind, form(visit, fields, typed), files.get("file", [])
    )


def _attempt(visit: Visit, kind: str, filled: Form, chosen: list[Source]) -> Response:
    typed, values, recorder = filled.typed, filled.values(), visit.site.recorder
    token, sources = _files(visit, chosen, typed.get("upload", ""))
    if not sources:
        filled.errors[""] = _NO_FILE
    elif len(sources) > 1 and not KINDS[kind].takes_several:
        filled.errors[""] = "Choose one file."
    plan, is_import = None, typed.get("action") == "import"
    with filled.catching():
        if not filled.errors:
            choices = Choices(**{name: values[name] for name in _CHOICES if name in values})
            choices = replace(choices, confirmed=is_import and bool(typed.get("confirmed")))
            with planning(recorder, visit.user, _layout(visit, values), choices) as draft:
                KINDS[kind].fill(draft, sources)
            plan = draft
            if is_import and plan.fingerprint == typed.get("seen"):
                plan.carry_out(visit.site.intake, "import")
                return done(visit, f"Imported: {plan.summary}", "/desk/imports")
    has_moved = is_import and not filled.errors
    return _show(visit, kind, filled, plan, token=token, sources=sources, has_moved=has_moved)


@router.get("/convert")
def start_conversion(visit: Desk) -> Response:
    return page(visit, "convert", form=form(visit, _LAYOUT), result=None, held={})


@router.post("/convert")
async def conversion(visit: Desk) -> Response:
    typed, files = await uploads.receive(visit)
    return await asyncio.to_thread(_convert, visit, form(visit, _LAYOUT, typed), files)


def _convert(visit: Visit, filled: Form, chosen: dict[str, list[Source]]) -> Response:
    values, result = filled.values(), None
    held = {
        name: _files(visit, chosen.get(name, [])[:1], filled.typed.get(f"{name}_upload", ""))
        for name in ("records", "registration")
    }
    records, registration = (next(iter(sources), None) for _, sources in held.values())
    if not records:
        filled.errors[""] = _NO_FILE
    elif not filled.errors:
        with filled.catching():
            settings = visit.site.settings.conversion
            result = convert(records, registration, _layout(visit, values), settings, visit.now)
    is_usable = result and (values.get("partial") or not any(t.refused for t in result.tallies))
    if result and is_usable and (name := filled.typed.get("action")) in ("oms.json", "report.csv"):
        is_json = name == "oms.json"
        return Response(
            result.as_json() if is_json else result.report(),
            media_type="application/json" if is_json else "text/csv",
            headers=attachment(name),
        )
    return page(visit, "convert", form=filled, result=result, is_usable=is_usable, held=held)


def _fields(visit: Visit, kind: str) -> Sequence[Field]:
    if kind not in KINDS:
        raise HTTPException(404, "There is no such import.")
    if kind != "schedule":
        visit.require(Role.SYSTEM_MANAGEMENT)
    is_desk = visit.user.role is Role.SYSTEM_MANAGEMENT
    return [
        field
        for field in _FIELDS.get(kind, _LAYOUT)
        if is_desk or field not in (_ADVISE, _OPERATOR)
    ]


def _files(visit: Visit, chosen: list[Source], token: str) -> tuple[str, list[Source]]:
    """Those just chosen, or else those of the preview before."""
    return (uploads.keep(visit, chosen), chosen) if chosen else (token, uploads.kept(visit, token))


def _layout(visit: Visit, values: dict[str, Any]) -> Layout:
    return Layout(
        visit.site.renderer.zone(visit.now),
        read_pairs(values.get("mapped", ())),
        read_pairs(values.get("assumed", ())),
        values.get("sheet"),
        visit.site.settings.imports,
        can_map=True,
    )


def _show(visit: Visit, kind: str, filled: Form, plan: Plan | None = None, **more: Any) -> Response:
    more = {"token": "", "sources": [], "has_moved": False, **more}
    return page(
        visit,
        "import",
        kind=kind,
        about=KINDS[kind],
        form=filled,
        plan=plan,
        may_see=may_see,
        **more,
    )
