"""The share of images that a check of each exercise's model solution decides in plain Python.

python -m benchmarks.decided_images [--passes N] [--with-solvers] [EXERCISE ...]

The compiled libraries are hidden, as in a browser. An image counts if its source was decided.
"""

import argparse
import sys

from playground.exercises.answer import Answer, as_file
from playground.exercises.exercise import course, exercise_named, file_of
from playground.site.browser.libraries import COMPILED, absent_for
from reductions.checker import Report, check
from reductions.checker.comparing import IMAGE_UNDECIDED
from reductions.checker.search import PASSES

_AIM = 0.95


def _checked(name: str, passes: int) -> Report:
    exercise = exercise_named(name)
    with as_file(exercise, Answer.read(file_of(name))) as path:
        return check(path, passes=passes, workers=1, instances=exercise.instances)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--passes", type=int, default=PASSES)
    parser.add_argument("--with-solvers", action="store_true")
    arguments = parser.parse_args()
    if not arguments.with_solvers:
        for library in *COMPILED, "numba", "llvmlite":
            sys.modules[library] = None  # type: ignore[assignment]
        absent_for("from rsplay import *")  # which leaves the proofs out of that import
    ours = (name for name in course() if exercise_named(name).task.kind == "write")
    shares = []
    for name in arguments.names or ours:
        report = _checked(name, arguments.passes)
        decided = sum(report.tried.values())
        images = decided + report.tally.skipped.get(IMAGE_UNDECIDED, 0)
        shares.append(decided / max(images, 1))
        print(f"{shares[-1]:6.1%} of {images:5}  {report.verdict:12}  {name}", flush=True)
    raise SystemExit(min(shares) < _AIM)


if __name__ == "__main__":
    main()
