"""A certificate as a value for each item: 0 or 1 for one that chooses, and otherwise its label."""

from collections.abc import Sequence
from typing import Any

from problems import AssignmentOf, SubsetOf


def values_of(space: Any, items: Sequence[Any], certificate: Any) -> list[int]:
    if not isinstance(space, SubsetOf):
        return list(certificate)
    chosen = set(certificate)
    return [int(item in chosen) for item in items]


def certificate_of(space: Any, items: Sequence[Any], values: Sequence[int]) -> list[int]:
    pairs = zip(items, values, strict=True)
    if isinstance(space, AssignmentOf):
        return [v if value else -v for v, value in pairs]
    return [item for item, value in pairs if value] if isinstance(space, SubsetOf) else list(values)
