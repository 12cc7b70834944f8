"""What a reduction is, the catalogue, composition, and the checker."""

from typing import TYPE_CHECKING, Any

from reductions.compose import compose, find_path
from reductions.reduction import Reduction, reduction, unchanged

if TYPE_CHECKING:
    from reductions.checker import Report, assert_reduction, check

__all__ = [
    "Reduction",
    "Report",
    "assert_reduction",
    "check",
    "compose",
    "find_path",
    "reduction",
    "unchanged",
]


def __getattr__(name: str) -> Any:
    """The checker is loaded when it is first used."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from reductions import checker

    return getattr(checker, name)
