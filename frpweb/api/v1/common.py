"""Field types and paging that every route shares."""

import re
from collections.abc import Callable, Sequence
from typing import Annotated, Any, Generic, TypeVar

from django.db.models import QuerySet
from django.http import HttpRequest
from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from analysis.core.schema import Input, refuse

Item = TypeVar("Item", bound=BaseModel)
LARGEST_ID = 2**63 - 1
LONGEST_PAGE = 200


def _storable(text: str) -> str:
    if re.search("[\x00\ud800-\udfff]", text):
        refuse("must be text, without control characters")
    return text.strip()


def _one_line(text: str) -> str:
    if re.search("[\x00-\x1f]", text):
        refuse("must be one line of text, without control characters")
    return text


def _not_empty(text: str) -> str:
    return text or refuse("must not be empty")


Text = Annotated[str, Field(strict=True), AfterValidator(_storable)]
Line = Annotated[Text, AfterValidator(_one_line)]
Label = Annotated[Line, AfterValidator(_not_empty)]
Id = Annotated[int, Field(strict=True, ge=1, le=LARGEST_ID)]
QueryId = Annotated[int, Field(ge=1, le=LARGEST_ID)]


class Request(Input):
    def given(self, *left_out: str) -> dict[str, Any]:
        """The keys that the request holds, as JSON data."""
        return self.model_dump(mode="json", include=self.model_fields_set - set(left_out))


class Answer(BaseModel):
    model_config = ConfigDict(from_attributes=True)


class Paging(BaseModel):
    limit: int = Field(50, ge=1, le=LONGEST_PAGE, description="How many to list.")
    offset: int = Field(0, ge=0, le=10**9, description="How many to skip.")


class Page(BaseModel, Generic[Item]):
    items: list[Item]
    count: int = Field(description="How many there are on all pages.")
    next: str | None = Field(description="The address of the next page.")


def page_of(
    request: HttpRequest,
    rows: QuerySet[Any] | Sequence[Any],
    paging: Paging,
    present: Callable[[list[Any]], Sequence[Any]] = list,
) -> dict[str, Any]:
    """`present` gets a whole page at once, so that it needs no query for each row."""
    count, end = rows.count() if isinstance(rows, QuerySet) else len(rows), paging.offset + paging.limit
    query = request.GET.copy()
    query["offset"] = str(end)
    following = request.build_absolute_uri(f"{request.path}?{query.urlencode()}") if end < count else None
    return {"items": present(list(rows[paging.offset : end])), "count": count, "next": following}
