"""How long it takes to refuse an input that is past a limit, under a cap of 1 GB on memory.

python -m benchmarks.refusals
"""

import resource
import subprocess
import sys
from collections.abc import Callable
from time import perf_counter

from playground.terminal import say_table
from problems import limits

_MANY = limits.ITEMS * 6 // 5
_FULL = limits.FILE_BYTES - 100
_INPUTS: dict[str, Callable[[], str]] = {
    "a small term, for comparison": lambda: "A(a,1)",
    "a file that is too long": lambda: " " * (limits.FILE_BYTES + 1),
    "a term with too many activities": lambda: "pll " + _rows("A%d(a,1)", " "),
    "a table with too many": lambda: "name,duration\n" + _rows("a%d,1", "\n"),
    "JSON with too many": lambda: '{"activities":[' + _rows('{"name":%d,"duration":1}', ",") + "]}",
    "a full file of weights": lambda: "1 " * (_FULL // 2) + "= 3",
    "a full file of nested terms": lambda: "(seq " * (_FULL // 5),
    "a full file of nested JSON": lambda: '{"weights":' + "[" * _FULL,
    "a full file of digits": lambda: "9" * _FULL + "= 3",
    "a full file of short lines": lambda: "1 1\n" * (_FULL // 4),
}


def _rows(pattern: str, separator: str) -> str:
    return separator.join(pattern % i for i in range(_MANY))


def _cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))


def main() -> None:
    rows, unit = [], None
    for name, make in _INPUTS.items():
        command, data = [sys.executable, "-m", "playground", "makespan", "-"], make().encode()
        began = perf_counter()
        done = subprocess.run(command, input=data, capture_output=True, preexec_fn=_cap_memory)
        seconds = perf_counter() - began
        unit = unit or seconds
        rows.append([name, done.returncode, f"{seconds:.1f}", f"{seconds / unit:.0f}"])
    say_table(["input", "status", "seconds", "times the first"], rows)


if __name__ == "__main__":
    main()
