"""Deciders for the problems that are not about schedules."""

from typing import Any

from deciders.search import Settings
from problems.problem import Problem


def find_certificate(instance: Problem, engine: str, settings: Settings) -> Any | None:
    """A certificate, or None if the instance is a no. Raises `OutOfTime` if that stays open."""
    for candidate in instance.candidates():
        settings.deadline.tick()
        if instance.accepts(candidate):
            return candidate
    return None
