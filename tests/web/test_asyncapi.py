from functools import reduce
from operator import getitem

from jsonschema import Draft7Validator

from tests.support.asyncapi import messages_fitting, official_schema
from tests.support.commands import outage


def references(node):
    if isinstance(node, dict):
        yield from [node["$ref"]] if "$ref" in node else references(list(node.values()))
    elif isinstance(node, list):
        for item in node:
            yield from references(item)


def test_the_document_is_asyncapi_3_and_describes_the_commands(live):
    document = live.get("/asyncapi.json").json()
    official = Draft7Validator(official_schema(document["asyncapi"]))

    official.validate(document)
    assert not official.is_valid(document | {"operations": {"advisories": {"action": "publish"}}})
    assert all(reduce(getitem, each.split("/")[1:], document) for each in references(document))

    def fitting(payload):
        return messages_fitting(document, "forewarn.commands.network-operator", payload, {})

    event = {"specversion": "1.0", "id": "1", "source": "/desk", "type": "x", "data": outage()}
    assert (fitting(outage()), fitting(event)) == (["command"], ["commandEvent"])
    assert fitting(outage(status="maybe")) == fitting(event | {"data": {}}) == []
