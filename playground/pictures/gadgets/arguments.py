"""The scene and the reduction that the arguments of a command stand for."""

import os
import sys
from collections.abc import Iterable
from contextlib import redirect_stdout

from playground import inputs
from playground.files import argument_text, stated_format
from playground.pictures.gadgets.refuted import report_picture
from playground.pictures.gadgets.scenes import AnyReduction, Scene
from playground.pictures.gadgets.showing import chain
from playground.pictures.saving import save_picture
from playground.terminal import tell
from problems import InputError, Problem, SchedulingProblem
from problems.formats import read_instance
from problems.objectives import require_question
from problems.user_files import module_in
from reductions import Reduction, Report
from reductions.chains.paths import named_path
from reductions.chains.unchecked import running
from reductions.checker.running.subjects import (
    USER_MODULE,
    AnyCheckable,
    Command,
    Subject,
    subject_of,
)
from reductions.naming import steps_of


def reduction_from(argument: str | Subject) -> AnyReduction:
    """The one reduction that a name, `FILE.py` or `FILE.py:NAME` stands for."""
    if not isinstance(found := _checkable_from(argument), Reduction):
        raise InputError(f"{found.name} is no many-one reduction, so it has no image to draw")
    return found


def _checkable_from(argument: str | Subject) -> AnyCheckable:
    kept = sys.argv
    try:
        with redirect_stdout(sys.stderr):  # standard output may be the picture
            found = subject_of(argument).load()
    finally:
        sys.argv = kept
        sys.modules.pop(USER_MODULE, None)  # while it is there, `check` takes itself to be running
    if len(found) > 1:
        raise InputError(f"{argument} has several reductions; add :{' or :'.join(found)}")
    return next(iter(found.values()))


def reduction_scene(
    instance: str,
    to: str | None,
    through: str | None,
    by: str | None,
    problem: str | None,
    limit: int | None,
) -> Scene:
    """The instance and its image under the reduction `by`, or the shortest chain `to` a problem."""
    if by is not None:
        reduction = reduction_from(by)
        with argument_text(instance) as text, redirect_stdout(sys.stderr):
            source = read_instance(text, reduction.source, limit, stated_format())
        with running([reduction]):
            source = _as_question(source) if reduction.asks_a_question else source
            return Scene.of(source, steps_of(reduction))
    assert to is not None
    try:
        target = inputs.problem_from(to)
    except InputError as error:
        hint = ". To draw the reduction in a file, use --by" if inputs.file_and_name(to) else ""
        raise InputError(f"{error}{hint}") from None
    source = _as_question(inputs.load_instance(instance, problem, limit))
    files = filter(None, (inputs.file_and_name(each or "") for each in (problem, to)))
    values = (
        v for path, _ in files if os.path.isfile(path) for v in vars(module_in(path)).values()
    )
    own = [value for value in values if isinstance(value, Reduction)]
    if names := [name.strip() for name in (through or "").split(",") if name.strip()]:
        return Scene.of(source, named_path(type(source), target, names, own))
    return chain(source, target, own)


def draw_first_fault(checked: Iterable[tuple[str | Subject, Report]], output: str) -> None:
    """Write the picture of the first counterexample. The verdict stands, whatever comes of that."""
    for subject, report in checked:
        if report.finding:
            try:
                reduction = None if isinstance(subject, Command) else _checkable_from(subject)
                with redirect_stdout(sys.stderr):
                    picture = report_picture(report, reduction)
            except InputError as error:
                return tell(f"nothing was drawn: {error}")
            save_picture(picture, output)
            return tell(f"wrote {output}")
    return tell("nothing was drawn, since there is no counterexample")


def _as_question(instance: Problem) -> Problem:
    if not isinstance(instance, SchedulingProblem):
        require_question(instance)
    return instance
