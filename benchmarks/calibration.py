"""A fit the size of Kamali's, 78 beams and about 970 points, on synthetic tests. The target is 5 minutes of one core.

python -m benchmarks.calibration
"""

import time

import analysis
from analysis.lab.calibration import calibrate
from analysis.lab.calibration_job import CalibrateJob
from benchmarks.timing import machine
from tests.lab.synthetic import deflected_beams

TRUE = {"a": 0.3, "b": 0.35}


def main() -> None:
    series = deflected_beams(78, 12, **TRUE, scatter=0.08)
    # As in the paper, all 78 beams are fitted and a fifth of their points is held out.
    job = analysis.parse_job({"task": "calibrate", "series": series, "hold_out": 0, "hold_out_points": 0.2})
    assert isinstance(job, CalibrateJob)
    start = time.process_time()
    result = calibrate(job)
    seconds = time.process_time() - start
    print(machine())
    print(f"78 synthetic beams, {len(result.stages[0].predictions)} points: {seconds:.0f} s of CPU with the intervals")
    for constant in result.fitted:
        low, high = constant.interval or (constant.value, constant.value)
        print(f"{constant.key} = {constant.value} ({low:.3f} to {high:.3f}); generated with {TRUE[constant.key]}")


if __name__ == "__main__":
    main()
