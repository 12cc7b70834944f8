"""What reductions and algorithms have in common, which is what the checker needs of either."""

from collections.abc import Callable
from inspect import getdoc
from typing import Any, ClassVar, Generic, TypeVar

from problems.errors import InputError, NotApplicable
from problems.problem import Problem

Source = TypeVar("Source", bound=Problem)


class Checkable(Generic[Source]):
    """A function on the instances of `source`, with what its author claims about it."""

    noun: ClassVar[str]  # what a report calls the function
    source: type[Source]
    target: type[Problem]  # the other problem that has to be decided, or the source again
    name: str
    argument: str  # why the claims hold
    precondition: Callable[[Source], bool] | None

    @property
    def functions(self) -> tuple[Callable[..., Any], ...]:
        """The decorated function, and then those that carry certificates for it."""
        raise NotImplementedError

    @property
    def is_polynomial(self) -> bool:
        """Whether it is meant to take polynomial time."""
        return True

    @property
    def ignores_bound(self) -> bool:
        """Whether it is given instances whose objective has no bound."""
        return False

    @property
    def asks_a_question(self) -> bool:
        """Whether a claim rests on the bound of the instance."""
        return not self.ignores_bound

    @property
    def needed_answers(self) -> tuple[str, ...]:
        """The answers that a check must have met before it passes."""
        return ("yes",) if self.ignores_bound else ("yes", "no")

    def applies_to(self, instance: Source) -> bool:
        """Whether the instance meets the precondition, if there is one."""
        return self.precondition is None or bool(self.precondition(instance))

    def require_precondition(self, instance: Source) -> None:
        """Refuse an instance about which nothing is claimed."""
        if not self.applies_to(instance):
            raise NotApplicable(f"{self.name} has a precondition: {self.precondition_in_words}")

    @property
    def precondition_in_words(self) -> str:
        """The first paragraph of the precondition's docstring, or else its name."""
        return "" if self.precondition is None else in_words(self.precondition)

    @property
    def argument_in_words(self) -> str:
        """The `argument` without its example."""
        return self.argument.partition(">>>")[0].strip()

    def __post_init__(self) -> None:
        if self.precondition is not None and not callable(self.precondition):
            raise InputError(f"{self.name}: the precondition must be a function of the instance")


def in_words(precondition: Callable[..., Any]) -> str:
    """What a precondition asks, as part of a sentence."""
    if not (name := name_of(precondition)):
        return "the condition that its decorator states"
    told = " ".join((getdoc(precondition) or "").partition("\n\n")[0].split()).rstrip(".")
    if told[1:2].islower() or told[1:2] == " ":
        told = told[0].lower() + told[1:]
    return told or name.strip("_").replace("_", " ")


def name_of(function: Callable[..., Any]) -> str:
    """Its name. A lambda has none, and neither has an object whose docstring is its class's."""
    name: str = getattr(function, "__name__", "")
    return name if name.isidentifier() else ""


def require_problem(given: object, usage: str) -> None:
    """Refuse an argument of a decorator that is no problem."""
    if not (isinstance(given, type) and issubclass(given, Problem)):
        raise InputError(f"the decorator takes the class of a problem, as in {usage}")
