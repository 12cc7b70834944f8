"""Running outside solvers so that they heed the settings and Ctrl-C."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TYPE_CHECKING, TypeVar

from deciders.executor import cores
from deciders.search import Settings

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpSolver

Result = TypeVar("Result")
_MOST_WORKERS = 8


def cpsat_solver(settings: Settings) -> "CpSolver":
    """A CP-SAT solver with the seed, the workers and the time that is left."""
    from ortools.sat.python.cp_model import CpSolver

    solver = CpSolver()
    solver.parameters.catch_sigint_signal = False
    # Reaching the gap counts as optimal, and the gap is a float, which is inexact past 2**53.
    solver.parameters.absolute_gap_limit = 0
    solver.parameters.random_seed = settings.seed % 2**31
    solver.parameters.num_workers = settings.workers or min(cores(), _MOST_WORKERS)
    if (remaining := settings.deadline.remaining) is not None:
        solver.parameters.max_time_in_seconds = remaining
    return solver


def off_the_main_thread(
    work: Callable[[], Result], stop: Callable[[], None] = lambda: None
) -> Result:
    """On the main thread, python-sat would take over Ctrl-C, and CP-SAT hold it back."""
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(work)
        try:
            while not wait([running], timeout=0.2).done:
                pass
        finally:
            while not running.done():
                stop()
                wait([running], timeout=0.02)
    return running.result()
