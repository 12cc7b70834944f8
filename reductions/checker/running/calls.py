"""Noticing that a user's function calls a decider, an outside solver or the catalogue."""

import gc
import os
import threading
from collections.abc import Callable
from functools import cache
from types import CodeType, FrameType
from typing import Any, NamedTuple

import deciders
import reductions.catalogue
from problems.user_files import is_users
from reductions.checker.sandbox.steps import StepCounter, TooManySteps, Tracer, module_of
from reductions.gadgets.construction import Construction

SEARCHING = ("decider", "solver")  # the kinds whose work no count of steps follows
_DECIDERS, _CATALOGUE = (
    os.path.dirname(m.__file__ or "") for m in (deciders, reductions.catalogue)
)
_SOLVERS = tuple(
    f"{name}."
    for name in (
        *("pysat.solvers", "pysat.examples", "pycosat", "z3", "cpmpy", "pulp", "mip", "gurobipy"),
        *("ortools", "scipy.optimize._milp", "sympy.logic.algorithms"),
        *("networkx.algorithms.clique", "networkx.algorithms.isomorphism"),
        *("subprocess", "multiprocessing"),
    )
)


class Callee(NamedTuple):
    """A function of a `decider`, a `solver` or the `catalogue`, and the user's line that called."""

    kind: str
    module: str
    function: str
    place: str


class CallWatcher(StepCounter):
    """Counts the steps of one call, and notes what it calls that a map should not."""

    def __init__(self, most: float, unfollowed: tuple[str, ...]):
        super().__init__(most, unfollowed)
        self.called: dict[CodeType, Callee] = {}
        self.has_given_up = self._is_importing = False

    def run(self, function: Callable[..., Any], *arguments: Any) -> Any:
        # Collecting a search that rsplay has abandoned would look like a call of it.
        was_collecting = gc.isenabled()
        gc.disable()
        threading.settrace(self.on_call)
        try:
            return super().run(function, *arguments)
        finally:
            threading.settrace(None)
            if was_collecting:
                gc.enable()

    def on_call(self, frame: FrameType, event: str, argument: Any) -> Tracer | None:
        code = frame.f_code
        if self._is_importing:
            return None
        if code.co_name == "_find_and_load":  # importing is neither work nor a call
            self._is_importing = True
            return self._until_imported
        if code is Construction.outline.__code__:  # all maps of gadgets share their code
            code = frame.f_locals["self"].written_in or code
        kind = _kind_of(code.co_filename, module := module_of(frame), code.co_name)
        if kind and code not in self.called:
            self.called[code] = Callee(kind, _module_of(code, module), code.co_name, _place(frame))
        if kind in SEARCHING:  # that is evidence enough, and the rest may take long
            self.look(frame)
        return super().on_call(frame, event, argument)

    def look(self, frame: FrameType) -> None:
        self.has_given_up = True
        raise TooManySteps

    def _until_imported(self, _frame: FrameType, event: str, _argument: Any) -> Tracer:
        self._is_importing = event != "return"
        return self._until_imported


@cache
def _kind_of(file: str, module: str, function: str) -> str:
    """By the file and not by the name, which a student's import can choose."""
    if not function.isidentifier() or function == "__getattr__":
        return ""
    path = os.path.realpath(file)
    if path.startswith(os.path.realpath(_DECIDERS) + os.sep):
        return "decider"
    if os.path.dirname(path) == os.path.realpath(_CATALOGUE):
        return "" if path.endswith("__init__.py") else "catalogue"
    if file.startswith("<") and os.path.isfile(os.path.join(_CATALOGUE, f"{function}.py")):
        return "catalogue"  # its text was read, and given to `exec`
    return "solver" if f"{module}.".startswith(_SOLVERS) else ""


def _module_of(code: CodeType, module: str) -> str:
    path = os.path.realpath(code.co_filename)
    root = os.path.dirname(os.path.realpath(_DECIDERS))
    if code.co_filename.startswith("<"):
        return f"{reductions.catalogue.__name__}.{code.co_name}"
    if "site-packages" not in path.removeprefix(root) and path.startswith(root + os.sep):
        return os.path.relpath(path, root).removesuffix(".py").replace(os.sep, ".")
    return module


def _place(frame: FrameType) -> str:
    caller = frame.f_back
    while caller and caller.f_code is not StepCounter.run.__code__:
        code = caller.f_code
        if is_users(caller) and not code.co_filename.startswith(_CATALOGUE):
            return f"{code.co_filename}, line {caller.f_lineno}"
        caller = caller.f_back
    return ""
