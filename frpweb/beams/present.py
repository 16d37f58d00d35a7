"""The presenters of the two beam tasks."""

from frpweb.beams.deflection_blocks import deflection
from frpweb.beams.shear_blocks import shear

__all__ = ["deflection", "shear"]
