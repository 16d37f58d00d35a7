from analysis.core.task import Task

TASKS: tuple[Task, ...] = ()
