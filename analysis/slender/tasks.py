from analysis.core.task import Task
from analysis.slender.compare import compare_schemes
from analysis.slender.job import SlenderJob
from analysis.slender.result import SlenderResult

TASKS: tuple[Task, ...] = (Task("slender-column", SlenderJob, SlenderResult, compare_schemes),)
