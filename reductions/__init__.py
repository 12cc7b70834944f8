"""What a reduction is, the catalogue, composition, and the checker."""

from reductions.reduction import Reduction, reduction

__all__ = ["Reduction", "reduction"]
