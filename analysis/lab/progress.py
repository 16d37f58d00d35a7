from analysis.core.task import Progress


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """Progress of one part of the work, which reports from 0 to 1 between `start` and `end` of the whole."""
    return lambda fraction, text: progress(start + fraction * (end - start), text)
