from tests.access.private_site import site

__all__ = ["site"]
