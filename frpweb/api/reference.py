"""The OpenAPI description, as JSON and as a page drawn from that JSON."""

import json
from collections import defaultdict
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from frpweb.api.v1.root import api

Schema = dict[str, Any]


def _description() -> Schema:
    return dict(api.get_openapi_schema(path_prefix=reverse("api:openapi").removesuffix("openapi.json")))


@login_not_required
def openapi(request: HttpRequest) -> HttpResponse:
    return JsonResponse(_description())


@login_not_required
def reference(request: HttpRequest) -> HttpResponse:
    description = _description()
    groups = defaultdict(list)
    for path, operations in description["paths"].items():
        for method, operation in operations.items():
            groups[operation["tags"][0]].append(_operation(method, path, operation))
    objects = [
        {"name": name, "description": schema.get("description"), "fields": _fields(schema)}
        for name, schema in sorted(description["components"]["schemas"].items())
        if not name.endswith(("Query", "Paging"))
    ]
    context = {"description": description["info"]["description"], "groups": dict(groups), "objects": objects}
    return render(request, "api/reference.html", context)


def _operation(method: str, path: str, operation: Schema) -> Schema:
    def body(part: Schema) -> str:
        kind, content = next(iter(part.get("content", {"no body": {}}).items()))
        return _type(content["schema"]) if "schema" in content else kind

    query = [each for each in operation["parameters"] if each["in"] == "query"]
    status, answer = next(iter(operation["responses"].items()))
    return {
        "method": method.upper(),
        "path": path,
        "summary": operation["operationId"].replace("_", " ").replace("pdf", "PDF").replace(" am i", " am I"),
        "description": operation.get("description"),
        "fields": _fields({"properties": {each["name"]: each["schema"] for each in query}}),
        "body": body(operation["requestBody"]) if "requestBody" in operation else "",
        "status": status,
        "answer": body(answer),
    }


def _fields(schema: Schema) -> list[Schema]:
    return [
        {
            "name": name,
            "type": _type(field),
            "required": name in schema.get("required", ()),
            "default": json.dumps(field["default"]) if "default" in field else "",
            "description": field.get("description", ""),
        }
        for name, field in schema.get("properties", {}).items()
    ]


def _type(schema: Schema) -> SafeString:
    if "$ref" in schema:
        return format_html('<a href="#{0}">{0}</a>', schema["$ref"].rpartition("/")[2])
    if options := schema.get("anyOf") or schema.get("oneOf"):
        return format_html_join(" or ", "{}", ((_type(option),) for option in options))
    if "enum" in schema or "const" in schema:
        return format_html_join(
            " or ", '<code>"{}"</code>', ((each,) for each in schema.get("enum") or [schema["const"]])
        )
    if schema.get("type") == "array":
        return format_html("list of {}", _type(schema.get("items", {})))
    return format_html("{}", schema.get("format") or schema.get("type", "anything"))
