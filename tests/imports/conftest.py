import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from frpweb.catalog.starter import load_starter_catalog
from frpweb.projects.models import Project


@pytest.fixture
def project(engineer):
    return Project.objects.create(name="Tower", owner=engineer, price_list=load_starter_catalog())


def upload(client, url, data):
    """The response that shows the preview, the questions or the refusal; its `address` takes the confirmation."""
    sent = {"text": data} if isinstance(data, str) else {"file": SimpleUploadedFile("table.xlsx", data)}
    response = client.post(url, sent, follow=True)
    response.address = response.redirect_chain[-1][0]
    return response


def confirm(client, preview, **changes):
    form = preview.context["form"]
    initial = {name: form[name].value() for name in form.fields}
    return client.post(preview.address, {key: value for key, value in (initial | changes).items() if value is not None})
