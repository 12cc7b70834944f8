"""Step 2: running the user's functions. Everything here runs in the sandbox."""

import re
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from copy import deepcopy
from dataclasses import is_dataclass, replace
from functools import cached_property, partial
from typing import Any, Literal

from problems import InputError, Problem, Schedule, SchedulingProblem, ShapedProblem
from problems.errors import LimitExceeded
from problems.formats.fitting import ask_the_same, fitted
from problems.generators import generator_of
from problems.objectives import (
    lacks_bound,
    loosest,
    objective_of,
    require_question,
    required_objective,
    without_bound,
)
from problems.problem import plain
from problems.user_files import account_of, passed_through_users_code, require_complete
from reductions.checker.findings import Fault, side, text_of
from reductions.checker.running.probes import Probes
from reductions.checker.running.program import BadReply, CannotStart, ProgramEnded
from reductions.checker.running.slips import cure_for_error, cure_for_open_bound, cure_for_result
from reductions.checker.running.subjects import AnyCheckable, Subject, texts_of
from reductions.checker.sandbox import StageLog
from reductions.checker.sandbox.stages import FIRST_CALL
from reductions.checker.sandbox.steps import StepCounter
from reductions.models import image_from, labelling_of
from reductions.models.formulation import Unsupported
from reductions.models.instances import with_dropped
from reductions.models.labels import Values
from reductions.numbering import as_mapped, image_by_numbers
from reductions.reduction import Reduction

Way = Literal["forward", "back"]
Restating = Callable[[AnyCheckable], AnyCheckable]  # gives the same maps other claims
_LONGEST_QUOTED = 300  # characters
_NUMBER = re.compile(r"\d+")
_MOST_DROPPED = 1000  # variables that are put back, since a map back may ask without end


class VariablesDropped(Exception):
    """The map back has read variables that the model lacks. The `completed` image has them."""

    def __init__(self, completed: Problem):
        self.completed = completed


class Maps:
    """What is checked, loaded. Its functions are called only here; what goes wrong is a `Fault`.

    With `ordinary_only`, degenerate instances are set aside, and never get to them.
    """

    def __init__(
        self,
        subject: Subject,
        stages: StageLog,
        ordinary_only: bool = False,
        restated: Restating | None = None,
    ):
        self.stages, self._subject, self.ordinary_only = stages, subject, ordinary_only
        self.choices = stages.call("loading", subject.load)
        if restated and len(self.choices) == 1:
            self.choices = {name: restated(each) for name, each in self.choices.items()}
        self.checked = checked = next(iter(self.choices.values()))
        for problem in checked.source, checked.target:
            require_complete(problem)
        self.generator = replace(generator_of(checked.source), remembers=True)
        self.has_numbers = self.generator.has_numbers
        self.is_cold = True
        self.gives_models = False  # whether the map has been seen to return a library's model
        self.watching: Literal["", "lines", "comparisons"] = ""
        self.counter: StepCounter | None = None  # of the steps in each call, if there is one

    @cached_property
    def probes(self) -> Probes:
        """What sees into the functions while `watching` asks for it."""
        return Probes(self.checked, texts_of(self._subject))

    @property
    def reduction(self) -> Reduction[Any, Any]:
        """What is checked, for the claims that only a many-one reduction makes."""
        assert isinstance(self.checked, Reduction)
        return self.checked

    def posed(self, instance: Problem) -> Problem:
        """Without its bound if that is ignored, and with one if only the map may need it."""
        is_ignored = self.checked.ignores_bound
        if not is_ignored and not self.checked.asks_a_question and lacks_bound(instance):
            return loosest(instance)
        return self.generator.without_bound(instance) if is_ignored else instance

    def corner_cases(self, instance: Problem) -> list[str]:
        """What makes the instance degenerate. Its bound does not, unless a claim rests on that."""
        objective = objective_of(instance)
        if objective and not self.checked.asks_a_question and instance.allows_no_bound():
            instance = objective.bounded(instance, None)
        return list(instance.corner_cases())

    def require_question(self, instance: Problem) -> None:
        """Refuse an instance without a bound, unless that is ignored."""
        if not self.checked.ignores_bound:
            require_question(instance)

    def bits_of(self, instance: Problem) -> int:
        """The binary digits of its largest number."""
        numbers = map(int, _NUMBER.findall(text_of(instance))) if self.has_numbers else ()
        return max(numbers, default=0).bit_length()

    def sets_aside(self, instance: Problem) -> bool:
        """Whether the instance is degenerate, and only ordinary ones are wanted."""
        return self.ordinary_only and bool(self.corner_cases(instance))

    def applies_to(self, instance: Problem) -> bool:
        """Whether the instance meets the precondition."""
        return self.checked.precondition is None or bool(
            self._call("the precondition", "map-raised", self.checked.applies_to, instance)
        )

    def run(self, instance: Problem, *more: Any, **keywords: Any) -> Any:
        """What the decorated function returns."""
        stage = f"the {self.checked.noun}" + (FIRST_CALL if self.is_cold else "")
        function, self.is_cold = partial(self.checked.functions[0], **keywords), False
        return self._call(stage, "map-raised", function, instance, *more)

    def image(self, instance: Problem, **keywords: Any) -> Problem:
        """The valid image. The `keywords` are further arguments of the map."""
        image: Problem = image_by_numbers(lambda p: self._valid(self.run(p, **keywords)), instance)
        return image

    def carry(self, way: Way, instance: Problem, image: Problem, certificate: Any) -> Any:
        """A certificate of the source `instance` mapped forward, or one of its `image` back."""
        stage, fault, reduction = f"the map {way}", f"{way}-rejected", self.reduction
        function: Any = reduction.map_forward if way == "forward" else reduction.map_back
        instance = as_mapped(instance, image)
        if way == "back":
            given = reduction.given_back(image, copy_of(image, certificate))
            try:
                return self._call(stage, fault, function, instance, *given)
            finally:
                _require_variables(image, given[0])
        mapped = self._call(stage, fault, function, instance, copy_of(instance, certificate))
        try:
            return model.certificate(image, mapped) if (model := labelling_of(image)) else mapped
        except InputError as error:
            raise Fault(fault, f"mapped forward it is {brief(mapped)}: {error}") from None

    def call(self, function: Callable[..., Any], instance: Problem, *more: Any) -> Any:
        """The result of a function that a claim has been given, such as a formula."""
        return self._call("the formula of a claim", "map-raised", function, instance, *more)

    def aside(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """Work of rsplay's that a user's function asks for. Its time and steps are not theirs."""
        stage, tracer = self.stages.read()[1], sys.gettrace()
        in_threads = threading.gettrace()
        sys.settrace(None)
        threading.settrace(None)
        try:
            return self.stages.call("rsplay", function, *arguments)
        finally:
            self.stages.note(stage)
            threading.settrace(in_threads)
            sys.settrace(tracer)

    def _call(
        self, stage: str, fault: str, function: Callable[..., Any], instance: Problem, *more: Any
    ) -> Any:
        if not isinstance(instance, ShapedProblem | SchedulingProblem):
            instance = deepcopy(as_given(instance))  # it may hold lists, which a map may change
        if self.watching:
            function = partial(self.probes.run, self.watching == "comparisons", function)
        if self.counter:
            function = partial(self.counter.run, function)
        try:
            return self.stages.call(stage, function, instance, *more)
        except (LimitExceeded, CannotStart):
            raise
        except Unsupported as error:
            raise Unsupported(account_of(error)) from None
        except BaseException as error:
            found = _fault_of(error, fault, culprit := stage.removesuffix(FIRST_CALL))
            found.cure = cure_for_error(error, instance, culprit)
            raise found from None

    def _valid(self, image: Any) -> Problem:
        target: type[Problem] = self.reduction.target
        try:
            image = image_from(image, target)
        except (LimitExceeded, Unsupported):
            raise
        except InputError as error:
            raise Fault("invalid-image", str(error)) from None
        self.gives_models |= labelling_of(image) is not None
        if not isinstance(image, target):
            # One term or formula may belong to several languages.
            is_problem = isinstance(image, Problem) and is_dataclass(image)
            if not is_problem or not ask_the_same(type(image), target):
                detail = f"the map returns {brief(image)}, which is no {target.__name__}"
                raise Fault("invalid-image", detail, cure=cure_for_result(image, target))
            try:
                image = fitted(image, target)
            except InputError as error:
                raise Fault("invalid-image", str(error), side(image)) from None
        if self.reduction.asks_a_question and lacks_bound(image):
            detail = f"the image has no limit on the {required_objective(image).noun}"
            raise Fault("invalid-image", detail, side(image), cure_for_open_bound(image))
        return image  # type: ignore[no-any-return]


@contextmanager
def own_problems() -> Iterator[None]:
    """Within the block, an exception from a user's problem class is bad input."""
    try:
        yield
    except Exception as error:
        if not passed_through_users_code(error):
            raise
        raise InputError(f"the definition of a problem fails: {account_of(error)}") from None


@contextmanager
def outside_the_domain() -> Iterator[None]:
    """An edit may leave the problem's domain, where its constructor or its verifier raises."""
    try:
        yield
    except Exception as error:
        if not isinstance(error, InputError) and not passed_through_users_code(error):
            raise


def as_given(instance: Problem) -> Problem:
    """The instance, with the loosest bound if it has none and its verifier cannot do without."""
    if not lacks_bound(instance) or instance.allows_no_bound():
        return instance
    return without_bound(instance) or loosest(instance)


def complaint_about(instance: Problem, certificate: Any) -> str | None:
    """Why the verifier rejects what a map gave, which may be anything. None if it accepts."""
    try:
        return next(iter(instance.violations(certificate)), None)
    except Exception as error:
        if not passed_through_users_code(error):
            raise
        return account_of(error)


def brief(value: object) -> str:
    """A value of the user's, for a message."""
    with suppress(Exception):
        text = repr(value)
        return text if len(text) <= _LONGEST_QUOTED else text[: _LONGEST_QUOTED - 3] + "..."
    return f"a {type(value).__name__}"


def _fault_of(error: BaseException, fault: str, culprit: str) -> Fault:
    if isinstance(error, BadReply):
        return Fault("invalid-image", str(error))
    if isinstance(error, ProgramEnded):
        return Fault("map-died", str(error))
    if isinstance(error, SystemExit):
        return Fault("map-died", f"{culprit} exits: {account_of(error)}")
    if isinstance(error, InputError) and culprit == "the map":
        return Fault("invalid-image", account_of(error))
    fault = "out-of-memory" if isinstance(error, MemoryError) else fault
    return Fault(fault, f"{culprit} raises {account_of(error)}")


def _require_variables(image: Problem, values: Any) -> None:
    labelling, has_missed = labelling_of(image), isinstance(values, Values) and values.missed
    if has_missed and labelling and len(labelling.formulation.dropped) < _MOST_DROPPED:
        raise VariablesDropped(with_dropped(image, values.missed))


def copy_of(instance: Problem, certificate: Any) -> Any:
    """A copy of the certificate, in the one form that `decide` gives too."""
    if isinstance(certificate, Schedule):
        return Schedule(certificate, certificate.modes)
    return plain(certificate) if isinstance(instance, ShapedProblem) else deepcopy(certificate)
