"""The administrator's pages: add people, give roles, deactivate, reset passwords."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.debug import sensitive_post_parameters

from frpweb.accounts.forms import NewPersonForm, PersonForm, ResetPasswordForm
from frpweb.accounts.models import Role, User
from frpweb.accounts.roles import role_required
from frpweb.accounts.throttle import unlock


@role_required(Role.ADMINISTRATOR)
def people(request: HttpRequest) -> HttpResponse:
    everyone = sorted(User.objects.real(), key=lambda person: (not person.is_active, str(person).casefold()))
    return render(request, "accounts/people.html", {"people": everyone})


@role_required(Role.ADMINISTRATOR)
@sensitive_post_parameters()
def add_person(request: HttpRequest) -> HttpResponse:
    form = NewPersonForm(request.POST or None, initial={"is_engineer": True})
    if form.is_valid():
        person = form.save()
        messages.success(request, f"{person} is added, and will choose their own password when they first sign in.")
        return redirect("accounts:people")
    return render(request, "accounts/person.html", {"form": form})


@role_required(Role.ADMINISTRATOR)
def edit_person(request: HttpRequest, person_id: int) -> HttpResponse:
    person = get_object_or_404(User.objects.real(), pk=person_id)
    if request.method != "POST":
        return render(request, "accounts/person.html", {"form": PersonForm(instance=person), "person": person})
    with transaction.atomic():
        # Locked, so that two administrators cannot each remove the other and leave none.
        list(User.objects.select_for_update().filter(is_administrator=True).order_by("pk"))
        form = PersonForm(request.POST, instance=User.objects.select_for_update().get(pk=person_id))
        if form.is_valid():
            saved = form.save()
            messages.success(request, f"{saved} is {'saved' if saved.is_active else 'deactivated and signed out'}.")
            return redirect("home" if saved == request.user and not saved.is_administrator else "accounts:people")
    return render(request, "accounts/person.html", {"form": form, "person": person})


@role_required(Role.ADMINISTRATOR)
@sensitive_post_parameters()
def reset_password(request: HttpRequest, person_id: int) -> HttpResponse:
    person = get_object_or_404(User.objects.real(), pk=person_id)
    if person == request.user:
        return redirect("accounts:change_password")
    form = ResetPasswordForm(person, request.POST or None)
    if form.is_valid():
        person.set_password(form.cleaned_data["new_password1"])
        person.must_change_password = True
        person.save(update_fields=["password", "must_change_password"])
        unlock(person.username)
        messages.success(request, f"{person} is signed out, and will choose a new password when they next sign in.")
        return redirect("accounts:people")
    return render(request, "accounts/reset_password.html", {"form": form, "person": person})
