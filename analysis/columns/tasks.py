from analysis.columns.check import run_check
from analysis.columns.design import run_design
from analysis.columns.job import CheckJob, DesignJob
from analysis.columns.result import CheckResult, DesignResult
from analysis.core.task import Task

TASKS = (Task("design", DesignJob, DesignResult, run_design), Task("check", CheckJob, CheckResult, run_check))
