"""Settings, read from the environment. docs/operations.md lists the variables."""

from importlib.util import find_spec
from pathlib import Path

import environ

from frpweb.environment import data_directory, stored_secret_key

env = environ.Env()

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
INSTALLED = (PACKAGE_DIR / "templates").is_dir()
BASE_DIR = PACKAGE_DIR if INSTALLED else PACKAGE_DIR.parent
DATA_DIR = data_directory(default=Path.home() / ".frpweb" if INSTALLED else BASE_DIR / "data")

DEBUG = env.bool("FRPWEB_DEBUG", default=False)
SECRET_KEY = env.str("FRPWEB_SECRET_KEY", default="") or stored_secret_key(DATA_DIR)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.contrib.humanize",
    "django_htmx",
    "ninja",
    "frpweb.accounts",
    "frpweb.background",
    "frpweb.catalog",
    "frpweb.projects",
    "frpweb.calculations",
    "frpweb.reviews",
    "frpweb.reports",
    "frpweb.imports",
    "frpweb.buildings",
    "frpweb.slender",
    "frpweb.beams",
    "frpweb.lab",
    "frpweb.api",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

ROOT_URLCONF = "frpweb.urls"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    },
]

DATABASES = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": str(DATA_DIR / "frpweb.sqlite3"),
        # With SQLite's defaults, pages and workers that write at once fail with "database is locked".
        "OPTIONS": {
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL",
        },
    }
}
if env.str("DATABASE_URL", default=""):
    DATABASES["default"] = env.db("DATABASE_URL")
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
LOGIN_URL = "accounts:sign_in"
LOGIN_REDIRECT_URL = "home"

LANGUAGE_CODE = "en-gb"
TIME_ZONE = env.str("FRPWEB_TIME_ZONE", default="UTC")
USE_TZ = True

STATIC_URL = "/static/"
_plotly = find_spec("plotly")
assert _plotly and _plotly.origin, "plotly is not installed"
STATICFILES_DIRS = [BASE_DIR / "static", ("vendor/plotly", Path(_plotly.origin).parent / "package_data")]
WHITENOISE_USE_FINDERS = True
