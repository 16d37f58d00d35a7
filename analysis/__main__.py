"""`python -m analysis FILE`: run one job or a list of jobs, and print the result or results as JSON."""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

import analysis

BAD_JOB, NO_RESULT = 2, 1


def _results(data: Any) -> Any:
    if not isinstance(data, list):
        return analysis.dump(analysis.run(analysis.parse_job(data)))
    results = []
    for number, job in enumerate(data, 1):
        try:
            results.append(analysis.dump(analysis.run(analysis.parse_job(job))))
        except analysis.AnalysisError:
            print(f"Job {number} of {len(data)}:", file=sys.stderr)
            raise
    return results


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m analysis", description=__doc__)
    parser.add_argument("file", help="a JSON file, or - for standard input")
    file = parser.parse_args(arguments).file
    try:
        content = sys.stdin.buffer.read() if file == "-" else Path(file).read_bytes()
    except OSError as error:
        print(f"Cannot read {file}: {error.strerror}", file=sys.stderr)
        return BAD_JOB
    try:
        results = _results(analysis.read_json(content))
    except analysis.AnalysisError as error:
        print(error, file=sys.stderr)
        return BAD_JOB if isinstance(error, analysis.JobError) else NO_RESULT
    print(json.dumps(results, indent=1, allow_nan=False))
    return 0


if __name__ == "__main__":
    sys.exit(main())
