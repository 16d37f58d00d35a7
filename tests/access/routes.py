"""Every route of the site, found from the URL resolver, with the records that its parameters can name."""

import re
from dataclasses import dataclass
from itertools import product

from django.urls import URLResolver, get_resolver

PARAMETER = re.compile(r"<(?:\w+:)?(\w+)>")


@dataclass(frozen=True)
class Address:
    name: str
    path: str
    # Whether it names something that only the private project's people may know of.
    is_private: bool

    @property
    def is_api(self):
        return self.name.startswith("api:v1:")


def all_routes(patterns=None, prefix="", namespace=""):
    """{route: name}. Routes that share a pattern, as the API's methods do, count once."""
    found = {}
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        route = prefix + str(pattern.pattern)
        if isinstance(pattern, URLResolver):
            inner = f"{namespace}{pattern.namespace}:" if pattern.namespace else namespace
            found |= all_routes(pattern.url_patterns, route, inner)
        else:
            found.setdefault(route, namespace + (pattern.name or route))
    return found


def addresses(private, shared):
    """Each route with every value of its parameters.

    A parameter is looked up by the word before it in the path ("lab:sets", then "sets"), or else by its name.
    One that is in neither table stops the test, so that a new kind of record cannot go untested.
    """
    for route, name in all_routes().items():
        kinds = []
        for match in PARAMETER.finditer(route):
            word = route[: match.start()].rstrip("/").rpartition("/")[2]
            kind = next(
                (
                    key
                    for key in (f"{name.partition(':')[0]}:{word}", word, match[1])
                    if key in private or key in shared
                ),
                None,
            )
            assert kind, f"{name} ({route}): say in tests/access/private_site.py what <{match[1]}> can be"
            kinds.append(kind)
        for values in product(*((private | shared)[kind] for kind in kinds)):
            path = PARAMETER.sub("{}", route).format(*values)
            yield Address(name, f"/{path}", any(kind in private for kind in kinds))
