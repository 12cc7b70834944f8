"""What is known about a subject once it is loaded, as plain data that can leave the sandbox."""

import re
from collections.abc import Iterator
from contextlib import closing
from itertools import compress
from math import inf
from typing import NamedTuple

from problems import InputError
from problems.objectives import objective_of
from reductions.checker.claims import claims_of
from reductions.checker.claims.claim import Claim
from reductions.checker.running.maps import Maps
from reductions.checker.running.probes import Line
from reductions.checker.running.program import Program
from reductions.checker.sandbox import Stopped
from reductions.checker.setting import Setting
from reductions.gadgets.construction import Construction
from reductions.reduction import Reduction


class Profile(NamedTuple):
    """What is claimed, and the words in which to speak of the function and of its source."""

    choices: list[str]
    name: str
    source: str = ""  # the module and the name of its class
    items: str = ""
    has_numbers: bool = False
    unit: str = ""  # of the size up to which the search is exhaustive
    has_objective: bool = False
    claims: tuple[Claim, ...] = ()
    maps: tuple[str, ...] = ()  # of forward and back
    precondition: str = ""
    # Of the maps: each line's place, the line, and in a helper the place at which that begins.
    lines: tuple[tuple[str, Line, str], ...] = ()
    lacks_source_code: bool = False
    is_one_instance: bool = False  # there was no search
    noun: str = "map"  # for the function
    has_image: bool = True
    ignores_bound: bool = False
    is_polynomial: bool = True
    needed_answers: tuple[str, ...] = ("yes", "no")

    @property
    def tries_bounds(self) -> bool:
        """Whether each instance stands for several, which differ in their bound."""
        return self.has_objective and not self.ignores_bound

    def worded(self, sentence: str) -> str:
        """One of rsplay's own sentences about the map, for whatever is checked."""
        return (
            sentence if self.has_image else re.sub(r"\b(the|a) map\b", f"the {self.noun}", sentence)
        )


def profile_of(setting: Setting) -> Profile:
    """Load the subject in a sandbox. What cannot be loaded is bad input."""
    with closing(setting.sandbox()) as sandbox:
        try:
            (profile,) = sandbox.run(_profile, patience=inf)
        except Stopped as stopped:
            raise InputError(f"{' '.join(setting.subject.arguments())}: {stopped}") from None
    assert isinstance(profile, Profile)
    return profile


def require_one_reduction(profile: Profile) -> None:
    """Raise an `InputError` if the subject leaves a choice."""
    if len(profile.choices) > 1:
        names = ", ".join(profile.choices)
        raise InputError(f"the file has several reductions; name one as FILE:NAME from {names}")


def _profile(maps: Maps) -> Iterator[Profile]:
    generator, checked, probes = maps.generator, maps.checked, maps.probes
    carriers = (checked.map_forward, checked.map_back) if isinstance(checked, Reduction) else ()
    yield Profile(
        list(maps.choices),
        checked.name,
        f"{checked.source.__module__}:{checked.source.__qualname__}",
        generator.items,
        generator.has_numbers,
        generator.distinct_unit,
        objective_of(checked.source) is not None,
        claims_of(checked) if len(maps.choices) == 1 else (),
        tuple(compress(("forward", "back"), carriers)),
        checked.precondition_in_words,
        tuple((at, line, probes.entrances.get(at, "")) for at, line in probes.lines.items()),
        not probes.lines and not isinstance(checked.functions[0], Program | Construction),
        noun=checked.noun,
        has_image=isinstance(checked, Reduction),
        ignores_bound=checked.ignores_bound,
        is_polynomial=checked.is_polynomial,
        needed_answers=checked.needed_answers,
    )
