from tests.beams.conftest import project

__all__ = ["project"]
