"""AsyncAPI's own JSON Schema, from its makers' package, and messages checked against a document."""

import json
import shutil
import subprocess

from jsonschema import Draft7Validator

from tests.support import ROOT, unavailable

_VERSION = "6.11.1"


def official_schema(version):
    folder = ROOT / ".asyncapi_cache" / _VERSION
    file = folder / "node_modules/@asyncapi/specs/schemas" / f"{version}-without-$id.json"
    if not file.exists():
        if not shutil.which("npm"):
            unavailable("AsyncAPI's schema is fetched with npm")
        install = "npm", "install", "--no-save", "--no-audit", "--no-fund", "--ignore-scripts"
        subprocess.run([*install, "--prefix", folder, f"@asyncapi/specs@{_VERSION}"], check=True)
    return json.loads(file.read_text())


def messages_fitting(document, topic, payload, headers):
    """The names of those of the topic's messages that describe this one."""

    def fits(value, schema):
        return Draft7Validator(schema | {"components": document["components"]}).is_valid(value)

    [channel] = (each for each in document["channels"].values() if each["address"] == topic)
    messages = {name: document["components"]["messages"][name] for name in channel["messages"]}
    return [
        name
        for name, message in messages.items()
        if fits(payload, message["payload"]) and fits(headers, message.get("headers", {}))
    ]
