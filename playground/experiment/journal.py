"""The results so far, as a file to which each run adds a line of JSON."""

import json
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from playground.experiment.runs import Cell, Instance, Outcome, Run
from playground.files import make_folder
from problems import InputError


class Journal:
    """A run names all that decides its outcome, so one journal serves designs of any size."""

    def __init__(self, file: BinaryIO):
        self._file = file
        self.results: dict[Run, Outcome] = {}
        file.seek(0)
        *lines, torn = file.read().split(b"\n")
        for number, line in enumerate(lines, start=1):
            try:
                run, outcome = _from_record(json.loads(line))
                self.results[run] = outcome
            except (ValueError, KeyError, TypeError):
                raise InputError(
                    f"{file.name}, line {number}: this is no result of a run"
                ) from None
        file.truncate(file.tell() - len(torn))  # the line that a kill cut short

    def add(self, run: Run, outcome: Outcome) -> None:
        """Record a result, so that it survives a kill."""
        try:
            self._file.write(json.dumps(record(run, outcome)).encode() + b"\n")
        except OSError as error:
            raise InputError(f"cannot write {self._file.name}: {error.strerror}") from None
        self.results[run] = outcome


@contextmanager
def journal_in(folder: Path) -> Iterator[Journal]:
    """The journal of this folder, which no other experiment may use meanwhile."""
    with ExitStack() as stack:
        make_folder(folder)
        try:
            file = stack.enter_context(open(folder / "journal.jsonl", "a+b", buffering=0))
        except OSError as error:
            raise InputError(f"cannot write to the folder {folder}: {error.strerror}") from None
        if sys.platform != "win32":
            import fcntl

            try:
                fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except (BlockingIOError, PermissionError):
                raise InputError(f"another experiment is running in {folder}") from None
        yield Journal(file)


def record(run: Run, outcome: Outcome) -> dict[str, Any]:
    """A result as one flat row."""
    activities, cell, number = run.instance
    instance = {"seed": run.seed, "activities": activities, **cell._asdict(), "number": number}
    return instance | {"method": run.method, "effort": run.effort} | outcome._asdict()


def _from_record(row: dict[str, Any]) -> tuple[Run, Outcome]:
    instance = Instance(row["activities"], Cell(*(row[f] for f in Cell._fields)), row["number"])
    run = Run(instance, row["method"], row["effort"], row["seed"])
    return run, Outcome(*(row[field] for field in Outcome._fields))
