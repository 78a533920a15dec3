"""Uploading a file, seeing how it is read and what it would do, and importing it."""

import asyncio
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import fields, replace
from typing import Annotated, Any

from fastapi import APIRouter, HTTPException, Response

from forewarn.conversion.convert import convert
from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.imports.kinds import KINDS
from forewarn.imports.layouts import find_layout, remove_layout, save_layout, saved_layouts
from forewarn.imports.plan import Choices, Plan, planning
from forewarn.imports.sending import unfinished_imports
from forewarn.journal.views import queries
from forewarn.rules.market.actors import Role
from forewarn.rules.vocabulary.events import may_see
from forewarn.tables.glimpse import glimpse
from forewarn.tables.layout import Layout
from forewarn.tables.options import Described, Options
from forewarn.web import uploads
from forewarn.web.forms.fields import Field
from forewarn.web.forms.form import Form
from forewarn.web.pages.frame import done, form, page
from forewarn.web.sessions import Desk, Posted, Visit, only
from forewarn.web.site import attachment

router = APIRouter(prefix="/desk", include_in_schema=False)

Importer = Annotated[Visit, only(Role.SYSTEM_MANAGEMENT, Role.NETWORK_OPERATOR)]

_PARTIAL = Field("partial", "Take the rest if rows are refused", "yes_no")
_ORDERS = {"day": "Day first", "month": "Month first"}
# Each hint names its option, since a refusal does.
_OPTIONS = (
    Field("date_order", "Order of dates", "choice", choices=_ORDERS, hint="--date-order"),
    Field("time_zone", "Zone of its times", hint="--time-zone, such as Pacific/Auckland"),
    Field("encoding", "Encoding", hint="--encoding, such as cp850"),
    Field("sheet", "Sheet", hint="--sheet, if several fit"),
    Field("mapped", "Headings", "lines", hint="--map, one a line, such as equipment=Station+Unit"),
    Field("value", "What cells mean", "lines", hint="--value, such as status:Active=approved"),
    Field("ignore", "Columns to pass over", "lines", hint="--ignore, one heading a line"),
    Field("where", "Rows to keep", "lines", hint="--where, such as Region=North or Region!=South"),
    Field(
        "assumed", "Values where there are none", "lines", hint="--assume, such as status=approved"
    ),
)
_ADVISE = Field("advise", "Advise if no impact is known", "yes_no")
_OPERATOR = Field("operator", "Operator's code", hint="Empty for the default Network Operator.")
_ENDS = {"inclusive": "The start of the last interval", "exclusive": "When it was over"}
_FIELDS: dict[str, Sequence[Field]] = {
    "schedule": (
        Field("name", "Schedule", hint="Each list needs its own name. Empty means network."),
        _ADVISE,
        _OPERATOR,
    ),
    "advisories": (
        Field("ends", "An end is", "choice", choices=_ENDS, hint="Empty for the last interval."),
    ),
    "history": (
        Field("name", "Name", hint="Empty means the file's name."),
        Field("ends", "An end is", "choice", choices=_ENDS, hint="Empty to tell from the file."),
    ),
}
_CHOICES = ("partial", "name", "advise", "operator", "ends")
_NO_FILE = "Choose a file. One that was uploaded over an hour ago must be chosen again."
_COLUMN = "column."
_MOST_SHOWN = 50


@router.get("/imports")
def imports(visit: Importer) -> Response:
    is_desk = visit.user.role is Role.SYSTEM_MANAGEMENT
    with visit.site.recorder.store.reading() as connection:
        histories = queries.histories(connection) if is_desk else []
        unfinished = unfinished_imports(connection) if is_desk else []
        layouts = saved_layouts(connection, visit.user)
    return page(
        visit,
        "imports",
        kinds=KINDS if is_desk else {"schedule": KINDS["schedule"]},
        histories=histories,
        unfinished=unfinished,
        layouts=layouts,
        most=_MOST_SHOWN,
    )


@router.post("/imports")
def forget_layout(visit: Importer, typed: Posted) -> Response:
    try:
        remove_layout(visit.site.recorder.store, visit.user, typed.get("layout", ""))
    except UnusableInput as error:
        raise HTTPException(404, str(error)) from None
    return done(visit, "The layout is removed.", "/desk/imports")


@router.get("/imports/{kind}")
def start(visit: Importer, kind: str) -> Response:
    return _show(visit, kind, form(visit, _fields(visit, kind)))


@router.post("/imports/{kind}")
async def upload(visit: Importer, kind: str) -> Response:
    own = await asyncio.to_thread(_fields, visit, kind)
    typed, files = await uploads.receive(visit)
    return await asyncio.to_thread(
        _attempt, visit, kind, form(visit, own, typed), files.get("file", [])
    )


def _attempt(visit: Visit, kind: str, filled: Form, chosen: list[Source]) -> Response:
    typed, values, recorder = filled.typed, filled.values(), visit.site.recorder
    token, sources = _files(visit, chosen, typed.get("upload", ""))
    if not sources:
        filled.errors[""] = _NO_FILE
    elif len(sources) > 1 and not KINDS[kind].takes_several:
        filled.errors[""] = "Choose one file."
    shown: dict[str, Any] = {"token": token, "sources": sources}
    plan, is_import = None, typed.get("action") == "import"
    with filled.catching():
        if not filled.errors:
            options, layout = _options(visit, filled, values), _layout(visit)
            described = Described.all(sources, options)
            with suppress(UnusableInput):  # The plan says why it cannot be read.
                shapes = KINDS[kind].shapes
                shown["glimpses"] = [glimpse(each, shapes, layout) for each in described if shapes]
            choices = Choices(**{name: values[name] for name in _CHOICES if name in values})
            choices = replace(choices, confirmed=is_import and bool(typed.get("confirmed")))
            with planning(recorder, visit.user, layout, choices) as draft:
                KINDS[kind].fill(draft, described)
            plan, shown["seen"] = draft, draft.fingerprint
            if typed.get("action") == "save":
                save_layout(recorder.store, visit.user, typed.get("save_as", "").strip(), options)
                shown["saved"] = typed["save_as"]
            if is_import and shown["seen"] == typed.get("seen"):
                plan.carry_out(visit.site.intake, "import")
                return done(visit, _outcome(plan), "/desk/imports")
    return _show(visit, kind, filled, plan, has_moved=is_import and not filled.errors, **shown)


def _outcome(plan: Plan) -> str:
    missed = f" {len(plan.overtaken):,} not sent: {'; '.join(plan.overtaken[:3])}"
    return f"Imported: {plan.summary}{missed if plan.overtaken else ''}"


@router.get("/convert")
def start_conversion(visit: Desk) -> Response:
    return page(visit, "convert", form=form(visit, _table_fields(visit)), result=None, held={})


@router.post("/convert")
async def conversion(visit: Desk) -> Response:
    typed, files = await uploads.receive(visit)
    own = await asyncio.to_thread(_table_fields, visit)
    return await asyncio.to_thread(_convert, visit, form(visit, own, typed), files)


def _convert(visit: Visit, filled: Form, chosen: dict[str, list[Source]]) -> Response:
    values, result = filled.values(), None
    held = {
        name: _files(visit, chosen.get(name, [])[:1], filled.typed.get(f"{name}_upload", ""))
        for name in ("records", "registration")
    }
    if not held["records"][1]:
        filled.errors[""] = _NO_FILE
    elif not filled.errors:
        with filled.catching():
            files = (sources[0] for _, sources in held.values() if sources)
            records, *others = Described.all(files, _options(visit, filled, values))
            settings, registration = visit.site.settings.conversion, next(iter(others), None)
            result = convert(records, registration, _layout(visit), settings, visit.now)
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
    own = [f for f in _FIELDS.get(kind, ()) if is_desk or f not in (_ADVISE, _OPERATOR)]
    return [*own, *(_table_fields(visit) if KINDS[kind].shapes else [_PARTIAL])]


def _table_fields(visit: Visit) -> Sequence[Field]:
    with visit.site.recorder.store.reading() as connection:
        names = {name: name for name in saved_layouts(connection, visit.user)}
    saved = [Field("layout", "Saved layout", "choice", choices=names)] if names else []
    return [_PARTIAL, *saved, *_OPTIONS]


def _files(visit: Visit, chosen: list[Source], token: str) -> tuple[str, list[Source]]:
    """Those just chosen, or else those of the preview before."""
    return (uploads.keep(visit, chosen), chosen) if chosen else (token, uploads.kept(visit, token))


def _options(visit: Visit, filled: Form, values: dict[str, Any]) -> Options:
    """A saved layout's, then those that were typed, then the columns that were picked."""
    picked = tuple(
        f"{name.removeprefix(_COLUMN)}={heading}"
        for name, heading in filled.typed.items()
        if name.startswith(_COLUMN) and heading
    )
    given = values | {"map": values.get("mapped", ()) + picked, "assume": values.get("assumed", ())}
    options = Options(**{f.name: given[f.name] for f in fields(Options) if f.name in given})
    if "layout" not in values:
        return options
    return options.over(find_layout(visit.site.recorder.store, visit.user, values["layout"]))


def _layout(visit: Visit) -> Layout:
    return Layout(visit.site.renderer.zone(visit.now), visit.site.settings.imports)


def _show(visit: Visit, kind: str, filled: Form, plan: Plan | None = None, **more: Any) -> Response:
    more = {"token": "", "sources": [], "glimpses": [], "saved": "", "has_moved": False, **more}
    return page(
        visit,
        "import",
        kind=kind,
        about=KINDS[kind],
        form=filled,
        options=_OPTIONS,
        plan=plan,
        may_see=may_see,
        most=_MOST_SHOWN,
        **more,
    )
