"""What a reduction is: a map on instances that keeps the answer, and maps on certificates."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from inspect import getdoc
from typing import Any, Generic, TypeVar

from problems.errors import InputError, NotApplicable
from problems.interpreter.headroom import with_headroom
from problems.objectives import lacks_bound, loosest, objective_of, required_objective
from problems.parts import library_model_of
from problems.problem import Problem
from reductions.checkable import Checkable
from reductions.checkable import Source as Source
from reductions.numbering import as_mapped, image_by_numbers
from reductions.ranges import within_bits

Target = TypeVar("Target", bound=Problem)
CertificateMap = Callable[[Source, Any], Any]
OptimumFormula = Callable[[Source, Any], int]
Map = TypeVar("Map", bound=Callable[..., Any])


@dataclass(frozen=True)
class Names:
    """The function that lists the names of a part, and the words for each kind; "" has no kind."""

    listed: Callable[[Any], Iterable[Any]]
    words: Mapping[str, str]


@dataclass
class Naming:
    """All that a reduction has said about its image, through `reductions.naming`."""

    parts: dict[str, Names] = field(default_factory=dict)
    same: dict[str, str] = field(default_factory=dict)
    base: Callable[[Any], int] | None = None
    layout: Callable[[Any], Mapping[Any, tuple[float, float]]] | None = None


@dataclass(eq=False)
class Reduction(Checkable[Source], Generic[Source, Target]):
    """A polynomial-time many-one reduction. Calling it maps an instance, with any keywords.

    Both certificate maps take the source instance and a certificate. `size` bounds each size of
    the image by a formula in the sizes of the source, which `reductions.sizes` names. The fields
    from `precondition` on are the claims that `reduction` describes, but for `steps`, which has
    the reductions of which it was composed, if any. One that `flips` never `keeps_answer`.
    """

    noun = "map"
    source: type[Source]
    target: type[Target]
    map_instance: Callable[[Source], Target]
    name: str
    argument: str = ""
    size: Mapping[str, str] = field(default_factory=dict)
    map_forward: CertificateMap[Source] | None = None
    map_back: CertificateMap[Source] | None = None
    precondition: Callable[[Source], bool] | None = None
    optimum: bool | OptimumFormula[Source] | None = None
    keeps_answer: bool = True
    parsimonious: bool = False
    further_claims: Mapping[str, Any] = field(default_factory=dict)
    steps: tuple["Reduction[Any, Any]", ...] = ()
    flips: bool = False
    l_reduction: tuple[Any, Any] | None = None
    naming: Naming = field(default_factory=Naming, init=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        self.keeps_answer = self.keeps_answer and not self.flips
        if self.l_reduction is not None:
            self._require_constants()
        if not (self.optimum in (None, False, True) or callable(self.optimum)):
            raise InputError(f"{self.name}: optimum must be True, or a function (instance, value)")
        if self.optimum and objective_of(self.target) is None:
            raise InputError(
                f"{self.name} claims to keep the optimum, but {self.target.name} has no objective; "
                'give its class one, such as objective = Minimize(cost, "limit")'
            )
        if not self.keeps_answer and self.parsimonious:
            raise InputError(f"{self.name}: a parsimonious reduction keeps the answer")
        if not (self.asks_a_question or self.optimum or self.l_reduction or self.further_claims):
            raise InputError(f"{self.name} claims nothing: keeps_answer=False needs optimum")

    def _require_constants(self) -> None:
        from reductions.ratios import exactly

        given, what = self.l_reduction, f"{self.name}: a constant of l_reduction"
        if not isinstance(given, tuple | list) or len(given) != 2:
            raise InputError(f"{self.name}: l_reduction must be the pair (alpha, beta)")
        if min(exactly(each, what) for each in given) <= 0:
            raise InputError(f"{what} must be positive")
        for problem in self.source, self.target:
            if objective_of(problem) is None:
                raise InputError(f"{self.name} is no L-reduction: {problem.name} has no objective")

    @with_headroom
    def __call__(self, instance: Source, **keywords: Any) -> Target:
        self.require_precondition(instance)
        if library_model_of(instance):  # lest it pass for a model of this map's
            instance = replace(instance)
        image: Target = image_by_numbers(partial(self._image, keywords), instance)
        return image

    def _image(self, keywords: dict[str, Any], instance: Source) -> Any:
        image, is_lent = self._lending_a_bound(partial(self.map_instance, **keywords), instance)
        if not isinstance(image, Problem):
            from reductions.models import image_from

            image = image_from(image, self.target)
        objective = objective_of(image)
        return objective.bounded(image, None) if objective and is_lent else image

    def _lending_a_bound(
        self, function: Callable[..., Any], instance: Source, *more: Any
    ) -> tuple[Any, bool]:
        """The result of one of the maps, and whether it needed a bound that the instance lacks.

        An optimum is kept whatever the bound is, so any will do.
        """
        try:
            return function(instance, *more), False
        except TypeError as error:
            if not lacks_bound(instance):
                raise
            if not self.optimum:
                objective = required_objective(instance)
                raise InputError(
                    f"{self.name} needs a limit on the {objective.noun}: "
                    f"give {objective.bound!r} in the instance"
                ) from error
        return function(loosest(instance), *more), True

    def carry_forward(self, instance: Source, image: Target, certificate: Any) -> Any:
        """The certificate of the `image` that the map forward gives for one of the source."""
        if self.map_forward is None:
            raise NotApplicable(f"{self.name} has no map forward")
        mapped, _ = self._lending_a_bound(self.map_forward, as_mapped(instance, image), certificate)
        model = library_model_of(image)
        return model.certificate(image, mapped) if model else mapped

    def carry_back(self, instance: Source, image: Target, certificate: Any) -> Any:
        """The certificate of the source that the map back gives for one of the `image`."""
        if self.map_back is None:
            raise NotApplicable(f"{self.name} has no map back")
        given = self.given_back(image, certificate)
        mapped, _ = self._lending_a_bound(self.map_back, as_mapped(instance, image), *given)
        if not self.steps and (model := library_model_of(image)):
            model.warn_of_missed(given[0])
        return mapped

    def given_back(self, image: Problem, certificate: Any) -> tuple[Any, ...]:
        """The arguments of the map back after the source. A model's values go by their labels."""
        model = None if self.steps else library_model_of(image)
        return model.arguments(self.map_back, certificate) if model else (certificate,)

    def __repr__(self) -> str:
        return f"<reduction {self.name}>"

    @property
    def is_many_one(self) -> bool:
        """Whether it keeps the answer of every instance, so that any chain may rely on it."""
        return self.keeps_answer and self.precondition is None

    @property
    def asks_a_question(self) -> bool:
        """Whether the image needs a bound, since its answer is claimed."""
        return self.keeps_answer or self.flips

    @property
    def ignores_bound(self) -> bool:
        return self.l_reduction is not None and not self.asks_a_question

    @property
    def functions(self) -> tuple[Callable[..., Any], ...]:
        return self.map_instance, *filter(None, (self.map_forward, self.map_back))

    def forward(self, function: Map) -> Map:
        """Decorate the map from a certificate of the source to one of its image."""
        self.map_forward = function
        return function

    def back(self, function: Map) -> Map:
        """Decorate the map from any certificate of the image to one of the source."""
        self.map_back = function
        return function


def reduction(
    source: type[Source],
    target: type[Target],
    size: Mapping[str, str] | None = None,
    *,
    precondition: Callable[[Source], bool] | None = None,
    optimum: bool | OptimumFormula[Source] | None = None,
    keeps_answer: bool = True,
    parsimonious: bool = False,
    flips: bool = False,
    l_reduction: tuple[Any, Any] | None = None,
    max_bits: int | None = None,
    **further_claims: Any,
) -> Callable[[Callable[[Source], Target]], Reduction[Source, Target]]:
    """Decorate an instance map. Its docstring is the argument why the claims hold.

    - `keeps_answer`: the image is a yes if and only if the source is.
    - `size`: each size of the image is at most its formula in the sizes of the source.
    - `precondition(p)`: the claims are made only for the instances that meet it. Its docstring, or
      else its name, says what it asks, as in "Every clause has three literals."
    - `max_bits`: they are made only for instances whose numbers have at most so many binary digits.
    - `optimum=True`: with the bounds of both sides set aside, the map back turns every optimal
      solution of the image into an optimal one of the source. If the source has no objective, it
      turns them into certificates whenever the source is a yes.
    - `optimum=lambda p, value: ...` claims the same, and gives the optimum of the image from that
      of the source. If the source has no objective, `value` is None, and the formula gives the
      optimum that the image of a yes has and the image of a no falls short of.
    - `parsimonious`: the source and its image have equally many certificates.
    - `flips`: instead of keeping the answer, it turns a yes into a no and a no into a yes.
    - `l_reduction=(alpha, beta)`: the optimum of the image is at most `alpha` times that of the
      source, and the map back multiplies the error of any solution by at most `beta`. With
      `keeps_answer=False`, neither side has a bound.

    Any other keyword is that of a further claim in `reductions.checker.claims`.
    """

    def decorate(function: Callable[[Source], Target]) -> Reduction[Source, Target]:
        return Reduction(
            source,
            target,
            function,
            f"{source.name}-to-{target.name}",
            getdoc(function) or "",
            size or {},
            precondition=within_bits(source, max_bits, precondition),
            optimum=optimum,
            keeps_answer=keeps_answer,
            parsimonious=parsimonious,
            further_claims=further_claims,
            flips=flips,
            l_reduction=l_reduction,
        )

    return decorate


def unchanged(_instance: Problem, certificate: Any) -> Any:
    """The certificate map of a reduction whose two sides have the same certificates."""
    return certificate
