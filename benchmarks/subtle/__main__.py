"""python -m benchmarks.subtle [--seed N] [--twins] [SET ...]

Each file of a set in `faults` has a reduction called `wrong`, and a `WITNESS` on which it fails.
Many also have its mended twin, called `right`, which no check may refute.
"""

import argparse
import json
import runpy
from pathlib import Path
from time import monotonic

from reductions.checker import check, check_instance

_SETS = Path(__file__).with_name("faults")


def is_refuted(file: Path, name: str, seed: int) -> bool:
    began, report = monotonic(), check(f"{file}:{name}", seed=seed)
    print(f"{file.stem:32} {name:6} {report.verdict:13} {monotonic() - began:5.1f} s", flush=True)
    return report.verdict == "refuted" and (name == "right" or not report.degenerate)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=sorted(each.name for each in _SETS.iterdir()))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--twins", action="store_true", help="check the right ones instead")
    arguments = parser.parse_args()
    name = "right" if arguments.twins else "wrong"
    for chosen in arguments.sets:
        refuted = []
        for file in sorted((_SETS / chosen).glob("*.py")):
            defined = runpy.run_path(str(file))
            if check_instance(f"{file}:wrong", json.dumps(defined["WITNESS"])).verdict != "refuted":
                raise AssertionError(f"{file} is not refuted on its witness")
            if name in defined:
                refuted.append(is_refuted(file, name, arguments.seed))
        print(f"set {chosen}: refuted {sum(refuted)} of {len(refuted)}")


if __name__ == "__main__":
    main()
