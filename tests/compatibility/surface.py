"""What outside programs can rely on, as one fact a line.

A later release may offer more. It may not demand more of anything that was offered before.
"""

import inspect
from dataclasses import fields
from enum import EnumType
from typing import get_args

import typer.main

import forewarn
from forewarn.adequacy.outputs.results import TABLES, Assessment, Estimate
from forewarn.broker import advisories_topic, command_topics, recalculations_topic
from forewarn.cli import app
from forewarn.config.settings import KafkaSettings, Settings
from forewarn.figures.outage_book import OutageBook
from forewarn.figures.results import Quantities, Rates
from forewarn.rules.outage_book.excuses import CapacityTest, Excuse
from forewarn.rules.outage_book.reporting_duties import Duty
from forewarn.rules.outage_book.shortfall import Shortfall
from forewarn.rules.vocabulary.outage_book import Recalculation
from forewarn.web.app import ROUTERS

DEMANDS = " demands "

_BOOK = ("quantities", "rates", "capacity_test", "excuse", "deadlines", "recalculations")
_RESULTS = (Quantities, Rates, CapacityTest, Excuse, Duty, Recalculation, Shortfall)


def surface(live):
    parts = _subcommands(typer.main.get_command(app)), _http(live), _topics(), _python()
    settings = _schema("setting", Settings.model_json_schema(), is_input=True)
    return {fact for part in (*parts, settings) for fact in part}


def broken(released, now):
    """What a program that relies on `released` would miss, or would newly be asked for."""
    gone = {fact for fact in released - now if DEMANDS not in fact}
    new = {f for f in now - released if DEMANDS in f and f.partition(DEMANDS)[0] in released}
    return sorted(gone | new)


def _subcommands(command, name="forewarn"):
    yield name
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    for parameter in command.params:
        is_argument = parameter in arguments
        spellings = parameter.opts + parameter.secondary_opts
        for spelling in [f"argument {arguments.index(parameter)}"] if is_argument else spellings:
            own = f"{name} {spelling}"
            yield own
            yield f"{own} {'is a flag' if getattr(parameter, 'is_flag', False) else 'has a value'}"
            yield from (
                f"{own} = {choice}" for choice in _choices(parameter.type_descriptor.annotation)
            )
            if parameter.multiple or parameter.nargs == -1:
                yield f"{own} repeats"
            if parameter.envvar:
                yield f"{own} from ${parameter.envvar}"
            if parameter.required:
                yield f"{name}{DEMANDS}{spelling}"
            elif parameter.default is not None:
                yield f"{own} defaults to {parameter.default}"
    for word, inner in getattr(command, "commands", {}).items():
        yield from _subcommands(inner, f"{name} {word}")


def _choices(annotation):
    if isinstance(annotation, str | EnumType):
        return [annotation] if isinstance(annotation, str) else list(annotation)
    return [choice for inner in get_args(annotation) for choice in _choices(inner)]


def _http(live):
    for route in (route for router in ROUTERS for route in router.routes):
        yield from (f"{method} {route.path_format}" for method in route.methods)
    document = live.get("/openapi.json").json()
    for path, methods in document["paths"].items():
        for method, operation in methods.items():
            yield (route := f"{method.upper()} {path}")
            if "security" in operation:
                yield f"{route}{DEMANDS}a token"
            for parameter in operation.get("parameters", ()):
                name = f"{route} {parameter['in']} {parameter['name']}"
                yield from _schema(name, parameter["schema"], is_input=True, root=document)
                if parameter["required"]:
                    yield f"{route}{DEMANDS}{parameter['name']}"
    for command in live.get("/api/schemas/command.json").json()["oneOf"]:
        kind = command["properties"]["type"]["const"]
        yield from _schema(f"command {kind}", command, is_input=True)
    for name in ("advisory", "recalculation"):
        schema = live.get(f"/api/schemas/{name}.json").json()
        yield from _schema(f"message {name}", schema, is_input=False)
    for line in live.get("/metrics").text.splitlines():
        if line.startswith("# TYPE forewarn_"):
            yield f"metric {line.removeprefix('# TYPE ')}"


def _schema(name, node, *, is_input, root=None):
    root = root or node
    yield name
    if "$ref" in node:
        target = root
        for step in node["$ref"].split("/")[1:]:
            target = target[step]
        node = target
    if not is_input and "const" in node.get("properties", {}).get("type", {}):
        name += f" ({node['properties']['type']['const']})"
    if "type" in node:
        yield f"{name} is {node['type']}"
    yield from (f"{name} = {value}" for value in node.get("enum", ()))
    for field in node.get("required", ()):
        yield f"{name}{DEMANDS if is_input else ' always has '}{field}"
    inner = [(f"{name}.{field}", each) for field, each in node.get("properties", {}).items()]
    inner += [(f"{name}[]", node["items"])] if "items" in node else []
    inner += [(name, each) for each in (*node.get("anyOf", ()), *node.get("oneOf", ()))]
    for own, each in inner:
        yield from _schema(own, each, is_input=is_input, root=root)


def _topics():
    settings = KafkaSettings(brokers="127.0.0.1:9092")
    yield from (
        f"topic {name} acts as {who.party}" for name, who in command_topics(settings).items()
    )
    yield from (f"topic {name(settings)}" for name in (advisories_topic, recalculations_topic))


def _python():
    public = {name: getattr(forewarn, name) for name in forewarn.__all__}
    for name, value in (public | {f"book.{n}": getattr(OutageBook, n) for n in _BOOK}).items():
        yield (own := f"python {name}")
        parameters = inspect.signature(value).parameters if inspect.isfunction(value) else {}
        for place, each in enumerate(parameters.values()):
            yield f"{own}({each.name})"
            if each.kind is not each.KEYWORD_ONLY:
                yield f"{own}({each.name}) is argument {place}"
            if each.default is each.empty:
                yield f"{own}{DEMANDS}{each.name}"
            elif not callable(each.default):
                yield f"{own}({each.name}) defaults to {each.default!r}"
    for result in (*_RESULTS, Assessment, Estimate, *TABLES.values()):
        yield from (f"python {result.__name__}.{field.name}" for field in fields(result))
