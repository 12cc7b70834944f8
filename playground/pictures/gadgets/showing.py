"""The pictures of instances and reductions, as the library offers them."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from deciders import Decision, decide, solve
from deciders.options import Options
from playground.pictures.gadgets.scenes import AnyReduction, Scene
from playground.pictures.shapes import Picture
from problems import InputError, Problem
from problems.errors import NotApplicable
from problems.formats.fitting import ask_the_same, fitted
from problems.interpreter.headroom import with_headroom
from problems.objectives import lacks_bound
from reductions import Reduction, find_path
from reductions.chains.paths import fewest_steps, many_one_steps
from reductions.naming import steps_of


@with_headroom
def instance_picture(instance: Problem, certificate: Any = None) -> Picture:
    """Any instance. A certificate is highlighted, and its violations are marked.

    >>> from problems import Clique
    >>> instance_picture(Clique(3, [[1, 2]], 2), [1, 3]).description
    'clique'
    """
    return Scene.of(instance).forward(certificate).picture()


@with_headroom
def reduction_picture(
    instance: Problem, to: AnyReduction | type[Problem] | str, certificate: Any = None
) -> Picture:
    """An instance beside its image, under a reduction or the shortest chain to a problem.

    A certificate of the instance is shown on both sides.
    """
    scene = Scene.of(instance, steps_of(to)) if isinstance(to, Reduction) else chain(instance, to)
    return scene.forward(certificate).picture()


def chain(instance: Problem, to: type[Problem] | str, also: Sequence[AnyReduction] = ()) -> Scene:
    """The shortest chain, which starts from a narrower problem if the instance is one of those."""
    path = shortest_chain(instance, to, also)
    first = path[0].target
    if len(path) > 1 and issubclass(first, type(instance)) and ask_the_same(first, type(instance)):
        with suppress(InputError):
            instance, path = fitted(instance, first), path[1:]
    return Scene.of(instance, path)


def shortest_chain(
    instance: Problem, to: type[Problem] | str, also: Sequence[AnyReduction] = ()
) -> list[AnyReduction]:
    """That of `find_path`, unless one has fewer steps: each step blurs the gadgets further."""
    if not (usual := find_path(type(instance), to, also)):
        raise NotApplicable(f"this is an instance of {instance.name} already; reduce it to another")
    start, goal = type(instance), usual[-1].target
    shortest = fewest_steps(start, goal, many_one_steps(start, goal, also))
    return min(usual, shortest or usual, key=len)


def answered(scene: Scene, search: Options) -> tuple[Scene, Decision]:
    """The scene with a certificate on each side that has one. The answer is the source's."""
    found = answer_of(scene.source.instance, search)
    if found.answer == "yes":
        scene = scene.forward(found.certificate)
        if scene.certificates[1] is not None or not scene.path:
            return scene, found
    captions = "" if found.answer == "yes" else _IN_WORDS[found.answer], ""
    if not scene.path or found.answer == "unknown":
        return replace(scene, captions=captions), found
    # The image is decided by itself, since a wrong reduction gives it another answer.
    other = answer_of(scene.image.instance, search)
    captions = captions[0], "" if other.answer == "yes" else _IN_WORDS[other.answer]
    pair = found.certificate, other.certificate
    title, flips = scene.title, sum(step.flips for step in scene.path) % 2 == 1
    is_told = other.answer != "unknown" and all(step.asks_a_question for step in scene.path)
    if is_told and (found.answer != other.answer) != flips:
        title = f"The answers {'agree' if flips else 'differ'}, so the reduction is wrong."
    return replace(scene, certificates=pair, captions=captions, title=title), found


_IN_WORDS = {
    "no": "The answer is no: there is no certificate.",
    "unknown": "The answer was not found within the limits.",
}


def answer_of(instance: Problem, search: Options) -> Decision:
    """A certificate; without a bound to meet, the best one."""
    if not lacks_bound(instance):
        return decide(instance, **search)
    best = solve(instance, **search)
    if best.certificate is not None:
        return Decision("yes", best.certificate, interrupted=best.interrupted)
    answer: Any = "no" if best.status == "infeasible" else "unknown"
    return Decision(answer, reason=best.reason, interrupted=best.interrupted)
