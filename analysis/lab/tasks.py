from analysis.core.task import Task
from analysis.lab.calibration import calibrate
from analysis.lab.calibration_job import CalibrateJob, CalibrateResult
from analysis.lab.validation import validate
from analysis.lab.validation_job import ValidateJob, ValidateResult

TASKS: tuple[Task, ...] = (
    Task("validate", ValidateJob, ValidateResult, validate),
    Task("calibrate", CalibrateJob, CalibrateResult, calibrate),
)
