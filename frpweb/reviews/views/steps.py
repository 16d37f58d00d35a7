"""Reading a review form, and taking the step that its button names."""

from collections.abc import Sequence

from django.http import HttpRequest

from frpweb.accounts.models import User
from frpweb.accounts.roles import current_user
from frpweb.calculations.models import Calculation
from frpweb.ids import as_ids
from frpweb.reviews import access, services
from frpweb.reviews.models import Review, Submission

DECISIONS = {
    "approve": (services.approve, "Approved {}. An approved revision is locked."),
    "return": (services.send_back, "Returned {}."),
    "withdraw": (services.withdraw, "Withdrew {}."),
}


def posted_ids(request: HttpRequest, name: str) -> list[int]:
    return as_ids(request.POST.getlist(name))


def asked_reviewer(request: HttpRequest) -> User | None:
    ids = posted_ids(request, "asked")
    reviewer = access.other_reviewers(current_user(request)).filter(pk__in=ids).first()
    if ids and reviewer is None:
        raise services.Refused("That person cannot review this. Choose another.")
    return reviewer


def take_step(
    request: HttpRequest, subject: Calculation | Submission, submission: Submission | None, reviews: Sequence[Review]
) -> str:
    """The steps that a calculation and a set share. Returns what was done, or raises `Refused`."""
    user, action, text = current_user(request), request.POST.get("action", ""), request.POST.get("text", "")
    if action in DECISIONS:
        step, done = DECISIONS[action]
        count = step(reviews, user, text)
        return done.format(reviews[0].calculation if count == 1 else f"{count:,} calculations")
    if action == "comment":
        services.comment(subject, user, text)
        return "Added your comment."
    if action == "ask" and submission:
        if (reviewer := asked_reviewer(request)) is None:
            raise services.Refused("Choose the reviewer to ask.")
        services.ask(submission, reviewer, user)
        return f"Asked {reviewer}."
    raise services.Refused("Choose what to do with one of the buttons.")
