"""The presenters of the two laboratory tasks."""

from frpweb.lab.present.calibration import calibrate
from frpweb.lab.present.validation import validate

__all__ = ["calibrate", "validate"]
