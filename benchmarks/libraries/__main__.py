"""python -m benchmarks.libraries [WORD ...]

Runs a default check of each formulation whose name has one of the words, or of all.
"""

import sys
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

from rsplay import Reduction, check

FILES = {
    "dwave-networkx": "of_dwave_networkx",
    "dimod": "of_dimod",
    "qiskit-optimization": "of_qiskit",
    "qubovert": "of_qubovert",
}


def main(words: list[str]) -> None:
    for library, file in FILES.items():
        print(library, version(library))
        for name, value in vars(import_module(f"{__package__}.{file}")).items():
            is_wanted = not words or any(word in f"{file}:{name}" for word in words)
            if isinstance(value, Reduction) and is_wanted:
                report = check(f"{Path(__file__).with_name(file)}.py:{name}")
                told = f"{report.fault} on {report.counterexample}" if report.fault else ""
                print(f"  {name:26} {report.verdict:13} {told or report.headline}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
