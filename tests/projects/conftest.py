from tests.projects.support import column, project

__all__ = ["column", "project"]
